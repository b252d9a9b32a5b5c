import { append, flattened, getOrAdd, NONE } from '../base/collections';
import { placeKey } from '../base/place';
import type { WiringProblem } from '../container/problem';
import type { AbsentBean, Bean, Edge, Injection, Link, Mention, Wiring } from '../container/wiring';
import type { Analysis, ContextResult, Project } from '../project/analysis';

/** A context as it is configured, or as it would be under a profile that is off. */
export interface View {
  readonly context: ContextResult;
  readonly isTest: boolean;
  /** For a variant: the profiles that it turns on. */
  readonly profiles?: readonly string[];
}

export interface Seen<T> extends View {
  readonly item: T;
}

export interface Facts {
  beans: Bean;
  absent: AbsentBean;
  mentions: Mention;
  links: Link;
  injections: Injection;
}

export type FactKind = keyof Facts;

const FILE_OF: { readonly [K in FactKind]: (item: Facts[K]) => string } = {
  beans: (bean) => bean.definition.place.file,
  absent: (bean) => bean.definition.place.file,
  mentions: (mention) => mention.name.place.file,
  links: (link) => link.from.file,
  injections: (injection) => injection.file,
};

function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** A hover asks about one file and one bean, and the next edit outdates the context. A search for those is cheaper than an index. */
const MOST_SEARCHES = 6;

/** Answers the first few keys by searching, and groups all items once more are asked for. */
class Groups<T> {
  private groups = new Map<string, readonly T[]>();
  private isWhole = false;

  constructor(
    private readonly search: (key: string) => readonly T[],
    private readonly groupAll: () => Map<string, readonly T[]>,
  ) {}

  get(key: string): readonly T[] {
    if (!this.isWhole && !this.groups.has(key)) {
      this.isWhole = this.groups.size === MOST_SEARCHES;
      if (this.isWhole) this.groups = this.groupAll();
      else this.groups.set(key, this.search(key));
    }
    return this.groups.get(key) ?? NONE;
  }
}

function byFile<K extends FactKind>(wiring: Wiring, kind: K): Groups<unknown> {
  const all = (): readonly Facts[K][] => wiring[kind] as readonly Facts[K][];
  const fileOf = FILE_OF[kind];
  const search = (file: string): readonly unknown[] =>
    kind === 'mentions' ? wiring.mentionsInFile(file) : all().filter((item) => fileOf(item) === file);
  return new Groups(search, () => groupBy(all(), fileOf));
}

function edgesByTarget({ beans }: Wiring): Groups<Edge> {
  const search = (name: string): Edge[] => {
    const found: Edge[] = [];
    for (const { edges } of beans) for (let at = 0; at < edges.length; at++) if (edges[at].to.name === name) found.push(edges[at]);
    return found;
  };
  return new Groups(search, () => groupBy(flattened(beans.map(({ edges }) => edges)), ({ to }) => to.name));
}

/** Built on first use, and kept as long as the context is: an edit elsewhere costs nothing here. */
class ContextIndex {
  private readonly byFile = new Map<FactKind, Groups<unknown>>();
  private incoming?: Groups<Edge>;
  private naming?: Map<string, Mention[]>;

  constructor(private readonly context: ContextResult) {}

  inFile<K extends FactKind>(kind: K, file: string): readonly Facts[K][] {
    return getOrAdd(this.byFile, kind, () => byFile(this.context.wiring, kind)).get(file) as readonly Facts[K][];
  }

  edgesToName(name: string): readonly Edge[] {
    return (this.incoming ??= edgesByTarget(this.context.wiring)).get(name);
  }

  mentionsOfName(name: string): readonly Mention[] {
    return (this.naming ??= groupBy(this.context.wiring.mentions, ({ bean }) => bean?.name ?? '')).get(name) ?? [];
  }
}

const indexes = new WeakMap<ContextResult, ContextIndex>();

function indexOf(context: ContextResult): ContextIndex {
  return getOrAdd(indexes, context, () => new ContextIndex(context));
}

/** Equal for the beans that one definition gives in several contexts. */
export function beanKey(bean: Bean): string {
  return `${bean.name}@${placeKey(bean.definition.place)}`;
}

export function isSameBean(one: Bean, other: Bean): boolean {
  const [a, b] = [one.definition.place, other.definition.place];
  return one.name === other.name && a.start === b.start && a.file === b.file;
}

export function distinct<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
  const first = new Map<string, T>();
  for (const item of items) getOrAdd(first, keyOf(item), () => item);
  return [...first.values()];
}

/** 0 for an application as it is configured; more under another profile, and most in a test. */
export function remoteness({ isTest, profiles }: View): number {
  return (isTest ? 2 : 0) + (profiles ? 1 : 0);
}

/** What holds in the applications as configured; only where that says nothing, what holds in the next nearest views. */
export function preferConfigured<T extends View>(seen: readonly T[]): readonly T[] {
  const least = seen.reduce((nearest, view) => Math.min(nearest, remoteness(view)), Infinity);
  return seen.filter((view) => remoteness(view) === least);
}

/** One finished analysis, as features read it. It stays usable while the next is computed. */
export class Snapshot {
  private allViews?: readonly View[];
  private problemsByFile?: Map<string, WiringProblem[]>;

  constructor(
    readonly project: Project,
    readonly analysis: Analysis = project.analysis(),
  ) {}

  /** The least remote come first. */
  get views(): readonly View[] {
    return (this.allViews ??= this.analysis.contexts
      .flatMap((context): View[] => {
        const isTest = !!context.spec.place.file && this.project.isTestFile(context.spec.place.file);
        const added = (variant: ContextResult): string[] => variant.activeProfiles.filter((each) => !context.activeProfiles.includes(each));
        return [{ context, isTest }, ...context.variants.map((variant) => ({ context: variant, isTest, profiles: added(variant) }))];
      })
      .sort((a, b) => remoteness(a) - remoteness(b)));
  }

  inFile<K extends FactKind>(kind: K, file: string, isWanted: (item: Facts[K]) => boolean = () => true): Seen<Facts[K]>[] {
    return this.views.flatMap((view) =>
      indexOf(view.context)
        .inFile(kind, file)
        .filter(isWanted)
        .map((item) => ({ ...view, item })),
    );
  }

  problemsIn(file: string): readonly WiringProblem[] {
    return (this.problemsByFile ??= groupBy(this.analysis.problems, ({ place }) => place.file)).get(file) ?? [];
  }

  /** The edges to a bean's definition from every context, each once. */
  usesOf(bean: Bean): Seen<Edge>[] {
    const uses = this.views.flatMap((view) => {
      return indexOf(view.context)
        .edgesToName(bean.name)
        .filter((edge) => isSameBean(edge.to, bean))
        .map((item) => ({ ...view, item }));
    });
    return this.views.length === 1 ? uses : distinct(uses, ({ item }) => `${item.from.name}@${placeKey(item.place)}`);
  }

  /** The texts that name a bean's definition, by any of its names, once for each context that reads them. */
  mentionsOf(bean: Bean): Seen<Mention>[] {
    return this.views.flatMap((view) =>
      indexOf(view.context)
        .mentionsOfName(bean.name)
        .filter((mention) => mention.bean && isSameBean(mention.bean, bean))
        .map((item) => ({ ...view, item })),
    );
  }

  /** The contexts that define a bean themselves. */
  homesOf(bean: Bean): Seen<Bean>[] {
    return this.views.flatMap((view) => {
      const item = view.context.wiring.bean(bean.name);
      const isOwn = item && isSameBean(item, bean) && indexOf(view.context).inFile('beans', item.definition.place.file).includes(item);
      return isOwn ? [{ ...view, item }] : [];
    });
  }

  /** The contexts that a file takes part in. */
  viewsOf(file: string): View[] {
    return this.views.filter(({ context }) => {
      const index = indexOf(context);
      return (
        context.beanFiles.includes(file) ||
        context.spec.place.file === file ||
        (['beans', 'injections', 'mentions'] as const).some((kind) => index.inFile(kind, file).length > 0)
      );
    });
  }
}
