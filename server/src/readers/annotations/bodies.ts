import { getOrAdd } from '../../base/collections';
import { type Call, type Expression, type Statement, operandsOf } from '../../types/body';

export interface Visited {
  readonly expression: Expression;
  /** It stands in a branch, a loop or a lambda. */
  readonly isConditional: boolean;
}

export interface VisitedCall extends Visited {
  readonly expression: Call;
}

/** Every expression of a body, operands before what uses them. */
export function expressionsIn(body: readonly Statement[], isConditional = false, found: Visited[] = []): Visited[] {
  for (const statement of body) {
    const open: (Visited & { isReady?: boolean })[] = statement.value
      ? [{ expression: statement.value, isConditional: isConditional || statement.isConditional }]
      : [];
    for (let next; (next = open.pop());) {
      const { expression } = next;
      if (next.isReady) found.push(next);
      else if (expression.kind === 'lambda') expressionsIn(expression.body, true, found);
      else {
        open.push({ expression, isConditional: next.isConditional, isReady: true });
        for (const operand of operandsOf(expression).toReversed()) {
          open.push({
            expression: operand,
            isConditional: next.isConditional || (expression.kind === 'choice' && operand !== expression.test),
          });
        }
      }
    }
  }
  return found;
}

const knownCalls = new WeakMap<readonly Statement[], readonly VisitedCall[]>();

/** The calls among `expressionsIn`. They are kept, since each context that has a bean method asks. */
export function visitedCallsIn(body: readonly Statement[]): readonly VisitedCall[] {
  return getOrAdd(knownCalls, body, () => expressionsIn(body).filter((each): each is VisitedCall => each.expression.kind === 'call'));
}

export function callsIn(body: readonly Statement[]): Call[] {
  return visitedCallsIn(body).map(({ expression }) => expression);
}

/** The expression that a local stands for, if it is assigned once. */
export function followLocal(expression: Expression, body: readonly Statement[]): Expression {
  let current = expression;
  for (let steps = 0; current.kind === 'name' && steps < 10; steps++) {
    const { name } = current;
    const values = body.flatMap((statement) =>
      statement.kind === 'assign' && statement.name === name && statement.value ? [statement.value] : [],
    );
    if (values.length !== 1) break;
    [current] = values;
  }
  return current;
}

const knownReturns = new WeakMap<readonly Statement[], readonly Expression[]>();

/** Each value that a body may return. */
export function returnedBy(body: readonly Statement[]): readonly Expression[] {
  return getOrAdd(knownReturns, body, () => findReturned(body));
}

function findReturned(body: readonly Statement[]): Expression[] {
  const returned = body.flatMap((statement) =>
    statement.kind === 'return' && statement.value ? [followLocal(statement.value, body)] : [],
  );
  return returned.flatMap((value) => (value.kind === 'choice' ? value.options.map((option) => followLocal(option, body)) : [value]));
}
