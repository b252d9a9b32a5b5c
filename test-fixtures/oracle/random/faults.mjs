import { isMadeByMethod, isXml, nameOf } from './model.mjs';
import { addPoint } from './wire.mjs';

/** Each makes a mistake in a bean, with the help of another. Whether start-up then fails is for Spring to say. */
const FAULTS = [
  function askForWhatIsNoBean(dice, bean) {
    addPoint(dice, bean, { id: 'Ghost' });
  },
  function misspellName(dice, bean, other) {
    const point = addPoint(dice, bean, other);
    point[point.ref ? 'ref' : 'qualifier'] = `${nameOf(other)}s`;
  },
  function askForWrongType(dice, bean, other) {
    addPoint(dice, bean, other).type = dice.pick(['Store', 'Mailer', 'Repo<Long>', bean.id]);
  },
  function addRival(dice, bean, other, third) {
    other.contract = third.contract ??= 'Store';
    if (dice.chance(0.3)) other.isPrimary = third.isPrimary = true;
    if (isXml(bean)) bean.autowire ??= 'byType';
    (bean.points ??= []).push({ member: 'rival', type: other.contract, via: isXml(bean) ? 'property' : undefined });
  },
  function closeCycle(dice, bean, other) {
    for (const point of [addPoint(dice, bean, other), addPoint(dice, other, bean)]) {
      if (dice.chance(0.7)) Object.assign(point, { via: 'constructor', annotation: undefined });
    }
  },
  function closeDependsOnCycle(dice, bean, other) {
    bean.dependsOn = [nameOf(other)];
    if (dice.chance(0.5)) other.dependsOn = [nameOf(bean)];
    else addPoint(dice, other, bean);
  },
  function dependOnNothing(_dice, bean) {
    bean.dependsOn = ['ghost'];
  },
  function makeAbstract(_dice, bean) {
    if (!isMadeByMethod(bean)) bean.isAbstract = true;
  },
  function switchOff(dice, bean, other) {
    addPoint(dice, bean, other);
    if (dice.features.has('profiles')) other.profile = 'prod';
    else other.scope = 'conversation';
  },
];

export function plantFault(dice, beans) {
  dice.pick(FAULTS)(dice, ...dice.shuffled(beans));
}
