import type { Problem } from '../base/problem';
import type { Project } from './analysis';
import { below } from './paths';

const FORMAT_VERSION = 1;
const LONGEST_TEXT = 120;

/** A problem as a baseline knows it: without a line, so that code can move, and without a message, so that wording can change. */
interface Entry {
  readonly file: string;
  readonly code: string;
  readonly severity: string;
  /** The text at fault. */
  readonly text: string;
  count: number;
}

/** How many of each problem are accepted. */
export type Baseline = ReadonlyMap<string, number>;

export class InvalidBaseline extends Error {}

function keyOf({ file, code, severity, text }: Entry): string {
  return JSON.stringify([file, code, severity, text]);
}

function entryOf(project: Project, { code, severity, place }: Problem): Entry {
  const text = (project.text(place.file) ?? '').slice(place.start, place.end).replace(/\s+/g, ' ').slice(0, LONGEST_TEXT);
  return { file: below(project.root, place.file) ?? place.file, code, severity, text, count: 1 };
}

/** A failure of Beanlens itself is never accepted, since it hides other problems. */
function canBeAccepted({ code, severity }: Problem): boolean {
  return severity !== 'information' && code !== 'internal-error';
}

/** The text of a baseline that accepts these problems. It is sorted, so that it diffs well. */
export function formatBaseline(project: Project, problems: readonly Problem[]): string {
  const entries = new Map<string, Entry>();
  for (const entry of problems.filter(canBeAccepted).map((problem) => entryOf(project, problem))) {
    const known = entries.get(keyOf(entry));
    if (known) known.count++;
    else entries.set(keyOf(entry), entry);
  }
  const sorted = [...entries.keys()].sort().map((key) => entries.get(key));
  return `${JSON.stringify({ version: FORMAT_VERSION, problems: sorted }, undefined, 2)}\n`;
}

function isEntry(value: unknown): value is Entry {
  const { file, code, severity, text, count } = (value ?? {}) as Record<string, unknown>;
  return [file, code, severity, text].every((field) => typeof field === 'string') && Number.isInteger(count);
}

/** Throws `InvalidBaseline`, with a message that names `file` and the cause. */
export function parseBaseline(file: string, text: string): Baseline {
  let stored: { version?: unknown; problems?: unknown } | null;
  try {
    stored = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new InvalidBaseline(`The baseline ${file} is not valid JSON: ${(error as Error).message}.`);
  }
  if (stored?.version !== undefined && stored.version !== FORMAT_VERSION) {
    throw new InvalidBaseline(
      `The baseline ${file} has version ${JSON.stringify(stored.version)}, but this Beanlens reads version ${FORMAT_VERSION}.`,
    );
  }
  if (!stored?.version || !Array.isArray(stored.problems) || !stored.problems.every(isEntry)) {
    throw new InvalidBaseline(
      `${file} is not a baseline: it needs a "version", and "problems" with a file, code, severity, text and count each.`,
    );
  }
  const baseline = new Map<string, number>();
  for (const entry of stored.problems) baseline.set(keyOf(entry), (baseline.get(keyOf(entry)) ?? 0) + entry.count);
  return baseline;
}

export interface Filtered<T> {
  /** What the baseline does not accept. */
  readonly problems: T[];
  readonly accepted: number;
  /** How many problems of the baseline no longer occur. */
  readonly mended: number;
}

export function applyBaseline<T extends Problem>(project: Project, problems: readonly T[], baseline: Baseline): Filtered<T> {
  const left = new Map(baseline);
  const fresh = problems.filter((problem) => {
    const key = canBeAccepted(problem) ? keyOf(entryOf(project, problem)) : '';
    const count = left.get(key) ?? 0;
    if (count > 0) left.set(key, count - 1);
    return count <= 0;
  });
  return { problems: fresh, accepted: problems.length - fresh.length, mended: [...left.values()].reduce((sum, count) => sum + count, 0) };
}
