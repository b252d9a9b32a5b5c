// Mends a bean that cannot be made because its class, or its definition, is abstract.
import { quoted } from '../../base/wording';
import { attribute } from '../../languages/xml/tree';
import type { TypeInfo } from '../../types/model';
import { classRef, simpleName } from '../../types/refs';
import { type Fault, type Fix, mentionOf, MOST_CHOICES, offer } from './fix';
import { changes, usableBeans } from './nearest';
import { concreteClassesOf, isInstantiable } from './wanted';
import { openCode } from './writing/open';
import { respell } from './writing/respell';
import { classAttribute, ScriptFile } from './writing/script-file';
import { XmlFile } from './writing/xml-file';

function subclasses(fault: Fault, type: TypeInfo): Fix[] {
  const { project, hierarchy, problem: { place, bean } } = fault;
  const count = bean?.definition.args?.length ?? 0;
  const takesArguments = ({ constructors }: TypeInfo): boolean => constructors.some(({ parameters }) => parameters.length === count);
  const classes = concreteClassesOf(hierarchy, classRef(type.name)).sort((one, other) => Number(takesArguments(other)) - Number(takesArguments(one)));
  return classes.slice(0, MOST_CHOICES).flatMap((each) => {
    const title = `Change to the class ${simpleName(each.name)}`;
    const code = openCode(project, place.file);
    if (!code) return offer(title, respell(project, place, undefined, classAttribute(each, place.file)), takesArguments(each));
    const isUse = place.file !== type.place.file || place.start !== type.place.start;
    const written = /^([\w$.]+?)(\.class)?$/.exec(code.at(place))?.[1];
    if (!isUse || !written?.endsWith(simpleName(type.name)) || (code instanceof ScriptFile && written !== simpleName(type.name))) return [];
    return offer(title, code.withImports(code.replace({ start: place.start, end: place.start + written.length }, code.nameOf(each.name))), true);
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
  const children = context?.wiring.beans.filter(({ name, definition: { parent } }) => !name.includes('#') && parent && context.wiring.bean(parent.text) === template);
  const names = usableBeans(fault, children?.map(({ name }) => name) ?? [], mention.expected).slice(0, MOST_CHOICES);
  const type = hierarchy.findAsWritten(template.merged.className?.text ?? '');
  const xml = type && isInstantiable(type) ? XmlFile.open(project, template.definition.place.file) : undefined;
  return [
    ...changes(fault, mention.name.place, mention.name.text, names),
    ...offer(`Remove abstract="true" from ${quoted(template.name)}`, xml?.removeAttribute(attribute(xml.elementAt(template.definition.place), 'abstract')), true),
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
