import { interned } from '../../base/interned';
import { nearest } from '../../base/spelling';
import { listed, mend, quoted } from '../../base/wording';
import { type XmlElement, attribute } from '../../languages/xml/tree';
import { type XmlScope, isBeansElement, tagOf } from './scope';

const VALUES = 'bean ref idref value null array list set map props';
const BOOLEAN = ['true', 'false', 'default'];
const AUTOWIRE = ['no', 'byName', 'byType', 'constructor', 'default', 'autodetect'];

/** The attributes and children of each element, over all versions of the schema and the DTD. */
const ELEMENTS = new Map(
  Object.entries({
    beans: [
      'profile default-lazy-init default-merge default-autowire default-autowire-candidates default-init-method default-destroy-method default-dependency-check',
      'import alias bean beans',
    ],
    import: ['resource', ''],
    alias: ['name alias', ''],
    bean: [
      'id name class parent scope singleton abstract lazy-init autowire depends-on autowire-candidate primary fallback init-method destroy-method factory-method factory-bean dependency-check',
      'meta constructor-arg property qualifier lookup-method replaced-method',
    ],
    property: ['name ref value', `meta ${VALUES}`],
    'constructor-arg': ['index type name ref value', `meta ${VALUES}`],
    ref: ['bean local parent', ''],
    idref: ['bean local', ''],
    value: ['type', ''],
    list: ['merge value-type', VALUES],
    set: ['merge value-type', VALUES],
    array: ['merge value-type', VALUES],
    map: ['merge key-type value-type', 'entry'],
    entry: ['key key-ref value value-ref value-type', `key ${VALUES}`],
    props: ['merge value-type', 'prop'],
    prop: ['key', ''],
    'lookup-method': ['name bean', ''],
    'replaced-method': ['name replacer', 'arg-type'],
    qualifier: ['type value', 'attribute'],
  }).map(([name, lists]) => [
    name,
    { attributes: lists[0].split(' ').map(interned), children: [...lists[1].split(' '), 'description'].map(interned) },
  ]),
);

const WORDS = new Map<string, readonly string[]>([
  ...['abstract', 'lazy-init', 'autowire-candidate', 'primary', 'merge', 'default-lazy-init', 'default-merge'].map(
    (name) => [name, [...BOOLEAN, '1', '0']] as const,
  ),
  ['autowire', AUTOWIRE],
  ['default-autowire', AUTOWIRE],
]);

const RETIRED = [
  [/^(id)?ref$/, 'local', "Write 'bean'."],
  [/^bean$/, 'singleton', "Write 'scope'."],
  [/^bean$/, 'dependency-check', 'Remove it.'],
] as const;

/** The attributes that need a closer look. */
const DOUBTFUL = new Set([...WORDS.keys(), ...RETIRED.map(([, name]) => name)]);

/** True of nearly every element, and quick to see. */
function isPlainlyValid({ attributes, children }: XmlElement, allowed: { attributes: string[]; children: string[] }): boolean {
  for (const { name } of attributes) if (!allowed.attributes.includes(name) || DOUBTFUL.has(name)) return false;
  for (const { name } of children) if (!allowed.children.includes(name) || name === 'beans') return false;
  return true;
}

/** Reports what Spring's validation of the file would refuse in one element. Says whether it found nothing. */
export function validate(element: XmlElement, { reading, isHalfTyped, hasDoctype }: XmlScope): boolean {
  const allowed = ELEMENTS.get(element.name);
  if (!allowed || isHalfTyped || isPlainlyValid(element, allowed)) return true;
  // From Spring 5 on, every version in a schema location stands for the newest. The DTD is as it was.
  const isCurrentSchema =
    element.namespace !== '' && reading.sources.build.springVersion !== undefined && reading.isSpring(5) && !hasDoctype;
  const before = reading.problems.length;
  const refuse = (place: XmlElement['place'], word: string, words: readonly string[], what: string, otherwise: string): void => {
    const near = nearest(word, words);
    reading.report({
      code: 'invalid-definition',
      severity: 'error',
      message: `${what} ${mend(near, otherwise)}`,
      place,
      detail: { kind: 'bad-literal', nearest: near },
    });
  };
  for (const { name, namespace, namePlace, text, place } of element.attributes) {
    if (namespace) continue;
    const words = WORDS.get(name);
    if (!allowed.attributes.includes(name))
      refuse(namePlace, name, allowed.attributes, `${tagOf(element)} has no attribute ${quoted(name)}.`, 'Remove it.');
    else if (words && !words.includes(text.trim()) && !/[$@]/.test(text))
      refuse(place, text, words, `${quoted(text)} is no value of ${quoted(name)}.`, `Write ${listed(words.slice(0, 4), 'or')}.`);
  }
  const retired = isCurrentSchema ? RETIRED.filter(([tag, name]) => tag.test(element.name) && attribute(element, name)) : [];
  for (const [, name, advice] of retired) {
    reading.error(
      'invalid-definition',
      attribute(element, name)?.namePlace ?? element.namePlace,
      `This version of Spring no longer knows ${quoted(name)}. ${advice}`,
    );
  }
  const firstNested =
    element.name === 'beans' ? element.children.findIndex((child) => child.name === 'beans' && isBeansElement(child)) : -1;
  const late =
    firstNested < 0 || !element.namespace ? undefined : element.children.slice(firstNested).find((child) => child.name !== 'beans');
  if (late) reading.error('invalid-definition', late.namePlace, `Nested <beans> elements must come last. Move ${tagOf(late)} above them.`);
  for (const child of element.children) {
    if (!isBeansElement(child) || allowed.children.includes(child.name)) continue;
    const place = { ...child.namePlace, start: child.namePlace.end - child.name.length };
    refuse(place, child.name, allowed.children, `${tagOf(child)} cannot stand in ${tagOf(element)}.`, 'Move or remove it.');
  }
  return reading.problems.length === before;
}
