import type { Place, Text } from '../../base/place';
import type { PropertyValue } from '../../container/definition';
import type { Reading } from '../../readers/reading';
import { classRef } from '../../types/refs';

export const SPRING = 'org.springframework.';

/** What an element or an annotation of a library adds to a context. */
export interface Additions {
  /** Types by bean name. Each is added once, and gives way to a definition of its name. */
  readonly adds?: Readonly<Record<string, string>>;
  /** The beans that are not listed: how their types' names begin, and their own names. */
  readonly unseen?: { readonly typePrefixes: readonly string[]; readonly names?: RegExp };
}

/** Spring names its plumbing after its classes. */
const PLUMBING_NAMES = /^org\.springframework\./;

export function addBeans(reading: Reading, { adds = {}, unseen }: Additions, label: string, place: Place): void {
  const { registry } = reading;
  const provenance = { text: `added by ${label}`, place };
  for (const [name, type] of Object.entries(adds)) {
    if (registry.own(name) || registry.isAlias(name)) continue;
    // Which of them exist varies with the library's version and with what else is on the classpath.
    reading.provide(name, classRef(type), place, { provenance, isInfrastructure: true, maybe: `${label} adds it in most set-ups` });
  }
  const isNoted = reading.blindSpots.some(({ typePrefixes }) => typePrefixes === unseen?.typePrefixes);
  if (unseen && !isNoted) reading.cannotSee(`all the beans that ${label} adds`, place, 'library', { names: PLUMBING_NAMES, ...unseen });
}

/** Registers a piece of plumbing that stands for an annotation, so that the bean names in its attributes are checked. */
export function referTo(reading: Reading, type: string, place: Place, names: Readonly<Record<string, Text | undefined>>): void {
  const properties = Object.entries(names).flatMap(([member, name]): PropertyValue[] =>
    name ? [{ name: { text: member, place: name.place }, value: { kind: 'idref', name, place: name.place } }] : [],
  );
  if (properties.length)
    reading.provide(reading.registry.generateName(type), classRef(type), place, { properties, isInfrastructure: true });
}
