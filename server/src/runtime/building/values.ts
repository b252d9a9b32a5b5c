// Resolved values as JavaScript values. The container has already refused those that do not fit.
import { MASK } from '../../base/secrets';
import { quoted } from '../../base/wording';
import { faultOfLiteral, isNumberType, isScalarType } from '../../container/literals';
import type { Resolved } from '../../container/resolved';
import { LIST, SET } from '../../languages/typescript/model/names';
import type { TypeRef } from '../../types/model';
import { boxed, display, OBJECT, rawName } from '../../types/refs';

/** Text that is no value of its type. */
export class BadText extends Error {}

type TextValue = Pick<Extract<Resolved, { kind: 'text' }>, 'text' | 'isSecret'>;

function numeral(text: string): string {
  return text.replace(/\s+/g, '').replace(/^(-?)#/, '$10x');
}

function signed<T extends number | bigint>(text: string, parse: (digits: string) => T): T {
  return text.startsWith('-') ? (-parse(text.slice(1)) as T) : parse(text);
}

function parsed(text: string, name: string): unknown {
  if (isScalarType(name) && !text.trim()) return undefined;
  if (name === 'java.math.BigInteger') return signed(numeral(text), BigInt);
  if (isNumberType(name)) return signed(numeral(text), (digits) => Number(/^0x/i.test(digits) ? digits : digits.replace(/[fd]$/i, '')));
  if (name === 'java.lang.Boolean') return /^(true|on|yes|1)$/i.test(text.trim());
  if (name === 'java.net.URL') return new URL(text.trim());
  return name === 'java.util.regex.Pattern' ? new RegExp(text) : text;
}

export function fromText(value: TextValue, type: TypeRef): unknown {
  const { text, isSecret } = value;
  const name = boxed(rawName(type) ?? '');
  if (type.kind === 'class' && (name === LIST || name === SET)) {
    const items = text.trim() ? text.split(',').map((item) => fromText({ text: item.trim(), isSecret }, type.args[0] ?? OBJECT)) : [];
    return name === SET ? new Set(items) : items;
  }
  const refuse = (wanted: string): BadText =>
    new BadText(`The text ${isSecret ? MASK : quoted(text)} cannot be converted. Write ${wanted}.`);
  const fault = isScalarType(name) ? faultOfLiteral(text, name, true) : undefined;
  if (fault) throw refuse(fault);
  try {
    return parsed(text, name);
  } catch {
    throw refuse(`a valid ${display(type)}`);
  }
}

/** `seen` is told of each object that is handed over. */
export function convert(value: Resolved, type: TypeRef, seen: (object: unknown) => void): unknown {
  const [first = OBJECT, second = OBJECT] = type.kind === 'class' ? type.args : [];
  switch (value.kind) {
    case 'text':
      return fromText(value, type);
    case 'null':
      return null;
    case 'unknown':
      return undefined;
    case 'object':
      seen(value.object);
      return value.object;
    case 'map':
      return new Map(value.entries.map((entry) => [convert(entry.key, first, seen), convert(entry.value, second, seen)]));
    case 'props':
      return Object.fromEntries(value.entries.map((entry) => [convert(entry.key, OBJECT, seen), convert(entry.value, OBJECT, seen)]));
    default: {
      const items = value.items.map((item) => convert(item, first, seen));
      return rawName(type) === SET || (value.kind === 'set' && rawName(type) !== LIST) ? new Set(items) : items;
    }
  }
}
