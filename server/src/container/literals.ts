import type { TypeInfo } from '../types/model';

const INTEGER_BITS = new Map([
  ['java.lang.Byte', 8],
  ['java.lang.Short', 16],
  ['java.lang.Integer', 32],
  ['java.lang.Long', 64],
  ['java.math.BigInteger', 0],
]);
const DECIMALS = new Set(['java.lang.Float', 'java.lang.Double', 'java.math.BigDecimal']);
const DECIMAL = /^[+-]?(NaN|Infinity|((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|0x[\da-f.]+p[+-]?\d+)[fd]?)$/i;

export const BOOLEAN_WORDS = ['true', 'false', 'on', 'off', 'yes', 'no', '1', '0'];

export function isNumberType(name: string): boolean {
  return INTEGER_BITS.has(name) || DECIMALS.has(name) || name === 'java.lang.Number';
}

/** Whether `faultOfLiteral` knows the type. It takes boxed names. */
export function isScalarType(name: string): boolean {
  return isNumberType(name) || name === 'java.lang.Boolean' || name === 'java.lang.Character';
}

/** What the text should have been, where it is no value of that scalar type. */
export function faultOfLiteral(text: string, type: string, allowsEmpty: boolean): string | undefined {
  if (allowsEmpty && !text.trim()) return undefined;
  if (type === 'java.lang.Character') return text.length === 1 || /^\\u[\da-f]{4}$/i.test(text) ? undefined : 'one character';
  if (type === 'java.lang.Boolean') return BOOLEAN_WORDS.includes(text.trim().toLowerCase()) ? undefined : 'true or false';
  if (/^\d+$/.test(text) && text.length < 0.3 * (INTEGER_BITS.get(type) || 32)) return undefined; // too short to overflow
  const compact = text.replace(/\s+/g, '');
  const bits = INTEGER_BITS.get(type);
  if (bits === undefined) return DECIMAL.test(compact) ? undefined : 'a number';
  const match = /^(?:([+-]?)(\d+)|(-?)(?:0x|#)([\da-f]+))$/i.exec(compact);
  if (!match) return 'a whole number';
  const size = BigInt(match[2] ?? `0x${match[4]}`);
  const limit = 1n << BigInt(Math.max(bits - 1, 0));
  return !bits || size < limit || (size === limit && compact[0] === '-') ? undefined : `a whole number from ${-limit} to ${limit - 1n}`;
}

/** The names that text may have to convert to the class: Spring reads any of its public static fields. */
export function constantsOf(type: TypeInfo): string[] {
  return type.fields.filter((field) => field.isEnumConstant || (field.isStatic && field.visibility === 'public')).map(({ name }) => name);
}
