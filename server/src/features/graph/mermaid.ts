import { beanCaption, COLOURS, diagramOf, isIndirect, linkCaption } from './diagram';
import type { BeanGraph } from './model';
import { severityOf, type BeanLink, type BeanNode } from './network';

export function toMermaid(graph: BeanGraph): string {
  const { groups, links } = diagramOf(graph);
  const lines = [
    'flowchart LR',
    ...groups.flatMap(({ title, nodes }, index) => [
      `  subgraph c${index}["${escape(title)}"]`,
      '    direction LR',
      ...nodes.map(nodeLine),
      '  end',
    ]),
    ...links.map(linkLine),
  ];
  for (const cycle of ['resolved', 'unresolvable'] as const) {
    const indexes = links.flatMap((link, index) => (link.dependency.cycle === cycle ? [index] : []));
    if (indexes.length) lines.push(`  linkStyle ${indexes.join(',')} stroke:${COLOURS[cycle]},stroke-width:2px`);
  }
  for (const severity of ['warning', 'error'] as const) {
    const ids = groups.flatMap(({ nodes }) => nodes.filter((node) => severityOf(node.bean) === severity).map((node) => node.id));
    if (ids.length)
      lines.push(`  classDef ${severity} stroke:${COLOURS[severity]},stroke-width:2px`, `  class ${ids.join(',')} ${severity}`);
  }
  return `${lines.join('\n')}\n`;
}

function nodeLine({ id, bean }: BeanNode): string {
  return `    ${id}["${[bean.name, beanCaption(bean)].filter(Boolean).map(escape).join('<br>')}"]`;
}

function linkLine({ from, to, dependency }: BeanLink): string {
  const caption = linkCaption(dependency);
  return `  ${from.id} ${isIndirect(dependency) ? '-.->' : '-->'}${caption && `|"${caption}"|`} ${to.id}`;
}

/** Labels are read as HTML and as Markdown, so all but letters, digits and a little punctuation become entity codes. */
function escape(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').replace(/[^\p{L}\p{N} .,/-]/gu, (sign) => `#${sign.codePointAt(0)};`);
}
