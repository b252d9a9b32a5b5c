import { interned } from '../base/interned';
import type { ClassRef, TypeRef } from './model';

export const NO_TYPES: readonly TypeRef[] = [];

export function classRef(name: string, ...args: TypeRef[]): ClassRef {
  return { kind: 'class', name: interned(name), args: args.length ? args : NO_TYPES };
}

export const OBJECT = classRef('java.lang.Object');
export const STRING = classRef('java.lang.String');
export const UNKNOWN: TypeRef = { kind: 'unknown', text: '?' };

const WRAPPERS = new Map(
  Object.entries({
    boolean: 'Boolean',
    byte: 'Byte',
    char: 'Character',
    short: 'Short',
    int: 'Integer',
    long: 'Long',
    float: 'Float',
    double: 'Double',
    void: 'Void',
  }).map(([primitive, wrapper]) => [primitive, interned(`java.lang.${wrapper}`)]),
);

const LONGEST_PRIMITIVE = 'boolean'.length;

export function isPrimitive(name: string): boolean {
  return name.length <= LONGEST_PRIMITIVE && WRAPPERS.has(name);
}

export function boxed(name: string): string {
  return name.length > LONGEST_PRIMITIVE ? name : (WRAPPERS.get(name) ?? name);
}

/** The type without its arguments; a variable or wildcard gives its bound. */
export function erasure(type: TypeRef): TypeRef {
  switch (type.kind) {
    case 'class':
      return type.args.length ? classRef(type.name) : type;
    case 'array':
      return { kind: 'array', element: erasure(type.element) };
    case 'variable':
      return erasure(type.bounds[0] ?? OBJECT);
    case 'wildcard':
      return erasure(type.upper ?? OBJECT);
    case 'unknown':
      return type;
  }
}

/** The name of the erased class; absent for arrays and unknown types. */
export function rawName(type: TypeRef | undefined): string | undefined {
  if (!type || type.kind === 'class') return type?.name;
  const erased = erasure(type);
  return erased.kind === 'class' ? erased.name : undefined;
}

export function simpleName(name: string): string {
  const simple = name.slice(Math.max(name.lastIndexOf('.'), name.includes('#') ? name.lastIndexOf('#') : -1) + 1);
  return simple.includes('$') ? simple.replace(/(?<=.)\$(?=.)/g, '.') : simple;
}

export function jakartaTwin(name: string): string | undefined {
  return name.startsWith('javax.') ? `jakarta${name.slice('javax'.length)}` : undefined;
}

export function packageOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

/** As source would spell it, with simple names unless `spell` says otherwise. */
export function display(type: TypeRef, spell: (name: string) => string = simpleName): string {
  switch (type.kind) {
    case 'class':
      return spell(type.name) + (type.args.length ? `<${type.args.map((arg) => display(arg, spell)).join(', ')}>` : '');
    case 'array':
      return `${display(type.element, spell)}[]`;
    case 'variable':
      return type.name;
    case 'wildcard':
      return type.upper ? `? extends ${display(type.upper, spell)}` : type.lower ? `? super ${display(type.lower, spell)}` : '?';
    case 'unknown':
      return type.text;
  }
}

/** With binary names: equal for equal types. */
export function typeKey(type: TypeRef): string {
  return type.kind === 'class' && !type.args.length ? type.name : display(type, (name) => name);
}

export type Bindings = ReadonlyMap<string, TypeRef>;

export const NO_BINDINGS: Bindings = new Map();

export function substitute(type: TypeRef, bindings: Bindings): TypeRef {
  if (!bindings.size) return type;
  switch (type.kind) {
    case 'class':
      return type.args.length ? { kind: 'class', name: type.name, args: type.args.map((arg) => substitute(arg, bindings)) } : type;
    case 'array':
      return { kind: 'array', element: substitute(type.element, bindings) };
    case 'variable':
      return bindings.get(type.name) ?? type;
    case 'wildcard':
      return {
        kind: 'wildcard',
        upper: type.upper && substitute(type.upper, bindings),
        lower: type.lower && substitute(type.lower, bindings),
      };
    case 'unknown':
      return type;
  }
}

/** The JavaBeans rule: `FooBar` gives `fooBar`, but `URL` stays. */
export function decapitalize(name: string): string {
  return isUpper(name[1]) && isUpper(name[0]) ? name : name.charAt(0).toLowerCase() + name.slice(1);
}

function isUpper(letter: string | undefined): boolean {
  return letter !== undefined && letter !== letter.toLowerCase();
}

export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}
