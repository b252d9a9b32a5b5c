import { NONE } from '../../base/collections';
import type { Text } from '../../base/place';
import { quoted } from '../../base/wording';
import type { BeanDefinition, MutableDefinition } from '../../container/definition';
import { UNKNOWN_NAME } from '../../container/prediction';
import type { Annotation, Declaration, TypeInfo } from '../../types/model';
import { decapitalize, simpleName } from '../../types/refs';
import type { Reading } from '../reading';
import { noteAbsentClass } from './absent';
import { exclusionOf } from './conditions';
import type { Annotations } from './merged';
import { COMPONENT, DEPENDS_ON, FALLBACK, LAZY, PRIMARY, ROLE, SCOPE } from './names';
import { standardAnnotations } from './standard';

/** The names that stereotypes give a class. */
export function givenNames(reading: Reading, type: TypeInfo): readonly Text[] {
  const { annotations } = reading;
  const mayName = ({ type: name, values }: Annotation): boolean =>
    annotations.types.find(name)?.origin === 'source' || (isStereotype(annotations, name) && values.size > 0);
  if (!type.annotations.some(mayName)) return NONE;
  const aliased = reading.isSpring(6, 1) ? annotations.all(type, COMPONENT).flatMap((each) => each.texts('value')) : [];
  return aliased.length ? aliased : namesByConvention(reading, type);
}

function isStereotype(annotations: Annotations, type: string): boolean {
  const { named, managedBean } = standardAnnotations(annotations.version);
  return annotations.closureOf(type).has(COMPONENT) || named.includes(type) || managedBean.includes(type);
}

/** The name that a stereotype gives a class, if it gives one. */
export function explicitName(reading: Reading, type: TypeInfo): Text | undefined {
  const names = givenNames(reading, type);
  const other = names.find(({ text }) => text !== names[0].text);
  if (other)
    reading.error(
      'invalid-definition',
      other.place,
      `Two annotations give this class different names, ${quoted(names[0].text)} and ${quoted(other.text)}. Keep one.`,
    );
  return names[0];
}

/** The `value` of each stereotype on the class. */
function namesByConvention(reading: Reading, type: TypeInfo): Text[] {
  const { annotations } = reading;
  const stereotypes = annotations.all(type, undefined, () => true).filter((each) => isStereotype(annotations, each.type));
  // From 6.1 on, a `value` that is an alias for something else is no name.
  const isAliased = (name: string): boolean =>
    reading.isSpring(6, 1) &&
    annotations.types.find(name)?.methods.some((method) => method.name === 'value' && method.annotations.length > 0) === true;
  return stereotypes.flatMap((each) => (each.value('value')?.kind === 'string' && !isAliased(each.type) ? each.texts('value') : []));
}

export function defaultName(type: TypeInfo): string {
  return decapitalize(simpleName(type.name));
}

/** Applies the annotations that a class and a bean method have in common. */
export function applyCommonAnnotations(reading: Reading, on: Declaration, definition: MutableDefinition, scopedProxy?: string): void {
  const { annotations } = reading;
  const lazy = annotations.find(on, LAZY);
  if (lazy) definition.isLazy = lazy.flag('value') ?? true;
  if (annotations.has(on, PRIMARY)) definition.isPrimary = true;
  if (annotations.has(on, FALLBACK)) definition.isFallback = true;
  if (annotations.has(on, ROLE)) definition.isInfrastructure = true;
  definition.dependsOn = annotations.find(on, DEPENDS_ON)?.texts('value');
  const scope = annotations.find(on, SCOPE);
  if (!scope) return;
  definition.scope = scope.isUnknown('value', 'scopeName') ? { text: UNKNOWN_NAME, place: scope.place } : scope.text('value', 'scopeName');
  const mode = scope.constant('proxyMode') ?? 'DEFAULT';
  const effective = mode === 'DEFAULT' ? scopedProxy : mode;
  definition.hasScopedProxy = effective === 'TARGET_CLASS' || effective === 'INTERFACES';
  definition.proxiesInterfaces = effective === 'INTERFACES';
}

export function componentDefinition(reading: Reading, type: TypeInfo, more: Partial<BeanDefinition>, scopedProxy?: string): BeanDefinition {
  const definition: MutableDefinition = {
    style: 'component',
    place: type.place,
    extent: type.extent,
    className: { text: type.name, place: type.place },
    ...more,
  };
  applyCommonAnnotations(reading, type, definition, scopedProxy);
  if (definition.hasScopedProxy && !definition.proxiesInterfaces && type.isFinal) {
    reading.error(
      'invalid-definition',
      type.place,
      `${simpleName(type.name)} is final, so no scoped proxy can subclass it. Remove 'final', or proxy its interfaces.`,
    );
  }
  return definition;
}

/** Registers a class that a context is given by name. */
export function registerComponent(reading: Reading, className: Text, beanName?: string): void {
  reading.isAnnotationDriven = true;
  const { place } = className;
  const type = reading.hierarchy.findAsWritten(className.text);
  if (!type || type.origin === 'catalog') {
    const isMissing = !type && reading.sources.types.absence(className.text) === 'missing';
    if (isMissing)
      reading.error('unknown-class', place, `There is no class ${quoted(className.text)}. Correct the name, or add the class.`);
    return reading.cannotSee(`the beans that ${simpleName(className.text)} defines`, place, isMissing ? 'anything' : 'interfaces');
  }
  const exclusion = exclusionOf(reading, type, 'parse');
  if (exclusion?.isCertain) return noteAbsentClass(reading, type, exclusion);
  const explicit = beanName === undefined ? explicitName(reading, type) : undefined;
  const more = { namePlace: explicit?.place, maybe: exclusion?.reason, provenance: { text: 'registered with the context', place } };
  reading.register({ text: beanName ?? explicit?.text ?? defaultName(type), place }, componentDefinition(reading, type, more));
}
