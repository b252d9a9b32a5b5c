import { typeLabel } from '../describe';
import { distinct, type Snapshot } from '../snapshot';
import { matchRank } from '../symbols';
import { isTypeScriptFile, isXmlFile, stringAround } from '../syntax';
import { offerInSource } from './source';
import type { Offer, Suggestion } from './suggestion';
import { offerInXml } from './xml';

export interface Completions extends Offer {
  /** Some were left out, so the editor must ask again as the user types. */
  readonly isIncomplete: boolean;
}

const MOST_SUGGESTIONS = 200;

/** Needs no analysis. An editor shows no list until all of its sources have answered, so plain code must not wait for one. */
export function mayComplete(file: string, text: string, offset: number): boolean {
  return isXmlFile(file) || ((file.endsWith('.java') || isTypeScriptFile(file)) && !!stringAround(text, offset));
}

/**
 * Best first. The offset is in the file's present text, which is read afresh; the snapshot only supplies names, so it
 * may be older.
 */
export function completionsAt(snapshot: Snapshot, file: string, offset: number): Completions | undefined {
  const text = snapshot.project.text(file) ?? '';
  if (!mayComplete(file, text, offset)) return undefined;
  const offer = (isXmlFile(file) ? offerInXml : offerInSource)({ snapshot, file, text, offset });
  if (!offer?.suggestions.length) return undefined;
  const { place, suggestions } = offer;
  // A short list is left whole: the editor narrows it by its own rules.
  const isIncomplete = suggestions.length > MOST_SUGGESTIONS;
  const typed = isIncomplete ? text.slice(place.start, offset) : '';
  const matches: { suggestion: Suggestion; order: number }[] = [];
  for (const suggestion of suggestions) {
    const match = typed ? matchRank(typed, suggestion.label) : 0;
    if (match !== undefined) matches.push({ suggestion, order: (suggestion.rank ?? 0) * 4 + match });
  }
  const ranked = matches.sort((a, b) => a.order - b.order).map(({ suggestion }) => suggestion);
  const best = distinct(ranked, ({ label }) => label).slice(0, MOST_SUGGESTIONS);
  return { place, isIncomplete, suggestions: best.map((each) => (each.bean ? { ...each, detail: typeLabel(each.bean) } : each)) };
}
