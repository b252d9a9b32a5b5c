import type { Place, Text } from '../../base/place';
import type { Expression, Statement } from '../../types/body';
import { classRef, isPrimitive } from '../../types/refs';
import { characterLiteral, converted, foldBinary, foldUnary, numberLiteral, type Operand, stringLiteral, valueOf } from './constants';
import type { Scope } from './file-scope';
import { type Locals, resolveName, select } from './names';
import { NESTING_LIMIT, type Scanner, Token } from './scanner';
import { atDimension, skipAnnotations, skipExpression, skipModifiers, skipType, skipTypeArguments } from './skipping';
import { readDimensions, readType, resolveType } from './type-reader';

const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< > <= >= instanceof', '<< >> >>>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((operators, level) => operators.split(' ').map((operator) => [operator, level + 1] as const)));
const OPERATOR = /->|\|\||&&|(?:>>>|<<|>>|[-+*/%&|^<>=!])=?/y;
const KEYWORD_VALUES = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
/** Longer chains of calls are cut, so that readers can recurse on the result. */
const CHAIN_LIMIT = 500;

/** Reads expressions, resolving names and folding constants on the way. */
export abstract class ExpressionReader {
  protected depth = 0;

  constructor(
    protected readonly scanner: Scanner,
    protected readonly scope: Scope,
    protected locals: Locals = new Map(),
  ) {}

  protected abstract readLambdaBody(parameters: readonly string[]): readonly Statement[];
  /** After the word `switch`. */
  protected abstract readSwitchExpression(start: number): Expression;
  protected abstract assign(name: string, value: Expression): void;

  readExpression(): Operand {
    return this.nested(() => {
      const { scanner } = this;
      const { start } = scanner;
      const left = this.readConditional();
      const operator = this.operator();
      if (!operator?.endsWith('=') || !scanner.acceptSymbol(operator)) return left;
      const right = this.readExpression();
      const isOwnField = left.kind === 'field' && left.target.kind === 'name' && left.target.name === 'this';
      if (left.kind !== 'name' && !isOwnField) return this.other(start, left, right);
      this.assign(left.name, operator === '=' ? right : this.other(start, left, right));
      return { kind: 'name', name: left.name, place: left.place };
    });
  }

  protected readConditional(): Operand {
    const { scanner } = this;
    const { start } = scanner;
    const test = this.readBinary(1);
    if (!scanner.accept(Token.Question)) return test;
    const options = [this.readExpression()];
    if (scanner.accept(Token.Colon)) options.push(this.readExpression());
    const value = valueOf(test);
    const chosen = typeof value === 'boolean' ? options[value ? 0 : 1] : undefined;
    return chosen ? { ...chosen, place: this.placeFrom(start) } : { kind: 'choice', test, options, place: this.placeFrom(start) };
  }

  private nested(read: () => Operand): Operand {
    if (this.depth >= NESTING_LIMIT) {
      const { start } = this.scanner;
      skipExpression(this.scanner);
      return this.other(start);
    }
    this.depth++;
    const result = read();
    this.depth--;
    return result;
  }

  private operator(): string | undefined {
    if (this.scanner.token < 0) return this.scanner.atWord('instanceof') ? 'instanceof' : undefined;
    OPERATOR.lastIndex = this.scanner.start;
    return OPERATOR.exec(this.scanner.text)?.[0];
  }

  private readBinary(weakest: number): Operand {
    const { scanner } = this;
    const { start } = scanner;
    let left = this.readUnary();
    let parts: Operand[] | undefined;
    for (let operator; (operator = this.operator());) {
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < weakest) break;
      scanner.seek(scanner.start + operator.length);
      const right = operator === 'instanceof' ? this.readPattern() : this.readBinary(precedence + 1);
      const folded = parts ? undefined : foldBinary(operator, left, right, this.placeFrom(start));
      if (folded) left = folded;
      else (parts ??= [left]).push(right);
    }
    return parts ? { kind: 'other', parts, place: this.placeFrom(start) } : left;
  }

  private readPattern(): Operand {
    const { scanner } = this;
    const { start } = scanner;
    skipModifiers(scanner);
    skipType(scanner);
    if (scanner.accept(Token.OpenParen)) {
      do this.nested(() => this.readPattern());
      while (scanner.accept(Token.Comma));
      scanner.accept(Token.CloseParen);
    }
    if (scanner.at(Token.Name)) this.locals.set(this.readWord().text, undefined);
    return this.other(start);
  }

  private readUnary(): Operand {
    const { scanner } = this;
    const { start, token } = scanner;
    if (token === Token.Bang || token === Token.Tilde || token === Token.Plus || token === Token.Minus) {
      scanner.next();
      const operand = this.nested(() => this.readUnary());
      return foldUnary(String.fromCharCode(token), operand, this.placeFrom(start)) ?? this.other(start, operand);
    }
    const parameters = this.acceptLambdaParameters();
    if (parameters) return { kind: 'lambda', body: this.readLambdaBody(parameters), place: this.placeFrom(start) };
    if (!this.atCast()) return this.readSuffixes(this.readPrimary(), start);
    scanner.next();
    const type = readType(scanner, this.scope);
    while (scanner.accept(Token.Ampersand)) skipType(scanner);
    scanner.next();
    const operand = this.nested(() => this.readUnary());
    return converted(valueOf(operand), type, operand.place) ?? operand;
  }

  private acceptLambdaParameters(): string[] | undefined {
    const { scanner } = this;
    const { start, previousEnd } = scanner;
    const names: string[] = [];
    if (scanner.accept(Token.OpenParen)) {
      do {
        skipModifiers(scanner);
        const first = scanner.start;
        if (skipType(scanner)) names.push(scanner.at(Token.Name) ? this.readWord().text : scanner.text.slice(first, scanner.previousEnd));
      } while (scanner.accept(Token.Comma));
      if (scanner.accept(Token.CloseParen) && scanner.acceptSymbol('->')) return names;
    } else if (scanner.at(Token.Name)) {
      names.push(this.readWord().text);
      if (scanner.acceptSymbol('->')) return names;
    } else return undefined;
    scanner.seek(start, previousEnd);
    return undefined;
  }

  private atCast(): boolean {
    const { scanner } = this;
    const { start, previousEnd } = scanner;
    if (!scanner.accept(Token.OpenParen)) return false;
    const isNumeric = scanner.at(Token.Name) && isPrimitive(scanner.word());
    let isCast;
    while ((isCast = skipType(scanner)) && scanner.accept(Token.Ampersand));
    isCast &&=
      scanner.accept(Token.CloseParen) &&
      !scanner.atWord('instanceof') &&
      !scanner.atSymbol('!=') &&
      (isNumeric || scanner.token < Token.End || scanner.at(Token.OpenParen) || scanner.at(Token.Bang) || scanner.at(Token.Tilde));
    scanner.seek(start, previousEnd);
    return isCast;
  }

  private readPrimary(): Operand {
    const { scanner } = this;
    const { start, token } = scanner;
    if (token === Token.String || token === Token.Character || token === Token.Number) {
      const spelling = scanner.text.slice(start, scanner.end);
      scanner.next();
      const literal = token === Token.String ? stringLiteral : token === Token.Number ? numberLiteral : characterLiteral;
      return literal(spelling, this.placeFrom(start));
    }
    if (token === Token.OpenBrace) return { kind: 'array', items: this.readList(Token.CloseBrace), place: this.placeFrom(start) };
    if (scanner.accept(Token.OpenParen)) {
      const inner = this.readExpression();
      scanner.accept(Token.CloseParen);
      return inner;
    }
    if (token !== Token.Name) return this.other(start);
    if (scanner.acceptWord('new')) return this.readCreation(start);
    if (scanner.acceptWord('switch')) return this.readSwitchExpression(start);
    const value = KEYWORD_VALUES.get(scanner.word());
    return value === undefined ? this.readNamed() : { kind: 'literal', value, place: this.readWord().place };
  }

  /** A dotted name, with the call or `.class` that ends it. */
  private readNamed(): Operand {
    const { scanner, scope } = this;
    const parts = [this.readWord()];
    while (scanner.at(Token.Dot) && scanner.peek() === Token.Name && parts.length < NESTING_LIMIT) {
      const { start, previousEnd } = scanner;
      scanner.next();
      if (scanner.atWord('class') || scanner.atWord('new')) {
        scanner.seek(start, previousEnd);
        break;
      }
      parts.push(this.readWord());
    }
    const last = parts[parts.length - 1];
    if (scanner.at(Token.OpenParen)) {
      const owner = parts.length === 1 ? scope.methodOwner(last.text) : undefined;
      const imported: Operand | undefined = owner ? { kind: 'type', type: classRef(owner), place: last.place } : undefined;
      return this.readCall(parts.length > 1 ? resolveName(parts.slice(0, -1), scope, this.locals) : imported, last);
    }
    const { start, previousEnd } = scanner;
    if (atDimension(scanner) || (scanner.accept(Token.Dot) && scanner.atWord('class'))) {
      const type = readDimensions(
        scanner,
        resolveType(
          parts.map((part) => part.text),
          scope,
        ),
      );
      scanner.accept(Token.Dot);
      return { kind: scanner.acceptWord('class') ? 'class' : 'type', type, place: this.placeFrom(parts[0].place.start) };
    }
    if (!(scanner.at(Token.Less) && skipTypeArguments(scanner) && scanner.atSymbol('::'))) scanner.seek(start, previousEnd);
    if (last.text === 'this' || last.text === 'super') return { kind: 'name', name: last.text, place: last.place };
    return resolveName(parts, scope, this.locals);
  }

  private readCall(target: Operand | undefined, { text: name, place }: Text): Operand {
    const args = this.readList(Token.CloseParen);
    if (!target) return { kind: 'call', name, args, place };
    const isOuterThis = target.kind === 'field' && (target.name === 'this' || target.name === 'super');
    return { kind: 'call', target: isOuterThis ? { kind: 'name', name: target.name, place: target.place } : target, name, args, place };
  }

  private readCreation(start: number): Operand {
    const { scanner } = this;
    if (scanner.at(Token.Less)) skipTypeArguments(scanner);
    const type = readType(scanner, this.scope);
    if (type.kind === 'array' && scanner.at(Token.OpenBrace)) {
      return { kind: 'array', items: this.readList(Token.CloseBrace), place: this.placeFrom(start) };
    }
    if (!scanner.at(Token.OpenParen)) {
      skipAnnotations(scanner);
      const sizes: Operand[] = [];
      while (scanner.at(Token.OpenBracket)) sizes.push(...this.readList(Token.CloseBracket).slice(0, 1));
      const isEmpty = sizes.length === 1 && valueOf(sizes[0]) === 0;
      return isEmpty ? { kind: 'array', items: [], place: this.placeFrom(start) } : this.other(start, ...sizes.slice(0, NESTING_LIMIT));
    }
    const args = this.readList(Token.CloseParen);
    const place = this.placeFrom(start);
    if (!scanner.at(Token.OpenBrace)) return { kind: 'new', type, args, place };
    scanner.skipBlock();
    return { kind: 'new', type, args, isAnonymous: true, place };
  }

  private readSuffixes(primary: Operand, start: number): Operand {
    const { scanner } = this;
    let operand = primary;
    for (let length = 1; ; length++) {
      if (length % CHAIN_LIMIT === 0) operand = this.other(start);
      if (scanner.accept(Token.Dot)) {
        if (scanner.at(Token.Less)) skipTypeArguments(scanner);
        if (scanner.acceptWord('new')) operand = this.other(start, operand, this.readCreation(scanner.start));
        else if (scanner.at(Token.Name)) {
          const name = this.readWord();
          operand = scanner.at(Token.OpenParen) ? this.readCall(operand, name) : select(operand, name, this.scope);
        }
      } else if (scanner.at(Token.OpenBracket)) operand = this.other(start, operand, ...this.readList(Token.CloseBracket).slice(0, 1));
      else if (scanner.acceptSymbol('++') || scanner.acceptSymbol('--')) operand = this.other(start, operand);
      else if (scanner.acceptSymbol('::')) {
        if (scanner.at(Token.Less)) skipTypeArguments(scanner);
        scanner.accept(Token.Name);
        const reference: Operand = { kind: 'lambda', body: [], place: this.placeFrom(start) };
        // The receiver of `make()::run` is evaluated at once.
        operand = operand.kind === 'call' || operand.kind === 'new' ? this.other(start, operand, reference) : reference;
      } else return operand;
    }
  }

  /** At the opening bracket. */
  private readList(close: Token): Operand[] {
    const { scanner } = this;
    const items: Operand[] = [];
    scanner.next();
    while (!scanner.at(close)) {
      items.push(this.readExpression());
      if (!scanner.accept(Token.Comma)) break;
    }
    scanner.accept(close);
    return items;
  }

  protected readWord(): Text {
    const { scanner } = this;
    const word = { text: scanner.word(), place: this.scope.file.place(scanner.start, scanner.end) };
    scanner.next();
    return word;
  }

  protected placeFrom(start: number): Place {
    return this.scope.file.place(start, Math.max(start, this.scanner.previousEnd));
  }

  private other(start: number, ...parts: Operand[]): Operand {
    return { kind: 'other', parts, place: this.placeFrom(start) };
  }
}
