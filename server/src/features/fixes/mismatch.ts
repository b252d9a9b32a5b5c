// Mends a value that is given in the wrong form.
import { placeKey } from '../../base/place';
import { quoted } from '../../base/wording';
import { classRef } from '../../types/refs';
import { type Fault, type Fix, mentionOf, offer } from './fix';
import { respell } from './writing/respell';
import { editableText } from './writing/source-file';
import { XmlFile } from './writing/xml-file';

const REF_FOR = new Map([
  ['value', 'ref'],
  ['key', 'key-ref'],
]);

function refForValue({ project, problem: { place } }: Fault, name: string): Fix[] {
  const xml = XmlFile.open(project, place.file);
  if (!xml) return [];
  const [element, holder] = [xml.elementAt(place), xml.attributeAt(place)];
  const title = `Refer to the bean ${quoted(name)}`;
  if (!holder)
    return offer(
      title,
      element.name === 'value' && xml.at(place).trim() === name
        ? xml.replaceElement(element, { name: 'ref', attributes: { bean: name } })
        : undefined,
      true,
    );
  // One name of a list is not the whole value.
  if (/,/.test(holder.text) || holder.text !== holder.text.trim()) return [];
  if (holder.namespace || (element.name === 'entry' && holder.name === 'value'))
    return offer(title, xml.insert(holder.namePlace.end, '-ref'), true);
  const ref = REF_FOR.get(holder.name);
  return ref ? offer(title, xml.replace(holder.namePlace, ref), true) : [];
}

/** `&name` is the factory, and `name` its product. */
function ampersand(fault: Fault): Fix[] {
  const { project, context, hierarchy, problem } = fault;
  // In code, the problem is on the field, and the name in its annotation.
  const injection = context?.wiring.injections.find(({ point }) => placeKey(point.place) === placeKey(problem.place));
  const place = injection?.point.qualifier?.place ?? problem.place;
  const mention = mentionOf(fault);
  const source = editableText(project, place.file);
  const written = /^(?:&amp;|&#38;|&)+/.exec(source?.slice(place.start, place.end) ?? '')?.[0];
  if (written) {
    const [type, expected] = [mention?.bean?.type, mention?.expected];
    const fits = !expected || !type || hierarchy.isAssignable(type, expected) !== 'no';
    return offer("Remove the '&'", { place: { ...place, end: place.start + written.length }, newText: '' }, fits);
  }
  if (!mention?.bean) return [];
  const { bean, expected } = mention;
  const { text } = mention.name;
  const factory =
    bean.merged.factoryMethods?.at(0)?.returns ??
    bean.merged.givenFactoryType ??
    (bean.merged.className && classRef(bean.merged.className.text));
  const isWanted = factory && expected && hierarchy.isAssignable(factory, expected) === 'yes';
  return isWanted ? offer(`Refer to the factory, ${quoted(`&${text}`)}`, respell(project, place, text, `&${text}`), true) : [];
}

export function mendMismatch(fault: Fault): Fix[] {
  const { code, detail } = fault.problem;
  return detail?.kind === 'value-for-ref' ? refForValue(fault, detail.name) : code === 'type-mismatch' && !detail ? ampersand(fault) : [];
}
