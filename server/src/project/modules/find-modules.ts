import { fileName } from '../../base/wording';
import { append } from '../../base/collections';
import { below, parentOf } from '../paths';
import { gradleModules } from './gradle';
import { mavenModules } from './maven';
import { type BuildReader, joinRoots, type Module } from './module';
import { plainModule, sourceRootsOf, TEST_FOLDER, withInferredRoots } from './plain';

const GRADLE_SCRIPT = /^(build|settings)\.gradle(\.kts)?$/;
const MARKER = /\/(pom\.xml|\.classpath|package\.json|(build|settings)\.gradle(\.kts)?)$/;
/** A build file there is a template or test data. */
const DATA_FOLDER = /(^|\/)(src\/[^/]+\/(resources|webapp)|META-INF|WEB-INF)\//;

/** Whether a change to the file can change the modules. */
export function isBuildFile(file: string): boolean {
  return /(^|\/)(pom\.xml|\.classpath|gradle\.properties|[^/]*\.gradle(\.kts)?|[^/]*\.versions\.toml)$/.test(file);
}

/** The project's modules, outer ones first, each with a unique name. The project's own folder is always one. */
export function findModules(reader: BuildReader, generated: ReadonlySet<string>): Module[] {
  const { root, files } = reader;
  const written = generated.size ? files.all.filter((file) => !generated.has(file)) : files.all;
  const markers = written.filter((file) => MARKER.test(file) && !DATA_FOLDER.test(below(root, file) ?? ''));
  const named = (pattern: RegExp): string[] => markers.filter((file) => pattern.test(fileName(file)));
  const modules = [...gradleModules(named(GRADLE_SCRIPT), reader), ...mavenModules(named(/^pom\.xml$/), reader)];
  const built = new Map(modules.map((module) => [module.directory, module]));

  const described = new Set([...built.keys(), ...named(/^\.classpath$/).map(parentOf)]);
  const directories = new Set([
    root,
    ...described,
    ...named(/^package\.json$/).map(parentOf),
    ...foldersWithSources(written, root, described),
  ]);
  const filesOf = new Map<string, string[]>();
  const holder = nearestIn(directories);
  for (const file of files.all) append(filesOf, holder(parentOf(file)) ?? root, file);

  const moduleIn = (directory: string): Module => {
    const all = filesOf.get(directory) ?? [];
    const own = all.filter((file) => !generated.has(file));
    const module = withInferredRoots(built.get(directory) ?? plainModule(directory, own, reader), own, reader);
    const ofGenerators = all.filter((file) => generated.has(file));
    return ofGenerators.length ? withGeneratedRoots(module, ofGenerators, reader) : module;
  };
  return withUniqueNames([...directories].sort().map(moduleIn), root);
}

/** Modules by their looks: each folder with `src/main`, and, where no build file says otherwise, several with Java in `src`. */
function foldersWithSources(files: readonly string[], root: string, described: ReadonlySet<string>): string[] {
  const conventional = new Set<string>();
  const others = new Set<string>();
  for (const file of files) {
    const at = file.indexOf('/src/', root.length);
    if (at >= 0 && file.startsWith('/src/main/', at)) conventional.add(file.slice(0, at));
    else if (at >= 0 && file.endsWith('.java')) others.add(file.slice(0, at));
  }
  const describer = nearestIn(described);
  const loose = [...others].filter((folder) => !describer(folder) && !TEST_FOLDER.test(below(root, folder) ?? ''));
  return [...conventional, ...(loose.length > 1 ? loose.filter((folder) => !folder.endsWith('/WEB-INF')) : [])];
}

/** Finds the innermost of some folders that holds a folder, remembering the answers. */
export function nearestIn(folders: { has(folder: string): boolean }): (folder: string) => string | undefined {
  const known = new Map<string, string | undefined>();
  return (start) => {
    if (known.has(start)) return known.get(start);
    let folder = start;
    while (!folders.has(folder) && parentOf(folder) !== folder) folder = parentOf(folder);
    const found = folders.has(folder) ? folder : undefined;
    known.set(start, found);
    return found;
  };
}

function withGeneratedRoots(module: Module, files: readonly string[], reader: BuildReader): Module {
  const roots = sourceRootsOf(files, reader);
  const isTest = (root: string): boolean => /generated-test|\/test(\/|$)/.test(below(module.directory, root) ?? '');
  return {
    ...module,
    main: joinRoots(module.main, { sources: roots.filter((root) => !isTest(root)), resources: [] }),
    test: joinRoots(module.test, { sources: roots.filter(isTest), resources: [] }),
  };
}

function withUniqueNames(modules: readonly Module[], root: string): Module[] {
  const counts = new Map<string, number>();
  for (const { name } of modules) counts.set(name, (counts.get(name) ?? 0) + 1);
  return modules.map((module) => (counts.get(module.name) === 1 ? module : { ...module, name: below(root, module.directory) || '.' }));
}
