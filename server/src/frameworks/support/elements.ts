import type { Text } from '../../base/place';
import type { BeanDefinition, PropertyValue } from '../../container/definition';
import { namedType } from '../../container/prediction';
import { type XmlAttribute, type XmlElement, filledAttribute } from '../../languages/xml/tree';
import type { ElementReader } from '../../readers/framework';
import { type XmlScope, flag, isBeansElement, tagOf } from '../../readers/xml/scope';
import { literal, readValue, reference } from '../../readers/xml/values';
import { OBJECT, UNKNOWN, classRef } from '../../types/refs';
import { type Additions, addBeans } from './additions';

/** The bean that a namespace element stands for. */
export interface ElementBean extends Additions {
  /** Absent where only `typeAttributes` can tell. */
  readonly type?: string;
  /** Attributes that name the bean's type. */
  readonly typeAttributes?: readonly string[];
  /** The real class may have more types than that one. */
  readonly mayBeNarrower?: boolean;
  /** The FactoryBean that makes it. */
  readonly factory?: string;
  /** Its name where the element has no `id`. */
  readonly name?: string;
  /** An attribute that stands in for a missing `id`. */
  readonly nameAttribute?: string;
  /** Attributes that name a bean, on the element or inside it, besides `ref` and `*-ref`. */
  readonly references?: readonly string[];
  /** The bean that an attribute names when it is left out. */
  readonly defaults?: Readonly<Record<string, string>>;
  /** The beans are kept by name, so they are not made for it. `on-use`: a missing one fails only then. */
  readonly looksUp?: 'at-start' | 'on-use';
  /** Nothing has reason to inject it. */
  readonly isPlumbing?: boolean;
}

/** Some object of a library's. */
export const UNTYPED = { type: OBJECT.name, mayBeNarrower: true } as const;

export type Vocabulary = Readonly<Record<string, ElementBean>>;

/** Reads a namespace from a table of its elements. `otherwise` stands for those that the table lacks. */
export function namespaceOf(vocabulary: Vocabulary, otherwise?: ElementBean): ElementReader {
  const known = new Map(Object.entries(vocabulary));
  return (element, scope) => {
    // Others can refer to an element with an id, so a rough type must not be held against it.
    const rest = otherwise && filledAttribute(element, 'id') ? { ...otherwise, ...UNTYPED } : otherwise;
    const bean = known.get(element.name) ?? rest;
    if (bean) defineElement(element, scope, bean, known);
    return bean !== undefined;
  };
}

/** Registers an element's bean. An element inside it that has an `id` and is in `nested` is a bean of its own. */
export function defineElement(
  element: XmlElement,
  scope: XmlScope,
  bean: ElementBean,
  nested: ReadonlyMap<string, ElementBean> = new Map(),
): void {
  const { reading } = scope;
  const { registry } = reading;
  const id = filledAttribute(element, 'id') ?? (bean.nameAttribute ? filledAttribute(element, bean.nameAttribute) : undefined);
  const place = id?.place ?? element.namePlace;
  const written = bean.typeAttributes?.map((name) => filledAttribute(element, name)).find(Boolean);
  const givenType = written ? (namedType(reading.hierarchy, written) ?? UNKNOWN) : bean.type ? classRef(bean.type) : UNKNOWN;
  const info = written && reading.hierarchy.info(givenType);
  if (info) reading.links.push({ kind: 'class', from: written.place, type: info });
  const definition: BeanDefinition = {
    style: 'library',
    place,
    namePlace: id?.place,
    extent: element.place,
    provenance: { text: `defined by ${tagOf(element)}`, place: element.namePlace },
    givenType,
    mayBeNarrower: bean.mayBeNarrower,
    givenFactoryType: bean.factory ? classRef(bean.factory) : undefined,
    properties: propertiesOf(element, scope, bean, nested),
    isLazy: bean.looksUp === 'on-use' || flag(element, 'lazy-init'),
    isInfrastructure: bean.isPlumbing,
  };
  const usual = bean.name && !registry.own(bean.name) ? bean.name : undefined;
  const name = id?.text ?? usual ?? registry.generateName(bean.name ?? bean.factory ?? bean.type ?? element.name);
  const alias = filledAttribute(element, 'alias');
  reading.register({ text: name, place }, definition, alias ? [alias] : []);
  addBeans(reading, bean, tagOf(element), element.namePlace);
}

function propertiesOf(root: XmlElement, scope: XmlScope, bean: ElementBean, nested: ReadonlyMap<string, ElementBean>): PropertyValue[] {
  const properties: PropertyValue[] = [];
  const refer = (member: Text, name: Text): void => {
    properties.push({ name: member, value: bean.looksUp ? { kind: 'idref', name, place: name.place } : reference(name) });
  };
  const elements = [root];
  for (const element of elements) {
    for (const each of element.attributes) {
      const member = { text: each.name, place: each.namePlace };
      if (isReference(each, bean)) refer(member, each);
      else if (each.name.endsWith('-alias')) scope.reading.provide(each, OBJECT, each.place, { mayBeNarrower: true });
      else if (each.text.includes('${')) properties.push({ name: member, value: literal(each) });
    }
    for (const child of element.children) {
      const own = child.namespace === root.namespace && filledAttribute(child, 'id') ? nested.get(child.name) : undefined;
      if (own) defineElement(child, scope, own, nested);
      else if (!isBeansElement(child) || child.name === 'property') elements.push(child);
      else if (child.name !== 'description')
        properties.push({ name: { text: element.name, place: child.namePlace }, value: readValue(child, scope) });
    }
  }
  for (const [attribute, text] of Object.entries(bean.defaults ?? {})) {
    // No text spells the name, so there is none for a fix or a rename to replace.
    const place = { ...root.namePlace, start: root.namePlace.start - 1 };
    if (!filledAttribute(root, attribute)) refer({ text: attribute, place }, { text, place });
  }
  return properties;
}

function isReference({ name, namespace, text }: XmlAttribute, { references }: ElementBean): boolean {
  return !namespace && text.trim() !== '' && (/(^|-)ref$/.test(name) || references?.includes(name) === true);
}
