import { interned } from '../../base/interned';
import { type Text, tokens, trimmed } from '../../base/place';
import { quoted } from '../../base/wording';
import type {
  Argument,
  BeanDefinition,
  DeclaredQualifier,
  LifecycleMethod,
  MethodOverride,
  MutableDefinition,
  PropertyValue,
} from '../../container/definition';
import { type XmlAttribute, type XmlElement, attribute, childrenNamed, filledAttribute } from '../../languages/xml/tree';
import { validate } from './schema';
import { SCHEMA, type XmlScope, autowireMode, flag, isBeansElement, reject } from './scope';
import { literal, readSingleValue, reference } from './values';

const PROPERTY_SHORTCUTS = interned(`${SCHEMA}p`);
const ARGUMENT_SHORTCUTS = interned(`${SCHEMA}c`);
const QUALIFIER = 'org.springframework.beans.factory.annotation.Qualifier';

/** The id, if there is one, and then each name. */
export function namesOf(element: XmlElement): Text[] {
  const id = filledAttribute(element, 'id');
  const names = attribute(element, 'name');
  return names ? [...(id ? [id] : []), ...tokens(names)] : id ? [id] : [];
}

export function readBean(element: XmlElement, scope: XmlScope, isInner = false): BeanDefinition {
  const { defaults, reading } = scope;
  const before = reading.problems.length;
  validate(element, scope);
  const name = namesOf(element).at(0);
  const written = filledAttribute(element, 'class');
  const className = written && trimmed(written);
  const dependsOn = attribute(element, 'depends-on');
  const singleton = attribute(element, 'singleton');
  const definition: MutableDefinition = {
    style: 'xml',
    place: name?.place ?? className?.place ?? element.namePlace,
    namePlace: name?.place,
    extent: element.place,
    innerName: isInner ? name?.text : undefined,
    className,
    parent: filledAttribute(element, 'parent'),
    isAbstract: flag(element, 'abstract'),
    scope: filledAttribute(element, 'scope') ?? (singleton?.text === 'false' ? { text: 'prototype', place: singleton.place } : undefined),
    isLazy: flag(element, 'lazy-init') ?? defaults.isLazy,
    dependsOn: dependsOn && tokens(dependsOn),
    autowire: autowireMode(element, 'autowire') ?? defaults.autowire,
    isAutowireCandidate:
      flag(element, 'autowire-candidate') ?? defaults.candidatePatterns?.some((pattern) => name !== undefined && pattern.test(name.text)),
    isPrimary: flag(element, 'primary'),
    isFallback: flag(element, 'fallback'),
    factoryBean: filledAttribute(element, 'factory-bean'),
    factoryMethod: filledAttribute(element, 'factory-method'),
    initMethod: lifecycleMethod(attribute(element, 'init-method'), defaults.initMethod),
    destroyMethod: lifecycleMethod(attribute(element, 'destroy-method'), defaults.destroyMethod),
    args: readArguments(element, scope),
    properties: readProperties(element, scope),
  };
  if (element.children.length) readRareChildren(element, scope, definition);
  if (scope.isHalfTyped || reading.problems.length > before) definition.isBroken = true;
  return definition;
}

function lifecycleMethod(own: Text | undefined, fallback: Text | undefined): LifecycleMethod | undefined {
  return own ? { name: own } : fallback && { name: fallback, isOptional: true };
}

/** A `p:` or `c:` attribute: its name in camel case, and its value. */
function shortcut(each: XmlAttribute): PropertyValue {
  const isReference = each.name.endsWith('-ref');
  const written = isReference ? each.name.slice(0, -4) : each.name;
  const start = each.namePlace.end - each.name.length;
  const name = {
    text: written.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
    place: { ...each.namePlace, start, end: start + written.length },
  };
  return { name, value: isReference ? reference(each) : literal(each) };
}

export function readProperties(element: XmlElement, scope: XmlScope): PropertyValue[] {
  const properties: PropertyValue[] = [];
  const taken = new Set<string>();
  const add = (property: PropertyValue): void => {
    if (taken.has(property.name.text))
      reject(scope, property.name.place, `The property ${quoted(property.name.text)} is set twice. Remove one.`);
    else properties.push(property);
    taken.add(property.name.text);
  };
  for (const child of element.children) {
    if (child.name !== 'property' || !isBeansElement(child)) continue;
    const isValid = validate(child, scope);
    const name = filledAttribute(child, 'name');
    if (name) add({ name, value: isValid ? readSingleValue(child, scope) : { kind: 'unknown', place: name.place } });
    else if (isValid) reject(scope, child.namePlace, "This property has no name. Give it a 'name' attribute.");
  }
  for (const each of element.attributes) if (each.namespace === PROPERTY_SHORTCUTS) add(shortcut(each));
  return properties;
}

function readArguments(element: XmlElement, scope: XmlScope): Argument[] {
  const args: Argument[] = [];
  const add = (argument: Argument): void => {
    const isTaken = argument.index !== undefined && args.some(({ index }) => index === argument.index);
    if (isTaken) reject(scope, argument.place, `Two constructor arguments have the index ${argument.index}. Change one.`);
    else args.push(argument);
  };
  for (const child of element.children) {
    if (child.name !== 'constructor-arg' || !isBeansElement(child)) continue;
    const isValid = validate(child, scope);
    const written = filledAttribute(child, 'index');
    const index = written && /^\+?\d+$/.test(written.text) ? Number(written.text) : undefined;
    if (written && index === undefined)
      reject(scope, written.place, `The index ${quoted(written.text)} is no whole number from 0 up. Correct it.`);
    const place = written?.place ?? child.namePlace;
    const value = isValid ? readSingleValue(child, scope) : ({ kind: 'unknown', place } as const);
    add({ value, index, name: filledAttribute(child, 'name'), type: filledAttribute(child, 'type'), place });
  }
  for (const each of element.attributes) {
    if (each.namespace !== ARGUMENT_SHORTCUTS) continue;
    const { name, value } = shortcut(each);
    const position = /^_(\d*)$/.exec(name.text)?.[1];
    add({ value, place: name.place, name: position === undefined ? name : undefined, index: position ? Number(position) : undefined });
  }
  return args;
}

function keyed(elements: readonly XmlElement[]): [string, string][] {
  return elements.map((each) => [attribute(each, 'key')?.text ?? '', attribute(each, 'value')?.text ?? '']);
}

function readRareChildren(element: XmlElement, scope: XmlScope, definition: MutableDefinition): void {
  const overrides: MethodOverride[] = [];
  const qualifiers: DeclaredQualifier[] = [];
  for (const child of element.children) {
    if (child.name === 'property' || child.name === 'constructor-arg') continue;
    const method = filledAttribute(child, 'name');
    if (child.name === 'scoped-proxy' && child.namespace === `${SCHEMA}aop`) {
      definition.hasScopedProxy = true;
      definition.proxiesInterfaces = flag(child, 'proxy-target-class') === false;
    } else if (!isBeansElement(child)) continue;
    else if (child.name === 'meta') definition.meta = new Map([...(definition.meta ?? []), ...keyed([child])]);
    else if (child.name === 'lookup-method' && method) overrides.push({ kind: 'lookup', method, bean: filledAttribute(child, 'bean') });
    else if (child.name === 'replaced-method' && method)
      overrides.push({ kind: 'replace', method, bean: filledAttribute(child, 'replacer') });
    else if (child.name === 'qualifier') {
      const value = filledAttribute(child, 'value');
      const attributes = new Map([...(value ? [['value', value.text] as const] : []), ...keyed(childrenNamed(child, 'attribute'))]);
      qualifiers.push({ type: filledAttribute(child, 'type')?.text ?? QUALIFIER, attributes });
    }
    if (isBeansElement(child)) validate(child, scope);
  }
  if (overrides.length) definition.overrides = overrides;
  if (qualifiers.length) definition.qualifiers = qualifiers;
}
