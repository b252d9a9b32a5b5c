// What every context can inject. They are abstract classes, so that `@Autowired(() => Environment)` can name them.
import type { Injected } from './types';

export interface PropertyLookup {
  readonly name: string;
  get(key: string): string | undefined;
}

export type PropertyType = StringConstructor | NumberConstructor | BooleanConstructor | BigIntConstructor | RegExpConstructor | typeof URL;

export abstract class Environment {
  abstract readonly activeProfiles: readonly string[];
  /** The first that has a key wins. */
  abstract readonly propertySources: readonly PropertyLookup[];
  /** As `@Profile` would decide. */
  abstract matchesProfiles(...expressions: string[]): boolean;
  /** With its own placeholders resolved. */
  abstract getProperty<T extends PropertyType = StringConstructor>(key: string, type?: T): Injected<T> | undefined;
  abstract getRequiredProperty<T extends PropertyType = StringConstructor>(key: string, type?: T): Injected<T>;
  abstract resolvePlaceholders(text: string): string;
}

export abstract class EventPublisher {
  /** Calls the listeners in order, each after the one before has finished, and then those of the parent context. */
  abstract publishEvent(event: object): Promise<void>;
}

export interface MessageOptions {
  /** Defaults to the process's. */
  readonly locale?: string;
  readonly defaultMessage?: string;
}

export abstract class MessageSource {
  /** Fills `{0}` from a list and `{name}` from an object. Numbers and dates are formatted for the locale. */
  abstract getMessage(code: string, args?: readonly unknown[] | Readonly<Record<string, unknown>>, options?: MessageOptions): string;
}

export interface Resource {
  readonly path: string;
  exists(): boolean;
  /** Decoded by its byte-order mark or XML declaration, else as UTF-8. */
  text(): Promise<string>;
  bytes(): Promise<Uint8Array>;
}

/** A location is relative to the module that started the context; with `classpath:`, to its package's root. */
export abstract class ResourceLoader {
  abstract getResource(location: string): Resource;
  /** The files that match a location with `?`, `*` and `**`. */
  abstract getResources(pattern: string): Resource[];
}
