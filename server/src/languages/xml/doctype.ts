import { after, matchAt, NAME, skip, SPACE, withLineFeeds } from './syntax';

export interface Doctype {
  readonly start: number;
  readonly end: number;
  readonly isClosed: boolean;
  /** The literal of each general entity; undefined for an external one. */
  readonly entities: ReadonlyMap<string, string | undefined>;
  /** Whether an external subset or a parameter entity may declare more entities. */
  readonly mayDeclareMore: boolean;
}

const LITERAL = `${SPACE}+(?:"[^"]*"|'[^']*')`;
/** All before the internal subset, whose own syntax is not checked. */
export const DOCTYPE_HEAD = new RegExp(`<!DOCTYPE${SPACE}+${NAME}(?:${SPACE}+(?:SYSTEM|PUBLIC${LITERAL})${LITERAL})?${SPACE}*[[>]`, 'y');

const ENTITY = new RegExp(`<!ENTITY${SPACE}+(${NAME})${SPACE}+(?:"([^"]*)"|'([^']*)')?`, 'y');
const PLAIN = /[^"'<>[\]%]*/y;
/** Cannot hold a `<`, which lets an unclosed one end before the root element. */
const IDENTIFIER = /"[^"<]*"|'[^'<]*'/y;

/** Reads the declaration that starts at `start`, as far as it goes. */
export function readDoctype(text: string, start: number): Doctype {
  const entities = new Map<string, string | undefined>();
  let mayDeclareMore = false;
  let isInSubset = false;
  let at = start + 2;
  while ((at = skip(PLAIN, text, at)) < text.length) {
    const character = text[at];
    if (character === '>' && !isInSubset) return { start, end: at + 1, isClosed: true, entities, mayDeclareMore };
    if (character === '"' || character === "'") {
      mayDeclareMore ||= !isInSubset;
      at = isInSubset ? after(character, text, at + 1) : Math.max(at + 1, skip(IDENTIFIER, text, at));
    } else if (character !== '<') {
      if (character === '%') mayDeclareMore = true;
      else if (character !== '>') isInSubset = character === '[';
      at++;
    } else if (!isInSubset) break;
    else if (text.startsWith('<!--', at)) at = after('-->', text, at + 4);
    else if (text.startsWith('<?', at)) at = after('?>', text, at + 2);
    else if (text[at + 1] !== '!') break;
    else {
      const entity = matchAt(ENTITY, text, at);
      const literal = entity?.[2] ?? entity?.[3];
      if (entity && !entities.has(entity[1])) entities.set(entity[1], literal && withLineFeeds(literal));
      at += entity?.[0].length ?? 2;
    }
  }
  return { start, end: at, isClosed: false, entities, mayDeclareMore };
}
