import type { BeanDefinition } from '../container/definition';
import type { Entry } from '../container/entry';
import { predict } from '../container/prediction';
import { fitsGenerically } from '../types/generics';
import { UNKNOWN, classRef, decapitalize, simpleName } from '../types/refs';
import { Qualifiers } from './annotations/qualifiers';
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

/** A mock takes the place of the bean with its name, or its type and qualifiers, and needs nothing itself. */
export function mockBean(reading: Reading, mock: Provided): void {
  const { registry, hierarchy, annotations } = reading;
  const { place } = mock;
  const field = hierarchy.types.find(mock.field?.owner ?? '')?.fields.find(({ name }) => name === mock.field?.name);
  const givenType = field?.type ?? (mock.type ? classRef(mock.type) : UNKNOWN);
  const qualification = field && new Qualifiers(hierarchy, annotations).of(field.annotations);
  const isLike = (bean: Entry): boolean => {
    const type = bean.merged.isAbstract ? undefined : predict(hierarchy, bean).exposed;
    return type !== undefined && fitsGenerically(hierarchy, type, givenType, true) === 'yes' && qualification?.qualifies(bean) !== 'no';
  };
  const likes = mock.name ? [registry.own(registry.canonical(mock.name))] : [...registry.entries()].filter(isLike);
  const replaced = likes.find((bean) => bean?.merged.isPrimary) ?? likes[0];
  const { isPrimary, qualifiers, annotations: inherited = [] } = replaced?.merged ?? {};
  const definition: BeanDefinition = {
    style: 'code',
    place,
    givenType,
    isPrimary,
    qualifiers,
    annotations: [...(field?.annotations ?? []), ...inherited],
    provenance: { text: 'a mock', place },
  };
  if (!replaced) return reading.register({ text: mock.name ?? registry.generateName(mock.type ?? 'mock'), place }, definition);
  replaced.overridden = [...replaced.overridden, replaced.definition];
  replaced.definition = definition;
}
