import type { BeanAddress, BeanGraph } from './model';
import { Network, type BeanLink, type BeanNode } from './network';

export const DEFAULT_DEPTH = 2;

export interface Neighbourhood {
  readonly nodes: Set<BeanNode>;
  /** The link by which each bean was first reached. */
  readonly paths: Set<BeanLink>;
  /** How many beans within reach were left out for lack of room. */
  readonly omitted: number;
}

/** Beans waiting to be looked at from one side. */
interface Frontier {
  readonly seen: Set<BeanNode>;
  nodes: BeanNode[];
  steps(node: BeanNode): { link: BeanLink; node: BeanNode }[];
}

/**
 * What a bean needs and what needs it, `depth` steps each way, and the cycles through it however long they are.
 * Where that is more than `limit` beans, the nearest stay.
 */
export function neighbourhood(centre: BeanNode, depth: number, limit = Infinity): Neighbourhood {
  const nodes = new Set([centre]);
  const paths = new Set<BeanLink>();
  const omitted = new Set<BeanNode>();
  const frontier = (steps: Frontier['steps']): Frontier => ({ seen: new Set([centre]), nodes: [centre], steps });
  const cycles = frontier((node) => node.uses.filter((link) => link.dependency.cycle).map((link) => ({ link, node: link.to })));
  const needs = frontier((node) => node.uses.map((link) => ({ link, node: link.to })));
  const users = frontier((node) => node.usedBy.map((link) => ({ link, node: link.from })));

  const advance = (side: Frontier, room: number): void => {
    const steps = side.nodes.filter((node) => nodes.has(node)).flatMap(side.steps);
    side.nodes = [];
    for (const { link, node } of steps) {
      if (side.seen.has(node)) continue;
      side.seen.add(node);
      side.nodes.push(node);
      if (nodes.has(node)) continue;
      if (nodes.size < room) {
        nodes.add(node);
        paths.add(link);
      } else {
        omitted.add(node);
      }
    }
  };

  while (cycles.nodes.length) advance(cycles, limit / 2);
  for (let step = 0; step < depth && needs.nodes.length + users.nodes.length > 0; step++) {
    // Half of the free room is kept for users, so that a bean which gets hundreds still shows who gets it.
    const reserved = Math.min(users.nodes.flatMap(users.steps).length, (limit - nodes.size) / 2);
    advance(needs, limit - reserved);
    advance(users, limit);
  }
  return { nodes, paths, omitted: [...omitted].filter((node) => !nodes.has(node)).length };
}

/** The part of a graph around one bean; `undefined` if no bean has that name. */
export function focusOn(graph: BeanGraph, address: BeanAddress, depth = DEFAULT_DEPTH): BeanGraph | undefined {
  const network = new Network(graph);
  const centre = network.find(address);
  return centre && subgraph(network, neighbourhood(centre, depth).nodes);
}

/** One context, with the beans that it takes from its ancestors; `undefined` if no context has that name. */
export function onlyContext(graph: BeanGraph, name: string): BeanGraph | undefined {
  const network = new Network(graph);
  const context = graph.contexts.find((candidate) => candidate.name === name);
  return context && subgraph(network, withDependencies(network.nodesOf(context)));
}

export function withDependencies(nodes: readonly BeanNode[]): Set<BeanNode> {
  return new Set([...nodes, ...nodes.flatMap((node) => node.uses.map((link) => link.to))]);
}

function subgraph(network: Network, kept: ReadonlySet<BeanNode>): BeanGraph {
  const contexts = network.graph.contexts.map((context) => ({
    ...context,
    beans: network
      .nodesOf(context)
      .filter((node) => kept.has(node))
      .map(({ bean, uses }) => ({
        ...bean,
        dependencies: uses.filter((link) => kept.has(link.to)).map((link) => link.dependency),
      })),
  }));
  return { ...network.graph, contexts: contexts.filter((context) => context.beans.length) };
}
