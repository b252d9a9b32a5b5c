// Passes over parts of a declaration without building anything. Each stops early where half-typed code runs into the next member.
import { indentAt, NESTING_LIMIT, type Scanner, Token } from './scanner';

export const enum Flag {
  Public = 1,
  Protected = 2,
  Private = 4,
  Static = 8,
  Abstract = 16,
  Final = 32,
  Default = 64,
  Other = 128,
  Annotated = 256,
  HasBody = 512,
  /** It may bear an annotation other than `@Override`. */
  Telling = 1024,
  /** An annotation may stand between its modifiers and its name. */
  AnnotatedType = 2048,
  /** It has type parameters. */
  Generic = 4096,
  /** Of a type: its body follows its name. */
  BareHeader = 8192,
  /** Of a type: some member is `Telling`. */
  AnnotatedMembers = 16384,
}

const LOWER_A = 97;

/** Most names are types, which start with a capital. */
function mayBeModifier({ token, text, start }: Scanner): boolean {
  return token === Token.Name && text.charCodeAt(start) >= LOWER_A;
}

/** The flag of the reserved modifier at the cursor, or 0. */
function modifierAt(scanner: Scanner): number {
  if (!mayBeModifier(scanner)) return 0;
  switch (scanner.text[scanner.start]) {
    case 'p':
      if (scanner.atWord('public')) return Flag.Public;
      return scanner.atWord('private') ? Flag.Private : scanner.atWord('protected') ? Flag.Protected : 0;
    case 's':
      return scanner.atWord('static') ? Flag.Static : scanner.atWord('synchronized') || scanner.atWord('strictfp') ? Flag.Other : 0;
    case 'f':
      return scanner.atWord('final') ? Flag.Final : 0;
    case 'a':
      return scanner.atWord('abstract') ? Flag.Abstract : 0;
    case 'd':
      return scanner.atWord('default') ? Flag.Default : 0;
    case 'n':
      return scanner.atWord('native') ? Flag.Other : 0;
    case 't':
      return scanner.atWord('transient') ? Flag.Other : 0;
    case 'v':
      return scanner.atWord('volatile') ? Flag.Other : 0;
    default:
      return 0;
  }
}

export function atIdentifier(scanner: Scanner): boolean {
  return scanner.token === Token.Name && !modifierAt(scanner);
}

/** Passes one modifier that is a word, and gives its flag, or 0. */
export function acceptModifier(scanner: Scanner): number {
  const flag = modifierAt(scanner);
  if (flag) {
    scanner.next();
    return flag;
  }
  if (!mayBeModifier(scanner)) return 0;
  if (scanner.atWord('non') && scanner.text.startsWith('-sealed', scanner.end)) scanner.seek(scanner.end + '-sealed'.length);
  else if (scanner.atWord('sealed') && scanner.peek() !== Token.Dot) scanner.next();
  else return 0;
  return Flag.Other;
}

/** At `@`, unless it opens `@interface`. */
export function atAnnotation(scanner: Scanner): boolean {
  if (scanner.token !== Token.At) return false;
  const first = scanner.text[scanner.end];
  if (first > ' ' && first !== 'i') return true;
  const { start, previousEnd } = scanner;
  scanner.next();
  const isDeclaration = scanner.atWord('interface');
  scanner.seek(start, previousEnd);
  return !isDeclaration;
}

/** Passes `@Name` and says whether there was a name. A lone `@` does not take the next line's first word. */
export function skipAnnotationName(scanner: Scanner): boolean {
  do scanner.next();
  while (atIdentifier(scanner) && !scanner.startsLine() && scanner.accept(Token.Name) && scanner.at(Token.Dot) && !scanner.atSymbol('...'));
  return scanner.text[scanner.previousEnd - 1] !== '@';
}

/** How many characters an unclosed annotation gives back, so that a run of them takes linear time. */
const GIVEN_BACK = 500;

export function skipAnnotation(scanner: Scanner): void {
  const { start, text } = scanner;
  if (!skipAnnotationName(scanner) || !scanner.accept(Token.OpenParen)) return;
  // Should it never close, it ended where a line starts that is not indented more.
  let resumeAt = -1;
  let endBefore = -1;
  let previous: number = Token.OpenParen;
  for (let depth = 1; depth > 0; scanner.next()) {
    const { token } = scanner;
    if (
      resumeAt < 0 &&
      (token === Token.At || token === Token.Name) &&
      scanner.startsLine() &&
      indentAt(text, scanner.start) <= indentAt(text, start)
    ) {
      resumeAt = scanner.start;
      endBefore = scanner.previousEnd;
    }
    if (token === Token.OpenParen) depth++;
    else if (token === Token.CloseParen) depth--;
    else if (
      token === Token.End ||
      token === Token.Semicolon ||
      modifierAt(scanner) ||
      (token === Token.Name && previous === Token.Name) ||
      ((token === Token.Name || token === Token.At) && previous === Token.String)
    ) {
      return resumeAt >= 0 && scanner.start - resumeAt < GIVEN_BACK ? scanner.seek(resumeAt, endBefore) : undefined;
    }
    previous = token;
  }
}

export function skipAnnotations(scanner: Scanner): void {
  while (atAnnotation(scanner)) skipAnnotation(scanner);
}

const OVERRIDE = '@Override';

export function skipModifiers(scanner: Scanner): number {
  for (let flags = 0; ;) {
    if (atAnnotation(scanner)) {
      const { start } = scanner;
      skipAnnotation(scanner);
      const isOverride = scanner.previousEnd - start === OVERRIDE.length && scanner.text.startsWith(OVERRIDE, start);
      flags |= isOverride ? Flag.Annotated : Flag.Annotated | Flag.Telling;
      continue;
    }
    const flag = acceptModifier(scanner);
    if (!flag) return flags;
    flags |= flag;
  }
}

/** Whether `[]` or `...` follows, perhaps after annotations. */
export function atDimension(scanner: Scanner): boolean {
  if (scanner.token === Token.OpenBracket) return scanner.peek() === Token.CloseBracket;
  if (scanner.token !== Token.At) return scanner.token === Token.Dot && scanner.atSymbol('...');
  const { start, previousEnd } = scanner;
  skipAnnotations(scanner);
  const follows = !scanner.at(Token.At) && atDimension(scanner);
  scanner.seek(start, previousEnd);
  return follows;
}

export function skipDimensions(scanner: Scanner): void {
  while (atDimension(scanner)) {
    skipAnnotations(scanner);
    if (!scanner.acceptSymbol('...') && scanner.accept(Token.OpenBracket)) scanner.next();
  }
}

/** The dot of a qualified name, and not that of varargs. */
export function acceptDot(scanner: Scanner): boolean {
  return scanner.token === Token.Dot && !scanner.atSymbol('...') && scanner.accept(Token.Dot);
}

/** Says whether a whole type was there. */
export function skipType(scanner: Scanner, depth = 0): boolean {
  do {
    const { start, previousEnd } = scanner;
    if (scanner.token === Token.At) skipAnnotations(scanner);
    if (!atIdentifier(scanner)) {
      scanner.seek(start, previousEnd); // the annotations belong to what follows
      return false;
    }
    scanner.next();
    if (scanner.at(Token.Less) && !skipTypeArguments(scanner, depth + 1)) return false;
  } while (acceptDot(scanner));
  if (scanner.token !== Token.Name) skipDimensions(scanner);
  return true;
}

/** Passes `<...>`, be it arguments or parameters. */
export function skipTypeArguments(scanner: Scanner, depth = 0): boolean {
  if (depth > NESTING_LIMIT) return false;
  scanner.next();
  if (scanner.accept(Token.Greater)) return true;
  do {
    skipAnnotations(scanner);
    if (!scanner.accept(Token.Question) && !skipType(scanner, depth)) return false;
    if (scanner.acceptWord('extends') || scanner.acceptWord('super')) {
      do if (!skipType(scanner, depth)) return false;
      while (scanner.accept(Token.Ampersand));
    }
  } while (scanner.accept(Token.Comma));
  return scanner.accept(Token.Greater);
}

/** Passes `(...)` of a method or record, and says whether it was well-formed. */
export function skipParameters(scanner: Scanner): boolean {
  scanner.next();
  if (scanner.accept(Token.CloseParen)) return true;
  for (let isWhole = true; ;) {
    const { start, previousEnd } = scanner;
    const isMember = (skipModifiers(scanner) & ~(Flag.Final | Flag.Annotated | Flag.Telling)) !== 0;
    // A receiver parameter, `Outer.this`, is shaped like a type.
    if (isMember || !skipType(scanner) || !atIdentifier(scanner) || !skipType(scanner)) isWhole = false;
    if (scanner.accept(Token.CloseParen)) return isWhole;
    if (scanner.accept(Token.Comma)) continue;
    const ranIntoMember = isMember || scanner.at(Token.Semicolon) || scanner.at(Token.OpenParen) || scanner.at(Token.Equals);
    if (ranIntoMember) scanner.seek(start, previousEnd);
    return false;
  }
}

/** Passes an expression up to the `,`, `;` or closing bracket that ends it. */
export function skipExpression(scanner: Scanner): void {
  let previous: number = Token.Equals;
  let plainUntil = 0;
  for (let depth = 0; ;) {
    const { token, start, previousEnd } = scanner;
    if (token === Token.End || token === Token.Semicolon || token === Token.CloseBrace) return;
    if (token === Token.OpenParen || token === Token.OpenBracket) depth++;
    else if (token === Token.CloseParen || token === Token.CloseBracket) depth--;
    if (depth < 0 || (token === Token.Comma && depth === 0) || startsMember(scanner, previous)) return;
    previous = token;
    if (token === Token.OpenBrace) scanner.skipBlock();
    else if (token !== Token.Less || start < plainUntil) scanner.next();
    else if (!skipTypeArguments(scanner)) {
      plainUntil = scanner.start;
      scanner.seek(start + 1, previousEnd);
    }
  }
}

function startsMember(scanner: Scanner, previous: number): boolean {
  if (scanner.token === Token.At) return scanner.startsLine();
  return (modifierAt(scanner) & ~Flag.Final) !== 0 || (previous === Token.String && scanner.at(Token.Name) && scanner.startsLine());
}
