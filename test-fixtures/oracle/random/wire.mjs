import { classOf, COLLECTIONS, isMadeByMethod, isMadeByXmlFactory, isXml, nameOf, pointsVia, productTypeOf } from './model.mjs';

const anyNameOf = (dice, bean) => dice.pick([nameOf(bean), ...(bean.aliases ?? [])]);

function typeFor(dice, target) {
  if (target.isFactoryBean && dice.chance(0.15)) return classOf(target);
  if (!target.contract || dice.chance(0.25)) return dice.uses('hidden-types', 0.5) ? target.id : productTypeOf(target);
  if (!target.contract.includes('<') || dice.chance(0.75)) return target.contract;
  const bound = target.contract.includes('Integer') ? 'Number' : 'CharSequence';
  return target.contract.replace(/<.*/, dice.pick(['', '<?>', `<? extends ${bound}>`]));
}

function referenceTo(dice, target, type) {
  return {
    ref: (target.isFactoryBean && type === classOf(target) ? '&' : '') + anyNameOf(dice, target),
    via: dice.pick(['constructor', 'property', 'property']),
    shape: dice.uses('collections', 0.25) && dice.pick(COLLECTIONS),
    isInner: dice.uses('inner-beans', 0.25),
    addressedBy: dice.pick([undefined, 'index', 'name']),
  };
}

function shapeOf(dice) {
  return (
    (dice.uses('collections', 0.3) && dice.pick(COLLECTIONS)) ??
    (dice.uses('optional', 0.15) && 'Optional') ??
    (dice.uses('lazy-injection', 0.12) && dice.pick(['ObjectProvider', 'ObjectFactory', 'Provider']))
  );
}

/** Mostly singles out a target that has rivals, in one of the ways that Spring offers. */
function hintsFor(dice, target, hasRivals) {
  if (!dice.chance(hasRivals || target.isNoDefaultCandidate ? 0.75 : 0.15)) return {};
  const byName = { member: anyNameOf(dice, target) };
  if (!dice.features.has('qualifiers')) return byName;
  const marks = [target.qualifier && { qualifier: target.qualifier }, target.tag && { tag: target.tag }].filter(Boolean);
  return dice.pick([byName, { qualifier: anyNameOf(dice, target) }, ...marks, ...marks]);
}

function injectionOf(dice, bean, target, hasRivals) {
  const via = dice.pick([undefined, undefined, 'setter', ...(isMadeByXmlFactory(bean) ? [] : ['constructor', 'constructor'])]);
  const shape = shapeOf(dice);
  return {
    via,
    shape,
    annotation: via === 'constructor' ? undefined : dice.uses('standard-annotations', 0.5) && dice.pick(['Inject', 'Resource']),
    isLazy: shape === undefined || shape === 'List' ? dice.uses('lazy-injection', 0.2) : undefined,
    optional: dice.uses('optional', 0.25) && dice.pick(['not-required', 'nullable']),
    ...hintsFor(dice, target, hasRivals),
  };
}

function autowiredFromXml(dice, bean, target) {
  return {
    via: bean.autowire === 'constructor' ? 'constructor' : 'property',
    shape: bean.autowire === 'byName' ? undefined : shapeOf(dice),
    ...(dice.chance(bean.autowire === 'byName' ? 0.9 : 0.5) && { member: anyNameOf(dice, target) }),
  };
}

/** Gives a bean one more way of asking for the target. */
export function addPoint(dice, bean, target, { hasRivals = false, isPlainXml = false } = {}) {
  const points = (bean.points ??= []);
  const fresh = `part${points.length + 1}`;
  const type = typeFor(dice, target);
  let how;
  if (bean.autowire && dice.chance(0.7)) how = autowiredFromXml(dice, bean, target);
  else if (isXml(bean) && (isPlainXml || dice.chance(0.65))) how = referenceTo(dice, target, type);
  else how = injectionOf(dice, bean, target, hasRivals && type !== target.id);
  const point = { member: fresh, type, ...how };
  if (points.some(({ member }) => member === point.member)) point.member = fresh;
  points.push(point);
  return point;
}

function addConstructor(dice, bean) {
  if (isMadeByMethod(bean) || pointsVia(bean, 'constructor').length === 0) return;
  bean.otherConstructor = dice.uses('constructors', 0.6) && dice.pick(['default', 'default', 'shorter']);
  bean.constructorMark = dice.uses('constructors', 0.7) && dice.pick(['required', 'optional']);
}

/** Lets each bean ask for some of those before it, which seldom fails; and, with cycles, for any. */
export function wire(dice, beans, mix) {
  beans.forEach((bean, rank) => {
    const visible = beans.filter((other) => other.isInParent || !bean.isInParent);
    const pickTarget = (among = () => true) => dice.pick((dice.uses('cycles', 0.3) ? visible : beans.slice(0, rank)).filter(among));
    for (let count = dice.between(0, 3); count > 0; count--) {
      const target = pickTarget((other) => !(other.isNoCandidate || other.profile) || dice.chance(0.4));
      if (!target) continue;
      const hasRivals = visible.some((other) => other !== target && other.contract === target.contract);
      addPoint(dice, bean, target, { hasRivals, isPlainXml: mix === 'xml' });
    }
    const prerequisite = dice.uses('depends-on', 0.3) && pickTarget();
    if (prerequisite) bean.dependsOn = [anyNameOf(dice, prerequisite)];
    const callee = bean.style === 'method' && dice.uses('calls', 0.8) && pickTarget(({ style }) => style === 'method');
    if (callee) bean.calls = [callee.id];
    addConstructor(dice, bean);
  });
}
