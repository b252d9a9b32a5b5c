import type { BeanGraph, GraphBean, GraphDependency } from '../../src/features/graph/model';

/** A dependency may be given by the bean's name alone. */
export function bean(name: string, dependencies: (string | GraphDependency)[] = [], rest: Partial<GraphBean> = {}): GraphBean {
  const full = dependencies.map((one): GraphDependency => (typeof one === 'string' ? { bean: one, kind: 'inject' } : one));
  return { name, aliases: [], scope: 'singleton', dependencies: full, ...rest };
}

export function graphOf(beans: GraphBean[]): BeanGraph {
  return { title: 'shop', contexts: [{ name: 'main', beans }] };
}

export function range(size: number) {
  return Array.from({ length: size }, (_, index) => index);
}

/** Each bean gets `hub` and a few of the beans before it. */
export function largeGraph(size: number) {
  const earlier = (index: number) => [...new Set([1, 7, 31].map((step) => Math.floor(index * 0.9 - step)))].filter((other) => other >= 0);
  const services = range(size - 1).map((index) => bean(`service${index}`, ['hub', ...earlier(index).map((other) => `service${other}`)]));
  return graphOf([bean('hub'), ...services]);
}
