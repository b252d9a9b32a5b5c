import { posix } from 'node:path';
import type TypeScript from 'typescript';
import { getOrAdd } from '../../../base/collections';
import { contains } from '../../../base/place';
import { moduleCandidates, moduleName } from '../../../languages/typescript/model/locations';
import { API_MODULE } from '../../../languages/typescript/model/names';
import { findAll, parse, placeOf, ts } from '../../../languages/typescript/source/compiler';
import type { Declaration, Parameter, TypeInfo } from '../../../types/model';
import { simpleName } from '../../../types/refs';
import type { Edit } from '../../edit';
import { CodeFile } from './code-file';
import { escapeString } from './respell';
import { freeName } from './source-file';

/** A path as a module would spell it. */
export function relativeTo(from: string, path: string): string {
  const relative = posix.relative(posix.dirname(from), path);
  return /^\.\.(\/|$)/.test(relative) ? relative : relative ? `./${relative}` : '.';
}

function moduleFrom(from: string, file: string): string {
  const directory = posix.dirname(file);
  return relativeTo(from, posix.join(directory, moduleName(directory, file)));
}

/** A class as a bean file names it. */
export function classAttribute({ name, place }: TypeInfo, beanFile: string): string {
  return name.includes('#') ? `${moduleFrom(beanFile, place.file)}#${simpleName(name)}` : name;
}

interface Import {
  readonly node: TypeScript.ImportDeclaration;
  readonly specifier: string;
  /** Absent where it imports only types, or the module as a whole. */
  readonly named?: readonly TypeScript.ImportSpecifier[];
}

export class ScriptFile extends CodeFile {
  readonly tree = parse(this.file, this.text);
  private readonly imports = this.tree.statements.filter(ts().isImportDeclaration).map((node): Import => {
    const bindings = node.importClause?.isTypeOnly ? undefined : node.importClause?.namedBindings;
    return {
      node,
      specifier: node.moduleSpecifier.getText().slice(1, -1),
      named: bindings && ts().isNamedImports(bindings) ? bindings.elements : undefined,
    };
  });
  /** For each module, the local name of each export. */
  private readonly added = new Map<string, Map<string, string>>();

  get semicolon(): string {
    return this.imports.at(0)?.node.getText().endsWith(';') === false ? '' : ';';
  }

  protected override get usualStep(): string {
    return '  ';
  }

  nameOf(className: string): string {
    const name = simpleName(className);
    const file = this.project.sourcesFor(this.file).types.find(className)?.place.file;
    if (file === this.file || this.hasImported(className)) return name;
    const exported = new RegExp(
      `\\bexport\\s+(@.*\\s+)*((abstract\\s+)?class|const)\\s+${name}\\b|\\bexport\\s*\\{([^}]*[\\s,])?${name}\\s*[,}]`,
    );
    if (!file || !exported.test(this.project.text(file) ?? '')) this.isOutOfReach = true;
    const relatives = this.imports.filter(({ specifier }) => specifier.startsWith('.'));
    const known = relatives.find(({ specifier }) => moduleCandidates(posix.join(posix.dirname(this.file), specifier)).includes(file ?? ''));
    const extension = relatives.map(({ specifier }) => /\.[jt]s$/.exec(specifier)?.[0]).find(Boolean) ?? '';
    return this.bind(known?.specifier ?? moduleFrom(this.file, file ?? this.file) + extension, name);
  }

  annotation(type: string, argument = ''): string {
    return `@${this.bind(API_MODULE, simpleName(type))}(${argument})`;
  }

  string(text: string): string {
    const quote = this.imports.at(0)?.node.moduleSpecifier.getText()[0] ?? "'";
    return quote + escapeString(text, quote) + quote;
  }

  classLiteral(className: string): string {
    return `() => ${this.nameOf(className)}`;
  }

  addValue(offset: number, value: string): (Edit | undefined)[] {
    const list = this.listAround(offset);
    // A closing object holds options.
    const last = list?.bracket === '{' ? undefined : list?.items.findLast(({ start }) => this.text[start] !== '{');
    return [last && this.addItem(last, value)];
  }

  /** Standard decorators cannot stand on a parameter, so its dependency is wrapped in a call instead. */
  wrapDependency({ typePlace }: Declaration & Pick<Parameter, 'typePlace'>, wrapper: string, firstArgument?: string): (Edit | undefined)[] {
    const isInDecorator =
      typePlace?.file === this.file && findAll(this.tree, ts().isDecorator).some((each) => contains(placeOf(each), typePlace.start));
    const list = isInDecorator ? this.listAround(typePlace.start) : undefined;
    if (!list) return [undefined];
    const { start, end } = list.items[list.index];
    return [this.insert(start, `${this.bind(API_MODULE, wrapper)}(${firstArgument ? `${firstArgument}, ` : ''}`), this.insert(end, ')')];
  }

  /** Through an index module or a path alias, too, where no other class has its name. */
  private hasImported(className: string): boolean {
    const name = simpleName(className);
    const isBound = this.imports.some(
      ({ specifier, named }) =>
        specifier !== API_MODULE && named?.some((each) => !each.isTypeOnly && !each.propertyName && each.name.text === name),
    );
    const { types } = this.project.sourcesFor(this.file);
    return isBound && [...types.sourceTypeNames()].every((each) => each === className || simpleName(each) !== name);
  }

  /** The local name of a module's export. */
  private bind(specifier: string, name: string): string {
    for (const { node, named } of this.imports.filter((each) => each.specifier === specifier)) {
      const element = named?.find((each) => !each.isTypeOnly && (each.propertyName ?? each.name).text === name);
      const bindings = node.importClause?.isTypeOnly ? undefined : node.importClause?.namedBindings;
      if (element) return element.name.text;
      if (bindings && ts().isNamespaceImport(bindings)) return `${bindings.name.text}.${name}`;
    }
    return getOrAdd(
      getOrAdd(this.added, specifier, () => new Map<string, string>()),
      name,
      () => {
        const taken = new Set([
          ...findAll(this.tree, ts().isIdentifier).map(({ text }) => text),
          ...[...this.added.values()].flatMap((each) => [...each.values()]),
        ]);
        return freeName(name, (each) => taken.has(each));
      },
    );
  }

  protected importEdits(): Edit[] {
    return [...this.added].flatMap(([specifier, names]) => {
      const items = [...names].map(([name, local]) => (name === local ? name : `${name} as ${local}`)).sort();
      const named = this.imports.find((each) => each.specifier === specifier && each.named?.length)?.named;
      if (named) return items.map((item) => this.importAmong(named, item));
      const line = `import { ${items.join(', ')} } from ${this.string(specifier)}${this.semicolon}`;
      const last = this.imports.at(-1)?.node;
      if (last) return this.insert(this.afterComment(last.end), `\n${line}`);
      return this.insert(this.match(/(#!.*\r?\n)?(\/\/\/.*\r?\n)*/y, 0).length, `${line}\n\n`);
    });
  }

  private importAmong(named: readonly TypeScript.ImportSpecifier[], item: string): Edit {
    const before = named.findLast((each) => (each.propertyName ?? each.name).text.localeCompare(item) < 0);
    return before ? this.addItem(placeOf(before), item) : this.insertAbove(named[0].getStart(), `${item},`);
  }
}
