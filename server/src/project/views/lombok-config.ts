import { getOrAdd } from '../../base/collections';
import type { LombokConfig } from '../../frameworks/lombok';
import type { Documents } from '../files/documents';
import { childOf, parentOf } from '../paths';

const SETTING = /^[ \t]*(?:clear[ \t]+([\w.]+)|([\w.]+)[ \t]*([+-]?=)[ \t]*(.*?))[ \t]*$/gm;

/** What the `lombok.config` files in a folder and above it say, where the nearer one wins. */
export function lombokConfigIn(folder: string, documents: Documents): LombokConfig {
  let values: ReadonlyMap<string, readonly string[]> | undefined;
  return (key) => (values ??= read(folder, documents)).get(key.toLowerCase()) ?? [];
}

function read(start: string, documents: Documents): Map<string, string[]> {
  const texts: string[] = [];
  for (let folder = start; ; folder = parentOf(folder)) {
    texts.unshift(documents.get(childOf(folder, 'lombok.config')).text ?? '');
    if (parentOf(folder) === folder || /^\s*config\.stopBubbling\s*=\s*true/im.test(texts[0])) break;
  }
  const values = new Map<string, string[]>();
  for (const [, cleared, name, operator, value] of texts.join('\n').matchAll(SETTING)) {
    const key = (cleared ?? name).toLowerCase();
    const others = cleared || operator === '=' ? [] : getOrAdd(values, key, () => []).filter((each) => each !== value);
    values.set(key, cleared || operator === '-=' ? others : [...others, value]);
  }
  return values;
}
