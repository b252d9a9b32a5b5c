import { NONE } from '../base/collections';
import type { Place } from '../base/place';
import { type Severity, milder } from '../base/problem';
import { WorstByPlace } from '../base/worst-by-place';
import type { Entry } from './entry';
import { type CycleEdge, type WiringProblem, copyOf } from './problem';
import type { Edge, Injection, Link, Mention } from './wiring';

/** Thrown where a problem ends the work: in a running container, and in a trial that a dry run may take back. */
export class WiringFailure extends Error {
  constructor(readonly problem: WiringProblem) {
    super(problem.message);
  }
}

export type Note = { readonly edge: Edge } | { readonly mention: Mention } | { readonly link: Link } | { readonly injection: Injection };

/** One bean in the making. */
export interface Frame {
  readonly bean: Entry;
  /** The registered bean that holds it: itself, unless it is an inner bean. */
  readonly owner: Entry;
  readonly caller?: Frame;
  /** How the caller asked for it. */
  readonly via?: Via;
  /** How bad a fault here is. */
  readonly severity: Severity;
  /** Kept only if the creation is not taken back. An inner bean shares its owner's. */
  readonly notes: Note[];
  /** Its own problems would be noise, as for a library's bean or one whose definition is already at fault. */
  readonly isQuiet: boolean;
  /** Its arguments are made, and are being matched to a constructor's or method's parameters. */
  isFillingParameters?: boolean;
}

export type Via = Pick<CycleEdge, 'kind' | 'place' | 'point'>;

const LONGEST_CHAIN = 30;

/** What a run finds: its problems, and how the beans are wired. */
export class Journal {
  readonly mentions: Mention[] = [];
  readonly links: Link[] = [];
  readonly injections: Injection[] = [];
  /** How many trials are open. In one, a failure is thrown, so that another constructor can be tried. */
  trials = 0;
  cyclesReported = 0;
  private readonly byPlace = new WorstByPlace<WiringProblem>((problem) => problem);

  constructor(private readonly isDry: boolean) {}

  get problems(): WiringProblem[] {
    return [...this.byPlace.items];
  }

  /** A fault in making the frame's bean. Its severity is the most that it can be. */
  fail(frame: Frame | undefined, problem: WiringProblem): void {
    const found = frame ? inFrame(frame, problem) : problem;
    if (problem.severity === 'error') {
      if (!this.isDry || this.trials) throw new WiringFailure(found);
      if (frame) frame.owner.fault ??= problem;
    }
    this.record(found);
  }

  /** Each place is reported once for a code, at its worst. */
  record(problem: WiringProblem): void {
    this.byPlace.add(problem);
  }

  /** A bean that is known to be broken is needed. It has been reported where it arose. */
  inherit(frame: Frame | undefined, fault: WiringProblem): void {
    if (this.trials) throw new WiringFailure(fault);
    if (frame) frame.owner.fault ??= fault;
  }

  /** Keeps what a finished creation noted. */
  commit({ owner, notes }: Frame, isRegistered = true): void {
    const edges: Edge[] = [];
    for (let at = 0; at < notes.length; at++) {
      const note = notes[at];
      if ('edge' in note) edges.push(note.edge);
      else if ('injection' in note) this.injections.push(isRegistered ? note.injection : { ...note.injection, owner: undefined });
      else if ('mention' in note) this.mentions.push(note.mention);
      else this.links.push(note.link);
    }
    // A copy has no spare capacity.
    owner.edges = edges.length ? edges.slice() : NONE;
  }
}

function inFrame(frame: Frame, problem: WiringProblem): WiringProblem {
  const chain: string[] = [];
  for (let each: Frame | undefined = frame; each && chain.length < LONGEST_CHAIN; each = each.caller) {
    if (each.bean === each.owner) chain.push(each.bean.name);
  }
  const { name, definition } = frame.owner;
  const severity = frame.isQuiet ? 'information' : milder(problem.severity, frame.severity);
  const found = copyOf(problem);
  found.severity = severity;
  found.message += consequence(frame, problem, severity);
  found.bean = { name, definition };
  found.chain = chain.toReversed();
  return found;
}

function consequence(frame: Frame, problem: WiringProblem, severity: Severity): string {
  if (problem.severity !== 'error' || severity !== 'warning') return '';
  return frame.owner.merged.maybe
    ? " This fails only where the bean's condition holds."
    : ' Start-up succeeds, but the first use of the bean fails.';
}

export function noteLink(frame: Frame, link: Link): void {
  if (isWritten(link.from)) frame.notes.push({ link });
}

function isWritten(place: Place): boolean {
  return place.end > place.start;
}
