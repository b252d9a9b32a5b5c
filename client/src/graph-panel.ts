import { Disposable, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import { toHtml, type PageAssets } from '../../server/src/features/graph/html';
import type { GraphSource, PageData } from '../../server/src/features/graph/model';
import { folderName, openSource } from './folders';
import { onceSettled, type Server } from './server';

/** A folder, one of its contexts, or one of its beans. */
export interface GraphTarget {
  readonly folder: string;
  readonly context?: string;
  readonly bean?: string;
}

interface OpenPanel {
  readonly panel: WebviewPanel;
  folder: string;
  /** The graph that the page has, as JSON. Most edits leave it the same. */
  shown: string;
}

/** The graph page in an editor tab, which follows the wiring as it changes. */
export class GraphPanel implements Disposable {
  private open: OpenPanel | undefined;
  private readonly subscription: Disposable;

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {
    this.subscription = onceSettled(server, () => this.refresh());
  }

  dispose(): void {
    this.subscription.dispose();
    this.open?.panel.dispose();
  }

  async show({ folder, context, bean }: GraphTarget): Promise<void> {
    const [graph, assets] = await Promise.all([this.server.graph(folder), this.assets()]);
    if (!graph) throw new Error(`Beanlens has no analysis of ${folderName(folder)}. Its log says why.`);
    const data: PageData = { graph, context, focus: bean === undefined ? undefined : { context, bean } };
    if (this.open?.folder === folder) {
      void this.open.panel.webview.postMessage(data);
    } else {
      this.open ??= { panel: this.createPanel(), folder, shown: '' };
      this.open.folder = folder;
      this.open.panel.title = `Beans of ${folderName(folder)}`;
      this.open.panel.webview.html = toHtml(assets, data);
    }
    this.open.shown = JSON.stringify(graph);
    this.open.panel.reveal();
  }

  private createPanel(): WebviewPanel {
    const options = { enableScripts: true, enableForms: false, retainContextWhenHidden: true, localResourceRoots: [] };
    const panel = window.createWebviewPanel('beanlens.graph', 'Beans', ViewColumn.Beside, options);
    panel.iconPath = Uri.joinPath(this.extensionUri, 'client/media/icon.png');
    panel.onDidDispose(() => (this.open = undefined));
    panel.onDidChangeViewState(() => this.refresh());
    panel.webview.onDidReceiveMessage(async (source: GraphSource) => {
      // Never in the graph's own column, where the source would cover it.
      const viewColumn = panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
      if (this.open) await openSource(this.open.folder, source, { viewColumn, preserveFocus: true, preview: true });
    });
    return panel;
  }

  private refresh(): void {
    const { open } = this;
    if (!open?.panel.visible || this.server.status?.state !== 'ready') return;
    const { folder } = open;
    this.server.graph(folder).then(
      (graph) => {
        const json = JSON.stringify(graph);
        if (!graph || this.open?.folder !== folder || this.open.shown === json) return;
        this.open.shown = json;
        void this.open.panel.webview.postMessage({ graph } satisfies PageData);
      },
      (error: unknown) => this.server.log.error(`The graph could not be refreshed: ${String(error)}`),
    );
  }

  private async assets(): Promise<PageAssets> {
    const read = async (name: string): Promise<string> =>
      new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(this.extensionUri, 'dist', name)));
    return { script: await read('graph-page.js'), style: await read('graph-page.css') };
  }
}
