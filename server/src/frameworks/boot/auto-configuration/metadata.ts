import { getOrAdd } from '../../../base/collections';
import type { Reading } from '../../../readers/reading';
import type { Sources } from '../../../readers/sources';
import { filesNamed } from '../classpath';

const cache = new WeakMap<Sources, ReadonlyMap<string, string>>();

/** What Boot's annotation processor noted about a jar's auto-configuration classes. It saves reading those that do not apply. */
export class Metadata {
  private readonly values: ReadonlyMap<string, string>;

  constructor(reading: Reading) {
    const { sources } = reading;
    this.values = getOrAdd(cache, sources, () => {
      const entries = filesNamed(reading, 'META-INF/spring-autoconfigure-metadata.properties').flatMap((file) =>
        sources.properties(file).flat(),
      );
      return new Map(entries.map(({ key, value }) => [key.text, value.text]));
    });
  }

  knows(className: string): boolean {
    return this.values.has(className);
  }

  list(className: string, annotation: string): string[] {
    return this.values.get(`${className}.${annotation}`)?.split(',').filter(Boolean) ?? [];
  }
}
