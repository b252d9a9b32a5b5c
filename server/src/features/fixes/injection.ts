// Lets an injection by type do with what there is.
import { contains } from '../../base/place';
import { quoted } from '../../base/wording';
import type { InjectionPoint } from '../../container/problem';
import { attribute } from '../../languages/xml/tree';
import { AUTOWIRED } from '../../readers/annotations/names';
import type { Edit } from '../edit';
import { withAttribute } from '../rename/naming';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { isInCode, withQualifier } from './writing/marking';
import { openCode } from './writing/open';
import { ScriptFile } from './writing/script-file';
import { XmlFile } from './writing/xml-file';

function madeOptional({ project }: Fault, point: InjectionPoint): Edit[] | undefined {
  const { declaration, owner } = point;
  const code = declaration && isInCode(point) ? openCode(project, declaration.place.file) : undefined;
  if (!code || !declaration) return undefined;
  if (code instanceof ScriptFile) return code.withImports(...code.wrapDependency(declaration, 'optional'));
  const setter = owner?.methods.find(
    ({ extent, parameters }) => parameters.length === 1 && extent && contains(extent, declaration.place.start),
  );
  const marker = (setter ?? declaration).annotations.find(({ type, values }) => type === AUTOWIRED && !values.size);
  return marker && [withAttribute(project, marker, 'required', 'false')];
}

export function makeOptional(fault: Fault): Fix[] {
  const { detail } = fault.problem;
  return detail?.kind === 'missing-type' ? offer('Make the injection optional', madeOptional(fault, detail.point)) : [];
}

/** Beans of the right type that are kept out of autowiring. */
export function admitCandidate({ project, context, problem: { detail } }: Fault): Fix[] {
  if (detail?.kind !== 'missing-type') return [];
  const { point } = detail;
  const passedOver =
    context?.wiring
      .beansOfType(point.type)
      .filter(({ name }) => name === (point.qualifier?.text ?? name))
      .slice(0, MOST_CHOICES) ?? [];
  return passedOver.flatMap(({ name, definition, merged }) => {
    if (merged.isDefaultCandidate === false && !point.qualifier && isInCode(point))
      return offer(`Qualify with ${quoted(name)}`, withQualifier(project, point, name), true);
    const xml = definition.isAutowireCandidate === false ? XmlFile.open(project, definition.place.file) : undefined;
    return offer(
      `Make ${quoted(name)} an autowire candidate`,
      xml?.removeAttribute(attribute(xml.elementAt(definition.place), 'autowire-candidate')),
      true,
    );
  });
}
