import type { TextSearch } from '../../base/text-search';
import { getOrAdd } from '../../base/collections';
import type { Document } from '../files/document';
import type { Documents } from '../files/documents';
import { antMatcher } from '../../base/ant-pattern';
import type { FileList } from '../files/file-list';
import type { Module, ResourceDirectory, Roots } from '../modules/module';
import type { Half, Reach } from '../modules/module-graph';
import { below, childOf, parentOf } from '../paths';
import type { CompiledTypes } from './jars';
import { Resources } from './resources';
import { SourceIndex } from './source-index';

/** What the source sets of a project share. */
export interface Surroundings {
  readonly root: string;
  readonly files: FileList;
  readonly documents: Documents;
  readonly units: readonly Unit[];
  unitOf(file: string): Unit;
  compiledTypesOf(unit: Unit): CompiledTypes;
  /** Git ignores it, or would if it were there, or a build generated it. */
  isUntracked(file: string): boolean;
  /** It is on disk, but the user has excluded it. */
  isExcluded(file: string): boolean;
}

const CODE = /\.(java|kt|groovy|scala|class)$/;

export function copies({ includes, excludes }: ResourceDirectory): (path: string) => boolean {
  const included = includes?.map((pattern) => antMatcher(pattern)) ?? [];
  const excluded = excludes?.map((pattern) => antMatcher(pattern)) ?? [];
  return (path) => (!included.length || included.some((matches) => matches(path))) && !excluded.some((matches) => matches(path));
}

/** The main or the test half of a module: the files of a source set, which outlive edits to their text. */
export class Unit {
  readonly name: string;
  readonly roots: Roots;
  readonly files: string[] = [];
  /** The files under its source roots. */
  readonly sourceFiles: string[] = [];
  /** The others on its classpath. */
  visible: readonly Unit[] = [];
  private readonly matching = new WeakMap<TextSearch, readonly string[]>();
  private cachedIndex?: SourceIndex;
  private cachedResources?: ReadonlyMap<string, string>;
  private cachedLocations?: Resources;
  private cachedNames?: ReadonlyMap<string, string>;

  constructor(
    readonly module: Module,
    readonly half: Half,
    readonly reach: Reach,
    readonly project: Surroundings,
  ) {
    this.name = half === 'test' ? `${module.name} (test)` : module.name;
    this.roots = module[half];
  }

  /** Itself, then what it sees. */
  get classpath(): readonly Unit[] {
    return [this, ...this.visible];
  }

  get webappRoots(): string[] {
    return [this.module, ...this.reach.overlays]
      .flatMap(({ webappRoots }) => webappRoots)
      .filter((root) => this.project.files.hasDirectory(root));
  }

  get index(): SourceIndex {
    return (this.cachedIndex ??= new SourceIndex(this.sourceFiles, this.project.documents, (file) =>
      (this.belowSourceRoot(parentOf(file)) ?? '').replaceAll('/', '.'),
    ));
  }

  javaFilesMatching(pattern: TextSearch): readonly string[] {
    const { project, sourceFiles } = this;
    return getOrAdd(this.matching, pattern, () =>
      sourceFiles.filter((file) => file.endsWith('.java') && project.documents.get(file).matches(pattern) && !project.isUntracked(file)),
    );
  }

  /** Takes in an edit to one of its Java files, within its package. Says whether any search now finds other files. */
  edited(old: Document, current: Document): boolean {
    this.cachedIndex?.packages.get(old.packageName)?.edited();
    const outdated = old.searchesDiffering(current);
    for (const pattern of outdated) this.matching.delete(pattern);
    return outdated.length > 0;
  }

  /** The files that the build puts on the classpath, by their names there. */
  get resources(): ReadonlyMap<string, string> {
    return (this.cachedResources ??= this.findResources());
  }

  get locations(): Resources {
    return (this.cachedLocations ??= new Resources(this));
  }

  resourceName(file: string): string | undefined {
    return (this.cachedNames ??= new Map(Array.from(this.resources, ([name, each]) => [each, name]))).get(file);
  }

  belowSourceRoot(path: string): string | undefined {
    return this.roots.sources
      .map((root) => below(root, path))
      .filter((rest) => rest !== undefined)
      .sort((one, other) => one.length - other.length)[0];
  }

  isFiltered(file: string): boolean {
    const filtered = [...this.roots.resources.filter(({ isFiltered }) => isFiltered), ...(this.module.filteredWebResources ?? [])];
    return filtered.some((resource) => {
      const path = below(resource.directory, file);
      return path !== undefined && copies(resource)(path);
    });
  }

  private findResources(): Map<string, string> {
    const resources = new Map<string, string>();
    const named = new Set<string>();
    const { webappRoots } = this.module;
    const deployed =
      this.half === 'main' ? webappRoots.map((root): ResourceDirectory => ({ directory: childOf(root, 'WEB-INF/classes') })) : [];
    // A folder inside another goes first, so that `src/` does not also give `src/main/resources/a.xml` a second name.
    const directories = this.roots.resources;
    const holdsAnother = ({ directory }: ResourceDirectory): number =>
      Number(directories.some((other) => below(directory, other.directory)));
    for (const resource of [...directories.toSorted((one, other) => holdsAnother(one) - holdsAnother(other)), ...deployed]) {
      const isCopied = copies(resource);
      const isOuter = holdsAnother(resource) && this.module.tool === 'none';
      for (const file of this.project.files.under(resource.directory)) {
        const path = below(resource.directory, file) ?? '';
        if (CODE.test(path) || !isCopied(path) || (isOuter && (named.has(file) || this.project.unitOf(file) !== this))) continue;
        const name = resource.targetPath ? `${resource.targetPath}/${path}` : path;
        if (!resources.has(name)) resources.set(name, file);
        named.add(file);
      }
    }
    return resources;
  }
}
