// Picks one of several candidates: at the injection point, or by making it primary.
import { placeKey } from '../../base/place';
import { quoted } from '../../base/wording';
import type { BeanDefinition } from '../../container/definition';
import type { InjectionPoint, NamedDefinition } from '../../container/problem';
import { attribute, childrenNamed } from '../../languages/xml/tree';
import { PRIMARY } from '../../readers/annotations/names';
import { writableProperties } from '../../types/members';
import { classRef } from '../../types/refs';
import type { Edit } from '../edit';
import { withAttribute } from '../rename/naming';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { bestFirst } from './writing/kinship';
import { isInCode, withQualifier } from './writing/marking';
import { openCode } from './writing/open';
import { respell } from './writing/respell';
import { XmlFile } from './writing/xml-file';

function qualified({ project }: Fault, point: InjectionPoint, name: string): Edit | Edit[] | undefined {
  if (point.qualifier) return respell(project, point.qualifier.place, point.qualifier.text, name);
  const resource = point.declaration?.annotations.find(({ type }) => /^(javax|jakarta)\.annotation\.Resource$/.test(type));
  const code = resource && openCode(project, resource.place.file);
  return code ? withAttribute(project, resource, 'name', code.string(name)) : withQualifier(project, point, name);
}

/** XML autowiring has no qualifiers: what is written out is no longer autowired. */
function setInXml({ project, hierarchy }: Fault, { place, declaration, owner }: InjectionPoint, ref: string): Fix[] {
  const xml = XmlFile.open(project, place.file);
  const bean = xml?.elementAt(place);
  if (!xml || bean?.name !== 'bean' || !declaration || !owner) return [];
  const { name } = declaration;
  const index = [...owner.constructors, ...owner.methods]
    .map(({ parameters }) => parameters.findIndex((each) => each === declaration))
    .find((each) => each >= 0);
  if (index !== undefined) {
    const argument = { name: 'constructor-arg', attributes: { index: String(index), ref } };
    return offer(
      `Pass ${quoted(ref)} as the argument`,
      xml.addChild(bean, argument, childrenNamed(bean, 'constructor-arg').at(-1) ?? childrenNamed(bean, 'description').at(0)),
      true,
    );
  }
  if (!writableProperties(hierarchy, classRef(owner.name), name).length) return [];
  return offer(
    `Set the property ${quoted(name)} to ${quoted(ref)}`,
    xml.appendChild(bean, { name: 'property', attributes: { name, ref } }),
    true,
  );
}

function withPrimary({ project, hierarchy }: Fault, definition: BeanDefinition, isPrimary: boolean): Edit | Edit[] | undefined {
  const { place, style, className, factoryMethods } = definition;
  const xml = XmlFile.open(project, place.file);
  const element = xml?.elementAt(place);
  if (xml && element?.name === 'bean')
    return isPrimary ? xml.setAttribute(element, 'primary', 'true') : xml.removeAttribute(attribute(element, 'primary'));
  const declaration =
    style === 'method' ? factoryMethods?.at(0) : style === 'component' ? hierarchy.types.find(className?.text ?? '') : undefined;
  const code = declaration && openCode(project, declaration.place.file);
  return code?.withImports(
    declaration && (isPrimary ? code.annotate(declaration, code.annotation(PRIMARY)) : code.removeAnnotation(declaration, PRIMARY)),
  );
}

function makePrimary(fault: Fault, chosen: NamedDefinition, candidates: readonly NamedDefinition[]): Fix[] {
  const name = quoted(chosen.name);
  if (!chosen.definition.isPrimary) return offer(`Mark ${name} as primary`, withPrimary(fault, chosen.definition, true), true);
  const others = candidates.filter(
    ({ definition }) => definition.isPrimary && placeKey(definition.place) !== placeKey(chosen.definition.place),
  );
  return offer(
    `Keep only ${name} primary`,
    others.map(({ definition }) => withPrimary(fault, definition, false)),
    true,
  );
}

export function chooseCandidate(fault: Fault): Fix[] {
  const { detail } = fault.problem;
  if (detail?.kind !== 'ambiguous') return [];
  const { point, candidates } = detail;
  const member = point.declaration?.name.toLowerCase() ?? '';
  const likeness = ({ name }: NamedDefinition): number =>
    Number(member.includes(name.toLowerCase())) * 2 + Number(name.toLowerCase().startsWith(member));
  const shown = bestFirst(candidates, likeness).slice(0, MOST_CHOICES);
  // A generated name changes when beans are added.
  const picks = shown
    .filter(({ name }) => !name.includes('#') && name !== point.qualifier?.text)
    .flatMap(({ name }) =>
      isInCode(point) ? offer(`Qualify with ${quoted(name)}`, qualified(fault, point, name), true) : setInXml(fault, point, name),
    );
  return [...picks, ...shown.flatMap((each) => makePrimary(fault, each, candidates))];
}
