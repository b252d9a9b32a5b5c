import type { Place } from '../../base/place';
import type { Annotation, AnnotationValue } from '../../types/model';
import { MAX_NESTING } from '../limits';
import { type ConstantPool, FormatError } from './constant-pool';
import { readTypeSignature } from './signatures';

export const NO_ANNOTATIONS: readonly Annotation[] = [];

/** The targets of a type annotation that stand for a declaration's own type. */
const FIELD_TYPE = 0x13;
const RETURN_TYPE = 0x14;
const PARAMETER_TYPE = 0x16;
/** The size of what follows each target that a field or a method can have. */
const TARGET_SIZES = new Map([
  [0x01, 1],
  [0x12, 2],
  [FIELD_TYPE, 0],
  [RETURN_TYPE, 0],
  [0x15, 0],
  [PARAMETER_TYPE, 1],
  [0x17, 2],
]);

/** Reads the body of one annotation attribute, from `at` on. */
export class AnnotationReader {
  constructor(
    private readonly pool: ConstantPool,
    private readonly place: Place,
    private at: number,
  ) {}

  annotations(): Annotation[] {
    return this.repeat(this.u2(), () => this.annotation(0));
  }

  parameterAnnotations(): Annotation[][] {
    return this.repeat(this.u1(), () => this.annotations());
  }

  /** Those on the type of a field or result (no `parameter`) or of a parameter: where JSpecify's `@Nullable` is kept. */
  typeAnnotations(): { readonly parameter?: number; readonly annotation: Annotation }[] {
    const found = [];
    for (let count = this.u2(); count > 0; count--) {
      const target = this.u1();
      const size = TARGET_SIZES.get(target);
      if (size === undefined) break;
      const parameter = target === PARAMETER_TYPE ? this.pool.bytes[this.at] : undefined;
      this.at += size;
      const steps = this.u1();
      this.at += 2 * steps;
      const annotation = this.annotation(0);
      if (!steps && (target === FIELD_TYPE || target === RETURN_TYPE || target === PARAMETER_TYPE)) found.push({ parameter, annotation });
    }
    return found;
  }

  value(depth = 0): AnnotationValue {
    if (depth > MAX_NESTING) throw new FormatError(`an annotation nests past the limit of ${MAX_NESTING} levels`);
    const { pool, place } = this;
    const tag = String.fromCharCode(this.u1());
    switch (tag) {
      case 's':
        return { kind: 'string', text: this.text(), place };
      case 'c':
        return { kind: 'class', type: readTypeSignature(this.text()), place };
      case '@':
        return { kind: 'annotation', annotation: this.annotation(depth + 1), place };
      case '[':
        return { kind: 'array', items: this.repeat(this.u2(), () => this.value(depth + 1)), place };
      case 'e':
        this.at += 2;
        return { kind: 'enum', constant: this.text(), place };
    }
    const value = Number(pool.constantAt((this.at += 2) - 2));
    if (tag === 'C') return { kind: 'string', text: String.fromCharCode(value), place };
    return tag === 'Z' ? { kind: 'boolean', value: value !== 0, place } : { kind: 'number', value, place };
  }

  private annotation(depth: number): Annotation {
    const type = this.text().slice(1, -1).replaceAll('/', '.');
    const values = new Map<string, AnnotationValue>();
    for (let count = this.u2(); count > 0; count--) values.set(this.text(), this.value(depth));
    return { type, values, place: this.place };
  }

  private repeat<T>(count: number, read: () => T): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(read());
    return items;
  }

  private u1(): number {
    return this.pool.bytes.readUInt8(this.at++);
  }

  private u2(): number {
    return this.pool.u2((this.at += 2) - 2);
  }

  private text(): string {
    return this.pool.textAt((this.at += 2) - 2);
  }
}
