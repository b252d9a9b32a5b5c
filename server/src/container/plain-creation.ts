// The dry run of a singleton that its class's recipe describes. It decides nothing by itself, and gives what `createBean`
// would. But that takes a dozen nested steps for a bean, which would be most of the cost of a large context.
import { autowireParameter } from './arguments';
import { autowire, noteTaken, requestFor, selectAtOnce, settleSelection } from './autowiring';
import type { Container } from './container';
import { abandonCreation, beginCreation, exposeEarly, finishCreation, openFrame } from './creation';
import type { BeanDefinition } from './definition';
import type { Entry } from './entry';
import { type Frame, type Via, noteLink } from './journal';
import { checkLifecycleMethods } from './lifecycle-methods';
import type { PlainClass, Recipe } from './plain-class';
import { populate } from './population';
import type { Step } from './steps';

function leavesAllToClass({ isAbstract, hasScopedProxy, dependsOn, args, overrides }: BeanDefinition): boolean {
  return !isAbstract && !hasScopedProxy && !dependsOn && !args?.length && !overrides?.length;
}

/** Absent where the bean is not of that kind, or is not to be made now. */
export function plainCreation(container: Container, bean: Entry, caller: Frame | undefined, via: Via | undefined): Step<void> | undefined {
  const plain =
    bean.state === 'new' && container.builder.isDry && bean.registry === container.registry ? bean.prediction?.plain : undefined;
  if (!plain || !bean.isSingleton || bean.certainFault || bean.probe) return undefined;
  const recipe = bean.merged.isUsual || leavesAllToClass(bean.merged) ? plain.recipe(container.model) : undefined;
  return recipe && create(container, openFrame(container, bean, caller, via), plain, recipe);
}

function* create(container: Container, frame: Frame, plain: PlainClass, { needs, parameterCount, hasAllMembers }: Recipe): Step<void> {
  const { bean } = frame;
  const { style, className, properties, autowire: mode = 'no' } = bean.merged;
  const needsCoverMembers = hasAllMembers && !properties?.length && (mode === 'no' || mode === 'constructor');
  if (beginCreation(container, bean)) yield;
  try {
    if (style === 'xml' && className) noteLink(frame, { kind: 'class', from: className.place, type: plain.info });
    frame.isFillingParameters = parameterCount > 0;
    for (let at = 0; ; at++) {
      // Once it is constructed, cycles may use it.
      if (at === parameterCount) exposeEarly(container, bean, undefined);
      if (at === (needsCoverMembers ? needs.length : parameterCount)) break;
      const { dependency, via, isPlain } = needs[at];
      const isParameter = at < parameterCount;
      const request = requestFor(frame, dependency, isParameter ? 'constructor' : 'property', isParameter);
      const selection = isPlain && mode !== 'constructor' ? selectAtOnce(container, request) : undefined;
      if (!selection) {
        yield* isParameter ? autowireParameter(container, frame, dependency, true) : autowire(container, frame, dependency, 'property');
      } else if ('one' in selection && selection.choice !== 'assumed') {
        const { bean: other, isFactory } = selection.one;
        noteTaken(request, selection);
        const creation = isFactory ? undefined : plainCreation(container, other, frame, via);
        if (creation) yield creation;
        if (!container.ready(other, frame, via, isFactory)) yield* container.get(other, frame, via, isFactory);
        container.recordDependency(frame, other, via);
      } else if (!('value' in selection)) yield* settleSelection(container, request, selection);
    }
    if (!needsCoverMembers) yield* populate(container, frame, plain.made);
    checkLifecycleMethods(container, frame, plain.made);
    finishCreation(container, frame, undefined);
  } catch (error) {
    abandonCreation(container, bean, error);
    throw error;
  }
}
