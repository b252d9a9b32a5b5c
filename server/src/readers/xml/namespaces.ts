import type { Text } from '../../base/place';
import { quoted } from '../../base/wording';
import type { Value } from '../../container/definition';
import { type XmlElement, filledAttribute } from '../../languages/xml/tree';
import { UNKNOWN } from '../../types/refs';
import { readContextElement } from './context-namespace';
import { SCHEMA, type XmlScope, isBeansElement, tagOf } from './scope';
import { readUtilBean, readUtilElement } from './util-namespace';

/** A top-level element of any namespace but that of beans. */
export function readCustomElement(element: XmlElement, scope: XmlScope): void {
  const { reading } = scope;
  const { namespace } = element;
  const read =
    namespace === `${SCHEMA}util`
      ? readUtilElement
      : namespace === `${SCHEMA}context`
        ? readContextElement
        : reading.frameworks.find(({ namespaces }) => namespaces && Object.hasOwn(namespaces, namespace))?.namespaces?.[namespace];
  if (read ? read(element, scope) !== false : reading.live?.readElement(element, reading)) return;
  if (reading.live) {
    return reading.error(
      'invalid-definition',
      element.namePlace,
      `No handler reads ${tagOf(element)}. Register one for the namespace ${quoted(namespace)}.`,
    );
  }
  reading.cannotSee(`the beans that ${tagOf(element)} defines`, element.namePlace, reading.sources.script ? 'anything' : 'interfaces');
  for (const id of idsIn(element)) {
    if (!reading.registry.own(id.text))
      reading.provide(id, UNKNOWN, id.place, {
        extent: element.place,
        provenance: { text: `defined by ${tagOf(element)}`, place: element.namePlace },
      });
  }
}

function idsIn(element: XmlElement): Text[] {
  const id = filledAttribute(element, 'id');
  return [...(id ? [id] : []), ...element.children.filter((child) => !isBeansElement(child)).flatMap(idsIn)];
}

/** Such an element in the place of a value. */
export function readInnerElement(element: XmlElement, scope: XmlScope): Value {
  const definition = element.namespace === `${SCHEMA}util` ? readUtilBean(element, scope) : undefined;
  return definition ? { kind: 'bean', definition, place: element.namePlace } : { kind: 'unknown', place: element.namePlace };
}
