import { setTimeout as delay } from 'node:timers/promises';
import { MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { fileName } from '../base/wording';
import { summarize } from '../features/summary';
import type { Analysis, Project } from '../project/analysis';
import { isWithin } from '../project/paths';
import type { Client } from './client';
import { Publisher } from './diagnostics';
import { Documents, pathOf } from './documents';
import { Folder } from './folder';
import { guessRoot } from './guess-root';
import type { FolderStatus, Settings, Status } from './protocol';

const SETTINGS_PATIENCE_MS = 1000;
/** Lenses, hints and views need not follow every keystroke. */
const REFRESH_DELAY_MS = 150;

const NOTHING_YET: Analysis = { contexts: [], problems: [], notes: [], fileCount: 0 };

/** The editor's folders and open files. Each change goes to the folders that hold it; the deepest one answers for a file. */
export class Workspace {
  readonly documents = new Documents();
  private readonly publishers = new Map<Folder, Publisher>();
  /** What the editor has sent by itself, for where it cannot be asked. */
  private pushedSettings?: Settings;
  private readonly toldOfFailure = new WeakSet<Folder>();
  private adoptsStrays = false;
  private refreshTimer?: NodeJS.Timeout;

  constructor(
    private readonly client: Client,
    private readonly openProject: (root: string) => Project,
  ) {}

  get folders(): Folder[] {
    return [...this.publishers.keys()];
  }

  /** An editor that names no folder gets one for the project of each file that it opens. */
  open(uris: readonly string[]): void {
    this.adoptsStrays = !uris.length;
    for (const uri of uris) this.add(uri);
  }

  add(uri: string): void {
    const root = pathOf(uri);
    if (root === undefined || this.folderAt(uri)) return;
    const folder = new Folder(uri, this.openProject(root), {
      analysed: (each, edited) => this.client.attempt('Reporting', () => this.report(each, edited)),
      failed: (each, error) => this.client.attempt('Reporting', () => this.reportFailure(each, error)),
    });
    this.publishers.set(folder, new Publisher(folder, this.client, this.documents));
    // An outer folder takes back its diagnostics for these files now, before they could replace the new folder's.
    for (const outer of this.holding(root)) if (outer !== folder) this.report(outer, new Set());
    for (const file of this.documents.files()) if (isWithin(root, file)) folder.setText(file, this.documents.textOf(file));
    if (!this.client.watchesFiles) folder.poll();
    this.sendStatus();
    this.client.attempt(`Opening ${root}`, () => this.client.withProgress(`Indexing the beans of ${fileName(root)}`, this.index(folder)));
  }

  remove(uri: string): void {
    const folder = this.folderAt(uri);
    if (!folder) return;
    folder.close();
    this.publishers.get(folder)?.publish([]);
    this.publishers.delete(folder);
    for (const outer of this.holding(folder.root)) this.report(outer, new Set());
    this.sendStatus();
  }

  close(): void {
    clearTimeout(this.refreshTimer);
    for (const folder of this.folders) folder.close();
  }

  folderAt(uri: string): Folder | undefined {
    const root = pathOf(uri);
    return this.folders.find((folder) => folder.root === root);
  }

  ownerOf(file: string): Folder | undefined {
    return this.holding(file).sort((a, b) => b.root.length - a.root.length)[0];
  }

  holding(path: string): Folder[] {
    return this.folders.filter(({ root }) => isWithin(root, path));
  }

  /** After a file was opened, edited or closed. */
  syncText(file: string): void {
    const text = this.documents.textOf(file);
    const folders = this.holding(file);
    for (const folder of folders) folder.setText(file, text);
    const root = this.adoptsStrays && !folders.length && text !== undefined ? guessRoot(file, text) : undefined;
    if (root) this.add(URI.file(root).toString());
  }

  async reconfigure(pushed: Settings | undefined): Promise<void> {
    this.pushedSettings = pushed ?? this.pushedSettings;
    await Promise.all(this.folders.map((folder) => this.configure(folder)));
  }

  status(): Status {
    const statusOf = ({ uri, snapshot, failure }: Folder): FolderStatus => {
      return { folder: uri, ...summarize(snapshot?.analysis ?? NOTHING_YET), failure };
    };
    const isIndexing = this.folders.some(({ snapshot, failure }) => !snapshot && failure === undefined);
    return { state: isIndexing ? 'indexing' : 'ready', folders: this.folders.map(statusOf) };
  }

  private async index(folder: Folder): Promise<void> {
    const start = performance.now();
    await Promise.race([this.configure(folder), delay(SETTINGS_PATIENCE_MS, undefined, { ref: false })]);
    folder.start();
    const snapshot = await folder.fresh();
    if (!snapshot) return;
    const { beanCount, contexts, notes } = summarize(snapshot.analysis);
    const took = Math.round(performance.now() - start);
    this.client.log([`${folder.root}: ${beanCount} beans in ${contexts.length} contexts, in ${took} ms.`, ...notes].join('\n  '));
  }

  private async configure(folder: Folder): Promise<void> {
    const { connection, capabilities, options } = this.client;
    const asked: Settings | null | undefined = capabilities.workspace?.configuration
      ? await connection.workspace.getConfiguration({ scopeUri: folder.uri, section: 'beanlens' }).catch(() => undefined)
      : undefined;
    folder.configure({ ...options.settings, ...this.pushedSettings, ...asked });
  }

  private report(folder: Folder, edited: ReadonlySet<string>): void {
    const isOwn = (file: string): boolean => (this.ownerOf(file) ?? folder) === folder;
    const problems = folder.snapshot?.analysis.problems.filter(({ place }) => isOwn(place.file)) ?? [];
    this.publishers.get(folder)?.publish(problems, [...edited].filter(isOwn));
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(
      () =>
        this.client.attempt('Refreshing', () => {
          this.sendStatus();
          this.client.refreshDecorations();
        }),
      REFRESH_DELAY_MS,
    );
  }

  /** The diagnostics stay as they were, and the user is told, once, that they are not current. */
  private async reportFailure(folder: Folder, error: unknown): Promise<void> {
    this.client.logError(`The analysis of ${folder.root}`, error);
    this.sendStatus();
    if (this.client.options.wantsStatus || this.toldOfFailure.has(folder)) return;
    this.toldOfFailure.add(folder);
    const message = `Beanlens could not analyse ${folder.root}: ${folder.failure}`;
    await this.client.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
  }

  private sendStatus(): void {
    if (!this.client.options.wantsStatus) return;
    this.client.attempt('Sending the status', () => this.client.connection.sendNotification('beanlens/didChangeStatus', this.status()));
  }
}
