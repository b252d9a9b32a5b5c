import type { Span } from '../../../base/place';
import { JAVA_LANG } from '../../../languages/java/platform';
import { Scanner, Token } from '../../../languages/java/scanner';
import type { TypeRef } from '../../../types/model';
import { display, erasure, isPrimitive, packageOf, simpleName } from '../../../types/refs';
import type { Edit } from '../../edit';
import { CodeFile } from './code-file';
import { kinship } from './kinship';
import { escapeString } from './respell';

interface Clause extends Span {
  readonly keyword: 'package' | 'import' | 'import static';
  /** With its `.*`. */
  readonly name: string;
}

interface Header {
  readonly clauses: readonly Clause[];
  /** The unqualified words of the code below. */
  readonly words: ReadonlySet<string>;
}

const KEYWORDS = new Set(
  (
    'abstract assert boolean break byte case catch char class const continue default do double else enum extends false ' +
    'final finally float for goto if implements import instanceof int interface long native new null package private protected public ' +
    'return short static strictfp super switch synchronized this throw throws transient true try void volatile while _'
  ).split(' '),
);

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name) && !KEYWORDS.has(name);
}

function readHeader(text: string): Header {
  const clauses: Clause[] = [];
  const words = new Set<string>();
  const scanner = new Scanner(text);
  while (scanner.token !== Token.End) {
    const { start } = scanner;
    if (scanner.accept(Token.Dot)) scanner.next();
    else if (scanner.atWord('package') || scanner.atWord('import')) {
      const keyword = scanner.acceptWord('package')
        ? 'package'
        : scanner.acceptWord('import') && scanner.acceptWord('static')
          ? 'import static'
          : 'import';
      const parts: string[] = [];
      do {
        parts.push(text.slice(scanner.start, scanner.end));
        scanner.next();
      } while (scanner.accept(Token.Dot));
      if (scanner.accept(Token.Semicolon)) clauses.push({ keyword, name: parts.join('.'), start, end: scanner.previousEnd });
    } else {
      if (scanner.token === Token.Name) words.add(scanner.word());
      scanner.next();
    }
  }
  return { clauses, words };
}

export class JavaFile extends CodeFile {
  private readonly header = readHeader(this.text);
  private readonly packageName = this.header.clauses.find(({ keyword }) => keyword === 'package')?.name ?? '';
  /** By simple name. */
  private readonly added = new Map<string, string>();

  nameOf(className: string): string {
    if (isPrimitive(className)) return className;
    const home = packageOf(className);
    const [top, ...nested] = simpleName(className).split('.');
    const info = this.project.sourcesFor(this.file).types.find(className);
    if (home !== this.packageName && (!home || (info && info.visibility !== 'public'))) this.isOutOfReach = true;
    const qualified = home ? `${home}.${top}` : top;
    const meant = this.meaningOf(top, home);
    if (meant === undefined) this.added.set(top, qualified);
    return [(meant ?? qualified) === qualified ? top : qualified, ...nested].join('.');
  }

  /** A type variable gives way to its bound, since it means nothing elsewhere. */
  typeOf(type: TypeRef): string {
    const isPlain = (each: TypeRef | undefined): boolean =>
      !each ||
      (each.kind === 'class'
        ? each.args.every(isPlain)
        : each.kind === 'array'
          ? isPlain(each.element)
          : each.kind === 'wildcard' && isPlain(each.upper ?? each.lower));
    const plain = isPlain(type) ? type : erasure(type);
    if (!isPlain(plain)) this.isOutOfReach = true;
    return display(plain, (name) => this.nameOf(name));
  }

  annotation(type: string, argument?: string): string {
    return `@${this.nameOf(type)}${argument ? `(${argument})` : ''}`;
  }

  string(text: string): string {
    return `"${escapeString(text, '"')}"`;
  }

  classLiteral(className: string): string {
    return `${this.nameOf(className)}.class`;
  }

  addValue(offset: number, value: string): (Edit | undefined)[] {
    const list = this.listAround(offset);
    if (!list) return [undefined];
    if (list.bracket === '{' || !this.annotationAt({ start: offset, end: offset }))
      return [this.addItem(list.items[list.items.length - 1], value)];
    const { start, end } = list.items[list.index];
    return [this.insert(start + this.match(/\w+\s*=\s*/y, start).length, '{'), this.insert(end, `, ${value}}`)];
  }

  /** The class that a simple name stands for here, in Java's order of scopes. `undefined`: the name is free. */
  private meaningOf(simple: string, wantedPackage: string): string | undefined {
    const { types } = this.project.sourcesFor(this.file);
    const imports = this.header.clauses.filter(({ keyword }) => keyword !== 'package').map(({ name }) => name);
    const local = this.packageName ? `${this.packageName}.${simple}` : simple;
    const near =
      this.types.find(({ name }) => simpleName(name).split('.').at(-1) === simple)?.name ??
      this.added.get(simple) ??
      imports.find((name) => name.endsWith(`.${simple}`)) ??
      (wantedPackage === this.packageName || types.find(local) ? local : undefined);
    if (near) return near;
    const open = ['java.lang', ...imports.filter((name) => name.endsWith('.*')).map(packageOf)];
    const suppliers = open.filter(
      (each) => each === wantedPackage || (each === 'java.lang' ? JAVA_LANG.has(simple) : types.find(`${each}.${simple}`)),
    );
    if (suppliers.length === 1 && suppliers[0] === wantedPackage) return `${wantedPackage}.${simple}`;
    // An import would change what the code already means by that word.
    return this.header.words.has(simple) ? '' : undefined;
  }

  protected importEdits(): Edit[] {
    const names = [...this.added.values()].sort();
    const { clauses } = this.header;
    const imports = clauses.filter(({ keyword }) => keyword === 'import');
    if (imports.length || !names.length) return names.map((name) => this.importAmong(imports, name));
    const lines = names.map((name) => `import ${name};`).join('\n');
    const last = clauses.at(-1);
    if (!last) return [this.insert(0, `${lines}\n\n`)];
    const at = this.afterComment(last.end);
    return [this.insert(at, `\n\n${lines}${this.isBlankBelow(at) ? '' : '\n'}`)];
  }

  /** In order among the imports that are most like it, which keeps the file's groups. */
  private importAmong(imports: readonly Clause[], name: string): Edit {
    const most = imports.reduce((best, each) => Math.max(best, kinship(each.name, name)), 0);
    const kin = imports.filter((each) => kinship(each.name, name) === most);
    const before = kin.findLast((each) => each.name < name);
    return before ? this.insert(this.afterComment(before.end), `\nimport ${name};`) : this.insertAbove(kin[0].start, `import ${name};`);
  }
}
