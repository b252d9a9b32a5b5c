// Members of a source type. Each part is read from the text when it is first asked for.
import { NONE } from '../../base/collections';
import type { Place } from '../../base/place';
import type { Expression, Statement } from '../../types/body';
import type { Annotation, AnnotationValue, Field, Method, Modifiers, Parameter, TypeInfo, TypeRef } from '../../types/model';
import { classRef } from '../../types/refs';
import { annotationsAt, NO_ANNOTATIONS, passModifiers, readModifiers, readValue } from './annotation-reader';
import { BodyReader } from './body-reader';
import { type Constant, converted, fieldValueOf, valueOf } from './constants';
import type { Scope } from './file-scope';
import { nameAt, NESTING_LIMIT, Scanner, Token } from './scanner';
import { atIdentifier, Flag, skipType } from './skipping';
import type { MemberOutline, Outline } from './summary';
import { readDimensions, readType, VariableScope } from './type-reader';

export abstract class SourceDeclaration<O extends Outline> implements Modifiers {
  readonly visibility: Modifiers['visibility'];
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isFinal: boolean;
  readonly place: Place;

  /** `flags` has the implied modifiers too. */
  constructor(
    protected readonly outline: O,
    protected readonly outer: Scope,
    flags: number,
  ) {
    this.visibility = flags & Flag.Private ? 'private' : flags & Flag.Protected ? 'protected' : flags & Flag.Public ? 'public' : 'package';
    this.isStatic = (flags & Flag.Static) !== 0;
    this.isAbstract = (flags & Flag.Abstract) !== 0;
    this.isFinal = (flags & Flag.Final) !== 0;
    this.place = outer.file.place(outline.nameStart, outline.nameEnd);
  }

  get extent(): Place {
    return this.outer.file.place(this.outline.start, this.outline.end);
  }

  protected scan(from: number, end = this.outline.end): Scanner {
    return new Scanner(this.outer.file.summary.text, from, end);
  }
}

export function isInterface({ kind }: Pick<TypeInfo, 'kind'>): boolean {
  return kind === 'interface' || kind === 'annotation';
}

abstract class SourceMember extends SourceDeclaration<MemberOutline> {
  #annotations?: readonly Annotation[];

  get annotations(): readonly Annotation[] {
    if (this.#annotations) return this.#annotations;
    const { flags, start } = this.outline;
    const modifiers = flags & Flag.Annotated ? readModifiers(this.scan(start), this.outer) : NO_ANNOTATIONS;
    if (!(flags & Flag.AnnotatedType)) return (this.#annotations = modifiers);
    const offsets: number[] = [];
    this.readDeclaredType(offsets);
    return (this.#annotations = modifiers.concat(annotationsAt(offsets, this.outer)));
  }

  protected abstract readDeclaredType(annotations?: number[]): TypeRef;
}

/** How many constants are being folded, one for the other. */
let foldingDepth = 0;

export class SourceField extends SourceMember implements Field {
  readonly name: string;
  readonly hasInitializer: boolean;
  readonly isEnumConstant: boolean;
  #type?: TypeRef;
  #constant?: Constant | null;

  constructor(
    outline: MemberOutline,
    scope: Scope,
    private readonly owner: TypeInfo,
  ) {
    super(outline, scope, outline.flags | (isInterface(owner) ? Flag.Public | Flag.Static | Flag.Final : 0));
    this.name = nameAt(scope.file.summary.text, outline.nameStart, outline.nameEnd);
    this.isEnumConstant = outline.kind === 'enum-constant';
    this.hasInitializer = outline.valueStart >= 0 || this.isEnumConstant;
  }

  protected readDeclaredType(annotations?: number[]): TypeRef {
    if (this.isEnumConstant) return classRef(this.owner.name);
    const scanner = this.scan(this.outline.typeStart);
    const type = readType(scanner, this.outer, annotations);
    scanner.seek(this.outline.nameEnd);
    return readDimensions(scanner, type);
  }

  get type(): TypeRef {
    return (this.#type ??= this.readDeclaredType());
  }

  get typePlace(): Place {
    const scanner = this.scan(this.outline.typeStart);
    skipType(scanner);
    return this.outer.file.place(this.outline.typeStart, scanner.previousEnd);
  }

  get constant(): Constant | undefined {
    if (this.#constant === undefined && this.isFinal && foldingDepth < NESTING_LIMIT) {
      this.#constant = null; // constants may be defined by each other
      const { type } = this;
      if (type.kind !== 'class' || (type.name.includes('.') && type.name !== 'java.lang.String')) return undefined;
      foldingDepth++;
      try {
        const initializer = this.initializer();
        const value = initializer && converted(valueOf(initializer), type, this.place);
        this.#constant = (value && fieldValueOf(value)) ?? null;
      } finally {
        foldingDepth--;
      }
    }
    return this.#constant ?? undefined;
  }

  initializer(): Expression | undefined {
    const { valueStart } = this.outline;
    return valueStart < 0 ? undefined : new BodyReader(this.scan(valueStart), this.outer).readExpression();
  }
}

function impliedFlags({ kind, flags }: MemberOutline, owner: TypeInfo): number {
  if (kind !== 'method') return owner.kind === 'enum' ? Flag.Private : 0;
  return isInterface(owner) ? Flag.Public | (flags & (Flag.HasBody | Flag.Default | Flag.Static) ? 0 : Flag.Abstract) : 0;
}

export class SourceMethod extends SourceMember implements Method {
  readonly name: string;
  #signature?: Signature;
  #returns?: TypeRef;
  #body?: readonly Statement[];

  /** A compact constructor is given the record's components as its `signature`. */
  constructor(
    outline: MemberOutline,
    scope: Scope,
    private readonly owner: TypeInfo,
    signature?: Signature,
  ) {
    super(outline, scope, outline.flags | impliedFlags(outline, owner));
    this.name = outline.kind === 'method' ? nameAt(scope.file.summary.text, outline.nameStart, outline.nameEnd) : '<init>';
    this.#signature = signature;
  }

  private scopeAt(scanner: Scanner): Scope {
    return scanner.at(Token.Less) ? new VariableScope(scanner, this.outer) : this.outer;
  }

  private get scope(): Scope {
    return this.outline.flags & Flag.Generic ? this.scopeAt(this.scan(this.outline.typeStart)) : this.outer;
  }

  protected readDeclaredType(annotations?: number[]): TypeRef {
    if (this.outline.kind !== 'method') return classRef(this.owner.name);
    const scanner = this.scan(this.outline.typeStart);
    return readType(scanner, this.scopeAt(scanner), annotations);
  }

  get returns(): TypeRef {
    return (this.#returns ??= this.readDeclaredType());
  }

  private get signature(): Signature {
    return (this.#signature ??= readParameters(this.scan(this.outline.nameEnd), this.scope));
  }

  get parameters(): readonly Parameter[] {
    return this.signature.parameters;
  }

  get isVarargs(): boolean {
    return this.signature.isVarargs;
  }

  get defaultValue(): AnnotationValue | undefined {
    const { valueStart, flags } = this.outline;
    return valueStart < 0 || flags & Flag.HasBody ? undefined : readValue(this.scan(valueStart), this.outer);
  }

  body(): readonly Statement[] {
    const { valueStart, flags } = this.outline;
    if (!(flags & Flag.HasBody)) return [];
    return (this.#body ??= new BodyReader(
      this.scan(valueStart),
      this.scope,
      new Map(this.parameters.map(({ name }) => [name, undefined])),
    ).readBody());
  }
}

export type Signature = Pick<Method, 'parameters' | 'isVarargs'>;

/** At the parenthesis of a method or a record. */
export function readParameters(scanner: Scanner, scope: Scope): Signature {
  const { file } = scope;
  const parameters: Parameter[] = [];
  let isVarargs = false;
  while (scanner.accept(Token.Comma) || (!parameters.length && scanner.accept(Token.OpenParen))) {
    const { start } = scanner;
    const offsets = passModifiers(scanner);
    const typeStart = scanner.start;
    const declared = readType(scanner, scope, offsets);
    const typePlace = file.place(typeStart, scanner.previousEnd);
    if (!atIdentifier(scanner)) continue;
    const name = scanner.word();
    const place = file.place(scanner.start, scanner.end);
    scanner.next();
    if (name === 'this' || (scanner.accept(Token.Dot) && scanner.acceptWord('this'))) continue;
    isVarargs = scanner.text.endsWith('...', typePlace.end);
    const type = readDimensions(scanner, declared);
    const annotations = offsets.length ? annotationsAt(offsets, scope) : NO_ANNOTATIONS;
    parameters.push({ name, annotations, place, extent: file.place(start, scanner.previousEnd), type, typePlace });
  }
  return { parameters: parameters.length ? parameters.slice() : NONE, isVarargs };
}
