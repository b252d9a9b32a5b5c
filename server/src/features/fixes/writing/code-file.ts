import { contains, type Span } from '../../../base/place';
import { Scanner, Token } from '../../../languages/java/scanner';
import type { Project } from '../../../project/analysis';
import type { Annotation, Declaration, TypeInfo } from '../../../types/model';
import type { Edit } from '../../edit';
import { SourceFile } from './source-file';

/** What stands between a pair of brackets, split at its commas. */
export interface List {
  readonly bracket: string;
  readonly items: readonly Span[];
  /** Of the item that was asked about. */
  readonly index: number;
}

/**
 * Edits Java or TypeScript in the file's own style. Naming a type may call for an import, so open the file anew for each fix
 * and pass its edits through `withImports`. An edit is `undefined` where half-typed text leaves no safe place.
 */
export abstract class CodeFile extends SourceFile {
  /** Set when a name is asked for that this file cannot reach. */
  protected isOutOfReach = false;

  constructor(
    protected readonly project: Project,
    file: string,
    text: string,
  ) {
    super(file, text);
  }

  /** How this file spells a class. */
  abstract nameOf(className: string): string;
  abstract annotation(type: string, argument?: string): string;
  abstract string(text: string): string;
  /** A class as an annotation's argument. */
  abstract classLiteral(className: string): string;
  protected abstract importEdits(): Edit[];

  withImports(...edits: readonly (Edit | undefined)[]): Edit[] | undefined {
    return !this.isOutOfReach && edits.every((edit) => edit !== undefined) ? [...this.importEdits(), ...edits] : undefined;
  }

  get types(): readonly TypeInfo[] {
    return this.project.typesDeclaredIn(this.file);
  }

  /** Outer ones come before those in them. */
  get declarations(): Declaration[] {
    return this.types
      .flatMap((type) => [type, ...type.fields, ...[...type.constructors, ...type.methods].flatMap((each) => [each, ...each.parameters])])
      .filter(({ place }) => place.file === this.file);
  }

  annotationAt({ start }: Span): Annotation | undefined {
    return this.declarations.flatMap((each) => this.writtenOn(each)).find(({ place }) => contains(place, start));
  }

  protected override get step(): string {
    for (const { extent, fields, methods, constructors } of this.types) {
      const member = [...fields, ...methods, ...constructors].find((each) => each.extent && this.startsLine(each.extent.start))?.extent;
      const step = extent && member && this.indentAt(member.start).slice(this.indentAt(extent.start).length);
      if (step) return step;
    }
    return super.step;
  }

  /** Adds an annotation after those that are there, on a line of its own where they have theirs. */
  annotate(declaration: Declaration, annotation: string, isParameter = false): Edit | undefined {
    const { extent } = declaration;
    const last = this.writtenOn(declaration).at(-1)?.place;
    if (!extent) return undefined;
    if (!last) return isParameter ? this.insert(extent.start, `${annotation} `) : this.insertAbove(extent.start, annotation);
    const lineEnd = this.lineEnd(last.end);
    const hasOwnLine = /^\s*(\/\/.*)?$/.test(this.at({ start: last.end, end: lineEnd }));
    return hasOwnLine ? this.insert(lineEnd, this.block(annotation, this.indentAt(last.start))) : this.insert(last.end, ` ${annotation}`);
  }

  removeAnnotation(declaration: Declaration, type: string): Edit | undefined {
    const written = this.writtenOn(declaration);
    const found = written.find((each) => each.type === type);
    // A composed decorator stands for several annotations.
    return found && written.every((each) => each === found || each.place.start !== found.place.start)
      ? this.remove(found.place)
      : undefined;
  }

  /** Where a declaration has one of some modifiers. */
  modifierOf({ extent, place }: Declaration, ...words: readonly string[]): Span | undefined {
    const scanner = new Scanner(this.text, extent?.start ?? place.start, place.start);
    for (; scanner.token !== Token.End; scanner.next())
      if (words.some((word) => scanner.atWord(word))) return { start: scanner.start, end: scanner.end };
    return undefined;
  }

  makeStatic(declaration: Declaration): Edit {
    const access = this.modifierOf(declaration, 'public', 'protected', 'private');
    return access ? this.insert(access.end, ' static') : this.insert(this.afterAnnotations(declaration), 'static ');
  }

  /** Where a declaration's modifiers begin. */
  afterAnnotations(declaration: Declaration): number {
    return new Scanner(this.text, this.writtenOn(declaration).at(-1)?.place.end ?? (declaration.extent ?? declaration.place).start).start;
  }

  /** Adds a field after the last one, and a method at the end of the class. */
  addMembers(type: TypeInfo, { field, method }: { readonly field?: string; readonly method?: string }): (Edit | undefined)[] {
    const { extent } = type;
    const body = extent && this.bodyOf(extent);
    if (!extent || !body || type.hasUnreadMembers) return [undefined];
    const outer = this.indentAt(extent.start);
    const indent = outer + this.step;
    const end = this.blanksBefore(body.end);
    const isEmpty = end === body.start;
    const lastField = type.fields.findLast((each) => each.extent && this.at(each.extent).endsWith(';'))?.extent;
    const fieldAt = field && !isEmpty ? this.afterComment(lastField?.end ?? body.start) : undefined;
    const last = [fieldAt === undefined && field, method].filter(Boolean).join('\n\n');
    const closing = this.startsLine(body.end) ? '' : `\n${outer}`;
    return [
      ...(fieldAt === undefined
        ? []
        : [this.insert(fieldAt, this.block(field ?? '', indent) + (lastField || this.isBlankBelow(fieldAt) ? '' : '\n'))]),
      ...(last
        ? [this.replace({ start: end, end: closing ? body.end : end }, (isEmpty ? '' : '\n') + this.block(last, indent) + closing)]
        : []),
    ];
  }

  /** The innermost list around an offset. Java's tokens serve for TypeScript's lists too. */
  listAround(offset: number): List | undefined {
    const open: { bracket: string; items: Span[]; start?: number }[] = [];
    let depth: number | undefined;
    for (const scanner = new Scanner(this.text); scanner.token !== Token.End; scanner.next()) {
      const mark = scanner.token < 0 ? '' : String.fromCharCode(scanner.token);
      const list = open.at(-1);
      if (scanner.end > offset) depth ??= open.length;
      if (list && /[,)\]}]/.test(mark)) {
        if (list.start !== undefined) list.items.push({ start: list.start, end: scanner.previousEnd });
        list.start = undefined;
        if (mark === ',') continue;
        const index = open.length === depth ? list.items.findIndex((item) => contains(item, offset)) : undefined;
        if (index !== undefined) return index < 0 ? undefined : { ...list, index };
        open.pop();
      } else {
        if (list) list.start ??= scanner.start;
        if (/[([{]/.test(mark)) open.push({ bracket: mark, items: [] });
      }
    }
    return undefined;
  }

  /** Adds an item after another, on a line of its own where that has one. */
  addItem(after: Span, item: string): Edit {
    return this.insert(after.end, this.startsLine(after.start) ? `,${this.block(item, this.indentAt(after.start))}` : `, ${item}`);
  }

  /** Adds a value beside the one at an offset, in an annotation, an array or a call that takes any number. */
  abstract addValue(offset: number, value: string): (Edit | undefined)[];

  /** Gives a class a list annotation with that value, or adds the value to the one that it has. */
  addToAnnotation(on: Declaration, type: string, value: string): (Edit | undefined)[] {
    const existing = this.writtenOn(on).find((each) => each.type === type);
    if (!existing) return [this.annotate(on, this.annotation(type, value))];
    const given = existing.values.get('value') ?? existing.values.get('locations');
    const last = given?.kind === 'array' ? given.items.at(-1) : given;
    return last && contains(existing.place, last.place.start) ? this.addValue(last.place.start, value) : [undefined];
  }

  /** Without those that the model derives from other text. */
  private writtenOn({ annotations, extent, place: name }: Declaration): Annotation[] {
    return annotations
      .filter(
        ({ place }) =>
          place.file === this.file && this.text[place.start] === '@' && extent && contains(extent, place.start) && place.end <= name.start,
      )
      .sort((one, other) => one.place.start - other.place.start);
  }

  /** What stands between the braces that end a declaration. */
  private bodyOf(extent: Span): Span | undefined {
    const opened: number[] = [];
    for (const scanner = new Scanner(this.text, extent.start, extent.end); scanner.token !== Token.End; scanner.next()) {
      if (scanner.token === Token.OpenBrace) opened.push(scanner.end);
      const start = scanner.token === Token.CloseBrace ? opened.pop() : undefined;
      if (start !== undefined && scanner.end === extent.end && !opened.length) return { start, end: scanner.start };
    }
    return undefined;
  }

  protected afterComment(offset: number): number {
    return offset + this.match(/[ \t]*(\/\/.*)?(?=[\r\n])/y, offset).length;
  }
}
