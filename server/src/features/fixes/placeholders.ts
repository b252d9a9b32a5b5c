// Gives a placeholder a value: in a properties file, or as its default.
import { contains } from '../../base/place';
import { fileName, quoted } from '../../base/wording';
import { writableProperties } from '../../types/members';
import type { TypeRef } from '../../types/model';
import { classRef } from '../../types/refs';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { blankValueOf } from './wanted';
import { openCode } from './writing/open';
import { addProperty } from './writing/properties-file';
import { respell } from './writing/respell';

/** The type that the placeholder's text is converted to, where a field, a parameter or a setter says so. */
function receivingType({ project, hierarchy, problem: { place, bean } }: Fault): TypeRef | undefined {
  const declaration = openCode(project, place.file)?.declarations.findLast(({ annotations }) => annotations.some((each) => contains(each.place, place.start)));
  if (declaration) {
    const { type, parameters } = declaration as { type?: TypeRef; parameters?: readonly { type: TypeRef }[] };
    return type ?? parameters?.at(0)?.type;
  }
  const { className, properties = [], args = [] } = bean?.definition ?? {};
  if (!className) return undefined;
  const property = properties.find(({ value }) => contains(value.place, place.start));
  if (property) return writableProperties(hierarchy, classRef(className.text), property.name.text).at(0)?.type;
  const position = args.findIndex(({ value }) => contains(value.place, place.start));
  const parameters = hierarchy.findAsWritten(className.text)?.constructors.find((each) => each.parameters.length === args.length)?.parameters;
  return position < 0 ? undefined : (parameters?.find(({ name }) => name === args[position].name?.text) ?? parameters?.[args[position].index ?? position])?.type;
}

export function supplyKey(fault: Fault): Fix[] {
  const { project, context, problem: { detail, place } } = fault;
  if (detail?.kind !== 'missing-key' || context?.properties.has(detail.key)) return [];
  const { key, keyPlace } = detail;
  const type = receivingType(fault);
  const value = blankValueOf(type) ?? '';
  const kinship = (file: string): number => Number(context?.spec.sources.properties(file).flat().some((entry) => entry.key.text.split('.')[0] === key.split('.')[0]));
  const files = context?.propertyFiles.toSorted((one, other) => kinship(other) - kinship(one) || one.length - other.length).slice(0, MOST_CHOICES) ?? [];
  const isSpeltOut = respell(project, keyPlace, key, key) !== undefined && keyPlace.end === place.end - 1;
  const withDefault = isSpeltOut ? { place: { ...keyPlace, start: keyPlace.end }, newText: `:${value}` } : undefined;
  return [
    ...files.flatMap((file) => offer(`Add ${quoted(key)} to ${fileName(file)}`, addProperty(project, file, key, value), type !== undefined)),
    ...offer('Give the placeholder a default', withDefault),
  ];
}
