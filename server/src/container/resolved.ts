import type { Place } from '../base/place';
import type { TypeRef } from '../types/model';
import type { Entry } from './entry';

/** A value whose beans exist, before it is converted to the type that receives it. */
export type Resolved = { readonly place: Place } & (
  | { readonly kind: 'text'; readonly text: string; readonly isSecret?: boolean }
  | { readonly kind: 'null' }
  | ResolvedObject
  | { readonly kind: 'list' | 'set' | 'array'; readonly items: readonly Resolved[] }
  | { readonly kind: 'map' | 'props'; readonly entries: readonly { readonly key: Resolved; readonly value: Resolved }[] }
  /** Broken or undecidable. It fits anywhere. Only a dry run has these. */
  | { readonly kind: 'unknown' }
);

export interface ResolvedObject {
  readonly kind: 'object';
  /** Undefined in a dry run. */
  readonly object: unknown;
  readonly type?: TypeRef;
  readonly mayBeNarrower?: boolean;
  readonly bean?: Entry;
}
