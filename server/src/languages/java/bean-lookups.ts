import { hinted } from '../../base/text-search';
import { NONE } from '../../base/collections';
import type { Text } from '../../base/place';
import { BodyReader } from './body-reader';
import type { Scope } from './file-scope';
import { Scanner, Token } from './scanner';
import type { TypeOutline } from './summary';

const LOOKUP = hinted('Bean', /getBean\s*\(/);

/** The constant names in calls of `x.getBean(name, ...)`. Those in member types are left to them. */
export function findBeanLookups(type: TypeOutline, scope: Scope): readonly Text[] {
  const { text } = scope.file.summary;
  if (!LOOKUP.test(text.slice(type.start, type.end))) return NONE;
  const names: Text[] = [];
  let done = 0;
  for (const { valueStart, end } of type.members) {
    if (valueStart < done || !LOOKUP.test(text.slice(valueStart, end))) continue;
    for (const scanner = new Scanner(text, valueStart, (done = end)); !scanner.at(Token.End);) {
      if (!scanner.accept(Token.Dot)) scanner.next();
      else if (scanner.acceptWord('getBean') && scanner.accept(Token.OpenParen) && (scanner.at(Token.String) || scanner.at(Token.Name))) {
        const name = new BodyReader(scanner, scope).readExpression();
        if (name.kind === 'string') names.push({ text: name.text, place: name.place });
      }
    }
  }
  return names;
}
