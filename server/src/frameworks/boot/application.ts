// What `SpringApplication` does to a context, before and after its definitions are read.
import { isInSource } from '../../base/place';
import { quoted } from '../../base/wording';
import { predict } from '../../container/prediction';
import { LAZY } from '../../readers/annotations/names';
import { readRegistrations } from '../../readers/annotations/registrations';
import type { Reading } from '../../readers/reading';
import { simpleName } from '../../types/refs';
import { declaresLibrary, earlyCodeOf, hasAnyClass, isBoot } from './classpath';
import { loadConfigData } from './config-data';
import { addFirstBeans } from './libraries/plumbing';
import { BOOT, SPRING } from './names';
import { flagOf, listIn } from './settings';
import { stateOf } from './state';
import { deduceWebType } from './web-type';

const REMOTE_LIBRARY = new RegExp(
  'spring-cloud-(starter-)?(config(-client)?$|(consul|zookeeper|vault|kubernetes[\\w-]*)-(config|all))' +
    '|nacos-config|apollo-client|parameter-store|secrets?-?manager|app-?configuration|keyvault|dotenv|disconf',
);
const REMOTE_CLASSES = [
  `${SPRING}cloud.config.client.ConfigClientProperties`,
  `${SPRING}cloud.consul.config.ConsulConfigProperties`,
  `${SPRING}cloud.vault.config.VaultProperties`,
  'com.alibaba.cloud.nacos.NacosConfigProperties',
  'com.ctrip.framework.apollo.ConfigService',
];
const REMOTE_KEY =
  /^(spring\.cloud\.(config\.(uri|discovery)|(nacos|consul|zookeeper)\.config\.|vault\.)|apollo\.(meta|bootstrap)|nacos\.config\.)/;
/** Keys that Boot, Spring Cloud or a test's support set while the application starts. */
const SET_BY_LIBRARIES =
  /^(local\.[\w.]*port|vcap\..*|spring\.(application\.(pid|version)|cloud\.client\..*|embedded\..*)|wiremock\..*|embedded\..*)$/;

export function prepareApplication(reading: Reading): void {
  const { spec, registry } = reading;
  if (spec.kind === 'boot') {
    loadConfigData(reading);
    noteUnseenProperties(reading);
    addFirstBeans(reading);
    noteUnseenBeans(reading);
    registry.allowsOverriding = allows(reading, 'spring.main.allow-bean-definition-overriding', 1);
    reading.allowsCircularReferences = allows(reading, 'spring.main.allow-circular-references', 6);
  }
  const webType = (stateOf(reading).webType = deduceWebType(reading));
  if (spec.kind === 'boot') reading.isWeb = webType === 'servlet' || webType === 'unknown';
}

/** What Boot forbids from 2.`minor` on. It is allowed where the switch cannot be seen, or the build hides the version. */
function allows(reading: Reading, key: string, minor: number): boolean {
  const { bootVersion, springVersion, libraries } = reading.sources.build;
  const mayBeOlder = bootVersion ? !isBoot(reading, 2, minor) : libraries !== undefined && !(springVersion && reading.isSpring(6));
  return mayBeOlder || flagOf(reading, key, false) !== false;
}

function noteUnseenProperties(reading: Reading): void {
  const { environment, spec } = reading;
  const isRemote =
    declaresLibrary(reading, REMOTE_LIBRARY) ||
    hasAnyClass(reading, ...REMOTE_CLASSES) ||
    [...environment.keys()].some((key) => REMOTE_KEY.test(key));
  if (isRemote) environment.addDoubt('the properties that a configuration server supplies');
  const own = earlyCodeOf(reading).find(({ place }) => isInSource(place));
  if (own) environment.addDoubt(`the properties that ${simpleName(own.text)} may add`);
  if (hasAnyClass(reading, `${BOOT}devtools.restart.Restarter`))
    environment.addDoubt("DevTools' defaults", (key) => key === 'spring.h2.console.enabled');
  environment.addDoubt('the properties that are set during start-up', (key) => SET_BY_LIBRARIES.test(key));
  if (spec.testClasses?.length)
    environment.addDoubt("the properties that the test's annotations set", (key) => key.startsWith('spring.test.'));
}

function noteUnseenBeans(reading: Reading): void {
  const { environment, spec, sources } = reading;
  for (const { text, place } of earlyCodeOf(reading).filter((each) => isInSource(each.place))) {
    const type = sources.types.find(text);
    if (type?.origin === 'source') readRegistrations(reading, type, place);
  }
  for (const key of ['spring.main.sources', 'context.initializer.classes']) {
    const [named] = listIn(environment, key);
    if (named) reading.cannotSee(`the beans that ${quoted(key)} brings in`, named.place, 'anything');
  }
  // With jars, nothing else stands for what the customizers of other libraries add to a test.
  const narrowed = sources.build.hasJars ? {} : { typePrefixes: [`${SPRING}test.`, BOOT], names: /^org\.springframework\./ };
  if (spec.testClasses?.length) reading.cannotSee("the beans that Boot's test support adds", spec.place, 'library', narrowed);
}

/** `spring.main.lazy-initialization` makes every bean lazy that does not say otherwise. */
export function applyLazyInitialization(reading: Reading): void {
  const { annotations, hierarchy } = reading;
  if (reading.spec.kind !== 'boot' || !isBoot(reading, 2, 2) || !flagOf(reading, 'spring.main.lazy-initialization', false)) return;
  for (const bean of reading.registry.entries()) {
    const { definition } = bean;
    const isStated =
      definition.style === 'method'
        ? annotations.has({ annotations: definition.annotations ?? [] }, LAZY)
        : definition.isLazy !== undefined;
    const mustBeEager = hierarchy.extends(predict(hierarchy, bean).made, `${SPRING}beans.factory.SmartInitializingSingleton`);
    if (!isStated && !mustBeEager) bean.definition = { ...definition, isLazy: true };
  }
}
