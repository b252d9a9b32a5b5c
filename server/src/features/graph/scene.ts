import { counted } from '../../base/wording';
import { DEFAULT_DEPTH, neighbourhood, withDependencies } from './focus';
import type { GraphContext } from './model';
import { isClutter, isOnCycle, linksAmong, severityOf, type BeanLink, type BeanNode, type Network } from './network';

/** Past these sizes a picture is slow to lay out and cannot be read. */
export const MAX_BEANS = 60;
export const MAX_LINKS = 120;
/** Many edges between the neighbours of a bean would bury the edges that lead to it. */
const MAX_CROSS_LINKS = 10;

/** About as many beans as a panel shows without scrolling. */
const GLANCE = 16;

/** What the page draws at one time: never more than fits, whatever the size of the project. */
export interface Scene {
  readonly centre?: BeanNode;
  readonly nodes: readonly BeanNode[];
  readonly links: readonly BeanLink[];
  /** Says what was left out. */
  readonly note?: string;
}

/** The depth to use until the user chooses one. */
export function comfortableDepth(centre: BeanNode): number {
  return neighbourhood(centre, DEFAULT_DEPTH, GLANCE).omitted ? 1 : DEFAULT_DEPTH;
}

export function sceneAround(centre: BeanNode, depth: number): Scene {
  const { nodes, paths, omitted } = neighbourhood(centre, depth, MAX_BEANS);
  const all = linksAmong(nodes);
  const isEssential = (link: BeanLink): boolean => {
    return paths.has(link) || link.from === centre || link.to === centre || link.dependency.cycle === 'unresolvable';
  };
  const essential = all.filter(isEssential);
  const across = all.filter((link) => !isEssential(link));
  const extra = across.length > MAX_CROSS_LINKS ? across.filter((link) => link.dependency.cycle) : across;
  const links = [...essential, ...extra].slice(0, Math.max(MAX_LINKS, essential.length));
  const missing = [more(omitted, 'bean'), more(all.length - links.length, 'edge')].filter(Boolean).join(' and ');
  return { centre, nodes: [...nodes], links, note: missing ? `Not drawn: ${missing}. Select a bean to list all of its own.` : undefined };
}

/** All of a context; `undefined` where that is too much for one picture. */
export function overview(network: Network, context: GraphContext): Scene | undefined {
  const own = network.nodesOf(context).filter((node) => !isClutter(node.bean));
  const reached = withDependencies(own);
  const links = linksAmong(reached);
  const linked = new Set(links.flatMap((link) => [link.from, link.to]));
  // Unconnected beans would pile up in one tall column and shrink the rest.
  const hasRoomForAll = reached.size - linked.size <= 8 || !links.length;
  const nodes = [...reached].filter((node) => hasRoomForAll || linked.has(node) || severityOf(node.bean));
  if (nodes.length > MAX_BEANS || links.length > MAX_LINKS) return undefined;
  const unconnected = more(reached.size - nodes.length, 'unconnected bean');
  return { nodes, links, note: unconnected ? `The list has ${unconnected}.` : undefined };
}

/** Where to start in a context that is too large to draw: at a fault, else a cycle, else the bean that gets the most. */
export function mostTelling(nodes: readonly BeanNode[]): BeanNode | undefined {
  return (
    nodes.find((node) => severityOf(node.bean) === 'error') ??
    nodes.find((node) => isOnCycle(node.bean)) ??
    nodes.reduce<BeanNode | undefined>((best, node) => (best && best.uses.length >= node.uses.length ? best : node), undefined)
  );
}

/** The beans whose name, alias or type holds every word, best matches first. */
export function search(nodes: readonly BeanNode[], query: string): BeanNode[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const matches = nodes.flatMap((node) => {
    const { name, aliases, type } = node.bean;
    const text = [name, ...aliases, type ?? ''].join(' ').toLowerCase();
    if (!words.every((word) => text.includes(word))) return [];
    const first = words[0] ?? '';
    const lowerName = name.toLowerCase();
    return [{ node, rank: lowerName === first ? 0 : lowerName.startsWith(first) ? 1 : lowerName.includes(first) ? 2 : 3 }];
  });
  return matches.sort((one, other) => one.rank - other.rank).map(({ node }) => node);
}

function more(count: number, noun: string): string {
  return count ? counted(count, `more ${noun}`) : '';
}
