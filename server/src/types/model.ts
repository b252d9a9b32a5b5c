import type { Place, Text } from '../base/place';
import type { Problem } from '../base/problem';
import type { Statement } from './body';

/**
 * A use of a type. Class names are binary names (`app.Outer$Inner`); primitives are classes too (`int`, `void`).
 * A name that no import settles is `unknown`.
 */
export type TypeRef =
  | ClassRef
  | { readonly kind: 'array'; readonly element: TypeRef }
  | { readonly kind: 'variable'; readonly name: string; readonly bounds: readonly TypeRef[] }
  | { readonly kind: 'wildcard'; readonly upper?: TypeRef; readonly lower?: TypeRef }
  | { readonly kind: 'unknown'; readonly text: string };

export interface ClassRef {
  readonly kind: 'class';
  readonly name: string;
  /** Empty for a raw or non-generic type. */
  readonly args: readonly TypeRef[];
}

/** Constants are already folded: `PREFIX + "x"` is a string whose place is the whole expression. */
export type AnnotationValue =
  | { readonly kind: 'string'; readonly text: string; readonly place: Place }
  | { readonly kind: 'number'; readonly value: number; readonly place: Place }
  | { readonly kind: 'boolean'; readonly value: boolean; readonly place: Place }
  | { readonly kind: 'class'; readonly type: TypeRef; readonly place: Place }
  | { readonly kind: 'enum'; readonly constant: string; readonly place: Place }
  | { readonly kind: 'annotation'; readonly annotation: Annotation; readonly place: Place }
  | { readonly kind: 'array'; readonly items: readonly AnnotationValue[]; readonly place: Place }
  /** `text` is the source, such as the name of a constant in an unread library. */
  | { readonly kind: 'unknown'; readonly text: string; readonly place: Place };

/** A Java annotation or a TypeScript decorator. */
export interface Annotation {
  /** The binary name, resolved through imports; the name as written where no import settles it. */
  readonly type: string;
  /** Only what is written. Defaults are on the annotation type's methods. */
  readonly values: ReadonlyMap<string, AnnotationValue>;
  /** From `@` to the closing parenthesis. */
  readonly place: Place;
}

export interface Declaration {
  readonly name: string;
  readonly annotations: readonly Annotation[];
  /** The name in the declaration. In a class file: an empty span in that file. */
  readonly place: Place;
  /** The whole declaration, annotations and body included, where there is source. */
  readonly extent?: Place;
}

export interface Modifiers {
  readonly visibility: 'public' | 'protected' | 'package' | 'private';
  readonly isStatic: boolean;
  /** Implied ones count: interfaces and their methods without a body are abstract. */
  readonly isAbstract: boolean;
  readonly isFinal: boolean;
}

/** `name` is empty where a class file does not keep it. */
export interface Parameter extends Declaration {
  /** An array for varargs. */
  readonly type: TypeRef;
  readonly typePlace?: Place;
}

export interface Field extends Declaration, Modifiers {
  readonly type: TypeRef;
  readonly typePlace?: Place;
  readonly hasInitializer: boolean;
  readonly isEnumConstant?: boolean;
  /** The value of a compile-time constant. */
  readonly constant?: string | number | boolean;
}

/** A method, or a constructor (named `<init>`, returning its class). */
export interface Method extends Declaration, Modifiers {
  readonly parameters: readonly Parameter[];
  readonly returns: TypeRef;
  readonly isVarargs: boolean;
  /** A JavaScript function whose parameters have no stated types: it is never autowired, and it takes more arguments too. */
  readonly takesAnyArguments?: boolean;
  /** For an attribute of an annotation type. */
  readonly defaultValue?: AnnotationValue;
  /** Parsed on demand, and absent without source. */
  body?(): readonly Statement[];
}

export interface TypeInfo extends Declaration, Modifiers {
  /** The binary name. TypeScript classes are `module/path#Name`. */
  readonly name: string;
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  /**
   * source: the project's own. binary: a class file. live: a running JavaScript class.
   * catalog: what Beanlens ships about common libraries; it spans versions, so it never proves a member absent.
   */
  readonly origin: 'source' | 'binary' | 'catalog' | 'live';
  /** Each is a `variable`. */
  readonly typeParameters: readonly TypeRef[];
  /** Absent for interfaces and for classes that extend only the root class. */
  readonly superclass?: TypeRef;
  readonly interfaces: readonly TypeRef[];
  /** Implied ones included: the default constructor, a record's canonical one. */
  readonly constructors: readonly Method[];
  /** Declared here, in source order. */
  readonly methods: readonly Method[];
  readonly fields: readonly Field[];
  /** Where they can be had without reading the rest. Ask through `annotatedMembersOf`. */
  readonly annotatedMembers?: readonly (Field | Method)[];
  /** Binary names of the member types, in source order. */
  readonly memberTypes: readonly string[];
  /** The binary name of the class around a member type. `isStatic` is false only for an inner class. */
  readonly enclosing?: string;
  /** Members may be missing or wrong: the file is half-typed, or a code generator adds some. */
  readonly hasUnreadMembers?: boolean;
  /** Calls of the form `x.getBean("name", ...)`, anywhere in the class. */
  readonly beanLookups?: readonly Text[];
  /** Misused decorators, which fail a bean of the class. */
  readonly problems?: readonly Problem[];
}

/** The types that one module can see. */
export interface TypeSystem {
  /** By binary name. The same name gives the same object until a file changes. */
  find(name: string): TypeInfo | undefined;
  /**
   * Asked about a name that `find` lacks. `missing`: it provably does not exist (its package is the project's own and
   * fully read, or the whole classpath is at hand). `unknown`: an unread jar, generator or language may supply it.
   */
  absence(name: string): 'missing' | 'unknown';
  /** The project's own types, member types included. This may parse every file, so keep it off the clean path. */
  sourceTypes(): Iterable<TypeInfo>;
  /** The names of the libraries' types in one package, for suggestions. */
  libraryNamesIn?(packageName: string): Iterable<string>;
  /** The names of the project's own top-level types, without parsing. */
  sourceTypeNames(): Iterable<string>;
  /**
   * Most edits change nothing that names in other files depend on. Its types are then replaced within the same
   * type system, and whoever keeps answers by name is told which. Annotation types are never among them.
   */
  onReplaced?(listener: (names: readonly string[]) => void): void;
}
