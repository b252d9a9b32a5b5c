import type { Place, Text } from '../../base/place';
import type { Answer } from '../../types/hierarchy';
import type { TypeInfo } from '../../types/model';
import { classRef, rawName } from '../../types/refs';
import type { Framework } from '../framework';
import type { Reading } from '../reading';
import type { MergedAnnotation } from './merged';

/** Decides which classes a scan takes or leaves. */
export interface Filter {
  readonly place: Place;
  /** It can match a class that bears no annotation and extends none. */
  readonly matchesPlainClasses: boolean;
  /** It is code or a pattern that is not understood, so `maybe` says nothing about the class. */
  readonly isOpaque?: boolean;
  matches(type: TypeInfo): Answer;
}

const answer = (holds: boolean): Answer => (holds ? 'yes' : 'no');

/** `kind` is as XML spells it: annotation, assignable, regex, aspectj or custom. */
export function filterOf(reading: Reading, kind: string, expression: Text): Filter {
  const { hierarchy, annotations } = reading;
  const { place } = expression;
  const text = reading.resolveEarly(expression)?.text ?? '';
  const name = /^(regex|aspectj)$/.test(kind) ? text : (hierarchy.findAsWritten(text)?.name ?? text);
  switch (kind) {
    case 'annotation':
      return {
        place,
        matchesPlainClasses: false,
        matches: (type) => answer(annotations.has(type, name) || !!annotations.findInherited(hierarchy.lineage(type.name).classes, name)),
      };
    case 'assignable':
      return { place, matchesPlainClasses: true, matches: (type) => hierarchy.isAssignable(classRef(type.name), classRef(name)) };
    case 'regex':
    case 'aspectj': {
      const pattern = kind === 'regex' ? compile(text) : aspectPattern(text);
      const namesOf = (type: TypeInfo): string[] =>
        text.endsWith('+') && kind === 'aspectj' ? [...hierarchy.lineage(type.name).supertypes.keys()] : [type.name];
      return {
        place,
        matchesPlainClasses: true,
        isOpaque: true,
        matches: (type) => (pattern ? answer(namesOf(type).some((each) => pattern.test(each))) : 'maybe'),
      };
    }
    default: {
      const judges = reading.frameworks.filter((each) => each.filter);
      return { place, matchesPlainClasses: true, isOpaque: true, matches: (type) => customAnswer(reading, judges, name, type) };
    }
  }
}

function customAnswer(reading: Reading, judges: readonly Framework[], filterClass: string, type: TypeInfo): Answer {
  for (const judge of judges) {
    const answer = judge.filter?.(filterClass, type, reading);
    if (answer) return answer;
  }
  return 'maybe';
}

function compile(source: string): RegExp | undefined {
  // A repeated group that itself repeats could take exponential time.
  if (!source || /\([^()]*[*+][^()]*\)[*+{]/.test(source)) return undefined;
  try {
    return new RegExp(`^(?:${source})$`);
  } catch {
    return undefined;
  }
}

/** The plain part of AspectJ's type patterns: `*`, `..` and a final `+`. */
function aspectPattern(text: string): RegExp | undefined {
  if (!/^[\w$.*]+\+?$/.test(text)) return undefined;
  const parts: Record<string, string> = { '..': '\\.(?:.*\\.)?', '.': '[.$]', '*': '[^.]*', $: '\\$', '+': '' };
  return new RegExp(`^${text.replace(/\.\.|[.*$+]/g, (part) => parts[part])}$`);
}

const KINDS: Record<string, string> = { ASSIGNABLE_TYPE: 'assignable', REGEX: 'regex', ASPECTJ: 'aspectj', CUSTOM: 'custom' };

/** The filters of one `@ComponentScan.Filter`. */
export function filtersOf(reading: Reading, filter: MergedAnnotation): Filter[] {
  const kind = KINDS[filter.constant('type') ?? ''] ?? 'annotation';
  const classes = filter.classes('value', 'classes').map(({ type, place }) => ({ text: rawName(type) ?? '', place }));
  return [...classes, ...filter.texts('pattern')].map((expression) => filterOf(reading, kind, expression));
}
