import type { Place, Text } from '../../base/place';
import type { Problem } from '../../base/problem';

/** `text` is the decoded value, and `place` what stands between the quotes. */
export interface XmlAttribute extends Text {
  /** The local name. */
  readonly name: string;
  /** The namespace URI; empty without a prefix. */
  readonly namespace: string;
  /** The name as written, with its prefix. */
  readonly namePlace: Place;
}

export interface XmlElement {
  /** The local name. */
  readonly name: string;
  readonly prefix: string;
  /** The namespace URI, or empty. */
  readonly namespace: string;
  /** Without namespace declarations. */
  readonly attributes: readonly XmlAttribute[];
  readonly children: readonly XmlElement[];
  /** Its own decoded character data, untrimmed; the place is all that stands between its tags. */
  readonly content: Text;
  /** The name in the start tag, with its prefix. */
  readonly namePlace: Place;
  readonly startTag: Place;
  /** From the start tag to the end of the end tag. */
  readonly place: Place;
}

export interface XmlDocument {
  readonly file: string;
  /** What could be recovered, where the file is not well-formed. */
  readonly root?: XmlElement;
  /** The whole DOCTYPE declaration, if there is one. */
  readonly doctype?: string;
  /** `malformed-xml` (the first fault only), `limit-exceeded`, or `incomplete-context` for an external entity. */
  readonly problems: readonly Problem[];
}

/** An attribute without a namespace. */
export function attribute(element: XmlElement, name: string): XmlAttribute | undefined {
  for (const each of element.attributes) if (each.name === name && each.namespace === '') return each;
  return undefined;
}

/** An attribute that says something: Spring treats most blank ones as absent. */
export function filledAttribute(element: XmlElement, name: string): XmlAttribute | undefined {
  const found = attribute(element, name);
  return found?.text.trim() ? found : undefined;
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}
