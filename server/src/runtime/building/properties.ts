// Sets a property that a definition names. Fields have no types at run time, so a field's initial value stands in.
import { unplaced } from '../../base/place';
import { isSecretKey } from '../../base/secrets';
import { isSlipOf } from '../../base/spelling';
import { quoted } from '../../base/wording';
import { GLOBAL_TYPES } from '../../languages/typescript/model/names';
import { capitalize, classRef } from '../../types/refs';
import { fromText } from './values';

export class NoSuchProperty extends Error {}

const TYPE_OF_VALUE = new Map([
  ['number', 'Number'],
  ['boolean', 'Boolean'],
  ['bigint', 'BigInt'],
]);
const SHARED_WITH_OTHERS = /^(__proto__|constructor|prototype)$/;

function method(holder: object, name: string): ((...args: unknown[]) => unknown) | undefined {
  const found: unknown = Reflect.get(holder, name);
  return typeof found === 'function' ? found.bind(holder) : undefined;
}

function read(holder: object, key: string): unknown {
  return holder instanceof Map ? holder.get(key) : (method(holder, `get${capitalize(key)}`)?.() ?? Reflect.get(holder, key));
}

/** `path` is as in `margins.left` or `ports[0]`. */
export function setProperty(instance: unknown, path: string, given: unknown): void {
  const keys = path.match(/[^.[\]'"]+/g) ?? [path];
  if (keys.some((key) => SHARED_WITH_OTHERS.test(key)))
    throw new NoSuchProperty(`${quoted(path)} is no property of the bean's own. Remove it.`);
  const leaf = keys.pop() ?? path;
  const holder = keys.reduce((outer: unknown, key) => (typeof outer === 'object' && outer ? read(outer, key) : undefined), instance);
  if (Object(holder) !== holder)
    throw new NoSuchProperty(`${quoted(path)} cannot be set, since what holds it is ${String(holder)}. Give that a value first.`);
  write(holder as object, leaf, given);
}

function write(holder: object, key: string, given: unknown): void {
  if (holder instanceof Map) return void holder.set(key, given);
  const type = GLOBAL_TYPES.get(TYPE_OF_VALUE.get(typeof Object.getOwnPropertyDescriptor(holder, key)?.value) ?? '');
  const value = typeof given === 'string' && type ? fromText({ ...unplaced(given), isSecret: isSecretKey(key) }, classRef(type)) : given;
  const setter = method(holder, `set${capitalize(key)}`);
  if (setter) return void setter(value);
  // A field without an initial value may not exist yet, so only a near miss is known to be wrong.
  const meant = key in holder || Array.isArray(holder) ? undefined : Object.keys(holder).find((other) => isSlipOf(key, other));
  if (meant) throw new NoSuchProperty(`It has no field or setter for the property ${quoted(key)}. Did you mean ${quoted(meant)}?`);
  if (!Reflect.set(holder, key, value))
    throw new NoSuchProperty(`Its property ${quoted(key)} is read-only. Add a setter, or remove the property.`);
}
