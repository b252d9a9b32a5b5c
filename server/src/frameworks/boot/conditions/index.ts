import type { Phase } from '../../../readers/annotations/conditions';
import type { MergedAnnotation } from '../../../readers/annotations/merged';
import type { Condition, ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import type { Declaration } from '../../../types/model';
import { simpleName } from '../../../types/refs';
import { AUTOCONFIGURE, BOOT, CONDITION } from '../names';
import { ACTUATOR_CONDITIONS } from './actuator';
import { decideNested } from './nested';
import { onBean, onMissingBean, onMissingFilterBean, onSingleCandidate } from './on-bean';
import { onClass, onMissingClass, onNotWebApplication, onResource, onThreading, onWebApplication } from './on-platform';
import { onExpression, onProperty } from './on-property';
import { allOf } from './outcome';
import { STARTER_CONDITIONS } from './starters';

type Evaluate = (annotation: MergedAnnotation, reading: Reading) => ConditionResult;

const plain = (evaluate: Evaluate): Condition => ({ evaluate: (annotation, _, reading) => evaluate(annotation, reading) });
const onBeans = (evaluate: Condition['evaluate']): Condition => ({ needsBeans: true, evaluate });
const onProperties: Evaluate = (container, reading) => allOf(container.annotations('value').map((each) => onProperty(each, reading)));

export const CONDITIONS: Readonly<Record<string, Condition>> = {
  [`${CONDITION}ConditionalOnClass`]: plain(onClass),
  [`${CONDITION}ConditionalOnMissingClass`]: plain(onMissingClass),
  [`${CONDITION}ConditionalOnProperty`]: plain(onProperty),
  [`${CONDITION}ConditionalOnBooleanProperty`]: plain(onProperty),
  [`${CONDITION}ConditionalOnProperties`]: plain(onProperties),
  [`${CONDITION}ConditionalOnBooleanProperties`]: plain(onProperties),
  [`${CONDITION}ConditionalOnExpression`]: plain(onExpression),
  [`${CONDITION}ConditionalOnWebApplication`]: plain(onWebApplication),
  [`${CONDITION}ConditionalOnNotWebApplication`]: plain(onNotWebApplication),
  [`${CONDITION}ConditionalOnResource`]: plain(onResource),
  [`${CONDITION}ConditionalOnThreading`]: plain(onThreading),
  [`${CONDITION}ConditionalOnBean`]: onBeans(onBean),
  [`${CONDITION}ConditionalOnMissingBean`]: onBeans(onMissingBean),
  [`${CONDITION}ConditionalOnSingleCandidate`]: onBeans(onSingleCandidate),
  [`${CONDITION}ConditionalOnMissingFilterBean`]: onBeans(onMissingFilterBean),
  [`${AUTOCONFIGURE}web.servlet.ConditionalOnMissingFilterBean`]: onBeans(onMissingFilterBean),
  [`${BOOT}servlet.autoconfigure.ConditionalOnMissingFilterBean`]: onBeans(onMissingFilterBean),
};

/** By simple name, since Boot 4 moved most of them. */
const CONDITION_CLASSES = new Map(Object.entries({ ...STARTER_CONDITIONS, ...ACTUATOR_CONDITIONS }));

export function decideCondition(conditionClass: string, on: Declaration, phase: Phase, reading: Reading): ConditionResult | undefined {
  const decide = conditionClass.startsWith(BOOT) ? CONDITION_CLASSES.get(simpleName(conditionClass)) : undefined;
  return decide?.(reading, on, phase) ?? decideNested(reading, conditionClass, phase);
}
