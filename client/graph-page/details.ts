import { beanFacts, listedLinkCaption } from '../../server/src/features/graph/diagram';
import type { BeanLink, BeanNode } from '../../server/src/features/graph/network';
import { html } from './dom';
import type { Host } from './host';
import { beanRow, rows } from './rows';

/** All that is known of one bean, with every edge that it has, drawn or not. */
export function details(node: BeanNode, host: Host, choose: (node: BeanNode) => void): HTMLElement {
  const { bean } = node;
  const section = (title: string, links: readonly BeanLink[], end: 'from' | 'to'): HTMLElement | false => {
    const row = (link: BeanLink): HTMLElement => beanRow(link[end], listedLinkCaption(link, end), choose);
    return links.length > 0 && html('section', {}, html('h3', {}, `${title} (${links.length.toLocaleString('en')})`), ...rows(links, row));
  };
  return html(
    'div',
    {},
    html('h2', {}, bean.name),
    html('p', { class: 'remark' }, beanFacts(bean)),
    bean.source && html('p', {}, host.sourceLink(bean.source)),
    bean.aliases.length > 0 && html('p', {}, `Also named ${bean.aliases.join(', ')}`),
    bean.maybe && html('p', {}, `May not exist: ${bean.maybe}`),
    ...(bean.problems ?? []).map(({ severity, message, source }) =>
      html('p', { class: `problem ${severity}` }, message, ' ', source && host.sourceLink(source)),
    ),
    section('Depends on', node.uses, 'to'),
    section('Used by', node.usedBy, 'from'),
  );
}
