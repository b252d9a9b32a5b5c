/**
 * The container's work is written as generators. A step yields a nested step to have it run off the JavaScript stack,
 * so bean depth is bounded by the heap; or a promise, to wait for it.
 */
export type Step<T> = Generator<Step<unknown> | Promise<unknown>, T, unknown>;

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

/** Runs until the stack is empty or a promise is yielded. */
function advance(stack: Step<unknown>[], input: Outcome): Outcome | Promise<unknown> {
  let { value, isThrown } = input;
  while (stack.length) {
    const step = stack[stack.length - 1];
    try {
      const next = isThrown ? step.throw(value) : step.next(value);
      isThrown = false;
      value = next.done ? next.value : undefined;
      if (next.done) stack.pop();
      else if (next.value instanceof Promise) return next.value;
      else stack.push(next.value);
    } catch (error) {
      stack.pop();
      isThrown = true;
      value = error;
    }
  }
  return { value, isThrown };
}

const START: Outcome = { value: undefined, isThrown: false };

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
    const settled: Outcome = await outcome.then((value) => ({ value, isThrown: false }), (value: unknown) => ({ value, isThrown: true }));
    outcome = advance(stack, settled);
  }
  if (outcome.isThrown) throw outcome.value;
  return outcome.value as T;
}
