import type { Text } from '../base/place';
import type { Version } from '../base/version';
import type { Hierarchy } from '../types/hierarchy';
import type { InjectionModel } from './injection-model';
import type { WiringProblem } from './problem';
import type { Registry } from './registry';
import type { BlindSpot, Link } from './wiring';

export interface ResolvedText {
  /** Absent where a placeholder's value is missing or cannot be known. */
  readonly text?: string;
  readonly isSecret?: boolean;
  readonly problems: readonly WiringProblem[];
  readonly links: readonly Link[];
}

/** All that readers hand to a container. */
export interface Blueprint {
  readonly registry: Registry;
  readonly hierarchy: Hierarchy;
  readonly model: InjectionModel;
  /** The Spring version whose rules apply. */
  readonly version: Version | undefined;
  /** Spring itself will run it, so Spring's accidents count too. The TypeScript container does without them. */
  readonly isJvm: boolean;
  readonly allowsCircularReferences: boolean;
  /** Registered scopes besides singleton and prototype. */
  readonly scopes: ReadonlySet<string>;
  /** The scopes that are not active during start-up. */
  readonly requestScopes: ReadonlySet<string>;
  /** Something unread may register more scopes. */
  readonly mayHaveMoreScopes: boolean;
  /** Editors or converters are registered, so text may convert to any type. */
  readonly hasCustomConversion: boolean;
  /** Whether the container gives itself, or a part of itself, to an injection of that type. */
  readonly isBuiltInType: (name: string) => boolean;
  readonly blindSpots: readonly BlindSpot[];
  /** Resolves the placeholders of a value that a class asks for. */
  readonly resolveText: (text: Text) => ResolvedText;
}
