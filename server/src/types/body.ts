import type { Place } from '../base/place';
import type { TypeRef } from './model';

/**
 * As much of a method body as wiring needs: calls between bean methods, import selectors, registrars and context
 * set-up. Constants are folded, casts and parentheses dropped.
 */
export type Expression = { readonly place: Place } & (
  | { readonly kind: 'string'; readonly text: string }
  | { readonly kind: 'literal'; readonly value: number | boolean | null }
  /** `Foo.class` */
  | { readonly kind: 'class'; readonly type: TypeRef }
  /** The target of a static call or field. */
  | { readonly kind: 'type'; readonly type: TypeRef }
  /** A local, a parameter, a field without a target, `this` or `super`. */
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'field'; readonly target: Expression; readonly name: string }
  /** `place` is the method's name. */
  | { readonly kind: 'call'; readonly target?: Expression; readonly name: string; readonly args: readonly Expression[] }
  /** The body of an anonymous class is left out. */
  | { readonly kind: 'new'; readonly type: TypeRef; readonly args: readonly Expression[]; readonly isAnonymous?: boolean }
  | { readonly kind: 'array'; readonly items: readonly Expression[] }
  /** `a ? b : c`, and a switch expression. */
  | { readonly kind: 'choice'; readonly test: Expression; readonly options: readonly Expression[] }
  /** Its statements do not run with the method's. A method reference has none. */
  | { readonly kind: 'lambda'; readonly body: readonly Statement[] }
  /** Any other operation, with its operands. */
  | { readonly kind: 'other'; readonly parts: readonly Expression[] }
);

/** Blocks are flattened. `isConditional` marks what stands in a branch, loop or catch, or after a conditional return. */
export type Statement = { readonly isConditional: boolean } & (
  | { readonly kind: 'assign'; readonly name: string; readonly type?: TypeRef; readonly value?: Expression }
  | { readonly kind: 'return'; readonly value?: Expression }
  | { readonly kind: 'evaluate'; readonly value: Expression }
);

export type Call = Extract<Expression, { kind: 'call' }>;

/** The operands of an expression, in the order that they are evaluated. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'field':
      return [expression.target];
    case 'call':
      return expression.target ? [expression.target, ...expression.args] : expression.args;
    case 'new':
      return expression.args;
    case 'array':
      return expression.items;
    case 'choice':
      return [expression.test, ...expression.options];
    case 'other':
      return expression.parts;
    default:
      return [];
  }
}
