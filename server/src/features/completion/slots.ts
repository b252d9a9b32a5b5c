import { attribute, type XmlElement } from '../../languages/xml/tree';
import type { Hierarchy } from '../../types/hierarchy';
import { methodsNamed, readableProperty, writableProperties } from '../../types/members';
import type { Method, Parameter, TypeRef } from '../../types/model';
import { classRef } from '../../types/refs';
import type { Vocabulary } from './vocabulary';

export function textOf(element: XmlElement | undefined, name: string): string | undefined {
  return (element && attribute(element, name)?.text.trim()) || undefined;
}

/** What a collection, map, array, optional or provider holds; any other type itself. */
export function elementOf(hierarchy: Hierarchy, type: TypeRef, part: 'key' | 'value' = 'value'): TypeRef | undefined {
  if (type.kind === 'array') return type.element;
  const map = hierarchy.as(type, 'java.util.Map');
  if (map) return map.args[part === 'key' ? 0 : 1];
  const holders = ['java.lang.Iterable', 'java.util.Collection', 'java.util.Optional', 'org.springframework.beans.factory.ObjectFactory'];
  const holder = holders.map((name) => hierarchy.as(type, name)).find(Boolean);
  return holder ? holder.args[0] : type;
}

/** What a `<bean>` element can be given, judged from its text as it is now, however unfinished. */
export class BeanSlots {
  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly element: XmlElement,
  ) {}

  get name(): string | undefined {
    return textOf(this.element, 'id');
  }

  /** The class that is instantiated, or whose factory method is called. */
  get maker(): TypeRef | undefined {
    const { vocabulary, element } = this;
    const factory = textOf(element, 'factory-bean');
    if (factory) return vocabulary.bean(factory)?.type;
    const className = textOf(element, 'class') ?? vocabulary.bean(textOf(element, 'parent'))?.merged.className?.text;
    const type = className === undefined ? undefined : vocabulary.hierarchy.findAsWritten(className);
    // The wiring also knows what a placeholder stands for.
    const known = className && !type ? vocabulary.bean(this.name)?.merged.className?.text : undefined;
    return type ? classRef(type.name) : known ? classRef(known) : undefined;
  }

  /** The constructors or factory methods, the likeliest first. */
  get creators(): Method[] {
    const {
      maker,
      vocabulary: { hierarchy },
    } = this;
    const factoryMethod = textOf(this.element, 'factory-method');
    if (!maker) return [];
    const all = factoryMethod
      ? methodsNamed(hierarchy, maker, factoryMethod).map(({ member }) => member)
      : (hierarchy.info(maker)?.constructors ?? []);
    const given = this.element.children.filter(({ name }) => name === 'constructor-arg').length;
    const misfit = ({ parameters: { length } }: Method): number => (length < given ? Number.MAX_SAFE_INTEGER : length - given);
    return all.toSorted((a, b) => misfit(a) - misfit(b));
  }

  /** The type whose properties are set and whose life-cycle methods are called. */
  get instance(): TypeRef | undefined {
    return textOf(this.element, 'factory-method') ? this.creators[0]?.returns : this.maker;
  }

  /** The owner of the last property of a path such as `margins.left`. */
  ownerOf(path: string): TypeRef | undefined {
    const { hierarchy } = this.vocabulary;
    const step = (owner: TypeRef | undefined, name: string): TypeRef | undefined => owner && readableProperty(hierarchy, owner, name);
    return path.split('.').slice(0, -1).reduce(step, this.instance);
  }

  propertyType(path: string | undefined): TypeRef | undefined {
    const owner = path === undefined ? undefined : this.ownerOf(path);
    return owner && path ? writableProperties(this.vocabulary.hierarchy, owner, path.slice(path.lastIndexOf('.') + 1))[0]?.type : undefined;
  }

  parameter(nameOrIndex: string | number): Parameter | undefined {
    const pick = ({ parameters }: Method): Parameter | undefined => {
      return typeof nameOrIndex === 'number' ? parameters[nameOrIndex] : parameters.find(({ name }) => name === nameOrIndex);
    };
    return this.creators.map(pick).find(Boolean);
  }

  /** The type that a `<property>` or `<constructor-arg>` child is given to. */
  typeOf(child: XmlElement): TypeRef | undefined {
    if (child.name === 'property') return this.propertyType(textOf(child, 'name'));
    const index = textOf(child, 'index');
    const position = this.element.children.filter(({ name }) => name === 'constructor-arg').indexOf(child);
    return this.parameter(index ? Number(index) : (textOf(child, 'name') ?? position))?.type;
  }
}

/** The type wanted of the value at the end of a path of elements. */
export function expectedAt(vocabulary: Vocabulary, path: readonly XmlElement[], attributeName?: string): TypeRef | undefined {
  const at = path.findLastIndex(({ name }) => name === 'property' || name === 'constructor-arg');
  let type = at > 0 ? new BeanSlots(vocabulary, path[at - 1]).typeOf(path[at]) : undefined;
  const inside = path.slice(at + 1);
  for (const [index, { name }] of inside.entries()) {
    const isKey = inside[index + 2]?.name === 'key' || (index + 2 === inside.length && attributeName?.startsWith('key'));
    if (type && /^(list|set|array|map)$/.test(name)) type = elementOf(vocabulary.hierarchy, type, isKey ? 'key' : 'value');
  }
  return type;
}
