/**
 * An application as plain data. Any list item, and any key but the required ones, can be deleted and the rest still
 * renders to code that compiles: that is all the shrinker needs to know.
 *
 * @typedef {object} Application
 * @property {'javax' | 'jakarta'} namespace
 * @property {Bean[]} beans In the order in which they are written.
 * @property {Context} main
 * @property {Context} [parent]
 * @property {string[]} [profiles] The active ones.
 * @property {true} [forbidsOverriding]
 * @property {true} [forbidsCycles]
 *
 * @typedef {object} Context
 * @property {true} [isAnnotated] It starts from a configuration class, not from XML.
 * @property {true} [ignoresAnnotations] Its XML leaves out annotation-config.
 * @property {true} [scansLast]
 * @property {true} [importsLast]
 * @property {true} [isLazyByDefault]
 * @property {'lite' | 'unproxied'} [extraConfiguration] The mode of its second configuration class.
 *
 * @typedef {object} Bean
 * @property {string} id The simple name of its own class.
 * @property {'static-factory' | 'instance-factory' | 'scanned' | 'imported' | 'registered' | 'method'} [style] Else plain XML.
 * @property {string} [name] Else the id, in lower case.
 * @property {string[]} [aliases]
 * @property {true} [isAnonymous]
 * @property {true} [isInParent]
 * @property {true} [isExtra] It stands in the context's second file or configuration class.
 * @property {string} [contract] The interface that it implements.
 * @property {true} [extendsBase] It gets a generic contract, and an injected field, from a base class.
 * @property {true} [declaresContract] Its factory declares the interface, not the class.
 * @property {true} [isFactoryBean]
 * @property {true} [isStatic]
 * @property {true} [isAbstract]
 * @property {string} [scope]
 * @property {true} [isProxied]
 * @property {true} [isLazy]
 * @property {true} [isPrimary]
 * @property {true} [isFallback]
 * @property {true} [isNoCandidate]
 * @property {true} [isNoDefaultCandidate]
 * @property {number} [priority]
 * @property {string} [qualifier]
 * @property {string} [tag] The value of a custom qualifier.
 * @property {string} [profile]
 * @property {string[]} [dependsOn]
 * @property {string[]} [calls] The ids of the beans whose methods its own method calls.
 * @property {'byName' | 'byType' | 'constructor'} [autowire]
 * @property {'default' | 'shorter'} [otherConstructor]
 * @property {'required' | 'optional'} [constructorMark]
 * @property {{ holds?: string[], isConcrete?: true, isInParent?: true }} [template] A parent definition, and what moves to it.
 * @property {Point[]} [points]
 *
 * @typedef {object} Point
 * @property {string} member
 * @property {string} type
 * @property {'constructor' | 'setter' | 'property'} [via] Else a field. A property is a setter with no annotation.
 * @property {string} [shape] What holds the type: a collection, `array`, `Optional` or a provider.
 * @property {string} [ref] The bean that XML gives to it.
 * @property {true} [isInner] The ref goes through an inner bean.
 * @property {'index' | 'name'} [addressedBy]
 * @property {'Inject' | 'Resource'} [annotation] Else `Autowired`.
 * @property {string} [qualifier]
 * @property {string} [tag]
 * @property {true} [isLazy]
 * @property {'not-required' | 'nullable'} [optional]
 */

export const REQUIRED_KEYS = new Set(['namespace', 'beans', 'main', 'id', 'member', 'type']);

export const CONTRACTS = ['Store', 'Mailer'];
export const GENERIC_CONTRACTS = ['Repo<String>', 'Repo<Integer>', 'Codec<String>', 'Codec<Integer>'];
export const COLLECTIONS = ['List', 'Set', 'Map', 'array'];

export const lowered = (word) => word[0].toLowerCase() + word.slice(1);
export const raised = (word) => word[0].toUpperCase() + word.slice(1);

export const nameOf = (bean) => bean.name ?? lowered(bean.id);
export const isXml = (bean) => bean.style === undefined || isMadeByXmlFactory(bean);
export const isMadeByXmlFactory = (bean) => bean.style === 'static-factory' || bean.style === 'instance-factory';
export const isMadeByMethod = (bean) => bean.style === 'method' || isMadeByXmlFactory(bean);
export const isComponent = (bean) => ['scanned', 'imported', 'registered'].includes(bean.style);
export const pointsVia = (bean, via) => (bean.points ?? []).filter((point) => point.via === via);

/** The class that the definition makes: for a FactoryBean, not the product. */
export const classOf = (bean) => (bean.isFactoryBean ? `${bean.id}Factory` : bean.id);
export const productTypeOf = (bean) => (bean.declaresContract && bean.contract) || bean.id;
export const levelOf = (application, part) => (application.parent && part.isInParent ? 'parent' : 'main');
export const packageOf = (application, bean) => (bean.style === 'scanned' ? `app.${levelOf(application, bean)}` : 'app');

/** The bean methods that a bean's method can really call: those of its own class that take no arguments. */
export function calleesOf(application, bean) {
  const isCallable = (other) =>
    other.style === 'method' &&
    levelOf(application, other) === levelOf(application, bean) &&
    other.isExtra === bean.isExtra &&
    (other.isStatic || !bean.isStatic) &&
    pointsVia(other, 'constructor').length === 0;
  return bean.style === 'method' ? application.beans.filter((other) => bean.calls?.includes(other.id) && isCallable(other)) : [];
}
