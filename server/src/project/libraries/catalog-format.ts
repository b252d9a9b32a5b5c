import { interned } from '../../base/interned';
import { NOWHERE } from '../../base/place';
import { NO_ANNOTATIONS } from '../../languages/bytecode/annotations';
import { readClassSignature, readMethodSignature, readTypeSignature } from '../../languages/bytecode/signatures';
import type { Annotation, AnnotationValue, Field, Method, Modifiers, TypeInfo, TypeRef } from '../../types/model';
import { classRef } from '../../types/refs';

// A catalog file has a line for each type, sorted by name, and under it a line for each member, which starts with a tab.
// Tabs divide the columns, and empty ones at the end are left out:
//
//     type      name  flags  signature  annotations
//     method    name  flags  signature  parameter names  annotations  default value  parameter annotations
//     field     name  flags  signature  constant         annotations
//
// Signatures are the JVM's, shortened by ABBREVIATIONS. Annotations and values are JSON. scripts/catalog/ writes the files.

/** Without a letter, a declaration is public, and a type is a class. */
export const FLAGS = {
  protected: 'o',
  package: 'k',
  private: 'p',
  static: 's',
  abstract: 'a',
  final: 'f',
  varargs: 'v',
  enumConstant: 'c',
  interface: 'I',
  enum: 'E',
  record: 'R',
  annotation: 'A',
  member: 'm',
  inner: 'n',
  unreadMembers: 'u',
} as const;

/** No replacement occurs in a signature. */
export const ABBREVIATIONS: readonly (readonly [short: string, long: string])[] = [
  ['!', 'Ljava/lang/Object;'],
  ['"', 'Ljava/lang/String;'],
  ['#', 'Ljava/lang/'],
  ['%', 'Ljava/util/'],
  ['~', 'Lorg/springframework/'],
];

export type StoredAnnotation = readonly [type: string, values?: Readonly<Record<string, StoredValue>>];
export type StoredValue =
  | string
  | number
  | boolean
  | StoredValue[]
  | { readonly class: string }
  | { readonly enum: string }
  | { readonly annotation: StoredAnnotation };

const LONG_FORMS = new Map(ABBREVIATIONS);
const SHORT_FORM = new RegExp(`[${[...LONG_FORMS.keys()].join('')}]`, 'g');
const place = NOWHERE;

function expand(signature: string): string {
  return signature.replace(SHORT_FORM, (short) => LONG_FORMS.get(short) ?? short);
}

function valueOf(stored: StoredValue): AnnotationValue {
  if (typeof stored === 'string') return { kind: 'string', text: stored, place };
  if (typeof stored === 'number') return { kind: 'number', value: stored, place };
  if (typeof stored === 'boolean') return { kind: 'boolean', value: stored, place };
  if (Array.isArray(stored)) return { kind: 'array', items: stored.map(valueOf), place };
  if ('class' in stored) return { kind: 'class', type: readTypeSignature(expand(stored.class)), place };
  if ('enum' in stored) return { kind: 'enum', constant: stored.enum, place };
  return { kind: 'annotation', annotation: annotationOf(stored.annotation), place };
}

function annotationOf([type, values = {}]: StoredAnnotation): Annotation {
  return { type: interned(type), values: new Map(Object.entries(values).map(([name, value]) => [name, valueOf(value)])), place };
}

function annotationsOf(column: string | undefined): readonly Annotation[] {
  return column ? (JSON.parse(column) as StoredAnnotation[]).map(annotationOf) : NO_ANNOTATIONS;
}

function modifiersOf(flags: string): Modifiers {
  return {
    visibility: (['protected', 'package', 'private'] as const).find((each) => flags.includes(FLAGS[each])) ?? 'public',
    isStatic: flags.includes(FLAGS.static),
    isAbstract: flags.includes(FLAGS.abstract),
    isFinal: flags.includes(FLAGS.final),
  };
}

function methodOf([name, flags, signature, names = '', annotations, defaultValue, onParameters]: string[], owner: TypeInfo): Method {
  const { parameters, returns } = readMethodSignature(expand(signature), owner.typeParameters);
  const parameterNames = names.split(',');
  const stored = onParameters ? (JSON.parse(onParameters) as StoredAnnotation[][]) : [];
  return {
    name,
    annotations: annotationsOf(annotations),
    place,
    ...modifiersOf(flags),
    parameters: parameters.map((type, index) => ({
      name: parameterNames[index] ?? '',
      annotations: stored[index]?.map(annotationOf) ?? NO_ANNOTATIONS,
      place,
      type,
    })),
    returns: name === '<init>' ? classRef(owner.name) : returns,
    isVarargs: flags.includes(FLAGS.varargs),
    defaultValue: defaultValue ? valueOf(JSON.parse(defaultValue) as StoredValue) : undefined,
  };
}

function fieldOf([name, flags, signature, constant, annotations]: string[], owner: TypeInfo): Field {
  const isEnumConstant = flags.includes(FLAGS.enumConstant);
  return {
    name,
    annotations: annotationsOf(annotations),
    place,
    ...modifiersOf(isEnumConstant ? FLAGS.static + FLAGS.final : flags),
    type: isEnumConstant ? classRef(owner.name) : readTypeSignature(expand(signature), owner.typeParameters),
    hasInitializer: Boolean(constant),
    isEnumConstant,
    constant: constant ? (JSON.parse(constant) as Field['constant']) : undefined,
  };
}

const isMethod = (row: string[]): boolean => row[2]?.includes('(');

/** From a type's line and its members' lines. Members are parsed on demand. */
export class CatalogType implements TypeInfo {
  readonly name: string;
  readonly kind: TypeInfo['kind'];
  readonly origin = 'catalog';
  readonly annotations: readonly Annotation[];
  readonly place = place;
  readonly visibility: Modifiers['visibility'];
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isFinal: boolean;
  readonly typeParameters: readonly TypeRef[];
  readonly superclass?: TypeRef;
  readonly interfaces: readonly TypeRef[];
  readonly enclosing?: string;
  readonly hasUnreadMembers: boolean;
  readonly #block: string;
  readonly #findMemberTypes: () => string[];
  #constructors?: Method[];
  #methods?: Method[];
  #fields?: Field[];
  #memberTypes?: string[];

  constructor(block: string, findMemberTypes: () => string[]) {
    const [name, flags = '', signature, annotations] = block.slice(0, block.search(/\r?\n|$/)).split('\t');
    this.#block = block;
    this.#findMemberTypes = findMemberTypes;
    this.name = interned(name);
    this.kind = (['interface', 'enum', 'record', 'annotation'] as const).find((each) => flags.includes(FLAGS[each])) ?? 'class';
    this.annotations = annotationsOf(annotations);
    ({ visibility: this.visibility, isAbstract: this.isAbstract, isFinal: this.isFinal } = modifiersOf(flags));
    this.isStatic = !flags.includes(FLAGS.inner);
    ({
      typeParameters: this.typeParameters,
      superclass: this.superclass,
      interfaces: this.interfaces,
    } = readClassSignature(expand(signature || '!')));
    this.enclosing = flags.includes(FLAGS.member) ? name.slice(0, name.lastIndexOf('$')) : undefined;
    this.hasUnreadMembers = flags.includes(FLAGS.unreadMembers);
  }

  private rows(isWanted: (row: string[]) => boolean): string[][] {
    const lines = this.#block
      .trimEnd()
      .split(/\r?\n\t/)
      .slice(1);
    return lines.map((line) => line.split('\t')).filter(isWanted);
  }

  get constructors(): readonly Method[] {
    return (this.#constructors ??= this.rows((row) => row[0] === '<init>').map((row) => methodOf(row, this)));
  }

  get methods(): readonly Method[] {
    return (this.#methods ??= this.rows((row) => row[0] !== '<init>' && isMethod(row)).map((row) => methodOf(row, this)));
  }

  get fields(): readonly Field[] {
    return (this.#fields ??= this.rows((row) => !isMethod(row)).map((row) => fieldOf(row, this)));
  }

  get memberTypes(): readonly string[] {
    return (this.#memberTypes ??= this.#findMemberTypes());
  }
}
