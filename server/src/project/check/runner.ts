import type { Place } from '../../base/place';
import type { Problem } from '../../base/problem';
import type { ContextSpec } from '../../readers/context-spec';
import type { ContextResult } from '../analysis';
import { areCurrent, type Documents, type Reads } from '../files/documents';
import { messageOf } from '../files/unreadable';
import { runContextSteps } from '../run-context';

export function internalError(task: string, error: unknown, place: Place): Problem {
  const frame = error instanceof Error ? /^\s*(at .*)$/m.exec(error.stack ?? '')?.[1] : undefined;
  const cause = messageOf(error) + (frame ? ` (${frame})` : '');
  const message = `Beanlens failed while ${task}, so faults may have gone unnoticed: ${cause}. Please report this.`;
  return { code: 'internal-error', severity: 'error', message, place };
}

interface Run {
  readonly fingerprint: string;
  readonly reads: Reads;
  readonly result: ContextResult;
}

function fingerprintOf({ sources: _sources, parent: _parent, ...rest }: ContextSpec): string {
  return JSON.stringify(rest);
}

/** Dry-runs contexts, and keeps each result until the context's set-up, its parent, its types or a file that it read changes. */
export class Runner {
  private readonly runs = new Map<string, Run>();

  constructor(private readonly documents: Documents) {}

  *run(spec: ContextSpec, parent: ContextResult | undefined): Generator<void, ContextResult> {
    const fingerprint = fingerprintOf(spec);
    const last = this.runs.get(spec.name);
    if (
      last?.fingerprint === fingerprint &&
      last.result.spec.sources === spec.sources &&
      last.result.parent === parent &&
      areCurrent(last.reads)
    ) {
      return last.result;
    }
    this.runs.delete(spec.name);
    const reads: Reads = new Set();
    const result = yield* this.documents.recordSteps(reads, runContextSteps({ ...spec, parent: parent?.spec }, parent));
    this.runs.set(spec.name, { fingerprint, reads, result });
    return result;
  }

  /** Every file that the context asked for, under any profile. */
  filesReadBy({ spec }: ContextResult): string[] {
    return Array.from(this.runs.get(spec.name)?.reads ?? [], ({ file }) => file);
  }

  keepOnly(names: ReadonlySet<string>): void {
    for (const name of this.runs.keys()) if (!names.has(name)) this.runs.delete(name);
  }
}
