import { getOrAdd } from '../../base/collections';
import { type LombokConfig, withLombok } from '../../frameworks/lombok';
import { type JavaSummary, linkJava } from '../../languages/java';
import type { TypeInfo } from '../../types/model';
import { typeKey } from '../../types/refs';
import type { Document } from '../files/document';
import { parentOf } from '../paths';
import { lombokConfigIn } from './lombok-config';
import { TypeView } from './type-view';
import type { Unit } from './unit';

function mayUseLombok({ text, plainImports }: JavaSummary): boolean {
  return plainImports === undefined ? text.includes('lombok') : plainImports.includes('lombok') || text.includes('@lombok');
}

/** All that the meaning of names in other files depends on. Absent for annotation types, where everything counts. */
function shapeOf(types: readonly TypeInfo[]): string | undefined {
  if (types.some(({ kind }) => kind === 'annotation')) return undefined;
  return JSON.stringify(
    types.map(({ name, kind, visibility, superclass, interfaces, fields }) => [
      name,
      kind,
      visibility,
      superclass && typeKey(superclass),
      interfaces.map(typeKey),
      // A private field matters to others only where it hides one of a supertype.
      fields
        .filter((field) => field.visibility !== 'private' || superclass || interfaces.length)
        .map((field) => [
          field.name,
          field.visibility,
          field.isStatic,
          field.isEnumConstant,
          typeof field.constant,
          String(field.constant),
        ]),
    ]),
  );
}

/** The types of one source set's Java files, resolved against its classpath. It holds while the shapes of those types do. */
export class Linker {
  readonly types: TypeView;
  private readonly linked = new Map<string, readonly TypeInfo[]>();
  private readonly lombokConfigs = new Map<string, LombokConfig>();

  constructor(
    private readonly unit: Unit,
    linkerOf: (unit: Unit) => Linker,
  ) {
    this.types = new TypeView(unit, (file, owner) => (owner === unit ? this : linkerOf(owner)).declaredIn(file));
  }

  declaredIn(file: string): readonly TypeInfo[] {
    let types = this.linked.get(file);
    if (!types) this.linked.set(file, (types = this.link(this.unit.project.documents.get(file))));
    return types;
  }

  /** Drops the types of an edited file, and gives the shape that they had. */
  unlink(old: Document): string | undefined {
    const shape = shapeOf(getOrAdd(this.linked, old.file, () => this.link(old)));
    this.linked.delete(old.file);
    return shape;
  }

  private link(document: Document): readonly TypeInfo[] {
    const types = linkJava(document.java, this.types);
    if (!mayUseLombok(document.java)) return types;
    const folder = parentOf(document.file);
    const config = getOrAdd(this.lombokConfigs, folder, () => lombokConfigIn(folder, this.unit.project.documents));
    return types.map((type) => withLombok(type, config));
  }
}

/** A linker for each source set, kept across edits where possible. */
export class Linkers {
  private readonly linkers = new Map<Unit, Linker>();

  of = (unit: Unit): Linker => this.linkers.get(unit) ?? getOrAdd(this.linkers, unit, () => new Linker(unit, this.of));

  /** Takes in an edit to a Java file of the unit, within its package. */
  absorb(unit: Unit, old: Document): void {
    const before = this.of(unit).unlink(old);
    const seeing = [...this.linkers].filter(([each]) => each === unit || each.visible.includes(unit));
    for (const [, { types }] of seeing) types.forget(old.java);
    if (before === undefined || before !== shapeOf(this.of(unit).declaredIn(old.file)))
      for (const [each] of seeing) this.linkers.delete(each);
  }
}
