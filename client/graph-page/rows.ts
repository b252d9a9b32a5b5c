import { shortName } from '../../server/src/features/graph/diagram';
import { severityOf, type BeanNode } from '../../server/src/features/graph/network';
import { button, classes, html } from './dom';

const BATCH = 200;

export function beanRow(node: BeanNode, remark: string, choose: (node: BeanNode) => void): HTMLElement {
  const { bean } = node;
  return button(
    { class: classes('row', severityOf(bean)), title: bean.name },
    () => choose(node),
    html('span', { class: 'name' }, shortName(bean.name)),
    html('span', { class: 'remark' }, remark),
  );
}

/** Makes the rows of a long list a batch at a time, so that thousands of beans cost nothing until they are asked for. */
export function rows<T>(items: readonly T[], draw: (item: T) => HTMLElement, from = 0): HTMLElement[] {
  const drawn = items.slice(from, from + BATCH).map(draw);
  const left = items.length - from - BATCH;
  if (left <= 0) return drawn;
  const more = button(
    { class: 'link more' },
    () => more.replaceWith(...rows(items, draw, from + BATCH)),
    `${left.toLocaleString('en')} more…`,
  );
  return [...drawn, more];
}
