// Defines a missing bean in XML.
import { fileName, quoted } from '../../base/wording';
import { isNumberType } from '../../container/literals';
import type { XmlElement } from '../../languages/xml/tree';
import type { Parameter, TypeInfo } from '../../types/model';
import { boxed, decapitalize, display, rawName, simpleName, STRING } from '../../types/refs';
import { type Fault, type Fix, offer } from './fix';
import { classesFor, nameFor, simplestConstructor, wantedBy } from './wanted';
import { type NewElement, XmlFile } from './writing/xml-file';

export interface XmlHome {
  readonly xml: XmlFile;
  readonly beans: XmlElement;
  /** The top-level element that has the problem, where it is in this file. */
  readonly child?: XmlElement;
}

/** Where the context takes one more element: by the problem, else by the bean that has it, else in its first file. */
export function xmlHomeOf({ project, problem, context }: Fault): XmlHome | undefined {
  const tops = (files: readonly string[] = []): typeof problem.place[] => files.map((file) => ({ file, start: 0, end: 0 }));
  const own = XmlFile.open(project, problem.place.file);
  const isForParent = own?.elementAt(problem.place).name === 'ref' && own.attributeAt(problem.place)?.name === 'parent';
  const places = isForParent ? tops(context?.parent?.beanFiles) : [problem.place, problem.bean?.definition.place ?? problem.place, ...tops(context?.beanFiles)];
  for (const place of places) {
    const xml = XmlFile.open(project, place.file);
    const top = xml?.topLevelAt(place);
    if (xml && top) return { xml, ...top };
  }
  return undefined;
}

/** An argument for a parameter: the bean that fits, or an empty value. Failing both, it names a bean that is yet to be made. */
export function argumentFor({ context, problem }: Fault, { type, name }: Parameter): { element: NewElement; isComplete: boolean } {
  const scalar = boxed(rawName(type) ?? '');
  const value = scalar === STRING.name ? '' : scalar === 'java.lang.Boolean' ? 'false' : isNumberType(scalar) ? '0' : undefined;
  if (value !== undefined) return { element: { name: 'constructor-arg', attributes: { value } }, isComplete: true };
  const beans = name ? context?.wiring.beansOfType(type).filter((bean) => bean.name !== problem.bean?.name) ?? [] : [];
  const bean = beans.find((each) => each.name === name) ?? beans.find(({ merged }) => merged.isPrimary) ?? beans.at(0);
  const ref = bean?.name ?? (name || decapitalize(display(type).replace(/\W.*/, '')));
  return { element: { name: 'constructor-arg', attributes: { ref } }, isComplete: bean !== undefined };
}

export function createBean(fault: Fault): Fix[] {
  const wanted = wantedBy(fault);
  const home = wanted && xmlHomeOf(fault);
  if (!wanted || !home) return [];
  const { xml, beans, child } = home;
  const { place } = fault.problem;
  const where = xml.file === place.file ? '' : ` in ${fileName(xml.file)}`;
  const create = (title: string, bean: NewElement, isPreferred: boolean): Fix[] =>
    offer(title + where, child ? xml.addChild(beans, bean, child) : xml.appendChild(beans, bean), isPreferred);

  if (!where && wanted.name && xml.attributeAt(place)?.name === 'parent') {
    return create(`Create abstract bean ${quoted(wanted.name)}`, { name: 'bean', attributes: { id: wanted.name, abstract: 'true' } }, false);
  }
  const ofClass = (className: string, type?: TypeInfo): Fix[] => {
    const id = nameFor(fault, wanted, className);
    if (fault.context?.wiring.bean(id)) return [];
    const args = (type && simplestConstructor(type))?.parameters.map((parameter) => argumentFor(fault, parameter)) ?? [];
    const bean = { name: 'bean', attributes: { id, class: className }, children: args.map(({ element }) => element) };
    return create(`Create bean ${quoted(id)} of class ${simpleName(className)}`, bean, !!type && args.every(({ isComplete }) => isComplete));
  };
  const unread = fault.hierarchy.info(wanted.type) ? undefined : rawName(wanted.type);
  return unread ? ofClass(unread) : classesFor(fault, wanted).flatMap((type) => ofClass(type.name, type));
}
