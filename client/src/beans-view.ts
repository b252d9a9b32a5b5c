import { Disposable, EventEmitter, ThemeColor, ThemeIcon, TreeItem, TreeItemCollapsibleState, window, type TreeDataProvider } from 'vscode';
import { beanFacts, byShortName, listedBeanCaption, listedLinkCaption, shortName } from '../../server/src/features/graph/diagram';
import type { GraphBean, GraphSource } from '../../server/src/features/graph/model';
import { isClutter, Network, severityOf, type BeanLink, type BeanNode } from '../../server/src/features/graph/network';
import type { ContextSummary } from '../../server/src/lsp/protocol';
import { folderName } from './folders';
import type { GraphTarget } from './graph-panel';
import { onceSettled, type Server } from './server';
import { contextCaption } from './status-text';

/** A row of the view. Its id is its path of names, so that what is unfolded stays so after an edit. */
export class BeansItem extends TreeItem {
  /** What the row's commands act on. */
  target?: GraphTarget;
  children: () => BeansItem[] | Promise<BeansItem[]> = () => [];

  constructor(parent: BeansItem | undefined, key: string, label: string, icon: ThemeIcon) {
    super(label);
    this.id = `${parent?.id ?? ''}/${encodeURIComponent(key)}`;
    this.iconPath = icon;
  }

  holding(children: BeansItem['children'], isOpen = false): this {
    this.children = children;
    this.collapsibleState = isOpen ? TreeItemCollapsibleState.Expanded : TreeItemCollapsibleState.Collapsed;
    return this;
  }
}

/** Contexts, their beans, and what each bean gets and who gets it. */
export class BeansView implements TreeDataProvider<BeansItem>, Disposable {
  private readonly changes = new EventEmitter<void>();
  readonly onDidChangeTreeData = this.changes.event;
  private readonly networks = new WeakMap<object, Network>();
  private readonly subscription: Disposable;

  constructor(private readonly server: Server) {
    const view = window.createTreeView('beanlens.beans', { treeDataProvider: this, showCollapseAll: true });
    const refresh = (): void => {
      view.message = this.message();
      this.changes.fire();
    };
    this.subscription = Disposable.from(view, this.changes, onceSettled(server, refresh));
  }

  dispose(): void {
    this.subscription.dispose();
  }

  getTreeItem(item: BeansItem): TreeItem {
    return item;
  }

  getChildren(item?: BeansItem): BeansItem[] | Promise<BeansItem[]> {
    if (item) return item.children();
    const folders = this.server.folders.filter(({ contexts }) => contexts.length);
    const items = folders.map(({ folder, contexts }) => {
      const parent = new BeansItem(undefined, folder, folderName(folder), new ThemeIcon('root-folder'));
      return parent.holding(() => contexts.map((context, index) => this.contextItem(parent, folder, context, index === 0)), true);
    });
    return items.length === 1 ? items[0].children() : items;
  }

  private message(): string | undefined {
    const { status, folders } = this.server;
    if (folders.some(({ contexts }) => contexts.length)) return undefined;
    if (!status) return 'The Beanlens server has stopped.';
    return status.state === 'indexing' ? 'Reading the project…' : 'No application context was found. A beanlens.json can name one.';
  }

  private contextItem(parent: BeansItem, folder: string, context: ContextSummary, isOpen: boolean): BeansItem {
    const item = new BeansItem(parent, context.name, context.name, new ThemeIcon('package'));
    item.description = contextCaption(context);
    item.tooltip = [context.name, item.description, context.lenient].filter(Boolean).join('\n');
    item.contextValue = 'context';
    item.target = { folder, context: context.name };
    return item.holding(async () => contextChildren(item, folder, await this.nodesOf(folder, context.name)), isOpen);
  }

  private async nodesOf(folder: string, name: string): Promise<BeanNode[]> {
    const graph = await this.server.graph(folder);
    const context = graph?.contexts.find((candidate) => candidate.name === name);
    if (!graph || !context) return [];
    const network = this.networks.get(graph) ?? new Network(graph);
    this.networks.set(graph, network);
    return network.nodesOf(context).sort(byShortName);
  }
}

function contextChildren(parent: BeansItem, folder: string, nodes: readonly BeanNode[]): BeansItem[] {
  const itemsOf = (holder: BeansItem, members: readonly BeanNode[]): BeansItem[] => members.map((node) => beanItem(holder, folder, node));
  const plumbing = nodes.filter(({ bean }) => isClutter(bean));
  const own = itemsOf(
    parent,
    nodes.filter(({ bean }) => !isClutter(bean)),
  );
  return [...own, ...group(parent, 'Infrastructure', 'gear', plumbing.length, (holder) => itemsOf(holder, plumbing))];
}

function group(parent: BeansItem, label: string, icon: string, size: number, children: (holder: BeansItem) => BeansItem[]): BeansItem[] {
  const item = new BeansItem(parent, `group ${label}`, label, new ThemeIcon(icon));
  item.description = size.toLocaleString('en');
  return size ? [item.holding(() => children(item))] : [];
}

function beanItem(parent: BeansItem, folder: string, node: BeanNode): BeansItem {
  const item = nodeItem(parent, 'bean', folder, node, 'symbol-class', node.bean.source);
  item.description = listedBeanCaption(node.bean);
  if (!node.uses.length && !node.usedBy.length) return item;
  const users = (holder: BeansItem): BeansItem[] => node.usedBy.map((link) => linkItem(holder, folder, link, 'from'));
  return item.holding(() => [
    ...node.uses.map((link) => linkItem(item, folder, link, 'to')),
    ...group(item, 'Used by', 'references', node.usedBy.length, users),
  ]);
}

/** A dependency opens the bean that is given, a user the place that asks for it. Each unfolds further the same way. */
function linkItem(parent: BeansItem, folder: string, link: BeanLink, end: 'from' | 'to'): BeansItem {
  const { dependency } = link;
  const node = link[end];
  const source = end === 'to' ? (node.bean.source ?? dependency.source) : (dependency.source ?? node.bean.source);
  const item = nodeItem(parent, dependency.kind, folder, node, end === 'to' ? 'arrow-right' : 'arrow-left', source);
  item.description = listedLinkCaption(link, end);
  const further = end === 'to' ? node.uses : node.usedBy;
  return further.length ? item.holding(() => further.map((next) => linkItem(item, folder, next, end))) : item;
}

function nodeItem(
  parent: BeansItem,
  role: string,
  folder: string,
  { bean, context }: BeanNode,
  icon: string,
  source?: GraphSource,
): BeansItem {
  const severity = severityOf(bean);
  const shownIcon = severity ? new ThemeIcon(severity, new ThemeColor(`list.${severity}Foreground`)) : new ThemeIcon(icon);
  const item = new BeansItem(parent, `${role} ${context.name}\n${bean.name}`, shortName(bean.name), shownIcon);
  item.tooltip = tooltip(bean);
  item.contextValue = 'bean';
  item.target = { folder, context: context.name, bean: bean.name };
  item.command = source && { title: 'Open', command: 'beanlens.openSource', arguments: [folder, source] };
  return item;
}

function tooltip(bean: GraphBean): string {
  return [
    bean.name,
    beanFacts(bean),
    bean.aliases.length > 0 && `Also named ${bean.aliases.join(', ')}`,
    bean.source && `${bean.source.file}:${bean.source.line}`,
    bean.maybe && `May not exist: ${bean.maybe}`,
    ...(bean.problems ?? []).map(({ message }) => message),
  ]
    .filter(Boolean)
    .join('\n');
}
