import { filledAttribute } from '../../languages/xml/tree';
import type { ElementReader, Framework } from '../../readers/framework';
import { SCHEMA } from '../../readers/xml/scope';
import { SPRING } from '../support/additions';
import { type ElementBean, namespaceOf } from '../support/elements';

const ADVISOR = `${SPRING}aop.Advisor`;
const AUTO_PROXY = { name: `${SPRING}aop.config.internalAutoProxyCreator`, isPlumbing: true };
const ON_USE = { looksUp: 'on-use', isPlumbing: true } as const;

const aop = namespaceOf({
  config: { ...AUTO_PROXY, type: `${SPRING}aop.aspectj.autoproxy.AspectJAwareAdvisorAutoProxyCreator`, looksUp: 'at-start' },
  'aspectj-autoproxy': { ...AUTO_PROXY, type: `${SPRING}aop.aspectj.annotation.AnnotationAwareAspectJAutoProxyCreator` },
  pointcut: { type: `${SPRING}aop.aspectj.AspectJExpressionPointcut` },
  advisor: { type: `${SPRING}aop.support.DefaultBeanFactoryPointcutAdvisor`, looksUp: 'at-start' },
});

const tx = namespaceOf({
  'annotation-driven': {
    ...ON_USE,
    name: `${SPRING}transaction.config.internalTransactionAdvisor`,
    type: ADVISOR,
    references: ['transaction-manager'],
  },
  advice: {
    type: `${SPRING}transaction.interceptor.TransactionInterceptor`,
    references: ['transaction-manager'],
    defaults: { 'transaction-manager': 'transactionManager' },
  },
  'jta-transaction-manager': { name: 'transactionManager', type: `${SPRING}transaction.jta.JtaTransactionManager` },
});

const CACHE_REFERENCES = ['cache-manager', 'cache-resolver', 'key-generator', 'error-handler'];
const cache = namespaceOf({
  'annotation-driven': {
    name: `${SPRING}cache.config.internalCacheAdvisor`,
    type: ADVISOR,
    references: CACHE_REFERENCES,
    isPlumbing: true,
  },
  advice: { type: `${SPRING}cache.interceptor.CacheInterceptor`, references: CACHE_REFERENCES },
});

const task = namespaceOf({
  executor: {
    type: `${SPRING}scheduling.concurrent.ThreadPoolTaskExecutor`,
    factory: `${SPRING}scheduling.config.TaskExecutorFactoryBean`,
  },
  scheduler: { type: `${SPRING}scheduling.concurrent.ThreadPoolTaskScheduler` },
  'annotation-driven': {
    name: `${SPRING}context.annotation.internalScheduledAnnotationProcessor`,
    type: `${SPRING}scheduling.annotation.ScheduledAnnotationBeanPostProcessor`,
    references: ['executor', 'scheduler', 'exception-handler'],
    isPlumbing: true,
  },
  'scheduled-tasks': {
    type: `${SPRING}scheduling.config.ContextLifecycleScheduledTaskRegistrar`,
    references: ['scheduler', 'trigger'],
    isPlumbing: true,
  },
});

const readJdbc = namespaceOf({
  'embedded-database': { type: 'javax.sql.DataSource', factory: `${SPRING}jdbc.datasource.embedded.EmbeddedDatabaseFactoryBean` },
  'initialize-database': {
    type: `${SPRING}jdbc.datasource.init.DataSourceInitializer`,
    references: ['data-source'],
    defaults: { 'data-source': 'dataSource' },
    isPlumbing: true,
  },
});

const jdbc: ElementReader = (element, scope) => {
  for (const script of element.children) {
    const location = filledAttribute(script, 'location');
    if (location && !/[$#]\{/.test(location.text))
      scope.reading.locate(location, { isOptional: filledAttribute(element, 'enabled') !== undefined });
  }
  return readJdbc(element, scope);
};

const JNDI = `${SPRING}jndi.JndiObjectFactoryBean`;
const EJB: ElementBean = { typeAttributes: ['business-interface'], factory: JNDI };
const jee = namespaceOf({
  'jndi-lookup': { typeAttributes: ['expected-type', 'proxy-interface'], factory: JNDI, mayBeNarrower: true },
  'local-slsb': EJB,
  'remote-slsb': EJB,
});

const oxm = namespaceOf({
  'jaxb2-marshaller': { type: `${SPRING}oxm.jaxb.Jaxb2Marshaller` },
  'jibx-marshaller': { type: `${SPRING}oxm.jibx.JibxMarshaller` },
  'castor-marshaller': { type: `${SPRING}oxm.castor.CastorMarshaller` },
  'xmlbeans-marshaller': { type: `${SPRING}oxm.xmlbeans.XmlBeansMarshaller`, references: ['options'] },
});

const SCRIPT: ElementBean = { typeAttributes: ['script-interfaces'] };
const lang = namespaceOf({
  groovy: {},
  bsh: SCRIPT,
  jruby: SCRIPT,
  std: SCRIPT,
  defaults: { type: `${SPRING}scripting.support.ScriptFactoryPostProcessor`, isPlumbing: true },
});

/** The small namespaces of the Spring Framework itself. */
export const coreNamespaces: Framework = {
  namespaces: Object.fromEntries(
    Object.entries({ aop, tx, cache, task, jdbc, jee, oxm, lang }).map(([name, read]) => [SCHEMA + name, read]),
  ),
};
