// Definitions written as objects in code: `{ class: Disk, args: [ref('clock')] }`.
import type { Place, Text } from '../../base/place';
import type { BeanDefinition, MutableDefinition, Value } from '../../container/definition';
import { OBJECT, UNKNOWN } from '../../types/refs';
import { typeOf } from '../../languages/typescript/model/annotations';
import { entriesOf, entryOf, flagOf, forced, itemsOf, textOf, textsOf, type Given } from '../../languages/typescript/model/shape';

export interface Registration {
  readonly name: Text;
  readonly aliases: readonly Text[];
  readonly definition: BeanDefinition;
}

/** The `recipe` of a bean that code supplies. */
export type Supply = { readonly kind: 'value'; readonly value: unknown } | { readonly kind: 'factory'; readonly factory: unknown };

export function registrationOf(name: Text, written: Given): Registration {
  return { name, aliases: textsOf(entryOf(written, 'aliases')), definition: definitionOf(written, name.place) };
}

function definitionOf(written: Given, place: Place): BeanDefinition {
  const base = { style: 'code', place, extent: written.place } as const;
  if (written.kind === 'type') return { ...base, ...classOf(written) };
  if (written.kind !== 'record' || written.isOpen) return { ...base, givenType: UNKNOWN };
  return { ...base, ...settingsOf(written) };
}

function classOf(given: Given): Partial<BeanDefinition> {
  const named = forced(given);
  return named.kind === 'type' && named.type.kind === 'class'
    ? { className: { text: named.type.name, place: named.place } }
    : { givenType: UNKNOWN };
}

function originOf(written: Given): Partial<BeanDefinition> {
  const [made, value, factory, type] = ['class', 'value', 'factory', 'type'].map((key) => entryOf(written, key));
  if (made) return classOf(made);
  if (factory) return { givenType: type ? typeOf(type) : OBJECT, recipe: { kind: 'factory', factory: factory.object } satisfies Supply };
  if (!value) return {};
  const evident = value.kind === 'instance' ? value.type : value.kind === 'unknown' ? UNKNOWN : OBJECT;
  return { givenType: type ? typeOf(type) : evident, recipe: { kind: 'value', value: value.object } satisfies Supply };
}

/** Only what is written, so that it can be laid over another definition. */
export function settingsOf(written: Given): Partial<BeanDefinition> {
  const [args, properties, dependsOn] = ['args', 'properties', 'dependsOn'].map((key) => entryOf(written, key));
  const [initMethod, destroyMethod] = ['initMethod', 'destroyMethod'].map((key) => textOf(entryOf(written, key)));
  const settings: Partial<MutableDefinition> = {
    ...originOf(written),
    parent: textOf(entryOf(written, 'parent')),
    scope: textOf(entryOf(written, 'scope')),
    isAbstract: flagOf(entryOf(written, 'abstract')),
    isLazy: flagOf(entryOf(written, 'lazy')),
    isPrimary: flagOf(entryOf(written, 'primary')),
    dependsOn: dependsOn && textsOf(dependsOn),
    initMethod: initMethod && { name: initMethod },
    destroyMethod: destroyMethod && { name: destroyMethod },
    args: args && itemsOf(args).map((arg, index) => ({ index, value: valueOf(arg), place: arg.place })),
    properties: properties && entriesOf(properties).map(({ key, value }) => ({ name: key, value: valueOf(value) })),
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

function isReference(given: Given): given is Extract<Given, { kind: 'call' }> {
  return given.kind === 'call' && given.name === 'ref';
}

/** Strings may hold placeholders, and `ref` may stand alone or in a list. Anything else is handed over untouched. */
function valueOf(given: Given): Value {
  const { place } = given;
  if (given.kind === 'string') return { kind: 'literal', text: given.text, place };
  if (isReference(given)) {
    const name = textOf(given.args[0]);
    return name ? { kind: 'ref', name, place } : { kind: 'unknown', place };
  }
  if (given.kind === 'list' && given.items().some(isReference)) return { kind: 'list', items: given.items().map(valueOf), place };
  return 'object' in given ? { kind: 'object', object: given.object, place } : { kind: 'unknown', place };
}
