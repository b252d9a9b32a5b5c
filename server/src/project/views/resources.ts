import { posix } from 'node:path';
import { getOrAdd } from '../../base/collections';
import { isSlipOf } from '../../base/spelling';
import type { FoundResources, ResourceRoot } from '../../readers/sources';
import { antMatcher, fixedPart, hasWildcard } from '../../base/ant-pattern';
import type { Library } from '../libraries/library';
import { below, childOf, isAbsolute, parentOf, resolvePath } from '../paths';
import { mayHavePrivateJars } from './organisation';
import type { Unit } from './unit';

type Base = { readonly from: string } | { readonly root: ResourceRoot };

const UNKNOWN: FoundResources = { files: [], isComplete: false };
const LIBRARY_FOLDER = /^(META-INF|org|com|net|io)\//;
const CLASSES = 'WEB-INF/classes/';

/** Without `.`, `..` or a leading slash. */
function tidy(path: string): string {
  const tidied = posix.normalize(path.replaceAll('\\', '/').replace(/^\/+/, ''));
  return tidied === '.' ? '' : tidied;
}

function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf('/') + 1);
}

/** Most misses are of optional files, where nobody asks whether the absence is proven. */
function withLazyVerdict(files: readonly string[], judge: () => boolean): FoundResources {
  let verdict: boolean | undefined;
  return {
    files,
    get isComplete() {
      return (verdict ??= judge());
    },
  };
}

function isSlipOfPath(wanted: string, path: string): boolean {
  return Math.abs(wanted.length - path.length) <= 1 && isSlipOf(wanted, path);
}

/** Resolves Spring's resource locations as one source set sees them. The answers hold while the same files exist. */
export class Resources {
  private readonly jars: readonly Library[];
  private readonly known = new Map<string, FoundResources>();

  constructor(private readonly unit: Unit) {
    this.jars = unit.project.compiledTypesOf(unit).jars;
  }

  find(location: string, base: Base): FoundResources {
    return getOrAdd(this.known, `${'from' in base ? base.from : base.root}\n${location}`, () => this.resolve(location, base));
  }

  private resolve(location: string, base: Base): FoundResources {
    const [, scheme, path] = /^(?:(classpath\*?|[a-z][a-z\d+.-]+):)?(.*)$/s.exec(location.trim()) ?? [];
    if (scheme === 'classpath' || scheme === 'classpath*') return this.onClasspath(tidy(path), scheme === 'classpath*');
    if (scheme) return scheme === 'file' ? this.onDisk(path.replace(/^\/\/(?=\/)/, '')) : UNKNOWN;
    if ('from' in base) return this.beside(base.from, path);
    if (base.root === 'classpath') return this.onClasspath(tidy(path), false);
    // A context that reads from the file system takes even `/beans.xml` as relative.
    return base.root === 'webapp' ? this.inWebapp(tidy(path)) : this.onDisk(path, path.replace(/^\//, ''));
  }

  private beside(from: string, path: string): FoundResources {
    const relativeTo = (name: string): string => tidy(folderOf(name) + path.replace(/^\//, ''));
    const entry = from.indexOf('!/');
    if (entry >= 0) return this.onClasspath(relativeTo(from.slice(entry + 2)), false);
    const neighbours = this.inProject(resolvePath(parentOf(from), `./${path}`));
    const name = this.unit.project.unitOf(from).resourceName(from) ?? this.nameInJars(from);
    const webName = this.unit.webappRoots.map((root) => below(root, from)).find(Boolean);
    if (hasWildcard(path) && neighbours.length) return { files: neighbours, isComplete: true };
    const found = name !== undefined ? this.onClasspath(relativeTo(name), false) : webName ? this.inWebapp(relativeTo(webName)) : undefined;
    if (found && (found.files.length || !neighbours.length)) return found;
    return { files: neighbours, isComplete: neighbours.length > 0 || !this.mayAppear([resolvePath(parentOf(from), `./${path}`)]) };
  }

  private nameInJars(file: string): string | undefined {
    return this.jars.map((jar) => below(jar.path, file)).find(Boolean);
  }

  private onClasspath(pattern: string, fromAll: boolean): FoundResources {
    const isPattern = hasWildcard(pattern);
    const matches = isPattern ? antMatcher(pattern) : (name: string) => name === pattern;
    const files: string[] = [];
    for (const { resources } of this.unit.classpath) {
      const earlier = new Set(files);
      for (const name of isPattern ? [...resources.keys()].filter(matches).sort() : [pattern]) {
        const file = resources.get(name);
        if (file && !earlier.has(file)) files.push(file);
      }
      if (files.length && !fromAll) return { files, isComplete: true };
    }
    for (const jar of this.jars) {
      const separator = /\.(jar|zip|war)$/i.test(jar.path) ? '!/' : '/';
      // A class folder holds copies of the resources that its sources have.
      const isCopy = (name: string): boolean => separator === '/' && this.unit.classpath.some(({ resources }) => resources.has(name));
      for (const name of jar.resourceNames(fixedPart(pattern))) if (matches(name) && !isCopy(name)) files.push(jar.path + separator + name);
      if (files.length && !fromAll) return { files, isComplete: true };
    }
    if (!files.length) files.push(...this.byEnding(pattern));
    return withLazyVerdict(files, () => this.isClasspathKnown(pattern, fromAll || isPattern));
  }

  /** Without a build file, any folder may be on the classpath. */
  private byEnding(pattern: string): string[] {
    const { module, classpath, project } = this.unit;
    if (module.tool !== 'none') return [];
    const matches = antMatcher(`**/${pattern}`);
    const isPlaced = (unit: Unit, file: string): boolean =>
      unit.roots.resources.some(({ directory }) => /\/src\/(main|test)\/resources$/.test(directory) && below(directory, file)) ||
      unit.webappRoots.some((root) => below(root, file));
    const found = classpath.flatMap((unit) =>
      unit.files.filter((file) => matches(below(project.root, file) ?? '') && !isPlaced(unit, file)),
    );
    const unnamed = found
      .filter((file) => project.unitOf(file).resourceName(file) === undefined)
      .sort((one, other) => one.length - other.length);
    return hasWildcard(pattern) ? unnamed.filter((file) => parentOf(file) === parentOf(unnamed[0])) : unnamed.slice(0, 1);
  }

  private isClasspathKnown(pattern: string, wantsMany: boolean): boolean {
    const { classpath, module, project } = this.unit;
    if (this.mayAppear(classpath.flatMap((unit) => unit.roots.resources.map(({ directory }) => childOf(directory, pattern))))) return false;
    const names = classpath.flatMap(({ resources }) => [...resources.keys()]);
    if (!wantsMany && names.some((name) => isSlipOfPath(pattern, name))) return true;
    if (module.isAggregator || classpath.some((unit) => unit.module.addsResources) || this.unit.reach.hasForeignOverlay) return false;
    if (project.compiledTypesOf(this.unit).isWhole) return true;
    const folder = folderOf(hasWildcard(pattern) ? `${fixedPart(pattern)}/` : pattern);
    const isOwnFolder = folder.length > 1 && folder !== 'META-INF/' && names.some((name) => name.startsWith(folder));
    if (isOwnFolder && !wantsMany) return true;
    return (isOwnFolder || !LIBRARY_FOLDER.test(pattern)) && !mayHavePrivateJars(this.unit);
  }

  private inWebapp(pattern: string): FoundResources {
    const { webappRoots, module, reach } = this.unit;
    const byName = new Map<string, string>();
    for (const root of webappRoots.toReversed())
      for (const file of this.inProject(childOf(root, pattern))) byName.set(below(root, file) ?? file, file);
    if (!byName.size && pattern.startsWith(CLASSES)) return this.onClasspath(pattern.slice(CLASSES.length), false);
    const files = [...byName].sort(([one], [other]) => (one < other ? -1 : 1)).map(([, file]) => file);
    if (files.length && !hasWildcard(pattern)) return { files, isComplete: true };
    const isSlip = (): boolean =>
      webappRoots.some((root) =>
        this.unit.project.files.under(childOf(root, folderOf(pattern))).some((file) => isSlipOfPath(pattern, below(root, file) ?? '')),
      );
    const isKnown = webappRoots.length > 0 && !reach.hasForeignOverlay && !module.addsResources;
    return { files, isComplete: (isKnown || isSlip()) && !this.mayAppear(webappRoots.map((root) => childOf(root, pattern))) };
  }

  /** The working directory and the machine are the deployment's, so only the project's own files are looked at. */
  private onDisk(...paths: string[]): FoundResources {
    const { module, project } = this.unit;
    for (const path of paths) {
      for (const directory of isAbsolute(path) ? [project.root] : [module.directory, project.root]) {
        const files = this.inProject(resolvePath(directory, path));
        if (files.length) return { files, isComplete: !hasWildcard(path) };
      }
    }
    return UNKNOWN;
  }

  private inProject(pattern: string): string[] {
    const { files, root } = this.unit.project;
    const relative = below(root, pattern);
    if (relative === undefined || !hasWildcard(relative)) return files.has(pattern) ? [pattern] : [];
    const matches = antMatcher(relative);
    return files.under(childOf(root, fixedPart(relative))).filter((file) => matches(below(root, file) ?? ''));
  }

  /** Each developer supplies a file that Git ignores, and an excluded file exists without being read. */
  private mayAppear(paths: readonly string[]): boolean {
    const { project } = this.unit;
    return paths.some((path) => !hasWildcard(path) && !project.files.has(path) && (project.isUntracked(path) || project.isExcluded(path)));
  }
}
