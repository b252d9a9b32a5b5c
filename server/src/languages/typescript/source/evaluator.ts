// Works out what an expression gives, without running anything. What it cannot be sure of is `unknown`.
import type TypeScript from 'typescript';
import type { Place } from '../../../base/place';
import { classRef } from '../../../types/refs';
import { entryOf, itemsOf, type Given, type GivenEntry } from '../model/shape';
import { findAll, nameOf, placeOf, textPlaceOf, ts, unwrapped } from './compiler';
import type { Linker } from './linker';
import { bindingOf } from './scopes';
import { call, given, NO_ARGUMENTS, unknown, type Arguments, type Callable, type Evaluated } from './values';

/** Bounds the work on one expression, which functions that call each other could make endless. */
const DEEPEST = 64;
const MOST_CALLS = 2000;
const LONGEST_STRING = 100_000;

export class Evaluator {
  private depth = 0;
  private calls = 0;

  constructor(private readonly linker: Linker) {}

  given(node: TypeScript.Expression, scope: Arguments = NO_ARGUMENTS): Given {
    return given(this.evaluate(node, scope));
  }

  evaluate(node: TypeScript.Expression, scope: Arguments = NO_ARGUMENTS): Evaluated {
    if (this.depth >= DEEPEST) return unknown(node);
    if (this.depth++ === 0) this.calls = 0;
    try {
      return this.valueOf(unwrapped(node), scope);
    } finally {
      this.depth--;
    }
  }

  private valueOf(node: TypeScript.Expression, scope: Arguments): Evaluated {
    const t = ts();
    const place = textPlaceOf(node);
    if (t.isStringLiteralLike(node)) return { kind: 'string', text: node.text, place };
    if (t.isNumericLiteral(node)) return { kind: 'number', value: Number(node.text), place };
    if (node.kind === t.SyntaxKind.TrueKeyword || node.kind === t.SyntaxKind.FalseKeyword) {
      return { kind: 'boolean', value: node.kind === t.SyntaxKind.TrueKeyword, place };
    }
    if (t.isIdentifier(node)) return this.named(node, scope);
    if (t.isPropertyAccessExpression(node))
      return usedAt(this.member(this.evaluate(node.expression, scope), node.name.text) ?? unknown(node), place);
    if (t.isCallExpression(node)) return this.called(node, scope);
    if (t.isArrowFunction(node) || t.isFunctionExpression(node)) return this.closure(node, scope);
    if (t.isClassExpression(node)) return this.linker.typeOf(node);
    if (t.isArrayLiteralExpression(node)) return this.list(this.spread(node.elements, scope).map(given), place);
    if (t.isObjectLiteralExpression(node)) return this.record(node, scope);
    if (t.isNewExpression(node)) {
      const made = this.given(node.expression, scope);
      return made.kind === 'type' ? { kind: 'instance', type: made.type, place } : unknown(node);
    }
    return this.computed(node, scope) ?? unknown(node);
  }

  private computed(node: TypeScript.Expression, scope: Arguments): Evaluated | undefined {
    const t = ts();
    const place = placeOf(node);
    const joined = (parts: readonly (string | TypeScript.Expression)[]): Evaluated | undefined => {
      const values = parts.map((part) => (typeof part === 'string' ? { kind: 'string' as const, text: part } : this.evaluate(part, scope)));
      const text = values.every((value) => value.kind === 'string') ? values.map((value) => value.text).join('') : undefined;
      return text === undefined || text.length > LONGEST_STRING ? undefined : { kind: 'string', text, place };
    };
    if (t.isTemplateExpression(node))
      return joined([node.head.text, ...node.templateSpans.flatMap((span) => [span.expression, span.literal.text])]);
    if (t.isPrefixUnaryExpression(node) && node.operator === t.SyntaxKind.MinusToken) {
      const operand = this.evaluate(node.operand, scope);
      return operand.kind === 'number' ? { kind: 'number', value: -operand.value, place } : undefined;
    }
    if (!t.isBinaryExpression(node)) return undefined;
    if (node.operatorToken.kind === t.SyntaxKind.PlusToken) return joined([node.left, node.right]);
    if (node.operatorToken.kind !== t.SyntaxKind.QuestionQuestionToken) return undefined;
    const left = this.evaluate(node.left, scope);
    return left.kind === 'undefined' ? this.evaluate(node.right, scope) : left;
  }

  private named(name: TypeScript.Identifier, scope: Arguments): Evaluated {
    const binding = bindingOf(name);
    if (!binding) return this.linker.global(name);
    const argument = binding.kind === 'declared' ? scope.get(binding.node) : undefined;
    return argument ?? usedAt(this.linker.bound(binding, name.getSourceFile(), scope) ?? unknown(name), placeOf(name));
  }

  member(of: Evaluated, name: string): Evaluated | undefined {
    if (of.kind === 'record') return entryOf(of, name) ?? (of.isOpen ? undefined : { kind: 'undefined', place: of.place });
    return this.linker.member(of, name);
  }

  private list(items: readonly Given[], place: Place): Evaluated {
    return { kind: 'list', items: () => items, place };
  }

  private spread(nodes: readonly TypeScript.Expression[], scope: Arguments): Evaluated[] {
    return nodes.flatMap((node): readonly Evaluated[] => {
      if (!ts().isSpreadElement(node)) return [this.evaluate(node, scope)];
      const list = this.evaluate(node.expression, scope);
      return list.kind === 'list' && list.items().length <= LONGEST_STRING ? list.items() : [unknown(node)];
    });
  }

  private record(node: TypeScript.ObjectLiteralExpression, scope: Arguments): Evaluated {
    const t = ts();
    const entries = new Map<string, GivenEntry>();
    let isOpen = false;
    for (const property of node.properties) {
      if (t.isSpreadAssignment(property)) {
        const other = this.evaluate(property.expression, scope);
        if (other.kind === 'record') for (const entry of other.entries()) entries.set(entry.key.text, entry);
        isOpen ||= other.kind !== 'record' || other.isOpen === true;
        continue;
      }
      const computed = t.isComputedPropertyName(property.name) ? this.evaluate(property.name.expression, scope) : undefined;
      const text = computed?.kind === 'string' ? computed.text : nameOf(property.name);
      const written = t.isPropertyAssignment(property)
        ? property.initializer
        : t.isShorthandPropertyAssignment(property)
          ? property.name
          : undefined;
      const value = written
        ? this.given(written, scope)
        : t.isMethodDeclaration(property)
          ? this.closure(property, scope)
          : unknown(property);
      if (text === undefined) isOpen = true;
      else entries.set(text, { key: { text, place: textPlaceOf(property.name) }, value });
    }
    const listed = [...entries.values()];
    return { kind: 'record', entries: () => listed, isOpen, place: placeOf(node) };
  }

  closure(node: TypeScript.FunctionLikeDeclaration, scope: Arguments): Callable {
    const place = placeOf(node);
    const apply = (args: readonly Evaluated[]): Evaluated => {
      const returned = returnsOf(node);
      const canRead = returned.length === 1 && this.calls++ < MOST_CALLS;
      return canRead ? this.evaluate(returned[0], this.bind(node, args, scope)) : unknown(node);
    };
    const applied = (): Given[] => this.decoratorsAppliedBy(node, scope);
    return { kind: 'function', place, apply, applied, result: () => given(apply([])), typeName: () => this.linker.functionName(node) };
  }

  /** A hand-written decorator is made of those that its body calls: `(target) => { Component()(target); }`. */
  private decoratorsAppliedBy({ body }: TypeScript.FunctionLikeDeclaration, scope: Arguments): Given[] {
    const t = ts();
    const statements = body && t.isBlock(body) ? body.statements : [];
    const expressions = statements.flatMap((each) =>
      t.isExpressionStatement(each) || t.isReturnStatement(each) ? (each.expression ?? []) : [],
    );
    return (body && !t.isBlock(body) ? [body] : expressions).flatMap((each) =>
      t.isCallExpression(each) ? this.given(each.expression, scope) : [],
    );
  }

  private bind({ parameters }: TypeScript.FunctionLikeDeclaration, args: readonly Evaluated[], outer: Arguments): Arguments {
    const scope = new Map(outer);
    parameters.forEach((parameter, index) => {
      const place = placeOf(parameter);
      const argument: Evaluated = parameter.dotDotDotToken
        ? this.list(args.slice(index).map(given), place)
        : (args[index] ?? { kind: 'undefined', place });
      scope.set(parameter, argument.kind === 'undefined' && parameter.initializer ? this.evaluate(parameter.initializer, scope) : argument);
    });
    return scope;
  }

  private called(node: TypeScript.CallExpression, scope: Arguments): Evaluated {
    const isImport = node.expression.kind === ts().SyntaxKind.ImportKeyword;
    const callee: Evaluated = isImport ? { kind: 'api', name: 'import', place: placeOf(node) } : this.evaluate(node.expression, scope);
    const place = placeOf(node);
    if (callee.kind === 'function' && 'apply' in callee) return callee.apply(this.spread(node.arguments, scope));
    if (callee.kind !== 'api') return unknown(node);
    if (callee.name === 'ApplicationContext.start') return { kind: 'started', node, place };
    const args = this.spread(node.arguments, scope);
    switch (callee.name) {
      // Each call makes another token, so one in a function cannot be told from the next.
      case 'token':
        return scope.size ? unknown(node) : { kind: 'type', type: classRef(this.linker.tokenName(node)), place };
      case 'composeDecorators':
        return composed(args, place);
      case 'import':
        return (args[0]?.kind === 'string' && this.linker.module(args[0].text, node)) || unknown(node);
      case 'Object.values':
        return this.values(args[0], place) ?? unknown(node);
      default:
        return call(callee.name, args.map(given), place);
    }
  }

  private values(of: Evaluated | undefined, place: Place): Evaluated | undefined {
    if (of?.kind === 'record' && !of.isOpen)
      return this.list(
        of.entries().map((entry) => entry.value),
        place,
      );
    return of?.kind === 'module' ? this.list(this.linker.exportedValues(of.source).map(given), place) : undefined;
  }
}

/** The expressions that a function returns. */
export function returnsOf({ body }: TypeScript.FunctionLikeDeclaration): TypeScript.Expression[] {
  if (!body || !ts().isBlock(body)) return body ? [body] : [];
  return findAll(body, ts().isReturnStatement, (node) => !ts().isFunctionLike(node)).flatMap((statement) => statement.expression ?? []);
}

function composed(parts: readonly Evaluated[], place: Place): Callable {
  const [first] = parts;
  const apply = (args: readonly Evaluated[]): Evaluated =>
    call('composed', first?.kind === 'function' && 'apply' in first ? itemsOf(given(first.apply(args))) : parts.map(given), place);
  return { kind: 'function', place, apply, applied: () => [], result: () => given(apply([])), typeName: () => '' };
}

/** A problem with a constant or a class belongs where it is used. */
function usedAt(value: Evaluated, place: Place): Evaluated {
  return value.kind === 'call' ? value : { ...value, place };
}
