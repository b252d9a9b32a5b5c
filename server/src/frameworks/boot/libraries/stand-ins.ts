// What the selectors and registrars in Spring's jars do. Their code cannot be read there.
import { type Place, isInSource } from '../../../base/place';
import type { MergedAnnotation } from '../../../readers/annotations/merged';
import { BEAN_REGISTRAR, IMPORT_REGISTRAR, IMPORT_SELECTOR, ORDER } from '../../../readers/annotations/names';
import type { StandIn } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import type { Method, TypeInfo } from '../../../types/model';
import { packageOf, simpleName } from '../../../types/refs';
import { annotationNamed, factoriesOf, hasAnyClass, importsOf, isBoot } from '../classpath';
import { AUTOCONFIGURE, BOOT, SPRING } from '../names';
import { stateOf } from '../state';
import { addJpaAuditing, addJpaSupport } from './jpa';
import { VARIES, addAutoProxyCreator, addPlumbing } from './plumbing';

interface Import {
  readonly reading: Reading;
  readonly name: string;
  readonly place: Place;
  /** An annotation of the importing class, by its simple name. */
  annotation(name: string): MergedAnnotation | undefined;
  /** Those of the classes that exist, by their names in the imported class's package. */
  beside(...names: (string | false | undefined)[]): string[];
  has(name: string): boolean;
}

const KNOWN_LIBRARY = /^(org\.springframework|org\.mybatis|com\.baomidou)\./;
const AUTO_PROXY_REGISTRAR = `${SPRING}context.annotation.AutoProxyRegistrar`;
const SERVLET = `${SPRING}web.servlet.DispatcherServlet`;
const OBSERVATION = 'io.micrometer.observation.ObservationRegistry';
const CACHE_PROVIDERS = [
  'Generic',
  'JCache',
  'EhCache',
  'Hazelcast',
  'Infinispan',
  'Couchbase',
  'Redis',
  'Caffeine',
  'Guava',
  'Cache2k',
  'Simple',
  'NoOp',
];

/** With AspectJ weaving in place of proxies, other classes are selected, and they stay unknown. */
function withProxies(
  annotation: string,
  imports: (at: Import, enabler: MergedAnnotation | undefined) => string[],
): (at: Import) => StandIn | undefined {
  return (at) =>
    at.annotation(annotation)?.constant('mode') === 'ASPECTJ' ? undefined : { imports: imports(at, at.annotation(annotation)) };
}

/** By simple name. */
const STAND_INS = new Map<string, (at: Import) => StandIn | undefined>(
  Object.entries({
    AutoProxyRegistrar: ({ reading }) => ({ register: () => addAutoProxyCreator(reading) }),
    AspectJAutoProxyRegistrar: ({ reading }) => ({ register: () => addAutoProxyCreator(reading) }),
    TransactionManagementConfigurationSelector: withProxies('EnableTransactionManagement', ({ beside }) => [
      AUTO_PROXY_REGISTRAR,
      ...beside('ProxyTransactionManagementConfiguration'),
    ]),
    AsyncConfigurationSelector: withProxies('EnableAsync', ({ beside }) => beside('ProxyAsyncConfiguration')),
    CachingConfigurationSelector: withProxies('EnableCaching', ({ beside, has }) => {
      const forJCache = `${SPRING}cache.jcache.config.ProxyJCacheConfiguration`;
      return [
        AUTO_PROXY_REGISTRAR,
        ...beside('ProxyCachingConfiguration'),
        ...(has('javax.cache.Cache') && has(forJCache) ? [forJCache] : []),
      ];
    }),
    KafkaListenerConfigurationSelector: (at) => listenerSupport(at, 'kafka', 'Kafka', 'config'),
    RabbitListenerConfigurationSelector: (at) => listenerSupport(at, 'amqp.rabbit', 'Rabbit', 'listener'),

    'CacheAutoConfiguration.CacheConfigurationImportSelector': ({ beside }) => ({
      imports: beside(...CACHE_PROVIDERS.map((each) => `${each}CacheConfiguration`)),
    }),
    ManagementContextConfigurationImportSelector: ({ reading, annotation }) => ({
      imports: managementConfigurations(reading, annotation('EnableManagementContext')),
    }),
    'ServletWebServerFactoryAutoConfiguration.BeanPostProcessorsRegistrar': (at) => webServerProcessors(at, true),
    'ServletWebServerConfiguration.BeanPostProcessorsRegistrar': (at) => webServerProcessors(at, true),
    'ReactiveWebServerFactoryAutoConfiguration.BeanPostProcessorsRegistrar': (at) => webServerProcessors(at, false),
    'ReactiveWebServerConfiguration.BeanPostProcessorsRegistrar': (at) => webServerProcessors(at, false),
    DatabaseInitializationDependencyConfigurer: ({ reading, name }) => ({
      register: () => addPlumbing(reading, `${name}$DependsOnDatabaseInitializationPostProcessor`),
    }),
    PrimaryDefaultValidatorPostProcessor: ({ reading }) => ({ register: () => preferDefaultValidator(reading) }),

    SpringWebMvcImportSelector: ({ beside, has }) => ({ imports: beside(has(SERVLET) && 'WebMvcSecurityConfiguration') }),
    ObservationImportSelector: ({ beside, has }) => ({ imports: beside(has(OBSERVATION) && 'ObservationConfiguration') }),
    ReactiveObservationImportSelector: ({ beside, has }) => ({ imports: beside(has(OBSERVATION) && 'ReactiveObservationConfiguration') }),
    ReactiveOAuth2ClientImportSelector: ({ has }) =>
      has(`${SPRING}security.oauth2.client.registration.ClientRegistration`) ? undefined : {},
    OAuth2ImportSelector: ({ beside, has }) => {
      const [isClient, isServer] = ['client.registration.ClientRegistration', 'server.resource.BearerTokenError'].map((each) =>
        has(`${SPRING}security.oauth2.${each}`),
      );
      const isReactive = has(`${SPRING}web.reactive.function.client.ExchangeFilterFunction`);
      return {
        imports: beside(
          isClient && 'OAuth2ClientConfiguration',
          isReactive && (isClient || isServer) && 'SecurityReactorContextConfiguration',
        ),
      };
    },
    MethodSecuritySelector: withProxies('EnableMethodSecurity', ({ beside, has }, enabler) => [
      AUTO_PROXY_REGISTRAR,
      ...beside(
        enabler?.flag('prePostEnabled') !== false && 'PrePostMethodSecurityConfiguration',
        enabler?.flag('securedEnabled') && 'SecuredMethodSecurityConfiguration',
        enabler?.flag('jsr250Enabled') && 'Jsr250MethodSecurityConfiguration',
        'AuthorizationProxyConfiguration',
        has(`${SPRING}security.data.aot.hint.AuthorizeReturnObjectDataHintsRegistrar`) && 'AuthorizationProxyDataConfiguration',
        has(SERVLET) && 'AuthorizationProxyWebConfiguration',
        has(OBSERVATION) && 'MethodObservationConfiguration',
        'MethodSecurityAdvisorRegistrar',
      ),
    ]),
    MethodSecurityAdvisorRegistrar: ({ reading }) => ({ register: () => addSecurityAdvisors(reading) }),
    GlobalMethodSecuritySelector: withProxies('EnableGlobalMethodSecurity', ({ reading, beside }, enabler) => {
      const [base] = beside('GlobalMethodSecurityConfiguration');
      const isExtended = reading.hierarchy.concreteSubtypes(base).length > 0;
      const others = beside(
        'MethodSecurityMetadataSourceAdvisorRegistrar',
        enabler?.flag('jsr250Enabled') && 'Jsr250MetadataSourceConfiguration',
      );
      return [AUTO_PROXY_REGISTRAR, ...(isExtended || !base ? [] : [base]), ...others];
    }),
    MethodSecurityMetadataSourceAdvisorRegistrar: ({ reading }) => ({
      register: () => addPlumbing(reading, 'metaDataSourceAdvisor', `${SPRING}aop.PointcutAdvisor`),
    }),

    JpaAuditingRegistrar: ({ reading }) => ({ register: () => addJpaAuditing(reading) }),
    'JpaRepositoriesAutoConfiguration.JpaRepositoriesImportSelector': ({ reading }) => ({ register: () => addJpaSupport(reading) }),
    'DataJpaRepositoriesAutoConfiguration.JpaRepositoriesImportSelector': ({ reading }) => ({ register: () => addJpaSupport(reading) }),
    'EnableSpringDataWebSupport.SpringDataWebConfigurationImportSelector': (at) => ({ imports: dataWebConfigurations(at) }),
    'EnableSpringDataWebSupport.QuerydslActivator': ({ beside, has }) => ({
      imports: beside(has('com.querydsl.core.types.Predicate') && 'QuerydslWebConfiguration'),
    }),
    'EnableSpringDataWebSupport.SpringDataWebSettingsRegistrar': ({ reading, annotation }) => ({
      register() {
        const isByDto = annotation('EnableSpringDataWebSupport')?.constant('pageSerializationMode') === 'VIA_DTO';
        if (isByDto) addPlumbing(reading, 'springDataWebSettings', `${SPRING}data.web.config.SpringDataWebSettings`, VARIES);
      },
    }),
    'MybatisAutoConfiguration.AutoConfiguredMapperScannerRegistrar': () => ({}),
    'MybatisPlusAutoConfiguration.AutoConfiguredMapperScannerRegistrar': () => ({}),
  } satisfies Record<string, (at: Import) => StandIn | undefined>),
);

export function standInForLibrary(name: string, importer: TypeInfo, place: Place, reading: Reading): StandIn | undefined {
  if (reading.sources.types.find(name)?.origin !== 'binary') return undefined;
  const has = (other: string): boolean => hasAnyClass(reading, other);
  const beside: Import['beside'] = (...names) => names.flatMap((each) => (each ? [`${packageOf(name)}.${each}`] : [])).filter(has);
  const known = KNOWN_LIBRARY.test(name) ? STAND_INS.get(simpleName(name)) : undefined;
  const standIn = known?.({ reading, name, place, has, beside, annotation: (each) => annotationNamed(reading, importer, each) });
  if (standIn) return standIn;
  const { supertypes } = reading.hierarchy.lineage(name);
  if (supertypes.has(`${AUTOCONFIGURE}data.AbstractRepositoryConfigurationSourceSupport`))
    return { register: () => noteStoreSupport(reading, name, place) };
  if ([IMPORT_SELECTOR, IMPORT_REGISTRAR, BEAN_REGISTRAR].some((each) => supertypes.has(each))) stateOf(reading).unreadCode.add(name);
  return undefined;
}

/** The repositories themselves are found elsewhere. */
function noteStoreSupport(reading: Reading, registrar: string, place: Place): void {
  if (/Jpa/.test(simpleName(registrar))) return addJpaSupport(reading);
  const typePrefixes = ['keyvalue.', 'redis.core.convert.', 'redis.core.mapping.', 'redis.core.RedisKeyValue'].map(
    (each) => `${SPRING}data.${each}`,
  );
  reading.cannotSee(`all the beans that ${simpleName(registrar)} registers`, place, 'library', {
    typePrefixes,
    names: /^(redis|keyValue)[A-Z]|#\d+$/,
  });
}

function listenerSupport({ reading }: Import, library: string, broker: string, registryPackage: string): StandIn {
  const add = (name: string, type: string): void =>
    addPlumbing(reading, `${SPRING}${library}.config.internal${broker}${name}`, `${SPRING}${library}.${type}`);
  return {
    register() {
      add('ListenerAnnotationProcessor', `annotation.${broker}ListenerAnnotationBeanPostProcessor`);
      add('ListenerEndpointRegistry', `${registryPackage}.${broker}ListenerEndpointRegistry`);
    },
  };
}

function webServerProcessors({ reading }: Import, isServlet: boolean): StandIn {
  return {
    register() {
      addPlumbing(reading, 'webServerFactoryCustomizerBeanPostProcessor', `${BOOT}web.server.WebServerFactoryCustomizerBeanPostProcessor`);
      if (isServlet)
        addPlumbing(
          reading,
          'errorPageRegistrarBeanPostProcessor',
          `${BOOT}web.${isBoot(reading, 4) ? 'error' : 'server'}.ErrorPageRegistrarBeanPostProcessor`,
        );
    },
  };
}

/** Spring MVC has a validator too, so Boot makes its own primary unless another is. */
function preferDefaultValidator({ registry, hierarchy }: Reading): void {
  const validator = registry.own('defaultValidator');
  if (!validator || isInSource(validator.definition.place)) return;
  const isValidator = (method: Method): boolean => hierarchy.extends(method.returns, `${SPRING}validation.Validator`);
  const hasPrimary = [...registry.entries()].some(
    (bean) => bean !== validator && bean.definition.isPrimary && bean.definition.factoryMethods?.some(isValidator),
  );
  validator.definition = { ...validator.definition, isPrimary: !hasPrimary };
}

function addSecurityAdvisors(reading: Reading): void {
  for (const { name } of [...reading.registry.entries()]) {
    const prefix = /^((?:pre|post|secured|jsr250)\w*Authorization|authorizeReturnObject)MethodInterceptor$/.exec(name)?.[1];
    if (prefix) addPlumbing(reading, `${prefix}Advisor`, `${SPRING}aop.PointcutAdvisor`);
  }
}

function managementConfigurations(reading: Reading, enabler: MergedAnnotation | undefined): string[] {
  const key = `${BOOT}actuate.autoconfigure.web.ManagementContextConfiguration`;
  const types = [...factoriesOf(reading, key), ...importsOf(reading, key)].flatMap(({ text }) => reading.sources.types.find(text) ?? []);
  const orderOf = (type: TypeInfo): number => {
    const order = reading.annotations.find(type, ORDER)?.value('value');
    return order?.kind === 'number' ? order.value : 2 ** 31;
  };
  return types
    .filter((type) => ['ANY', enabler?.constant('value')].includes(reading.annotations.find(type, key)?.constant('value') ?? 'ANY'))
    .sort((one, other) => orderOf(one) - orderOf(other))
    .map(({ name }) => name);
}

function dataWebConfigurations({ reading, beside, has }: Import): string[] {
  const modules = (key: string, mapper: string): string[] =>
    has(mapper) ? factoriesOf(reading, `${SPRING}data.web.config.${key}`).map(({ text }) => text) : [];
  return [
    ...beside(
      'ProjectingArgumentResolverRegistrar',
      has(`${SPRING}hateoas.Link`) ? 'HateoasAwareSpringDataWebConfiguration' : 'SpringDataWebConfiguration',
    ),
    ...modules('SpringDataJacksonModules', 'com.fasterxml.jackson.databind.ObjectMapper'),
    ...modules('SpringDataJackson3Modules', 'tools.jackson.databind.ObjectMapper'),
  ];
}
