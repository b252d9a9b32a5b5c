import type { Place } from '../base/place';
import { nearest } from '../base/spelling';
import { counted, listed, mend, quoted } from '../base/wording';
import type { Inherited } from '../types/members';
import { OBJECT, display, simpleName } from '../types/refs';
import { type Assignment, type Given, assign, fill, weightOf } from './arguments';
import type { Container } from './container';
import { type Frame, type Note, WiringFailure } from './journal';
import type { WiringProblem } from './problem';
import type { Resolved } from './resolved';
import type { Step } from './steps';

/** The constructors or factory methods to choose from. */
export interface Overloads {
  readonly executables: readonly Inherited[];
  readonly given: readonly Given[];
  readonly isAutowired: boolean;
  /** No other overload exists unseen. */
  readonly isComplete: boolean;
  /** Where to say that none fits. */
  readonly place: Place;
}

export interface Chosen {
  readonly executable: Inherited;
  readonly values: readonly (Resolved | undefined)[];
}

/** Tries the overloads as Spring does: public ones first, the longest first, until a shorter one could not be better. */
export function* chooseOverload(container: Container, frame: Frame, overloads: Overloads): Step<Chosen | undefined> {
  const { given, isAutowired } = overloads;
  const fewest = given.reduce((most, { argument }) => Math.max(most, (argument.index ?? 0) + 1), given.length);
  const executables = overloads.executables.map((each) => (frame.bean.merged.style === 'component' ? each : fitted(each, given.length)));
  const sorted =
    executables.length < 2
      ? executables
      : executables.toSorted(
          ({ member: a }, { member: b }) =>
            Number(b.visibility === 'public') - Number(a.visibility === 'public') || b.parameters.length - a.parameters.length,
        );
  const assignments = sorted
    .filter(({ member }) => member.parameters.length >= fewest)
    .map((each) => assign(container, each, given, isAutowired));
  frame.isFillingParameters = assignments.length > 0 && (isAutowired || given.length > 0);
  const usable = assignments.filter(({ flaw }) => !flaw);
  if (!usable.length) {
    if (!frame.bean.merged.isBroken) container.journal.fail(frame, noneFits(overloads, assignments));
    return undefined;
  }
  const best = usable.length > 1 ? yield* tryEach(container, frame, usable) : undefined;
  if (best) return best;
  // Spring reports the failure of the last one that it tried.
  const last = usable[usable.length - 1];
  return { executable: last.executable, values: yield* fill(container, frame, last, executables.length === 1) };
}

/** A JavaScript function with a parameter for each argument. Which of its own are optional is erased, so a definition is believed. */
function fitted(executable: Inherited, count: number): Inherited {
  const { member } = executable;
  if (!member.takesAnyArguments || member.parameters.length === count) return executable;
  const extra = { name: '', type: OBJECT, annotations: [], place: member.place };
  return { ...executable, member: { ...member, parameters: Array.from({ length: count }, (_, i) => member.parameters[i] ?? extra) } };
}

function* tryEach(container: Container, frame: Frame, usable: readonly Assignment[]): Step<Chosen | undefined> {
  const { journal, hierarchy } = container;
  const isConstructor = usable[0].executable.member.name === '<init>';
  const start = frame.notes.length;
  let best: (Chosen & { weight: number; notes: Note[] }) | undefined;
  let failure: WiringFailure | undefined;
  let fatal: Assignment | undefined;
  for (const assignment of usable) {
    const { executable } = assignment;
    if (fatal || (best && isConstructor && best.values.length > executable.member.parameters.length)) break;
    journal.trials++;
    try {
      const values = yield* fill(container, frame, assignment, false);
      const weight = weightOf(hierarchy, executable, values);
      if (!best || weight < best.weight) best = { executable, values, weight, notes: frame.notes.slice(start) };
    } catch (error) {
      if (!(error instanceof WiringFailure)) throw error;
      failure = error;
      // This one is no failure of a bean to Spring, so it tries no other overload.
      if (error.problem.code === 'unknown-scope' && error.problem.chain?.at(-2) === frame.owner.name) fatal = assignment;
    } finally {
      journal.trials--;
      frame.notes.length = start;
    }
  }
  if (fatal) return { executable: fatal.executable, values: yield* fill(container, frame, fatal, false) };
  if (!best && failure && (journal.trials || !container.builder.isDry)) throw failure;
  for (const note of best?.notes ?? []) frame.notes.push(note);
  return best;
}

function describe({ member, owner }: Inherited): string {
  const name = member.name === '<init>' ? simpleName(owner.name) : member.name;
  return `${name}(${member.parameters.map(({ type, name }) => `${display(type)} ${name}`.trim()).join(', ')})`;
}

function noneFits({ executables, given, isComplete, place }: Overloads, assignments: readonly Assignment[]): WiringProblem {
  // With an argument of unknown type, Spring may have matched them in another order.
  const isCertain =
    isComplete &&
    (given.length < 2 ||
      given.every(
        ({ value, argument }) =>
          argument.name ||
          argument.index !== undefined ||
          (value.kind !== 'unknown' && (value.kind !== 'object' || (value.type && !value.mayBeNarrower))),
      ) ||
      assignments.every(({ flaw }) => flaw === 'unfilled'));
  const severity = isCertain ? 'error' : 'information';
  const mismatches = assignments.flatMap(({ flaw }) => (typeof flaw === 'object' ? [flaw] : []));
  if (mismatches.length === 1 || mismatches.some((each) => each.severity !== 'error'))
    return isCertain ? mismatches[0] : { ...mismatches[0], severity };

  const [{ member, owner }] = executables;
  const what = member.name === '<init>' ? `constructor of ${simpleName(owner.name)}` : `method ${simpleName(owner.name)}.${member.name}`;
  const names = executables.flatMap((each) => each.member.parameters.map(({ name }) => name));
  const stray = names.includes('')
    ? undefined
    : given.find(({ argument }) => argument.name && !names.includes(argument.name.text))?.argument.name;
  const near = stray ? nearest(stray.text, names) : [];
  const offer = `There ${executables.length > 1 ? 'are' : 'is only'} ${listed(executables.map(describe), 'and', 4)}.`;
  const message = stray
    ? `No ${what} has a parameter named ${quoted(stray.text)}. ${mend(near, offer)}`
    : member.takesAnyArguments
      ? `The ${what} has ${counted(member.parameters.length, 'parameter')}, and types are erased at run time. ` +
        'Name their types on the class, in order, as in @Autowired(() => First, () => Second), or give them default values.'
      : given.length
        ? `No ${what} takes the ${counted(given.length, 'argument')} given. ${offer} Change the arguments to fit.`
        : `No ${what} can be called without arguments. ${offer} Give it arguments, or have one autowired.`;
  return {
    code: 'no-matching-constructor',
    severity,
    message,
    place: stray?.place ?? place,
    related: executables.slice(0, 10).map((each) => ({ place: each.member.place, message: describe(each) })),
    detail: near.length ? { kind: 'bad-literal', nearest: near } : undefined,
  };
}
