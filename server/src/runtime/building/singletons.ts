// The finished singletons of a context: starting, stopping and destroying them.
import { append } from '../../base/collections';
import { quoted } from '../../base/wording';
import type { Entry } from '../../container/entry';
import { ContainerError } from '../api/errors';
import type { Lifecycle } from '../api/extension-points';
import { inDependencyOrder } from './dependency-order';
import { messageOf } from './failures';
import { methodAt, type Destroyer } from './life-cycle';

function isLifecycle(instance: unknown): instance is Lifecycle {
  return ['isRunning', 'start', 'stop'].every((name) => methodAt(instance, name));
}

export class Singletons {
  /** In the order that they were finished. */
  private readonly finished = new Map<Entry, unknown>();
  /** An owner's inner beans come before itself. */
  private readonly destroyers = new Map<Entry, Destroyer[]>();
  /** What is being destroyed because its creation was taken back. */
  private discarding: Promise<unknown> = Promise.resolve();

  add(bean: Entry, instance: unknown): void {
    this.finished.set(bean, instance);
  }

  destroyWith(owner: Entry, destroyer: Destroyer): void {
    append(this.destroyers, owner, destroyer);
  }

  discard(bean: Entry): void {
    const destroyers = this.take(bean);
    this.discarding = this.discarding.then(() => runAll(destroyers));
  }

  async afterInstantiation(): Promise<void> {
    for (const [bean, instance] of [...this.finished]) {
      const method = methodAt(instance, 'afterSingletonsInstantiated') as (() => unknown) | undefined;
      if (method) await attempt('creation-failed', bean, 'afterSingletonsInstantiated', () => method.call(instance));
    }
  }

  async start(which: 'automatic' | 'all'): Promise<void> {
    for (const [bean, lifecycle] of this.lifecycles()) {
      const isWanted = which === 'all' || lifecycle.autoStartup !== false;
      if (isWanted) await attempt('creation-failed', bean, 'start', () => lifecycle.isRunning() || lifecycle.start());
    }
  }

  /** Gives the failures, since one must not keep the others running. */
  stop(): Promise<unknown[]> {
    return runAll(
      this.lifecycles()
        .reverse()
        .map(
          ([bean, lifecycle]) =>
            () =>
              attempt('destruction-failed', bean, 'stop', () => lifecycle.isRunning() && lifecycle.stop()),
        ),
    );
  }

  async destroy(): Promise<unknown[]> {
    await this.discarding;
    const failures: unknown[] = [];
    // A destroy method may still have a lazy bean made.
    while (this.destroyers.size) {
      const beans = inDependencyOrder([...this.finished.keys(), ...this.destroyers.keys()]);
      failures.push(...(await runAll(beans.reverse().flatMap((bean) => this.take(bean)))));
    }
    return failures;
  }

  private take(bean: Entry): Destroyer[] {
    const destroyers = this.destroyers.get(bean) ?? [];
    this.destroyers.delete(bean);
    this.finished.delete(bean);
    return destroyers.reverse();
  }

  /** By phase, but a bean's dependencies start before it whatever their phase. */
  private lifecycles(): [Entry, Lifecycle][] {
    const all = new Map([...this.finished].filter((each): each is [Entry, Lifecycle] => isLifecycle(each[1])));
    const byPhase = [...all].sort(([, one], [, other]) => (one.phase ?? 0) - (other.phase ?? 0));
    return inDependencyOrder(byPhase.map(([bean]) => bean)).map((bean) => [bean, all.get(bean) as Lifecycle]);
  }
}

async function attempt(
  code: 'creation-failed' | 'destruction-failed',
  { name }: Entry,
  method: string,
  call: () => unknown,
): Promise<void> {
  try {
    await call();
  } catch (cause) {
    throw new ContainerError(code, `The ${method}() of ${quoted(name)} threw: ${messageOf(cause)}`, {
      bean: name,
      chain: [name],
      cause,
    });
  }
}

export async function runAll(tasks: readonly (() => Promise<void>)[]): Promise<unknown[]> {
  const failures: unknown[] = [];
  for (const task of tasks) await task().catch((error) => failures.push(error));
  return failures;
}
