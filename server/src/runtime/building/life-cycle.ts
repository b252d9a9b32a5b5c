// A bean's callbacks and post-processors in Spring's order, from its initialization to its destruction.
import { quoted } from '../../base/wording';
import type { Entry } from '../../container/entry';
import type { Step } from '../../container/steps';
import { BEAN } from '../../readers/annotations/names';
import { ContainerError } from '../api/errors';
import type { BeanPostProcessor } from '../api/extension-points';
import { classOf, methodOf, methodsWith } from '../live/members';
import { messageOf } from './failures';

/** Calls the program's code on behalf of the bean that is being made. `culprit` starts the sentence about its failure. */
export type Invoke = (culprit: string, callable: unknown, target: unknown, args?: readonly unknown[]) => Step<unknown>;

export type Destroyer = () => Promise<void>;

interface Adopted {
  readonly name: string;
  readonly processor: BeanPostProcessor;
}

type Key = string | symbol;

export function methodAt(instance: unknown, key: Key): unknown {
  const member: unknown = Object(instance) === instance ? Reflect.get(instance as object, key) : undefined;
  return typeof member === 'function' ? member : undefined;
}

export class LifeCycle {
  private readonly processors: Adopted[] = [];
  /** The processors that have wrapped a bean's early reference. */
  private readonly wrappedEarly = new Map<Entry, Set<Adopted>>();

  /** `aware` has what each callback such as `setEnvironment` is given. */
  constructor(
    private readonly invoke: Invoke,
    private readonly aware: readonly (readonly [callback: string, value: unknown])[],
  ) {}

  adopt(name: string, processor: BeanPostProcessor): void {
    this.processors.push({ name, processor });
  }

  earlyReference(bean: Entry, instance: unknown): unknown {
    const wrappers = new Set<Adopted>();
    this.wrappedEarly.set(bean, wrappers);
    return this.processors.reduce((object, adopted) => {
      const wrapped = adopted.processor.getEarlyBeanReference?.(object, bean.name) ?? object;
      if (wrapped !== object) wrappers.add(adopted);
      return wrapped;
    }, instance);
  }

  *initialize(bean: Entry, instance: unknown): Step<unknown> {
    const type = classOf(instance);
    for (const [callback, value] of [['setBeanName', bean.name] as const, ...this.aware]) {
      const method = methodAt(instance, callback);
      const isInjected = method !== undefined && methodsWith(type, 'Autowired').some(({ member }) => member.name === callback);
      if (method && !isInjected) yield* this.invoke(`Its ${callback}()`, method, instance, [value]);
    }
    const prepared = this.processors.length ? yield* this.process('postProcessBeforeInitialization', bean, instance) : instance;
    for (const [name, method] of initializersOf(bean, instance)) yield* this.invoke(`Its ${name}()`, method, instance);
    return yield* this.finish(bean, prepared === instance && bean.earlyReference ? bean.earlyReference.object : prepared);
  }

  /** A factory bean's product gets this step alone. */
  *finish(bean: Entry, object: unknown): Step<unknown> {
    const skipped = bean.earlyReference && this.wrappedEarly.get(bean);
    this.wrappedEarly.delete(bean);
    return this.processors.length ? yield* this.process('postProcessAfterInitialization', bean, object, skipped) : object;
  }

  private *process(hook: keyof BeanPostProcessor, bean: Entry, instance: unknown, skipped?: ReadonlySet<Adopted>): Step<unknown> {
    let object = instance;
    for (const adopted of this.processors) {
      const { name, processor } = adopted;
      if (!processor[hook] || skipped?.has(adopted)) continue;
      object = (yield* this.invoke(`The post-processor ${quoted(name)}`, processor[hook], processor, [object, bean.name])) ?? object;
    }
    return object;
  }
}

/** Each method once, though it may be named in several ways. */
function callbacks(instance: unknown, decorator: string, keys: readonly (Key | undefined)[]): [name: string, method: unknown][] {
  const decorated = methodsWith(classOf(instance), decorator);
  const found = new Map<unknown, string>();
  for (const { member } of decorator === 'PreDestroy' ? decorated.toReversed() : decorated)
    found.set(methodOf(instance, member), member.name);
  for (const key of keys) if (key && methodAt(instance, key)) found.set(methodAt(instance, key), String(key));
  return Array.from(found, ([method, name]) => [name, method]);
}

function initializersOf({ merged }: Entry, instance: unknown): [name: string, method: unknown][] {
  return callbacks(instance, 'PostConstruct', ['afterPropertiesSet', merged.initMethod?.name.text]);
}

/** The init or destroy method that the definition names but the object lacks. Its declared type may not have told. */
export function missingCallback({ merged }: Entry, instance: unknown): string | undefined {
  const named = [merged.initMethod, merged.destroyMethod]
    .filter((method) => method && !method.isOptional)
    .map((method) => method?.name.text);
  return named.find((name) => name && name !== '(inferred)' && !methodAt(instance, name));
}

/** Without a named method, the first usual way to release the object is taken. An empty name turns that off. */
function releaseKeyOf({ merged }: Entry, instance: unknown): Key | undefined {
  const written = merged.annotations?.find(({ type }) => type === BEAN)?.values.get('destroyMethod');
  const named = written?.kind === 'string' ? written.text : merged.destroyMethod?.name.text;
  if (named !== undefined && named !== '(inferred)' && (!merged.destroyMethod?.isOptional || methodAt(instance, named))) return named;
  const isInferred = named === '(inferred)' || merged.style === 'method';
  return [Symbol.asyncDispose, Symbol.dispose, ...(isInferred ? ['close', 'shutdown'] : []), 'destroy'].find(
    (key) => key && methodAt(instance, key),
  );
}

/** `undefined` where there is nothing to call. One failing method does not keep the next from running. */
export function destroyerOf(bean: Entry, instance: unknown): Destroyer | undefined {
  const methods = callbacks(instance, 'PreDestroy', [releaseKeyOf(bean, instance)]);
  if (!methods.length) return undefined;
  return async () => {
    let failure: ContainerError | undefined;
    for (const [name, method] of methods) {
      try {
        await Reflect.apply(method as () => unknown, instance, []);
      } catch (cause) {
        failure ??= new ContainerError('destruction-failed', `The ${name}() of ${quoted(bean.name)} threw: ${messageOf(cause)}`, {
          bean: bean.name,
          cause,
        });
      }
    }
    if (failure) throw failure;
  };
}
