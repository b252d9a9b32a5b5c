// All that wiring may take from a method's body: what the running container sees too. That is the calls of the object's
// other methods, the classes that a selector returns, and the calls of the registry.
import type TypeScript from 'typescript';
import type { Text } from '../../../base/place';
import type { Expression, Statement } from '../../../types/body';
import { textOf, type Given } from '../model/shape';
import { findAll, nameOf, placeOf, ts, unwrapped } from './compiler';
import { returnsOf, type Evaluator } from './evaluator';
import { bindingOf } from './scopes';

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
function conditionalIn(body: Node): (node: Node) => boolean {
  const isExit = (node: Node): node is Node => ts().isReturnStatement(node);
  const firstExit = findAll(body, isExit, (node) => !ts().isFunctionLike(node))[0]?.end ?? Infinity;
  return (node) => {
    for (let part = node; part !== body; part = part.parent) if (isOptionalPart(part)) return true;
    return node.pos >= firstExit;
  };
}

export function statementsOf(method: TypeScript.MethodDeclaration, evaluator: Evaluator): Statement[] {
  if (!method.body) return [];
  return nameOf(method.name) === 'selectImports' ? selections(method, evaluator) : ownCalls(method.body);
}

function selections(method: TypeScript.MethodDeclaration, evaluator: Evaluator): Statement[] {
  const options = returnsOf(method).map(unwrapped);
  for (const each of options) if (ts().isConditionalExpression(each)) options.push(unwrapped(each.whenTrue), unwrapped(each.whenFalse));
  return options
    .filter((each) => !ts().isConditionalExpression(each))
    .map((each) => {
      const list = evaluator.given(each);
      const other: Expression = { kind: 'other', parts: [], place: list.place };
      const items =
        list.kind === 'list'
          ? list.items().map((item): Expression => (item.kind === 'type' ? { ...item, kind: 'class' } : other))
          : [other];
      return { kind: 'return', value: { kind: 'array', items, place: list.place }, isConditional: options.length > 1 };
    });
}

function ownCalls(body: TypeScript.Block): Statement[] {
  const t = ts();
  const isConditional = conditionalIn(body);
  const keepsThis = (node: Node): boolean => t.isArrowFunction(node) || !(t.isFunctionLike(node) || t.isClassLike(node));
  return findAll(body, t.isCallExpression, keepsThis)
    .sort((one, other) => one.end - other.end)
    .flatMap((call): Statement[] => {
      const callee = unwrapped(call.expression);
      if (!t.isPropertyAccessExpression(callee) || unwrapped(callee.expression).kind !== t.SyntaxKind.ThisKeyword) return [];
      // The running container gives the bean, whatever the arguments are.
      const target = { kind: 'name' as const, name: 'this', place: placeOf(callee.expression) };
      const value = { kind: 'call' as const, target, name: callee.name.text, args: [], place: placeOf(callee.name) };
      return [{ kind: 'evaluate', value, isConditional: isConditional(call) }];
    });
}

/** What a registrar or a post-processor does to the registry. `registers` is the definition, if it adds one. */
export interface RegistryUse {
  readonly name?: Text;
  readonly registers?: Given;
  readonly isConditional: boolean;
}

const TAKES_REGISTRY = /^(registerBeanDefinitions|postProcessBeanDefinitionRegistry|postProcessBeanFactory)$/;
const ONLY_READS = /^(contains|names)$/;

/** Any use of the registry that is not a plain call with a known name gives a call without a name. */
export function registryUsesIn(type: TypeScript.ClassLikeDeclaration, evaluator: Evaluator): RegistryUse[] {
  const t = ts();
  return type.members.filter(t.isMethodDeclaration).flatMap(({ name, body, parameters: [registry] }): RegistryUse[] => {
    if (!body || !registry || !TAKES_REGISTRY.test(nameOf(name) ?? '')) return [];
    if (!t.isIdentifier(registry.name)) return [{ isConditional: true }];
    const isUse = (node: Node): node is TypeScript.Identifier => {
      const binding = t.isIdentifier(node) && node.text === nameOf(registry.name) ? bindingOf(node) : undefined;
      return binding?.kind === 'declared' && binding.node === registry;
    };
    const isConditional = conditionalIn(body);
    return findAll(body, isUse).flatMap(({ parent }): RegistryUse[] => {
      const call = parent.parent;
      if (!t.isPropertyAccessExpression(parent) || !t.isCallExpression(call) || call.expression !== parent)
        return [{ isConditional: true }];
      if (ONLY_READS.test(parent.name.text)) return [];
      const [first, written] = call.arguments.map((argument) => evaluator.given(argument));
      return [
        {
          name: textOf(first),
          registers: parent.name.text === 'register' ? written : undefined,
          isConditional: isConditional(call),
        },
      ];
    });
  });
}
