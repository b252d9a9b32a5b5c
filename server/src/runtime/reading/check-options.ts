// JavaScript callers and import cycles get past the type checker, so the options are checked before they are read.
import { nearest } from '../../base/spelling';
import { mend, quoted } from '../../base/wording';
import { ContainerError } from '../api/errors';
import type { StartOptions } from '../api/options';
import { isClass } from '../live/live-types';

type Rule = readonly [expected: string, test: (value: unknown) => boolean];

const isString = (value: unknown): boolean => typeof value === 'string';
const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null && !Array.isArray(value);
const hasMethod =
  (name: string) =>
  (value: unknown): boolean =>
    isObject(value) && typeof Reflect.get(value, name) === 'function';
const listOf =
  (test: Rule[1]) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(test);
const recordOf =
  (test: Rule[1]) =>
  (value: unknown): boolean =>
    isObject(value) && Object.values(value).every(test);

const STRINGS: Rule = ['a list of strings', listOf(isString)];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];

const RULES = new Map<string, Rule>(
  Object.entries({
    name: ['a string', isString],
    components: ['a list of classes. A class that is undefined here comes from a module that imports this one', listOf(isClass)],
    scan: STRINGS,
    resources: STRINGS,
    beans: ['an object of classes and definitions', recordOf((value) => isObject(value) || isClass(value))],
    parent: ['a started context. Await its start first', hasMethod('getBean')],
    profiles: STRINGS,
    defaultProfiles: STRINGS,
    properties: [
      'an object of strings, numbers and booleans',
      recordOf((value) => /^(string|number|boolean|undefined)$/.test(typeof value)),
    ],
    propertySources: ['a list of objects with a get method', listOf(hasMethod('get'))],
    messages: STRINGS,
    scopes: ['an object of scopes, each with get and set methods', recordOf((value) => hasMethod('get')(value) && hasMethod('set')(value))],
    namespaces: ['an object of functions', recordOf((value) => typeof value === 'function')],
    allowOverriding: FLAG,
    allowCircularReferences: FLAG,
  } satisfies Record<keyof StartOptions, Rule>),
);

export function checkOptions(options: unknown): void {
  const refuse = (message: string): never => {
    throw new ContainerError('invalid-configuration', message);
  };
  if (!isObject(options)) return refuse('ApplicationContext.start takes an object, such as { components: [Shop] }.');
  for (const [key, value] of Object.entries(options)) {
    const [expected, test] =
      RULES.get(key) ?? refuse(`There is no option ${quoted(key)}. ${mend(nearest(key, RULES.keys()), 'Remove it.')}`);
    if (value !== undefined && !test(value)) refuse(`The option ${quoted(key)} must be ${expected}.`);
  }
}
