import type { Problem } from '../../base/problem';
import { LimitExceeded } from '../limits';
import { TreeBuilder } from './builder';
import { readDoctype } from './doctype';
import { Entities } from './entities';
import { Faults } from './faults';
import { Scanner } from './scanner';
import { after, firstOffset } from './syntax';
import type { XmlDocument } from './tree';

// One tolerant pass of our own serves whole and half-typed files alike. On a file of 5,000 beans, cold,
// fast-xml-validator with fast-xml-parser costs over twice as much and gives no attribute places, and
// @xml-tools/parser takes 100 ms just to load. The tests hold this parser against the former.

// eslint-disable-next-line no-control-regex -- these are the characters that XML forbids
const FORBIDDEN_CHARACTER = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

/** Never throws, and fetches nothing. Where the text is not well-formed, the tree holds what could be recovered. */
export function parseXml(file: string, text: string): XmlDocument {
  const faults = new Faults();
  const tree = new TreeBuilder(text, faults);
  const entities = new Entities(faults);
  const limits: Problem[] = [];
  const start = text.search(FORBIDDEN_CHARACTER);
  if (start >= 0) {
    const code = text.charCodeAt(start).toString(16).toUpperCase().padStart(4, '0');
    faults.malformed(`The character U+${code} is not allowed in XML. Remove it.`, { file, start, end: start + 1 });
  }
  try {
    new Scanner({ file, tree, entities, faults }, text).scan();
    if (!tree.root) faults.malformed('This file has no root element.', { file, start: 0, end: 0 });
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    tree.cutOff(error.place.end);
    limits.push(error.problem);
  }
  const doctype = entities.doctype && text.slice(entities.doctype.start, entities.doctype.end);
  return { file, root: tree.root, doctype, problems: [...faults.problems, ...limits] };
}

export interface XmlRoot {
  /** The local name. */
  readonly name: string;
  readonly namespace: string;
  readonly doctype?: string;
}

/** What kind of file this is, from its root's start tag alone. The text may be just the head of a file. */
export function rootOfXml(text: string): XmlRoot | undefined {
  let at = firstOffset(text);
  while ((at = text.indexOf('<', at)) >= 0) {
    if (text.startsWith('<!--', at)) at = after('-->', text, at + 4);
    else if (text.startsWith('<!DOCTYPE', at)) at = readDoctype(text, at).end;
    else if (/[^A-Za-z_\u00c0-\ufffd]/.test(text.charAt(at + 1))) at++;
    else {
      const { root, doctype } = parseXml('', text.slice(0, after('<', text, at + 1)));
      return root && { name: root.name, namespace: root.namespace, doctype };
    }
  }
  return undefined;
}
