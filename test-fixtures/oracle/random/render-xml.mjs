import { indented, joined } from './java-source.mjs';
import { classOf, COLLECTIONS, isMadeByXmlFactory, lowered, nameOf, pointsVia } from './model.mjs';

const SCHEMAS = 'http://www.springframework.org/schema';

export function element(name, attributes = {}, children = []) {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== '')
    .map(([key, value]) => ` ${key}="${String(value).replaceAll('&', '&amp;')}"`)
    .join('');
  const body = joined(children, '\n');
  return body ? `<${name}${written}>\n${indented(body)}\n</${name}>` : `<${name}${written}/>`;
}

export function beanFile(children, isLazyByDefault) {
  const prefixes = ['aop', 'context'].filter((prefix) => joined(children, '').includes(`<${prefix}:`));
  const locations = ['beans', ...prefixes].map((name) => `${SCHEMAS}/${name} ${SCHEMAS}/${name}/spring-${name}.xsd`);
  return `${element(
    'beans',
    {
      xmlns: `${SCHEMAS}/beans`,
      ...Object.fromEntries(prefixes.map((prefix) => [`xmlns:${prefix}`, `${SCHEMAS}/${prefix}`])),
      'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance',
      'xsi:schemaLocation': locations.join(' '),
      'default-lazy-init': isLazyByDefault,
    },
    children,
  )}\n`;
}

function valueElement(name, attributes, { ref, isInner, shape }) {
  const isCollection = COLLECTIONS.includes(shape);
  if (!isInner && !isCollection) return element(name, { ...attributes, ref });
  const item = isInner ? element('bean', { class: 'app.Wrapper' }, [element('constructor-arg', { ref })]) : element('ref', { bean: ref });
  if (!isCollection) return element(name, attributes, [item]);
  return element(name, attributes, [element(lowered(shape), {}, [shape === 'Map' ? element('entry', { key: 'only' }, [item]) : item])]);
}

function childrenOf(bean) {
  const address = ({ addressedBy, member }, index) => ({ index: { index }, name: { name: member } })[addressedBy];
  return [
    ...pointsVia(bean, 'constructor').map((point, index) => point.ref && valueElement('constructor-arg', address(point, index), point)),
    ...pointsVia(bean, 'property').map((point) => point.ref && valueElement('property', { name: point.member }, point)),
    bean.qualifier && element('qualifier', { value: bean.qualifier }),
    bean.tag && element('qualifier', { type: 'app.Tag', value: bean.tag }),
  ];
}

function attributesOf(bean) {
  const className = isMadeByXmlFactory(bean) ? `app.${bean.id}Maker` : `app.${classOf(bean)}`;
  return {
    ...(bean.style === 'instance-factory' ? { 'factory-bean': `${lowered(bean.id)}Maker` } : { class: className }),
    'factory-method': isMadeByXmlFactory(bean) ? 'make' : undefined,
    scope: bean.scope,
    'lazy-init': bean.isLazy,
    primary: bean.isPrimary,
    autowire: bean.autowire,
    'autowire-candidate': bean.isNoCandidate && 'false',
    'depends-on': bean.dependsOn?.join(','),
  };
}

const templateNameOf = (bean) => `${lowered(bean.id)}Template`;
const movesToTemplate = (bean, part) => bean.template?.holds?.includes(part) ?? false;

/** The attributes and children that stand on the bean's template, or those that stay on the bean. */
function shareOf(bean, isTemplate) {
  return {
    attributes: Object.fromEntries(Object.entries(attributesOf(bean)).filter(([key]) => movesToTemplate(bean, key) === isTemplate)),
    children: movesToTemplate(bean, 'children') === isTemplate ? childrenOf(bean) : [],
  };
}

export function templateElement(bean) {
  const { attributes, children } = shareOf(bean, true);
  const isConcrete = bean.template.isConcrete && attributes.class;
  return element('bean', { id: templateNameOf(bean), abstract: isConcrete ? undefined : true, ...attributes }, children);
}

/** The first alias is written as a name, and each further one as an alias of the one before. */
function beanElements(bean) {
  const { attributes, children } = shareOf(bean, false);
  const aliases = bean.aliases ?? [];
  const names = { id: bean.isAnonymous ? undefined : nameOf(bean), name: aliases[0], parent: bean.template && templateNameOf(bean) };
  return joined(
    [
      element('bean', { ...names, ...attributes }, [...children, bean.scope && bean.isProxied && element('aop:scoped-proxy')]),
      bean.style === 'instance-factory' && element('bean', { id: attributes['factory-bean'], class: `app.${bean.id}Maker` }),
      aliases.slice(1).map((alias, index) => element('alias', { name: aliases[index], alias })),
    ],
    '\n',
  );
}

/** The schema wants nested `<beans>` last. */
export function elementsOf(beans) {
  return [
    ...beans.filter(({ profile }) => !profile).map(beanElements),
    ...beans.filter(({ profile }) => profile).map((bean) => element('beans', { profile: bean.profile }, [beanElements(bean)])),
  ];
}
