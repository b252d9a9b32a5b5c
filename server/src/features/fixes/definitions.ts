// Takes out what makes a definition invalid. The text at the problem's place tells which fault it is.
import { quoted } from '../../base/wording';
import { attribute, childrenNamed } from '../../languages/xml/tree';
import { AUTOWIRED, BEAN } from '../../readers/annotations/names';
import type { Declaration } from '../../types/model';
import { type Fault, type Fix, offer } from './fix';
import type { CodeFile } from './writing/code-file';
import { JavaFile } from './writing/java-file';
import { openCode } from './writing/open';
import { editableText } from './writing/source-file';
import { XmlFile } from './writing/xml-file';

const REFERENCES_FOR = new Map([
  ['value', ['ref', 'value-ref']],
  ['key', ['key-ref']],
]);

function inXml({ context, problem: { place } }: Fault, xml: XmlFile): Fix[] {
  const [element, holder] = [xml.elementAt(place), xml.attributeAt(place)];
  if (!holder) return [];
  if (holder.namePlace.start === place.start) {
    // Of a text and a reference, the reference stays if its bean exists.
    const reference = REFERENCES_FOR.get(holder.name)
      ?.map((name) => attribute(element, name))
      .find(Boolean);
    const surplus = reference && !context?.wiring.bean(reference.text) ? reference : holder;
    return offer(`Remove the attribute ${quoted(xml.at(surplus.namePlace))}`, xml.removeAttribute(surplus));
  }
  if (holder.name === 'parent' && element.name === 'bean') return offer('Remove the parent', xml.removeAttribute(holder));
  const siblings =
    element.name === 'property' && holder.name === 'name' ? childrenNamed(xml.pathTo(place).at(-2) ?? element, 'property') : [];
  const isSetTwice = siblings.some((each) => each !== element && attribute(each, 'name')?.text === holder.text);
  return isSetTwice || element.name === 'alias' ? offer(`Remove this ${element.name}`, xml.removeElement(element)) : [];
}

function inCode(code: CodeFile, declaration: Declaration): Fix[] {
  const has = (type: string): boolean => declaration.annotations.some((each) => each.type === type);
  const isClass = 'memberTypes' in declaration;
  const banned = code instanceof JavaFile ? (isClass ? ['final'] : has(BEAN) ? ['final', 'private'] : []) : isClass ? [] : ['static'];
  const found = banned.flatMap((word) => code.modifierOf(declaration, word) ?? []);
  if (found.length)
    return offer(
      `Remove ${found.map((span) => quoted(code.at(span))).join(' and ')}`,
      found.map((span) => code.remove(span)),
      true,
    );
  const isOverMarked = has(BEAN) || declaration.name === '<init>';
  return isOverMarked && code instanceof JavaFile
    ? offer('Remove @Autowired', code.removeAnnotation(declaration, AUTOWIRED), has(BEAN))
    : [];
}

/** An `&` that starts no reference. */
function escapeAmpersand({ project, problem: { place } }: Fault): Fix[] {
  const isBare = /^&(?![\w#.-]+;)/.test(editableText(project, place.file)?.slice(place.start, place.start + 100) ?? '');
  return isBare ? offer("Write '&amp;' for '&'", { place: { ...place, end: place.start + 1 }, newText: '&amp;' }, true) : [];
}

export function mendDefinition(fault: Fault): Fix[] {
  const { project } = fault;
  const { code, place } = fault.problem;
  if (code === 'malformed-xml') return escapeAmpersand(fault);
  if (code !== 'invalid-definition') return [];
  const xml = XmlFile.open(project, place.file);
  if (xml) return inXml(fault, xml);
  const source = openCode(project, place.file);
  const declaration = source?.declarations.find((each) => each.place.start === place.start);
  return source && declaration ? inCode(source, declaration) : [];
}
