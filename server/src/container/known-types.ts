import { interned } from '../base/interned';

/** The model's names for the types that the container itself gives a meaning. */
const FACTORY = 'org.springframework.beans.factory.';

export const FACTORY_BEAN = interned(`${FACTORY}FactoryBean`);
export const DEFINITION_POST_PROCESSOR = interned(`${FACTORY}support.BeanDefinitionRegistryPostProcessor`);
export const FACTORY_POST_PROCESSOR = interned(`${FACTORY}config.BeanFactoryPostProcessor`);
export const BEAN_POST_PROCESSOR = interned(`${FACTORY}config.BeanPostProcessor`);
export const AWARE = interned(`${FACTORY}Aware`);
export const SMART_LIFECYCLE = 'org.springframework.context.SmartLifecycle';
export const APPLICATION_LISTENER = 'org.springframework.context.ApplicationListener';
export const REFRESHED_EVENT = 'org.springframework.context.event.ContextRefreshedEvent';
export const ORDERED = 'org.springframework.core.Ordered';
export const PRIORITY_ORDERED = 'org.springframework.core.PriorityOrdered';

export const OPTIONAL = 'java.util.Optional';
export const COLLECTION = 'java.util.Collection';
export const MAP = 'java.util.Map';
export const PROPERTIES = 'java.util.Properties';

export const OBJECT_PROVIDER = interned(`${FACTORY}ObjectProvider`);
export const PROVIDERS: ReadonlySet<string> = new Set([
  OBJECT_PROVIDER,
  interned(`${FACTORY}ObjectFactory`),
  'javax.inject.Provider',
  'jakarta.inject.Provider',
]);
