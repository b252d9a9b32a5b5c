// The beans of `@EnableConfigurationProperties` and `@ConfigurationPropertiesScan`.
import type { Place } from '../../base/place';
import { noteAbsentClass } from '../../readers/annotations/absent';
import { componentDefinition } from '../../readers/annotations/components';
import { exclusionOf } from '../../readers/annotations/conditions';
import { AUTOWIRED, COMPONENT } from '../../readers/annotations/names';
import { basePackages, packagesOf } from '../../readers/annotations/scan';
import type { Reading } from '../../readers/reading';
import type { Declaration, TypeInfo } from '../../types/model';
import { classRef, rawName, simpleName } from '../../types/refs';
import { isBoot } from './classpath';
import { addBinder } from './libraries/plumbing';
import { BOOT } from './names';
import { isExcludedFromScans } from './scan-filters';

const PROPERTIES = `${BOOT}context.properties.`;
const CONFIGURATION_PROPERTIES = `${PROPERTIES}ConfigurationProperties`;
const CONSTRUCTOR_BINDING = [`${PROPERTIES}ConstructorBinding`, `${PROPERTIES}bind.ConstructorBinding`];

export function registerEnabledProperties(reading: Reading, owner: TypeInfo): void {
  addBinder(reading);
  for (const annotation of reading.annotations.all(owner, `${PROPERTIES}EnableConfigurationProperties`)) {
    for (const { type, place } of annotation.classes('value')) {
      const info = reading.hierarchy.info(type);
      const name = rawName(type);
      if (info) register(reading, info, `enabled by ${simpleName(owner.name)}`, place);
      else if (name !== undefined && !reading.registry.own(name)) reading.provide(name, type, place);
    }
  }
}

export function registerScannedProperties(reading: Reading, owner: TypeInfo): void {
  const { annotations } = reading;
  const scan = annotations.find(owner, `${PROPERTIES}ConfigurationPropertiesScan`);
  if (scan?.isUnknown('value', 'basePackages')) reading.cannotSee('the packages that this scan names', scan.place, 'anything');
  for (const { text, place } of scan ? basePackages(reading, packagesOf(scan, owner)) : []) {
    for (const type of reading.sources.typesIn(text, true)) {
      const isCandidate =
        annotations.has(type, CONFIGURATION_PROPERTIES) &&
        !annotations.has(type, COMPONENT) &&
        !type.isAbstract &&
        (type.isStatic || !type.enclosing);
      const isFiltered = isCandidate ? isExcludedFromScans(reading, type) : 'yes';
      if (isFiltered === 'yes') continue;
      const exclusion = exclusionOf(reading, type, 'register');
      const doubt = exclusion?.reason ?? (isFiltered === 'maybe' ? 'a filter of the test may exclude it' : undefined);
      if (exclusion?.isCertain) noteAbsentClass(reading, type, exclusion);
      else reading.doubting(doubt, () => register(reading, type, 'found by @ConfigurationPropertiesScan', place));
    }
  }
}

function register(reading: Reading, type: TypeInfo, how: string, place: Place): void {
  const { annotations, hierarchy, registry } = reading;
  const annotation = hierarchy
    .lineage(type.name)
    .classes.map((each) => annotations.find(each, CONFIGURATION_PROPERTIES))
    .find(Boolean);
  if (!annotation && type.origin === 'source' && isBoot(reading, 2) && !hierarchy.lineage(type.name).isOpen) {
    reading.error(
      'invalid-definition',
      place,
      `${simpleName(type.name)} is enabled as properties, but has no @ConfigurationProperties. Add the annotation to it.`,
    );
  }
  const prefix = annotation?.text('prefix', 'value')?.text;
  const name = prefix ? `${prefix}-${type.name}` : type.name;
  const existing = registry.find(name);
  if (existing && (!existing.definition.maybe || reading.doubt)) return;
  const isBound = type.origin === 'catalog' || bindsByConstructor(reading, type);
  const definition = componentDefinition(reading, type, {
    provenance: { text: how, place },
    givenType: isBound ? classRef(type.name) : undefined,
  });
  reading.register({ text: name, place }, definition);
}

/** Whether its constructor is given properties rather than beans. */
function bindsByConstructor(reading: Reading, type: TypeInfo): boolean {
  const { annotations, sources } = reading;
  const isMarked = (on: Declaration | undefined): boolean =>
    on !== undefined && CONSTRUCTOR_BINDING.some((each) => annotations.has(on, each));
  if ([type, sources.types.find(type.enclosing ?? type.name), ...type.constructors].some(isMarked)) return true;
  if (type.constructors.some((each) => annotations.has(each, AUTOWIRED))) return false;
  const visible = type.constructors.length > 1 ? type.constructors.filter(({ visibility }) => visibility !== 'private') : type.constructors;
  return visible.length === 1 && visible[0].parameters.length > 0 && (isBoot(reading, 3) || type.kind === 'record');
}
