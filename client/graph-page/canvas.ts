import { beanCaption, isIndirect, linkCaption, shortName } from '../../server/src/features/graph/diagram';
import { severityOf, type BeanLink, type BeanNode } from '../../server/src/features/graph/network';
import type { Scene } from '../../server/src/features/graph/scene';
import { classes, svg } from './dom';
import { layOut, type Box, type Size } from './layout';
import { Viewport } from './viewport';

const MAX_LABEL = 38;
const ARROWS = ['plain', 'resolved', 'unresolvable'];

export interface CanvasActions {
  select(node: BeanNode): void;
  centre(node: BeanNode): void;
  follow(link: BeanLink): void;
}

/** The picture. */
export class Canvas {
  private readonly content = svg('g');
  readonly element = svg('svg', { class: 'canvas', 'aria-label': 'Bean graph' }, svg('defs', {}, ...ARROWS.map(arrowhead)), this.content);
  readonly viewport = new Viewport(this.element, this.content);
  private readonly ruler = document.createElement('canvas').getContext('2d');
  private nodeElements = new Map<BeanNode, SVGElement>();
  private linkElements = new Map<BeanLink, SVGElement>();
  private outline = '';

  constructor(private readonly actions: CanvasActions) {}

  draw(scene: Scene, context: string): void {
    const { boxes, routes, ...size } = layOut(scene, (node) => this.sizeOf(node));
    this.linkElements = new Map([...routes].map(([link, route]) => [link, this.drawLink(link, route)]));
    this.nodeElements = new Map([...boxes].map(([node, box]) => [node, this.drawNode(node, box, node === scene.centre, context)]));
    this.content.replaceChildren(...this.linkElements.values(), ...this.nodeElements.values());
    this.spotlight(undefined);

    // An edit that leaves the same beans in the picture must not move it under the user's eyes.
    const outline = JSON.stringify([context, scene.centre?.bean.name, scene.nodes.map((node) => node.bean.name)]);
    if (outline !== this.outline) this.viewport.open(size, scene.centre && boxes.get(scene.centre));
    this.outline = outline;
  }

  markSelected(selected: BeanNode | undefined): void {
    for (const [node, element] of this.nodeElements) element.classList.toggle('selected', node === selected);
  }

  /** Fades all but one bean, its edges and their other ends. */
  private spotlight(lit: BeanNode | undefined): void {
    const near = new Set([lit]);
    for (const [{ from, to }, element] of this.linkElements) {
      const isLit = from === lit || to === lit;
      if (isLit) near.add(from).add(to);
      element.classList.toggle('faded', lit !== undefined && !isLit);
    }
    for (const [node, element] of this.nodeElements) element.classList.toggle('faded', lit !== undefined && !near.has(node));
  }

  private sizeOf(node: BeanNode): Size {
    const [name, caption] = labelsOf(node);
    return { width: Math.ceil(Math.max(this.widthOf(name, '600 13px'), this.widthOf(caption, '11px'))) + 24, height: caption ? 42 : 30 };
  }

  private widthOf(text: string, font: string): number {
    if (!this.ruler) return text.length * 8;
    this.ruler.font = `${font} ${getComputedStyle(document.body).fontFamily}`;
    return this.ruler.measureText(text).width;
  }

  private drawNode(node: BeanNode, { x, y, width, height }: Box, isCentre: boolean, context: string): SVGElement {
    const { bean } = node;
    const [name, caption] = labelsOf(node);
    const isForeign = node.context.name !== context;
    const tooltip = [
      bean.name,
      beanCaption(bean),
      isForeign && `in ${node.context.name}`,
      ...(bean.problems ?? []).map(({ message }) => message),
    ];
    const element = svg(
      'g',
      {
        class: classes('node', isCentre && 'centre', isForeign && 'foreign', (bean.isAbstract || bean.maybe) && 'ghost', severityOf(bean)),
        transform: `translate(${x},${y})`,
        tabindex: 0,
        role: 'button',
        'aria-label': bean.name,
      },
      svg('title', {}, tooltip.filter(Boolean).join('\n')),
      svg('rect', { x: -width / 2, y: -height / 2, width, height, rx: 6 }),
      svg('text', { class: 'name', y: caption ? -3 : 4 }, name),
      caption && svg('text', { class: 'caption', y: 13 }, caption),
    );
    element.addEventListener('click', () => this.actions.select(node));
    element.addEventListener('dblclick', () => this.actions.centre(node));
    element.addEventListener('keydown', ({ key }) => {
      if (key === ' ') this.actions.select(node);
      if (key === 'Enter') this.actions.centre(node);
    });
    element.addEventListener('pointerenter', () => this.spotlight(node));
    element.addEventListener('pointerleave', () => this.spotlight(undefined));
    return element;
  }

  private drawLink(link: BeanLink, path: string): SVGElement {
    const { from, to, dependency } = link;
    const how = [dependency.member, linkCaption(dependency)].filter(Boolean).join(', ');
    const element = svg(
      'g',
      { class: classes('edge', dependency.cycle, isIndirect(dependency) && 'indirect') },
      svg('title', {}, `${from.bean.name} → ${to.bean.name}${how && ` (${how})`}`),
      svg('path', { class: 'grip', d: path }),
      svg('path', { class: 'line', d: path, 'marker-end': `url(#${dependency.cycle ?? 'plain'})` }),
    );
    element.addEventListener('click', () => this.actions.follow(link));
    return element;
  }
}

function labelsOf({ bean }: BeanNode): string[] {
  return [shortName(bean.name), beanCaption(bean)].map((text) =>
    text.length > MAX_LABEL ? `${text.slice(0, 20)}…${text.slice(-17)}` : text,
  );
}

function arrowhead(id: string): SVGElement {
  const shape = { viewBox: '0 0 10 10', refX: 9, refY: 5, markerWidth: 9, markerHeight: 9, markerUnits: 'userSpaceOnUse', orient: 'auto' };
  return svg('marker', { id, class: id, ...shape }, svg('path', { d: 'M0,1L10,5L0,9Z' }));
}
