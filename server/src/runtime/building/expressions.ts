// The part of Spring's expression language that runs: `#{bean.property.method()}`.
import type { Text } from '../../base/place';
import { quoted } from '../../base/wording';
import type { Resolved } from '../../container/resolved';

const EXPRESSION = /#\{([^}]*)\}/g;
const PATH = /^@?([\p{L}_$][\p{L}\p{N}_$]*)((?:\??\.[\p{L}_$][\p{L}\p{N}_$]*(?:\(\))?)*)$/u;
const WORDS = new Map<string, unknown>([
  ['null', null],
  ['true', true],
  ['false', false],
]);

export class BadExpression extends Error {}

function valueOf(source: string, bean: (name: string) => unknown): unknown {
  if (WORDS.has(source)) return WORDS.get(source);
  if (/^-?\d+(\.\d+)?$/.test(source)) return Number(source);
  if (/^'[^']*'$/.test(source)) return source.slice(1, -1);
  const path = PATH.exec(source);
  if (!path)
    throw new BadExpression(`The expression ${quoted(source)} is more than a literal or a path from a bean. Compute it in a bean method.`);
  let value = bean(path[1]);
  for (const [, isSafe, name, isCall] of path[2].matchAll(/(\?)?\.([^.?(]+)(\(\))?/g)) {
    if (isSafe && (value === null || value === undefined)) return undefined;
    const holder = value as Record<string, () => unknown>;
    value = isCall ? holder[name]() : holder[name];
  }
  return value;
}

/** Text that is one expression gives its value. With more around it, it gives text. */
export function evaluate({ text, place }: Text, bean: (name: string) => unknown): Resolved {
  const [first] = text.matchAll(EXPRESSION);
  if (first?.[0] !== text)
    return { kind: 'text', text: text.replace(EXPRESSION, (_, source: string) => String(valueOf(source.trim(), bean))), place };
  const object = valueOf(first[1].trim(), bean);
  return typeof object === 'string' ? { kind: 'text', text: object, place } : { kind: 'object', object, place };
}
