// From an import's specifier to a parsed file.
import { posix } from 'node:path';
import { parse as parseJson } from 'jsonc-parser';
import type TypeScript from 'typescript';
import { getOrAdd } from '../../../base/collections';
import { moduleCandidates } from '../model/locations';

/** The project's files, by absolute path. */
export interface ModuleFiles {
  text(file: string): string | undefined;
  parsed(file: string): TypeScript.SourceFile | undefined;
}

interface PathSettings {
  readonly baseUrl?: string;
  /** With the folder of the file that sets them. */
  readonly paths?: { readonly patterns: object; readonly directory: string };
}

const MOST_EXTENDS = 16;

function property(object: unknown, key: string): unknown {
  return typeof object === 'object' && object !== null ? (object as Record<string, unknown>)[key] : undefined;
}

/** The strings in a setting: one, a list, or the targets under the conditions of an `imports` entry. */
function stringsIn(setting: unknown): string[] {
  return typeof setting === 'string' ? [setting] : typeof setting === 'object' && setting ? Object.values(setting).flatMap(stringsIn) : [];
}

/** The targets of the pattern that matches best, as `paths` and `imports` both choose it. */
function targetsFor(specifier: string, patterns: object): string[] {
  const matches = Object.entries(patterns).flatMap(([pattern, targets]) => {
    const [prefix, suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === specifier ? [{ fit: Infinity, targets: stringsIn(targets) }] : [];
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
    const starred = specifier.slice(prefix.length, specifier.length - suffix.length);
    return [{ fit: prefix.length, targets: stringsIn(targets).map((target) => target.replace('*', () => starred)) }];
  });
  return matches.sort((one, other) => other.fit - one.fit)[0]?.targets ?? [];
}

export class Modules {
  private readonly resolved = new Map<string, TypeScript.SourceFile | null>();
  private readonly settings = new Map<string, PathSettings>();

  constructor(private readonly files: ModuleFiles) {}

  /** `undefined` for a library, and for a file that does not exist. */
  resolve(specifier: string, from: string): TypeScript.SourceFile | undefined {
    const directory = posix.dirname(from);
    return (
      getOrAdd(this.resolved, `${directory}\0${specifier}`, () => {
        for (const path of this.pathsFor(specifier, directory)) {
          const source = this.at(path);
          if (source) return source;
        }
        return null;
      }) ?? undefined
    );
  }

  /** The module at a path that may lack its extension. */
  at(path: string): TypeScript.SourceFile | undefined {
    const file = moduleCandidates(path).find((candidate) => this.files.text(candidate) !== undefined);
    return file === undefined ? undefined : this.files.parsed(file);
  }

  private pathsFor(specifier: string, directory: string): string[] {
    if (/^\.\.?(\/|$)/.test(specifier)) return [posix.join(directory, specifier).replace(/\/$/, '')];
    const { baseUrl, paths } = this.settingsFor(directory);
    const mapped = paths ? targetsFor(specifier, paths.patterns).map((target) => posix.join(baseUrl ?? paths.directory, target)) : [];
    return [
      ...mapped,
      ...(baseUrl ? [posix.join(baseUrl, specifier)] : []),
      ...(specifier.startsWith('#') ? this.subpaths(specifier, directory) : []),
    ];
  }

  private subpaths(specifier: string, directory: string): string[] {
    const manifest = this.nearest('package.json', directory);
    const imports = manifest && property(this.json(manifest), 'imports');
    return manifest && imports ? targetsFor(specifier, imports).map((target) => posix.join(posix.dirname(manifest), target)) : [];
  }

  private settingsFor(directory: string): PathSettings {
    return getOrAdd(this.settings, directory, () => {
      const file = this.nearest('tsconfig.json', directory);
      return file ? this.readSettings(file, new Set()) : {};
    });
  }

  private readSettings(file: string, seen: Set<string>): PathSettings {
    if (seen.has(file) || seen.size > MOST_EXTENDS) return {};
    seen.add(file);
    const json = this.json(file);
    const directory = posix.dirname(file);
    const bases = stringsIn(property(json, 'extends')).map((base) => posix.join(directory, base.endsWith('.json') ? base : `${base}.json`));
    const options = property(json, 'compilerOptions');
    const [baseUrl, patterns] = [property(options, 'baseUrl'), property(options, 'paths')];
    return Object.assign(
      {},
      ...bases.map((base) => this.readSettings(base, seen)),
      typeof baseUrl === 'string' && { baseUrl: posix.join(directory, baseUrl) },
      typeof patterns === 'object' && patterns && { paths: { patterns, directory } },
    );
  }

  private nearest(name: string, start: string): string | undefined {
    for (let directory = start; ; directory = posix.dirname(directory)) {
      const file = posix.join(directory, name);
      if (this.files.text(file) !== undefined) return file;
      if (posix.dirname(directory) === directory) return undefined;
    }
  }

  private json(file: string): unknown {
    return parseJson(this.files.text(file) ?? '');
  }
}
