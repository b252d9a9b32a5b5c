import { predict } from '../container/prediction';
import { UNKNOWN, classRef, decapitalize, simpleName } from '../types/refs';
import type { ContextEntry } from './context-spec';
import type { Reading } from './reading';

type Provided = Extract<ContextEntry, { kind: 'provided' }>;

/** Registers a bean that code or configuration gives from outside. */
export function provideBean(reading: Reading, { name, type, place }: Provided): void {
  const { registry, hierarchy } = reading;
  const givenType = type ? classRef(hierarchy.findAsWritten(type)?.name ?? type) : UNKNOWN;
  const usual = decapitalize(simpleName(type ?? 'bean'));
  const text = name ?? (registry.own(usual) ? registry.generateName(type ?? usual) : usual);
  registry.remove(text);
  reading.register({ text, place }, { style: 'code', place, givenType, provenance: { text: 'provided from outside', place } });
}

/** A mock takes the place of the bean with its name or type, and needs nothing itself. */
export function mockBean(reading: Reading, mock: Provided): void {
  const { registry, hierarchy } = reading;
  const likes = mock.name ? [registry.own(registry.canonical(mock.name))]
    : [...registry.entries()].filter((bean) => !bean.merged.isAbstract && hierarchy.extends(predict(hierarchy, bean).exposed, mock.type ?? ''));
  const replaced = likes.find((bean) => bean?.merged.isPrimary) ?? likes[0];
  if (!replaced) return provideBean(reading, { ...mock, name: mock.name ?? registry.generateName(mock.type ?? 'mock') });
  const { isPrimary, qualifiers, annotations } = replaced.merged;
  const givenType = mock.type ? classRef(mock.type) : UNKNOWN;
  replaced.overridden = [...replaced.overridden, replaced.definition];
  replaced.definition = { style: 'code', place: mock.place, givenType, isPrimary, qualifiers, annotations, provenance: { text: 'a mock', place: mock.place } };
}
