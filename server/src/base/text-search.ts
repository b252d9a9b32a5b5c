/** A regular expression, or anything that answers as one. */
export interface TextSearch {
  test(text: string): boolean;
}

/** For a search over all of a project's files. Every match holds `hint`, which is several times faster to look for. */
export function hinted(hint: string, pattern: RegExp): TextSearch {
  return { test: (text) => text.includes(hint) && pattern.test(text) };
}
