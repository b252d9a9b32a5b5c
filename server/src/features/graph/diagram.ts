import type { BeanGraph, GraphBean, GraphDependency } from './model';
import { isClutter, isOnCycle, Network, type BeanLink, type BeanNode } from './network';

/** What the text formats draw: every context with its beans, but no plumbing that is connected to nothing. */
export interface Diagram {
  readonly groups: readonly { readonly title: string; readonly nodes: readonly BeanNode[] }[];
  readonly links: readonly BeanLink[];
}

export const COLOURS = { error: '#d1242f', warning: '#bf8700', unresolvable: '#d1242f', resolved: '#bf8700' } as const;

export function diagramOf(graph: BeanGraph): Diagram {
  const network = new Network(graph);
  const isDrawn = (node: BeanNode): boolean => !isClutter(node.bean) || node.uses.length + node.usedBy.length > 0;
  const groups = graph.contexts.map((context) => ({ title: context.name, nodes: network.nodesOf(context).filter(isDrawn) }));
  return { groups: groups.filter((group) => group.nodes.length), links: network.nodes.flatMap((node) => node.uses) };
}

/** The line under a bean's name: its type, unless the name spells it, and whatever makes it more than a plain singleton. */
export function beanCaption(bean: GraphBean): string {
  const type = bean.type?.toLowerCase() !== shortName(bean.name).replace(/#\d+$/, '').toLowerCase() && bean.type;
  const scope = bean.scope !== 'singleton' && bean.scope;
  return [type, scope, bean.isAbstract && 'abstract', bean.maybe && 'maybe'].filter(Boolean).join(', ');
}

/** Where there is room to spell it all out. */
export function beanFacts(bean: GraphBean): string {
  return [bean.type, bean.scope, bean.isAbstract && 'abstract'].filter(Boolean).join(', ');
}

/** Beside a bean's name, in a list. */
export function listedBeanCaption(bean: GraphBean): string {
  return [beanCaption(bean), isOnCycle(bean) && 'on a cycle'].filter(Boolean).join(', ');
}

/** Cycles are also named in words, for readers who cannot tell the colours apart. */
export function linkCaption({ kind, cycle }: GraphDependency): string {
  return [kind !== 'inject' && kind, cycle === 'unresolvable' ? 'unresolvable cycle' : cycle && 'cycle'].filter(Boolean).join(', ');
}

/** Beside the other end of an edge, in a list. */
export function listedLinkCaption({ from, to, dependency }: BeanLink, end: 'from' | 'to'): string {
  const { member } = dependency;
  const elsewhere = from.context !== to.context && `in ${(end === 'to' ? to : from).context.name}`;
  return [member && member !== to.bean.name && `as ${member}`, linkCaption(dependency), elsewhere].filter(Boolean).join(', ');
}

/** An edge that hands over no bean at creation is drawn dashed. */
export function isIndirect({ kind }: GraphDependency): boolean {
  return kind === 'deferred' || kind === 'parent' || kind === 'depends-on';
}

/** A generated name is a class name, whose package says little and takes much room. */
export function shortName(name: string): string {
  return /^(?:[a-z_][\w$]*\.){2,}([A-Z].*)$/.exec(name)?.[1] ?? name;
}

/** In the order of a list for people. */
export function byShortName(one: BeanNode, other: BeanNode): number {
  const [first, second] = [one, other].map((node) => shortName(node.bean.name).toLowerCase());
  return first < second ? -1 : first > second ? 1 : 0;
}
