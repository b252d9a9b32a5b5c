interface Visit<T> {
  readonly node: T;
  readonly order: number;
  readonly successors: Iterator<T>;
  lowest: number;
}

/** Tarjan's strongly connected components, without recursion. Two nodes lie on a common cycle if they get the same number. */
export function strongComponents<T>(nodes: Iterable<T>, successorsOf: (node: T) => Iterable<T>): Map<T, number> {
  const components = new Map<T, number>();
  const orders = new Map<T, number>();
  const unassigned: T[] = [];
  const path: Visit<T>[] = [];

  const enter = (node: T): void => {
    const order = orders.size;
    orders.set(node, order);
    unassigned.push(node);
    path.push({ node, order, lowest: order, successors: successorsOf(node)[Symbol.iterator]() });
  };
  const leave = (visit: Visit<T>): void => {
    path.pop();
    const caller = path.at(-1);
    if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
    if (visit.lowest !== visit.order) return;
    for (const member of unassigned.splice(unassigned.lastIndexOf(visit.node))) components.set(member, visit.order);
  };

  for (const start of nodes) {
    if (!orders.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.successors.next();
      if (next.done) {
        leave(visit);
        continue;
      }
      const order = orders.get(next.value);
      if (order === undefined) enter(next.value);
      else if (!components.has(next.value)) visit.lowest = Math.min(visit.lowest, order);
    }
  }
  return components;
}
