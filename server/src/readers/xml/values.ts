import { type Text, trimmed } from '../../base/place';
import type { MapEntry, Value } from '../../container/definition';
import { type XmlElement, attribute, childrenNamed, filledAttribute } from '../../languages/xml/tree';
import { readBean } from './bean-element';
import { readInnerElement } from './namespaces';
import { validate } from './schema';
import { type XmlScope, flag, isBeansElement, reject, tagOf } from './scope';

export function literal({ text, place }: Text, type?: Text): Value {
  return { kind: 'literal', text, place, type };
}

export function reference(name: Text, toParent?: boolean): Value {
  return { kind: 'ref', name, place: name.place, toParent };
}

function valueChildren(element: XmlElement): readonly XmlElement[] {
  if (!element.children.length) return element.children;
  return element.children.filter(
    (child) => !isBeansElement(child) || (child.name !== 'description' && child.name !== 'meta' && child.name !== 'key'),
  );
}

function checkedReference(name: Text, scope: XmlScope, toParent?: boolean): Value {
  if (name.text.trim()) return reference(name, toParent);
  reject(scope, { ...name.place, start: name.place.start - 1, end: name.place.end + 1 }, 'This reference is empty. Name a bean.');
  return { kind: 'unknown', place: name.place };
}

/** The one value of an element: an attribute with text, an attribute with a bean's name, or a child. */
export function readSingleValue(
  element: XmlElement,
  scope: XmlScope,
  textName = 'value',
  refName = 'ref',
  children = valueChildren(element),
  type?: Text,
): Value {
  const text = attribute(element, textName);
  const ref = attribute(element, refName);
  const count = children.length + (text ? 1 : 0) + (ref ? 1 : 0);
  if (count !== 1) {
    const what = `a '${textName}', a '${refName}' or one child element`;
    reject(
      scope,
      (count && (text ?? ref)?.namePlace) || element.namePlace,
      count ? `${tagOf(element)} takes only one of ${what}. Remove the others.` : `${tagOf(element)} has no value. Give it ${what}.`,
    );
    if (!count || !ref || text) return { kind: 'unknown', place: element.namePlace };
  }
  return ref ? checkedReference(ref, scope) : text ? literal(text, type) : readValue(children[0], scope, type);
}

/** An element in the place of a value. `type` is the default of the collection around it. */
export function readValue(element: XmlElement, scope: XmlScope, type?: Text): Value {
  const place = element.namePlace;
  if (!isBeansElement(element)) return readInnerElement(element, scope);
  if (element.name === 'bean') return { kind: 'bean', definition: readBean(element, scope, true), place };
  validate(element, scope);
  const merge = flag(element, 'merge') ?? scope.defaults.merges;
  switch (element.name) {
    case 'value':
      return literal(element.content.text ? element.content : { text: '', place }, filledAttribute(element, 'type') ?? type);
    case 'null':
      return { kind: 'null', place };
    case 'ref':
    case 'idref': {
      const local = attribute(element, 'bean') ?? attribute(element, 'local');
      const name = local ?? attribute(element, 'parent');
      if (!name) reject(scope, place, `${tagOf(element)} names no bean. Give it a 'bean' attribute.`);
      const value = name ? checkedReference(name, scope, !local) : ({ kind: 'unknown', place } as const);
      return value.kind === 'ref' && element.name === 'idref' ? { ...value, kind: 'idref' } : value;
    }
    case 'list':
    case 'set':
    case 'array':
      return { kind: element.name, items: readItems(element, scope), merge, place };
    case 'map':
      return { kind: 'map', entries: readEntries(element, scope), merge, place };
    case 'props':
      return { kind: 'props', entries: readProps(element), merge, place };
    default:
      return { kind: 'unknown', place };
  }
}

export function readItems(element: XmlElement, scope: XmlScope): Value[] {
  const type = filledAttribute(element, 'value-type');
  return valueChildren(element).map((child) => readValue(child, scope, type));
}

export function readEntries(map: XmlElement, scope: XmlScope): MapEntry[] {
  return childrenNamed(map, 'entry').map((entry) => {
    validate(entry, scope);
    const keys = childrenNamed(entry, 'key').flatMap(valueChildren);
    return {
      key: readSingleValue(entry, scope, 'key', 'key-ref', keys, filledAttribute(map, 'key-type')),
      value: readSingleValue(
        entry,
        scope,
        'value',
        'value-ref',
        valueChildren(entry),
        filledAttribute(entry, 'value-type') ?? filledAttribute(map, 'value-type'),
      ),
    };
  });
}

export function readProps(element: XmlElement): MapEntry[] {
  return childrenNamed(element, 'prop').map((prop) => ({
    key: literal(attribute(prop, 'key') ?? { text: '', place: prop.namePlace }),
    value: literal(trimmed(prop.content)),
  }));
}
