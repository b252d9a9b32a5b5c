import { getOrAdd, NONE } from '../../base/collections';
import { type Text, tokens } from '../../base/place';
import { fileName, quoted } from '../../base/wording';
import type { BeanDefinition } from '../../container/definition';
import type { Answer } from '../../types/hierarchy';
import type { TypeInfo } from '../../types/model';
import { classRef, decapitalize, packageOf, rawName, simpleName } from '../../types/refs';
import type { Reading } from '../reading';
import { noteAbsentClass } from './absent';
import { componentDefinition, defaultName, explicitName } from './components';
import { exclusionOf } from './conditions';
import { type Filter, filtersOf } from './filters';
import type { MergedAnnotation } from './merged';
import { COMPONENT, LOOKUP } from './names';
import { type PlainComponent, plainComponentsOf } from './plain-components';
import { standardAnnotations } from './standard';

export interface Scan {
  /** Each may be a list, with placeholders and wildcards. */
  readonly packages: readonly Text[];
  readonly usesDefaultFilters?: boolean;
  readonly includes?: readonly Filter[];
  readonly excludes?: readonly Filter[];
  /** The class that declares the scan, which it never takes. */
  readonly declaredBy?: TypeInfo;
  readonly nameGenerator?: string;
  readonly resourcePattern?: string;
  readonly scopedProxy?: string;
  readonly candidatePatterns?: readonly RegExp[];
  readonly defaults?: Pick<BeanDefinition, 'isLazy' | 'autowire' | 'initMethod' | 'destroyMethod'>;
}

export interface Scanned {
  readonly name: string;
  readonly type: TypeInfo;
  readonly definesNoBeans?: boolean;
}

const NO_FILTERS: Scan = { packages: [] };
const MAY_BE_EXCLUDED = 'a custom filter of the scan may exclude it';
/** How a library's own stereotypes tend to be named, for when the library is not read. */
const LIKELY_STEREOTYPE =
  /(?<!\.Web|\.Managed)(Service|Component|Controller|Repository|Configuration|Endpoint|Advice|Processor|Handler|JobHander|Bean)$/;

/** The packages that an annotation names, as strings or by classes in them; else the package of the class that bears it. */
export function packagesOf(annotation: MergedAnnotation, owner: TypeInfo): Text[] {
  const byClass = annotation.classes('basePackageClasses').map(({ type, place }) => ({ text: packageOf(rawName(type) ?? ''), place }));
  const named = [...annotation.texts('value', 'basePackages'), ...byClass];
  return named.length || annotation.isUnknown('value', 'basePackages') ? named : [{ text: packageOf(owner.name), place: annotation.place }];
}

export function scanOf(reading: Reading, annotation: MergedAnnotation, owner: TypeInfo): Scan {
  const filters = (name: string): Filter[] => annotation.annotations(name).flatMap((filter) => filtersOf(reading, filter));
  if (annotation.isUnknown('value', 'basePackages')) reading.cannotSee('the packages that this scan names', annotation.place, 'anything');
  return {
    packages: packagesOf(annotation, owner),
    usesDefaultFilters: annotation.flag('useDefaultFilters'),
    includes: filters('includeFilters'),
    excludes: filters('excludeFilters'),
    declaredBy: owner,
    nameGenerator: rawName(annotation.classes('nameGenerator')[0]?.type),
    resourcePattern: annotation.text('resourcePattern')?.text,
    scopedProxy: annotation.constant('scopedProxy'),
    defaults: annotation.flag('lazyInit') ? { isLazy: true } : undefined,
  };
}

/** Splits lists of packages and resolves their placeholders. One that cannot be known becomes a blind spot. */
export function basePackages(reading: Reading, written: readonly Text[]): Text[] {
  return written.flatMap((each) => {
    const resolved = reading.resolveEarly(each);
    if (!resolved) reading.cannotSee(`the packages in ${quoted(each.text)}`, each.place, 'anything');
    return !resolved ? [] : resolved.text ? tokens(resolved) : [resolved];
  });
}

/** Registers the components of some packages, and returns those that are new. */
export function scanPackages(reading: Reading, scan: Scan): Scanned[] {
  const { sources } = reading;
  const scanned: Scanned[] = [];
  const annotatedOnly = !scan.includes?.some(({ matchesPlainClasses }) => matchesPlainClasses);
  const { named, managedBean } = standardAnnotations(sources.build.springVersion);
  const stereotypes = scan.usesDefaultFilters === false ? [] : [COMPONENT, ...named, ...managedBean];
  const isUsual = stereotypes.length > 0 && !hasOwnNames(scan) && !hasOwnPattern(scan) && !scan.candidatePatterns;
  const plainComponents = isUsual ? plainComponentsOf(reading) : undefined;
  for (const basePackage of basePackages(reading, scan.packages)) {
    reading.scans.push(basePackage);
    const provenance = { text: `found by the scan of ${quoted(basePackage.text)}`, place: basePackage.place };
    const types = sources.typesIn(basePackage.text, annotatedOnly);
    for (const type of scan.includes?.length || !stereotypes.length ? types : stereotypedAmong(reading, stereotypes, types)) {
      if (type === scan.declaredBy) continue;
      const plain = plainComponents?.of(reading, type);
      const name = plain ? takePlain(reading, scan, plain, provenance) : consider(reading, scan, stereotypes, type, provenance);
      if (name !== undefined) scanned.push({ name, type, definesNoBeans: plain?.definesNoBeans });
    }
    noteUnread(reading, basePackage, types);
    for (const framework of reading.frameworks) framework.scanned?.(types, basePackage, reading);
  }
  return scanned;
}

const stereotyped = new WeakMap<readonly TypeInfo[], readonly TypeInfo[]>();

/** Those that a scan without include filters may take. Every context that scans the packages asks about the same list. */
function stereotypedAmong(reading: Reading, stereotypes: readonly string[], types: readonly TypeInfo[]): readonly TypeInfo[] {
  const mayBeTaken = (type: TypeInfo): boolean =>
    type.annotations.length > 0 && isIncluded(reading, NO_FILTERS, stereotypes, type) !== 'no';
  return getOrAdd(stereotyped, types, () => types.filter(mayBeTaken));
}

function noteUnread(reading: Reading, basePackage: Text, types: readonly TypeInfo[]): void {
  const { sources, registry } = reading;
  const unread = sources.unreadTypesIn(basePackage.text);
  for (const { name, file } of unread) {
    const usual = decapitalize(simpleName(name));
    if (!registry.own(usual))
      reading.provide(usual, classRef(name), { file, start: 0, end: 0 }, { maybe: `${fileName(file)} is in a language that is not read` });
  }
  if (unread.length) reading.cannotSee(`the beans that ${fileName(unread[0].file)} and its like declare`, basePackage.place, 'anything');
  const isForeign =
    !types.length &&
    !unread.length &&
    !reading.live &&
    !sources.build.hasJars &&
    sources.types.absence(`${basePackage.text}.Any`) === 'unknown';
  // A broad package such as `com` takes in libraries too.
  if (isForeign || (!sources.build.hasJars && sources.build.libraries && /^(com|org|io|net|\*+)?(\.\*+)?$/.test(basePackage.text))) {
    reading.cannotSee(`the components that jars have in ${quoted(basePackage.text)}`, basePackage.place, 'library');
  }
}

function isIncluded(reading: Reading, scan: Scan, stereotypes: readonly string[], type: TypeInfo): Answer {
  const { annotations, sources } = reading;
  if (annotations.firstOf(type, stereotypes)) return 'yes';
  for (const filter of scan.includes ?? []) {
    const answer = filter.matches(type);
    if (answer === 'yes') return answer;
    // Taking every class of the package for a bean would find faults in classes that are none.
    if (answer === 'maybe' && filter.isOpaque && !reading.blindSpots.some(({ place }) => place === filter.place)) {
      reading.cannotSee('the classes that this filter takes', filter.place, 'anything');
    }
    if (answer === 'maybe' && !filter.isOpaque) return answer;
  }
  const mayBeStereotyped =
    stereotypes.length > 0 &&
    !reading.live &&
    type.annotations.some((each) => LIKELY_STEREOTYPE.test(each.type) && !sources.types.find(each.type));
  return mayBeStereotyped ? 'maybe' : 'no';
}

function isExcluded(reading: Reading, { excludes = NONE }: Scan, type: TypeInfo): Answer {
  let result: Answer = 'no';
  for (let at = 0; at < excludes.length; at++) {
    const filter = excludes[at];
    const answer = filter.matches(type);
    if (answer === 'maybe') result = answer;
    if (answer !== 'yes') continue;
    noteAbsentClass(reading, type, { why: 'filtered', reason: 'a filter of the scan excludes it', place: filter.place });
    return answer;
  }
  return result;
}

/** As `consider`, for a class of which all but the scan's own settings is known. */
function takePlain(reading: Reading, scan: Scan, component: PlainComponent, provenance: BeanDefinition['provenance']): string | undefined {
  const { name, namePlace, className, extent, plainClass, definesNoBeans, isUsual } = component;
  const excluded = isExcluded(reading, scan, plainClass.info);
  if (excluded === 'yes') return undefined;
  const { defaults } = scan;
  const definition: BeanDefinition = {
    style: 'component',
    place: name.place,
    namePlace,
    extent,
    provenance,
    isScanned: true,
    className,
    plainClass,
    definesNoBeans,
    isUsual,
    isLazy: defaults?.isLazy,
    autowire: defaults?.autowire,
    initMethod: defaults?.initMethod,
    destroyMethod: defaults?.destroyMethod,
    maybe: excluded === 'maybe' ? MAY_BE_EXCLUDED : undefined,
  };
  if (!isFree(reading, name.text, definition)) return undefined;
  reading.register(name, definition);
  return name.text;
}

/** Registers one class if the scan takes it, and returns its name. */
function consider(
  reading: Reading,
  scan: Scan,
  stereotypes: readonly string[],
  type: TypeInfo,
  provenance: BeanDefinition['provenance'],
): string | undefined {
  const { annotations } = reading;
  const included = type.kind === 'annotation' || (type.enclosing && !type.isStatic) ? 'no' : isIncluded(reading, scan, stereotypes, type);
  if (included === 'no') return undefined;
  const excluded = isExcluded(reading, scan, type);
  if (excluded === 'yes') return undefined;
  let maybe = included === 'maybe' ? 'the scan may not take it' : excluded === 'maybe' ? MAY_BE_EXCLUDED : undefined;
  // A running TypeScript program cannot tell that a class is abstract, so its scan takes it.
  if (
    type.kind === 'interface' ||
    (type.isAbstract && !reading.sources.script && !type.methods.some((method) => annotations.has(method, LOOKUP)))
  ) {
    const reason = 'it is abstract, and a scan passes over abstract classes';
    return included === 'yes' && type.kind === 'class'
      ? void noteAbsentClass(reading, type, { why: 'abstract', reason, place: type.place })
      : undefined;
  }
  const exclusion = exclusionOf(reading, type, 'parse');
  if (exclusion?.isCertain) return void noteAbsentClass(reading, type, exclusion);
  if (hasOwnPattern(scan)) maybe ??= "the scan's resource pattern may leave it out";

  const explicit = explicitName(reading, type);
  const name = explicit?.text ?? generatedName(reading, scan, type);
  const isAutowireCandidate = scan.candidatePatterns?.some((pattern) => pattern.test(name));
  const own = { namePlace: explicit?.place, provenance, isAutowireCandidate, isScanned: true, maybe: maybe ?? exclusion?.reason };
  const more = Object.assign({}, scan.defaults, own);
  const definition = componentDefinition(reading, type, more, scan.scopedProxy);
  if (!isFree(reading, name, definition)) return undefined;
  reading.register({ text: name, place: type.place }, definition);
  return name;
}

function hasOwnNames({ nameGenerator }: Scan): boolean {
  return nameGenerator !== undefined && !/^org\.springframework\..*\.(Annotation)?BeanNameGenerator$/.test(nameGenerator);
}

function hasOwnPattern({ resourcePattern }: Scan): boolean {
  return !!resourcePattern && resourcePattern !== '**/*.class';
}

function generatedName(reading: Reading, scan: Scan, type: TypeInfo): string {
  const { nameGenerator = '', packages } = scan;
  const isUnread = annotationsNameIsUnknown(reading, type);
  const isCustom = hasOwnNames(scan);
  if (isCustom && /FullyQualified/.test(nameGenerator)) return type.name;
  if (!isCustom && !isUnread) return defaultName(type);
  const reason = isCustom ? `the names that ${simpleName(nameGenerator)} gives` : `the name of ${simpleName(type.name)}`;
  if (!reading.blindSpots.some((spot) => spot.reason === reason))
    reading.cannotSee(reason, packages[0].place, 'library', { typePrefixes: [], names: /./ });
  return reading.registry.own(defaultName(type))?.definition.className?.text === type.name || !reading.registry.own(defaultName(type))
    ? defaultName(type)
    : type.name;
}

function annotationsNameIsUnknown({ annotations }: Reading, type: TypeInfo): boolean {
  return type.annotations.some((each) => each.values.get('value')?.kind === 'unknown' && annotations.closureOf(each.type).has(COMPONENT));
}

/** An explicit definition wins over a scanned class. Two scanned classes cannot share a name. */
function isFree(reading: Reading, name: string, definition: BeanDefinition): boolean {
  const existing = reading.registry.own(name)?.definition;
  if (!existing) return true;
  // Before Spring 6.1, it wins even where overriding is off.
  const isOverridden = !existing.isScanned && (reading.registry.allowsOverriding || !reading.isSpring(6, 1));
  if (existing.className?.text === definition.className?.text || isOverridden) return false;
  reading.report({
    code: 'duplicate-bean',
    severity: existing.maybe || definition.maybe ? 'information' : 'error',
    message: `The scan gives ${definition.className?.text} the name ${quoted(name)}, which ${existing.className?.text ?? 'another bean'} already has. Give one of them another name.`,
    place: definition.namePlace ?? definition.place,
    related: [{ place: existing.place, message: `The other ${quoted(name)}` }],
  });
  // It is kept under its class's name, so that what needs it is not reported as well.
  reading.register({ text: definition.className?.text ?? name, place: definition.place }, { ...definition, maybe: 'its name is taken' });
  return false;
}
