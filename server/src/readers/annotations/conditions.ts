import { getOrAdd } from '../../base/collections';
import type { Place } from '../../base/place';
import { listed, quoted } from '../../base/wording';
import { methodsNamed } from '../../types/members';
import type { Annotation, Declaration, TypeRef } from '../../types/model';
import { display, rawName, simpleName } from '../../types/refs';
import type { Condition, ConditionResult, Framework } from '../framework';
import type { Reading } from '../reading';
import { returnedBy } from './bodies';
import type { Annotations, MergedAnnotation } from './merged';
import { CONDITIONAL, PROFILE } from './names';

/** Why a class or bean method is, or may be, left out. */
export interface Exclusion {
  readonly isCertain: boolean;
  readonly why: 'profile' | 'condition';
  readonly reason: string;
  readonly place: Place;
  readonly isSettable?: boolean;
}

/** parse: the conditions that need no beans. register: all of them. */
export type Phase = 'parse' | 'register';

const CONDITIONAL_BY_NAME = /(^|\.)Conditional\w+$/;

const knownConditions = new WeakMap<readonly Framework[], ReadonlyMap<string, Condition>>();

function frameworkCondition({ frameworks }: Reading, type: string): Condition | undefined {
  const list = (): Map<string, Condition> => new Map(frameworks.toReversed().flatMap(({ conditions = {} }) => Object.entries(conditions)));
  return getOrAdd(knownConditions, frameworks, list).get(type);
}

export function mayBeCondition(annotations: Annotations, type: string): boolean {
  return (
    annotations.closureOf(type).has(CONDITIONAL) || type === PROFILE || (type.includes('Conditional') && CONDITIONAL_BY_NAME.test(type))
  );
}

interface Written {
  readonly finder: Annotations;
  readonly profiles: readonly MergedAnnotation[];
  readonly conditions: readonly MergedAnnotation[];
}

/** Each context asks about a class three times. */
const written = new WeakMap<readonly Annotation[], Written>();

function writtenOn(reading: Reading, on: Declaration): Written {
  const finder = reading.annotations;
  let known = written.get(on.annotations);
  if (known?.finder === finder) return known;
  const isKnown = (type: string): boolean => type === PROFILE || frameworkCondition(reading, type) !== undefined;
  const conditions = finder
    .all(on, undefined, isKnown)
    .filter(({ type }) => isKnown(type) || CONDITIONAL_BY_NAME.test(type) || type === CONDITIONAL);
  written.set(on.annotations, (known = { finder, profiles: finder.all(on, PROFILE), conditions }));
  return known;
}

/** `undefined`: every condition holds. */
export function exclusionOf(reading: Reading, on: Declaration, phase: Phase): Exclusion | undefined {
  const { annotations } = reading;
  if (!on.annotations.some(({ type }) => mayBeCondition(annotations, type))) return undefined;
  const { profiles, conditions } = writtenOn(reading, on);
  const expressions = profiles.flatMap((profile) => profile.texts('value'));
  if (expressions.length && !reading.acceptsProfiles(expressions) && !profiles.some((profile) => profile.isUnknown('value'))) {
    const reason = `the profile ${listed(
      expressions.map(({ text }) => quoted(text)),
      'or',
    )} is not active`;
    return { isCertain: true, why: 'profile', reason, place: profiles[0].place };
  }
  let doubt: Exclusion | undefined;
  for (const annotation of conditions) {
    const { type, place } = annotation;
    const known = frameworkCondition(reading, type);
    const results: ConditionResult[] = known
      ? known.needsBeans && phase === 'parse'
        ? []
        : [known.evaluate(annotation, on, reading)]
      : type === CONDITIONAL
        ? annotation.classes('value').map((condition) => conditionClass(reading, condition.type, on, phase))
        : (type === PROFILE && annotation.isUnknown('value')) || (CONDITIONAL_BY_NAME.test(type) && !reading.sources.types.find(type))
          ? [{ answer: 'maybe', reason: `@${simpleName(type)} cannot be decided` }]
          : [];
    for (const { answer, reason, isSettable } of results) {
      if (answer === 'no') return { isCertain: true, why: 'condition', reason, place, isSettable };
      if (answer === 'maybe') doubt ??= { isCertain: false, why: 'condition', reason, place };
    }
  }
  return doubt;
}

function conditionClass(reading: Reading, condition: TypeRef, on: Declaration, phase: Phase): ConditionResult {
  const decided = reading.frameworks.map((each) => each.decide?.(rawName(condition) ?? '', on, phase, reading)).find(Boolean);
  return decided ?? ownCondition(reading, condition, on);
}

/** Only a condition that returns a constant can be decided without running it. */
function ownCondition(reading: Reading, condition: TypeRef, on: Declaration): ConditionResult {
  const returned = reading.live ? [] : returnedBy(methodsNamed(reading.hierarchy, condition, 'matches')[0]?.member.body?.() ?? []);
  const constant = returned.length === 1 && returned[0].kind === 'literal' ? returned[0].value : undefined;
  const holds = reading.live?.matches(condition, on, reading) ?? constant;
  if (typeof holds !== 'boolean') return { answer: 'maybe', reason: `the condition ${display(condition)} is decided at run time` };
  return { answer: holds ? 'yes' : 'no', reason: `the condition ${display(condition)} does not hold` };
}
