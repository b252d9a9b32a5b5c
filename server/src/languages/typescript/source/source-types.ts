// The type model of TypeScript source. A module is parsed only when a name leads to it.
import { posix } from 'node:path';
import type TypeScript from 'typescript';
import { getOrAdd } from '../../../base/collections';
import { hierarchyOf } from '../../../types/hierarchy';
import type { TypeInfo, TypeSystem } from '../../../types/model';
import { rawName } from '../../../types/refs';
import { typeOf } from '../model/annotations';
import { describeClass } from '../model/describe';
import { isScanned, moduleName, scannedFolder, splitExport, type ExportName } from '../model/locations';
import { opaqueType, STANDARD_TYPES } from '../model/names';
import { registryUsesIn, type RegistryUse } from './bodies';
import { beanLookupsIn, shapeOf } from './class-shapes';
import { findAll, placeOf, ts } from './compiler';
import { Linker, variableOf } from './linker';
import { Modules, type ModuleFiles } from './modules';
import { exportsOf } from './scopes';
import { given } from './values';

const TYPESCRIPT_SOURCE = /(?<!\.d)\.[cm]?tsx?$/;
const MAY_HOLD_CLASS = /\bclass\b/;
const MAY_HOLD_DECORATOR = /(^|[\s(;{}])@[\p{L}_$(]/u;
const EXPORTED_CLASS = /\bexport\s+(?:abstract\s+)?class\s+([\p{L}_$][\p{L}\p{N}_$]*)/gu;

export class SourceTypes implements TypeSystem {
  readonly linker: Linker;
  /** `undefined` while the type is being described, which ends a loop of superclasses. */
  private readonly described = new Map<string, TypeInfo | undefined>();
  private readonly declared = new Map<string, readonly TypeInfo[]>();
  private readonly scripts: readonly string[];

  /** `paths` are the package's own files, sorted. */
  constructor(
    readonly root: string,
    paths: readonly string[],
    private readonly files: ModuleFiles,
  ) {
    this.linker = new Linker(root, new Modules(files));
    this.scripts = paths.filter((file) => TYPESCRIPT_SOURCE.test(file));
  }

  find(name: string): TypeInfo | undefined {
    if (this.described.has(name) || STANDARD_TYPES.has(name)) return this.described.get(name) ?? STANDARD_TYPES.get(name);
    const node = this.declarationOf(name);
    if (!node) return undefined;
    this.described.set(name, undefined);
    const type = ts().isClassLike(node)
      ? describeClass(shapeOf(node, this.linker), (other) => this.find(other))
      : opaqueType(name, 'source', placeOf(variableOf(node)?.name ?? node));
    this.described.set(name, type);
    return type;
  }

  declarationOf(name: string): TypeScript.Node | undefined {
    const source = this.linker.declarations.has(name) ? undefined : this.moduleOf(name);
    if (source) for (const node of source.statements.filter(ts().isClassDeclaration)) this.linker.className(node);
    return this.linker.declarations.get(name);
  }

  /** A bean file names an export, so a module of the package that lacks it proves it missing. */
  absence(name: string): 'missing' | 'unknown' {
    const wanted = splitExport(name);
    if (!wanted) return 'unknown';
    const source = this.moduleOf(name);
    if (!source)
      return wanted.module.startsWith('.') && !/(^|\/)(dist|build|out|lib|generated)\//.test(wanted.module) ? 'missing' : 'unknown';
    const { named, stars } = exportsOf(source);
    return TYPESCRIPT_SOURCE.test(source.fileName) && !named.has(wanted.name) && stars.every((star) => star.startsWith('.'))
      ? 'missing'
      : 'unknown';
  }

  sourceTypes(): TypeInfo[] {
    return this.scripts.flatMap((file) => this.declaredIn(file));
  }

  /** Those that a bean file can name. */
  sourceTypeNames(): string[] {
    return this.scripts.flatMap((file) =>
      Array.from(this.files.text(file)?.matchAll(EXPORTED_CLASS) ?? [], (match) => `${moduleName(this.root, file)}#${match[1]}`),
    );
  }

  declaredIn(file: string): readonly TypeInfo[] {
    return getOrAdd(this.declared, file, () => {
      const source = MAY_HOLD_CLASS.test(this.files.text(file) ?? '') ? this.files.parsed(file) : undefined;
      return source ? findAll(source, ts().isClassLike).flatMap((node) => this.find(this.linker.className(node)) ?? []) : [];
    });
  }

  /** The decorated classes at the top of the modules that pass the test: those that exist once the module is loaded. */
  decoratedIn(test: (file: string) => boolean): TypeInfo[] {
    return this.scripts
      .filter((file) => test(file) && MAY_HOLD_DECORATOR.test(this.files.text(file) ?? ''))
      .flatMap((file) => this.declaredIn(file))
      .filter((type) => type.annotations.length > 0 && !/@\d+#/.test(type.name));
  }

  scanned(basePackage: string): TypeInfo[] {
    const folder = scannedFolder(this.root, basePackage);
    return this.decoratedIn((file) => isScanned(folder, file));
  }

  /** Names a stand-in for the code of a module outside its classes, which has that code's lookups of beans. */
  standInFor(source: TypeScript.SourceFile): string {
    const name = `${moduleName(this.root, source.fileName)}#(module)`;
    getOrAdd(this.described, name, () => ({ ...opaqueType(name, 'source'), beanLookups: beanLookupsIn(source, this.linker) }));
    return name;
  }

  /** Those of its superclasses too. */
  registryUsesOf(type: TypeInfo): RegistryUse[] {
    const { classes, hasUnreadClass } = hierarchyOf(this).lineage(type.name);
    const calls = classes.flatMap(({ name }) => {
      const node = this.declarationOf(name);
      return node && ts().isClassLike(node) ? registryUsesIn(node, this.linker.evaluator) : [];
    });
    return hasUnreadClass ? [...calls, { isConditional: true }] : calls;
  }

  /** What cannot be found keeps its spelling, for the message about it. */
  typeName({ module, name }: ExportName, from: string): string {
    const source = this.linker.modules.resolve(module, from) ?? this.linker.modules.at(posix.join(this.root, module));
    if (!source) return `${module.replace(/^node:/, '')}#${name}`;
    const value = this.linker.exported(source, name);
    const found = value && rawName(typeOf(given(value)));
    // The extension keeps a class that is not exported from being found by its name.
    return found ?? `${posix.relative(this.root, source.fileName)}#${name}`;
  }

  private moduleOf(name: string): TypeScript.SourceFile | undefined {
    const module = splitExport(name)?.module;
    return module === undefined || module.startsWith('./') ? undefined : this.linker.modules.at(posix.join(this.root, module));
  }
}
