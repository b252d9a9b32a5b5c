// `AnyNestedCondition`, `AllNestedConditions` and `NoneNestedConditions`: their member classes bear the conditions.
import { type Phase, exclusionOf } from '../../../readers/annotations/conditions';
import type { ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import type { TypeInfo } from '../../../types/model';
import { simpleName } from '../../../types/refs';
import { CONDITION } from '../names';
import { HOLDS, allOf, anyOf, not, undecided } from './outcome';

const COMBINERS = new Map<string, (results: ConditionResult[], label: string) => ConditionResult>([
  [`${CONDITION}AnyNestedCondition`, anyOf],
  [`${CONDITION}AllNestedConditions`, allOf],
  [`${CONDITION}NoneNestedConditions`, (results, label) => not(anyOf(results), `one of the conditions that ${label} rules out holds`)],
]);
const CONDITIONAL = 'org.springframework.context.annotation.Conditional';

/** The conditions that are being decided, since a member may name the condition around it. */
const open = new Set<string>();

/** `undefined`: it is no nested condition. */
export function decideNested(reading: Reading, name: string, phase: Phase): ConditionResult | undefined {
  const { hierarchy, annotations } = reading;
  const { classes, supertypes } = hierarchy.lineage(name);
  const combine = [...COMBINERS].find(([base]) => supertypes.has(base))?.[1];
  if (!combine || classes[0].origin === 'catalog') return undefined;
  if (open.has(name)) return undecided(`the condition ${simpleName(name)} depends on itself`);
  // Leaving out the members that need beans would turn "any" and "none" around, so all wait for the second pass.
  const members = classes[0].memberTypes
    .flatMap((member) => hierarchy.types.find(member) ?? [])
    .filter((member) => annotations.has(member, CONDITIONAL));
  if (phase === 'parse' && members.some((member) => mayNeedBeans(reading, member))) return HOLDS;
  open.add(name);
  try {
    return combine(
      members.map((member) => resultOf(reading, member, phase)),
      simpleName(name),
    );
  } finally {
    open.delete(name);
  }
}

function mayNeedBeans({ annotations }: Reading, member: TypeInfo): boolean {
  return annotations
    .all(member, CONDITIONAL)
    .some(({ chain }) => !chain.some(({ type }) => /Propert(y|ies)$|Class$|WebApplication$/.test(type)));
}

function resultOf(reading: Reading, member: TypeInfo, phase: Phase): ConditionResult {
  const exclusion = exclusionOf(reading, member, phase);
  return exclusion ? { answer: exclusion.isCertain ? 'no' : 'maybe', reason: exclusion.reason, isSettable: exclusion.isSettable } : HOLDS;
}
