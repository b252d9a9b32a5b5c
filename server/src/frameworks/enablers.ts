import type { AnnotationReader, Framework } from '../readers/framework';
import { simpleName } from '../types/refs';
import { MVC_PLUMBING } from './namespaces/mvc';
import { SECURITY_PLUMBING } from './namespaces/security';
import { type Additions, SPRING, addBeans } from './support/additions';

/** Beans of the types in these packages of Spring's, under names that match. */
function only(names: RegExp | undefined, ...packages: string[]): Additions {
  return {
    unseen: {
      typePrefixes: packages.map((each) => SPRING + each),
      names: new RegExp(`^org\\.springframework\\.${names ? `|${names.source}` : ''}`),
    },
  };
}

const SECURITY = { unseen: SECURITY_PLUMBING };
const AUDITING = only(/Auditing|MappingContext/, 'data.auditing.', 'data.mapping.');
const CLOUD: Additions = { unseen: { typePrefixes: [`${SPRING}cloud.`, 'com.netflix.'], names: /./ } };
const SWAGGER: Additions = {
  unseen: {
    typePrefixes: ['springfox.', 'io.swagger.', 'com.fasterxml.classmate.', 'com.github.xiaoymin.'],
    names: /swagger|documentation/i,
  },
};

/** What each of Spring's annotations adds, by its name below `org.springframework`. */
const SPRINGS: Readonly<Record<string, Additions>> = {
  'context.annotation.EnableAspectJAutoProxy': {},
  'context.annotation.EnableMBeanExport': { adds: { mbeanExporter: `${SPRING}jmx.export.annotation.AnnotationMBeanExporter` } },
  'context.annotation.EnableLoadTimeWeaving': { adds: { loadTimeWeaver: `${SPRING}instrument.classloading.LoadTimeWeaver` } },
  'context.annotation.aspectj.EnableSpringConfigured': {},
  'transaction.annotation.EnableTransactionManagement': only(
    /^transaction(Interceptor|AttributeSource)$/,
    'transaction.interceptor.',
    'transaction.event.',
  ),
  'cache.annotation.EnableCaching': only(/^j?[cC]ache(Interceptor|OperationSource)$/, 'cache.interceptor.', 'cache.jcache.interceptor.'),
  'scheduling.annotation.EnableAsync': only(undefined, 'scheduling.annotation.Async'),
  'scheduling.annotation.EnableScheduling': only(undefined, 'scheduling.annotation.Scheduled', 'scheduling.config.'),
  'resilience.annotation.EnableResilientMethods': {},
  'retry.annotation.EnableRetry': {},
  'jms.annotation.EnableJms': only(undefined, 'jms.config.JmsListenerEndpointRegistry', 'jms.annotation.'),
  'kafka.annotation.EnableKafka': only(undefined, 'kafka.config.KafkaListenerEndpointRegistry', 'kafka.annotation.'),
  'amqp.rabbit.annotation.EnableRabbit': only(undefined, 'amqp.rabbit.listener.RabbitListenerEndpointRegistry', 'amqp.rabbit.annotation.'),
  'web.servlet.config.annotation.EnableWebMvc': { unseen: MVC_PLUMBING },
  'web.reactive.config.EnableWebFlux': only(
    /^web|Handler|Mapping|Resolver|^serverCodec/,
    'web.',
    'http.codec.',
    'validation.',
    'format.',
    'core.',
  ),
  'web.socket.config.annotation.EnableWebSocket': only(/webSocket|SockJs/, 'web.socket.', 'web.servlet.', 'scheduling.'),
  'web.socket.config.annotation.EnableWebSocketMessageBroker': only(
    /[wW]ebSocket|[bB]roker|Channel|^user|Handler/,
    'web.socket.',
    'web.servlet.',
    'messaging.',
    'scheduling.',
    'core.task.',
  ),
  'data.web.config.EnableSpringDataWebSupport': only(/Resolver$|Assembler|Module$/, 'data.web.'),
  'data.jpa.repository.config.EnableJpaAuditing': AUDITING,
  'data.jdbc.repository.config.EnableJdbcAuditing': AUDITING,
  'data.r2dbc.config.EnableR2dbcAuditing': AUDITING,
  'data.mongodb.config.EnableMongoAuditing': AUDITING,
  'data.mongodb.config.EnableReactiveMongoAuditing': AUDITING,
  'security.config.annotation.web.configuration.EnableWebSecurity': SECURITY,
  'security.config.annotation.web.servlet.configuration.EnableWebMvcSecurity': SECURITY,
  'security.config.annotation.web.reactive.EnableWebFluxSecurity': SECURITY,
  'security.config.annotation.method.configuration.EnableGlobalMethodSecurity': SECURITY,
  'security.config.annotation.method.configuration.EnableMethodSecurity': SECURITY,
  'security.config.annotation.method.configuration.EnableReactiveMethodSecurity': SECURITY,
  'security.config.annotation.authentication.configuration.EnableGlobalAuthentication': SECURITY,
  'cloud.client.discovery.EnableDiscoveryClient': CLOUD,
  'cloud.client.circuitbreaker.EnableCircuitBreaker': CLOUD,
  'cloud.config.server.EnableConfigServer': CLOUD,
  'cloud.netflix.eureka.EnableEurekaClient': CLOUD,
  'cloud.netflix.eureka.server.EnableEurekaServer': CLOUD,
  'cloud.netflix.hystrix.EnableHystrix': CLOUD,
  'cloud.netflix.zuul.EnableZuulProxy': CLOUD,
};

const ENABLERS: Readonly<Record<string, Additions>> = {
  ...Object.fromEntries(Object.entries(SPRINGS).map(([name, additions]) => [SPRING + name, additions])),
  'springfox.documentation.swagger2.annotations.EnableSwagger2': SWAGGER,
  'springfox.documentation.oas.annotations.EnableOpenApi': SWAGGER,
};

const read: AnnotationReader = ({ type, place }, _owner, reading) => addBeans(reading, ENABLERS[type], `@${simpleName(type)}`, place);

/** The `@Enable...` annotations that add only their library's own beans. Where their jar is at hand, it is read instead. */
export const enablers: Framework = { annotationsWithoutJars: Object.fromEntries(Object.keys(ENABLERS).map((type) => [type, read])) };
