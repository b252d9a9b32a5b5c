import { fileName } from '../../base/wording';
import type { Code, Problem, Severity } from '../../base/problem';
import type { ProjectOptions } from '../analysis';
import type { FileSystem } from '../file-system';
import { antMatcher, hasWildcard } from '../../base/ant-pattern';
import type { Document } from '../files/document';
import { childOf, parentOf, resolvePath } from '../paths';
import { type Configuration, invalidConfiguration, parseConfiguration } from './configuration';

/** `beanlens.json` and the caller's options, as one. */
export interface Settings {
  readonly configuration: Configuration;
  /** The caller's, which win over any in the configuration. */
  readonly profiles?: readonly string[];
  /** Absolute paths of jars and class folders. */
  readonly classpath: readonly string[];
  readonly excludes: readonly string[];
  readonly severities: ReadonlyMap<Code, Severity | 'off'>;
  readonly problems: readonly Problem[];
}

export function settingsOf(document: Document, options: ProjectOptions, fileSystem: FileSystem): Settings {
  const root = parentOf(document.file);
  const configuration = parseConfiguration(document.file, document.text);
  const problems = [...(document.content.problem ? [document.content.problem] : []), ...configuration.problems];
  const configured = configuration.classpath.flatMap(({ text, place }) => {
    const paths = jarsAt(resolvePath(root, text), fileSystem).filter((path) => fileSystem.status(path));
    if (!paths.length)
      problems.push({ ...invalidConfiguration(place, `Nothing is at '${text}', so its classes are unknown.`), severity: 'warning' });
    return paths;
  });
  return {
    configuration,
    profiles: options.profiles?.length ? options.profiles : undefined,
    classpath: [...(options.classpath ?? []).flatMap((entry) => jarsAt(resolvePath(root, entry), fileSystem)), ...configured],
    excludes: [...configuration.excludes, ...(options.excludes ?? [])],
    severities: new Map([...configuration.severities, ...(Object.entries(options.severities ?? {}) as [Code, Severity | 'off'][])]),
    problems,
  };
}

/** As on Java's own classpath, `lib/*` stands for the jars in that folder. */
function jarsAt(path: string, fileSystem: FileSystem): string[] {
  if (!hasWildcard(fileName(path))) return [path];
  const matches = antMatcher(fileName(path));
  try {
    const names = fileSystem
      .list(parentOf(path))
      .map(({ name }) => name)
      .filter((name) => /\.jar$/i.test(name) && matches(name));
    return names.sort().map((name) => childOf(parentOf(path), name));
  } catch {
    return [];
  }
}
