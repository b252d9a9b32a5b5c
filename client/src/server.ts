import { Disposable, EventEmitter, window, workspace, type LogOutputChannel } from 'vscode';
import type { LanguageClient, StaticFeature } from 'vscode-languageclient/node';
import type { BeanGraph } from '../../server/src/features/graph/model';
import type { FolderStatus, InitializationOptions, Requests, Status } from '../../server/src/lsp/protocol';

/** By file name, not by language id, so that it does not matter which extension claims a file. */
const DOCUMENTS = ['**/*.{xml,java,ts,tsx,mts,cts,properties,yml,yaml}', '**/beanlens.json'];

/** VS Code asks only one provider for a file's call hierarchy, and in Java or TypeScript ours would displace the language's. */
const HIERARCHY_IN_XML_ONLY: StaticFeature = {
  preInitialize: (capabilities) => (capabilities.callHierarchyProvider &&= { documentSelector: [{ scheme: 'file', pattern: '**/*.xml' }] }),
  fillClientCapabilities: () => undefined,
  initialize: () => undefined,
  clear: () => undefined,
  getState: () => ({ kind: 'static' }),
};

/** The language server: its process, its last status, and typed requests to it. */
export class Server {
  private readonly changes = new EventEmitter<void>();
  /** The status has changed, and with it perhaps the wiring. */
  readonly onDidChange = this.changes.event;
  /** Absent while the server does not run. */
  status: Status | undefined;

  private client: Promise<LanguageClient> | undefined;
  private channel: LogOutputChannel | undefined;
  private readonly subscriptions: Disposable[] = [this.changes];
  private readonly graphs = new Map<string, Promise<BeanGraph | null>>();

  constructor(private readonly module: string) {}

  get log(): LogOutputChannel {
    return (this.channel ??= window.createOutputChannel('Beanlens', { log: true }));
  }

  get folders(): readonly FolderStatus[] {
    return this.status?.folders ?? [];
  }

  /** A failure is shown by the language client, and leaves the status absent. */
  async start(): Promise<void> {
    const client = await (this.client ??= this.createClient());
    await client.start().catch(() => this.setStatus(undefined));
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  async shutDown(): Promise<void> {
    await this.stop();
    Disposable.from(...this.subscriptions).dispose();
    this.channel?.dispose();
  }

  async request<M extends keyof Requests>(method: M, params: Requests[M]['params']): Promise<Requests[M]['result']> {
    await this.start();
    const client = await this.client;
    if (!client?.isRunning()) throw new Error('The Beanlens server is not running. Its log says why.');
    return client.sendRequest(method, params);
  }

  /** Asked for once after each analysis, and only if something shows it. */
  graph(folder: string): Promise<BeanGraph | null> {
    const graph = this.graphs.get(folder) ?? this.request('beanlens/graph', { folder });
    this.graphs.set(folder, graph);
    return graph;
  }

  private async stop(): Promise<void> {
    const client = await this.client;
    this.client = undefined;
    // A server that does not answer in time is ended by the language client all the same.
    await client?.dispose().catch((error: unknown) => this.log.warn(`The server did not stop cleanly: ${String(error)}`));
  }

  private async createClient(): Promise<LanguageClient> {
    const { LanguageClient, State, TransportKind } = await import('vscode-languageclient/node');
    const client = new LanguageClient(
      'beanlens',
      'Beanlens',
      { module: this.module, args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: DOCUMENTS.map((pattern) => ({ scheme: 'file', pattern })),
        outputChannel: this.log,
        initializationOptions: (): InitializationOptions => ({
          isTrusted: workspace.isTrusted,
          wantsStatus: true,
          commands: ['beanlens.showReferences', 'beanlens.showGraph'],
        }),
      },
    );
    client.registerFeature(HIERARCHY_IN_XML_ONLY);
    client.onNotification('beanlens/didChangeStatus', (status: Status) => this.setStatus(status));
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running) return;
      const isReplaced = this.client === undefined;
      this.setStatus(newState === State.Starting || isReplaced ? { state: 'indexing', folders: [] } : undefined);
    });
    this.subscriptions.push(
      workspace.onDidGrantWorkspaceTrust(() => client.isRunning() && client.sendNotification('beanlens/didGrantTrust', {})),
    );
    return client;
  }

  private setStatus(status: Status | undefined): void {
    this.status = status;
    this.graphs.clear();
    this.changes.fire();
  }
}

/** While someone types, analyses follow each other faster than a view should be redrawn. */
export function onceSettled(server: Server, listener: () => void): Disposable {
  let timer: NodeJS.Timeout | undefined;
  const subscription = server.onDidChange(() => {
    clearTimeout(timer);
    timer = setTimeout(listener, 400);
  });
  return Disposable.from(subscription, { dispose: () => clearTimeout(timer) });
}
