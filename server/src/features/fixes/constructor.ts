// Makes a bean's arguments fit a constructor.
import { counted, listed, quoted } from '../../base/wording';
import { childrenNamed } from '../../languages/xml/tree';
import { simpleName } from '../../types/refs';
import { argumentFor } from './create-bean';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { nameOfParameter } from './wanted';
import { openCode } from './writing/open';
import { XmlFile } from './writing/xml-file';

export function completeArguments(fault: Fault): Fix[] {
  const { project, hierarchy, problem: { code, detail, bean, place } } = fault;
  if (code !== 'no-matching-constructor' || detail || !bean) return [];
  const { className, factoryMethod, parent, args = [] } = bean.definition;
  const type = hierarchy.findAsWritten(className?.text ?? '');
  if (type?.enclosing && !type.isStatic) {
    const source = openCode(project, type.place.file);
    const access = source?.modifierOf(type, 'public', 'protected', 'private');
    return offer(`Make ${simpleName(type.name)} static`, access ? source?.insert(access.end, ' static') : source?.insert(source.afterAnnotations(type), 'static '), true);
  }

  const xml = XmlFile.open(project, place.file);
  const element = xml?.elementAt(place);
  // Only where the arguments that are given plainly come first.
  if (!xml || element?.name !== 'bean' || !type || parent || args.some(({ name, index }, position) => name || (index ?? position) !== position)) return [];
  const given = childrenNamed(element, 'constructor-arg');
  const overloads = (factoryMethod ? type.methods.filter(({ name }) => name === factoryMethod.text) : type.constructors)
    .filter(({ visibility }) => visibility !== 'private').sort((one, other) => one.parameters.length - other.parameters.length);
  const additions = overloads.filter(({ parameters }) => parameters.length > args.length).slice(0, MOST_CHOICES).flatMap(({ parameters }) => {
    const missing = parameters.slice(args.length);
    const added = missing.map((parameter) => argumentFor(fault, parameter));
    const title = `Add the argument${missing.length > 1 ? 's' : ''} ${listed(missing.map((each) => quoted(nameOfParameter(each))))}`;
    const edit = xml.addChildren(element, added.map((each) => each.element), given.at(-1) ?? childrenNamed(element, 'description').at(0));
    return offer(title, edit, added.every(({ isComplete }) => isComplete));
  });
  const most = overloads.at(-1)?.parameters.length ?? args.length;
  const surplus = given.length === args.length ? given.slice(most) : [];
  return [...additions, ...offer(`Remove the last ${counted(surplus.length, 'argument').replace(/^1 /, '')}`, surplus.map((each) => xml.removeElement(each)))];
}
