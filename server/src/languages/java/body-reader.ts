import type { Expression, Statement } from '../../types/body';
import { converted, valueOf } from './constants';
import { ExpressionReader } from './expression-reader';
import { NESTING_LIMIT, Token } from './scanner';
import { atIdentifier, Flag, skipExpression, skipModifiers, skipType } from './skipping';
import { readDimensions, readType } from './type-reader';

/** Reads statements into a flat list. */
export class BodyReader extends ExpressionReader {
  private statements: Statement[] = [];
  private branchDepth = 0;
  private mayHaveReturned = false;
  /** The values of the switch expression that is being read. */
  private yielded?: Expression[];

  /** At `{`. */
  readBody(): readonly Statement[] {
    this.readStatement();
    return this.statements;
  }

  private get isConditional(): boolean {
    return this.branchDepth > 0 || this.mayHaveReturned;
  }

  protected assign(name: string, value: Expression): void {
    this.statements.push({ kind: 'assign', name, value, isConditional: this.isConditional });
  }

  private evaluate(value: Expression): void {
    const isIdle = value.kind === 'name' || (value.kind === 'other' && !value.parts.length);
    if (!isIdle) this.statements.push({ kind: 'evaluate', value, isConditional: this.isConditional });
  }

  protected readLambdaBody(parameters: readonly string[]): readonly Statement[] {
    const reader = new BodyReader(this.scanner, this.scope, this.locals);
    reader.depth = this.depth + 1;
    for (const name of parameters) this.locals.set(name, undefined);
    if (this.scanner.at(Token.OpenBrace)) return reader.readBody();
    const value = reader.readExpression();
    return [...reader.statements, { kind: 'return', value, isConditional: false }];
  }

  protected readSwitchExpression(start: number): Expression {
    const outer = this.yielded;
    const options: Expression[] = (this.yielded = []);
    const test = this.readCondition();
    this.readCases((value) => options.push(value));
    this.yielded = outer;
    return { kind: 'choice', test, options, place: this.placeFrom(start) };
  }

  private readStatement(): void {
    const { scanner } = this;
    const { start } = scanner;
    if (this.depth++ >= NESTING_LIMIT) skipExpression(scanner);
    else if (scanner.accept(Token.OpenBrace)) {
      while (!scanner.at(Token.End) && !scanner.accept(Token.CloseBrace)) this.readStatement();
    } else if (!scanner.at(Token.Name) || !this.readKeywordStatement(scanner.word())) {
      this.readSimpleStatement();
      if (!scanner.accept(Token.Semicolon)) scanner.accept(Token.Colon); // a label
    }
    this.depth--;
    if (scanner.start === start) scanner.next();
  }

  private readKeywordStatement(word: string): boolean {
    const { scanner } = this;
    const read = KEYWORDS.has(word) || (word === 'yield' && this.yielded !== undefined);
    if (!read) return false;
    scanner.next();
    switch (word) {
      case 'if':
        this.readIf();
        return true;
      case 'while':
        this.evaluate(this.readCondition());
        this.branch(() => this.readStatement());
        return true;
      case 'for':
      case 'catch':
        this.branch(() => {
          this.readClauses();
          this.readStatement();
        });
        return true;
      case 'do':
      case 'finally':
        this.readStatement();
        return true;
      case 'try':
      case 'synchronized':
        this.readClauses();
        this.readStatement();
        return true;
      case 'switch':
        this.evaluate(this.readCondition());
        this.readCases((value) => this.evaluate(value));
        return true;
      case 'return':
        this.readReturn();
        break;
      case 'yield':
        this.yielded?.push(this.readExpression());
        break;
      case 'break':
      case 'continue':
        scanner.accept(Token.Name);
        break;
      default:
        this.evaluate(this.readExpression());
    }
    scanner.accept(Token.Semicolon);
    return true;
  }

  private readReturn(): void {
    const value = this.scanner.at(Token.Semicolon) ? undefined : this.readExpression();
    this.statements.push({ kind: 'return', value, isConditional: this.isConditional });
    this.mayHaveReturned = true;
  }

  /** A chain of `else if` is a loop, for it may be long. */
  private readIf(): void {
    const { scanner } = this;
    this.evaluate(this.readCondition());
    this.branch(() => {
      this.readStatement();
      while (scanner.acceptWord('else')) {
        const isChained = scanner.acceptWord('if');
        if (isChained) this.evaluate(this.readCondition());
        this.readStatement();
        if (!isChained) break;
      }
    });
  }

  private readCondition(): Expression {
    this.scanner.accept(Token.OpenParen);
    const condition = this.readExpression();
    this.scanner.accept(Token.CloseParen);
    return condition;
  }

  /** The parenthesis of `for`, `try`, `catch` or `synchronized`. */
  private readClauses(): void {
    const { scanner } = this;
    if (!scanner.accept(Token.OpenParen)) return;
    do this.readSimpleStatement();
    while (scanner.accept(Token.Semicolon) || scanner.accept(Token.Comma) || scanner.accept(Token.Colon));
    scanner.accept(Token.CloseParen);
  }

  private readCases(take: (value: Expression) => void): void {
    const { scanner } = this;
    if (!scanner.accept(Token.OpenBrace)) return;
    this.branch(() => {
      while (!scanner.at(Token.End) && !scanner.accept(Token.CloseBrace)) {
        const isArrow = (scanner.atWord('case') || scanner.atWord('default')) && this.skipLabel();
        if (isArrow && !scanner.at(Token.OpenBrace) && !scanner.atWord('throw')) take(this.readExpression());
        else if (!scanner.at(Token.CloseBrace) && !scanner.atWord('case') && !scanner.atWord('default')) this.readStatement();
      }
    });
  }

  /** Says whether the label ends in an arrow. */
  private skipLabel(): boolean {
    const { scanner } = this;
    for (let depth = 0; !scanner.at(Token.End) && !scanner.at(Token.Semicolon); scanner.next()) {
      if (scanner.at(Token.OpenParen)) depth++;
      else if (scanner.at(Token.CloseParen)) depth--;
      else if (depth <= 0 && scanner.acceptSymbol('->')) return true;
      else if (depth <= 0 && scanner.accept(Token.Colon)) break;
    }
    return false;
  }

  /** A declaration or an expression. */
  private readSimpleStatement(): void {
    const { scanner } = this;
    const flags = skipModifiers(scanner);
    const { start, previousEnd } = scanner;
    if (scanner.at(Token.Name) && LOCAL_TYPES.has(scanner.word()) && scanner.peek() === Token.Name && !this.locals.has(scanner.word())) {
      while (!scanner.at(Token.End) && !scanner.at(Token.OpenBrace)) scanner.next();
      scanner.skipBlock();
      return;
    }
    let isDeclaration = !scanner.atWord('new') && skipType(scanner);
    while (isDeclaration && scanner.accept(Token.Bar)) isDeclaration = skipType(scanner);
    isDeclaration &&= atIdentifier(scanner) && !scanner.atWord('instanceof') && !KEYWORDS.has(scanner.word());
    scanner.seek(start, previousEnd);
    if (isDeclaration) this.readLocals((flags & Flag.Final) !== 0);
    else this.evaluate(this.readExpression());
  }

  private readLocals(isFinal: boolean): void {
    const { scanner } = this;
    const declared = scanner.acceptWord('var') ? undefined : readType(scanner, this.scope);
    while (scanner.accept(Token.Bar)) skipType(scanner);
    while (scanner.at(Token.Name)) {
      const { text: name, place } = this.readWord();
      const type = declared && readDimensions(scanner, declared);
      this.locals.set(name, undefined);
      const value = scanner.accept(Token.Equals) ? this.readExpression() : undefined;
      if (isFinal && value && type) this.locals.set(name, converted(valueOf(value), type, place));
      this.statements.push({ kind: 'assign', name, type, value, isConditional: this.isConditional });
      if (!scanner.accept(Token.Comma)) break;
    }
  }

  private branch(read: () => void): void {
    this.branchDepth++;
    read();
    this.branchDepth--;
  }
}

const KEYWORDS = new Set([
  'if',
  'while',
  'for',
  'do',
  'try',
  'synchronized',
  'catch',
  'finally',
  'switch',
  'return',
  'break',
  'continue',
  'throw',
  'assert',
]);
const LOCAL_TYPES = new Set(['class', 'interface', 'enum', 'record']);
