// The one table from JavaScript's and the container's own types to the names that the readers know.
import { NOWHERE, type Place } from '../../../base/place';
import type { TypeInfo, TypeRef } from '../../../types/model';
import { classRef, OBJECT } from '../../../types/refs';

export const API_MODULE = 'beanlens/container';

const FACTORY = 'org.springframework.beans.factory';
const CONTEXT = 'org.springframework.context';

export const LIST = 'java.util.List';
export const SET = 'java.util.Set';
export const MAP = 'java.util.Map';
export const PROVIDER = `${FACTORY}.ObjectProvider`;
export const FACTORY_BEAN = `${FACTORY}.FactoryBean`;
export const BEAN_POST_PROCESSOR = `${FACTORY}.config.BeanPostProcessor`;
export const FACTORY_POST_PROCESSOR = `${FACTORY}.config.BeanFactoryPostProcessor`;
export const REGISTRY_POST_PROCESSOR = `${FACTORY}.support.BeanDefinitionRegistryPostProcessor`;

/** Global constructors that stand for a type which Spring converts text to. */
export const GLOBAL_TYPES: ReadonlyMap<string, string> = new Map([
  ['Object', OBJECT.name],
  ['String', 'java.lang.String'],
  ['Number', 'java.lang.Number'],
  ['Boolean', 'java.lang.Boolean'],
  ['BigInt', 'java.math.BigInteger'],
  ['URL', 'java.net.URL'],
  ['RegExp', 'java.util.regex.Pattern'],
]);

/** Exports of the API that every context can inject. */
export const BUILT_IN_TYPES = {
  ApplicationContext: `${CONTEXT}.ApplicationContext`,
  Environment: 'org.springframework.core.env.Environment',
  EventPublisher: `${CONTEXT}.ApplicationEventPublisher`,
  MessageSource: `${CONTEXT}.MessageSource`,
  ResourceLoader: 'org.springframework.core.io.ResourceLoader',
} as const;

export const REQUEST_SCOPE = 'request';

export const SCRIPT_FACTS = { builtInTypes: new Set<string>(Object.values(BUILT_IN_TYPES)), requestScopes: new Set([REQUEST_SCOPE]) };

/** `implements` is erased, so a class takes on one of these roles by having the method. */
export const ROLE_BY_METHOD: ReadonlyMap<string, string> = new Map([
  ['postProcessBeanDefinitionRegistry', REGISTRY_POST_PROCESSOR],
  ['postProcessBeanFactory', FACTORY_POST_PROCESSOR],
  ['postProcessBeforeInitialization', BEAN_POST_PROCESSOR],
  ['postProcessAfterInitialization', BEAN_POST_PROCESSOR],
  ['selectImports', `${CONTEXT}.annotation.ImportSelector`],
  ['registerBeanDefinitions', `${CONTEXT}.annotation.ImportBeanDefinitionRegistrar`],
]);

export function isTypeScriptName(name: string): boolean {
  return name.includes('#');
}

/** A type of which nothing but the name is known: a token, or one of the types above. */
export function opaqueType(name: string, origin: TypeInfo['origin'], place: Place = NOWHERE): TypeInfo {
  return {
    name,
    origin,
    place,
    kind: 'interface',
    annotations: [],
    visibility: 'public',
    isStatic: true,
    isAbstract: true,
    isFinal: false,
    typeParameters: [],
    interfaces: [],
    constructors: [],
    methods: [],
    fields: [],
    memberTypes: [],
    hasUnreadMembers: true,
  };
}

function variables(...names: string[]): TypeRef[] {
  return names.map((name) => ({ kind: 'variable', name, bounds: [] }));
}

function standard(name: string, details: Partial<TypeInfo> = {}): [string, TypeInfo] {
  return [name, { ...opaqueType(name, 'catalog'), ...details }];
}

const COLLECTION = classRef('java.util.Collection', ...variables('E'));

/** Every type without `#` that a TypeScript program can come to name. */
export const STANDARD_TYPES: ReadonlyMap<string, TypeInfo> = new Map([
  ...[...GLOBAL_TYPES.values()].map((name) => standard(name, { kind: 'class', isAbstract: false, isFinal: name !== OBJECT.name })),
  ...[...Object.values(BUILT_IN_TYPES), ...ROLE_BY_METHOD.values()].map((name) => standard(name)),
  standard(REGISTRY_POST_PROCESSOR, { interfaces: [classRef(FACTORY_POST_PROCESSOR)] }),
  standard(COLLECTION.name, { typeParameters: variables('E') }),
  ...[LIST, SET].map((name) => standard(name, { typeParameters: variables('E'), interfaces: [COLLECTION] })),
  standard(MAP, { typeParameters: variables('K', 'V') }),
  ...[PROVIDER, FACTORY_BEAN].map((name) => standard(name, { typeParameters: variables('T') })),
]);
