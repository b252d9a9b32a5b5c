import type { Place } from '../../base/place';
import type { AutowireMode } from '../../container/definition';
import { type XmlAttribute, type XmlElement, attribute, filledAttribute } from '../../languages/xml/tree';
import type { Reading } from '../reading';

export const SCHEMA = 'http://www.springframework.org/schema/';

const BEANS_SCHEMA = 'http://www.springframework.org/schema/beans';

export function isBeansElement({ namespace }: XmlElement): boolean {
  return namespace === '' || namespace === BEANS_SCHEMA;
}

/** The `default-*` attributes of a `<beans>` element and of those around it. */
export interface Defaults {
  readonly isLazy: boolean;
  readonly merges: boolean;
  readonly autowire: AutowireMode;
  readonly candidatePatterns?: readonly RegExp[];
  readonly initMethod?: XmlAttribute;
  readonly destroyMethod?: XmlAttribute;
}

/** Where an element is being read. */
export interface XmlScope {
  readonly reading: Reading;
  readonly file: string;
  readonly defaults: Defaults;
  /** The names taken in this `<beans>` element, where each may stand once. */
  readonly usedNames: Map<string, Place>;
  /** The imports that led to the file, outermost first. */
  readonly importers: readonly { readonly file: string; readonly place: Place }[];
  /** The file is not well-formed, so its elements may be cut short. */
  readonly isHalfTyped: boolean;
  readonly hasDoctype?: boolean;
}

export const NO_DEFAULTS: Defaults = { isLazy: false, merges: false, autowire: 'no' };

/** A `true`, `false` or `default` attribute. */
export function flag(element: XmlElement, name: string): boolean | undefined {
  const text = attribute(element, name)?.text.trim();
  return text === undefined || text === '' || text === 'default' ? undefined : text === 'true';
}

export function autowireMode(element: XmlElement, name: string): AutowireMode | undefined {
  const text = attribute(element, name)?.text.trim();
  if (text === 'autodetect') return 'constructor';
  return text === 'no' || text === 'byName' || text === 'byType' || text === 'constructor' ? text : undefined;
}

export function defaultsOf(beans: XmlElement, outer: Defaults): Defaults {
  const patterns = attribute(beans, 'default-autowire-candidates')?.text.split(',');
  return {
    isLazy: flag(beans, 'default-lazy-init') ?? outer.isLazy,
    merges: flag(beans, 'default-merge') ?? outer.merges,
    autowire: autowireMode(beans, 'default-autowire') ?? outer.autowire,
    candidatePatterns:
      patterns?.map((pattern) => new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`)) ?? outer.candidatePatterns,
    initMethod: filledAttribute(beans, 'default-init-method') ?? outer.initMethod,
    destroyMethod: filledAttribute(beans, 'default-destroy-method') ?? outer.destroyMethod,
  };
}

/** Reports a definition that Spring rejects. A half-typed file has its one fault already. */
export function reject({ reading, isHalfTyped }: XmlScope, place: Place, message: string): void {
  if (!isHalfTyped) reading.error('invalid-definition', place, message);
}

export function tagOf({ prefix, name }: XmlElement): string {
  return `<${prefix ? `${prefix}:` : ''}${name}>`;
}
