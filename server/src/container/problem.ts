import type { Place } from '../base/place';
import type { Problem } from '../base/problem';
import type { Declaration, TypeInfo, TypeRef } from '../types/model';
import type { BeanDefinition } from './definition';

/** A place that asks for a bean by type. */
export interface InjectionPoint {
  readonly type: TypeRef;
  /** The field or parameter; for `autowire="byType"`, the setter's parameter. */
  readonly declaration?: Declaration;
  /** The class that declares it. */
  readonly owner?: TypeInfo;
  /** Where to report: the field or parameter, or the XML bean that is autowired. */
  readonly place: Place;
  /** The qualifier's or `@Resource`'s name, if one is written. */
  readonly qualifier?: { readonly text: string; readonly place: Place };
}

export interface NamedDefinition {
  readonly name: string;
  readonly definition: BeanDefinition;
}

export interface CycleEdge {
  readonly from: string;
  readonly to: string;
  readonly kind: 'depends-on' | 'constructor' | 'property' | 'factory' | 'call';
  /** For `depends-on`, the one name in the list. */
  readonly place: Place;
  readonly point?: InjectionPoint;
}

/** What a fix needs to know about a problem. A `nearest` name replaces the text at the problem's place. */
export type ProblemDetail =
  | { readonly kind: 'missing-name'; readonly name: string; readonly nearest: readonly string[]; readonly expected?: TypeRef }
  /** `isHidden`: a bean has the type, but its method declares a wider one. */
  | { readonly kind: 'missing-type'; readonly point: InjectionPoint; readonly nearest: readonly string[]; readonly isHidden?: boolean }
  | { readonly kind: 'ambiguous'; readonly point: InjectionPoint; readonly candidates: readonly NamedDefinition[] }
  | { readonly kind: 'abstract-class'; readonly type: TypeInfo }
  | { readonly kind: 'cycle'; readonly edges: readonly CycleEdge[] }
  | { readonly kind: 'missing-class'; readonly name: string; readonly nearest: readonly string[] }
  | {
      readonly kind: 'missing-property';
      readonly name: string;
      readonly owner: TypeInfo;
      readonly nearest: readonly string[];
      readonly valueType?: TypeRef;
    }
  | { readonly kind: 'missing-method'; readonly name: string; readonly owner: TypeInfo; readonly nearest: readonly string[] }
  /** The problem's place is the whole `${...}`; `keyPlace` is the key in it. */
  | { readonly kind: 'missing-key'; readonly key: string; readonly keyPlace: Place; readonly nearest: readonly string[] }
  | { readonly kind: 'missing-scope'; readonly nearest: readonly string[] }
  /** A literal that should be one of a few words, such as an enum's constants. */
  | { readonly kind: 'bad-literal'; readonly nearest: readonly string[] }
  /** A literal that names a bean where the bean itself is wanted. */
  | { readonly kind: 'value-for-ref'; readonly name: string };

/** Where a missing bean does exist, and why it is not here. */
export interface Elsewhere {
  readonly why:
    | 'file-not-loaded'
    | 'child-context'
    | 'other-context'
    | 'profile'
    | 'condition'
    | 'not-scanned'
    | 'filtered'
    | 'no-stereotype'
    | 'abstract'
    | 'inner-bean'
    | 'not-a-candidate';
  /** One sentence. */
  readonly message: string;
  readonly place: Place;
  readonly name?: string;
  readonly type?: TypeInfo;
}

export interface WiringProblem extends Problem {
  readonly detail?: ProblemDetail;
  /** The bean that was being made. */
  readonly bean?: NamedDefinition;
  /** The names of the beans that led to it, outermost first. */
  readonly chain?: readonly string[];
  readonly elsewhere?: readonly Elsewhere[];
  /** It is about a `getBean` call, which may be meant for another context. */
  readonly isLookup?: boolean;
  /** The name of the context. */
  readonly context?: string;
}

/** A context without its jars has thousands of undecided problems, and a spread copies each many times more slowly than this. */
export function copyOf(problem: WiringProblem): { -readonly [K in keyof WiringProblem]: WiringProblem[K] } {
  const { code, severity, message, place, related, detail, bean, chain, elsewhere, isLookup, context } = problem;
  return { code, severity, message, place, related, detail, bean, chain, elsewhere, isLookup, context } satisfies Record<
    keyof WiringProblem,
    unknown
  >;
}
