// Which auto-configuration classes an application asks for.
import { getOrAdd } from '../../../base/collections';
import { type Place, type Text, isInSource } from '../../../base/place';
import { quoted } from '../../../base/wording';
import type { MergedAnnotation } from '../../../readers/annotations/merged';
import type { Reading } from '../../../readers/reading';
import type { Declaration, TypeInfo } from '../../../types/model';
import { packageOf, rawName } from '../../../types/refs';
import { annotationNamed, factoriesOf, filesNamed, importsOf, isBoot } from '../classpath';
import { AUTOCONFIGURE, AUTO_CONFIGURATION, ENABLE_AUTO_CONFIGURATION, IMPORT_AUTO_CONFIGURATION } from '../names';
import { flagOf, listOf } from '../settings';
import { stateOf } from '../state';
import { testAnnotations } from '../test-class';

const lists = new WeakMap<Reading, ReadonlyMap<string, Text>>();

/** What the lists of the project and of its jars name. Boot 2.7 reads both kinds of list. */
export function listedAutoConfigurations(reading: Reading): ReadonlyMap<string, Text> {
  return getOrAdd(lists, reading, () => {
    const isOld = !reading.sources.build.bootVersion || !isBoot(reading, 3);
    const names = [
      ...(isOld ? factoriesOf(reading, ENABLE_AUTO_CONFIGURATION) : []),
      ...(isBoot(reading, 2, 7) ? importsOf(reading, AUTO_CONFIGURATION) : []),
    ];
    return new Map(names.map((name) => [name.text, name]));
  });
}

/** The new names of classes that have moved. */
export function replacementsOf(reading: Reading): Map<string, string> {
  const entries = filesNamed(reading, `META-INF/spring/${AUTO_CONFIGURATION}.replacements`).flatMap((file) =>
    reading.sources.properties(file).flat(),
  );
  return new Map(entries.map(({ key, value }) => [key.text, value.text.trim()]));
}

export function classNamesIn(annotation: MergedAnnotation, ...attributes: string[]): Text[] {
  return annotation.classes(...attributes).flatMap(({ type, place }) => {
    const text = rawName(type);
    return text === undefined ? [] : [{ text, place }];
  });
}

function exclude(reading: Reading, annotation: MergedAnnotation): void {
  const byProperty = listOf(reading, 'spring.autoconfigure.exclude').map((text) => ({ text, place: annotation.place }));
  for (const { text, place } of [...classNamesIn(annotation, 'exclude'), ...annotation.texts('excludeName'), ...byProperty])
    stateOf(reading).excluded.set(text, place);
}

function isOverridden(reading: Reading): boolean {
  const override = annotationNamed(reading, testAnnotations(reading), 'OverrideAutoConfiguration');
  return (
    (override?.flag('enabled') ?? (reading.spec.slice ? false : flagOf(reading, 'spring.boot.enableautoconfiguration', true))) === false
  );
}

/** `@EnableAutoConfiguration`. */
export function enableAutoConfiguration(reading: Reading, owner: TypeInfo, place: Place): void {
  const state = stateOf(reading);
  const annotation = reading.annotations.find(owner, ENABLE_AUTO_CONFIGURATION);
  state.askedAt ??= annotation?.place ?? place;
  if (isOverridden(reading)) return;
  if (annotation) exclude(reading, annotation);
  for (const [name, listed] of listedAutoConfigurations(reading)) {
    state.candidates.set(name, listed);
    if (isInSource(listed.place) && !reading.hierarchy.findAsWritten(name) && reading.sources.types.absence(name) === 'missing') {
      reading.error(
        'unknown-class',
        listed.place,
        `There is no class ${quoted(name)} to auto-configure. Correct the name, or remove it from the list.`,
      );
    }
  }
}

/** `@ImportAutoConfiguration`. Without classes, it imports the list of the annotation that bears it. Returns what is to be imported at once. */
export function importAutoConfiguration(reading: Reading, owner: Pick<Declaration, 'annotations'>): string[] {
  const state = stateOf(reading);
  const names = reading.annotations.all(owner, IMPORT_AUTO_CONFIGURATION).flatMap((annotation) => {
    state.askedAt ??= annotation.place;
    exclude(reading, annotation);
    const named = classNamesIn(annotation, 'value', 'classes');
    const bearer = annotation.chain.at(-2)?.type;
    if (named.length || !bearer) return named;
    return [...factoriesOf(reading, bearer), ...importsOf(reading, bearer)].map(({ text, place }) => ({
      text: text.replace(/^optional:/, ''),
      place,
    }));
  });
  if (state.hasImported) return names.map(({ text }) => text).filter((name) => !state.excluded.has(name));
  for (const name of names) state.candidates.set(name.text, name);
  return [];
}

/** `@AutoConfigurationPackage`. */
export function addPackages(reading: Reading, owner: TypeInfo, place: Place): void {
  const annotation = reading.annotations.find(owner, `${AUTOCONFIGURE}AutoConfigurationPackage`);
  const byClass = annotation ? classNamesIn(annotation, 'basePackageClasses').map((each) => ({ ...each, text: packageOf(each.text) })) : [];
  const named = [...(annotation?.texts('basePackages') ?? []), ...byClass];
  const { packages } = stateOf(reading);
  const added = named.length ? named : [{ text: packageOf(owner.name), place: annotation?.place ?? place }];
  packages.push(...added.filter(({ text }) => !packages.some((known) => known.text === text)));
}
