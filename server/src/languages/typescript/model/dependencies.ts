// What a field or parameter asks for, as a type and the annotations that go with it.
import type { Place } from '../../../base/place';
import type { Annotation, TypeRef } from '../../../types/model';
import { classRef, OBJECT, STRING } from '../../../types/refs';
import { annotation, LAZY, NULLABLE, plainValue, QUALIFIER, RESOURCE, typeOf, VALUE } from './annotations';
import { LIST, MAP, PROVIDER, SET } from './names';
import { forced, type Given } from './shape';

export interface Need {
  readonly type: TypeRef;
  readonly annotations: readonly Annotation[];
  readonly typePlace?: Place;
}

const WRAPPERS = new Map<string, (inner: TypeRef) => TypeRef>([
  ['listOf', (inner) => classRef(LIST, inner)],
  ['setOf', (inner) => classRef(SET, inner)],
  ['mapOf', (inner) => classRef(MAP, STRING, inner)],
  ['providerOf', (inner) => classRef(PROVIDER, inner)],
]);

const MARKS = new Map([
  ['optional', NULLABLE],
  ['lazy', LAZY],
]);

export function needOf(dependency: Given): Need {
  const given = forced(dependency);
  const { place } = given;
  if (given.kind === 'string') return { type: OBJECT, annotations: [annotation(RESOURCE, place, { name: given })], typePlace: place };
  if (given.kind !== 'call' || !given.args.length) return { type: typeOf(given), annotations: [], typePlace: place };

  const [first, second] = given.args;
  if (given.name === 'value' || given.name === 'Value') {
    const annotations = [annotation(VALUE, place, { value: plainValue(first) })];
    return { type: second ? needOf(second).type : STRING, annotations, typePlace: (second ?? first).place };
  }
  if (given.name === 'qualified' && second) return marked(needOf(second), annotation(QUALIFIER, place, { value: plainValue(first) }));
  const inner = needOf(first);
  const mark = MARKS.get(given.name);
  // A bean that is asked for by name must exist, so an optional one is asked for as a qualifier would.
  if (mark === NULLABLE && first.kind === 'string') {
    return { ...inner, annotations: [annotation(QUALIFIER, place, { value: first }), annotation(mark, place)] };
  }
  if (mark) return marked(inner, annotation(mark, place));
  return { ...inner, type: WRAPPERS.get(given.name)?.(inner.type) ?? typeOf(given) };
}

function marked(need: Need, mark: Annotation): Need {
  return { ...need, annotations: [...need.annotations, mark] };
}
