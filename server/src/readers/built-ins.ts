import { NOWHERE } from '../base/place';
import { classRef } from '../types/refs';
import type { Reading } from './reading';

const SPRING = 'org.springframework.';

const SINGLETONS = {
  environment: `${SPRING}core.env.StandardEnvironment`,
  systemProperties: 'java.util.Properties',
  systemEnvironment: 'java.util.Map',
  applicationStartup: `${SPRING}core.metrics.ApplicationStartup`,
  messageSource: `${SPRING}context.support.DelegatingMessageSource`,
  applicationEventMulticaster: `${SPRING}context.event.SimpleApplicationEventMulticaster`,
  lifecycleProcessor: `${SPRING}context.support.DefaultLifecycleProcessor`,
};
const WEB_SINGLETONS = {
  servletContext: 'jakarta.servlet.ServletContext',
  servletConfig: 'jakarta.servlet.ServletConfig',
  contextParameters: 'java.util.Map',
  contextAttributes: 'java.util.Map',
};

const CONTEXT_TYPE =
  /^org\.springframework\.[\w.]*\.(\w*(BeanFactory|ApplicationContext)|ResourceLoader|ResourcePatternResolver|ApplicationEventPublisher)$/;
const INJECTION_POINT = /^org\.springframework\.beans\.factory\.(InjectionPoint|config\.DependencyDescriptor)$/;
const WEB_TYPE =
  /^(javax|jakarta)\.servlet\.(http\.Http)?(ServletRequest|ServletResponse|Session|ServletContext|ServletConfig)$|^org\.springframework\.web\.context\.request\.WebRequest$/;

const ANY_TYPE = new RegExp([CONTEXT_TYPE, INJECTION_POINT, WEB_TYPE].map(({ source }) => source).join('|'));

export const REQUEST_SCOPES: ReadonlySet<string> = new Set(['request', 'session', 'globalSession']);

/** A TypeScript program sees none of Spring's classes, and provides its own built-in beans. */
export function isJvm({ sources }: Reading): boolean {
  return sources.types.find(SINGLETONS.environment) !== undefined;
}

/** Adds what every context has without a definition. Call it last: a definition of the same name wins. */
export function addBuiltIns(reading: Reading): void {
  const { registry, isWeb } = reading;
  for (const [name, type] of Object.entries(isJvm(reading) ? { ...SINGLETONS, ...(isWeb ? WEB_SINGLETONS : {}) } : {})) {
    if (registry.own(name) || registry.isAlias(name)) continue;
    registry.register(name, { style: 'code', place: NOWHERE, givenType: classRef(type), isInfrastructure: true }).isBuiltIn = true;
  }
  for (const scope of [...(isWeb ? [...REQUEST_SCOPES, 'application'] : []), ...(reading.spec.scopes ?? [])]) reading.scopes.add(scope);
}

/** Whether the context injects that type from itself. */
export function isBuiltInType(reading: Reading, name: string): boolean {
  if (reading.sources.script) return reading.sources.script.builtInTypes.has(name);
  if (reading.builtInTypes.has(name)) return true;
  return ANY_TYPE.test(name) && (reading.isWeb || !WEB_TYPE.test(name));
}
