import { byShortName, listedBeanCaption } from '../../server/src/features/graph/diagram';
import type { BeanAddress, GraphContext, PageData } from '../../server/src/features/graph/model';
import { isClutter, Network, type BeanNode } from '../../server/src/features/graph/network';
import { comfortableDepth, mostTelling, overview, sceneAround, search, type Scene } from '../../server/src/features/graph/scene';
import { Canvas } from './canvas';
import { details } from './details';
import { button, html } from './dom';
import type { Host } from './host';
import { beanRow, rows } from './rows';

/** By name, so that it outlives an update of the graph. Without a bean, the whole context is meant. */
type View = Partial<BeanAddress>;

const LEGEND = { indirect: 'depends-on, parent or deferred', resolved: 'cycle that starts', unresolvable: 'unresolvable cycle' };

/** Holds what the user has chosen, and keeps the controls, the list and the picture in step with it. */
export class Page {
  private network: Network;
  private view: View = {};
  private selected: BeanAddress | undefined;
  private chosenDepth: number | undefined;
  private readonly history: View[] = [];

  private readonly canvas = new Canvas({
    select: (node) => this.select(node),
    centre: (node) => this.go(addressOf(node)),
    follow: (link) => this.host.reveal(link.dependency.source),
  });
  private readonly query = html('input', { type: 'search', placeholder: 'Search beans', 'aria-label': 'Search beans' });
  private readonly contexts = html('select', { class: 'contexts', 'aria-label': 'Context', title: 'Context' });
  private readonly depth = html('input', { type: 'number', min: 1, max: 99 });
  private readonly depthLabel = html('label', { title: 'How many steps to follow from the chosen bean' }, 'Depth ', this.depth);
  private readonly back = button({ title: 'Back', 'aria-label': 'Back' }, () => this.goBack(), '←');
  private readonly whole = button({}, () => this.go({ context: this.context()?.name }), 'Whole context');
  private readonly panel = html('aside');
  private readonly note = html('span', { class: 'note', role: 'status' });

  constructor(private readonly host: Host) {
    this.network = new Network(host.data.graph);
    this.chosenDepth = host.data.depth;
    this.query.addEventListener('input', () => this.showPanel());
    this.query.addEventListener('keydown', ({ key }) => key === 'Enter' && this.panel.querySelector<HTMLElement>('.row')?.click());
    this.contexts.addEventListener('change', () => this.go({ context: this.contexts.value }));
    this.depth.addEventListener('change', () => {
      this.chosenDepth = this.depth.valueAsNumber >= 1 ? Math.floor(this.depth.valueAsNumber) : undefined;
      this.show();
    });
  }

  mount(parent: HTMLElement): void {
    const { viewport } = this.canvas;
    const zoom = html(
      'div',
      { class: 'zoom' },
      button({ title: 'Zoom in', 'aria-label': 'Zoom in' }, () => viewport.zoom(1.25), '+'),
      button({ title: 'Zoom out', 'aria-label': 'Zoom out' }, () => viewport.zoom(0.8), '−'),
      button({}, () => viewport.fit(), 'Fit'),
    );
    const legend = html('span', { class: 'legend' }, ...Object.entries(LEGEND).map(([kind, text]) => html('span', { class: kind }, text)));
    parent.append(
      html('header', {}, this.back, this.query, this.contexts, this.depthLabel, this.whole),
      html('main', {}, this.canvas.element, zoom),
      this.panel,
      html('footer', {}, legend, this.note),
    );
    this.update(this.host.data);
    this.host.onUpdate((data) => this.update(data));
  }

  private update({ graph, focus, context }: PageData): void {
    if (graph !== this.network.graph) this.network = new Network(graph);
    this.contexts.replaceChildren(...graph.contexts.map(({ name }) => html('option', { value: name }, name)));
    this.contexts.hidden = graph.contexts.length < 2;
    if (focus || context !== undefined) this.go(focus ?? { context });
    else this.show();
  }

  private go(view: View): void {
    if (this.view.context !== undefined) this.history.push(this.view);
    this.open(view);
  }

  private goBack(): void {
    this.open(this.history.pop() ?? {});
  }

  private open(view: View): void {
    this.view = view;
    this.selected = view.bean === undefined ? undefined : { context: view.context, bean: view.bean };
    this.query.value = '';
    this.show();
  }

  private select(node: BeanNode | undefined): void {
    this.selected = node && addressOf(node);
    this.query.value = '';
    this.showPanel();
    this.host.reveal(node?.bean.source);
  }

  private centre(): BeanNode | undefined {
    const { bean, context } = this.view;
    return bean === undefined ? undefined : this.network.find({ bean, context });
  }

  private context(): GraphContext | undefined {
    const { contexts } = this.network.graph;
    return this.centre()?.context ?? contexts.find(({ name }) => name === this.view.context) ?? contexts[0];
  }

  private show(): void {
    const context = this.context();
    const whole = context && overview(this.network, context);
    const scene = this.scene(context, whole);
    this.view = { ...this.view, context: context?.name };
    this.contexts.value = context?.name ?? '';
    this.back.disabled = !this.history.length;
    this.depthLabel.hidden = !scene.centre;
    this.whole.disabled = !whole || scene === whole;
    this.whole.title = whole ? '' : 'This context is too large for one picture';
    this.note.textContent = scene.note ?? 'Click a bean for its source, double-click to centre on it.';
    this.canvas.draw(scene, context?.name ?? '');
    this.showPanel();
  }

  private scene(context: GraphContext | undefined, whole: Scene | undefined): Scene {
    if (!context?.beans.length)
      return { nodes: [], links: [], note: context ? 'This context has no beans.' : 'No application context was found.' };
    const chosen = this.centre();
    if (chosen) return this.sceneAround(chosen);
    if (whole) return whole;
    const scene = this.sceneAround(mostTelling(this.network.nodesOf(context)) ?? this.network.nodes[0]);
    return { ...scene, note: 'This context is too large for one picture. Search for a bean, or choose one in the list.' };
  }

  private sceneAround(centre: BeanNode): Scene {
    const depth = this.chosenDepth ?? comfortableDepth(centre);
    this.depth.value = String(depth);
    return sceneAround(centre, depth);
  }

  /** The panel shows search results, else the selected bean, else the beans of the context. */
  private showPanel(): void {
    const choose = (node: BeanNode): void => this.go(addressOf(node));
    const context = this.context();
    const selected = this.selected && this.network.find(this.selected);
    const query = this.query.value.trim();
    this.canvas.markSelected(selected);
    if (selected && !query) {
      const close = button({ class: 'link close' }, () => this.select(undefined), 'All beans');
      this.panel.replaceChildren(close, details(selected, this.host, choose));
      return;
    }
    const own = context ? this.network.nodesOf(context).sort(byShortName) : [];
    const others = this.network.nodes.filter((node) => node.context !== context);
    const listed = query ? [...search(own, query), ...search(others, query)] : own.filter((node) => !isClutter(node.bean));
    const row = (node: BeanNode): HTMLElement =>
      beanRow(node, node.context === context ? listedBeanCaption(node.bean) : `in ${node.context.name}`, choose);
    this.panel.replaceChildren(
      html('h3', {}, `${query ? 'Matches' : 'Beans'} (${listed.length.toLocaleString('en')})`),
      ...rows(listed, row),
    );
  }
}

function addressOf({ context, bean }: BeanNode): BeanAddress {
  return { context: context.name, bean: bean.name };
}
