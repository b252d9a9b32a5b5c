import { append } from '../../base/collections';
import { baseName, below, parentOf } from '../paths';
import { gradleModules } from './gradle';
import { mavenModules } from './maven';
import { type BuildReader, joinRoots, type Module } from './module';
import { plainModule, sourceRootsOf, withInferredRoots } from './plain';

const GRADLE_SCRIPT = /^(build|settings)\.gradle(\.kts)?$/;
/** A build file there is a template or test data. */
const DATA_FOLDER = /(^|\/)(src\/[^/]+\/(resources|webapp)|META-INF|WEB-INF)\//;

/** Whether a change to the file can change the modules. */
export function isBuildFile(file: string): boolean {
  return /(^|\/)(pom\.xml|\.classpath|gradle\.properties|[^/]*\.gradle(\.kts)?|[^/]*\.versions\.toml)$/.test(file);
}

/** The project's modules, outer ones first, each with a unique name. The project's own folder is always one. */
export function findModules(reader: BuildReader, generated: ReadonlySet<string>): Module[] {
  const { poms, scripts, plainFolders } = findMarkers(reader, generated);
  const built = new Map<string, Module>();
  for (const module of [...gradleModules(scripts, reader), ...mavenModules(poms, reader)]) built.set(module.directory, module);

  const directories = new Set([...built.keys(), ...plainFolders, reader.root]);
  const filesOf = new Map<string, string[]>();
  const holder = nearestIn(directories);
  for (const file of reader.files.all) append(filesOf, holder(parentOf(file)) ?? reader.root, file);

  return withUniqueNames(
    [...directories].sort().map((directory) => {
      const files = filesOf.get(directory) ?? [];
      const written = files.filter((file) => !generated.has(file));
      const module = withInferredRoots(built.get(directory) ?? plainModule(directory, written, reader), written, reader);
      return written.length === files.length
        ? module
        : withGeneratedRoots(
            module,
            files.filter((file) => generated.has(file)),
            reader,
          );
    }),
    reader.root,
  );
}

function findMarkers(
  { root, files }: BuildReader,
  generated: ReadonlySet<string>,
): { poms: string[]; scripts: string[]; plainFolders: Set<string> } {
  const markers = { poms: [] as string[], scripts: [] as string[], plainFolders: new Set<string>() };
  for (const file of files.all) {
    const name = baseName(file);
    const conventional = file.indexOf('/src/main/', root.length);
    if (conventional >= 0 && !generated.has(file) && file.indexOf('/src/', root.length) === conventional)
      markers.plainFolders.add(file.slice(0, conventional));
    const isPlainMarker = name === '.classpath' || name === 'package.json';
    if ((name !== 'pom.xml' && !isPlainMarker && !GRADLE_SCRIPT.test(name)) || DATA_FOLDER.test(below(root, file) ?? '')) continue;
    if (isPlainMarker) markers.plainFolders.add(parentOf(file));
    else markers[name === 'pom.xml' ? 'poms' : 'scripts'].push(file);
  }
  return markers;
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
