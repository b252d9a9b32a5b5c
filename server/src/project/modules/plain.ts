import { fileName } from '../../base/wording';
import { attribute, childrenNamed } from '../../languages/xml/tree';
import { declaredPackage } from '../files/header';
import { below, childOf, parentOf, resolvePath } from '../paths';
import { type BuildReader, conventionalRoots, type Dependency, joinRoots, type Module, type Roots } from './module';
import { versionsOfJars } from './versions';

export const TEST_FOLDER = /(^|[/_.-])(tests?|it)([/_.-]|$)|(^|\/)test(src|[A-Z])|[a-z]Tests?(\/|$)/;
const RESOURCE_FOLDERS = ['resources', 'resource', 'res', 'config', 'conf', 'src'];

/** A module without a Maven or Gradle build: an Eclipse, Ant or npm project, or a bare folder. `files` are its own. */
export function plainModule(directory: string, files: readonly string[], reader: BuildReader): Module {
  const entries = eclipseEntries(reader, childOf(directory, '.classpath'));
  const paths = (kind: string): string[] => entries.filter((entry) => entry.kind === kind).map(({ path }) => path);
  const eclipseRoots = paths('src')
    .filter((path) => !path.startsWith('/'))
    .map((path) => resolvePath(directory, path));
  const jars = [
    ...new Set([
      ...paths('lib')
        .map((path) => resolvePath(directory, path))
        .filter((jar) => reader.files.has(jar)),
      ...files.filter((file) => file.endsWith('.jar') && /(^|\/)libs?\//.test(below(directory, file) ?? '')),
    ]),
  ];
  const roots = split(directory, eclipseRoots);
  return {
    name: fileName(directory) || 'project',
    directory,
    tool: 'none',
    hasUnknownDependencies: !entries.length,
    main: joinRoots(roots.main, conventionalRoots(directory, 'main')),
    test: joinRoots(roots.test, conventionalRoots(directory, 'test')),
    webappRoots: [`${directory}/src/main/webapp`],
    dependencies: paths('src')
      .filter((path) => path.startsWith('/'))
      .map((path): Dependency => ({ id: '', directory: resolvePath(directory, `..${path}`), scope: 'compile' })),
    jars,
    properties: new Map(),
    ...versionsOfJars(jars),
    compilerArguments: [],
    generatedPackages: [],
  };
}

function eclipseEntries(reader: BuildReader, file: string): { readonly kind?: string; readonly path: string }[] {
  const root = reader.files.has(file) ? reader.xml(file)?.root : undefined;
  return (root ? childrenNamed(root, 'classpathentry') : []).map((entry) => ({
    kind: attribute(entry, 'kind')?.text,
    path: attribute(entry, 'path')?.text ?? '',
  }));
}

/** Ant and Eclipse copy what lies beside the sources to the classpath. */
function split(moduleDirectory: string, folders: readonly string[]): { readonly main: Roots; readonly test: Roots } {
  const rootsOf = (isTest: boolean): Roots => {
    const sources = folders.filter((folder) => TEST_FOLDER.test(below(moduleDirectory, folder) ?? '') === isTest);
    return { sources, resources: sources.map((directory) => ({ directory })) };
  };
  return { main: rootsOf(false), test: rootsOf(true) };
}

/** The folders in which the packages of those Java files begin. */
export function sourceRootsOf(javaFiles: readonly string[], reader: BuildReader): string[] {
  const samples = new Map(javaFiles.filter((file) => !/\/(package|module)-info\.java$/.test(file)).map((file) => [parentOf(file), file]));
  return [
    ...new Set(
      Array.from(samples, ([folder, file]) => {
        const packagePath = `/${declaredPackage(reader.text(file) ?? '').replaceAll('.', '/')}`;
        return folder.endsWith(packagePath) ? folder.slice(0, -packagePath.length) || '/' : folder;
      }),
    ),
  ];
}

/** Finds the sources and the web root from the files themselves, where they are not in the folders that the module names. */
export function withInferredRoots(module: Module, files: readonly string[], reader: BuildReader): Module {
  if (module.isAggregator) return module;
  const { directory } = module;
  const exists = (folder: string): boolean => reader.files.hasDirectory(folder);
  let inferred = module;
  if (!module.webappRoots.some(exists)) {
    const roots = files.filter((file) => file.includes('/WEB-INF/')).map((file) => file.slice(0, file.lastIndexOf('/WEB-INF/')));
    const webappRoots = [...new Set(roots)].filter(
      (root) => !TEST_FOLDER.test(below(directory, root) ?? '') && !root.endsWith('/resources'),
    );
    inferred = { ...inferred, webappRoots };
  }
  if (!module.main.sources.some(exists)) {
    const isPlaced = (file: string): boolean => module.test.sources.some((root) => below(root, file) !== undefined);
    const roots = split(
      directory,
      sourceRootsOf(
        files.filter((file) => file.endsWith('.java') && !isPlaced(file)),
        reader,
      ),
    );
    const isConventional = exists(module.main.resources[0].directory);
    const guessed =
      module.tool === 'none' && !isConventional ? RESOURCE_FOLDERS.map((name) => childOf(directory, name)).filter(exists) : [];
    const main = joinRoots(module.main, roots.main, { sources: [], resources: guessed.map((folder) => ({ directory: folder })) });
    inferred = { ...inferred, main, test: joinRoots(module.test, roots.test) };
  }
  return inferred;
}
