import { getOrAdd } from '../../base/collections';
import { type LombokConfig, withLombok } from '../../frameworks/lombok';
import { type JavaSummary, linkJava } from '../../languages/java';
import { lookInto, wasLookedInto } from '../../languages/java/inheritance';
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

/**
 * All that the meaning of names in other files depends on. Absent for annotation types, where everything counts. Supertypes
 * and fields count only once another type inherits or names something of the file's, which for most components none does.
 */
function shapeOf(types: readonly TypeInfo[], withInside: boolean): string | undefined {
  if (types.some(({ kind }) => kind === 'annotation')) return undefined;
  return JSON.stringify(types.map((type) => [type.name, type.kind, type.visibility, withInside && insideOf(type)]));
}

function insideOf({ superclass, interfaces, fields }: TypeInfo): unknown[] {
  return [
    superclass && typeKey(superclass),
    interfaces.map(typeKey),
    // A private field matters to others only where it hides one of a supertype.
    fields
      .filter((field) => field.visibility !== 'private' || superclass || interfaces.length)
      .map(({ name, visibility, isStatic, isEnumConstant, constant }) => [
        name,
        visibility,
        isStatic,
        isEnumConstant,
        typeof constant,
        String(constant),
      ]),
  ];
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

  /** The types that an edited file had. */
  before(old: Document): readonly TypeInfo[] {
    return getOrAdd(this.linked, old.file, () => this.link(old));
  }

  unlink(file: string): void {
    this.linked.delete(file);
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

  of = (unit: Unit): Linker => getOrAdd(this.linkers, unit, () => new Linker(unit, this.of));

  /** Takes in an edit to a Java file of the unit, within its package. */
  absorb(unit: Unit, old: Document): void {
    const linker = this.of(unit);
    const oldTypes = linker.before(old);
    const withInside = oldTypes.some(wasLookedInto);
    const before = shapeOf(oldTypes, withInside);
    linker.unlink(old.file);
    const seeing = [...this.linkers].filter(([each]) => each === unit || each.visible.includes(unit));
    for (const [, { types }] of seeing) types.forget(old.java);
    const types = linker.declaredIn(old.file);
    if (before === undefined || before !== shapeOf(types, withInside)) for (const [each] of seeing) this.linkers.delete(each);
    // What others made of the old types stays.
    else if (withInside) types.forEach(lookInto);
  }
}
