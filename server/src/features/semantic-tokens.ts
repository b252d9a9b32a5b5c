import { isVerbatim, type Place } from '../base/place';
import type { Snapshot } from './snapshot';
import { isDeclaration } from './subject';

export interface BeanNameToken {
  readonly place: Place;
  readonly isDeclaration: boolean;
}

/** The names that stand for a bean, in order and without overlaps. A name that no bean has keeps the colour of a string. */
export function beanNameTokens(snapshot: Snapshot, file: string): BeanNameToken[] {
  const mentions = snapshot
    .inFile('mentions', file)
    .map(({ item }) => item)
    .filter(({ name, bean }) => bean && isVerbatim(name) && /^.+$/.test(name.text))
    .sort((a, b) => a.name.place.start - b.name.place.start);
  const tokens: BeanNameToken[] = [];
  for (const mention of mentions) {
    const { place } = mention.name;
    if (place.start >= (tokens.at(-1)?.place.end ?? 0)) tokens.push({ place, isDeclaration: isDeclaration(mention) });
  }
  return tokens;
}
