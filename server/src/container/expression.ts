import { type Text, slice } from '../base/place';

export interface ExpressionReference {
  readonly name: Text;
  /** An operator before it may keep it from being evaluated. */
  readonly isConditional: boolean;
}

const KEYWORDS = /^(true|false|null|and|or|not|div|mod|eq|ne|lt|le|gt|ge|instanceof|matches|between|new|T)$/i;
/** Properties of the expression's root object, and objects that a scope supplies. */
const NOT_BEANS = new Set([
  'beanFactory',
  'scope',
  'request',
  'session',
  'application',
  'jobParameters',
  'jobExecutionContext',
  'stepExecutionContext',
  'stepExecution',
  'jobExecution',
]);
const TOKEN = /'(?:[^']|'')*'|"(?:[^"]|"")*"|\$\{[^}]*\}|\d[\w.]*|[\p{L}_$][\p{L}\p{N}_$]*|\?\.|&&|\|\||\S/gu;

/** The beans that the `#{...}` parts of a text name: `name.member` at the start of a path, and `@name` anywhere. */
export function referencesIn(text: Text): ExpressionReference[] {
  const references: ExpressionReference[] = [];
  for (let at = text.text.indexOf('#{'); at >= 0; at = text.text.indexOf('#{', at)) at = readExpression(text, at + 2, references);
  return references;
}

function readExpression(text: Text, start: number, references: ExpressionReference[]): number {
  const source = text.text;
  const open: string[] = [];
  let [previous, isConditional] = ['', false];
  TOKEN.lastIndex = start;
  for (let match; (match = TOKEN.exec(source)); previous = match[0]) {
    const [token] = match;
    const end = match.index + token.length;
    if ('([{'.includes(token)) open.push(token === '(' && previous === 'T' ? 'T' : token);
    else if (')]}'.includes(token) && open.pop() === undefined) return end;
    else if (/^(\?|&&|\|\||and|or)$/i.test(token)) isConditional = true;
    else if ((previous === '@' || previous === '&') && /^['\p{L}_$]/u.test(token) && !token.startsWith('${')) {
      const quote = token[0] === "'" ? 1 : 0;
      references.push({ name: slice(text, match.index + quote, end - quote), isConditional });
    } else if (/^[\p{L}_]/u.test(token) && !KEYWORDS.test(token) && !NOT_BEANS.has(token) && !['.', '?.', '#', 'new'].includes(previous)) {
      // In brackets a bare word is a key or an element's property; before a colon in braces, a map's key.
      const next = /^\s*(\S?)/.exec(source.slice(end, end + 40))?.[1];
      const isOther =
        next === '(' ||
        source.startsWith('${', end - 1) ||
        open.includes('[') ||
        open.includes('T') ||
        (next === ':' && open.at(-1) === '{');
      if (!isOther) references.push({ name: slice(text, match.index, end), isConditional });
    }
  }
  return source.length;
}
