import { NONE } from '../../base/collections';
import type { Text } from '../../base/place';
import type { Statement } from '../../types/body';
import type { Annotation, Field, Method, TypeInfo, TypeRef } from '../../types/model';
import { classRef, NO_TYPES, OBJECT, UNKNOWN } from '../../types/refs';
import { NO_ANNOTATIONS, readModifiers } from './annotation-reader';
import { findBeanLookups } from './bean-lookups';
import { BodyReader } from './body-reader';
import type { Scope } from './file-scope';
import { canonicalSignature, componentAccessor, componentField, enumMethods, haveSameParameters, impliedConstructor } from './implied';
import { fieldIn, lineageOf, memberTypeIn } from './inheritance';
import { isInterface, readParameters, type Signature, SourceDeclaration, SourceField, SourceMethod } from './members';
import { NESTING_LIMIT, Token } from './scanner';
import { Flag, skipParameters, skipTypeArguments } from './skipping';
import type { MemberOutline, TypeOutline } from './summary';
import { readType, VariableScope } from './type-reader';

interface Supertypes {
  superclass?: TypeRef;
  interfaces: readonly TypeRef[];
}

const NO_SUPERTYPES: Supertypes = { superclass: undefined, interfaces: NO_TYPES };
/** How many headers are being resolved, one for the other. */
let headerDepth = 0;

const isField = ({ kind }: MemberOutline): boolean => kind === 'field' || kind === 'enum-constant';
const mayBeAnnotated = ({ flags }: MemberOutline): boolean => (flags & Flag.Telling) !== 0;

function impliedFlags(outline: TypeOutline, enclosing?: TypeInfo): number {
  const { kind } = outline;
  const isInInterface = enclosing !== undefined && isInterface(enclosing);
  return (
    (isInInterface ? Flag.Public : 0) |
    (!enclosing || isInInterface || kind !== 'class' ? Flag.Static : 0) |
    (isInterface(outline) ? Flag.Abstract : 0) |
    (kind === 'record' || kind === 'enum' ? Flag.Final : 0)
  );
}

/** A type of the project's own. Each part is read from the text when it is first asked for. */
export class SourceType extends SourceDeclaration<TypeOutline> implements TypeInfo {
  readonly name: string;
  readonly kind: TypeInfo['kind'];
  readonly origin = 'source';
  readonly enclosing?: string;
  readonly memberTypes: readonly string[];
  readonly hasUnreadMembers: boolean;
  #headerScope?: Scope;
  #bodyScope?: Scope;
  #annotations?: readonly Annotation[];
  #supertypes?: Supertypes;
  #components?: Signature;
  /** In the order of their outlines, each made when first wanted. */
  #members?: (SourceField | SourceMethod | undefined)[];
  #annotatedMembers?: readonly (Field | Method)[];
  #fields?: readonly Field[];
  #methods?: readonly Method[];
  #constructors?: readonly Method[];
  #beanLookups?: readonly Text[];

  constructor(outline: TypeOutline, outer: Scope, enclosing?: TypeInfo) {
    super(outline, outer, outline.flags | impliedFlags(outline, enclosing));
    this.name = outline.name;
    this.kind = outline.kind;
    this.enclosing = enclosing?.name;
    this.memberTypes = outline.memberTypes.length ? outline.memberTypes.map(({ name }) => name) : NONE;
    this.hasUnreadMembers = outline.isDamaged;
  }

  /** The class of a compact source file has no header. */
  private get hasHeader(): boolean {
    return this.outline.nameEnd > this.outline.nameStart;
  }

  private get headerScope(): Scope {
    if (this.#headerScope) return this.#headerScope;
    const isGeneric = this.outline.flags & Flag.Generic;
    return (this.#headerScope = isGeneric ? new VariableScope(this.scan(this.outline.nameEnd), this.outer) : this.outer);
  }

  get bodyScope(): Scope {
    return (this.#bodyScope ??= new ClassScope(this, this.headerScope));
  }

  get annotations(): readonly Annotation[] {
    const { flags, start } = this.outline;
    return (this.#annotations ??= flags & Flag.Annotated ? readModifiers(this.scan(start), this.outer) : NO_ANNOTATIONS);
  }

  get typeParameters(): readonly TypeRef[] {
    const scope = this.headerScope;
    return scope !== this.outer && scope instanceof VariableScope ? scope.parameters : NO_TYPES;
  }

  get superclass(): TypeRef | undefined {
    return this.supertypes.superclass;
  }

  get interfaces(): readonly TypeRef[] {
    return this.supertypes.interfaces;
  }

  private get supertypes(): Supertypes {
    if (this.#supertypes || !this.hasHeader || headerDepth > NESTING_LIMIT) return this.#supertypes ?? NO_SUPERTYPES;
    this.#supertypes = NO_SUPERTYPES; // a name in the header may be looked up in this very type
    headerDepth++;
    try {
      return (this.#supertypes = this.readSupertypes());
    } finally {
      headerDepth--;
    }
  }

  private readSupertypes(): Supertypes {
    if (this.outline.flags & Flag.BareHeader && (this.kind === 'class' || this.kind === 'interface')) return NO_SUPERTYPES;
    const scanner = this.scan(this.outline.nameEnd);
    if (scanner.at(Token.Less)) skipTypeArguments(scanner);
    if (scanner.at(Token.OpenParen)) skipParameters(scanner);
    const readList = (keyword: string): readonly TypeRef[] => {
      if (!scanner.acceptWord(keyword) || scanner.atWord('implements')) return NO_TYPES;
      const types: TypeRef[] = [];
      do types.push(readType(scanner, this.headerScope));
      while (scanner.accept(Token.Comma));
      return types.map((type) => (type.kind === 'class' || type.kind === 'unknown' ? type : UNKNOWN));
    };
    const extended = readList('extends');
    switch (this.kind) {
      case 'interface':
        return { superclass: undefined, interfaces: extended };
      case 'annotation':
        return { interfaces: [classRef('java.lang.annotation.Annotation')] };
      case 'enum':
        return { superclass: classRef('java.lang.Enum', classRef(this.name)), interfaces: readList('implements') };
      case 'record':
        return { superclass: classRef('java.lang.Record'), interfaces: readList('implements') };
      case 'class': {
        const superclass = extended.find((type) => type.kind !== 'class' || type.name !== OBJECT.name);
        return { superclass, interfaces: readList('implements') };
      }
    }
  }

  private get components(): Signature {
    if (this.kind !== 'record') return { parameters: [], isVarargs: false };
    const scanner = this.scan(this.outline.nameEnd);
    if (scanner.at(Token.Less)) skipTypeArguments(scanner);
    return (this.#components ??= readParameters(scanner, this.bodyScope));
  }

  private outlines(kind: MemberOutline['kind'], other = kind): MemberOutline[] {
    return this.outline.members.filter((member) => member.kind === kind || member.kind === other);
  }

  private memberAt(index: number): SourceField | SourceMethod {
    const { members } = this.outline;
    const Member = isField(members[index]) ? SourceField : SourceMethod;
    return ((this.#members ??= new Array(members.length))[index] ??= new Member(members[index], this.bodyScope, this));
  }

  private declared(isWanted: (outline: MemberOutline) => boolean): (SourceField | SourceMethod)[] {
    const { members } = this.outline;
    const found = [];
    for (let index = 0; index < members.length; index++) if (isWanted(members[index])) found.push(this.memberAt(index));
    return found;
  }

  get annotatedMembers(): readonly (Field | Method)[] | undefined {
    if (this.#annotatedMembers || this.kind === 'record') return this.#annotatedMembers;
    if (!(this.outline.flags & Flag.AnnotatedMembers)) return NONE;
    const fields = this.declared((member) => isField(member) && mayBeAnnotated(member));
    return (this.#annotatedMembers = fields.concat(this.declared((member) => member.kind === 'method' && mayBeAnnotated(member))));
  }

  get fields(): readonly Field[] {
    if (this.#fields) return this.#fields;
    const declared = this.declared(isField) as SourceField[];
    this.#fields = declared; // a component's annotation may lead back here
    if (this.kind === 'record')
      this.#fields = [...this.components.parameters.map((each) => componentField(each, this.outer.file.types)), ...declared];
    return this.#fields;
  }

  get methods(): readonly Method[] {
    if (this.#methods) return this.#methods;
    const declared = this.declared(({ kind }) => kind === 'method') as Method[];
    const implied =
      this.kind === 'enum'
        ? enumMethods(this)
        : this.components.parameters
            .filter(({ name }) => !declared.some((method) => method.name === name && !method.parameters.length))
            .map((component) => componentAccessor(component, this.outer.file.types));
    return (this.#methods = implied.length ? declared.concat(implied) : declared);
  }

  get constructors(): readonly Method[] {
    if (this.#constructors) return this.#constructors;
    const canonical = this.kind === 'record' ? canonicalSignature(this.components, this.outer.file.types) : undefined;
    const declared = this.outlines('constructor', 'compact-constructor').map(
      (member) => new SourceMethod(member, this.bodyScope, this, member.kind === 'constructor' ? undefined : canonical),
    );
    const isComplete = canonical ? declared.some((each) => haveSameParameters(each, canonical)) : declared.length > 0 || isInterface(this);
    return (this.#constructors = isComplete ? declared : [impliedConstructor(this, canonical)].concat(declared));
  }

  get beanLookups(): readonly Text[] {
    return (this.#beanLookups ??= findBeanLookups(this.outline, this.bodyScope));
  }

  /** The statements of each initializer block, static or not. */
  initializerBlocks(): (readonly Statement[])[] {
    return this.outlines('initializer').map(({ valueStart, end }) => new BodyReader(this.scan(valueStart, end), this.bodyScope).readBody());
  }
}

/** The body of a class: its members, declared and inherited, hide the names around it. */
class ClassScope implements Scope {
  readonly file;
  private resolved?: Map<string, TypeRef>;
  private inheritsNoTypes = false;
  private knownLineage?: readonly TypeInfo[];

  constructor(
    private readonly owner: TypeInfo,
    private readonly outer: Scope,
  ) {
    this.file = outer.file;
  }

  private get lineage(): readonly TypeInfo[] {
    if (this.knownLineage) return this.knownLineage;
    const lineage = lineageOf(this.owner, this.file.types);
    // While a header is being resolved, the supertypes may be incomplete.
    return headerDepth ? lineage : (this.knownLineage = lineage);
  }

  type(name: string): TypeRef | undefined {
    if (this.inheritsNoTypes) return this.outer.type(name);
    let type = this.resolved?.get(name);
    if (type) return type;
    const { types } = this.file;
    const member = memberTypeIn([this.owner], name, types) ?? memberTypeIn(this.lineage, name, types);
    this.inheritsNoTypes = !this.resolved && this.knownLineage?.every(({ memberTypes }) => !memberTypes.length) === true;
    if (this.inheritsNoTypes) return this.outer.type(name);
    const outer = member && this.outer instanceof VariableScope ? this.outer.type(name) : undefined;
    type = outer?.kind === 'variable' ? outer : member ? classRef(member) : this.outer.type(name);
    if (type) (this.resolved ??= new Map()).set(name, type);
    return type;
  }

  field(name: string): ReturnType<Scope['field']> {
    const field = fieldIn([this.owner], name) ?? fieldIn(this.lineage, name);
    return field ? { field } : this.outer.field(name);
  }

  methodOwner(name: string): string | undefined {
    const imported = this.outer.methodOwner(name);
    return imported && !this.owner.methods.some((method) => method.name === name) ? imported : undefined;
  }
}
