// The conditions that Boot's auto-configuration writes in code.
import { quoted } from '../../../base/wording';
import type { ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import type { Declaration } from '../../../types/model';
import { simpleName } from '../../../types/refs';
import { annotationNamed, filesNamed, hasAnyClass } from '../classpath';
import { BOOT, SPRING } from '../names';
import { listOf, settingOf } from '../settings';
import { beansOfType } from './on-bean';
import { resourceExists } from './on-platform';
import { firstFlag, propertyIs } from './on-property';
import { type Decide, HOLDS, allOf, anyOf, fails, not, outcome, undecided } from './outcome';

const POOLS = [
  'com.zaxxer.hikari.HikariDataSource',
  'org.apache.tomcat.jdbc.pool.DataSource',
  'org.apache.commons.dbcp2.BasicDataSource',
  'oracle.ucp.jdbc.PoolDataSourceImpl',
];
const EMBEDDED_DATABASES = ['org.h2.Driver', 'org.apache.derby.jdbc.EmbeddedDriver', 'org.hsqldb.jdbc.JDBCDriver'];

function isSet(reading: Reading, key: string): ConditionResult {
  const { value, doubt } = settingOf(reading, key);
  return outcome(doubt ? undefined : !!value, `the property ${quoted(key)} is not set`);
}

function hasPool(reading: Reading): ConditionResult {
  return outcome(hasAnyClass(reading, ...POOLS), 'no connection pool is on the classpath');
}

function onEmbeddedDatabase(reading: Reading): ConditionResult {
  return allOf([
    not(
      anyOf([hasPool(reading), isSet(reading, 'spring.datasource.type'), isSet(reading, 'spring.datasource.url')]),
      'there is a connection pool or a URL',
    ),
    outcome(hasAnyClass(reading, ...EMBEDDED_DATABASES), 'no embedded database is on the classpath'),
  ]);
}

/** Whether a property, or else its default, names one constant of an enum. */
function choiceIs(reading: Reading, keys: readonly string[], wanted: string | undefined, byDefault: string | undefined): ConditionResult {
  const plain = (text: string | undefined): string | undefined => text?.toLowerCase().replace(/[-_]/g, '');
  const { value = byDefault, doubt } = keys.map((key) => settingOf(reading, key)).find((each) => each.value ?? each.doubt) ?? {};
  return outcome(
    doubt ? undefined : plain(value) === plain(wanted),
    `the property ${quoted(keys[0])} is not ${quoted(wanted?.toLowerCase() ?? '')}`,
  );
}

function chosenBy(annotation: string, keys: readonly string[], byDefault?: string): Decide {
  return (reading, on) => choiceIs(reading, keys, annotationNamed(reading, on, annotation)?.constant('value'), byDefault);
}

function onCacheType(reading: Reading, on: Declaration): ConditionResult {
  const provider = simpleName(on.name)
    .replace(/CacheConfiguration$/, '')
    .replace('NoOp', 'none');
  return choiceIs(reading, ['spring.cache.type'], provider, provider);
}

function onRepositoryType(reading: Reading, on: Declaration): ConditionResult {
  const condition = annotationNamed(reading, on, 'ConditionalOnRepositoryType');
  const keys = [`spring.data.${condition?.text('store')?.text}.repositories.type`];
  return anyOf([condition?.constant('type'), 'auto'].map((wanted) => choiceIs(reading, keys, wanted, 'auto')));
}

function onResourceBundle(reading: Reading): ConditionResult {
  const names = listOf(reading, 'spring.messages.basename');
  if (settingOf(reading, 'spring.messages.basename').doubt) return undecided("it depends on the property 'spring.messages.basename'");
  return anyOf(
    (names.length ? names : ['messages']).map((name) => resourceExists(reading, `classpath*:${name.replaceAll('.', '/')}.properties`)),
  );
}

function onResourceChain(reading: Reading): ConditionResult {
  const chain = (part: string): string[] => ['spring.web.resources', 'spring.resources'].map((prefix) => `${prefix}.chain.${part}enabled`);
  const hasLocator = hasAnyClass(reading, 'org.webjars.WebJarAssetLocator', 'org.webjars.WebJarVersionLocator');
  return anyOf([
    firstFlag(reading, chain(''), hasLocator),
    firstFlag(reading, chain('strategy.fixed.'), false),
    firstFlag(reading, chain('strategy.content.'), false),
  ]);
}

function onMissingErrorTemplate(reading: Reading): ConditionResult {
  const hasOwnPrefix = [...reading.environment.keys()].some((key) => /^spring\.[\w.]+\.(prefix|template-?loader-?path)/i.test(key));
  const hasTemplate = filesNamed(reading, 'templates/error.*').length > 0;
  const isThymeleafs = hasAnyClass(reading, 'org.thymeleaf.TemplateEngine') && filesNamed(reading, 'templates/error.html').length > 0;
  if (isThymeleafs && !hasOwnPrefix) return fails('there is a template for errors');
  return hasOwnPrefix || hasTemplate ? undecided('it depends on whether a template engine finds an error page') : HOLDS;
}

function nameIsFree({ registry }: Reading, name: string): ConditionResult {
  const bean = registry.own(name);
  return outcome(bean?.definition.maybe ? undefined : !bean, `there is a bean named ${quoted(name)}`);
}

function onDispatcherRegistration(reading: Reading): ConditionResult {
  const others = beansOfType(reading, `${SPRING}web.servlet.DispatcherServlet`);
  const isOtherKind =
    reading.registry.own('dispatcherServlet') && !others.certain.some(({ name }) => name === 'dispatcherServlet') && !others.doubt;
  return isOtherKind ? fails("'dispatcherServlet' is no DispatcherServlet") : nameIsFree(reading, 'dispatcherServletRegistration');
}

/** Conditions on beans hold while classes are parsed. */
function whenRegistering(decide: (reading: Reading) => ConditionResult): Decide {
  return (reading, _, phase) => (phase === 'parse' ? HOLDS : decide(reading));
}

function hasKeysUnder(prefix: string): Decide {
  return ({ environment }) => {
    const isThere = [...environment.keys()].some((key) => key.startsWith(prefix));
    return outcome(isThere || (environment.doubtAbout(prefix) ? undefined : false), `no property starts with ${quoted(prefix)}`);
  };
}

const JWT = 'spring.security.oauth2.resourceserver.jwt.';

function onlyJwtSetting(wanted: string, ...others: string[]): Decide {
  return (reading) =>
    allOf([isSet(reading, JWT + wanted), ...others.map((other) => not(isSet(reading, JWT + other), `${JWT}${other} is set`))]);
}

function onSqlInitialization(reading: Reading): ConditionResult {
  return not(propertyIs(reading, 'spring.sql.init.mode', 'never'), "the property 'spring.sql.init.mode' is 'never'");
}

export const STARTER_CONDITIONS: Readonly<Record<string, Decide>> = {
  'DataSourceAutoConfiguration.PooledDataSourceAvailableCondition': hasPool,
  'DataSourceAutoConfiguration.EmbeddedDatabaseCondition': onEmbeddedDatabase,
  'ConnectionFactoryConfigurations.PooledConnectionFactoryCondition': (reading) => {
    const { value, doubt } = settingOf(reading, 'spring.r2dbc.url');
    return allOf([
      outcome(doubt ? undefined : !value?.includes(':pool:'), 'the URL asks for a pool'),
      firstFlag(reading, ['spring.r2dbc.pool.enabled'], true),
    ]);
  },
  OnSqlInitializationCondition: onSqlInitialization,
  OnRepositoryTypeCondition: onRepositoryType,
  CacheCondition: onCacheType,
  'JCacheCacheConfiguration.JCacheProviderAvailableCondition': (reading) =>
    anyOf([
      isSet(reading, 'spring.cache.jcache.provider'),
      filesNamed(reading, 'META-INF/services/javax.cache.spi.CachingProvider').length
        ? undecided('it depends on the JCache providers')
        : fails('there is no JCache provider'),
    ]),
  'MessageSourceAutoConfiguration.ResourceBundleCondition': onResourceBundle,
  OnEnabledResourceChainCondition: onResourceChain,
  'ErrorMvcAutoConfiguration.ErrorTemplateMissingCondition': onMissingErrorTemplate,
  'DispatcherServletAutoConfiguration.DefaultDispatcherServletCondition': whenRegistering((reading) =>
    nameIsFree(reading, 'dispatcherServlet'),
  ),
  'DispatcherServletAutoConfiguration.DispatcherServletRegistrationCondition': whenRegistering(onDispatcherRegistration),
  OnPreferredJsonMapperCondition: chosenBy(
    'ConditionalOnPreferredJsonMapper',
    ['http', 'mvc'].map((each) => `spring.${each}.converters.preferred-json-mapper`),
    'jackson',
  ),
  OnForwardedHeaderStrategyCondition: (reading, on, phase) =>
    reading.environment.get('server.forward-headers-strategy')
      ? undecided('it depends on the forwarded headers')
      : chosenBy('ConditionalOnForwardedHeaderStrategy', ['server.request.header.forwarded.strategy'], 'none')(reading, on, phase),
  OnSemanticConventionsCondition: chosenBy('ConditionalOnSemanticConventions', ['management.observations.conventions'], 'micrometer'),
  OnCloudPlatformCondition: (reading, on, phase) =>
    on.extent
      ? undecided('it depends on where the application runs')
      : chosenBy('ConditionalOnCloudPlatform', ['spring.main.cloud-platform'])(reading, on, phase),
  OnJndiCondition: (reading) => (isDeployable(reading) ? undecided('it depends on JNDI') : fails('there is no JNDI outside a server')),
  OnWarDeploymentCondition: (reading, on) => {
    const isWanted = annotationNamed(reading, on, 'ConditionalOnWarDeployment') !== undefined;
    return isDeployable(reading)
      ? undecided('it depends on whether the application is deployed as a war')
      : outcome(!isWanted, 'the application is no war');
  },
  ClientsConfiguredCondition: hasKeysUnder('spring.security.oauth2.client.registration.'),
  IssuerUriCondition: onlyJwtSetting('issuer-uri', 'jwk-set-uri'),
  KeyValueCondition: onlyJwtSetting('public-key-location', 'jwk-set-uri', 'issuer-uri'),
};

/** Whether a server can start the application too. */
function isDeployable({ hierarchy, spec }: Reading): boolean {
  return spec.kind !== 'boot' || hierarchy.concreteSubtypes(`${BOOT}web.servlet.support.SpringBootServletInitializer`).length > 0;
}
