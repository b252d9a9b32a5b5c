import { unplaced } from '../../base/place';
import { isSecretKey } from '../../base/secrets';
import { quoted } from '../../base/wording';
import { GLOBAL_TYPES } from '../../languages/typescript/model/names';
import { resolvePlaceholders } from '../../readers/placeholders';
import { matchesProfiles } from '../../readers/profiles';
import type { Reading } from '../../readers/reading';
import { classRef, STRING } from '../../types/refs';
import { ContainerError } from '../api/errors';
import { Environment, type PropertyLookup, type PropertyType } from '../api/services';
import type { Injected } from '../api/types';
import { errorOf } from '../building/failures';
import { BadText, fromText } from '../building/values';

type PropertyValues = Readonly<Record<string, string | number | boolean | undefined>>;

export function propertiesFrom(name: string, values: PropertyValues): PropertyLookup {
  return { name, get: (key) => (Object.hasOwn(values, key) ? values[key]?.toString() : undefined) };
}

/** `server.port` is also found as `SERVER_PORT`, since shells allow no dots. */
export const PROCESS_ENVIRONMENT: PropertyLookup = {
  name: 'process.env',
  get(key) {
    const name = [key, key.replace(/[.-]/g, '_').toUpperCase()].find((each) => Object.hasOwn(process.env, each));
    return name && process.env[name];
  },
};

/** The readers' environment, which placeholders and `@Profile` use, as a program sees it. */
export class LiveEnvironment extends Environment {
  /** `given` are the sources that come before any file. */
  constructor(
    private readonly reading: Reading,
    private readonly given: readonly PropertyLookup[],
  ) {
    super();
  }

  get activeProfiles(): readonly string[] {
    return this.reading.environment.activeProfiles;
  }

  get propertySources(): readonly PropertyLookup[] {
    const sources = [...this.given];
    for (let reading: Reading | undefined = this.reading; reading; reading = reading.parent) {
      for (const source of reading.environment.sources)
        if (source.file) sources.push({ name: source.file, get: (key) => source.get(key)?.text });
    }
    return sources;
  }

  matchesProfiles(...expressions: string[]): boolean {
    return expressions.some((expression) => {
      const matches = matchesProfiles(expression, this.reading.environment.profiles);
      if (matches !== undefined) return matches;
      throw new ContainerError(
        'invalid-definition',
        `The profile expression ${quoted(expression)} is malformed. Put parentheses where & and | mix.`,
      );
    });
  }

  getProperty<T extends PropertyType = StringConstructor>(key: string, type?: T): Injected<T> | undefined {
    const written = this.reading.environment.get(key);
    if (!written) return undefined;
    const value = { text: this.resolvePlaceholders(written.text), isSecret: isSecretKey(key) };
    try {
      return fromText(value, classRef(GLOBAL_TYPES.get(type?.name ?? '') ?? STRING.name)) as Injected<T>;
    } catch (error) {
      throw error instanceof BadText
        ? new ContainerError('type-mismatch', `The property ${quoted(key)} has a wrong value. ${error.message}`)
        : error;
    }
  }

  getRequiredProperty<T extends PropertyType = StringConstructor>(key: string, type?: T): Injected<T> {
    const value = this.getProperty(key, type);
    if (value !== undefined) return value;
    throw new ContainerError('unresolved-placeholder', `The property ${quoted(key)} has no value. Add it to a property source.`);
  }

  resolvePlaceholders(text: string): string {
    const { environment, sources } = this.reading;
    const resolved = resolvePlaceholders(unplaced(text), [{ properties: environment, ignoresUnresolvable: false }], sources.build);
    if (resolved.problems.length) throw errorOf(resolved.problems[0]);
    return resolved.text ?? text;
  }
}
