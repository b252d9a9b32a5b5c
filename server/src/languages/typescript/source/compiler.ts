import type TypeScript from 'typescript';
import type { Place } from '../../../base/place';

let loaded: typeof TypeScript | undefined;

/** The compiler takes longer to load than a Java project takes to check, so it is loaded on first use. */
export function ts(): typeof TypeScript {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= require('typescript') as typeof TypeScript);
}

export function parse(file: string, text: string): TypeScript.SourceFile {
  return ts().createSourceFile(
    file,
    text,
    { languageVersion: ts().ScriptTarget.Latest, jsDocParsingMode: ts().JSDocParsingMode.ParseNone },
    true,
  );
}

/** `fileName` may differ in spelling from the path that was given, but only where that path was not normalized. */
export function placeOf(node: TypeScript.Node): Place {
  const source = node.getSourceFile();
  return { file: source.fileName, start: node.getStart(source), end: node.end };
}

/** Without the quotes of a string. */
export function textPlaceOf(node: TypeScript.Node): Place {
  const place = placeOf(node);
  if (!ts().isStringLiteralLike(node)) return place;
  return { ...place, start: place.start + 1, end: Math.max(place.start + 1, place.end - (node.isUnterminated ? 0 : 1)) };
}

/** Drops what does not change a value: parentheses, casts, `!` and `await`. */
export function unwrapped(node: TypeScript.Expression): TypeScript.Expression {
  const { isParenthesizedExpression, isAssertionExpression, isSatisfiesExpression, isNonNullExpression, isAwaitExpression } = ts();
  while (
    isParenthesizedExpression(node) ||
    isAssertionExpression(node) ||
    isSatisfiesExpression(node) ||
    isNonNullExpression(node) ||
    isAwaitExpression(node) ||
    ts().isExpressionWithTypeArguments(node)
  )
    node = node.expression;
  return node;
}

export function hasModifier(node: TypeScript.Node, kind: TypeScript.SyntaxKind): boolean {
  return (
    (ts().canHaveModifiers(node) &&
      ts()
        .getModifiers(node)
        ?.some((modifier) => modifier.kind === kind)) ??
    false
  );
}

export function nameOf(name: TypeScript.Node | undefined): string | undefined {
  return name && (ts().isMemberName(name) || ts().isStringLiteralLike(name) || ts().isNumericLiteral(name)) ? name.text : undefined;
}

/** The nodes below `root` that pass the test, in source order. `enters` can keep the walk out of a node. */
export function findAll<T extends TypeScript.Node>(
  root: TypeScript.Node,
  test: (node: TypeScript.Node) => node is T,
  enters: (node: TypeScript.Node) => boolean = () => true,
): T[] {
  const found: T[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node !== root && test(node)) found.push(node);
    if (node === root || enters(node)) node.forEachChild((child) => void pending.push(child));
  }
  return found.sort((one, other) => one.pos - other.pos);
}
