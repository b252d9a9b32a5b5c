/** Offsets in UTF-16 code units into a file's decoded text, which has no byte-order mark. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `file` is an absolute path with `/`. An entry of an archive is `/path/lib.jar!/entry`. */
export interface Place extends Span {
  readonly file: string;
}

/** A value with the place that spells it, quotes left out. */
export interface Text {
  readonly text: string;
  readonly place: Place;
}

/** The place of what has no source: built-in beans, catalog types, live classes. */
export const NOWHERE: Place = { file: '', start: 0, end: 0 };

export function isInSource(place: Place): boolean {
  return place.file !== '' && !place.file.includes('!/');
}

export function placeKey(place: Place): string {
  return `${place.file}:${place.start}:${place.end}`;
}

export function contains(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** False where escapes, constants or placeholders made the value differ from what the file spells. */
export function isVerbatim({ text, place }: Text): boolean {
  return place.end - place.start === text.length;
}

/** A part of a text. It keeps the place of the whole where the file does not spell the text verbatim. */
export function slice(whole: Text, from: number, to: number): Text {
  const { file, start } = whole.place;
  const place = isVerbatim(whole) ? { file, start: start + from, end: start + to } : whole.place;
  return { text: whole.text.slice(from, to), place };
}

/** The matches of a global pattern, each with its own place. */
export function tokens(whole: Text, pattern: RegExp = /[^,;\s]+/g): Text[] {
  return Array.from(whole.text.matchAll(pattern), (match) => slice(whole, match.index, match.index + match[0].length));
}

export function trimmed(whole: Text): Text {
  const text = whole.text.trim();
  if (text.length === whole.text.length) return whole;
  const from = whole.text.indexOf(text);
  return slice(whole, from, from + text.length);
}

export function unplaced(text: string): Text {
  return { text, place: NOWHERE };
}
