import type { Place, Text } from '../base/place';
import type { XmlElement } from '../languages/xml/tree';
import type { Answer } from '../types/hierarchy';
import type { Declaration, TypeInfo, TypeRef } from '../types/model';
import type { Phase } from './annotations/conditions';
import type { MergedAnnotation } from './annotations/merged';
import type { Reading } from './reading';
import type { XmlScope } from './xml/scope';

/** Reads a top-level element of a namespace. `false`: the element is not understood, so it becomes a blind spot. */
export type ElementReader = (element: XmlElement, scope: XmlScope) => boolean | void;

/** Acts on an annotation of a configuration class, in place of the classes that the annotation imports. */
export type AnnotationReader = (annotation: MergedAnnotation, owner: TypeInfo, reading: Reading) => void;

export interface ConditionResult {
  readonly answer: Answer;
  /** Completes "because ...", for `no` and `maybe`. */
  readonly reason: string;
  /** With `no`: only for want of a property, which a launch may set. */
  readonly isSettable?: boolean;
}

export interface Condition {
  /** It looks at the beans registered so far, so it is asked only when definitions are registered. */
  readonly needsBeans?: boolean;
  evaluate(annotation: MergedAnnotation, on: Declaration, reading: Reading): ConditionResult;
}

/** What a library's import selector or registrar would do. */
export interface StandIn {
  /** The binary names of the classes that it selects. */
  readonly imports?: readonly string[];
  /** Called when the importing class's definitions are registered. */
  register?(): void;
}

/** What one library adds to a context. Every part is optional, and they are listed in the order that they are used. */
export interface Framework {
  /** Before any definition is read: properties, profiles and rules. */
  prepare?(reading: Reading): void;
  /** By namespace URI. */
  readonly namespaces?: Readonly<Record<string, ElementReader>>;
  /** By the annotation's binary name. It may stand on the class directly or as a meta-annotation. */
  readonly annotations?: Readonly<Record<string, AnnotationReader>>;
  /** The same, but only where the annotation's class file is not at hand, so that its imports cannot be read. */
  readonly annotationsWithoutJars?: Readonly<Record<string, AnnotationReader>>;
  /** By the annotation's binary name. */
  readonly conditions?: Readonly<Record<string, Condition>>;
  /** Decides a class that `@Conditional` names. `undefined`: not this library's. */
  decide?(conditionClass: string, on: Declaration, phase: Phase, reading: Reading): ConditionResult | undefined;
  /** Asked about each imported class, while the importer is parsed. `undefined`: not this library's. */
  standIn?(imported: string, importer: TypeInfo, place: Place, reading: Reading): StandIn | undefined;
  /** Decides a custom scan filter. `undefined`: not this library's. */
  filter?(filterClass: string, type: TypeInfo, reading: Reading): Answer | undefined;
  /** After a component scan, with all the types that it looked at. */
  scanned?(types: readonly TypeInfo[], basePackage: Text, reading: Reading): void;
  /** The configuration classes to read after all of the application's own, in order. */
  deferredImports?(reading: Reading): readonly TypeInfo[];
  /** After all definitions are registered, and before placeholders are replaced. */
  finish?(reading: Reading): void;
}

/** A running program can run the code that an analysis can only read. */
export interface LiveCode {
  matches(condition: TypeRef, on: Declaration, reading: Reading): boolean;
  selectImports(selector: TypeInfo, importer: TypeInfo, reading: Reading): readonly string[];
  registerDefinitions(registrar: TypeInfo, importer: TypeInfo, reading: Reading): void;
  /** Says whether the element was understood. */
  readElement(element: XmlElement, reading: Reading): boolean;
  /** Asked before any file. */
  property(key: string): string | undefined;
}
