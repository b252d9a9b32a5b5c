import { expressionsIn } from '../readers/annotations/bodies';
import type { Framework } from '../readers/framework';
import type { Reading } from '../readers/reading';
import type { TypeInfo } from '../types/model';
import { rawName } from '../types/refs';

const QUOTED_CLASS_NAME = /(?<=")(?:[a-z_]\w*\.)+[A-Z][\w$]*(?=")/g;
/** Calls with which a filter judges a class by its own name or shape, so that it may be about any class. */
const LOOKS_AT_ANY_CLASS = /^(getClassName|getResource|isInterface|isAbstract|isConcrete|matchClassName)$/;

const subjects = new WeakMap<TypeInfo, readonly string[]>();

/** The annotations and supertypes that a filter's code names. Empty where that does not tell which classes it is about. */
function subjectsOf({ hierarchy, sources }: Reading, filter: TypeInfo): readonly string[] {
  const { classes, hasUnreadClass } = hierarchy.lineage(filter.name);
  if (hasUnreadClass || classes.some(({ origin }) => origin !== 'source')) return [];
  const parts = classes
    .flatMap(({ methods, constructors }) => [...methods, ...constructors])
    .flatMap((method) => expressionsIn(method.body?.() ?? []))
    .map(({ expression }) => expression);
  if (parts.some((part) => part.kind === 'call' && LOOKS_AT_ANY_CLASS.test(part.name))) return [];
  // Initialisers have no body in the type model, so names in strings are taken from the text.
  const quoted = classes.flatMap(({ place }) => sources.text(place.file)?.match(QUOTED_CLASS_NAME) ?? []);
  return [...quoted, ...parts.flatMap((part) => (part.kind === 'class' && rawName(part.type)) || [])];
}

/** A project's own scan filter cannot be run, but it passes over the classes that have nothing to do with what it looks for. */
export const customFilters: Framework = {
  filter(filterClass, type, reading) {
    const filter = reading.sources.types.find(filterClass);
    if (filter?.origin !== 'source') return undefined;
    if (!subjects.has(filter)) subjects.set(filter, subjectsOf(reading, filter));
    const named = subjects.get(filter) ?? [];
    const { supertypes } = reading.hierarchy.lineage(type.name);
    return !named.length || named.some((name) => supertypes.has(name) || reading.annotations.has(type, name)) ? undefined : 'no';
  },
};
