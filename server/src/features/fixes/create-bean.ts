// Defines a missing bean in XML.
import { fileName, quoted } from '../../base/wording';
import type { XmlElement } from '../../languages/xml/tree';
import { AUTOWIRED } from '../../readers/annotations/names';
import type { Parameter, TypeInfo } from '../../types/model';
import { OBJECT, rawName, simpleName } from '../../types/refs';
import { type Fault, type Fix, offer } from './fix';
import { blankValueOf, classesFor, isSafeToAdd, nameFor, nameOfParameter, simplestConstructor, wantedBy } from './wanted';
import { classAttribute } from './writing/script-file';
import { type NewElement, XmlFile } from './writing/xml-file';

export interface XmlHome {
  readonly xml: XmlFile;
  readonly beans: XmlElement;
  /** The top-level element that has the problem, where it is in this file. */
  readonly child?: XmlElement;
}

/** Where the context takes one more element: by the problem, else by the bean that has it, else in its first file. */
export function xmlHomeOf({ project, problem, context }: Fault): XmlHome | undefined {
  const tops = (files: readonly string[] = []): (typeof problem.place)[] => files.map((file) => ({ file, start: 0, end: 0 }));
  const own = XmlFile.open(project, problem.place.file);
  const isForParent = own?.elementAt(problem.place).name === 'ref' && own.attributeAt(problem.place)?.name === 'parent';
  const places = isForParent
    ? tops(context?.parent?.beanFiles)
    : [problem.place, problem.bean?.definition.place ?? problem.place, ...tops(context?.beanFiles)];
  for (const place of places) {
    const xml = XmlFile.open(project, place.file);
    const top = xml?.topLevelAt(place);
    if (xml && top) return { xml, ...top };
  }
  return undefined;
}

/** An argument for a parameter: the bean that fits, or an empty value. Failing both, it names a bean that is yet to be made. */
export function argumentFor({ context, problem }: Fault, parameter: Parameter): { element: NewElement; isComplete: boolean } {
  const { type, name } = parameter;
  const value = blankValueOf(type);
  if (value !== undefined) return { element: { name: 'constructor-arg', attributes: { value } }, isComplete: true };
  const beans =
    rawName(type) === OBJECT.name ? [] : (context?.wiring.beansOfType(type).filter((bean) => bean.name !== problem.bean?.name) ?? []);
  const bean = beans.find((each) => each.name === name) ?? beans.find(({ merged }) => merged.isPrimary) ?? beans.at(0);
  const ref = bean?.name ?? nameOfParameter(parameter);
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
    return create(
      `Create abstract bean ${quoted(wanted.name)}`,
      { name: 'bean', attributes: { id: wanted.name, abstract: 'true' } },
      false,
    );
  }
  const ofClass = (className: string, type?: TypeInfo): Fix[] => {
    const id = nameFor(fault, wanted, className);
    if (fault.context?.wiring.bean(id)) return [];
    const constructor = type && simplestConstructor(type);
    const isAutowired = constructor?.annotations.some((each) => each.type === AUTOWIRED);
    const args = isAutowired ? [] : (constructor?.parameters.map((parameter) => argumentFor(fault, parameter)) ?? []);
    const bean = {
      name: 'bean',
      attributes: { id, class: type ? classAttribute(type, xml.file) : className },
      children: args.map(({ element }) => element),
    };
    const isSafe = !!type && args.every(({ isComplete }) => isComplete) && isSafeToAdd(fault, className);
    return create(`Create bean ${quoted(id)} of class ${simpleName(className)}`, bean, isSafe);
  };
  const unread = fault.hierarchy.info(wanted.type) ? undefined : rawName(wanted.type);
  return unread ? ofClass(unread) : classesFor(fault, wanted).flatMap((type) => ofClass(type.name, type));
}
