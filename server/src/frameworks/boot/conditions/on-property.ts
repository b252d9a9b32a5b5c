// The conditions that look at properties.
import { quoted } from '../../../base/wording';
import type { MergedAnnotation } from '../../../readers/annotations/merged';
import type { ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import { expand, settingOf } from '../settings';
import { HOLDS, allOf, fails, undecided } from './outcome';

/** Without `wanted`, any value but `false` will do. */
export function propertyIs(reading: Reading, key: string, wanted?: string, matchesIfMissing = false): ConditionResult {
  const { value, doubt, isComputed } = settingOf(reading, key);
  if (doubt) return undecided(`it depends on the property ${quoted(key)}, and Beanlens cannot see ${doubt}`);
  if (value === undefined) return matchesIfMissing ? HOLDS : fails(`the property ${quoted(key)} is not set`, true);
  if (wanted ? value.toLowerCase() === wanted.toLowerCase() : value.toLowerCase() !== 'false') return HOLDS;
  // The value itself may be a secret.
  return fails(`the property ${quoted(key)} is ${wanted ? `not ${quoted(wanted)}` : "'false'"}`, isComputed);
}

/** The first of the switches that is set decides. */
export function firstFlag(reading: Reading, keys: readonly string[], byDefault: boolean): ConditionResult {
  const key = keys.find((each) => reading.environment.get(each) ?? reading.environment.doubtAbout(each));
  return propertyIs(reading, key ?? keys[0], 'true', byDefault);
}

export function onProperty(annotation: MergedAnnotation, reading: Reading): ConditionResult {
  if (['value', 'name', 'prefix', 'havingValue', 'matchIfMissing'].some((each) => annotation.isUnknown(each)))
    return undecided('its condition cannot be read');
  const prefix = annotation.text('prefix')?.text.trim().replace(/\.?$/, '.') ?? '';
  const wanted = annotation.type.endsWith('BooleanProperty')
    ? String(annotation.flag('havingValue') ?? true)
    : annotation.text('havingValue')?.text;
  const names = [...annotation.texts('value'), ...annotation.texts('name')];
  return allOf(names.map(({ text }) => propertyIs(reading, prefix + text, wanted, annotation.flag('matchIfMissing'))));
}

const LITERAL = "true|false|'[^']*'|\\d+";
const COMPARISON = new RegExp(`^(${LITERAL})\\s*(?:([=!]=)\\s*(${LITERAL})|\\.equals(IgnoreCase)?\\(('[^']*')\\))$`, 'i');
/** The innermost parentheses that are no call's. */
const GROUP = /(?<![\w'])\(([^()]*)\)/;
const DEEPEST = 50;

/** Flags and comparisons of literals, joined by and, or and not. `undefined`: anything else. */
function evaluate(written: string): boolean | undefined {
  let expression = written;
  for (let depth = 0; depth < DEEPEST && GROUP.test(expression); depth++)
    expression = expression.replace(GROUP, (_, inner: string) => ` ${evaluateFlat(inner)} `);
  return evaluateFlat(expression);
}

function evaluateFlat(expression: string): boolean | undefined {
  const alternatives = expression.split(/\|\||\sor\s/i).map((part) => part.split(/&&|\sand\s/i).map(evaluateTerm));
  return alternatives.flat().includes(undefined) ? undefined : alternatives.some((terms) => terms.every(Boolean));
}

function evaluateTerm(written: string): boolean | undefined {
  const [, negation, term] = /^(!|not\s)?\s*(.*)$/is.exec(written.trim()) ?? [];
  const [, left, operator, right, ignoresCase, argument] = COMPARISON.exec(term) ?? [];
  const value = /^(true|false)$/i.test(term)
    ? term.toLowerCase() === 'true'
    : operator
      ? negation
        ? undefined
        : (left === right) === (operator === '==')
      : argument
        ? ignoresCase
          ? left.toLowerCase() === argument.toLowerCase()
          : left === argument
        : undefined;
  return value !== undefined && negation ? !value : value;
}

export function onExpression(annotation: MergedAnnotation, reading: Reading): ConditionResult {
  const written = annotation.text('value');
  if (!written) return annotation.isUnknown('value') ? undecided('its condition cannot be read') : HOLDS;
  const keys = Array.from(written.text.matchAll(/\$\{([^:}]+)/g), (match) => match[1]);
  const text = keys.some((key) => settingOf(reading, key).doubt) ? undefined : expand(reading, written)?.text;
  const holds = text === undefined ? undefined : evaluate(text.trim().replace(/^#\{(.*)\}$/s, '$1'));
  const expression = `the expression ${quoted(written.text)}`;
  return holds === undefined
    ? undecided(`${expression} is decided at run time`)
    : holds
      ? HOLDS
      : fails(`${expression} is false`, keys.length > 0);
}
