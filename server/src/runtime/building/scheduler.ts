// Runs the container's steps. Asynchronous creations take turns, since a bean that is half made for one caller
// would look like a cycle to another. A creation that another has asked for runs within that one's turn.
import { AsyncLocalStorage } from 'node:async_hooks';
import { types } from 'node:util';
import { awaited, runAsync, runSync, type Step } from '../../container/steps';

interface Turn {
  readonly outer?: Turn;
  /** Settles when all that is queued within this turn is done. */
  queue: Promise<unknown>;
  isOver: boolean;
}

/** Thrown into a step that would have to wait, where its caller cannot. */
export class CannotWait extends Error {}

export function isAsyncFunction(callable: unknown): boolean {
  return Object.prototype.toString.call(callable) === '[object AsyncFunction]';
}

/** One for a context and all its descendants. */
export class Scheduler {
  private readonly storage = new AsyncLocalStorage<Turn>();
  private readonly outermost: Turn = { queue: Promise.resolve(), isOver: false };
  private unfinished = 0;
  private synchronous = 0;

  /** Whether an asynchronous creation is waiting, and the code that runs now is no part of it. */
  get isInterrupting(): boolean {
    return this.unfinished > 0 && this.current() === this.outermost;
  }

  get isSynchronous(): boolean {
    return this.synchronous > 0;
  }

  now<T>(step: Step<T>): T {
    this.synchronous++;
    try {
      return runSync(step, (promise) => {
        promise.catch(() => undefined); // The caller is told that it could not wait, and nobody else is listening.
        return new CannotWait();
      });
    } finally {
      this.synchronous--;
    }
  }

  inTurn<T>(step: Step<T>): Promise<T> {
    const outer = this.current();
    const turn: Turn = { outer, queue: Promise.resolve(), isOver: false };
    this.unfinished++;
    const result = outer.queue
      .then(() => this.storage.run(turn, () => runAsync(step)))
      .finally(() => {
        turn.isOver = true;
        // While it is enabled, every promise of the process pays for it.
        if (--this.unfinished === 0) this.storage.disable();
      });
    outer.queue = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  /** Settles when the creations that are queued now are done. */
  idle(): Promise<unknown> {
    return this.current().queue;
  }

  /** Calls the program's code and waits for its promise, if it gives one. What cannot be waited for is not begun. */
  *call(callable: unknown, target: unknown, args: readonly unknown[]): Step<unknown> {
    if (this.synchronous && isAsyncFunction(callable)) throw new CannotWait();
    const result: unknown = Reflect.apply(callable as () => unknown, target, args);
    return types.isPromise(result) ? yield* awaited(Promise.resolve(result)) : result;
  }

  private current(): Turn {
    let turn = this.storage.getStore();
    while (turn?.isOver) turn = turn.outer;
    return turn ?? this.outermost;
  }
}
