import { type Text, unplaced } from '../base/place';
import type { PropertyEntry } from '../languages/properties/entry';

/** Properties from one file or setting. */
export class PropertySource {
  readonly entries = new Map<string, PropertyEntry>();

  /** `normalize` makes different spellings of a key equal, as Boot's relaxed names are. */
  constructor(
    entries: Iterable<PropertyEntry>,
    readonly file?: string,
    private readonly normalize?: (key: string) => string,
  ) {
    for (const entry of entries) this.entries.set(normalize?.(entry.key.text) ?? entry.key.text, entry);
  }

  get(key: string): Text | undefined {
    return this.entries.get(this.normalize?.(key) ?? key)?.value;
  }
}

/** Somewhere to look keys up. */
export interface Properties {
  get(key: string): Text | undefined;
  keys(): Iterable<string>;
  /** Why a key that is not here may still have a value. It completes "Beanlens cannot see ...". */
  doubtAbout(key: string): string | undefined;
}

/** Ordered property sources: the first that has a key wins. */
export class PropertyChain implements Properties {
  readonly sources: PropertySource[] = [];
  private readonly doubts: { readonly reason: string; readonly covers?: (key: string) => boolean }[] = [];

  /** Says that some source cannot be read. `covers` narrows it to the keys that the source may have. */
  addDoubt(reason: string, covers?: (key: string) => boolean): void {
    this.doubts.push({ reason, covers });
  }

  get(key: string): Text | undefined {
    for (const source of this.sources) {
      const value = source.get(key);
      if (value) return value;
    }
    return undefined;
  }

  *keys(): Generator<string> {
    for (const source of this.sources) for (const { key } of source.entries.values()) yield key.text;
  }

  doubtAbout(key: string): string | undefined {
    return this.doubts.find(({ covers }) => covers?.(key) ?? true)?.reason;
  }
}

/** Keys that the JVM, a servlet container or the shell usually sets. */
const SET_AT_LAUNCH =
  /^(java|os|sun|catalina|jetty|jboss|weblogic|env|random)\.|^user\.(home|dir|name|language|country|timezone)$|^(file|line|path)\.(separator|encoding)$|^webapp\.root$|^spring\.profiles\.|^[A-Z][A-Z\d_]*$/;

/** A context's profiles and properties. */
export class Environment extends PropertyChain {
  activeProfiles: readonly string[] = [];
  defaultProfiles: readonly string[] = ['default'];

  constructor(
    private readonly parent?: Environment,
    private readonly live?: (key: string) => string | undefined,
  ) {
    super();
  }

  override get(key: string): Text | undefined {
    const live = this.live?.(key);
    return live === undefined ? (super.get(key) ?? this.parent?.get(key)) : unplaced(live);
  }

  override *keys(): Generator<string> {
    yield* super.keys();
    if (this.parent) yield* this.parent.keys();
  }

  override doubtAbout(key: string): string | undefined {
    if (this.live) return undefined;
    return (
      super.doubtAbout(key) ??
      this.parent?.doubtAbout(key) ??
      (SET_AT_LAUNCH.test(key) ? 'system properties and environment variables' : undefined)
    );
  }

  /** The profiles in force. */
  get profiles(): readonly string[] {
    return this.activeProfiles.length ? this.activeProfiles : this.defaultProfiles;
  }
}
