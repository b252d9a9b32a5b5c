import { append } from '../../base/collections';
import type { Dependency, Module } from './module';

export type Half = 'main' | 'test';

/** What lies on the classpath of one half of a module, besides that half itself. */
export interface Reach {
  readonly halves: readonly (readonly [Module, Half])[];
  /** `group:artifact` of what is no module of the project. */
  readonly libraries: ReadonlySet<string>;
  /** The wars whose web roots lie under its own. */
  readonly overlays: readonly Module[];
  /** It is laid over a war that is not in the project. */
  readonly hasForeignOverlay: boolean;
}

function isExcluded(id: string, exclusions: readonly string[]): boolean {
  const [group, artifact] = id.split(':');
  return exclusions.some((exclusion) => [id, `${group}:*`, `*:${artifact}`, '*:*'].includes(exclusion));
}

function sharedLength(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one[length] === other[length]) length++;
  return length;
}

export class ModuleGraph {
  private readonly byId = new Map<string, Module[]>();
  private readonly byDirectory: ReadonlyMap<string, Module>;

  constructor(modules: readonly Module[]) {
    this.byDirectory = new Map(modules.map((module) => [module.directory, module]));
    for (const module of modules) if (module.id) append(this.byId, module.id, module);
  }

  /** Follows dependencies breadth first, so that the nearest comes first, as in Maven. */
  reach(start: Module, half: Half): Reach {
    const halves: (readonly [Module, Half])[] = half === 'test' ? [[start, 'main']] : [];
    const libraries = new Set<string>();
    const overlays = new Set<Module>();
    let hasForeignOverlay = false;
    const seen = { main: new Set([start]), test: new Set([start]) };
    const pending = start.dependencies
      .filter(({ scope }) => half === 'test' || scope !== 'test')
      .map((dependency) => ({ from: start, dependency, exclusions: dependency.exclusions ?? [] }));
    for (const { from, dependency, exclusions } of pending) {
      const module = this.resolve(from, dependency);
      if (!module) {
        if (dependency.id) libraries.add(dependency.id);
        hasForeignOverlay ||= dependency.isOverlay ?? false;
        continue;
      }
      if (dependency.isOverlay && module !== start) overlays.add(module);
      const wanted: Half[] = dependency.wantsTests ? ['test', 'main'] : ['main'];
      for (const each of wanted.filter((candidate) => !seen[candidate].has(module))) {
        seen[each].add(module);
        halves.push([module, each]);
        for (const next of each === 'main' ? module.dependencies : []) {
          if (next.scope !== 'compile' || isExcluded(next.id, exclusions)) continue;
          pending.push({ from: module, dependency: next, exclusions: [...exclusions, ...(next.exclusions ?? [])] });
        }
      }
    }
    return { halves, libraries, overlays: [...overlays], hasForeignOverlay };
  }

  /** Where copies of a project share a repository, the nearest module with the id is meant. */
  private resolve(from: Module, { id, directory }: Dependency): Module | undefined {
    if (directory !== undefined) return this.byDirectory.get(directory);
    const nearness = (module: Module): number => sharedLength(module.directory, from.directory);
    return this.byId.get(id)?.reduce((best, module) => (nearness(module) > nearness(best) ? module : best));
  }
}
