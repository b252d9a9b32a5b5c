import { interned } from '../../base/interned';
import type { Span } from '../../base/place';
import { indentAt, NESTING_LIMIT, Scanner, Token } from './scanner';
import {
  atIdentifier,
  Flag,
  skipAnnotations,
  skipDimensions,
  skipExpression,
  skipModifiers,
  skipParameters,
  skipType,
  skipTypeArguments,
} from './skipping';
import type { MemberOutline, TypeOutline } from './summary';

/** Finds the types and members of a file. */
export class Outliner {
  /** The braces did not pair up, so a second pass by indentation will do better. */
  isUnbalanced = false;
  /** The first type that is nested too deeply to be read. */
  tooDeep?: Span;
  private readonly scanner: Scanner;
  /** Of the line where the current member starts. */
  private indent = 0;
  /** The offset of the first `@` that no member has passed. */
  private nextAt = -1;

  constructor(
    text: string,
    from: number,
    private readonly trustsIndentation: boolean,
  ) {
    this.scanner = new Scanner(text, from);
  }

  /** Reads all that is left of the file as the members of `root`. The names of its types start with `prefix`. */
  readFile(root: TypeOutline, prefix: string): void {
    while (!this.scanner.at(Token.End)) {
      if (this.scanner.accept(Token.CloseBrace)) this.isUnbalanced = true;
      else this.readMember(root, prefix, 0);
    }
  }

  private readMember(owner: TypeOutline, prefix: string, depth: number): void {
    const { scanner } = this;
    if (scanner.accept(Token.Semicolon)) return;
    const { start } = scanner;
    if (this.trustsIndentation && scanner.startsLine()) this.indent = indentAt(scanner.text, start);
    const flags = skipModifiers(scanner);
    const typeStart = scanner.start;
    const kind = this.acceptTypeKeyword();
    if (kind ? this.readType(owner, prefix, depth, kind, start, flags) : this.readFieldOrMethod(owner, start, flags)) return;
    owner.isDamaged = true;
    this.resume(start, typeStart);
  }

  /** After half a member: the line where reading failed, with the annotations above it, most likely starts the next one. */
  private resume(start: number, typeStart: number): void {
    const { scanner } = this;
    if (scanner.start === start) return scanner.next();
    let lineStart = scanner.start;
    while (lineStart > typeStart && scanner.text[lineStart - 1] !== '\n' && scanner.text[lineStart - 1] !== '\r') lineStart--;
    if (lineStart <= typeStart) return;
    let annotationsStart = -1;
    for (scanner.seek(typeStart); scanner.start < lineStart; scanner.next()) {
      if (scanner.start === typeStart || !scanner.startsLine()) continue;
      if (!scanner.at(Token.At)) annotationsStart = -1;
      else if (annotationsStart < 0) annotationsStart = scanner.start;
    }
    if (annotationsStart >= 0) scanner.seek(annotationsStart);
  }

  private acceptTypeKeyword(): TypeOutline['kind'] | undefined {
    const { scanner } = this;
    if (scanner.acceptWord('class')) return 'class';
    if (scanner.acceptWord('interface')) return 'interface';
    if (scanner.acceptWord('enum')) return 'enum';
    if (scanner.atWord('record') && scanner.peek() === Token.Name && scanner.acceptWord('record')) return 'record';
    return scanner.accept(Token.At) && scanner.acceptWord('interface') ? 'annotation' : undefined;
  }

  private readType(owner: TypeOutline, prefix: string, depth: number, kind: TypeOutline['kind'], start: number, flags: number): boolean {
    const { scanner, indent } = this;
    if (!atIdentifier(scanner)) return false;
    const simpleName = scanner.word();
    const type: TypeOutline = {
      name: interned(prefix + simpleName),
      simpleName,
      kind,
      flags,
      start,
      nameStart: scanner.start,
      nameEnd: scanner.end,
      end: scanner.end,
      members: [],
      memberTypes: [],
      isDamaged: false,
    };
    scanner.next();
    type.flags |= scanner.at(Token.OpenBrace) ? Flag.BareHeader : scanner.at(Token.Less) ? Flag.Generic : 0;
    type.isDamaged = !this.skipTypeHeader();
    if (depth >= NESTING_LIMIT) {
      this.tooDeep ??= { start: type.nameStart, end: type.nameEnd };
      if (scanner.at(Token.OpenBrace)) scanner.skipBlock();
      return false;
    }
    owner.memberTypes.push(type);
    if (!scanner.accept(Token.OpenBrace)) this.isUnbalanced = type.isDamaged = true;
    if (kind === 'enum') this.readEnumConstants(type);
    const memberPrefix = `${type.name}$`;
    while (!this.closes(type, indent, depth)) this.readMember(type, memberPrefix, depth + 1);
    type.end = scanner.previousEnd;
    // A copy has no spare capacity.
    type.members = type.members.slice();
    return true;
  }

  private closes(type: TypeOutline, indent: number, depth: number): boolean {
    const { scanner } = this;
    const here = this.trustsIndentation ? indentAt(scanner.text, scanner.start) : -1;
    if (here > indent && scanner.at(Token.CloseBrace)) return false; // a stray brace
    if (scanner.at(Token.End) || (depth > 0 && here >= 0 && (scanner.at(Token.CloseBrace) ? here < indent : here <= indent))) {
      return (this.isUnbalanced = type.isDamaged = true);
    }
    return scanner.accept(Token.CloseBrace);
  }

  private skipTypeHeader(): boolean {
    const { scanner } = this;
    let isWhole = !scanner.at(Token.Less) || skipTypeArguments(scanner);
    if (scanner.at(Token.OpenParen) && !skipParameters(scanner)) isWhole = false;
    while (scanner.acceptWord('extends') || scanner.acceptWord('implements') || scanner.acceptWord('permits')) {
      do if (scanner.atWord('implements') || !skipType(scanner)) isWhole = false;
      while (scanner.accept(Token.Comma));
    }
    for (; !scanner.at(Token.OpenBrace) && !scanner.at(Token.End) && !scanner.startsLine(); scanner.next()) isWhole = false;
    return isWhole;
  }

  private readEnumConstants(type: TypeOutline): void {
    const { scanner } = this;
    do {
      const { start } = scanner;
      skipAnnotations(scanner);
      if (!atIdentifier(scanner)) return scanner.seek(start);
      const flags = Flag.Public | Flag.Static | Flag.Final | (start < scanner.start ? Flag.Annotated | Flag.Telling : 0);
      const constant = this.memberHere('enum-constant', flags, start, scanner.start);
      skipExpression(scanner);
      this.add(type, constant);
    } while (scanner.accept(Token.Comma));
  }

  /** With the scanner on its name. */
  private memberHere(kind: MemberOutline['kind'], flags: number, start: number, typeStart: number): MemberOutline {
    const { start: nameStart, end: nameEnd } = this.scanner;
    return { kind, flags, start, typeStart, nameStart, nameEnd, valueStart: -1, end: nameEnd };
  }

  private readFieldOrMethod(owner: TypeOutline, start: number, modifiers: number): boolean {
    const { scanner } = this;
    const typeStart = scanner.start;
    const flags = modifiers | (scanner.at(Token.Less) ? Flag.Generic : 0);
    if (scanner.at(Token.OpenBrace)) {
      const initializer = this.memberHere('initializer', flags, start, typeStart);
      initializer.nameEnd = typeStart;
      return this.readBody(owner, initializer);
    }
    if (scanner.at(Token.Less)) {
      if (!skipTypeArguments(scanner)) return false;
      skipAnnotations(scanner);
    }
    const after = scanner.atWord(owner.simpleName) ? scanner.peek() : Token.End;
    const isCompact = after === Token.OpenBrace && owner.kind === 'record';
    const isConstructor = after === Token.OpenParen || isCompact;
    if (!isConstructor && (!skipType(scanner) || !atIdentifier(scanner))) return false;
    const member = this.memberHere('field', flags, start, typeStart);
    scanner.next();
    if (isConstructor || scanner.at(Token.OpenParen)) {
      member.kind = isCompact ? 'compact-constructor' : isConstructor ? 'constructor' : 'method';
      return this.readMethod(owner, member);
    }
    const isNextMembersType = (scanner.at(Token.Name) || scanner.at(Token.Less) || scanner.at(Token.Dot)) && !scanner.startsLine();
    return !isNextMembersType && this.readFields(owner, member);
  }

  private readFields(owner: TypeOutline, first: MemberOutline): boolean {
    const { scanner } = this;
    for (let field = first; ; scanner.next()) {
      skipDimensions(scanner);
      if (scanner.accept(Token.Equals)) {
        field.valueStart = scanner.start;
        skipExpression(scanner);
      }
      const isLast = scanner.accept(Token.Semicolon);
      this.add(owner, field);
      if (isLast) return true;
      if (!scanner.accept(Token.Comma) || !atIdentifier(scanner)) return (owner.isDamaged = true);
      field = this.memberHere('field', first.flags, first.start, first.typeStart);
    }
  }

  private readMethod(owner: TypeOutline, method: MemberOutline): boolean {
    const { scanner } = this;
    if (scanner.at(Token.OpenParen) && !skipParameters(scanner)) owner.isDamaged = true;
    skipDimensions(scanner);
    if (scanner.acceptWord('throws')) while (skipType(scanner) && scanner.accept(Token.Comma));
    if (scanner.at(Token.OpenBrace)) return this.readBody(owner, method);
    if (owner.kind === 'annotation' && scanner.acceptWord('default')) {
      method.valueStart = scanner.start;
      skipAnnotations(scanner);
      skipExpression(scanner);
    }
    if (!scanner.accept(Token.Semicolon)) owner.isDamaged = true;
    this.add(owner, method);
    return true;
  }

  private readBody(owner: TypeOutline, member: MemberOutline): boolean {
    member.valueStart = this.scanner.start;
    member.flags |= Flag.HasBody;
    if (this.trustsIndentation) this.skipIndentedBlock();
    else if (!this.scanner.skipBlock()) this.isUnbalanced = true;
    this.add(owner, member);
    return true;
  }

  /** A body ends at the first line that is not indented more than its member, whatever its braces say. */
  private skipIndentedBlock(): void {
    const { scanner } = this;
    let isOneLine = true;
    for (let depth = 0; !scanner.at(Token.End);) {
      if (scanner.at(Token.OpenBrace)) depth++;
      else if (scanner.at(Token.CloseBrace)) depth--;
      scanner.next();
      if (depth === 0 && isOneLine) return;
      const here = indentAt(scanner.text, scanner.start);
      if (here < 0) continue;
      isOneLine = false;
      if (here === this.indent && scanner.accept(Token.CloseBrace)) return;
      if (here <= this.indent) return;
    }
  }

  private add(owner: TypeOutline, member: MemberOutline): void {
    const { text, previousEnd } = this.scanner;
    if (this.nextAt < member.typeStart) {
      const found = text.indexOf('@', member.typeStart);
      this.nextAt = found < 0 ? text.length : found;
    }
    if (this.nextAt < member.nameStart) member.flags |= Flag.AnnotatedType | Flag.Telling;
    if (member.flags & Flag.Telling) owner.flags |= Flag.AnnotatedMembers;
    member.end = Math.max(member.nameEnd, previousEnd);
    owner.members.push(member);
  }
}
