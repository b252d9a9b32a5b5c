// All that wiring may take from a method's body: the calls of the object's other methods, which the running container
// sees too. What a method returns is left out, since a live class cannot tell it.
import type TypeScript from 'typescript';
import type { Statement } from '../../../types/body';
import { findAll, placeOf, ts, unwrapped } from './compiler';

type Node = TypeScript.Node;

/** Whether a node may be skipped although its parent runs. */
function isOptionalPart(node: Node): boolean {
  const t = ts();
  const { parent } = node;
  if (t.isIfStatement(parent) || t.isSwitchStatement(parent)) return node !== parent.expression;
  if (t.isConditionalExpression(parent)) return node !== parent.condition;
  if (t.isBinaryExpression(parent)) return node === parent.right && /^(&&|\|\||\?\?)=?$/.test(parent.operatorToken.getText());
  return t.isIterationStatement(parent, false) || t.isTryStatement(parent) || t.isFunctionLike(parent) || t.isOptionalChain(parent);
}

/** Whether a run of the body may end without reaching the node. */
export function conditionalIn(body: Node): (node: Node) => boolean {
  const isExit = (node: Node): node is Node => ts().isReturnStatement(node);
  const firstExit = findAll(body, isExit, (node) => !ts().isFunctionLike(node))[0]?.end ?? Infinity;
  return (node) => {
    for (let part = node; part !== body; part = part.parent) if (isOptionalPart(part)) return true;
    return node.pos >= firstExit;
  };
}

export function statementsOf({ body }: TypeScript.MethodDeclaration): Statement[] {
  if (!body) return [];
  const t = ts();
  const isConditional = conditionalIn(body);
  const keepsThis = (node: Node): boolean => t.isArrowFunction(node) || !(t.isFunctionLike(node) || t.isClassLike(node));
  return findAll(body, t.isCallExpression, keepsThis).sort((one, other) => one.end - other.end).flatMap((call): Statement[] => {
    const callee = unwrapped(call.expression);
    if (!t.isPropertyAccessExpression(callee) || unwrapped(callee.expression).kind !== t.SyntaxKind.ThisKeyword) return [];
    const args = call.arguments.map((arg) => ({ kind: 'other' as const, parts: [], place: placeOf(arg) }));
    const target = { kind: 'name' as const, name: 'this', place: placeOf(callee.expression) };
    const value = { kind: 'call' as const, target, name: callee.name.text, args, place: placeOf(callee.name) };
    return [{ kind: 'evaluate', value, isConditional: isConditional(call) }];
  });
}
