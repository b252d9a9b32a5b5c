import { fileName } from '../../base/wording';
import type { XmlElement } from '../../languages/xml/tree';
import { packagesOfGenerator, SOURCE_GENERATOR } from './generators';
import { type BuildReader, conventionalRoots, type Dependency, type Module, type ResourceDirectory, type Roots } from './module';
import { descendants, type Pom, readPoms, select } from './pom';
import { type Versions, versionsOf } from './versions';

const BOOT_PARENT = 'org.springframework.boot:spring-boot-starter-parent';
const RESOURCE_WRITING_GOALS = /^(copy-resources|unpack|unpack-dependencies|write-project-properties|build-info|revision|run|copy|rename)$/;

export function mavenModules(pomFiles: readonly string[], reader: BuildReader): Module[] {
  const poms = readPoms(pomFiles, reader);
  const byId = new Map(poms.map((pom) => [pom.rawId, pom]));
  return poms.map((pom) => {
    const plugins = pluginsOf(pom);
    const war = select(plugins.get('maven-war-plugin') ?? [], 'configuration');
    const webResources = select(war, 'webResources/resource').map((resource) => resourceDirectory(pom, resource));
    const [warSource] = select(war, 'warSourceDirectory');
    const webapp = warSource ? pom.path(warSource) : `${pom.directory}/src/main/webapp`;
    const filtersDescriptors = select(war, 'filteringDeploymentDescriptors').some((flag) => pom.text(flag) === 'true');
    return {
      name: pom.text(pom.project, 'artifactId') || fileName(pom.directory),
      directory: pom.directory,
      tool: 'maven',
      id: `${pom.properties.get('project.groupId')}:${pom.properties.get('project.artifactId')}`,
      isAggregator: pom.text(pom.project, 'packaging') === 'pom',
      main: rootsOf(pom, plugins, 'main'),
      test: rootsOf(pom, plugins, 'test'),
      webappRoots: [...new Set([webapp, ...webResources.filter(({ targetPath }) => !targetPath).map(({ directory }) => directory)])],
      filteredWebResources: [
        ...webResources.filter(({ isFiltered }) => isFiltered),
        ...(filtersDescriptors ? [{ directory: webapp, includes: ['WEB-INF/web.xml'] }] : []),
      ],
      dependencies: dependenciesOf(pom, plugins),
      properties: pom.properties,
      ...versionsOfPom(pom, byId),
      compilerArguments: compilerArgumentsOf(pom, plugins),
      generatedPackages: [...plugins].flatMap(([name, declarations]) =>
        SOURCE_GENERATOR.test(name)
          ? packagesOfGenerator(descendants(declarations).map((setting) => [setting.name, pom.text(setting)]))
          : [],
      ),
      addsResources:
        webResources.some(({ targetPath }) => targetPath) ||
        select([...plugins.values()].flat(), 'executions/execution/goals/goal').some((goal) => RESOURCE_WRITING_GOALS.test(pom.text(goal))),
    };
  });
}

/** Each plugin that runs, by artifact, with all its declarations. */
type Plugins = ReadonlyMap<string, readonly XmlElement[]>;

function pluginsOf(pom: Pom): Plugins {
  const plugins = new Map<string, XmlElement[]>([
    ['maven-compiler-plugin', []],
    ['maven-war-plugin', []],
  ]);
  for (const plugin of pom.inherited('build/plugins/plugin')) {
    const name = pom.text(plugin, 'artifactId');
    plugins.set(name, [...(plugins.get(name) ?? []), plugin]);
  }
  for (const plugin of pom.inherited('build/pluginManagement/plugins/plugin')) plugins.get(pom.text(plugin, 'artifactId'))?.push(plugin);
  return plugins;
}

function resourceDirectory(pom: Pom, resource: XmlElement): ResourceDirectory {
  const patterns = (path: string): string[] => select([resource], path).map((pattern) => pom.text(pattern).replace(/\/$/, '/**'));
  return {
    directory: pom.path(resource, 'directory'),
    targetPath: pom
      .text(resource, 'targetPath')
      .replace(`${pom.directory}/target/classes`, '')
      .replace(/^\.?\/|\/$|^\.$/g, ''),
    isFiltered: pom.text(resource, 'filtering') === 'true',
    includes: patterns('includes/include'),
    excludes: patterns('excludes/exclude'),
  };
}

function rootsOf(pom: Pom, plugins: Plugins, kind: 'main' | 'test'): Roots {
  const conventional = conventionalRoots(pom.directory, kind);
  const added = (goal: string, path: string): XmlElement[] =>
    select(plugins.get('build-helper-maven-plugin') ?? [], 'executions/execution')
      .filter((execution) => select([execution], 'goals/goal').some((each) => pom.text(each) === goal))
      .flatMap((execution) => select([execution], `configuration/${path}`));
  const isMain = kind === 'main';
  const sources = [
    ...pom.nearest(isMain ? 'build/sourceDirectory' : 'build/testSourceDirectory').slice(0, 1),
    ...added(isMain ? 'add-source' : 'add-test-source', 'sources/source'),
  ].map((element) => pom.path(element));
  const declared = pom.nearest(isMain ? 'build/resources/resource' : 'build/testResources/testResource');
  const resources = [...declared, ...added(isMain ? 'add-resource' : 'add-test-resource', 'resources/resource')].map((resource) =>
    resourceDirectory(pom, resource),
  );

  const [standard] = conventional.resources;
  const foreignParent = pom.lineage.at(-1)?.parentId;
  if (isMain && !declared.length && foreignParent === BOOT_PARENT) {
    resources.push(
      { ...standard, isFiltered: true, includes: ['**/application*.yml', '**/application*.yaml', '**/application*.properties'] },
      standard,
    );
  } else if (!resources.some(({ directory }) => directory === standard.directory)) {
    resources.push(standard);
  }
  // A parent that cannot be read may well copy the resources that lie beside the classes.
  if (!declared.length && foreignParent && foreignParent !== BOOT_PARENT) resources.push({ directory: conventional.sources[0] });
  return { sources: [...new Set([...sources, ...conventional.sources])], resources };
}

function dependenciesOf(pom: Pom, plugins: Plugins): Dependency[] {
  const keyOf = (element: XmlElement): string =>
    `${pom.idOf(element)}:${pom.text(element, 'type') || 'jar'}:${pom.text(element, 'classifier')}`;
  const managed = new Map(
    pom
      .inherited('dependencyManagement/dependencies/dependency')
      .reverse()
      .map((element) => [keyOf(element), element]),
  );
  const declared = pom.inherited('dependencies/dependency').map((element): Dependency => {
    const id = pom.idOf(element);
    const type = pom.text(element, 'type') || 'jar';
    const defaults = managed.get(keyOf(element));
    const scope = pom.text(element, 'scope') || (defaults && pom.text(defaults, 'scope'));
    const isKeptBack = scope === 'provided' || scope === 'system' || pom.text(element, 'optional') === 'true';
    return {
      id,
      scope: scope === 'test' ? 'test' : isKeptBack ? 'provided' : 'compile',
      wantsTests: type === 'test-jar' || pom.text(element, 'classifier') === 'tests',
      isOverlay: type === 'war',
      exclusions: select(defaults ? [element, defaults] : [element], 'exclusions/exclusion').map((exclusion) => pom.idOf(exclusion)),
    };
  });
  const processors = select(compilerSettings(plugins), 'annotationProcessorPaths').flatMap(({ children }) => children);
  return [...declared, ...processors.map((processor): Dependency => ({ id: pom.idOf(processor), scope: 'provided' }))];
}

function compilerSettings(plugins: Plugins): XmlElement[] {
  const compiler = plugins.get('maven-compiler-plugin') ?? [];
  return [...select(compiler, 'configuration'), ...select(compiler, 'executions/execution/configuration')];
}

function compilerArgumentsOf(pom: Pom, plugins: Plugins): string[] {
  const settings = compilerSettings(plugins);
  const listed = [...select(settings, 'compilerArgs').flatMap(({ children }) => children), ...select(settings, 'compilerArgument')];
  const named = select(settings, 'compilerArguments').flatMap(({ children }) => children);
  const keepsNames =
    pom.lineage.at(-1)?.parentId === BOOT_PARENT ||
    pom.properties.get('maven.compiler.parameters') === 'true' ||
    select(settings, 'parameters').some((flag) => pom.text(flag) === 'true');
  return [
    ...listed.flatMap((argument) => pom.text(argument).split(/\s+/)),
    ...named.map((argument) => `-${argument.name}${pom.text(argument) && `=${pom.text(argument)}`}`),
    ...(keepsNames ? ['-parameters'] : []),
  ];
}

function versionsOfPom(pom: Pom, byId: ReadonlyMap<string, Pom>): Versions {
  const versioned = (owner: Pom): (readonly [string, string])[] =>
    [
      ...owner.inherited('dependencies/dependency'),
      ...owner.inherited('dependencyManagement/dependencies/dependency'),
      ...owner.inherited('parent'),
      ...owner.inherited('build/plugins/plugin'),
    ]
      .filter((artifact) => owner.text(artifact, 'groupId').includes('springframework'))
      .map((artifact) => [owner.idOf(artifact), owner.text(artifact, 'version')]);
  const own = versioned(pom);
  const importedBoms = pom
    .inherited('dependencyManagement/dependencies/dependency')
    .flatMap((entry) => (pom.text(entry, 'scope') === 'import' && byId.get(pom.idOf(entry))) || []);
  // Boot's parent takes this property over its own choice.
  const chosen = pom.lineage.at(-1)?.parentId === BOOT_PARENT ? pom.properties.get('spring-framework.version') : undefined;
  return versionsOf([['org.springframework:spring-framework-bom', chosen ?? ''], ...own, ...importedBoms.flatMap(versioned)]);
}
