// Whatever goes wrong, as a ContainerError that names the bean, the chain that led to it and the mend.
import { isInSource, type Place } from '../../base/place';
import { quoted } from '../../base/wording';
import { WiringFailure, type Frame } from '../../container/journal';
import type { CycleEdge, WiringProblem } from '../../container/problem';
import { LineIndex } from '../../languages/text/lines';
import { ContainerError, type ErrorCode } from '../api/errors';
import { readText } from '../services/files';
import { CannotWait } from './scheduler';

const LONGEST_SHOWN = 20;

function shortened<T>(items: readonly T[], gap: (count: number) => T): readonly T[] {
  const half = LONGEST_SHOWN / 2;
  return items.length <= LONGEST_SHOWN ? items : [...items.slice(0, half), gap(items.length - LONGEST_SHOWN), ...items.slice(-half)];
}

function drawn(edges: readonly CycleEdge[]): string[] {
  const rows = edges.map(
    ({ from, kind, point }) => `${from}  (${kind === 'property' && point?.declaration?.name ? point.declaration.name : kind})`,
  );
  const steps = shortened(rows, (count) => `… ${count} more`).flatMap((row, index) => [...(index ? ['↑     ↓'] : []), `│  ${row}`]);
  return ['', '┌─────┐', ...steps, '└─────┘', ''];
}

/** A live class knows its file but no offsets. */
function located(place: Place): string {
  const text = place.end > 0 ? readText(place.file) : undefined;
  return text === undefined ? place.file : `${place.file}:${new LineIndex(text).positionAt(place.start).line + 1}`;
}

function explained(message: string, chain: readonly string[], place: Place | undefined, drawing: readonly string[] = []): string {
  const details = [
    ...drawing,
    ...(chain.length > 1 ? [`Needed by way of: ${shortened(chain, (count) => `… ${count} more`).join(' → ')}`] : []),
    ...(place && isInSource(place) ? [`In ${located(place)}`] : []),
  ];
  const bean = chain.at(-1);
  return [
    bean === undefined ? message : `Cannot make the bean ${quoted(bean)}. ${message}`,
    ...details.map((line) => line && `  ${line}`),
  ].join('\n');
}

export function errorOf({ code, message, chain = [], place, detail }: WiringProblem): ContainerError {
  const drawing = detail?.kind === 'cycle' ? drawn(detail.edges) : [];
  return new ContainerError(code, explained(message, chain, place, drawing), { bean: chain.at(-1), chain });
}

export function failureIn(frame: Frame | undefined, code: ErrorCode, message: string, details: { cause?: unknown } = {}): ContainerError {
  const chain: string[] = [];
  for (let each = frame; each; each = each.caller) if (each.bean === each.owner) chain.push(each.bean.name);
  chain.reverse();
  return new ContainerError(code, explained(message, chain, frame?.bean.definition.place), { ...details, bean: chain.at(-1), chain });
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

export function cannotWait(frame: Frame | undefined, reason: string): ContainerError {
  const mend = "Ask for it with getBeanAsync or a provider's getAsync, or have it injected: a bean method can take it as a parameter.";
  return failureIn(frame, 'async-creation', `${reason}, and it was asked for by a call that cannot wait. ${mend}`);
}

/** What the program's own code threw. A failure of a bean that this code asked for is the root cause, and passes through. */
export function blamed(thrown: unknown, frame: Frame | undefined, culprit: string): unknown {
  if (thrown instanceof ContainerError || thrown instanceof WiringFailure) return thrown;
  if (thrown instanceof CannotWait) return cannotWait(frame, `${culprit} is asynchronous`);
  return failureIn(frame, 'creation-failed', `${culprit} threw: ${messageOf(thrown)}`, { cause: thrown });
}

/** As the program sees it. */
export function published(thrown: unknown): unknown {
  return thrown instanceof WiringFailure ? errorOf(thrown.problem) : thrown;
}
