import { AsyncLocalStorage } from 'node:async_hooks';
import { ContainerError } from './errors';
import type { BeanScope } from './extension-points';

interface Store {
  readonly beans: Map<string, unknown>;
  readonly destroyers: (() => Promise<void>)[];
  isOver: boolean;
}

/** A scope that lasts for one piece of asynchronous work. The request scope is one. */
export class AsyncScope implements BeanScope {
  readonly #storage = new AsyncLocalStorage<Store>();

  /** The work gets beans of its own. They are destroyed, the last made first, when it settles. */
  async run<T>(work: () => T | Promise<T>): Promise<T> {
    const store: Store = { beans: new Map(), destroyers: [], isOver: false };
    return this.#storage.run(store, async () => {
      const [outcome] = await Promise.allSettled([(async () => work())()]);
      const failures: unknown[] = [];
      for (let destroy = store.destroyers.pop(); destroy; destroy = store.destroyers.pop())
        await destroy().catch((error) => failures.push(error));
      store.isOver = true;
      if (outcome.status === 'rejected') throw outcome.reason;
      if (failures.length) throw failures[0];
      return outcome.value;
    });
  }

  isActive(): boolean {
    return this.#storage.getStore()?.isOver === false;
  }

  get(name: string): unknown {
    return this.#storage.getStore()?.beans.get(name);
  }

  set(name: string, bean: unknown, destroy: () => Promise<void>): void {
    const store = this.#storage.getStore();
    if (!store || store.isOver)
      throw new ContainerError('inactive-scope', `The scope of '${name}' ended while the bean was being made.`, { bean: name });
    store.beans.set(name, bean);
    store.destroyers.push(destroy);
  }
}
