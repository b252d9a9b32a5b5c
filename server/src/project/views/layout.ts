import { getOrAdd } from '../../base/collections';
import type { Settings } from '../control/settings';
import { rememberedClasspath, type RememberedClasspath } from '../classpath/memory';
import type { FileSystem } from '../file-system';
import type { Document } from '../files/document';
import type { Documents, Reads } from '../files/documents';
import type { FileList } from '../files/file-list';
import type { Walk } from '../files/walk';
import { findModules, nearestIn } from '../modules/find-modules';
import type { BuildReader, Module } from '../modules/module';
import { ModuleGraph } from '../modules/module-graph';
import { isWithin, parentOf } from '../paths';
import { CompiledTypes, type JarPool } from './jars';
import { Linkers } from './linker';
import { isInOtherLanguage } from './source-index';
import { type Surroundings, Unit } from './unit';
import { isTypeScript, View } from './view';

export interface Ground {
  readonly root: string;
  readonly fileSystem: FileSystem;
  readonly documents: Documents;
  readonly jars: JarPool;
}

/** The project's source sets. It holds until files come or go, a file moves to another package, or the build changes. */
export class Layout implements Surroundings {
  readonly root: string;
  readonly documents: Documents;
  readonly modules: readonly Module[];
  readonly units: Unit[] = [];
  readonly remembered: RememberedClasspath;
  /** The build files, and what they refer to. */
  readonly reads: Reads = new Set();
  private readonly owners = new Map<string, Unit>();
  private readonly byRoot = new Map<string, Unit>();
  private readonly byModuleFolder = new Map<string, Unit>();
  private readonly nearestRoot = nearestIn({ has: (folder) => this.byRoot.has(folder) || this.byModuleFolder.has(folder) });
  private readonly views = new Map<Unit, View>();
  private readonly linkers = new Linkers();
  private readonly compiled = new Map<Unit, CompiledTypes>();
  private readonly compiledByJars = new Map<string, CompiledTypes>();

  constructor(
    private readonly ground: Ground,
    readonly walk: Walk,
    readonly files: FileList,
    private readonly settings: Settings,
  ) {
    ({ root: this.root, documents: this.documents } = ground);
    const reader = this.buildReader();
    this.modules = this.documents.record(this.reads, () => findModules(reader, walk.generated));
    this.remembered = this.documents.record(this.reads, () => rememberedClasspath(reader));
    this.makeUnits();
    this.distributeFiles();
    this.joinUnits();
  }

  viewOf = (unit: Unit): View => getOrAdd(this.views, unit, () => new View(unit, this.viewOf, this.linkers));

  unitOf(file: string): Unit {
    return this.owners.get(file) ?? this.unitAround(file);
  }

  compiledTypesOf(unit: Unit): CompiledTypes {
    return getOrAdd(this.compiled, unit, () => {
      const declared = [...this.settings.classpath, ...this.remembered.jarsOf(unit.module.directory, unit.half)];
      const paths = [...new Set([...declared, ...unit.classpath.flatMap(({ module }) => module.jars ?? [])])];
      const open = (): CompiledTypes =>
        new CompiledTypes(
          paths.map((path) => this.ground.jars.open(path)),
          declared.length > 0,
        );
      return getOrAdd(this.compiledByJars, `${declared.length}\n${paths.join('\n')}`, open);
    });
  }

  isUntracked(file: string): boolean {
    return this.walk.generated.has(file) || (file.startsWith(this.root) && this.walk.isGitIgnored(file));
  }

  isExcluded(file: string): boolean {
    return this.settings.excludes.length > 0 && !this.files.has(file) && this.ground.fileSystem.status(file) !== undefined;
  }

  /** Takes in a new version of a file, and drops the views that it outdates. False where the layout itself is outdated. */
  absorb(old: Document): boolean {
    const { file } = old;
    const unit = this.unitOf(file);
    if (this.reads.has(old) || isInOtherLanguage(file) || file.endsWith('/lombok.config')) return false;
    for (const [each, view] of this.views)
      if (view.hasOpenedTypeScript || (each === unit && isTypeScript(file))) this.dropViewsSeeing(each);
    if (!file.endsWith('.java')) return true;

    const current = this.documents.get(file);
    if (current.packageName !== old.packageName || (current.text === undefined) !== (old.text === undefined)) return false;
    const isFoundAnew = unit.edited(old, current);
    // Where nothing has looked into the file, it matters only if something that passed it over would now decide otherwise.
    if (!old.javaIfParsed && !isFoundAnew && [...current.possibleTypeNames].every((name) => old.possibleTypeNames.has(name))) return true;
    this.linkers.absorb(unit, old);
    this.dropViewsSeeing(unit);
    return true;
  }

  private dropViewsSeeing(unit: Unit): void {
    for (const each of this.views.keys()) if (each === unit || each.visible.includes(unit)) this.views.delete(each);
  }

  private buildReader(): BuildReader {
    const { root, files, documents } = this;
    return {
      root,
      files,
      // Of a Java file only the package is read, and `absorb` watches that.
      text: (file) => (file.endsWith('.java') ? documents.get(file) : documents.read(file)).text,
      xml: (file) => documents.read(file).xml,
      properties: (file) => {
        const document = documents.read(file);
        return new Map(document.text ? document.properties.documents.flat().map(({ key, value }) => [key.text, value.text]) : []);
      },
    };
  }

  private makeUnits(): void {
    const graph = new ModuleGraph(this.modules);
    for (const module of this.modules) {
      const [main, test] = (['main', 'test'] as const).map((half) => new Unit(module, half, graph.reach(module, half), this));
      this.units.push(main, test);
      this.byModuleFolder.set(module.directory, main);
    }
    // Where two claim a folder, main wins over test, and a module's own folders over those that another borrows.
    for (const isOwn of [false, true]) {
      for (const unit of this.units.toReversed()) {
        const { module, roots, half } = unit;
        const conventional = half === 'main' ? module.webappRoots : [`${module.directory}/src/test`, `${module.directory}/src/it`];
        for (const folder of [...roots.sources, ...roots.resources.map(({ directory }) => directory), ...conventional]) {
          if (folder.startsWith(module.directory) === isOwn) this.byRoot.set(folder, unit);
        }
      }
    }
  }

  private unitAround(file: string): Unit {
    const folder = this.nearestRoot(parentOf(file)) ?? this.root;
    return this.byModuleFolder.get(folder) ?? this.byRoot.get(folder) ?? this.units[0];
  }

  private distributeFiles(): void {
    const sourceRoots = new Set(this.units.flatMap(({ roots }) => roots.sources));
    const nearestSourceRoot = nearestIn(sourceRoots);
    let folder = '';
    let unit = this.units[0];
    let isSource = false;
    for (const file of this.files.all) {
      if (folder !== parentOf(file)) {
        folder = parentOf(file);
        unit = this.unitAround(file);
        isSource = unit.roots.sources.includes(nearestSourceRoot(folder) ?? '');
      }
      this.owners.set(file, unit);
      unit.files.push(file);
      if (isSource) unit.sourceFiles.push(file);
    }
  }

  private joinUnits(): void {
    const halves = new Map(this.modules.map((module, at) => [module, { main: this.units[2 * at], test: this.units[2 * at + 1] }]));
    const withSources = this.units.filter(({ half, sourceFiles }) => half === 'main' && sourceFiles.length);
    for (const unit of this.units) {
      unit.visible = unit.reach.halves.flatMap(([module, half]) => halves.get(module)?.[half] ?? []);
      if (unit.module.hasUnknownDependencies && unit.sourceFiles.length) {
        unit.visible = [...unit.visible, ...likelyNeighbours(halves.get(unit.module)?.main ?? unit, this.units)];
      }
      // Bean files that lie outside every module with code, as in a `config` folder, may be for any of them.
      const isLoose = unit.half === 'main' && !unit.sourceFiles.length && (unit.module.isAggregator || unit.module.tool !== 'maven');
      if (isLoose && (!unit.visible.length || unit.module.isAggregator)) unit.visible = [...new Set([...unit.visible, ...withSources])];
    }
  }
}

/** Without build files, modules that share a package are variants or lessons, and the others may be parts of one application. */
function likelyNeighbours(main: Unit, units: readonly Unit[]): Unit[] {
  const others = units.filter(({ half, module }) => half === 'main' && module.hasUnknownDependencies && module !== main.module);
  const sharesPackage = ({ index }: Unit): boolean => [...index.packages.keys()].some((name) => main.index.packages.has(name));
  const isApart = others.some(sharesPackage);
  return others.filter(({ index, module }) => (index.packages.size ? !isApart : isWithin(module.directory, main.module.directory)));
}
