import type { BeanAddress, BeanGraph, GraphBean, GraphContext, GraphDependency } from './model';

export interface BeanNode {
  /** Unique among all contexts, and safe as an identifier in every format. */
  readonly id: string;
  readonly bean: GraphBean;
  readonly context: GraphContext;
  readonly uses: BeanLink[];
  readonly usedBy: BeanLink[];
}

export interface BeanLink {
  readonly from: BeanNode;
  readonly to: BeanNode;
  readonly dependency: GraphDependency;
}

/** A graph with its names resolved, which can be walked both ways and across contexts. */
export class Network {
  readonly nodes: BeanNode[] = [];
  private readonly byContext = new Map<string, Map<string, BeanNode>>();

  constructor(readonly graph: BeanGraph) {
    for (const context of graph.contexts) {
      const byName = new Map<string, BeanNode>();
      this.byContext.set(context.name, byName);
      for (const bean of context.beans) {
        const node = { id: `b${this.nodes.length}`, bean, context, uses: [], usedBy: [] };
        this.nodes.push(node);
        byName.set(bean.name, node);
      }
    }
    for (const from of this.nodes) {
      for (const dependency of from.bean.dependencies) {
        const to = this.byContext.get(dependency.context ?? from.context.name)?.get(dependency.bean);
        if (!to) continue;
        const link = { from, to, dependency };
        from.uses.push(link);
        to.usedBy.push(link);
      }
    }
  }

  nodesOf(context: GraphContext): BeanNode[] {
    return [...(this.byContext.get(context.name)?.values() ?? [])];
  }

  /** By name or alias. */
  find({ bean, context }: BeanAddress): BeanNode | undefined {
    const nodes = context === undefined ? this.nodes : [...(this.byContext.get(context)?.values() ?? [])];
    return nodes.find((node) => node.bean.name === bean) ?? nodes.find((node) => node.bean.aliases.includes(bean));
  }
}

export function linksAmong(nodes: ReadonlySet<BeanNode>): BeanLink[] {
  return [...nodes].flatMap((node) => node.uses.filter((link) => nodes.has(link.to)));
}

export function severityOf(bean: GraphBean): 'error' | 'warning' | undefined {
  if (!bean.problems?.length) return undefined;
  return bean.problems.some((problem) => problem.severity === 'error') ? 'error' : 'warning';
}

export function isOnCycle(bean: GraphBean): boolean {
  return bean.dependencies.some((dependency) => dependency.cycle);
}

/** Plumbing is clutter, unless something is wrong with it. */
export function isClutter(bean: GraphBean): boolean {
  return bean.isInfrastructure === true && !severityOf(bean);
}
