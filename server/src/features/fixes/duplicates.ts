// Frees a name that is taken twice.
import { quoted } from '../../base/wording';
import { BEAN } from '../../readers/annotations/names';
import { capitalize, packageOf, simpleName } from '../../types/refs';
import { giveName } from '../rename/naming';
import { type Fault, type Fix, offer } from './fix';
import { usualName } from './wanted';
import { openCode } from './writing/open';
import { respell } from './writing/respell';
import { freeName } from './writing/source-file';
import { XmlFile } from './writing/xml-file';

/** Removes an element that only repeats another. */
function removeCopy({ project, problem: { place, related } }: Fault): Fix[] {
  const other = related?.at(0)?.place;
  const [xml, otherXml] = [XmlFile.open(project, place.file), other && XmlFile.open(project, other.file)];
  if (!xml || !otherXml || !other) return [];
  const [copy, original] = [xml.elementAt(place), otherXml.elementAt(other)];
  const isCopy = copy !== original && xml.at(copy.place).replace(/\s+/g, ' ') === otherXml.at(original.place).replace(/\s+/g, ' ');
  return isCopy ? offer('Remove this copy of the bean', xml.removeElement(copy), true) : [];
}

export function renameDuplicate(fault: Fault): Fix[] {
  const { project, context } = fault;
  const { code, place } = fault.problem;
  const text = project.text(place.file);
  if (code !== 'duplicate-bean' || text === undefined) return [];
  const written = text.slice(place.start, place.end);
  const free = (base: string): string => freeName(base, (name) => name === written || context?.wiring.bean(name) !== undefined);
  const renamed = free(written);
  const edit = respell(project, place, undefined, renamed);
  if (edit) return [...removeCopy(fault), ...offer(`Rename this one to ${quoted(renamed)}`, edit, true)];

  const source = openCode(project, place.file);
  const type = source?.types.find((each) => each.place.start === place.start);
  const methods = source?.types
    .flatMap((each) => each.methods)
    .filter((each) => each.place.start === place.start && each.annotations.some((mark) => mark.type === BEAN));
  const name = free(
    type ? usualName(simpleName(packageOf(type.name.replace(/#.*/, ''))).replace(/\W/g, '') + capitalize(usualName(type.name))) : written,
  );
  const edits = type
    ? giveName(project, { style: 'component', place, className: { text: type.name, place } }, name)
    : giveName(project, { style: 'method', place, factoryMethods: methods }, name);
  return offer(`Name this one ${quoted(name)}`, edits, true);
}
