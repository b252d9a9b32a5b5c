// Mends a bean that cannot be made because its class, or its definition, is abstract.
import { placeKey } from '../../base/place';
import { quoted } from '../../base/wording';
import { attribute } from '../../languages/xml/tree';
import type { TypeInfo } from '../../types/model';
import { classRef, simpleName } from '../../types/refs';
import type { Edit } from '../edit';
import { isXmlFile } from '../syntax';
import { type Fault, type Fix, mentionOf, MOST_CHOICES, offer } from './fix';
import { changes, usableBeans } from './nearest';
import { concreteClassesOf, isInstantiable } from './wanted';
import { bestFirst } from './writing/kinship';
import { openCode } from './writing/open';
import { respell } from './writing/respell';
import { classAttribute } from './writing/script-file';
import { XmlFile } from './writing/xml-file';

/** Changes the class where code registers or imports it. */
function inCode({ project, context, problem: { bean } }: Fault, type: TypeInfo, concrete: TypeInfo): Edit[] | undefined {
  const entry = context?.spec.entries.find((each) => each.kind === 'class' && each.className.text === type.name);
  const place = entry?.kind === 'class' ? entry.className.place : bean?.definition.provenance?.place;
  const code = place && openCode(project, place.file);
  const written = place && /^([\w$.]+?)(\.class)?$/.exec(code?.at(place) ?? '')?.[1];
  if (!code || !written?.endsWith(simpleName(type.name)) || !place || placeKey(place) === placeKey(type.place)) return undefined;
  return code.withImports(code.replace({ start: place.start, end: place.start + written.length }, code.nameOf(concrete.name)));
}

function subclasses(fault: Fault, type: TypeInfo): Fix[] {
  const { project, hierarchy } = fault;
  const { place, bean } = fault.problem;
  const count = bean?.definition.args?.length ?? 0;
  const takesArguments = ({ constructors }: TypeInfo): boolean => constructors.some(({ parameters }) => parameters.length === count);
  const classes = bestFirst(concreteClassesOf(hierarchy, classRef(type.name)), takesArguments);
  return classes.slice(0, MOST_CHOICES).flatMap((each) => {
    const edits = isXmlFile(place.file) ? respell(project, place, undefined, classAttribute(each, place.file)) : inCode(fault, type, each);
    return offer(`Change to the class ${simpleName(each.name)}`, edits, takesArguments(each));
  });
}

function asTemplate({ project, context, problem: { bean } }: Fault): Fix[] {
  const xml = bean && XmlFile.open(project, bean.definition.place.file);
  if (!xml || !context) return [];
  const element = xml.elementAt(bean.definition.place);
  const uses = context.wiring.beans.flatMap(({ edges }) => edges).filter(({ to }) => to.name === bean.name);
  if (element !== xml.topLevelAt(bean.definition.place)?.child || uses.some(({ kind }) => kind !== 'parent')) return [];
  return offer('Mark the bean abstract="true"', xml.setAttribute(element, 'abstract', 'true'), true);
}

/** An `abstract="true"` definition is asked for. */
function insteadOfTemplate(fault: Fault): Fix[] {
  const { project, context, hierarchy } = fault;
  const mention = mentionOf(fault);
  const template = mention?.bean;
  if (!template?.definition.isAbstract || !mention) return [];
  const children = context?.wiring.beans.filter(
    ({ name, definition: { parent } }) => !name.includes('#') && parent && context.wiring.bean(parent.text) === template,
  );
  const names = usableBeans(fault, children?.map(({ name }) => name) ?? [], mention.expected).slice(0, MOST_CHOICES);
  const type = hierarchy.findAsWritten(template.merged.className?.text ?? '');
  const xml = type && isInstantiable(type) ? XmlFile.open(project, template.definition.place.file) : undefined;
  return [
    ...changes(fault, mention.name.place, mention.name.text, names),
    ...offer(
      `Remove abstract="true" from ${quoted(template.name)}`,
      xml?.removeAttribute(attribute(xml.elementAt(template.definition.place), 'abstract')),
      true,
    ),
  ];
}

export function concreteClass(fault: Fault): Fix[] {
  const { code, detail, bean } = fault.problem;
  if (code !== 'abstract-instantiation') return [];
  if (detail?.kind !== 'abstract-class') return insteadOfTemplate(fault);
  const isParent = fault.context?.wiring.beans.some(({ definition }) => definition.parent && definition.parent.text === bean?.name);
  const [concrete, template] = [subclasses(fault, detail.type), asTemplate(fault)];
  return isParent ? [...template, ...concrete] : [...concrete, ...template];
}
