import { type Stats, unwatchFile, watchFile } from 'node:fs';
import { getOrAdd } from '../base/collections';
import { Snapshot } from '../features/snapshot';
import type { Project } from '../project/analysis';
import { classpathFile } from '../project/classpath/memory';
import { Analyser, type Outcome } from './analyser';
import { Drift } from './drift';
import type { Settings } from './protocol';
import { type FolderSettings, readSettings } from './settings';

/** Below this an analysis is over so soon that every request may as well wait for it. */
const FEW_BEANS = 400;
const LEAST_POLL_MS = 1000;
/** Polling may take one part in this many of the time. */
const POLL_SHARE = 25;

export interface FolderEvents {
  /** `edited` are the files whose text the editor has set since the last time. */
  analysed(folder: Folder, edited: ReadonlySet<string>): void;
  failed(folder: Folder, error: unknown): void;
}

/** One workspace folder: its project, kept analysed as the editor and the disk change it. */
export class Folder {
  settings: FolderSettings = readSettings(undefined);
  /** The last analysis that finished. */
  snapshot?: Snapshot;
  /** Why the last analysis failed, if it did. */
  failure?: string;
  /** Ends what was started for the folder, such as a build. */
  readonly closing = new AbortController();

  private readonly analyser: Analyser;
  /** What the snapshot saw of the files that have been edited since. */
  private readonly analysedTexts = new Map<string, string>();
  private readonly drifts = new Map<string, Drift>();
  private readonly changedOnDisk = new Set<string>();
  private readonly onClasspathChange = (now: Stats, before: Stats): void => {
    if (now.mtimeMs !== before.mtimeMs) this.changed(classpathFile(this.root));
  };
  private timer?: NodeJS.Timeout;

  constructor(
    readonly uri: string,
    readonly project: Project,
    private readonly events: FolderEvents,
  ) {
    this.analyser = new Analyser(
      () => this.begin(),
      (outcome) => this.finish(outcome),
    );
    // `beanlens classpath`, run in a terminal, writes outside the folder, where no editor watches.
    watchFile(classpathFile(project.root), { persistent: false, interval: LEAST_POLL_MS }, this.onClasspathChange);
  }

  get root(): string {
    return this.project.root;
  }

  /** The first analysis waits for this, so that it can have the settings. */
  start(): void {
    this.analyser.start();
  }

  configure(settings: Settings | null | undefined): void {
    const before = this.settings;
    this.settings = readSettings(settings);
    if (JSON.stringify(before.project) !== JSON.stringify(this.settings.project)) this.project.configure(this.settings.project);
    if (JSON.stringify(before) !== JSON.stringify(this.settings)) this.analyser.invalidate();
  }

  setText(file: string, text: string | undefined): void {
    getOrAdd(this.analysedTexts, file, () => (this.snapshot && this.project.text(file)) ?? '');
    this.drifts.delete(file);
    this.project.setText(file, text);
    this.analyser.invalidate();
  }

  /** Never cancels a run, or a build that keeps writing would keep every run from finishing. */
  changed(path: string): void {
    this.changedOnDisk.add(path);
    if (this.analyser.isIdle) this.analyser.invalidate();
  }

  /** For editors that do not watch the disk. */
  poll(delay = LEAST_POLL_MS): void {
    this.timer = setTimeout(() => {
      const start = performance.now();
      try {
        if (this.analyser.isIdle && this.project.rescan()) this.analyser.invalidate();
      } finally {
        this.poll(Math.max(LEAST_POLL_MS, (performance.now() - start) * POLL_SHARE));
      }
    }, delay).unref();
  }

  /** The analysis of the text as it is; `undefined` where that failed. */
  async fresh(): Promise<Snapshot | undefined> {
    if (this.changedOnDisk.size) this.analyser.invalidate();
    await this.analyser.settled();
    return this.failure === undefined ? this.snapshot : undefined;
  }

  /** The last analysis, where the project is so large that the next is worth not waiting for. */
  recent(): Snapshot | undefined {
    const beanCount = this.snapshot?.analysis.contexts.reduce((sum, { wiring }) => sum + wiring.beans.length, 0) ?? 0;
    return beanCount > FEW_BEANS && this.failure === undefined ? this.snapshot : undefined;
  }

  /** `undefined` for a file that is as it was analysed. */
  driftOf(file: string): Drift | undefined {
    const analysed = this.analysedTexts.get(file);
    return analysed === undefined ? undefined : getOrAdd(this.drifts, file, () => new Drift(analysed, this.project.text(file) ?? ''));
  }

  close(): void {
    clearTimeout(this.timer);
    unwatchFile(classpathFile(this.root), this.onClasspathChange);
    this.closing.abort();
    this.analyser.stop();
  }

  private begin(): ReturnType<Project['analysisSteps']> {
    const paths = [...this.changedOnDisk];
    this.changedOnDisk.clear();
    for (const path of paths) this.project.changed(path);
    return this.project.analysisSteps();
  }

  private finish(outcome: Outcome): void {
    if (this.changedOnDisk.size) this.analyser.invalidate();
    if ('error' in outcome) {
      this.failure = outcome.error instanceof Error ? outcome.error.message : String(outcome.error);
      return this.events.failed(this, outcome.error);
    }
    const edited = new Set(this.analysedTexts.keys());
    this.failure = undefined;
    if (this.snapshot?.analysis !== outcome.analysis) this.snapshot = new Snapshot(this.project, outcome.analysis);
    this.analysedTexts.clear();
    this.drifts.clear();
    this.events.analysed(this, edited);
  }
}
