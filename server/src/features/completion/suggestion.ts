import type { Place } from '../../base/place';

export interface Suggestion {
  readonly kind: 'bean' | 'class' | 'property' | 'parameter' | 'method' | 'value' | 'key' | 'file';
  readonly label: string;
  /** What is inserted, where that is not the label. */
  readonly text?: string;
  /** What the editor matches the typed text against, where that is not what is inserted. */
  readonly filterText?: string;
  /** A type, a signature or a value. */
  readonly detail?: string;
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
