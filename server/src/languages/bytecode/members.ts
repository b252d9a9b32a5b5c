import type { Annotation, Field, Method, Parameter, TypeInfo, TypeRef } from '../../types/model';
import { classRef, rawName } from '../../types/refs';
import { ACCESS, visibilityOf } from './access';
import { AnnotationReader, NO_ANNOTATIONS } from './annotations';
import type { ConstantPool } from './constant-pool';
import { readMethodSignature, readTypeSignature } from './signatures';

type Attributes = ReadonlyMap<string, number>;

/** Reads the fields and methods of one class, each from the offset of its entry. */
export class MemberReader {
  constructor(
    private readonly pool: ConstantPool,
    private readonly owner: TypeInfo,
  ) {}

  fields(entries: readonly number[]): Field[] {
    return entries.filter((at) => !(this.pool.u2(at) & ACCESS.synthetic)).map((at) => this.field(at));
  }

  constructors(entries: readonly number[]): Method[] {
    return entries.filter((at) => !(this.pool.u2(at) & ACCESS.synthetic) && this.nameOf(at) === '<init>').map((at) => this.method(at));
  }

  methods(entries: readonly number[]): Method[] {
    const isWritten = (at: number): boolean => !(this.pool.u2(at) & (ACCESS.synthetic | ACCESS.bridge));
    return entries.filter((at) => (isWritten(at) ? this.nameOf(at)[0] !== '<' : this.isVisibilityBridge(at))).map((at) => this.method(at));
  }

  /**
   * javac repeats a public method of a package-private superclass as a bridge that calls `super` with the same
   * descriptor. Every other bridge calls a method with another descriptor.
   */
  private isVisibilityBridge(at: number): boolean {
    const { pool } = this;
    const code = pool.u2(at) & ACCESS.bridge ? pool.attributesAt(at + 6).get('Code') : undefined;
    if (code === undefined) return false;
    const INVOKE_SPECIAL = 0xb7;
    // The body ends with the call (three bytes) and a return (one).
    const call = code + 8 + pool.bytes.readUInt32BE(code + 4) - 4;
    return pool.bytes[call] === INVOKE_SPECIAL && pool.descriptorOfMemberAt(call + 1) === pool.textAt(at + 4);
  }

  private nameOf(at: number): string {
    return this.pool.textAt(at + 2);
  }

  private field(at: number): Field {
    const { pool, owner } = this;
    const flags = pool.u2(at);
    const attributes = pool.attributesAt(at + 6);
    const type = readTypeSignature(pool.textAt(attributes.get('Signature') ?? at + 4), owner.typeParameters);
    const value = attributes.get('ConstantValue');
    return {
      name: this.nameOf(at),
      annotations: this.annotationsOf(attributes),
      place: owner.place,
      visibility: visibilityOf(flags),
      isStatic: (flags & ACCESS.static) !== 0,
      isAbstract: false,
      isFinal: (flags & ACCESS.final) !== 0,
      type,
      hasInitializer: value !== undefined,
      isEnumConstant: (flags & ACCESS.enum) !== 0,
      constant: value === undefined ? undefined : asConstant(pool.constantAt(value), type),
    };
  }

  private method(at: number): Method {
    const { pool, owner } = this;
    const flags = pool.u2(at);
    const name = this.nameOf(at);
    const attributes = pool.attributesAt(at + 6);
    const erased = readMethodSignature(pool.textAt(at + 4));
    const signature = attributes.get('Signature');
    const generic = signature === undefined ? erased : readMethodSignature(pool.textAt(signature), owner.typeParameters);
    // Source does not spell an enum constructor's name and ordinal, nor an inner class's outer instance.
    const hidden = name !== '<init>' ? 0 : owner.kind === 'enum' ? 2 : owner.isStatic ? 0 : 1;
    const types = generic.parameters.length < erased.parameters.length ? generic.parameters : generic.parameters.slice(hidden);
    const names = types.length ? this.parameterNames(attributes, erased.parameters, flags).slice(hidden) : [];
    return {
      name,
      annotations: this.annotationsOf(attributes),
      place: owner.place,
      visibility: visibilityOf(flags),
      isStatic: (flags & ACCESS.static) !== 0,
      isAbstract: (flags & ACCESS.abstract) !== 0,
      isFinal: (flags & ACCESS.final) !== 0,
      parameters: this.parameters(types, names, attributes),
      returns: name === '<init>' ? classRef(owner.name) : generic.returns,
      isVarargs: (flags & ACCESS.varargs) !== 0,
      defaultValue: this.reader(attributes, 'AnnotationDefault')?.value(),
    };
  }

  private parameters(types: readonly TypeRef[], names: readonly string[], attributes: Attributes): Parameter[] {
    const declared = this.reader(attributes, 'RuntimeVisibleParameterAnnotations')?.parameterAnnotations() ?? [];
    // Compilers differ on whether this table counts hidden parameters, so it is aligned at its end.
    const shift = declared.length - types.length;
    return types.map((type, index) => ({
      name: names[index] ?? '',
      annotations: this.withTypeAnnotations(declared[index + shift] ?? NO_ANNOTATIONS, attributes, index),
      place: this.owner.place,
      type,
    }));
  }

  private parameterNames(attributes: Attributes, types: readonly TypeRef[], flags: number): string[] {
    const { pool } = this;
    const listed = attributes.get('MethodParameters');
    if (listed !== undefined) {
      const rows = Array.from({ length: pool.bytes[listed] }, (_, index) => listed + 1 + 4 * index);
      const names = rows.map((row) => (pool.u2(row) ? pool.textAt(row) : ''));
      if (names.at(-1)) return names;
    }
    const code = attributes.get('Code');
    if (code === undefined) return [];
    const handlers = code + 8 + pool.bytes.readUInt32BE(code + 4);
    const table = pool.attributesAt(handlers + 2 + 8 * pool.u2(handlers)).get('LocalVariableTable');
    if (table === undefined) return [];
    const rowsFromEntry = pool.rowsAt(table, 10, (row) => row).filter((row) => pool.u2(row) === 0);
    const rowBySlot = new Map(rowsFromEntry.map((row) => [pool.u2(row + 8), row]));
    let slot = flags & ACCESS.static ? 0 : 1;
    return types.map((type) => {
      const row = rowBySlot.get(slot);
      slot += rawName(type) === 'long' || rawName(type) === 'double' ? 2 : 1;
      return row === undefined ? '' : pool.textAt(row + 4);
    });
  }

  private annotationsOf(attributes: Attributes): readonly Annotation[] {
    return this.withTypeAnnotations(this.reader(attributes, 'RuntimeVisibleAnnotations')?.annotations() ?? NO_ANNOTATIONS, attributes);
  }

  /** Source shows an annotation on a declaration's type just like one on the declaration. */
  private withTypeAnnotations(declared: readonly Annotation[], attributes: Attributes, parameter?: number): readonly Annotation[] {
    const onType = this.reader(attributes, 'RuntimeVisibleTypeAnnotations')
      ?.typeAnnotations()
      .filter((each) => each.parameter === parameter && !declared.some(({ type }) => type === each.annotation.type));
    return onType?.length ? [...declared, ...onType.map((each) => each.annotation)] : declared;
  }

  private reader(attributes: Attributes, name: string): AnnotationReader | undefined {
    const at = attributes.get(name);
    return at === undefined ? undefined : new AnnotationReader(this.pool, this.owner.place, at);
  }
}

function asConstant(value: string | number, type: TypeRef): string | number | boolean {
  const name = rawName(type);
  return name === 'boolean' ? value !== 0 : name === 'char' ? String.fromCharCode(Number(value)) : value;
}
