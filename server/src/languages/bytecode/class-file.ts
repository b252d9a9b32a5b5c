import type { Place } from '../../base/place';
import type { Annotation, Field, Method, Modifiers, TypeInfo, TypeRef } from '../../types/model';
import { classRef, NO_TYPES, OBJECT } from '../../types/refs';
import { ACCESS, kindOf, visibilityOf } from './access';
import { AnnotationReader, NO_ANNOTATIONS } from './annotations';
import { ConstantPool, isFormatError } from './constant-pool';
import { MemberReader } from './members';
import { type ClassSignature, readClassSignature } from './signatures';

/**
 * Reads a class file's header at once and its members on demand. It never throws: `onDamage` hears the cause, now
 * (and there is no type) or when a damaged member is first asked for (and the type has unread members).
 */
export function readClass(file: string, bytes: Buffer, onDamage: (cause: string) => void): TypeInfo | undefined {
  try {
    return new ClassFile({ file, start: 0, end: 0 }, new ConstantPool(bytes), onDamage);
  } catch (error) {
    if (!isFormatError(error)) throw error;
    onDamage(causeOf(error));
    return undefined;
  }
}

function causeOf(error: Error): string {
  return error instanceof RangeError ? 'it ends too soon' : error.message;
}

// java-class-tools decodes every constant and member up front, though most classes are asked only for their header.
class ClassFile implements TypeInfo {
  readonly origin = 'binary';
  readonly name: string;
  readonly kind: TypeInfo['kind'];
  readonly visibility: Modifiers['visibility'];
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly isFinal: boolean;
  readonly annotations: readonly Annotation[];
  readonly typeParameters: readonly TypeRef[];
  readonly superclass?: TypeRef;
  readonly interfaces: readonly TypeRef[];
  readonly memberTypes: string[] = [];
  readonly enclosing?: string;
  hasUnreadMembers = false;
  private readonly fieldEntries: number[] = [];
  private readonly methodEntries: number[] = [];
  private readonly members: { fields?: Field[]; methods?: Method[]; constructors?: Method[] } = {};

  constructor(
    readonly place: Place,
    private readonly pool: ConstantPool,
    private readonly onDamage: (cause: string) => void,
  ) {
    const header = pool.end;
    this.name = pool.classAt(header + 2);
    const fields = header + 8 + 2 * pool.u2(header + 6);
    const attributes = pool.attributesAt(this.locate(this.locate(fields, this.fieldEntries), this.methodEntries));

    // A member type's real modifiers are in the table of inner classes.
    let flags = pool.u2(header) | ACCESS.static;
    const innerClasses = attributes.get('InnerClasses');
    for (const row of innerClasses === undefined ? [] : pool.rowsAt(innerClasses, 8, (at) => at)) {
      if (pool.u2(row) === pool.u2(header + 2)) {
        flags = pool.u2(row + 6);
        this.enclosing = pool.classAt(row + 2) || undefined;
      } else if (pool.u2(row + 2) === pool.u2(header + 2) && !(pool.u2(row + 6) & ACCESS.synthetic)) {
        // javac lists member types last to first.
        this.memberTypes.unshift(pool.classAt(row));
      }
    }
    this.kind = kindOf(flags, pool.classAt(header + 4));
    this.visibility = visibilityOf(flags);
    this.isStatic = (flags & ACCESS.static) !== 0;
    this.isAbstract = (flags & (ACCESS.abstract | ACCESS.interface)) !== 0;
    this.isFinal = (flags & ACCESS.final) !== 0;

    const signature = attributes.get('Signature');
    const supertypes = signature === undefined ? this.erasedSupertypes() : readClassSignature(pool.textAt(signature));
    this.typeParameters = supertypes.typeParameters;
    this.superclass = supertypes.superclass;
    this.interfaces = supertypes.interfaces;
    const annotations = attributes.get('RuntimeVisibleAnnotations');
    this.annotations = annotations === undefined ? NO_ANNOTATIONS : new AnnotationReader(pool, place, annotations).annotations();
  }

  get fields(): readonly Field[] {
    return (this.members.fields ??= this.read((reader) => reader.fields(this.fieldEntries)));
  }

  get methods(): readonly Method[] {
    return (this.members.methods ??= this.read((reader) => reader.methods(this.methodEntries)));
  }

  get constructors(): readonly Method[] {
    return (this.members.constructors ??= this.read((reader) => reader.constructors(this.methodEntries)));
  }

  private read<T>(members: (reader: MemberReader) => T[]): T[] {
    try {
      return members(new MemberReader(this.pool, this));
    } catch (error) {
      if (!isFormatError(error)) throw error;
      this.hasUnreadMembers = true;
      this.onDamage(causeOf(error));
      return [];
    }
  }

  /** Notes where each entry of a table of members starts, and gives the table's end. */
  private locate(table: number, entries: number[]): number {
    let at = table + 2;
    for (let count = this.pool.u2(table); count > 0; count--) {
      entries.push(at);
      at = this.pool.afterAttributes(at + 6);
    }
    return at;
  }

  private erasedSupertypes(): ClassSignature {
    const { pool } = this;
    const superclass = pool.classAt(pool.end + 4);
    return {
      typeParameters: NO_TYPES,
      superclass: superclass && superclass !== OBJECT.name ? classRef(superclass) : undefined,
      interfaces: pool.rowsAt(pool.end + 6, 2, (at) => classRef(pool.classAt(at))),
    };
  }
}
