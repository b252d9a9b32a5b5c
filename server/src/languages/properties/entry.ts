import type { Text } from '../../base/place';

export interface PropertyEntry {
  /** YAML keys are flattened as Spring Boot does: `a.b[0].c`. */
  readonly key: Text;
  readonly value: Text;
}

/** One document of a file: YAML splits at `---`, properties at `#---`. A later entry wins. */
export type PropertyDocument = readonly PropertyEntry[];
