// The beans that Spring and Boot register in code.
import { NOWHERE, isInSource } from '../../../base/place';
import type { BeanDefinition } from '../../../container/definition';
import { DEFINITION_POST_PROCESSOR, FACTORY_POST_PROCESSOR } from '../../../container/known-types';
import { predict } from '../../../container/prediction';
import type { Reading } from '../../../readers/reading';
import { classRef, rawName } from '../../../types/refs';
import { earlyCodeOf, hasAnyClass, isBoot, libraryPrefixOf } from '../classpath';
import { AUTOCONFIGURE, BOOT, SPRING } from '../names';
import { stateOf } from '../state';

export const VARIES: Partial<BeanDefinition> = { maybe: 'it depends on the version of the library' };

/** Registers a bean unless its name is taken. Without jars, such beans are left to the blind spot of auto-configuration. */
export function addPlumbing(reading: Reading, name: string, type = name, more: Partial<BeanDefinition> = {}): void {
  const existing = reading.registry.own(name)?.definition;
  if (!reading.sources.build.hasJars || (existing && (!existing.maybe || reading.doubt))) return;
  reading.provide(name, classRef(type), NOWHERE, { isInfrastructure: true, ...more });
}

export function addAutoProxyCreator(reading: Reading): void {
  addPlumbing(reading, `${SPRING}aop.config.internalAutoProxyCreator`, `${SPRING}aop.framework.autoproxy.AbstractAdvisorAutoProxyCreator`);
  if (reading.isSpring(7))
    addPlumbing(reading, `${SPRING}aop.framework.autoproxy.defaultProxyConfig`, `${SPRING}aop.framework.ProxyConfig`, VARIES);
}

const SINGLETONS = {
  springApplicationArguments: `${BOOT}ApplicationArguments`,
  springBootLoggingSystem: `${BOOT}logging.LoggingSystem`,
  springBootLoggerGroups: `${BOOT}logging.LoggerGroups`,
  springBootBanner: `${BOOT}Banner`,
  autoConfigurationReport: `${AUTOCONFIGURE}condition.ConditionEvaluationReport`,
};

/** What a Boot context has before any class is read. */
export function addFirstBeans(reading: Reading): void {
  for (const [name, type] of Object.entries(SINGLETONS)) {
    reading.registry.register(name, { style: 'code', place: NOWHERE, givenType: classRef(type), isInfrastructure: true }).isBuiltIn = true;
  }
  const add = (name: string, type: string): void => addPlumbing(reading, SPRING + name, SPRING + type);
  add('context.annotation.internalConfigurationAnnotationProcessor', 'context.annotation.ConfigurationClassPostProcessor');
  add('context.annotation.internalAutowiredAnnotationProcessor', 'beans.factory.annotation.AutowiredAnnotationBeanPostProcessor');
  if (hasAnyClass(reading, 'jakarta.annotation.PostConstruct', 'javax.annotation.PostConstruct')) {
    add('context.annotation.internalCommonAnnotationProcessor', 'context.annotation.CommonAnnotationBeanPostProcessor');
  }
  const persistence = 'orm.jpa.support.PersistenceAnnotationBeanPostProcessor';
  if (
    hasAnyClass(reading, SPRING + persistence) &&
    hasAnyClass(reading, `${reading.isSpring(6) ? 'jakarta' : 'javax'}.persistence.EntityManagerFactory`)
  ) {
    add('context.annotation.internalPersistenceAnnotationProcessor', persistence);
  }
  add('context.event.internalEventListenerProcessor', 'context.event.EventListenerMethodProcessor');
  add('context.event.internalEventListenerFactory', 'context.event.DefaultEventListenerFactory');
  if (hasAnyClass(reading, `${AUTOCONFIGURE}SharedMetadataReaderFactoryContextInitializer`)) {
    add('boot.autoconfigure.internalCachingMetadataReaderFactory', 'core.type.classreading.CachingMetadataReaderFactory');
  }
}

/** What `@EnableConfigurationProperties` needs for binding. */
export function addBinder(reading: Reading): void {
  const properties = `${BOOT}context.properties.`;
  addPlumbing(reading, `${properties}ConfigurationPropertiesBindingPostProcessor`);
  if (!isBoot(reading, 2, 4)) return;
  addPlumbing(reading, `${BOOT}context.internalConfigurationPropertiesBinder`, `${properties}ConfigurationPropertiesBinder`);
  addPlumbing(reading, `${properties}BoundConfigurationProperties`);
  const filter = `${BOOT}validation.beanvalidation.MethodValidationExcludeFilter`;
  addPlumbing(reading, `${properties}EnableConfigurationPropertiesRegistrar.methodValidationExcludeFilter`, filter);
  const factory = `${properties}ConfigurationPropertiesBinder$Factory`;
  if (hasAnyClass(reading, factory)) addPlumbing(reading, `${BOOT}context.internalConfigurationPropertiesBinderFactory`, factory);
}

const REGISTERS_NOTHING = /^org\.springframework\.(boot|beans|context|orm|web|data|security|scheduling|transaction)\./;

/** What post-processors add once all classes are read, and what they may add unseen. */
export function addLastBeans(reading: Reading): void {
  const { registry, hierarchy, spec } = reading;
  const forcer = registry.own('forceAutoProxyCreatorToUseClassProxying');
  if (forcer) reading.doubting(forcer.definition.maybe, () => addAutoProxyCreator(reading));

  // These only adjust beans of Spring Security's own, so they are no blind spots.
  for (const name of ['springSecurityHandlerMappingIntrospector', 'springSecurityPathPatternParser']) {
    const processor = registry.own(`${name}BeanDefinitionRegistryPostProcessor`);
    if (!processor) continue;
    const { place, provenance, maybe } = processor.definition;
    processor.definition = { style: 'library', place, provenance, maybe, givenType: classRef(DEFINITION_POST_PROCESSOR) };
  }

  const place = stateOf(reading).askedAt ?? spec.place;
  const processors = [...registry.entries()]
    .map((bean) => predict(hierarchy, bean).made)
    .filter((type) => hierarchy.extends(type, FACTORY_POST_PROCESSOR) && hierarchy.info(type)?.origin === 'binary');
  const early = earlyCodeOf(reading).filter((each) => !isInSource(each.place));
  // Such code can register beans, most likely of its own library's types.
  const names = [...processors.map((type) => rawName(type) ?? ''), ...early.map(({ text }) => text)].filter(
    (name) => !REGISTERS_NOTHING.test(name),
  );
  const typePrefixes = [...new Set(names.map(libraryPrefixOf))];
  if (typePrefixes.length)
    reading.cannotSee(`the beans that code in ${typePrefixes.map((each) => `${each}*`).join(', ')} may register`, place, 'library', {
      typePrefixes,
    });
}
