/** Stands for whatever `target` gives at each use. `instanceof` answers from `prototype`, so that it makes no bean. */
export function forwardingProxy(target: () => unknown, prototype: object | undefined): unknown {
  const object = (): object => Object(target());
  return new Proxy(Object.create(prototype ?? null), {
    get(_standIn, key) {
      // Promises look for `then` on whatever passes through them.
      if (key === 'then' && !(prototype && key in prototype)) return undefined;
      const real = object();
      const value: unknown = Reflect.get(real, key);
      // A method needs its real receiver to reach `#private` members.
      return typeof value === 'function' && key !== 'constructor' && !Object.hasOwn(real, key) ? value.bind(real) : value;
    },
    set: (_standIn, key, value) => Reflect.set(object(), key, value),
    has: (_standIn, key) => Reflect.has(object(), key),
    deleteProperty: (_standIn, key) => Reflect.deleteProperty(object(), key),
    ownKeys: () => Reflect.ownKeys(object()),
    getOwnPropertyDescriptor(_standIn, key) {
      const descriptor = Reflect.getOwnPropertyDescriptor(object(), key);
      return descriptor && { ...descriptor, configurable: true };
    },
  });
}
