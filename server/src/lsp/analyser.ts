import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Analysis } from '../project/analysis';

export type Outcome = { readonly analysis: Analysis } | { readonly error: unknown };

/** Lets the edits of one rename or paste arrive together. A later edit cancels the run, so no longer wait is needed. */
const DEBOUNCE_MS = 1;
const SLICE_MS = 3;
/** A request takes several turns of the event loop to be read, handled and answered. */
const TURNS_BETWEEN_SLICES = 8;

/** Runs analyses in short slices, so that requests are answered in between. */
export class Analyser {
  private state: 'held' | 'due' | 'running' | 'idle' | 'stopped' = 'held';
  /** Tells a run that it has been overtaken. */
  private generation = 0;
  private timer?: NodeJS.Timeout;
  private waiting: (() => void)[] = [];

  constructor(
    private readonly begin: () => Iterator<void, Analysis>,
    private readonly onOutcome: (outcome: Outcome) => void,
  ) {}

  get isIdle(): boolean {
    return this.state === 'idle';
  }

  /** Nothing runs before this. */
  start(): void {
    if (this.state === 'held') this.schedule();
  }

  /** The project has changed: the run under way is dropped, and another follows. */
  invalidate(): void {
    if (this.state !== 'held' && this.state !== 'stopped') this.schedule();
  }

  /** Resolves when the outcome is that of the project as it then is. */
  settled(): Promise<void> {
    if (this.state === 'idle' || this.state === 'stopped') return Promise.resolve();
    if (this.state === 'due') void this.run();
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  stop(): void {
    this.enter('stopped');
    this.release();
  }

  private enter(state: Analyser['state']): number {
    clearTimeout(this.timer);
    this.state = state;
    return ++this.generation;
  }

  private schedule(): void {
    this.enter('due');
    this.timer = setTimeout(() => void this.run(), DEBOUNCE_MS);
  }

  private release(): void {
    for (const resolve of this.waiting.splice(0)) resolve();
  }

  private async run(): Promise<void> {
    const generation = this.enter('running');
    const outcome = await this.drain(generation).then(
      (step) => step && { analysis: step.value },
      (error: unknown) => ({ error }),
    );
    if (!outcome || generation !== this.generation) return;
    this.enter('idle');
    this.release();
    this.onOutcome(outcome);
  }

  private async drain(generation: number): Promise<IteratorReturnResult<Analysis> | undefined> {
    const steps = this.begin();
    while (generation === this.generation) {
      for (const end = performance.now() + SLICE_MS; performance.now() < end;) {
        const step = steps.next();
        if (step.done) return step;
      }
      for (let turn = 0; turn < TURNS_BETWEEN_SLICES; turn++) await nextTurn();
    }
    return undefined;
  }
}
