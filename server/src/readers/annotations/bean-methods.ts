import { getOrAdd } from '../../base/collections';
import type { Text } from '../../base/place';
import type { Code } from '../../base/problem';
import { quoted } from '../../base/wording';
import type { MutableDefinition } from '../../container/definition';
import { methodsOf } from '../../types/members';
import type { Method, TypeInfo } from '../../types/model';
import { classRef, rawName, simpleName } from '../../types/refs';
import type { Reading } from '../reading';
import { noteAbsentMethod } from './absent';
import { actualTypeOf, beanCallsOf, beanNamesOf, isProxied } from './bean-bodies';
import { applyCommonAnnotations } from './components';
import { exclusionOf } from './conditions';
import type { ConfigurationClass } from './configuration-parser';
import { AUTOWIRED, BEAN, CONFIGURATION, LAZY } from './names';

/** Registers the bean methods of one class, inherited ones included. */
export function registerBeanMethods(reading: Reading, parsed: ConfigurationClass): void {
  validate(reading, parsed);
  const skipped = new Set<string>();
  const registered = new Map<string, Method>();
  for (const { method, owner } of parsed.beanMethods) {
    const exclusion = exclusionOf(reading, method, 'register');
    if (exclusion?.isCertain) {
      skipped.add(method.name);
      noteAbsentMethod(reading, method, exclusion);
    }
    if (skipped.has(method.name)) continue;
    const [name, ...aliases] = beanNamesOf(reading.annotations, method);
    if (reading.annotations.find(method, BEAN)?.isUnknown('value', 'name')) {
      reading.cannotSee(`the name of the bean that ${method.name} makes`, method.place, 'library', { typePrefixes: [], names: /./ });
    }
    reading.doubting(exclusion?.reason ?? (owner.origin === 'catalog' ? 'it depends on the version of the library' : undefined), () => {
      if (yields(reading, parsed, name, method, registered.get(name.text))) {
        // Its aliases go to the definition that stays.
        return aliases.forEach((alias) => reading.registry.registerAlias(name, alias));
      }
      registered.set(name.text, method);
      reading.register(name, definitionOf(reading, parsed, method, owner, name), aliases);
    });
  }
}

function validate(reading: Reading, { type, beanMethods }: ConfigurationClass): void {
  const { annotations } = reading;
  const reject = (on: Method | TypeInfo, message: string): void => reading.error('invalid-definition', on.place, message);
  const isFull = isProxied(annotations, type) && !type.name.includes('#');
  const needsSubclass = beanMethods.some(({ method }) => !method.isStatic) || !reading.isSpring(6, 2);
  if (isFull && type.isFinal && needsSubclass) {
    reject(
      type,
      `${simpleName(type.name)} is final, but Spring subclasses a @Configuration class. Remove 'final', or set proxyBeanMethods = false.`,
    );
  }
  if (
    isFull &&
    beanMethods.some(({ method }) => !method.isStatic) &&
    type.constructors.length &&
    type.constructors.every(({ visibility }) => visibility === 'private')
  ) {
    reject(type, `${simpleName(type.name)} has only private constructors, but Spring subclasses a @Configuration class. Make one visible.`);
  }
  const enforcesUnique =
    reading.isSpring(6) &&
    annotations.has(type, CONFIGURATION) &&
    annotations.find(type, CONFIGURATION)?.flag('enforceUniqueMethods') !== false;
  const namesByOwner = new Map<TypeInfo, Set<string>>();
  for (const { method, owner } of beanMethods) {
    const names = getOrAdd(namesByOwner, owner, () => new Set<string>());
    if (owner.origin === 'catalog') continue;
    if (isFull && !method.isStatic && (method.isFinal || method.visibility === 'private')) {
      reject(
        method,
        `Spring overrides the bean methods of a @Configuration class, so ${method.name} cannot be ${method.isFinal ? 'final' : 'private'}. Remove that modifier.`,
      );
    } else if (reading.isSpring(6, 2) && rawName(method.returns) === 'void')
      reject(method, `The bean method ${method.name} returns nothing. Have it return the bean.`);
    else if (reading.isSpring(6, 2) && annotations.has(method, AUTOWIRED))
      reject(method, `The bean method ${method.name} cannot be @Autowired: its parameters are injected anyway. Remove @Autowired.`);
    else if (enforcesUnique && names.has(method.name))
      reject(method, `The bean method ${method.name} is overloaded. Rename it, or set enforceUniqueMethods = false.`);
    names.add(method.name);
  }
}

/** Whether an existing definition of the name stays in place of this method's. */
function yields(reading: Reading, parsed: ConfigurationClass, name: Text, method: Method, sibling: Method | undefined): boolean {
  const { registry } = reading;
  const existing = registry.own(name.text)?.definition;
  if (!existing) return false;
  const clash = (message: string, code: Code = 'duplicate-bean'): boolean => {
    const related = [{ place: existing.place, message: `The other ${quoted(name.text)}` }];
    reading.report({ code, severity: existing.maybe || reading.doubt ? 'information' : 'error', message, place: name.place, related });
    return true;
  };
  if (sibling) {
    const isStrict =
      !registry.allowsOverriding ||
      (reading.annotations.find(parsed.type, CONFIGURATION)?.flag('enforceUniqueMethods') !== false &&
        reading.annotations.has(parsed.type, CONFIGURATION));
    return (
      sibling.name === method.name ||
      !isStrict ||
      !reading.isSpring(6, 2) ||
      clash(`${sibling.name} and ${method.name} both define ${quoted(name.text)}. Give one another name.`)
    );
  }
  if (existing.style === 'method' || existing.isInfrastructure) return false;
  if (existing.isScanned && !existing.hasScopedProxy && name.text !== parsed.beanName) {
    if (reading.isSpring(6, 1) && rawName(method.returns) === existing.className?.text) registry.remove(name.text);
    return false;
  }
  if (name.text === parsed.beanName)
    return clash(
      `The bean method ${method.name} takes the name of its own class's bean, ${quoted(name.text)}. Rename one of them.`,
      'invalid-definition',
    );
  if (!registry.allowsOverriding && !existing.maybe && !reading.doubt) registry.refuseOverride(name.text, name.place, existing.place);
  return true;
}

function definitionOf(
  reading: Reading,
  { type, beanName = type.name }: ConfigurationClass,
  method: Method,
  owner: TypeInfo,
  name: Text,
): MutableDefinition {
  const { annotations, hierarchy } = reading;
  const { place } = method;
  const provenance = { text: `a bean method of ${simpleName(type.name)}`, place: type.place };
  if (owner.origin === 'catalog')
    return { style: 'library', place: type.place, provenance, givenType: method.returns, mayBeNarrower: true, isInfrastructure: true };
  const bean = annotations.find(method, BEAN);
  const isSibling = (other: Method): boolean => other.name === method.name && other.isStatic === method.isStatic;
  const all =
    owner === type && !type.methods.some((other) => other !== method && other.name === method.name)
      ? [method]
      : methodsOf(hierarchy, classRef(type.name), isSibling).map(({ member }) => member);
  // A method that overrides a bean method is one too.
  const overloads =
    all.length === 1 ? all : all.filter((other) => annotations.has(other, BEAN) && beanNamesOf(annotations, other)[0].text === name.text);
  const factoryMethods = overloads.length ? overloads : [method];
  const [initMethod, destroyMethod] = [bean?.text('initMethod'), bean?.text('destroyMethod')];
  const definition: MutableDefinition = {
    style: 'method',
    place,
    namePlace: name.place === place ? undefined : name.place,
    extent: method.extent,
    provenance,
    className: method.isStatic ? { text: type.name, place } : undefined,
    factoryBean: method.isStatic ? undefined : { text: beanName, place },
    factoryMethod: { text: method.name, place },
    factoryMethods,
    actualType: factoryMethods.length === 1 ? actualTypeOf(hierarchy, type, factoryMethods[0]) : undefined,
    calls: beanCallsOf(reading, type, factoryMethods),
    autowire: 'constructor',
    annotations: method.annotations,
    isLazy: annotations.has(owner, LAZY) && annotations.find(owner, LAZY)?.flag('value') !== false,
    isAutowireCandidate: bean?.flag('autowireCandidate'),
    isDefaultCandidate: bean?.flag('defaultCandidate'),
    initMethod: initMethod && { name: initMethod },
    destroyMethod: destroyMethod && { name: destroyMethod },
  };
  applyCommonAnnotations(reading, method, definition);
  return definition;
}
