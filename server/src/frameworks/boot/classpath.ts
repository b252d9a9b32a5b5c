// What is known of the classpath, with or without its jars.
import { getOrAdd } from '../../base/collections';
import { type Text, tokens } from '../../base/place';
import { atLeast } from '../../base/version';
import type { MergedAnnotation } from '../../readers/annotations/merged';
import type { Reading } from '../../readers/reading';
import type { Answer } from '../../types/hierarchy';
import type { Declaration } from '../../types/model';
import { packageOf } from '../../types/refs';
import { BOOT, SPRING } from './names';

const JDK = new RegExp(
  '^(java|jdk|sun|com\\.sun\\.(management|net)|org\\.(w3c\\.dom|xml\\.sax|ietf)|javax\\.(' +
    'sql|naming|management|net|crypto|script|swing|imageio|tools|lang|transaction\\.xa|security\\.(auth|cert|sasl)' +
    '|xml\\.(parsers|transform|stream|xpath|validation|namespace|datatype)))\\.',
);

export function isBoot({ sources }: Reading, major: number, minor = 0): boolean {
  return atLeast(sources.build.bootVersion, major, minor);
}

/** Whether the running application could load the class. The catalog knows classes that it may not have. */
export function hasClass({ hierarchy, sources }: Reading, name: string): Answer {
  const type = hierarchy.findAsWritten(name);
  if (type && (type.origin !== 'catalog' || JDK.test(name))) return 'yes';
  if (JDK.test(name)) return 'maybe';
  return sources.build.hasJars || (!type && sources.types.absence(name) === 'missing') ? 'no' : 'maybe';
}

export function hasAnyClass(reading: Reading, ...names: string[]): boolean {
  return names.some((name) => hasClass(reading, name) === 'yes');
}

/** One of Spring's annotations by its simple name, since Boot 4 moved most of them. */
export function annotationNamed(
  { annotations }: Reading,
  on: Pick<Declaration, 'annotations'>,
  name: string,
): MergedAnnotation | undefined {
  const type = on.annotations
    .flatMap((each) => [...annotations.closureOf(each.type)])
    .find((each) => each.startsWith(SPRING) && each.endsWith(`.${name}`));
  return type === undefined ? undefined : annotations.find(on, type);
}

/** How the names in the library of a class begin, such as `org.springframework.kafka.` or `cn.hutool.`. */
export function libraryPrefixOf(className: string): string {
  const parts = packageOf(className).split('.');
  return `${parts.slice(0, className.startsWith(BOOT) ? parts.length : className.startsWith(SPRING) ? 3 : 2).join('.')}.`;
}

export function declaresLibrary({ sources }: Reading, pattern: RegExp): boolean {
  return [...(sources.build.libraries ?? [])].some((library) => pattern.test(library));
}

/** Every file of that name, in the project and in its jars. */
export function filesNamed({ sources }: Reading, name: string): readonly string[] {
  return sources.resources(`classpath*:${name}`, { root: 'classpath' }).files;
}

const factories = new WeakMap<Reading, ReadonlyMap<string, Text[]>>();

/** The class names that the `spring.factories` files list under a key. */
export function factoriesOf(reading: Reading, key: string): readonly Text[] {
  return (
    getOrAdd(factories, reading, () => {
      const byKey = new Map<string, Text[]>();
      for (const { key, value } of filesNamed(reading, 'META-INF/spring.factories').flatMap((file) =>
        reading.sources.properties(file).flat(),
      )) {
        getOrAdd(byKey, key.text, () => []).push(...tokens(value));
      }
      return byKey;
    }).get(key) ?? []
  );
}

const EARLY_CODE = [
  `${BOOT}env.EnvironmentPostProcessor`,
  `${BOOT}EnvironmentPostProcessor`,
  `${BOOT}SpringApplicationRunListener`,
  `${SPRING}context.ApplicationContextInitializer`,
  `${SPRING}context.ApplicationListener`,
  `${SPRING}cloud.bootstrap.BootstrapConfiguration`,
];

/** The listed classes whose code runs before the context is read. */
export function earlyCodeOf(reading: Reading): Text[] {
  return EARLY_CODE.flatMap((key) => factoriesOf(reading, key));
}

/** The class names that the `.imports` files of an annotation list. */
export function importsOf(reading: Reading, annotation: string): Text[] {
  return filesNamed(reading, `META-INF/spring/${annotation}.imports`).flatMap((file) => {
    const text = reading.sources.text(file) ?? '';
    return tokens({ text, place: { file, start: 0, end: text.length } }, /#.*|[^\s#]+/g).filter((line) => !line.text.startsWith('#'));
  });
}
