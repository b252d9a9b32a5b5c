import type { Place } from '../../base/place';
import type { Expression } from '../../types/body';
import type { TypeRef } from '../../types/model';

export type Constant = string | number | boolean;

/** While constants are folded, a number that is not an `int` remembers its type. */
export type Operand = Expression & { readonly numeric?: 'char' | 'long' | 'float' | 'double' };

/** The longest string that a class file can hold. Doubling constants would otherwise fill the memory. */
const LONGEST_CONSTANT = 65535;

export function valueOf(operand: Expression): Constant | undefined {
  return operand.kind === 'string' ? operand.text : operand.kind === 'literal' ? (operand.value ?? undefined) : undefined;
}

/** The model has a `char` constant as a string. */
export function fieldValueOf(operand: Operand): Constant | undefined {
  const value = valueOf(operand);
  return operand.numeric === 'char' ? String.fromCharCode(Number(value)) : value;
}

function constant(value: Constant, place: Place, numeric?: Operand['numeric']): Operand {
  if (typeof value === 'string') return { kind: 'string', text: value, place };
  return numeric && typeof value === 'number' ? { kind: 'literal', value, place, numeric } : { kind: 'literal', value, place };
}

/** A constant as a variable or cast of that type has it; nothing where the type holds no constants. */
export function converted(value: Constant | undefined, type: TypeRef, place: Place): Operand | undefined {
  if (value === undefined || type.kind !== 'class') return undefined;
  if (typeof value === 'string' && type.name === 'char') return constant(value.charCodeAt(0), place, 'char');
  if (typeof value !== 'number')
    return type.name === (typeof value === 'string' ? 'java.lang.String' : 'boolean') ? constant(value, place) : undefined;
  switch (type.name) {
    case 'byte':
      return constant((value << 24) >> 24, place);
    case 'short':
      return constant((value << 16) >> 16, place);
    case 'int':
      return constant(value | 0, place);
    case 'char':
      return constant(value & 0xffff, place, 'char');
    case 'long':
      return constant(Math.trunc(value), place, 'long');
    case 'float':
    case 'double':
      return constant(value, place, type.name);
    default:
      return undefined;
  }
}

const ESCAPES = new Map(Object.entries({ b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', s: ' ', '\n': '' }));

function unescape(text: string): string {
  if (!text.includes('\\')) return text;
  return text
    .replace(/\\\\|\\u+([\da-fA-F]{4})/g, (all, hex?: string) => (hex ? String.fromCharCode(parseInt(hex, 16)) : all))
    .replace(/\\(?:([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g, (_, octal: string | undefined, letter: string) =>
      octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES.get(letter) ?? letter),
    );
}

function stripIndent(block: string): string {
  const lines = block.split(/\r\n|\r|\n/).slice(1);
  const indents = lines.map((line, index) =>
    line.trim() || index === lines.length - 1 ? line.length - line.trimStart().length : Infinity,
  );
  const indent = indents.reduce((least, each) => Math.min(least, each), Infinity);
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}

/** `place` spans the literal with its quotes; the result's place leaves them out. */
export function stringLiteral(spelling: string, { file, start, end }: Place): Operand {
  const quotes = spelling.startsWith('"""') ? '"""' : '"';
  const closing = spelling.length >= 2 * quotes.length && spelling.endsWith(quotes) ? quotes.length : 0;
  const content = spelling.slice(quotes.length, spelling.length - closing);
  return constant(unescape(quotes === '"' ? content : stripIndent(content)), { file, start: start + quotes.length, end: end - closing });
}

export function characterLiteral(spelling: string, place: Place): Operand {
  return constant(unescape(spelling.slice(1, -1)).charCodeAt(0) || 0, place, 'char');
}

export function numberLiteral(spelling: string, place: Place): Operand {
  const text = spelling.replaceAll('_', '').toLowerCase();
  const integer = /^(0x[\da-f]{1,16}|0b[01]{1,64}|0[0-7]{0,22}|[1-9]\d{0,18})(l?)$/.exec(text);
  if (integer) {
    const value = BigInt(integer[1].replace(/^0(?=\d)/, '0o'));
    return constant(Number(BigInt.asIntN(integer[2] ? 64 : 32, value)), place, integer[2] ? 'long' : undefined);
  }
  const hex = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)/.exec(text);
  const value = hex ? (parseInt(hex[1] + hex[2], 16) / 16 ** hex[2].length) * 2 ** Number(hex[3]) : Number(text.replace(/[fd]$/, ''));
  return Number.isNaN(value) ? { kind: 'other', parts: [], place } : constant(value, place, text.endsWith('f') ? 'float' : 'double');
}

function isReal({ numeric }: Operand): boolean {
  return numeric === 'float' || numeric === 'double';
}

function spell(value: Constant, operand: Operand): string {
  if (typeof value !== 'number') return String(value);
  return operand.numeric === 'char'
    ? String.fromCharCode(value)
    : isReal(operand) && Number.isInteger(value)
      ? `${value}.0`
      : String(value);
}

export function foldUnary(operator: string, operand: Operand, place: Place): Operand | undefined {
  const value = valueOf(operand);
  if (typeof value === 'boolean') return operator === '!' ? constant(!value, place) : undefined;
  if (typeof value !== 'number') return undefined;
  if (operator === '~') return foldBinary('^', operand, constant(-1, place), place);
  return operator === '!' ? undefined : foldBinary(operator, constant(0, place), operand, place);
}

export function foldBinary(operator: string, left: Operand, right: Operand, place: Place): Operand | undefined {
  const a = valueOf(left);
  const b = valueOf(right);
  if (a === undefined || b === undefined) return undefined;
  if (operator === '==' || operator === '!=') return constant((a === b) === (operator === '=='), place);
  if (typeof a === 'string' || typeof b === 'string') {
    const text = spell(a, left) + spell(b, right);
    return operator === '+' && text.length <= LONGEST_CONSTANT ? constant(text, place) : undefined;
  }
  if (typeof a === 'boolean' || typeof b === 'boolean')
    return constant(operator[0] === '&' ? a && b : operator[0] === '|' ? a || b : a !== b, place);
  if (/^[<>]=?$/.test(operator)) return constant(a === b ? operator.length > 1 : a < b === (operator[0] === '<'), place);
  if (isReal(left) || isReal(right)) {
    const value = REAL_OPERATIONS.get(operator)?.(a, b);
    return value === undefined
      ? undefined
      : constant(value, place, left.numeric === 'double' || right.numeric === 'double' ? 'double' : 'float');
  }
  const bits = left.numeric === 'long' || (right.numeric === 'long' && !/^[<>]/.test(operator)) ? 64 : 32;
  if (!Number.isInteger(a) || !Number.isInteger(b) || (b === 0 && (operator === '/' || operator === '%'))) return undefined;
  const value = INTEGER_OPERATIONS.get(operator)?.(BigInt(a), BigInt(b), bits);
  return value === undefined ? undefined : constant(Number(BigInt.asIntN(bits, value)), place, bits === 64 ? 'long' : undefined);
}

const REAL_OPERATIONS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
]);

const INTEGER_OPERATIONS = new Map<string, (a: bigint, b: bigint, bits: number) => bigint>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['&', (a, b) => a & b],
  ['|', (a, b) => a | b],
  ['^', (a, b) => a ^ b],
  ['<<', (a, b, bits) => a << (b & BigInt(bits - 1))],
  ['>>', (a, b, bits) => a >> (b & BigInt(bits - 1))],
  ['>>>', (a, b, bits) => BigInt.asUintN(bits, a) >> (b & BigInt(bits - 1))],
]);
