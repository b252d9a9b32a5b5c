import { type Text, isInSource } from '../base/place';
import type { Answer } from '../types/hierarchy';
import type { Inherited } from '../types/members';
import type { ClassRef, Field, Method, Parameter, TypeInfo, TypeRef } from '../types/model';
import { rawName, substitute } from '../types/refs';
import type { MethodOverride } from './definition';
import type { Entry } from './entry';
import { OPTIONAL, PROVIDERS } from './known-types';
import type { InjectionPoint, WiringProblem } from './problem';

/** A request for beans by type. */
export interface Dependency {
  readonly point: InjectionPoint;
  /** The field's or parameter's name, which breaks a tie. */
  readonly name?: string;
  readonly isRequired: boolean;
  /** A proxy is given, and the bean is looked up on first use. */
  readonly isLazy?: boolean;
  /** A literal or an expression is given in place of a bean. */
  readonly value?: Text;
  /** Look this name up first. Only a name that is not written out falls back to the type. `isRaw`: type arguments are not checked. */
  readonly byName?: { readonly name: Text; readonly isExplicit: boolean; readonly isRaw?: boolean };
  /** Present where there are qualifiers. */
  readonly qualifies?: (candidate: Entry, ignoresMethod?: boolean) => Answer;
  /** It bears an annotation that was not read, and that may be a qualifier. */
  readonly mayBeQualified?: boolean;
  /** The value of a qualifier on the field or parameter itself, which breaks a tie as a name. */
  readonly suggestedName?: string;
  /** The qualifiers as written, for messages. */
  readonly qualifierText?: string;
}

/** Whether it asks for beans by type alone, here and now. */
export function isPlainlyByType({ point, value, byName, isLazy }: Dependency): boolean {
  const name = rawName(point.type) ?? '';
  return !value && !byName && !isLazy && name !== OPTIONAL && !PROVIDERS.has(name);
}

export function isWrittenInSource({ owner, place }: InjectionPoint): boolean {
  return owner?.origin === 'source' || isInSource(place);
}

/** A field or method that is injected after construction. */
export interface InjectedMember extends Inherited<Field | Method> {
  readonly dependencies: readonly Dependency[];
  /** An optional method is not called unless every parameter is there. */
  readonly isOptional: boolean;
}

export interface PreferredConstructors {
  /** Absent where the class states no preference. */
  readonly constructors?: readonly Method[];
  readonly problem?: WiringProblem;
}

/** What classes say about their own wiring. It keeps annotations out of the container. */
export interface InjectionModel {
  /** Type arguments, priorities and order count only where annotations are processed. */
  readonly isAnnotationDriven: boolean;
  constructorsOf(type: TypeInfo): PreferredConstructors;
  /** In the order of injection. */
  membersOf(type: ClassRef): readonly InjectedMember[];
  /** Annotations where they are refused. */
  misuseIn(type: TypeInfo): readonly WiringProblem[];
  lookupsOf(type: ClassRef): readonly MethodOverride[];
  dependencyOf(parameter: Parameter, method: Inherited): Dependency;
  /** Lower wins a tie. */
  priorityOf(type: TypeRef): number | undefined;
  /** Lower comes first in a collection. */
  orderOf(bean: Entry): number | undefined;
}

/** A context that does not process annotations. */
export const PLAIN_MODEL: InjectionModel = {
  isAnnotationDriven: false,
  constructorsOf: () => ({}),
  membersOf: () => [],
  misuseIn: () => [],
  lookupsOf: () => [],
  dependencyOf: (parameter, { owner, bindings }) => ({
    point: { type: substitute(parameter.type, bindings), declaration: parameter, owner, place: parameter.place },
    name: parameter.name || undefined,
    isRequired: true,
  }),
  priorityOf: () => undefined,
  orderOf: () => undefined,
};
