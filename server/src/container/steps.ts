/**
 * The container's work is written as generators. A step yields a nested step to have it run off the JavaScript stack,
 * so bean depth is bounded by the heap; a promise, to wait for it; or nothing, where it may be paused.
 */
export type Step<T> = Generator<Step<unknown> | Promise<unknown> | void, T, unknown>;

/** Use where depth grows with the user's beans. Elsewhere a plain `yield*` is cheaper. */
export function* nested<T>(step: Step<T>): Step<T> {
  return (yield step) as T;
}

export function* awaited<T>(promise: Promise<T>): Step<T> {
  return (yield promise) as T;
}

interface Outcome {
  readonly value: unknown;
  readonly isThrown: boolean;
}

const START: Outcome = { value: undefined, isThrown: false };

/** Runs until the stack is empty, a promise is yielded, or, if it `pauses`, nothing is. */
function advance(stack: Step<unknown>[], input: Outcome, pauses = false): Outcome | Promise<unknown> {
  let { value, isThrown } = input;
  while (stack.length) {
    const step = stack[stack.length - 1];
    try {
      const next = isThrown ? step.throw(value) : step.next(value);
      isThrown = false;
      value = next.done ? next.value : undefined;
      if (next.done) stack.pop();
      else if (next.value instanceof Promise) return next.value;
      else if (next.value) stack.push(next.value);
      else if (pauses) return START;
    } catch (error) {
      stack.pop();
      isThrown = true;
      value = error;
    }
  }
  return { value, isThrown };
}

/** Hands control to the caller at each pause, so that an editor stays responsive. For steps that wait for nothing. */
export function* runInSlices<T>(step: Step<T>): Generator<void, T> {
  const stack: Step<unknown>[] = [step];
  for (;;) {
    const outcome = advance(stack, START, true);
    if (outcome instanceof Promise) throw new Error('This step is asynchronous.');
    if (outcome.isThrown) throw outcome.value;
    if (!stack.length) return outcome.value as T;
    yield;
  }
}

/** `refuse` makes the error that a step gets where it waits for a promise. */
export function runSync<T>(step: Step<T>, refuse: (promise: Promise<unknown>) => Error = () => new Error('This step is asynchronous.')): T {
  const stack: Step<unknown>[] = [step];
  let outcome = advance(stack, START);
  while (outcome instanceof Promise) outcome = advance(stack, { value: refuse(outcome), isThrown: true });
  if (outcome.isThrown) throw outcome.value;
  return outcome.value as T;
}

export async function runAsync<T>(step: Step<T>): Promise<T> {
  const stack: Step<unknown>[] = [step];
  let outcome = advance(stack, START);
  while (outcome instanceof Promise) {
    const settled: Outcome = await outcome.then(
      (value) => ({ value, isThrown: false }),
      (value: unknown) => ({ value, isThrown: true }),
    );
    outcome = advance(stack, settled);
  }
  if (outcome.isThrown) throw outcome.value;
  return outcome.value as T;
}
