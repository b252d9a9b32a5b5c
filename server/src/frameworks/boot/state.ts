import { getOrAdd } from '../../base/collections';
import type { Place, Text } from '../../base/place';
import type { Reading } from '../../readers/reading';
import type { WebType } from './web-type';

/** What Boot's parts tell each other while one context is read. */
export class BootState {
  webType: WebType = 'unknown';
  /** The first annotation that asks for auto-configuration. */
  askedAt?: Place;
  /** The auto-configuration classes that are asked for, by name. */
  readonly candidates = new Map<string, Text>();
  /** Those that are excluded, each with the place that excludes it. */
  readonly excluded = new Map<string, Place>();
  /** The candidates have been handed to the parser. */
  hasImported = false;
  readonly packages: Text[] = [];
  /** The selectors and registrars in jars that have no stand-in. */
  readonly unreadCode = new Set<string>();
}

const states = new WeakMap<Reading, BootState>();

export function stateOf(reading: Reading): BootState {
  return getOrAdd(states, reading, () => new BootState());
}
