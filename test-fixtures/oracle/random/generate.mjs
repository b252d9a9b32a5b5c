import { Dice } from './dice.mjs';
import { plantFault } from './faults.mjs';
import { CONTRACTS, GENERIC_CONTRACTS, isComponent, isMadeByMethod, isXml, nameOf } from './model.mjs';
import { wire } from './wire.mjs';

/** Each application draws on about half of these, so that rare features meet each other and are not drowned. */
export const FEATURES = [
  'scopes',
  'scoped-proxies',
  'laziness',
  'factory-methods',
  'factory-beans',
  'calls',
  'declared-interfaces',
  'hidden-types',
  'qualifiers',
  'primaries',
  'fallbacks',
  'priorities',
  'non-candidates',
  'generics',
  'collections',
  'optional',
  'lazy-injection',
  'standard-annotations',
  'constructors',
  'xml-autowiring',
  'inner-beans',
  'parent-definitions',
  'parent-contexts',
  'aliases',
  'overriding',
  'profiles',
  'depends-on',
  'cycles',
];

const IDS = ['Alpha', 'Bravo', 'Cargo', 'Delta', 'Ember', 'Flint', 'Grove', 'Hotel'];
const TEMPLATE_PARTS = ['class', 'scope', 'lazy-init', 'primary', 'depends-on', 'autowire', 'autowire-candidate', 'children'];
const FAULT_RATE = 0.27;

/** The dice, and the features that one application may use. */
class Chooser extends Dice {
  constructor(seed, allowed) {
    super(seed);
    this.features = new Set(this.some(FEATURES, 0.5).filter((feature) => allowed.includes(feature)));
  }

  /** `true` or absent, as the model's flags are. */
  flag(probability) {
    return this.chance(probability) || undefined;
  }

  uses(feature, probability) {
    return this.features.has(feature) ? this.flag(probability) : undefined;
  }
}

function contextOf(dice, mix) {
  return {
    isAnnotated: dice.flag({ xml: 0, mixed: 0.5, annotations: 1 }[mix]),
    ignoresAnnotations: dice.flag(mix === 'xml' ? 0.7 : 0.05),
    scansLast: dice.flag(0.5),
    importsLast: dice.flag(0.5),
    isLazyByDefault: dice.uses('laziness', 0.1),
    extraConfiguration: dice.pick([undefined, undefined, 'lite', 'unproxied']),
  };
}

function styleOf(dice, mix) {
  if (mix === 'xml' || (mix === 'mixed' && dice.chance(0.45))) {
    return dice.uses('factory-methods', 0.4) && dice.pick(['static-factory', 'instance-factory']);
  }
  return dice.uses('calls', 0.5) ? 'method' : dice.pick(['scanned', 'scanned', 'scanned', 'method', 'method', 'imported', 'registered']);
}

function typeTraits(dice, bean, contracts) {
  const contract = dice.flag(0.7) && dice.pick(contracts);
  const isFactoryBean = dice.uses('factory-beans', 0.25);
  return {
    contract,
    isFactoryBean,
    extendsBase: contract?.startsWith('Repo') ? dice.flag(0.3) : undefined,
    declaresContract: contract && (isFactoryBean || isMadeByMethod(bean)) ? dice.uses('declared-interfaces', 0.6) : undefined,
    isStatic: bean.style === 'method' ? dice.flag(0.15) : undefined,
  };
}

function candidateTraits(dice, bean, hasFallbacks) {
  return {
    isPrimary: dice.uses('primaries', 0.25),
    isFallback: hasFallbacks && !isXml(bean) ? dice.uses('fallbacks', 0.35) : undefined,
    isNoCandidate: isComponent(bean) ? undefined : dice.uses('non-candidates', 0.15),
    isNoDefaultCandidate: hasFallbacks && bean.style === 'method' ? dice.uses('non-candidates', 0.25) : undefined,
    priority: dice.uses('priorities', 0.45) && dice.between(1, 4),
    qualifier: dice.uses('qualifiers', 0.3) && dice.pick(['fast', 'safe']),
    tag: dice.uses('qualifiers', 0.25) && dice.pick(['red', 'blue']),
  };
}

function lifeTraits(dice) {
  const scope = dice.uses('scopes', 0.3) && dice.pick(['prototype', 'prototype', 'prototype', 'singleton']);
  return {
    scope,
    isProxied: scope === 'prototype' ? dice.uses('scoped-proxies', 0.4) : undefined,
    isLazy: dice.uses('laziness', 0.3),
    profile: dice.uses('profiles', 0.3) && dice.pick(['dev', 'dev', '!prod', 'dev | prod', 'prod', '!dev', 'dev & cloud']),
  };
}

function xmlTraits(dice) {
  return {
    isAnonymous: dice.flag(0.06),
    autowire: dice.uses('xml-autowiring', 0.55) && dice.pick(['byName', 'byType', 'constructor']),
    template: dice.uses('parent-definitions', 0.4) && {
      holds: dice.some(TEMPLATE_PARTS, 0.5),
      isConcrete: dice.flag(0.1),
      isInParent: dice.flag(0.4),
    },
  };
}

function beanOf(dice, id, { mix, contracts, hasFallbacks }) {
  const bean = { id, style: styleOf(dice, mix), isExtra: dice.flag(0.25) };
  return {
    ...bean,
    ...typeTraits(dice, bean, contracts),
    ...candidateTraits(dice, bean, hasFallbacks),
    ...lifeTraits(dice),
    ...(isXml(bean) && xmlTraits(dice)),
    name: dice.flag(0.15) && `my${id}`,
    aliases: isComponent(bean) ? undefined : dice.uses('aliases', 0.45) && [`old${id}`, ...dice.some([`older${id}`], 0.3)],
  };
}

/** One bean takes another's name, as its own or as an alias. */
function override(dice, beans) {
  const [first, second] = dice.shuffled(beans);
  if (second.aliases && dice.chance(0.3)) second.aliases[0] = nameOf(first);
  else second.name = dice.pick([nameOf(first), nameOf(first), ...(first.aliases ?? [])]);
  if (dice.chance(0.7)) second.contract = first.contract;
  if (dice.chance(0.7)) second.isExtra = first.isExtra ? undefined : true;
}

/** @returns {import('./model.mjs').Application} */
export function generate(seed, release, features = FEATURES) {
  const dice = new Chooser(seed, features);
  const [major, minor] = release.split('.').map(Number);
  const mix = dice.pick(['xml', 'annotations', 'mixed', 'mixed']);
  const contracts = dice.features.has('generics') ? [...GENERIC_CONTRACTS, CONTRACTS[0]] : CONTRACTS;
  const hasFallbacks = major > 6 || (major === 6 && minor >= 2);
  const beans = dice
    .shuffled(IDS)
    .slice(0, dice.between(3, 7))
    .map((id) => beanOf(dice, id, { mix, contracts, hasFallbacks }));
  const application = {
    namespace: major < 6 ? 'javax' : 'jakarta',
    main: contextOf(dice, mix),
    parent: dice.uses('parent-contexts', 0.5) && contextOf(dice, mix),
    profiles: dice.uses('profiles', 1) && ['dev', ...dice.some(['cloud'], 0.4)],
    forbidsOverriding: dice.uses('overriding', 0.15),
    forbidsCycles: dice.uses('cycles', 0.15),
  };
  if (application.parent) for (const bean of beans.slice(0, dice.between(1, beans.length - 1))) bean.isInParent = true;
  if (dice.uses('overriding', 0.6)) override(dice, beans);
  wire(dice, beans, mix);
  if (dice.chance(FAULT_RATE)) plantFault(dice, beans);
  return JSON.parse(JSON.stringify({ ...application, beans: dice.shuffled(beans) })); // drops the absent keys
}
