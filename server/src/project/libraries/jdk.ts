import fs from 'node:fs';
import path from 'node:path';
import { normalizePath } from '../paths';
import { isJdkName } from './catalog';
import { ClassLibrary } from './class-library';
import type { Library } from './library';
import { archiveFolders, type Folders } from './stores';

const JDK_NAME = /^(javax?|jdk|sun|com\.sun|org\.(w3c|xml|ietf|omg)|netscape)\./;

/** The JDK of JAVA_HOME, else of the first `java` on PATH, if it has classes that can be read. Java is never run. */
export function jdkLibrary(environment: NodeJS.ProcessEnv = process.env): Library | undefined {
  for (const home of candidateHomes(environment)) {
    const library = openJdk(home);
    if (library) return library;
  }
  return undefined;
}

function* candidateHomes({ JAVA_HOME, PATH, Path }: NodeJS.ProcessEnv): Iterable<string> {
  if (JAVA_HOME) yield JAVA_HOME;
  for (const folder of (PATH ?? Path ?? '').split(path.delimiter)) {
    const launcher = path.join(folder, process.platform === 'win32' ? 'java.exe' : 'java');
    if (path.isAbsolute(folder) && fs.existsSync(launcher)) yield path.resolve(fs.realpathSync(launcher), '../..');
  }
}

export function openJdk(folder: string): Library | undefined {
  const home = normalizePath(path.resolve(folder));
  // Opening a JDK takes long, and from Java 11 on it has no `javax` package but those that the catalog lists.
  const isLean = fs.existsSync(`${home}/jmods/java.base.jmod`) && !fs.existsSync(`${home}/jmods/java.se.ee.jmod`);
  const mayHold = (name: string): boolean => JDK_NAME.test(name) && !(isLean && name.startsWith('javax.') && !isJdkName(name));
  const library = (list: () => Folders): Library => new ClassLibrary(home, list, mayHold);
  if (fs.existsSync(`${home}/jmods/java.base.jmod`)) return library(() => moduleFolders(`${home}/jmods`));
  // Up to Java 8.
  const runtime = [`${home}/jre/lib/rt.jar`, `${home}/lib/rt.jar`].find((jar) => fs.existsSync(jar));
  if (runtime) return library(() => archiveFolders(runtime));
  return fs.existsSync(`${home}/lib/ct.sym`) ? library(() => releaseFolders(`${home}/lib/ct.sym`)) : undefined;
}

function* moduleFolders(jmods: string): Folders {
  for (const module of fs.readdirSync(jmods).filter((name) => name.endsWith('.jmod'))) {
    yield* archiveFolders(`${jmods}/${module}`, (folder) => (folder.startsWith('classes/') ? folder.slice('classes/'.length) : undefined));
  }
}

/**
 * `ct.sym` keeps the API of each release as `<releases>/<module>/<package>/<Type>.sig`, where a release is one digit in
 * base 36. Without `release`, the newest is taken.
 */
export function* releaseFolders(symbols: string, release?: number): Folders {
  const folders = [...archiveFolders(symbols, (folder) => (/^[0-9A-Z]+\/[^/]+\//.test(folder) ? folder : undefined), '.sig')];
  const releasesOf = (name: string): string => name.slice(0, name.indexOf('/'));
  const wanted =
    release?.toString(36).toUpperCase() ??
    folders
      .map(([name]) => releasesOf(name).slice(-1))
      .sort()
      .at(-1) ??
    '';
  for (const [name, folder] of folders) if (releasesOf(name).includes(wanted)) yield [name.replace(/^[^/]+\/[^/]+\//, ''), folder];
}
