import { interned } from '../../base/interned';
import type { Place } from '../../base/place';
import type { Field, TypeRef } from '../../types/model';
import { classRef } from '../../types/refs';
import { type Imports, importsOf } from './imports';
import { fieldIn, lineageOf, lookInto, memberTypeIn, type TypeFinder } from './inheritance';
import { JAVA_LANG, packagesOfModule } from './platform';
import type { JavaSummary } from './summary';

/** What simple names mean at some point of a file. */
export interface Scope {
  readonly file: FileScope;
  /** A type variable or class that is certainly in scope. */
  type(name: string): TypeRef | undefined;
  /** `owner` is the binary name of the class that a static import takes it from. */
  field(name: string): { readonly field?: Field; readonly owner?: string } | undefined;
  /** The class that a static import takes a method from. */
  methodOwner(name: string): string | undefined;
}

export function isCapitalized(name: string): boolean {
  const code = name.charCodeAt(0);
  return code < 128 ? code >= 65 && code <= 90 : name.charAt(0) !== name.charAt(0).toLowerCase();
}

const PLAIN_CLASS_NAME = /^[a-z\d_.]+\.[^.]+$/;

export class FileScope implements Scope {
  readonly file = this;
  private readImports?: Imports;
  private resolved?: Map<string, TypeRef | undefined>;

  constructor(
    readonly summary: JavaSummary,
    readonly types: TypeFinder,
  ) {}

  place(start: number, end: number): Place {
    return { file: this.summary.file, start, end };
  }

  private get imports(): Imports {
    return (this.readImports ??= importsOf(this.summary));
  }

  type(name: string): TypeRef | undefined {
    const imported = this.imports.typeNamed(name);
    if (imported && PLAIN_CLASS_NAME.test(imported)) return classRef(imported);
    const resolved = (this.resolved ??= new Map());
    let type = resolved.get(name);
    if (type || resolved.has(name)) return type;
    resolved.set(name, undefined); // an import may lead back here through a supertype
    const binaryName = imported ? this.binaryName(imported) : this.lookUp(name);
    if (binaryName) resolved.set(name, (type = classRef(binaryName)));
    return type;
  }

  private lookUp(name: string): string | undefined {
    const { wildcards, staticWildcards, modules } = this.imports;
    const owner = this.imports.ownerOf(name);
    const member = owner && this.memberType(this.binaryName(owner), name);
    if (member) return member;
    const { packageName, typeNames } = this.summary;
    const sibling = interned(packageName ? `${packageName}.${name}` : name);
    if (this.types.find(sibling) || typeNames.includes(sibling)) return sibling;
    if (JAVA_LANG.has(name)) return `java.lang.${name}`;
    for (const container of [...staticWildcards, ...wildcards, 'java.lang', ...modules.flatMap(packagesOfModule)]) {
      const found = namesType(container)
        ? this.memberType(this.binaryName(container), name)
        : this.types.find(`${container}.${name}`)?.name;
      const visibility = found && this.types.find(found)?.visibility;
      if (found && (visibility !== 'package' || found.startsWith(`${packageName}.`))) return found;
    }
    return undefined;
  }

  /** For a type name that nothing readable declares: the one import that can still supply it. */
  guess(name: string): TypeRef | undefined {
    const { wildcards, modules } = this.imports;
    const owner = this.imports.ownerOf(name);
    if (owner) return classRef(`${this.binaryName(owner)}$${name}`);
    const candidates = new Set(
      wildcards
        .filter((container) => !namesType(container) || !this.types.find(this.binaryName(container)))
        .map((container) => (namesType(container) ? `${this.binaryName(container)}$${name}` : `${container}.${name}`))
        .filter((candidate) => this.types.absence?.(candidate) !== 'missing'),
    );
    return candidates.size === 1 && !modules.length ? classRef([...candidates][0]) : undefined;
  }

  /** Of a fully qualified name. Where no type of it is readable, the capitals say where the package ends. */
  binaryName(qualified: string): string {
    if (PLAIN_CLASS_NAME.test(qualified)) return qualified;
    const parts = qualified.split('.');
    let top = parts.findIndex((_, index) => index > 0 && this.types.find(parts.slice(0, index + 1).join('.')));
    if (top < 0) for (top = parts.length - 1; top > 1 && isCapitalized(parts[top - 1]);) top--;
    return parts.slice(top + 1).reduce((outer, name) => this.nested(outer, name), parts.slice(0, top + 1).join('.'));
  }

  nested(outer: string, name: string): string {
    return this.memberType(outer, name) ?? `${outer}$${name}`;
  }

  memberType(outer: string, name: string): string | undefined {
    const type = lookInto(this.types.find(outer));
    return type && (memberTypeIn([type], name, this.types) ?? memberTypeIn(lineageOf(type, this.types), name, this.types));
  }

  fieldOf(owner: string, name: string): Field | undefined {
    const type = lookInto(this.types.find(owner));
    return type && (fieldIn([type], name) ?? fieldIn(lineageOf(type, this.types), name));
  }

  field(name: string): ReturnType<Scope['field']> {
    const imported = this.imports.ownerOf(name);
    if (imported) {
      const owner = this.binaryName(imported);
      const field = this.fieldOf(owner, name);
      return field || !this.memberType(owner, name) ? { field, owner } : undefined;
    }
    for (const container of this.imports.staticWildcards) {
      const owner = this.binaryName(container);
      const field = this.fieldOf(owner, name);
      if (field?.isStatic) return { field, owner };
    }
    return undefined;
  }

  methodOwner(name: string): string | undefined {
    const imported = this.imports.ownerOf(name);
    return imported && this.binaryName(imported);
  }
}

function namesType(qualified: string): boolean {
  return isCapitalized(qualified.slice(qualified.lastIndexOf('.') + 1));
}
