import { fileName } from '../../base/wording';
import { getOrAdd } from '../../base/collections';
import { below, childOf, isWithin, parentOf, resolvePath } from '../paths';
import { type Statement, statementsOf, stringsIn } from './gradle-script';
import type { BuildReader } from './module';
import { readVersionCatalog } from './version-catalog';

const FOR_OTHER_PROJECTS = /^(subprojects|allprojects|configure\b|project\s*\()/;

/** The projects under one `settings.gradle`, and the statements that apply to each. */
export class GradleBuild {
  /** From a project's path, such as `:shop:web`, to its folder. */
  readonly projects = new Map<string, string>();
  readonly catalog: ReadonlyMap<string, readonly string[]>;
  readonly rootName: string;
  readonly settings: readonly Statement[];
  private readonly scripts = new Map<string, readonly Statement[]>();

  constructor(
    readonly directory: string,
    private readonly reader: BuildReader,
  ) {
    this.settings = this.script(childOf(directory, 'settings.gradle'));
    this.catalog = readVersionCatalog(reader.text(childOf(directory, 'gradle/libs.versions.toml')) ?? '');
    this.rootName = fileName(directory);
    this.projects.set(':', directory);
    for (const { text } of this.settings) {
      const strings = stringsIn(text);
      if (/^rootProject\.name\b/.test(text)) this.rootName = strings[0] ?? this.rootName;
      else if (/^include[\s(]/.test(text))
        for (const path of strings) this.projects.set(absolute(path), resolvePath(directory, `./${path.replaceAll(':', '/')}`));
      else if (/^project\s*\(.*\.projectDir\s*=/.test(text) && strings.length > 1) {
        this.projects.set(absolute(strings[0]), resolvePath(directory, withoutRoot(strings[strings.length - 1])));
      }
    }
  }

  pathOf(directory: string): string {
    for (const [path, each] of this.projects) if (each === directory) return path;
    return `:${(below(this.directory, directory) ?? '').replaceAll('/', ':')}`;
  }

  directoryOf(path: string): string {
    return this.projects.get(absolute(path)) ?? resolvePath(this.directory, `./${path.replaceAll(':', '/')}`);
  }

  /** For `projects.shopWeb`, which names `:shop-web`. */
  directoryOfAccessor(accessor: string): string | undefined {
    const plain = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
    return [...this.projects].find(([path]) => plain(path.slice(1).replaceAll(':', '.')) === plain(accessor))?.[1];
  }

  /** The folders from the build's own down to the project's. */
  lineage(directory: string): string[] {
    const folders = [directory];
    while (folders[0] !== this.directory && isWithin(this.directory, folders[0])) folders.unshift(parentOf(folders[0]));
    return folders[0] === this.directory ? folders : [this.directory, directory];
  }

  /** The statements of a project's script, with those of the scripts and convention plugins that it applies. */
  statementsIn(directory: string): Statement[] {
    const own = this.script(childOf(directory, 'build.gradle'));
    const statements = [...(own.length ? own : this.script(childOf(directory, `${fileName(directory)}.gradle`)))];
    const applied = new Set<string>();
    for (const { text, within } of statements) {
      const file = this.appliedBy(text, directory);
      if (!file || applied.has(file)) continue;
      applied.add(file);
      const scope = within.filter((header) => FOR_OTHER_PROJECTS.test(header));
      for (const statement of this.script(file)) statements.push({ text: statement.text, within: [...scope, ...statement.within] });
    }
    return statements;
  }

  /** What its own script and those of the projects above it say about a project. */
  statementsFor(directory: string): Statement[] {
    const path = this.pathOf(directory);
    return this.lineage(directory).flatMap((folder) =>
      this.statementsIn(folder).filter(({ within }) => {
        const header = within.findLast((each) => FOR_OTHER_PROJECTS.test(each));
        if (!header) return folder === directory;
        const named = stringsIn(header);
        if (named.length && /\bproject\s*\(/.test(header)) return named.some((each) => absolute(each) === path);
        return folder !== directory || header.startsWith('allprojects');
      }),
    );
  }

  private appliedBy(statement: string, directory: string): string | undefined {
    const [name] = /^(apply|id)\b/.test(statement) ? stringsIn(statement) : [];
    if (!name) return undefined;
    if (/^apply\W+from\b/.test(statement))
      return resolvePath(name === withoutRoot(name) && !statement.includes('rootProject') ? directory : this.directory, withoutRoot(name));
    return ['buildSrc', 'build-logic']
      .flatMap((folder) => this.reader.files.under(childOf(this.directory, folder)))
      .find((file) => file.replace(/\.kts$/, '').endsWith(`/${name}.gradle`));
  }

  private script(file: string): readonly Statement[] {
    return getOrAdd(this.scripts, file, () => statementsOf(this.reader.text(file) ?? this.reader.text(`${file}.kts`) ?? ''));
  }
}

function absolute(projectPath: string): string {
  return projectPath.startsWith(':') ? projectPath : `:${projectPath}`;
}

function withoutRoot(path: string): string {
  return path.replace(/^\$\{?(rootDir|settingsDir|rootProject\.(projectDir|rootDir))\}?\//, '');
}
