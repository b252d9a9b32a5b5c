// The conditions that look at the classpath and at the kind of application.
import { quoted } from '../../../base/wording';
import type { MergedAnnotation } from '../../../readers/annotations/merged';
import type { ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import { display, rawName } from '../../../types/refs';
import { hasClass } from '../classpath';
import { expand, flagOf } from '../settings';
import { stateOf } from '../state';
import { HOLDS, allOf, fails, not, outcome, undecided } from './outcome';

export function classIsPresent(reading: Reading, name: string): ConditionResult {
  const answer = hasClass(reading, name);
  return {
    answer,
    reason: answer === 'no' ? `@ConditionalOnClass does not find ${name}` : `it depends on whether ${name} is on the classpath`,
  };
}

function classesOf(annotation: MergedAnnotation, reading: Reading): { name: string; result: ConditionResult }[] {
  return [...annotation.items('value'), ...annotation.items('name')].map((item) => {
    const name = item.kind === 'class' ? rawName(item.type) : item.kind === 'string' ? item.text : undefined;
    const written = name ?? (item.kind === 'class' ? display(item.type) : 'a class');
    return {
      name: written,
      result: name ? classIsPresent(reading, name) : undecided(`it depends on whether ${written} is on the classpath`),
    };
  });
}

export function onClass(annotation: MergedAnnotation, reading: Reading): ConditionResult {
  return allOf(classesOf(annotation, reading).map(({ result }) => result));
}

export function onMissingClass(annotation: MergedAnnotation, reading: Reading): ConditionResult {
  return allOf(classesOf(annotation, reading).map(({ name, result }) => not(result, `@ConditionalOnMissingClass finds ${name}`)));
}

export function onWebApplication(annotation: MergedAnnotation, reading: Reading): ConditionResult {
  const { webType } = stateOf(reading);
  const wanted = annotation.constant('type')?.toLowerCase() ?? 'any';
  const holds = wanted === 'any' ? webType !== 'none' : webType === wanted;
  return outcome(webType === 'unknown' ? undefined : holds, `this is no ${wanted === 'any' ? '' : `${wanted} `}web application`);
}

export function onNotWebApplication(_: MergedAnnotation, reading: Reading): ConditionResult {
  const { webType } = stateOf(reading);
  return outcome(webType === 'unknown' ? undefined : webType === 'none', 'this is a web application');
}

export function resourceExists({ sources }: Reading, location: string): ConditionResult {
  const { files, isComplete } = sources.resources(location, { root: 'classpath' });
  return outcome(files.length ? true : isComplete ? false : undefined, `there is no resource ${quoted(location)}`);
}

/** Build plugins write these, so the sources do not show whether they exist. */
const GENERATED = /(^|[:/])(build-info|git)\.properties$/;

export function onResource(annotation: MergedAnnotation, reading: Reading): ConditionResult {
  return allOf(
    annotation.texts('resources').map((written) => {
      const location = expand(reading, written)?.text;
      const result = location === undefined ? undefined : resourceExists(reading, location);
      return !result || (result.answer === 'no' && GENERATED.test(location ?? ''))
        ? undecided(`${quoted(location ?? written.text)} may exist at run time`)
        : result;
    }),
  );
}

export function onThreading(annotation: MergedAnnotation, reading: Reading): ConditionResult {
  const isVirtual = flagOf(reading, 'spring.threads.virtual.enabled', false);
  if (isVirtual !== false) return undecided('virtual threads depend on the version of Java that runs it');
  return annotation.constant('value') === 'VIRTUAL' ? fails('virtual threads are not enabled', true) : HOLDS;
}
