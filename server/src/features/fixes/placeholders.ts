// Gives a placeholder a value: in a properties file, or as its default.
import { contains, type Place } from '../../base/place';
import { fileName, quoted } from '../../base/wording';
import type { BeanDefinition } from '../../container/definition';
import { eachDefinition } from '../../container/mentions';
import type { ContextResult } from '../../project/analysis';
import { writableProperties } from '../../types/members';
import type { TypeRef } from '../../types/model';
import { classRef } from '../../types/refs';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { blankValueOf } from './wanted';
import { bestFirst, kinship } from './writing/kinship';
import { openCode } from './writing/open';
import { addProperty } from './writing/properties-file';
import { respell } from './writing/respell';

function definitionAround(context: ContextResult | undefined, place: Place): BeanDefinition | undefined {
  const isAround = ({ extent }: BeanDefinition): boolean => extent?.file === place.file && contains(extent, place.start);
  let innermost = context?.wiring.beans.find(({ definition }) => isAround(definition))?.definition;
  if (!innermost) return undefined;
  eachDefinition(innermost, (each) => {
    if (isAround(each)) innermost = each;
  });
  return innermost;
}

/** The type that the placeholder's text is converted to, where a field, a parameter or a setter says so. */
function receivingType({ project, context, hierarchy, problem: { place } }: Fault): TypeRef | undefined {
  const declaration = openCode(project, place.file)?.declarations.findLast(({ annotations }) =>
    annotations.some((each) => contains(each.place, place.start)),
  );
  if (declaration) {
    const { type, parameters } = declaration as { type?: TypeRef; parameters?: readonly { type: TypeRef }[] };
    return type ?? parameters?.at(0)?.type;
  }
  const { className, properties = [], args = [] } = definitionAround(context, place) ?? {};
  if (!className) return undefined;
  const property = properties.find(({ value }) => contains(value.place, place.start));
  if (property) return writableProperties(hierarchy, classRef(className.text), property.name.text).at(0)?.type;
  const position = args.findIndex(({ value }) => contains(value.place, place.start));
  const parameters = hierarchy
    .findAsWritten(className.text)
    ?.constructors.find((each) => each.parameters.length === args.length)?.parameters;
  return position < 0
    ? undefined
    : (parameters?.find(({ name }) => name === args[position].name?.text) ?? parameters?.[args[position].index ?? position])?.type;
}

export function supplyKey(fault: Fault): Fix[] {
  const { project, context } = fault;
  const { detail, place } = fault.problem;
  if (detail?.kind !== 'missing-key' || context?.properties.has(detail.key)) return [];
  const { key, keyPlace } = detail;
  const type = receivingType(fault);
  const value = blankValueOf(type) ?? '';
  const hasKin = (file: string): boolean =>
    project
      .sourcesFor(file)
      .properties(file)
      .flat()
      .some((entry) => kinship(entry.key.text, key) > 0);
  // A profile's file has a longer name than the one that always applies.
  const files = bestFirst(
    bestFirst(context?.propertyFiles ?? [], (file) => -file.length),
    hasKin,
  ).slice(0, MOST_CHOICES);
  const isSpeltOut = respell(project, keyPlace, key, key) !== undefined && keyPlace.end === place.end - 1;
  const withDefault = isSpeltOut ? { place: { ...keyPlace, start: keyPlace.end }, newText: `:${value}` } : undefined;
  return [
    ...files.flatMap((file) =>
      offer(`Add ${quoted(key)} to ${fileName(file)}`, addProperty(project, file, key, value), type !== undefined),
    ),
    ...offer('Give the placeholder a default', withDefault),
  ];
}
