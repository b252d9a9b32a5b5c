import type { Problem } from '../../base/problem';
import type { DirectoryEntry, FileSystem } from '../file-system';
import { below, childOf, isWithin, parentOf } from '../paths';
import { IgnoreRules } from './ignore-rules';
import { GENERATED_FOLDER, hasBuildFile, isBuildOutput, PROCESSOR_FOLDER } from './output-folders';
import { hasVanished, unreadable } from './unreadable';

/** Links that lead to one folder again and again would multiply the walk. */
const MOST_LINKS_TO_ONE_FOLDER = 8;
/** What editors write beside a file as they save it. Each would count as a change to the project. */
const SCRATCH_FILE = /(~|\.sw[op]|___jb_\w+___|\/\.DS_Store)$/;

interface Folder {
  readonly path: string;
  /** Without links. */
  readonly realPath: string;
  /** sources: below `src`, where every folder counts. generated: only Java sources count. */
  readonly zone: 'plain' | 'sources' | 'generated';
}

/** One walk over a project's folder. */
export class Walk {
  readonly files: string[] = [];
  readonly problems: Problem[] = [];
  /** The Java sources that a build has generated. */
  readonly generated = new Set<string>();
  private readonly skipped = new Set<string>();
  private readonly outputs = new Set<string>();
  private readonly gitIgnores: IgnoreRules;
  private readonly excludes: IgnoreRules;
  private readonly linkCounts = new Map<string, number>();
  private readonly pending: Folder[];
  private readonly realRoot: string;

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly root: string,
    excludes: readonly string[],
    private readonly text: (file: string) => string | undefined,
  ) {
    this.gitIgnores = new IgnoreRules(root);
    this.excludes = new IgnoreRules(root);
    if (excludes.length) this.excludes.add(root, () => excludes.map((pattern) => pattern.replace(/^\.\//, '/')));
    this.realRoot = fileSystem.realPath(root) ?? root;
    this.pending = [{ path: root, realPath: this.realRoot, zone: 'plain' }];
    for (let folder; (folder = this.pending.pop());) this.visit(folder);
  }

  /** Whether a file at that path, if there were one, would be left out. */
  leavesOut(path: string): boolean {
    const relative = below(this.root, path);
    if (relative === undefined || /(^|\/)(\.[^/]*|node_modules)\//.test(relative)) return true;
    for (let child = path; child.length > this.root.length; child = parentOf(child)) {
      const parent = parentOf(child);
      if (this.skipped.has(parent)) return true;
      if (this.outputs.has(parent)) return !GENERATED_FOLDER.test(below(parent, child) ?? '');
    }
    return relative !== '' && (SCRATCH_FILE.test(path) || this.excludes.ignores(path));
  }

  /** A file that Git ignores is on the classpath all the same, but starts no context of its own. */
  isGitIgnored(file: string): boolean {
    // A rule such as `build/` is meant for output, not for a package of that name.
    return this.gitIgnores.ignores(
      file.slice(0, this.root.length) + file.slice(this.root.length).replace(/\/(build|target|out|bin|dist|classes)(?=\/)/g, '/_'),
    );
  }

  private visit(folder: Folder): void {
    const entries = this.list(folder.path);
    if (entries.some(({ name }) => name === '.gitignore'))
      this.gitIgnores.add(folder.path, () => this.text(childOf(folder.path, '.gitignore')) ?? '');
    const here: Folder = folder.zone === 'sources' && hasBuildFile(entries) ? { ...folder, zone: 'plain' } : folder;
    for (const { name, kind } of entries) {
      const path = childOf(here.path, name);
      if (kind === 'file') this.addFile(here, path);
      else if (kind === 'directory') this.enter(here, name, childOf(here.realPath, name), entries);
      else this.follow(here, name, entries);
    }
  }

  private addFile(folder: Folder, file: string): void {
    if (SCRATCH_FILE.test(file) || this.excludes.ignores(file)) return;
    if (folder.zone === 'generated') {
      if (!file.endsWith('.java')) return;
      this.generated.add(file);
    }
    this.files.push(file);
  }

  private enter(parent: Folder, name: string, realPath: string, siblings: readonly DirectoryEntry[]): void {
    const path = childOf(parent.path, name);
    if (name.startsWith('.') || name === 'node_modules') return;
    if (this.excludes.ignores(path, true) || (parent.zone === 'generated' && PROCESSOR_FOLDER.test(name) && this.isNearOutput(path))) {
      this.skipped.add(path);
    } else if (parent.zone !== 'plain') {
      this.pending.push({ path, realPath, zone: parent.zone });
    } else if (isBuildOutput(this.fileSystem, path, siblings)) {
      this.enterOutput(path, realPath);
    } else if (this.isGitIgnored(`${path}/`) && !this.isJavaPackage(siblings)) {
      this.skipped.add(path);
    } else {
      this.pending.push({ path, realPath, zone: name === 'src' ? 'sources' : 'plain' });
    }
  }

  private isJavaPackage(entries: readonly DirectoryEntry[]): boolean {
    return entries.some(({ name }) => name.endsWith('.java')) && !hasBuildFile(entries);
  }

  /** `generated-sources/annotations` or `generated/sources/annotationProcessor`, and no package further down. */
  private isNearOutput(path: string): boolean {
    const grandparent = parentOf(parentOf(path));
    return this.outputs.has(grandparent) || (this.outputs.has(parentOf(grandparent)) && /\/sources?$/.test(parentOf(path)));
  }

  private enterOutput(path: string, realPath: string): void {
    this.outputs.add(path);
    for (const { name, kind } of this.list(path, true)) {
      if (kind !== 'directory' || !GENERATED_FOLDER.test(name)) continue;
      this.pending.push({ path: childOf(path, name), realPath: childOf(realPath, name), zone: 'generated' });
    }
  }

  private follow(parent: Folder, name: string, siblings: readonly DirectoryEntry[]): void {
    const path = childOf(parent.path, name);
    const target = this.fileSystem.realPath(path);
    if (target === undefined) return;
    // Outside `src`, a link into the project is a second name for what the walk finds anyway.
    if (parent.zone !== 'sources' && isWithin(this.realRoot, target)) {
      this.skipped.add(path);
      return;
    }
    const kind = this.fileSystem.status(target)?.kind;
    if (kind === 'file') this.addFile(parent, path);
    if (kind !== 'directory' || this.closesLoop(parent.path, target)) return;
    const count = this.linkCounts.get(target) ?? 0;
    this.linkCounts.set(target, count + 1);
    if (count < MOST_LINKS_TO_ONE_FOLDER) this.enter(parent, name, target, siblings);
  }

  private closesLoop(from: string, target: string): boolean {
    for (let path = from; ; path = parentOf(path)) {
      if (isWithin(target, this.fileSystem.realPath(path) ?? path)) return true;
      if (path.length <= this.root.length) return false;
    }
  }

  private list(directory: string, isQuiet = false): readonly DirectoryEntry[] {
    try {
      return this.fileSystem.list(directory);
    } catch (error) {
      if (!isQuiet && !hasVanished(error)) this.problems.push(unreadable(directory, 'folder', error));
      return [];
    }
  }
}
