import type { EdgeKind } from '../../container/wiring';

/** The wiring as plain data, for pictures. It travels as JSON: to the editor, and inside the HTML page. */
export interface BeanGraph {
  /** The project's folder, by its own name. */
  readonly title: string;
  /** Parents come before their children. */
  readonly contexts: readonly GraphContext[];
}

export interface GraphContext {
  readonly name: string;
  readonly parent?: string;
  readonly beans: readonly GraphBean[];
}

/** `file` is relative to the project's folder, with `/`. Lines and columns count from 1. */
export interface GraphSource {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface GraphBean {
  readonly name: string;
  readonly aliases: readonly string[];
  /** With simple names. Absent where unknown. */
  readonly type?: string;
  readonly scope: string;
  readonly source?: GraphSource;
  readonly isAbstract?: boolean;
  readonly isInfrastructure?: boolean;
  /** Why it may not exist. */
  readonly maybe?: string;
  readonly problems?: readonly GraphProblem[];
  /** One for each bean and kind. */
  readonly dependencies: readonly GraphDependency[];
}

export interface GraphProblem {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly source?: GraphSource;
}

/** resolved: the container gets round it with an early reference. unresolvable: it cannot. */
export type CycleKind = 'resolved' | 'unresolvable';

export interface GraphDependency {
  readonly bean: string;
  /** The ancestor that holds the bean. Absent where it is the same context. */
  readonly context?: string;
  readonly kind: EdgeKind;
  readonly member?: string;
  readonly source?: GraphSource;
  /** Present where the edge lies on a cycle. */
  readonly cycle?: CycleKind;
}

/** Names a bean among all contexts. Without `context`, it is the first one that has the bean. */
export interface BeanAddress {
  readonly context?: string;
  readonly bean: string;
}

/** What the graph page shows. The editor sends it again whenever the wiring or the chosen bean changes. */
export interface PageData {
  readonly graph: BeanGraph;
  readonly focus?: BeanAddress;
  /** The context to open, where no bean is chosen. */
  readonly context?: string;
  readonly depth?: number;
  /** The project's folder. With it, a page in a browser can link to sources. */
  readonly root?: string;
}
