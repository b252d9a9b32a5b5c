import { contains, type Span } from '../../base/place';
import type { XmlAttribute, XmlElement } from '../../languages/xml/tree';
import { writableProperties } from '../../types/members';
import type { TypeRef } from '../../types/model';
import { display, rawName } from '../../types/refs';
import { elementsAround } from '../syntax';
import { type Cursor, IN_LIST, IN_PROFILE_EXPRESSION, wordAt } from './cursor';
import { BeanSlots, expectedAt, textOf } from './slots';
import type { Offer, Suggestion } from './suggestion';
import { Vocabulary } from './vocabulary';

const SHORTHAND = /^http:\/\/www\.springframework\.org\/schema\/([pc])$/;

/** The attribute value that the cursor is in. */
interface Site {
  readonly vocabulary: Vocabulary;
  readonly path: readonly XmlElement[];
  readonly element: XmlElement;
  readonly attribute: XmlAttribute;
  /** Of the nearest `<bean>`, which may be the element itself. */
  readonly bean: BeanSlots;
  readonly beanElement: XmlElement;
  /** The value up to the cursor. */
  readonly typed: string;
}

type Rule = readonly [where: RegExp, suggest: (site: Site) => Suggestion[], separator?: RegExp];

function words(...labels: string[]): () => Suggestion[] {
  return () => labels.map((label) => ({ kind: 'value', label }));
}

function namesGiven(bean: XmlElement, childName: string, except: XmlElement | undefined): Set<string | undefined> {
  const shorthand = bean.attributes.filter(({ namespace }) => SHORTHAND.exec(namespace)?.[1] === childName[0]);
  return new Set([
    ...bean.children.filter((child) => child.name === childName && child !== except).map((child) => textOf(child, 'name')),
    ...shorthand.map(({ name }) => name.replace(/-ref$/, '')),
  ]);
}

function properties(vocabulary: Vocabulary, owner: TypeRef | undefined, given: ReadonlySet<string | undefined>): Suggestion[] {
  return (owner ? writableProperties(vocabulary.hierarchy, owner) : []).map(({ name, type }) => {
    return { kind: 'property', label: name, detail: display(type), ...(given.has(name) && { note: 'already set', rank: 1 }) };
  });
}

function parameters(bean: BeanSlots, given: ReadonlySet<string | undefined>): Suggestion[] {
  return bean.creators
    .flatMap((creator) => creator.parameters)
    .filter(({ name }) => name)
    .map(({ name, type }) => {
      return { kind: 'parameter', label: name, detail: display(type), ...(given.has(name) && { note: 'already given', rank: 1 }) };
    });
}

function references({ vocabulary, path, attribute, bean }: Site): Suggestion[] {
  const member = textOf(
    path.findLast(({ name }) => name === 'property' || name === 'constructor-arg'),
    'name',
  );
  return vocabulary.beans({ expected: expectedAt(vocabulary, path, attribute.name), self: bean.name, member });
}

function anyBean({ vocabulary, bean }: Site): Suggestion[] {
  return vocabulary.beans({ self: bean.name });
}

function classes({ vocabulary, path, typed, element }: Site): Suggestion[] {
  const isInner = element.name === 'bean' && path.at(-2)?.name !== 'beans' && !textOf(element, 'factory-method');
  return vocabulary.classes(typed, isInner ? expectedAt(vocabulary, path) : undefined);
}

function factoryMethods({ vocabulary, bean, element }: Site): Suggestion[] {
  const wantsStatic = !textOf(element, 'factory-bean');
  return vocabulary.methods(bean.maker, ({ isStatic, returns }) => {
    return isStatic === wantsStatic && rawName(returns) !== 'void' ? 0 : undefined;
  });
}

/** By `element@attribute`. The first that matches counts. */
const RULES: readonly Rule[] = [
  [/^bean@parent$/, ({ vocabulary, bean }) => vocabulary.beans({ isTemplate: true, self: bean.name })],
  [/@depends-on$|^bean@factory-bean$|^(alias@name|idref@(bean|local)|lookup-method@bean|replaced-method@replacer)$/, anyBean, IN_LIST],
  [/^ref@(bean|local|parent)$|[@-]ref$|@(transaction-manager|data-source|executor|scheduler|cache-manager)$/, references, IN_LIST],
  [/@((\w+-)*class|value-type|key-type)$|^(value|qualifier)@type$/, classes],
  [/^bean@factory-method$/, factoryMethods],
  [/^bean@init-method$/, ({ vocabulary, bean }) => vocabulary.lifecycleMethods(bean.instance, 'init')],
  [/^bean@destroy-method$/, ({ vocabulary, bean }) => vocabulary.lifecycleMethods(bean.instance, 'destroy')],
  [
    /^(lookup|replaced)-method@name$/,
    ({ vocabulary, bean }) => {
      return vocabulary.methods(bean.instance, ({ isStatic, isFinal, isAbstract, visibility }) => {
        return isStatic || isFinal || visibility === 'private' ? undefined : isAbstract ? 0 : 1;
      });
    },
  ],
  [
    /^property@name$/,
    ({ vocabulary, bean, beanElement, element, typed }) => {
      return properties(vocabulary, bean.ownerOf(typed), typed.includes('.') ? new Set() : namesGiven(beanElement, 'property', element));
    },
    /[\s.]/,
  ],
  [/^constructor-arg@name$/, ({ bean, beanElement, element }) => parameters(bean, namesGiven(beanElement, 'constructor-arg', element))],
  [
    /^constructor-arg@index$/,
    ({ bean }) =>
      bean.creators.flatMap((each) =>
        each.parameters.map(({ name, type }, index): Suggestion => {
          return { kind: 'parameter', label: String(index), detail: `${display(type)} ${name}`.trim() };
        }),
      ),
  ],
  [
    /^constructor-arg@type$/,
    ({ bean }) =>
      bean.creators
        .flatMap((creator) => creator.parameters.flatMap(({ type }) => rawName(type) ?? []))
        .map((label) => ({ kind: 'class', label })),
  ],
  [
    /^(property|constructor-arg|entry)@(value|key)$/,
    ({ vocabulary, path, attribute }) => {
      return vocabulary.literals(expectedAt(vocabulary, path, attribute.name));
    },
  ],
  [/@scope$/, ({ vocabulary }) => vocabulary.scopes()],
  [/^beans@profile$/, ({ vocabulary, typed }) => vocabulary.profiles(typed), IN_PROFILE_EXPRESSION],
  [/^import@resource$/, ({ vocabulary }) => vocabulary.resources('beans', true)],
  [/^(property-(placeholder|override)|properties)@location$/, ({ vocabulary }) => vocabulary.resources('properties', false), /[\s,]/],
  [/@base-package$/, ({ vocabulary }) => vocabulary.packages(), IN_LIST],
  [/^(bean@|beans@default-)autowire$/, words('byName', 'byType', 'constructor', 'no', 'default')],
  [/^bean@(abstract|primary|lazy-init|autowire-candidate)$/, words('true', 'false')],
];

/** The value of `p:name`, `p:name-ref`, `c:name` or `c:_0`. */
function shorthandValues({ vocabulary, attribute, bean }: Site, letter: string): Suggestion[] {
  const isReference = attribute.name.endsWith('-ref');
  const member = attribute.name.replace(/-ref$/, '').replace(/-(\w)/g, (_, initial: string) => initial.toUpperCase());
  const argument = /^_\d+$/.test(member) ? Number(member.slice(1)) : member;
  const expected = letter === 'p' ? bean.propertyType(member) : bean.parameter(argument)?.type;
  return isReference ? vocabulary.beans({ expected, self: bean.name, member }) : vocabulary.literals(expected);
}

function offerInAttribute(cursor: Cursor, site: Site): Offer | undefined {
  const { attribute, element } = site;
  const letter = SHORTHAND.exec(attribute.namespace)?.[1];
  if (letter) return { place: wordAt(cursor, attribute.place, IN_LIST), suggestions: shorthandValues(site, letter) };
  const [, suggest, separator] = RULES.find(([where]) => where.test(`${element.name}@${attribute.name}`)) ?? [];
  return suggest && { place: wordAt(cursor, attribute.place, separator), suggestions: suggest(site) };
}

/** After `p:` or `c:` in a bean's start tag. */
function offerShorthandNames(cursor: Cursor, vocabulary: Vocabulary, path: readonly XmlElement[], element: XmlElement): Offer | undefined {
  const { text, offset } = cursor;
  const [, prefix] = /\s([\w.-]+):[\w.-]*$/.exec(text.slice(element.startTag.start, offset)) ?? [];
  const startTags = path.map(({ startTag }) => text.slice(startTag.start, startTag.end)).join('');
  const declarations = [...startTags.matchAll(/xmlns:([\w.-]+)\s*=\s*["']([^"']*)/g)];
  const letter = SHORTHAND.exec(declarations.findLast((match) => match[1] === prefix)?.[2] ?? '')?.[1];
  if (!letter || element.name !== 'bean') return undefined;
  const bean = new BeanSlots(vocabulary, element);
  const given = namesGiven(element, letter === 'p' ? 'property' : 'constructor-arg', undefined);
  const members = letter === 'p' ? properties(vocabulary, bean.instance, given) : parameters(bean, given);
  return {
    place: wordAt(cursor, element.startTag, /[^\w.:-]/),
    suggestions: members.flatMap((member) => ['', '-ref'].map((suffix) => ({ ...member, label: `${prefix}:${member.label}${suffix}` }))),
  };
}

export function offerInXml(cursor: Cursor): Offer | undefined {
  const { snapshot, file, text, offset } = cursor;
  if (!snapshot.project.beanFile(file)) return undefined;
  const vocabulary = new Vocabulary(cursor);
  // As the readers get it: in a TypeScript program, with each module path turned into its type's name.
  const document = vocabulary.sources.xml(file);
  const path = document ? elementsAround(document, offset) : [];
  const element = path.at(-1);
  if (!element) return undefined;
  const attribute = element.attributes.find(({ place }) => contains(place, offset));
  const content: Span | undefined = !element.children.length && contains(element.content.place, offset) ? element.content.place : undefined;
  const value = attribute?.place ?? content;
  const inExpression = value && vocabulary.inExpression(value);
  if (inExpression) return inExpression;
  if (attribute) {
    const beanElement = path.findLast(({ name }) => name === 'bean') ?? element;
    const typed = text.slice(attribute.place.start, offset);
    const bean = new BeanSlots(vocabulary, beanElement);
    return offerInAttribute(cursor, { vocabulary, path, element, attribute, beanElement, bean, typed });
  }
  if (content && element.name === 'value') {
    return { place: wordAt(cursor, content), suggestions: vocabulary.literals(expectedAt(vocabulary, path)) };
  }
  return contains(element.startTag, offset) ? offerShorthandNames(cursor, vocabulary, path, element) : undefined;
}
