import type { Text } from '../base/place';
import type { Statement } from '../types/body';
import type { Hierarchy } from '../types/hierarchy';
import { type Inherited, methodsNamed, methodsOf } from '../types/members';
import type { TypeRef } from '../types/model';
import { NO_BINDINGS, OBJECT, classRef, erasure, isPrimitive, rawName, substitute, typeKey } from '../types/refs';
import type { BeanDefinition } from './definition';
import type { Entry, Prediction } from './entry';
import { FACTORY_BEAN } from './known-types';
import { type PlainClass, looksLikeFactory, plainClassNamed } from './plain-class';

const UNKNOWN: Prediction = { isFactory: false, mayBeNarrower: true };

/** Stands for a name whose placeholder cannot be resolved. */
export const UNKNOWN_NAME = '${}';

/** Text that a placeholder or an expression leaves open. */
export function isComputed(text: string): boolean {
  return text.includes('${') || text.includes('#{');
}

/** The type that a class name in a definition stands for, read or not. */
export function namedType(hierarchy: Hierarchy, name: Text | undefined): TypeRef | undefined {
  const text = name?.text.trim();
  if (!text || isComputed(text)) return undefined;
  if (text.endsWith('[]')) return { kind: 'array', element: classRef(text.replace(/(\[\])+$/, '')) };
  return classRef(isPrimitive(text) ? text : (hierarchy.findAsWritten(text)?.name ?? text));
}

/** The type of a bean, without making it. */
export function predict(hierarchy: Hierarchy, entry: Entry): Prediction {
  if (entry.prediction) return entry.prediction;
  const plain = plainClassOf(hierarchy, entry.merged);
  if (plain) return (entry.prediction = plain.prediction);
  // A factory bean's type comes first. The chain may be long, or a loop.
  const chain: Entry[] = [];
  for (let each: Entry | undefined = entry; each && !each.prediction; each = factoryOf(each)) {
    each.prediction = UNKNOWN;
    each.registry.unsettle(each);
    chain.push(each);
  }
  for (const each of chain.reverse()) each.prediction = predictOne(hierarchy, each);
  return entry.prediction ?? UNKNOWN;
}

function plainClassOf(hierarchy: Hierarchy, definition: BeanDefinition): PlainClass | undefined {
  if (definition.isUsual) return definition.plainClass;
  const { className, plainClass, givenType, factoryMethod, factoryBean, actualType } = definition;
  if (!className || givenType || factoryMethod || factoryBean || actualType) return undefined;
  return plainClass?.type.name === className.text ? plainClass : plainClassNamed(hierarchy, className.text);
}

/** Whether the bean is of a class that no library gives a special role. Most are, so a search for such a role asks this first. */
export function isOrdinary(hierarchy: Hierarchy, entry: Entry): boolean {
  return predict(hierarchy, entry).plain?.isOrdinary === true;
}

function factoryOf(entry: Entry): Entry | undefined {
  const name = entry.merged.factoryBean?.text;
  return name === undefined ? undefined : entry.registry.find(name);
}

/** The type whose method makes the bean. */
export function factoryTypeOf(hierarchy: Hierarchy, entry: Entry): TypeRef | undefined {
  const { factoryBean, className } = entry.merged;
  if (!factoryBean) return namedType(hierarchy, className);
  const factory = factoryOf(entry);
  if (!factory) return undefined;
  const { made, exposed, isFactory } = predict(hierarchy, factory);
  return factoryBean.text.startsWith('&') ? made : (!isFactory && factory.merged.actualType) || exposed;
}

/** The methods that could be a definition's factory method. */
export function factoryMethodsOf(hierarchy: Hierarchy, definition: BeanDefinition, factoryType: TypeRef): Inherited[] {
  const { factoryMethod, factoryMethods, factoryBean } = definition;
  if (factoryMethods) {
    const own = hierarchy.info(factoryType);
    if (own && !own.typeParameters.length && factoryMethods.every((method) => own.methods.includes(method))) {
      return factoryMethods.map((member) => ({ member, owner: own, bindings: NO_BINDINGS }));
    }
    const inherited = methodsOf(hierarchy, factoryType, (method) => factoryMethods.includes(method));
    if (inherited.length) return inherited;
  }
  return methodsNamed(hierarchy, factoryType, factoryMethod?.text ?? '').filter(({ member }) => factoryBean || member.isStatic);
}

function predictOne(hierarchy: Hierarchy, entry: Entry): Prediction {
  const definition = entry.merged;
  if (definition.givenType) {
    const exposed = definition.givenType.kind === 'unknown' ? undefined : definition.givenType;
    const isFactory = definition.givenFactoryType !== undefined;
    return { made: definition.givenFactoryType ?? exposed, exposed, isFactory, mayBeNarrower: definition.mayBeNarrower ?? !exposed };
  }
  const made = definition.factoryMethod ? returnedType(hierarchy, entry) : namedType(hierarchy, definition.className);
  if (!made) return UNKNOWN;
  const name = rawName(made);
  if (name !== undefined && !hierarchy.info(made) && !isPrimitive(name) && hierarchy.types.absence(name) === 'missing') return UNKNOWN;
  const real = definition.actualType ?? made;
  if (hierarchy.extends(real, FACTORY_BEAN)) return { made, isFactory: true, ...productOf(hierarchy, definition, real) };
  if (name !== undefined && looksLikeFactory(hierarchy, hierarchy.lineage(name))) {
    return { made, exposed: hintedProduct(hierarchy, definition), isFactory: true, mayBeFactory: true, mayBeNarrower: true };
  }
  const isOpen = definition.factoryMethod !== undefined && !definition.actualType && !hierarchy.info(made)?.isFinal;
  return { made, exposed: made, isFactory: false, mayBeNarrower: isOpen && made.kind !== 'array', plain: undefined };
}

/** The return type that all overloads with enough parameters share. */
function returnedType(hierarchy: Hierarchy, entry: Entry): TypeRef | undefined {
  const factoryType = factoryTypeOf(hierarchy, entry);
  if (!factoryType) return undefined;
  const { args = [] } = entry.merged;
  const all = factoryMethodsOf(hierarchy, entry.merged, factoryType);
  const plain = all.length === 1 ? all[0].member.returns : undefined;
  if (plain?.kind === 'class' && !plain.args.length) return plain.name === 'void' ? undefined : plain;
  const enough = all.filter(({ member }) => member.parameters.length >= args.length);
  const types = (enough.length ? enough : all).map(({ member, bindings }) => {
    const returns = substitute(member.returns, bindings);
    if (returns.kind !== 'variable') return returns;
    // As in `<T> T mock(Class<T> type)`.
    const at = member.parameters.findIndex(
      ({ type }) => type.kind === 'class' && type.args.length === 1 && typeKey(type.args[0]) === returns.name,
    );
    const value = (args.find(({ index }) => index === at) ?? args[at])?.value;
    return value?.kind === 'literal' ? (namedType(hierarchy, value) ?? erasure(returns)) : erasure(returns);
  });
  const common = types.find((candidate) => types.every((other) => hierarchy.isAssignable(other, candidate) === 'yes'));
  return common?.kind === 'unknown' || rawName(common) === 'void' ? undefined : common;
}

/** What a FactoryBean makes: the class that `getObjectType` visibly returns, else its type argument. */
function productOf(
  hierarchy: Hierarchy,
  definition: BeanDefinition,
  factory: TypeRef,
): Pick<Prediction, 'exposed' | 'mayBeNarrower' | 'isStated' | 'product'> {
  const argument = hierarchy.as(factory, FACTORY_BEAN)?.args[0];
  const declared =
    argument?.kind === 'class' && argument.name !== OBJECT.name ? argument : argument?.kind === 'array' ? argument : undefined;
  const body = methodsNamed(hierarchy, factory, 'getObjectType')[0]?.member.body?.() ?? [];
  const stated = body.length === 1 && body[0].kind === 'return' && body[0].value?.kind === 'class' ? body[0].value.type : undefined;
  const exposed = (stated && rawName(stated) !== rawName(declared) ? stated : declared) ?? hintedProduct(hierarchy, definition);
  const product = returnedClassOf(methodsNamed(hierarchy, factory, 'getObject')[0]?.member.body?.() ?? []);
  return { exposed, product, isStated: stated !== undefined, mayBeNarrower: !exposed || (!hierarchy.info(exposed)?.isFinal && !product) };
}

function returnedClassOf([only, ...more]: readonly Statement[]): TypeRef | undefined {
  return only?.kind === 'return' && !more.length && only.value?.kind === 'new' && !only.value.isAnonymous ? only.value.type : undefined;
}

const PRODUCT_PROPERTY = /^(proxyInterfaces|interfaces|interface|interfaceName|interfaceClass|expectedType|objectType|\w+Interface)$/;

/** Proxy factories are told their product's interface. */
function hintedProduct(hierarchy: Hierarchy, definition: BeanDefinition): TypeRef | undefined {
  const hint = definition.properties?.find(({ name }) => PRODUCT_PROPERTY.test(name.text))?.value;
  const value = hint && 'items' in hint && hint.items.length === 1 ? hint.items[0] : hint;
  return value?.kind === 'literal' && /^\s*[\w$]+(\.[\w$]+)+\s*$/.test(value.text) ? namedType(hierarchy, value) : undefined;
}
