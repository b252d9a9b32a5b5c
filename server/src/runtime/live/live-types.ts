// The type model of a running program: classes, tokens and conditions, by the names that the readers know them by.
import { getOrAdd } from '../../base/collections';
import { NOWHERE, type Place } from '../../base/place';
import { describeClass } from '../../languages/typescript/model/describe';
import { directoryOf, moduleName } from '../../languages/typescript/model/locations';
import { GLOBAL_TYPES, opaqueType, STANDARD_TYPES } from '../../languages/typescript/model/names';
import type { ClassShape, Decorated, Decoration, Given, MemberShape } from '../../languages/typescript/model/shape';
import type { ClassRef, Field, Method, TypeInfo, TypeSystem } from '../../types/model';
import { classRef } from '../../types/refs';
import { ApiCall, Token, type Class } from '../api/types';
import { memberKey, recordOf, type Applied, type MemberRecord, type Site } from './records';

type Callable = (...args: never[]) => unknown;

/** A class's `prototype` is fixed, and an arrow function has none. A class compiled for ES5 shows only in its name. */
export function isClass(value: unknown): value is Class {
  if (typeof value !== 'function') return false;
  const prototype = Object.getOwnPropertyDescriptor(value, 'prototype');
  return value === BigInt || (prototype !== undefined && (!prototype.writable || /^[A-Z]/.test(value.name)));
}

export class LiveTypes implements TypeSystem {
  private readonly refs = new Map<object, ClassRef>();
  private readonly objects = new Map<string, object>();
  private readonly described = new Map<string, TypeInfo>();
  private readonly privateMembers = new Map<Field | Method, MemberRecord>();
  private readonly modules = new Map<string, { readonly name: string; readonly directory: string }>();

  /** `builtIn` has the API's own injectable classes, by the names that the readers know. */
  constructor(
    readonly root: string,
    builtIn: Iterable<readonly [name: string, type: object]>,
  ) {
    for (const [global, name] of GLOBAL_TYPES) this.remember(Reflect.get(globalThis, global), name);
    for (const [name, type] of builtIn) this.remember(type, name);
  }

  private remember(object: object, name: string): ClassRef {
    const ref = classRef(name);
    this.refs.set(object, ref);
    this.objects.set(name, object);
    return ref;
  }

  /** `file` is where a class without decorators was found. */
  refOf(type: object, file?: string): ClassRef {
    const known = this.refs.get(type);
    if (known) return known;
    const record = type instanceof Token ? undefined : recordOf(type as Class);
    const simple = type instanceof Token ? type.description : (record?.name ?? (type as Callable).name);
    const module = this.moduleAt(record?.file || file).name;
    const name = (suffix: string): string => `${module}${suffix}#${String(simple).replace(/[.#]/g, '_') || 'default'}`;
    return this.remember(type, this.objects.has(name('')) ? name(`@${this.objects.size}`) : name(''));
  }

  /** The class, token or function behind a name. */
  objectNamed(name: string): object | undefined {
    return this.objects.get(name);
  }

  find(name: string): TypeInfo | undefined {
    const known = this.described.get(name) ?? STANDARD_TYPES.get(name);
    const object = known ? undefined : this.objects.get(name);
    if (!object) return known;
    const type = isClass(object) ? describeClass(this.shapeOf(object, name), (other) => this.find(other)) : opaqueType(name, 'live');
    this.described.set(name, type);
    for (const member of [...type.fields, ...type.methods]) {
      const record = member.name.startsWith('#')
        ? recordOf(object as Class)?.members.get(memberKey(member.name, member.isStatic))
        : undefined;
      if (record) this.privateMembers.set(member, record);
    }
    return type;
  }

  methodOf(holder: unknown, method: Method): unknown {
    return this.privateMembers.get(method)?.method ?? Reflect.get(holder as object, method.name);
  }

  setField(instance: unknown, field: Field, value: unknown): void {
    const access = this.privateMembers.get(field)?.access;
    if (access?.set) access.set(instance, value);
    else (instance as Record<string, unknown>)[field.name] = value;
  }

  absence(): 'missing' {
    return 'missing';
  }

  sourceTypes(): TypeInfo[] {
    return [];
  }

  sourceTypeNames(): string[] {
    return [];
  }

  given(object: unknown, place: Place = NOWHERE): Given {
    switch (typeof object) {
      case 'string':
        return { object, place, kind: 'string', text: object };
      case 'number':
        return { object, place, kind: 'number', value: object };
      case 'boolean':
        return { object, place, kind: 'boolean', value: object };
      case 'undefined':
        return { object, place, kind: 'undefined' };
      case 'function':
        if (isClass(object)) return { object, place, kind: 'type', type: this.refOf(object) };
        return { object, place, kind: 'function', result: () => this.given(object(), place), typeName: () => this.refOf(object).name };
    }
    if (object instanceof Token) return { object, place, kind: 'type', type: this.refOf(object) };
    if (object instanceof ApiCall) return this.call(object, place);
    if (Array.isArray(object)) return { object, place, kind: 'list', items: () => object.map((item) => this.given(item, place)) };
    if (typeof object !== 'object' || !object) return { object, place, kind: 'unknown', text: String(object) };
    const made: unknown = Object.getPrototypeOf(object)?.constructor;
    if (isClass(made) && made.name !== 'Object') return { object, place, kind: 'instance', type: this.refOf(made) };
    const entries = (): { key: { text: string; place: Place }; value: Given }[] =>
      Object.entries(object).map(([text, value]) => ({ key: { text, place }, value: this.given(value, place) }));
    return { object, place, kind: 'record', entries };
  }

  private call({ name, args }: ApiCall | Applied, place: Place): Decoration {
    return { kind: 'call', name, args: args.map((arg) => this.given(arg, place)), place };
  }

  private moduleAt(file: string | undefined): { readonly name: string; readonly directory: string } {
    if (!file) return { name: '', directory: '.' };
    return getOrAdd(this.modules, file, () => ({ name: moduleName(this.root, file), directory: directoryOf(this.root, file) }));
  }

  private shapeOf(type: Class, name: string): ClassShape {
    const record = recordOf(type);
    const place = record?.file ? { file: record.file, start: 0, end: 0 } : NOWHERE;
    const parent: unknown = Object.getPrototypeOf(type);
    const decorationsOf = (applied: readonly Applied[] = []): Decoration[] => applied.map((each) => this.call(each, place));
    const parametersOf = (site: Site | undefined): Decorated[] =>
      Array.from(site?.parameters ?? [], (each) => ({ place, decorations: decorationsOf(each) }));
    const member = (kind: MemberShape['kind'], key: string, isStatic: boolean, callable: unknown): MemberShape => {
      const site = record?.members.get(memberKey(key, isStatic));
      const arity = typeof callable === 'function' ? callable.length : 0;
      return { kind, name: key, isStatic, place, arity, decorations: decorationsOf(site?.applied), parameters: parametersOf(site) };
    };
    const methodsOf = (holder: object, isStatic: boolean): MemberShape[] =>
      Object.getOwnPropertyNames(holder).flatMap((key) => {
        const method: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
        const isMethod =
          typeof method === 'function' && (isStatic ? !Object.prototype.propertyIsEnumerable.call(holder, key) : key !== 'constructor');
        return isMethod ? member('method', key, isStatic, method) : [];
      });
    const isHidden = ({ kind, access }: MemberRecord): boolean => kind !== 'method' || access !== undefined;
    const hidden = [...(record?.members.values() ?? [])]
      .filter(isHidden)
      .map((each) => member(each.kind, each.name, each.isStatic, each.method));
    return {
      name,
      place,
      decorations: decorationsOf(record?.applied),
      arity: type.length,
      parameters: parametersOf(record),
      origin: 'live',
      directory: this.moduleAt(record?.file).directory,
      isAbstract: false,
      superclass: isClass(parent) && parent !== Object ? this.refOf(parent) : undefined,
      members: [...methodsOf(type.prototype, false), ...methodsOf(type, true), ...hidden],
    };
  }
}
