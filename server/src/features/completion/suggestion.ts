import type { Place } from '../../base/place';
import type { Bean } from '../../container/wiring';

export interface Suggestion {
  readonly kind: 'bean' | 'class' | 'property' | 'parameter' | 'method' | 'value' | 'key' | 'file';
  readonly label: string;
  /** A type, a signature or a value. */
  readonly detail?: string;
  /** In place of `detail`: its type is spelt only for the few beans that are shown. */
  readonly bean?: Bean;
  /** Why it ranks low. */
  readonly note?: string;
  /** Lower comes first. */
  readonly rank?: number;
}

/** What may stand at a place, before it is matched against what has been typed. */
export interface Offer {
  readonly place: Place;
  readonly suggestions: readonly Suggestion[];
}
