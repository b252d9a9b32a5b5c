// A class declaration as the shape that it will have at run time, with its places.
import type TypeScript from 'typescript';
import type { Place, Text } from '../../../base/place';
import type { Modifiers, TypeRef } from '../../../types/model';
import { directoryOf } from '../model/locations';
import { textOf, type ClassShape, type Decorated, type Decoration, type Given, type MemberShape, type Signature } from '../model/shape';
import { statementsOf } from './bodies';
import { findAll, hasModifier, nameOf, placeOf, textPlaceOf, ts } from './compiler';
import type { Linker } from './linker';
import type { Callable } from './values';

const MOST_PARTS = 200;

/** Our decorators that an expression comes to. Any other library's give none. */
function expand(decorator: Given, place: Place): Decoration[] {
  const decorations: Decoration[] = [];
  const pending = [decorator];
  for (let steps = 0, next = pending.pop(); next && steps < MOST_PARTS; steps++, next = pending.pop()) {
    if (next.kind === 'function') pending.push(...(next as Callable).applied().toReversed());
    else if (next.kind === 'call' && next.name === 'composed') pending.push(...next.args.toReversed());
    else if (next.kind === 'call') decorations.push({ ...next, place });
  }
  return decorations;
}

export function decorationsOn(node: TypeScript.Node, linker: Linker): Decoration[] {
  const written = ts().canHaveDecorators(node) ? (ts().getDecorators(node) ?? []) : [];
  return written.flatMap((decorator) => expand(linker.evaluator.given(decorator.expression), placeOf(decorator)));
}

function decorated(node: TypeScript.NamedDeclaration, linker: Linker): Decorated {
  const extent = placeOf(node);
  const keyword = node.name ?? node.getChildren().find((child) => child.kind === ts().SyntaxKind.ClassKeyword) ?? node;
  return { place: textPlaceOf(keyword), extent, decorations: decorationsOn(node, linker) };
}

function signatureOf(node: TypeScript.SignatureDeclaration | undefined, linker: Linker): Signature {
  const parameters = node?.parameters.filter((parameter) => nameOf(parameter.name) !== 'this') ?? [];
  const firstOptional = parameters.findIndex((parameter) => parameter.initializer ?? parameter.dotDotDotToken);
  return {
    arity: firstOptional < 0 ? parameters.length : firstOptional,
    parameters: parameters.map((parameter) => decorated(parameter, linker)),
  };
}

function visibilityOf(node: TypeScript.Node): Modifiers['visibility'] {
  const { PrivateKeyword, ProtectedKeyword } = ts().SyntaxKind;
  return hasModifier(node, PrivateKeyword) ? 'private' : hasModifier(node, ProtectedKeyword) ? 'protected' : 'public';
}

function memberShape(node: TypeScript.ClassElement | TypeScript.ParameterDeclaration, linker: Linker): MemberShape | undefined {
  const t = ts();
  const name = nameOf(node.name);
  if (!name) return undefined;
  const base = { ...decorated(node, linker), name, isStatic: hasModifier(node, t.SyntaxKind.StaticKeyword), arity: 0, parameters: [] };
  if (t.isMethodDeclaration(node)) {
    // `private` is erased, so every method can be overridden and called. One without a body is an overload, or abstract.
    return node.body && { ...base, ...signatureOf(node, linker), kind: 'method', body: () => statementsOf(node, linker.evaluator) };
  }
  if (t.isParameter(node)) return { ...base, kind: 'field', decorations: [], visibility: visibilityOf(node) };
  if (t.isSetAccessor(node) || t.isAutoAccessorPropertyDeclaration(node)) return { ...base, kind: 'accessor' };
  if (t.isGetAccessor(node)) return base.decorations.length ? { ...base, kind: 'accessor' } : undefined;
  return t.isPropertyDeclaration(node) ? { ...base, kind: 'field', visibility: visibilityOf(node) } : undefined;
}

function superclassOf(node: TypeScript.ClassLikeDeclaration, linker: Linker): TypeRef | undefined {
  const written = node.heritageClauses?.find((clause) => clause.token === ts().SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
  if (!written) return undefined;
  const parent = linker.evaluator.given(written);
  // A mixin makes another class at each call.
  return parent.kind === 'type' && !ts().isCallExpression(written) ? parent.type : { kind: 'unknown', text: written.getText() };
}

export function beanLookupsIn(node: TypeScript.Node, linker: Linker): Text[] {
  if (!node.getSourceFile().text.includes('getBean')) return [];
  return findAll(node, ts().isCallExpression, (inner) => !ts().isClassLike(inner)).flatMap(({ expression, arguments: [name] }) => {
    const isLookup = name && ts().isPropertyAccessExpression(expression) && /^getBean(Async)?$/.test(expression.name.text);
    return (isLookup && textOf(linker.evaluator.given(name))) || [];
  });
}

export function shapeOf(node: TypeScript.ClassLikeDeclaration, linker: Linker): ClassShape {
  const t = ts();
  const construction = node.members.filter(t.isConstructorDeclaration).findLast((each) => each.body);
  const parameterProperties =
    construction?.parameters.filter((parameter) => t.isParameterPropertyDeclaration(parameter, construction)) ?? [];
  const { fileName, isDeclarationFile, parseDiagnostics } = node.getSourceFile() as TypeScript.SourceFile & {
    parseDiagnostics?: readonly unknown[];
  };
  return {
    ...decorated(node, linker),
    ...signatureOf(construction, linker),
    name: linker.className(node),
    origin: 'source',
    directory: directoryOf(linker.root, fileName),
    isAbstract: hasModifier(node, t.SyntaxKind.AbstractKeyword),
    superclass: superclassOf(node, linker),
    members: [...parameterProperties, ...node.members].flatMap((member) => memberShape(member, linker) ?? []),
    // JavaScript need not declare its fields.
    hasUnreadMembers: isDeclarationFile || /\.[cm]?js$/.test(fileName) || Boolean(parseDiagnostics?.length),
    beanLookups: beanLookupsIn(node, linker),
  };
}
