import { arrayOf, block, joined, quoted } from './java-source.mjs';
import {
  calleesOf,
  classOf,
  isComponent,
  isMadeByMethod,
  isMadeByXmlFactory,
  lowered,
  nameOf,
  packageOf,
  pointsVia,
  productTypeOf,
  raised,
} from './model.mjs';

/** Types that are added where an application names them. Any other name that no bean declares becomes an empty class. */
export const SHARED_TYPES = new Map([
  ['Store', 'public interface Store {}'],
  ['Mailer', 'public interface Mailer {}'],
  ['Repo', 'public interface Repo<T> {}'],
  ['Codec', 'public interface Codec<T> {}'],
  ['BaseRepo', block([], 'public abstract class BaseRepo<T> implements Repo<T>', ['@Autowired(required = false)', 'Codec<T> codec;'])],
  ['Wrapper', block([], 'public class Wrapper', ['public Wrapper(Object content) {}'])],
  ['Tag', block(['@Qualifier', '@Retention(RetentionPolicy.RUNTIME)'], 'public @interface Tag', ['String value();'])],
]);

function typeOf({ type, shape, isInner, ref }) {
  const element = isInner && ref ? 'Wrapper' : type;
  if (shape === 'array') return `${element}[]`;
  if (shape === 'Map') return `Map<String, ${element}>`;
  return shape ? `${shape}<${element}>` : element;
}

function marksOf({ qualifier, tag, isLazy, optional, annotation }) {
  const qualifies = qualifier && annotation !== 'Resource';
  return [
    qualifies && `@${annotation ? 'Named' : 'Qualifier'}("${qualifier}")`,
    tag && `@Tag("${tag}")`,
    isLazy && '@Lazy',
    optional === 'nullable' && '@Nullable',
  ];
}

function injectionOf({ annotation, qualifier, optional }) {
  if (annotation === 'Resource' && qualifier) return `@Resource(name = "${qualifier}")`;
  if (annotation) return `@${annotation}`;
  return optional === 'not-required' ? '@Autowired(required = false)' : '@Autowired';
}

const plainParameter = (point) => `${typeOf(point)} ${point.member}`;
const markedParameter = (point) => joined([marksOf(point), plainParameter(point)], ' ');
const setter = (point) => `public void set${raised(point.member)}(${plainParameter(point)}) {}`;

/** Reflection lists methods in no fixed order, so one setter at most is annotated: the other points become fields. */
function injectedMembers(bean) {
  const [annotatedSetter, ...others] = pointsVia(bean, 'setter');
  return [
    ...[...pointsVia(bean, undefined), ...others].map((point) => `${injectionOf(point)}\n${markedParameter(point)};`),
    annotatedSetter && joined([injectionOf(annotatedSetter), marksOf(annotatedSetter), setter(annotatedSetter)], '\n'),
    ...pointsVia(bean, 'property').map(setter),
  ];
}

/** For the same reason, no two constructors have the same number of parameters. */
function constructors(application, bean) {
  const points = pointsVia(bean, 'constructor');
  const declare = (parameters) => `public ${classOf(bean)}(${parameters.join(', ')}) {}`;
  if (isMadeByMethod(bean)) {
    const parameters = [...points.map(plainParameter), ...calleesOf(application, bean).map(({ id }) => `Object from${id}`)];
    return parameters.length > 0 ? [declare(parameters)] : [];
  }
  if (points.length === 0) return [];
  const mark = bean.constructorMark && injectionOf({ optional: bean.constructorMark === 'optional' ? 'not-required' : undefined });
  const fewer = bean.otherConstructor === 'shorter' ? points.slice(0, -1) : [];
  const otherMark = bean.constructorMark === 'optional' && fewer.length > 0 && mark;
  return [
    joined([mark, declare(points.map(markedParameter))], '\n'),
    bean.otherConstructor && joined([otherMark, declare(fewer.map(markedParameter))], '\n'),
  ];
}

/** What a component's class and a bean method have in common. */
function definitionAnnotations(bean) {
  const scope = bean.isProxied ? `value = "${bean.scope}", proxyMode = ScopedProxyMode.TARGET_CLASS` : quoted(bean.scope);
  return [
    bean.scope && `@Scope(${scope})`,
    bean.isLazy && '@Lazy',
    bean.isPrimary && '@Primary',
    bean.isFallback && '@Fallback',
    bean.qualifier && `@Qualifier("${bean.qualifier}")`,
    bean.tag && `@Tag("${bean.tag}")`,
    bean.profile && `@Profile("${bean.profile}")`,
    bean.dependsOn?.length > 0 && `@DependsOn(${arrayOf(bean.dependsOn.map(quoted))})`,
  ];
}

function componentAnnotations(bean) {
  const getsItsName = bean.style !== 'imported' && nameOf(bean) === lowered(classOf(bean));
  return [getsItsName ? '@Component' : `@Component("${nameOf(bean)}")`, ...definitionAnnotations(bean)];
}

function makerMethod(application, bean, annotations, name) {
  const points = pointsVia(bean, 'constructor');
  const args = [...points.map(({ member }) => member), ...calleesOf(application, bean).map(({ id }) => `${lowered(id)}()`)];
  const isStatic = bean.style === 'static-factory' || (bean.style === 'method' && bean.isStatic);
  const returned = bean.isFactoryBean ? classOf(bean) : productTypeOf(bean);
  const head = `public ${isStatic ? 'static ' : ''}${returned} ${name}(${points.map(markedParameter).join(', ')})`;
  return block(annotations, head, [`return new ${classOf(bean)}(${args.join(', ')});`]);
}

export function beanMethod(application, bean) {
  const names = [nameOf(bean), ...(bean.aliases ?? [])];
  const attributes = joined(
    [
      (bean.name || names.length > 1) && `name = ${arrayOf(names.map(quoted))}`,
      bean.isNoCandidate && 'autowireCandidate = false',
      bean.isNoDefaultCandidate && 'defaultCandidate = false',
    ],
    ', ',
  );
  return makerMethod(application, bean, [attributes ? `@Bean(${attributes})` : '@Bean', ...definitionAnnotations(bean)], lowered(bean.id));
}

function supertypeOf({ contract, extendsBase }) {
  if (!contract) return '';
  return extendsBase && contract.startsWith('Repo') ? ` extends Base${contract}` : ` implements ${contract}`;
}

/** The classes that one bean needs, each as `{ name, packageName, code }`. */
export function classesOf(application, bean) {
  const declare = (name, annotations, head, members) => ({
    name,
    packageName: packageOf(application, bean),
    code: block(annotations, head, members, '\n\n'),
  });
  const annotations = isComponent(bean) ? componentAnnotations(bean) : [];
  const priority = bean.priority && `@Priority(${bean.priority})`;
  const opening = `public ${bean.isAbstract && !isMadeByMethod(bean) ? 'abstract ' : ''}class ${classOf(bean)}`;
  const members = [...constructors(application, bean), ...injectedMembers(bean)];
  const classes = [];
  if (bean.isFactoryBean) {
    const product = productTypeOf(bean);
    classes.push(declare(bean.id, [priority], `public class ${bean.id}${supertypeOf(bean)}`, []));
    classes.push(
      declare(classOf(bean), annotations, `${opening} implements FactoryBean<${product}>`, [
        ...members,
        block([], `public ${product} getObject()`, [`return new ${bean.id}();`]),
        block([], 'public Class<?> getObjectType()', [`return ${product.replace(/<.*/, '')}.class;`]),
      ]),
    );
  } else {
    classes.push(declare(bean.id, [...annotations, priority], opening + supertypeOf(bean), members));
  }
  const maker = `${bean.id}Maker`;
  if (isMadeByXmlFactory(bean)) classes.push(declare(maker, [], `public class ${maker}`, [makerMethod(application, bean, [], 'make')]));
  return classes;
}
