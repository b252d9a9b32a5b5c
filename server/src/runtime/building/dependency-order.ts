import { dependencyPath } from '../../container/cycles';
import type { Entry } from '../../container/entry';

/** What a bean holds. A lazy dependency counts too, unless that bean needs this one for its own making. */
function heldBy(bean: Entry): Entry[] {
  const held = bean.edges.filter(({ kind, to }) => kind !== 'parent' && (kind !== 'deferred' || !dependencyPath(to as Entry, bean)));
  return held.map(({ to }) => to as Entry).filter((other) => other.registry === bean.registry);
}

/** Each bean after those that it depends on, and otherwise in the given order. Beans start in this order, and end in its reverse. */
export function inDependencyOrder(beans: Iterable<Entry>): Entry[] {
  const wanted = new Set(beans);
  const seen = new Set<Entry>();
  const ordered: Entry[] = [];
  const path: { readonly bean: Entry; readonly next: Entry[] }[] = [];
  const enter = (bean: Entry): void => {
    if (!seen.has(bean)) path.push({ bean, next: heldBy(bean).reverse() });
    seen.add(bean);
  };
  for (const start of wanted) {
    enter(start);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.next.pop();
      if (next) enter(next);
      else if (path.pop() && wanted.has(top.bean)) ordered.push(top.bean);
    }
  }
  return ordered;
}
