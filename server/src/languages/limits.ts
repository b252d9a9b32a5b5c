import type { Place } from '../base/place';
import type { Problem } from '../base/problem';

// Each limit stands well above real use, and low enough that a file just under it fits a 512 MB heap.
// docs/files-and-limits.md lists them.

export const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 16 * MEGABYTE;
/** The list of entries of one jar. */
export const MAX_ZIP_DIRECTORY_BYTES = 64 * MEGABYTE;
/** Of XML elements, YAML collections, and the generics and annotations of a class file. */
export const MAX_NESTING = 500;
/** Elements and attributes in one file. */
export const MAX_XML_NODES = 750_000;
export const MAX_XML_REFERENCES = 1_000_000;
export const MAX_ENTITY_NESTING = 40;
/** Characters that all the entity references of one file expand to. */
export const MAX_ENTITY_EXPANSION = 4_000_000;
export const MAX_PROPERTY_FILE_CHARACTERS = 4_000_000;
/** A line has about eight. */
export const MAX_YAML_TOKENS = 200_000;
/** Entries of one property file, with YAML aliases expanded. */
export const MAX_PROPERTIES = 100_000;

/** Stops a parser from deep inside; the parser's entry point turns it into a problem. */
export class LimitExceeded extends Error {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }

  get problem(): Problem {
    return limitProblem(this.message, this.place);
  }
}

/** For XML, where what came before the limit is kept. `what` is such as `500 levels of elements`. */
export function stopAt(what: string, place: Place): LimitExceeded {
  return new LimitExceeded(`This file passes the limit of ${what}, so the rest of it is not analysed.`, place);
}

export function limitProblem(message: string, place: Place): Problem {
  return { code: 'limit-exceeded', severity: 'warning', message, place };
}

/** `1,000`, without the cost of loading locale data. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** Ask before reading a file, so that a huge one never enters memory. */
export function sizeProblem(file: string, bytes: number): Problem | undefined {
  if (bytes <= MAX_FILE_BYTES) return undefined;
  const message = `This file is larger than the limit of ${MAX_FILE_BYTES / MEGABYTE} MB, so it is not analysed. Split it or exclude it.`;
  return limitProblem(message, { file, start: 0, end: 0 });
}
