import { append } from '../base/collections';
import type { Hierarchy } from './hierarchy';
import type { TypeInfo } from './model';

/** The project's classes by supertype. Making it reads every file, so it outlives edits of classes that nothing extends. */
export class Subtypes {
  private readonly names: string[] = [];
  /** Indexes into `names`. For those in `edited`, it is outdated. */
  private readonly bySupertype = new Map<string, number[]>();
  private readonly edited = new Set<number>();

  constructor(private readonly hierarchy: Hierarchy) {
    for (const { name, kind } of hierarchy.types.sourceTypes()) {
      if (kind === 'interface' || kind === 'annotation') continue;
      const index = this.names.push(name) - 1;
      for (const each of hierarchy.lineage(name).supertypes.keys()) append(this.bySupertype, each, index);
    }
  }

  replaced(names: readonly string[]): void {
    const edited = new Set(names);
    this.names.forEach((name, index) => edited.has(name) && this.edited.add(index));
  }

  /** In the order of the sources. */
  concreteOf(supertype: string): TypeInfo[] {
    const { hierarchy, names } = this;
    const kept = (this.bySupertype.get(supertype) ?? []).filter((index) => !this.edited.has(index));
    const edited = [...this.edited].filter((index) => hierarchy.lineage(names[index]).supertypes.has(supertype));
    return [...kept, ...edited]
      .sort((one, other) => one - other)
      .map((index) => hierarchy.types.find(names[index]))
      .filter((type): type is TypeInfo => type !== undefined && !type.isAbstract);
  }
}
