import { interned } from '../../base/interned';
import { flattened, getOrAdd } from '../../base/collections';
import type { JavaSummary } from '../../languages/java';
import { atLeast } from '../../base/version';
import type { TypeInfo, TypeSystem } from '../../types/model';
import { packageOf } from '../../types/refs';
import { antMatcher, fixedPart, hasWildcard } from '../../base/ant-pattern';
import { catalog } from '../libraries/catalog';
import { Absence } from './absence';
import type { CompiledTypes } from './jars';
import { isInPackage } from './organisation';
import { qualify, type SourcePackage, type UnreadType } from './source-index';
import type { Unit } from './unit';

/** A file without this declares no type that is annotated or extends a class. */
const MAY_BE_COMPONENT = /@(?!(?:Override|author|param|return|throws|see|link|code|since|version|inheritDoc)\b)|extends|\\u/;

/** A scan's packages: the one in which all lie, and which of those below it count. */
function packagePattern(basePackage: string): { readonly top: string; readonly matches: (packageName: string) => boolean } {
  const base = basePackage.trim().replaceAll('/', '.').replace(/\.$/, '');
  return { top: fixedPart(base, '.'), matches: hasWildcard(base) ? antMatcher(`${base}.**`, '.') : (name) => isInPackage(name, base) };
}

/** As the paths of their class files sort. */
function inScanOrder(types: readonly TypeInfo[]): TypeInfo[] {
  const keyed = types.map((type) => ({ type, path: `${type.name}.` }));
  return keyed.sort((one, other) => (one.path < other.path ? -1 : 1)).map(({ type }) => type);
}

interface Scan {
  readonly matches: (packageName: string) => boolean;
  readonly types: readonly TypeInfo[];
}

/** The types that one source set can see. A file is parsed when one of its types is first wanted. */
export class TypeView implements TypeSystem {
  private readonly found = new Map<string, TypeInfo | undefined>();
  private readonly absences = new Map<string, 'missing' | 'unknown'>();
  private readonly scans = new Map<string, Scan>();
  private readonly listeners: ((names: readonly string[]) => void)[] = [];
  private readonly classpath: readonly Unit[];
  private readonly compiled: CompiledTypes;
  private readonly usesJavax: boolean;
  private judge?: Absence;
  private topLevelNames?: ReadonlySet<string>;

  constructor(
    private readonly unit: Unit,
    private readonly declaredIn: (file: string, owner: Unit) => readonly TypeInfo[],
  ) {
    this.classpath = unit.classpath;
    this.compiled = unit.project.compiledTypesOf(unit);
    this.usesJavax = !atLeast(this.classpath.find(({ module }) => module.springVersion)?.module.springVersion, 6);
  }

  find(name: string): TypeInfo | undefined {
    let type = this.found.get(name);
    if (!type && !this.found.has(name)) this.found.set(name, (type = this.findInSource(name) ?? this.findCompiled(name)));
    return type;
  }

  private findCompiled(name: string): TypeInfo | undefined {
    const type = this.compiled.find(name);
    return this.usesJavax ? catalog().withJavax(type) : type;
  }

  absence(name: string): 'missing' | 'unknown' {
    return getOrAdd(this.absences, name, () => (this.judge ??= new Absence(this.unit, (each) => this.find(each))).of(name));
  }

  *sourceTypes(): Iterable<TypeInfo> {
    for (const unit of this.classpath) {
      for (const { files } of unit.index.within(''))
        for (const file of files) yield* this.declaredIn(file, unit).filter((type) => this.find(type.name) === type);
    }
  }

  sourceTypeNames(): Iterable<string> {
    const namesIn = ({ name, byStem }: SourcePackage): string[] => Array.from(byStem.keys(), (stem) => qualify(name, stem));
    return (this.topLevelNames ??= new Set(flattened(this.packages().map(namesIn))));
  }

  libraryNamesIn(packageName: string): Iterable<string> {
    return this.compiled.namesIn(packageName);
  }

  typesIn(basePackage: string, annotatedOnly: boolean): readonly TypeInfo[] {
    return getOrAdd(this.scans, `${annotatedOnly} ${basePackage}`, () => {
      const { top, matches } = packagePattern(basePackage);
      const { documents } = this.unit.project;
      const isWanted = (file: string): boolean => !annotatedOnly || documents.get(file).matches(MAY_BE_COMPONENT);
      const typesOf = (unit: Unit): TypeInfo[] => {
        const files = flattened(unit.index.within(top).map(({ name, files }) => (matches(name) ? files : [])));
        return inScanOrder(flattened(files.filter(isWanted).map((file) => this.declaredIn(file, unit))));
      };
      const written = flattened(this.classpath.map(typesOf));
      const compiled = this.compiled.jars.flatMap((jar) =>
        inScanOrder(jar.typeNamesIn(top).flatMap((name) => (matches(packageOf(name)) && jar.find(name)) || [])),
      );
      // Of two types with one name, the first on the classpath hides the other.
      return { matches, types: [...written, ...compiled].filter((type) => this.find(type.name) === type) };
    }).types;
  }

  onReplaced(listener: (names: readonly string[]) => void): void {
    this.listeners.push(listener);
  }

  /** Forgets the types of a file, which has been edited. */
  forget({ packageName, typeNames }: JavaSummary): void {
    for (const name of typeNames) this.found.delete(name);
    for (const [key, { matches }] of this.scans) if (matches(packageName)) this.scans.delete(key);
    this.absences.clear();
    for (const listener of this.listeners) listener(typeNames);
  }

  unreadTypesIn(basePackage: string): UnreadType[] {
    const { top, matches } = packagePattern(basePackage);
    return this.packages(top).flatMap(({ name, unread }) => (unread.length && matches(name) ? unread : []));
  }

  private packages(top = ''): SourcePackage[] {
    return this.classpath.flatMap((unit) => unit.index.within(top));
  }

  private findInSource(name: string): TypeInfo | undefined {
    const dot = name.lastIndexOf('.');
    const packageName = dot < 0 ? '' : interned(name.slice(0, dot));
    const simpleName = name.slice(dot + 1);
    for (const unit of this.classpath) {
      const sourcePackage = unit.index.packages.get(packageName);
      if (!sourcePackage) continue;
      // A `$` may be part of a top-level name, or lead to a member type.
      for (let end = simpleName.length; end > 0; end = simpleName.lastIndexOf('$', end - 1)) {
        const topName = simpleName.slice(0, end);
        const file = sourcePackage.byStem.get(topName);
        const type = file && this.typeIn(file, unit, name);
        if (type) return type;
        for (const other of sourcePackage.filesHiding(topName)) {
          const hidden = this.typeIn(other, unit, name);
          if (hidden) return hidden;
        }
      }
    }
    return undefined;
  }

  private typeIn(file: string, owner: Unit, name: string): TypeInfo | undefined {
    const types = this.declaredIn(file, owner);
    if (types[0]?.name === name) return types[0];
    return types.length > FEW_TYPES ? byName(types).get(name) : types.find((each) => each.name === name);
  }
}

const FEW_TYPES = 16;
const indexed = new WeakMap<readonly TypeInfo[], ReadonlyMap<string, TypeInfo>>();

/** Keeps a file with thousands of types from costing their square. */
function byName(types: readonly TypeInfo[]): ReadonlyMap<string, TypeInfo> {
  return getOrAdd(indexed, types, () => new Map(types.toReversed().map((type) => [type.name, type])));
}
