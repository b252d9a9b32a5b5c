import { fileName } from '../../base/wording';
import { getOrAdd } from '../../base/collections';
import { below, childOf, parentOf, resolvePath } from '../paths';
import { packagesOfGenerator, SOURCE_GENERATOR } from './generators';
import { GradleBuild } from './gradle-build';
import { type Statement, stringsIn } from './gradle-script';
import { type BuildReader, conventionalRoots, type Dependency, expand, joinRoots, type Module, type Roots } from './module';
import { versionsOf } from './versions';

const REFERENCE =
  /\$\{(?:(?:rootProject|project|ext|extra)\.)*(?:(?:property|findProperty)?[([]["'])?([\w.-]+?)(?:\.get\(\)|["'][)\]])?\}|\$(\w+)/g;
/** What may stand before a variable's name: `def `, `ext.`, `extra["`, `set("`. */
const DECLARATION = /^(?:(?:def|val|var|final|String)\s+|(?:(?:project|ext)\.)+|(?:set|extra|ext)[([]["'])/;
const ASSIGNMENT = /^([\w.-]+)(?:["']\]?)?(?:\s+by\s+extra\s*\(|\s*[=,]\s*|\s+)(["'].*)/;
const CONFIGURATION = /^["']?(\w*(?:implementation|api|compile|runtime|only|processor)|kapt|optional|provided|classpath|mavenBom)["'\s(]/i;

/** `files` are the build and settings scripts. */
export function gradleModules(files: readonly string[], reader: BuildReader): Module[] {
  const builds = new Map<string, GradleBuild>();
  const buildOf = new Map<string, GradleBuild>();
  for (const directory of new Set(files.map(parentOf))) {
    const root = settingsFolder(directory, reader) ?? directory;
    const build = getOrAdd(builds, root, () => new GradleBuild(root, reader));
    buildOf.set(directory, build);
  }
  for (const build of builds.values()) {
    for (const directory of build.projects.values())
      if (!buildOf.has(directory) && reader.files.hasDirectory(directory)) buildOf.set(directory, build);
  }
  return Array.from(buildOf, ([directory, build]) => new GradleProject(directory, build, reader).module());
}

/** It may lie just above the project's folder, when one module is opened alone. */
function settingsFolder(start: string, reader: BuildReader): string | undefined {
  const highest = parentOf(parentOf(reader.root));
  for (let directory = start; ; directory = parentOf(directory)) {
    if (['settings.gradle', 'settings.gradle.kts'].some((name) => reader.text(childOf(directory, name)) !== undefined)) return directory;
    if (directory.length <= highest.length) return undefined;
  }
}

class GradleProject {
  private readonly statements: readonly Statement[];
  /** Plugin versions and variables are also taken from the projects above. */
  private readonly inherited: readonly Statement[];
  private readonly properties = new Map<string, string>();

  constructor(
    private readonly directory: string,
    private readonly build: GradleBuild,
    private readonly reader: BuildReader,
  ) {
    this.statements = build.statementsFor(directory);
    this.inherited = build.lineage(directory).flatMap((folder) => build.statementsIn(folder));
    for (const folder of build.lineage(directory)) {
      for (const [key, value] of reader.properties(childOf(folder, 'gradle.properties'))) this.properties.set(key, value);
    }
    for (const { text, within } of this.inherited) {
      const [, key, value] = ASSIGNMENT.exec(text.replace(DECLARATION, '')) ?? [];
      const isVariable = within.every((header) => /^(ext|buildscript|allprojects|subprojects)$/.test(header));
      if (key && isVariable) this.properties.set(key, this.strings(value)[0] ?? '');
    }
  }

  module(): Module {
    const name = this.directory === this.build.directory ? this.build.rootName : this.build.pathOf(this.directory).replace(/.*:/, '');
    const plugins = this.pluginsIn(this.statements);
    const hasPlugin = (pattern: RegExp): boolean => plugins.some((plugin) => pattern.test(plugin));
    const declared = this.statements.filter(
      ({ within }) => within.includes('dependencies') && !within.includes('buildscript') && !within.includes('constraints'),
    );
    const webapp = this.statements.find(({ text }) => /^(war\.)?webAppDir(Name|ectory)\b/.test(text));
    return {
      name: name || fileName(this.directory),
      directory: this.directory,
      tool: 'gradle',
      id: `${this.properties.get('group') ?? ''}:${name}`,
      main: this.roots('main'),
      test: joinRoots(this.roots('test'), ...this.otherSourceSets().map((sourceSet) => this.roots(sourceSet))),
      webappRoots: [resolvePath(this.directory, this.strings(webapp?.text ?? '')[0] ?? 'src/main/webapp')],
      dependencies: [
        ...declared.flatMap(({ text }) => this.dependenciesIn(text)),
        ...(hasPlugin(/lombok/) ? [{ id: 'org.projectlombok:lombok', scope: 'provided' } as const] : []),
      ],
      properties: this.properties,
      ...versionsOf(this.versionedArtifacts()),
      compilerArguments: [
        ...this.statements.filter(({ text }) => text.includes('compilerArgs')).flatMap(({ text }) => this.strings(text)),
        ...(hasPlugin(/^org\.springframework\.boot:/) ? ['-parameters'] : []),
      ],
      generatedPackages:
        hasPlugin(SOURCE_GENERATOR) || this.statements.some(({ text }) => /srcDir.*(generated|buildDir)/i.test(text))
          ? packagesOfGenerator(this.statements.map(({ text }) => [/^\w*/.exec(text)?.[0] ?? '', this.strings(text)[0] ?? '']))
          : [],
      addsResources:
        hasPlugin(/git-properties/) ||
        this.statements.some(
          ({ text, within }) =>
            /^buildInfo\b|resources\/main/.test(text) ||
            (/^(from|rename)\b/.test(text) && within.some((header) => /processResources|[wW]ar|[jJ]ar/.test(header))),
        ),
    };
  }

  private strings(text: string): string[] {
    const valueOf = (key: string): string | undefined => {
      if (key === 'rootDir' || key === 'projectDir') return key === 'rootDir' ? this.build.directory : this.directory;
      return key === 'buildDir'
        ? childOf(this.directory, 'build')
        : (this.properties.get(key) ?? this.build.catalog.get(key.replace(/^libs\./, ''))?.[0]);
    };
    return stringsIn(expand(text, valueOf, REFERENCE));
  }

  private fromCatalog(text: string): string[] {
    return Array.from(
      text.matchAll(/\blibs\.([\w.]+)/g),
      ([, accessor]) => this.build.catalog.get(accessor.replace(/\.get$/, '')) ?? [],
    ).flat();
  }

  /** Each as `id:version`. */
  private pluginsIn(statements: readonly Statement[]): string[] {
    return statements.flatMap(({ text, within }) => {
      if (within.at(-1) !== 'plugins' && !/^apply\W+plugin\b/.test(text)) return [];
      if (text.startsWith('alias')) return this.fromCatalog(text);
      const [id, version] = this.strings(text);
      return id ? [`${id}:${version ?? this.properties.get(/version\W+(\w+)/.exec(text)?.[1] ?? '') ?? ''}`] : [];
    });
  }

  /** Each as `group:artifact:version`. */
  private coordinatesIn(text: string): string[] {
    const named = (key: string): string | undefined =>
      this.strings(new RegExp(`\\b${key}\\s*[:=]\\s*("[^"]*"|'[^']*')`).exec(text)?.[1] ?? '')[0];
    if (named('group') && named('name')) return [`${named('group')}:${named('name')}:${named('version') ?? ''}`];
    return [...this.strings(text).filter((each) => /^[\w.-]+:[\w.-]+/.test(each)), ...this.fromCatalog(text)];
  }

  private dependenciesIn(text: string): Dependency[] {
    const configuration = CONFIGURATION.exec(text)?.[1];
    if (!configuration || configuration === 'mavenBom' || /\b(platform|enforcedPlatform)\b/.test(text)) return [];
    const scope = /test/i.test(configuration)
      ? 'test'
      : /^(compileOnly|provided|optional|kapt|annotation|development)/.test(configuration)
        ? 'provided'
        : 'compile';
    const wantsTests = /testFixtures\s*\(|sourceSets\.test|configuration\s*[:=]\s*["']test/.test(text);
    const directories = [
      ...Array.from(text.matchAll(/\bproject\s*\(\s*(?:path\s*[:=]\s*)?["']([^"']+)/g), ([, path]) => this.build.directoryOf(path)),
      ...Array.from(text.matchAll(/\bprojects\.([\w.]+)/g), ([, accessor]) => this.build.directoryOfAccessor(accessor)),
    ];
    if (directories.length) return directories.map((directory) => ({ id: '', directory, scope, wantsTests }));
    return this.coordinatesIn(text).map((coordinates) => ({ id: coordinates.split(':', 2).join(':'), scope }));
  }

  private versionedArtifacts(): (readonly [string, string])[] {
    const plugins = this.pluginsIn([...this.statements, ...this.inherited, ...this.build.settings]).map((plugin) =>
      plugin.replace(':', ':plugin:'),
    );
    const libraries = [...this.statements, ...this.inherited]
      .filter(({ text }) => CONFIGURATION.test(text))
      .flatMap(({ text }) => this.coordinatesIn(text));
    return [...plugins, ...libraries].map((coordinates) => {
      const [group, artifact, version = ''] = coordinates.split(':');
      return [`${group}:${artifact}`, version];
    });
  }

  /** Such as `integrationTest` and `testFixtures`. They count as tests, so that nothing of theirs leaks into main. */
  private otherSourceSets(): string[] {
    const sources = childOf(this.directory, 'src');
    const names = this.reader.files
      .under(sources)
      .map((file) => /^([^/]+)\/(java|kotlin|groovy|resources)\//.exec(below(sources, file) ?? '')?.[1]);
    return [...new Set(names)].filter((name): name is string => name !== undefined && name !== 'main' && name !== 'test');
  }

  private roots(sourceSet: string): Roots {
    const declared = (kind: RegExp): string[] =>
      this.statements.flatMap(({ text, within }) => {
        const at = text.search(/srcDirs?\b/i);
        const words = at < 0 ? [] : `${within.join(' ')} ${text.slice(0, at)}`.split(/\W+/);
        const applies = words.includes('sourceSets') && words.includes(sourceSet) && words.some((word) => kind.test(word));
        return applies ? this.strings(text.slice(at)).map((path) => resolvePath(this.directory, path)) : [];
      });
    const isFiltered =
      sourceSet === 'main' &&
      this.statements.some(({ text, within }) => /\b(expand|filter)\b/.test(text) && `${within.join()}${text}`.includes('rocessResources'));
    const { sources, resources } = joinRoots(
      { sources: declared(/^(java|kotlin|groovy|scala)$/), resources: declared(/^resources$/).map((directory) => ({ directory })) },
      conventionalRoots(this.directory, sourceSet),
    );
    return { sources, resources: resources.map((resource) => ({ ...resource, isFiltered })) };
  }
}
