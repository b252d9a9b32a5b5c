import { type Answer, type Hierarchy, both } from './hierarchy';
import type { TypeRef } from './model';
import { OBJECT, boxed } from './refs';

/**
 * Whether a bean's type fits an injection's, type arguments included. Where the bean leaves an argument open (a raw
 * type, a variable), it fits only if `allowsOpen`: Spring's second, lenient pass.
 */
export function fitsGenerically(hierarchy: Hierarchy, from: TypeRef, to: TypeRef, allowsOpen: boolean): Answer {
  const erased = hierarchy.isAssignable(from, to);
  if (erased !== 'yes') return erased;
  if (to.kind === 'array' && from.kind === 'array') return fitsGenerically(hierarchy, from.element, to.element, allowsOpen);
  if (to.kind !== 'class' || !to.args.length) return 'yes';
  const given = hierarchy.as(from, to.name)?.args ?? [];
  const variables = hierarchy.types.find(to.name)?.typeParameters ?? [];
  let answer: Answer = 'yes';
  for (let i = 0; i < to.args.length && answer !== 'no'; i++) {
    const open: TypeRef = variables[i] ?? { kind: 'variable', name: '', bounds: [] };
    answer = both(answer, argumentFits(hierarchy, given[i] ?? open, to.args[i], allowsOpen));
  }
  return answer;
}

function argumentFits(hierarchy: Hierarchy, given: TypeRef, wanted: TypeRef, allowsOpen: boolean): Answer {
  if (given.kind === 'unknown' || wanted.kind === 'unknown') return sameUnknown(given, wanted) ? 'yes' : 'maybe';
  const isOpen = given.kind === 'variable' || given.kind === 'wildcard';
  if (isOpen && allowsOpen) return 'yes';
  if (wanted.kind === 'variable') return hierarchy.isAssignable(given, wanted);
  if (wanted.kind === 'wildcard') {
    if (wanted.lower) {
      const floor = given.kind === 'wildcard' ? given.lower : given;
      return floor ? hierarchy.isAssignable(wanted.lower, floor) : 'no';
    }
    const ceiling = given.kind === 'wildcard' ? (given.upper ?? OBJECT) : given;
    return wanted.upper ? fitsGenerically(hierarchy, ceiling, wanted.upper, allowsOpen) : 'yes';
  }
  if (given.kind === 'wildcard') return 'no';
  if (given.kind === 'variable') return given.bounds.length ? argumentFits(hierarchy, given.bounds[0], wanted, allowsOpen) : 'no';
  if (given.kind === 'array' || wanted.kind === 'array') {
    return given.kind === 'array' && wanted.kind === 'array' ? argumentFits(hierarchy, given.element, wanted.element, allowsOpen) : 'no';
  }
  return boxed(given.name) === boxed(wanted.name) ? fitsGenerically(hierarchy, given, wanted, allowsOpen) : 'no';
}

function sameUnknown(one: TypeRef, other: TypeRef): boolean {
  return one.kind === 'unknown' && other.kind === 'unknown' && one.text === other.text;
}
