import ignore, { type Ignore } from 'ignore';
import { getOrAdd } from '../../base/collections';
import { below, parentOf } from '../paths';

/** Patterns in the syntax of `.gitignore`, each list relative to its own folder. */
export class IgnoreRules {
  private readonly patterns = new Map<string, () => string | readonly string[]>();
  private readonly compiled = new Map<string, Ignore>();

  constructor(private readonly root: string) {}

  add(directory: string, patterns: () => string | readonly string[]): void {
    this.patterns.set(directory, patterns);
  }

  ignores(path: string, isDirectory = false): boolean {
    if (!this.patterns.size) return false;
    for (let directory = path; directory.length > this.root.length;) {
      directory = parentOf(directory);
      const patterns = this.patterns.get(directory);
      if (!patterns) continue;
      const rules = getOrAdd(this.compiled, directory, () => ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns()));
      const { ignored, unignored } = rules.test(`${below(directory, path)}${isDirectory ? '/' : ''}`);
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
