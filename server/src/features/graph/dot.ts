import { beanCaption, COLOURS, diagramOf, isIndirect, linkCaption } from './diagram';
import type { BeanGraph } from './model';
import { severityOf, type BeanLink, type BeanNode } from './network';

export function toDot(graph: BeanGraph): string {
  const { groups, links } = diagramOf(graph);
  const lines = [
    'digraph beans {',
    '  graph [rankdir=LR, fontname="Helvetica"];',
    '  node [shape=box, style=rounded, fontname="Helvetica", fontsize=11];',
    '  edge [fontname="Helvetica", fontsize=9];',
    ...groups.flatMap(({ title, nodes }, index) => [
      `  subgraph cluster_${index} {`,
      `    label="${escape(title)}";`,
      ...nodes.map(nodeLine),
      '  }',
    ]),
    ...links.map(linkLine),
    '}',
  ];
  return `${lines.join('\n')}\n`;
}

function nodeLine({ id, bean }: BeanNode): string {
  const label = [bean.name, beanCaption(bean)].filter(Boolean).map(escape).join('\\n');
  const severity = severityOf(bean);
  return `    ${id}${attributes([`label="${label}"`, severity && emphasis(COLOURS[severity])])};`;
}

function linkLine({ from, to, dependency }: BeanLink): string {
  const caption = linkCaption(dependency);
  const { cycle } = dependency;
  const list = [caption && `label="${caption}"`, isIndirect(dependency) && 'style=dashed', cycle && emphasis(COLOURS[cycle])];
  return `  ${from.id} -> ${to.id}${attributes(list)};`;
}

function emphasis(colour: string): string {
  return `color="${colour}", penwidth=2`;
}

function attributes(list: readonly (string | false | undefined)[]): string {
  const given = list.filter(Boolean);
  return given.length ? ` [${given.join(', ')}]` : '';
}

/** Graphviz expands backslash sequences and character entities, even inside quotes. */
function escape(text: string): string {
  return text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/["\\]/g, '\\$&')
    .replaceAll('&', '&amp;');
}
