import { fixedPart } from '../../base/ant-pattern';
import { type Text, tokens } from '../../base/place';
import { quoted } from '../../base/wording';
import type { MutableDefinition } from '../../container/definition';
import { noteAbsentClass } from '../../readers/annotations/absent';
import { applyCommonAnnotations, defaultName, explicitName } from '../../readers/annotations/components';
import { exclusionOf } from '../../readers/annotations/conditions';
import type { MergedAnnotation } from '../../readers/annotations/merged';
import { packagesOf } from '../../readers/annotations/scan';
import type { Reading } from '../../readers/reading';
import type { TypeInfo } from '../../types/model';
import { classRef, rawName, simpleName } from '../../types/refs';
import { autoConfigurationPackages } from '../boot';

/** A library's search for the interfaces that it implements with proxies. */
export interface InterfaceScan {
  /** What the beans are, such as "MyBatis mapper". */
  readonly what: string;
  /** Each may be a list, with placeholders and wildcards. */
  readonly packages: readonly Text[];
  /** Only types with an annotation can be taken. */
  readonly annotatedOnly?: boolean;
  takes(type: TypeInfo): boolean;
}

export interface Found {
  readonly type: TypeInfo;
  readonly provenance: NonNullable<MutableDefinition['provenance']>;
}

/** The packages that a scanning annotation names. */
export function scannedBy(reading: Reading, annotation: MergedAnnotation, owner: TypeInfo): Text[] {
  if (annotation.isUnknown('value', 'basePackages'))
    reading.cannotSee(`the packages that @${simpleName(annotation.type)} names`, annotation.place, 'interfaces');
  return packagesOf(annotation, owner);
}

/** The interfaces that a scan takes. What it may find in unread jars and languages becomes a blind spot. */
export function findInterfaces(reading: Reading, { what, packages, annotatedOnly = false, takes }: InterfaceScan): Found[] {
  const { sources } = reading;
  const found = new Map<TypeInfo, Found>();
  for (const written of packages) {
    const resolved = reading.resolveEarly(written);
    if (!resolved) reading.cannotSee(`each ${what} in ${quoted(written.text)}`, written.place, 'interfaces');
    for (const { text, place } of !resolved ? [] : resolved.text ? tokens(resolved) : [resolved]) {
      const provenance = { text: `a ${what}, found by the scan of ${quoted(text)}`, place };
      const types = sources.typesIn(text, annotatedOnly);
      for (const type of types) if (type.kind === 'interface' && takes(type)) found.set(type, { type, provenance });
      const prefix = fixedPart(text, '.');
      const mayBeUnread = !sources.build.hasJars && !types.length && sources.types.absence(`${prefix}.Any`) === 'unknown';
      if (mayBeUnread || sources.unreadTypesIn(text).length)
        reading.cannotSee(`each ${what} in ${quoted(text)}`, place, 'library', { typePrefixes: [prefix] });
    }
  }
  return [...found.values()];
}

/** Registers the proxy for an interface, unless a condition leaves it out or its name is taken. Says whether it did. */
export function provideProxy(
  reading: Reading,
  { type, provenance }: Found,
  factory?: string,
  name?: string,
  more: Partial<MutableDefinition> = {},
): boolean {
  const exclusion = exclusionOf(reading, type, 'parse');
  if (exclusion?.isCertain) {
    noteAbsentClass(reading, type, exclusion);
    return false;
  }
  const explicit = name === undefined ? explicitName(reading, type) : undefined;
  const usual = name ?? explicit?.text ?? defaultName(type);
  const existing = reading.registry.own(usual)?.definition;
  if (existing && (!existing.givenFactoryType || rawName(existing.givenType) === type.name)) return false;
  const definition: MutableDefinition = {
    style: 'library',
    place: type.place,
    namePlace: explicit?.place,
    extent: type.extent,
    provenance,
    givenType: classRef(type.name),
    givenFactoryType: factory ? classRef(factory) : undefined,
    maybe: exclusion?.reason,
    ...more,
  };
  applyCommonAnnotations(reading, type, definition);
  // Two interfaces with one simple name can live together only under a name generator of the project's.
  reading.register({ text: existing ? type.name : usual, place: type.place }, definition);
  return true;
}

/** The packages that Boot's starters scan when nothing names any. A test slice has such a scan only if it matches `slices`. */
export function defaultPackages(reading: Reading, slices: RegExp): readonly Text[] {
  const { slice } = reading.spec;
  return slice && !slices.test(simpleName(slice)) ? [] : autoConfigurationPackages(reading);
}
