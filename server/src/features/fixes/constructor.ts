// Makes a bean's arguments fit a constructor or a factory method.
import { counted, listed, quoted } from '../../base/wording';
import type { BeanDefinition } from '../../container/definition';
import { childrenNamed } from '../../languages/xml/tree';
import { AUTOWIRED } from '../../readers/annotations/names';
import type { Method, TypeInfo } from '../../types/model';
import { display, simpleName } from '../../types/refs';
import { argumentFor } from './create-bean';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { changes } from './nearest';
import { nameOfParameter } from './wanted';
import { JavaFile } from './writing/java-file';
import { openCode } from './writing/open';
import { XmlFile } from './writing/xml-file';

/** A component with several constructors must say which to use. */
function markOne({ project, context }: Fault, type: TypeInfo): Fix[] {
  const canBeFilled = ({ parameters }: Method): boolean => parameters.every((each) => context?.wiring.beansOfType(each.type).length === 1);
  return type.constructors
    .filter((each) => type.constructors.length > 1 && canBeFilled(each))
    .sort((one, other) => other.parameters.length - one.parameters.length)
    .flatMap((each) => {
      const code = openCode(project, type.place.file);
      const title = `Mark ${simpleName(type.name)}(${each.parameters.map((parameter) => display(parameter.type)).join(', ')}) @Autowired`;
      return code instanceof JavaFile ? offer(title, code.withImports(code.annotate(each, code.annotation(AUTOWIRED))), true) : [];
    });
}

/** Adds the arguments that are lacking, or drops those too many, where the given ones plainly come first. */
function recount(fault: Fault, { args = [], parent, place }: BeanDefinition, overloads: readonly Method[]): Fix[] {
  const xml = XmlFile.open(fault.project, place.file);
  const element = xml?.elementAt(place);
  if (!xml || element?.name !== 'bean' || parent) return [];
  const given = childrenNamed(element, 'constructor-arg');
  const startsLikeGiven = ({ parameters }: Method): boolean =>
    args.every(
      ({ name, index = -1 }, position) =>
        (index < 0 || index === position) && (!name || position >= parameters.length || name.text === parameters[position].name),
    );
  const fitting = overloads.filter(startsLikeGiven);
  const additions = fitting
    .filter(({ parameters }) => parameters.length > args.length)
    .slice(0, MOST_CHOICES)
    .flatMap(({ parameters }) => {
      const missing = parameters.slice(args.length);
      const added = missing.map((parameter) => argumentFor(fault, parameter));
      const title = `Add the argument${missing.length > 1 ? 's' : ''} ${listed(missing.map((each) => quoted(nameOfParameter(each))))}`;
      const edit = xml.addChildren(
        element,
        added.map((each) => each.element),
        given.at(-1) ?? childrenNamed(element, 'description').at(0),
      );
      return offer(
        title,
        edit,
        added.every(({ isComplete }) => isComplete),
      );
    });
  const surplus = given.length === args.length ? given.slice(fitting.at(-1)?.parameters.length ?? args.length) : [];
  const title = `Remove the last ${surplus.length > 1 ? counted(surplus.length, 'argument') : 'argument'}`;
  return [
    ...additions,
    ...offer(
      title,
      surplus.map((each) => xml.removeElement(each)),
    ),
  ];
}

export function completeArguments(fault: Fault): Fix[] {
  const { project, hierarchy } = fault;
  const { code, detail, bean, place } = fault.problem;
  if (code !== 'no-matching-constructor' || detail || !bean) return [];
  const { style, className, factoryMethod, args = [] } = bean.definition;
  const type = hierarchy.findAsWritten(className?.text ?? '');
  if (!type) return [];
  if (type.enclosing && !type.isStatic)
    return offer(`Make ${simpleName(type.name)} static`, openCode(project, type.place.file)?.makeStatic(type), true);
  if (style === 'component') return markOne(fault, type);

  const overloads = (factoryMethod ? type.methods.filter(({ name }) => name === factoryMethod.text) : type.constructors)
    .filter(({ visibility }) => visibility !== 'private')
    .sort((one, other) => one.parameters.length - other.parameters.length);
  const stray = args.find(({ name }) => name?.place.start === place.start)?.name;
  if (!stray) return recount(fault, bean.definition, overloads);
  const unnamed = overloads
    .filter(({ parameters }) => parameters.length === args.length)
    .flatMap(({ parameters }) => parameters)
    .map(({ name }) => name)
    .filter((name) => !args.some((each) => each.name?.text === name));
  return changes(fault, place, stray.text, unnamed, unnamed.length === 1);
}
