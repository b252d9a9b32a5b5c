import { fileName } from '../../base/wording';
import { parseXml } from '../../languages/xml/parse';
import type { XmlElement } from '../../languages/xml/tree';
import type { XmlScope } from './scope';

/** In a file that is not well-formed, an element that is well-formed by itself is checked like any other. */
export function scopeFor(element: XmlElement, scope: XmlScope): XmlScope {
  const { reading, file, isHalfTyped } = scope;
  const root = isHalfTyped ? reading.sources.xml(file)?.root : undefined;
  const text = root && reading.sources.text(file);
  if (!root || !text) return scope;
  const [open, name, own] = [root.startTag, root.namePlace, element.place].map(({ start, end }) => text.slice(start, end));
  return parseXml(file, `${open}${own}</${name}>`).problems.length ? scope : { ...scope, isHalfTyped: false };
}

/** An open quote, tag or comment may have swallowed beans, which are then not to be missed. */
export function noteSwallowedBeans({ reading, file }: XmlScope): void {
  const text = reading.sources.text(file) ?? '';
  const tags = text
    .split('<!--')
    .map((part, i) => (i && part.includes('-->') ? part.slice(part.indexOf('-->')) : part))
    .join('');
  const ids = Array.from(tags.matchAll(/\sid\s*=\s*["']([^"'<>\s]+)/g), (match) => match[1]);
  if (ids.some((id) => !reading.registry.own(id)))
    reading.cannotSee(`all of ${fileName(file)}, which is not well-formed`, { file, start: 0, end: 0 }, 'anything');
}
