import type { Place, Text } from '../../base/place';
import { quoted } from '../../base/wording';
import { annotatedMembersOf, isMethod } from '../../types/members';
import type { Method, TypeInfo } from '../../types/model';
import { classRef, display, rawName, simpleName } from '../../types/refs';
import type { AnnotationReader } from '../framework';
import type { Reading } from '../reading';
import { DEEPEST_IMPORT } from '../xml/bean-file';
import { noteAbsentClass } from './absent';
import { exclusionOf } from './conditions';
import type { MergedAnnotation } from './merged';
import * as names from './names';
import { plainComponentsOf } from './plain-components';
import { scanOf, scanPackages } from './scan';
import { selectionOf } from './selectors';

/** A class that may define further beans, with all that it asks for. */
export interface ConfigurationClass {
  readonly type: TypeInfo;
  /** An imported class gets its name only when it is registered. */
  beanName?: string;
  /** A scan registered it before any class was parsed. */
  readonly isScanned?: boolean;
  /** Empty unless it is imported. `undefined` stands for a framework. */
  readonly importedBy: (ConfigurationClass | undefined)[];
  readonly importPlace?: Place;
  maybe?: string;
  readonly beanMethods: { readonly method: Method; readonly owner: TypeInfo }[];
  readonly resources: Text[];
  /** Registrars, and the annotations that frameworks act on. */
  readonly registrars: ({ readonly type: TypeInfo; readonly place: Place; readonly maybe?: string } | (() => void))[];
}

type Origin = Pick<ConfigurationClass, 'beanName' | 'isScanned' | 'importPlace'> & { readonly importer?: ConfigurationClass };

const CANDIDATE_ANNOTATIONS = [names.COMPONENT, names.COMPONENT_SCAN, names.IMPORT, names.IMPORT_RESOURCE];

/** Spring's first pass: it follows scans and imports, and collects what each class defines. */
export class ConfigurationParser {
  /** In the order that their definitions are to be registered: an imported class before its importer. */
  readonly classes = new Map<string, ConfigurationClass>();
  /** The registered classes that define nothing. They matter only in that an import of one adds no second bean. */
  readonly passedOver = new Set<string>();
  private readonly knownSuperclasses = new Map<string, ConfigurationClass>();
  private readonly stack: { readonly importer: ConfigurationClass; readonly place: Place }[] = [];
  private readonly deferred: (() => void)[] = [];
  private readonly enablers = new Map<string, AnnotationReader>();
  /** A later `@PropertySource` wins over an earlier one, and all lose to what was there before. */
  private readonly propertiesAt: number;
  private depth = 0;

  constructor(private readonly reading: Reading) {
    this.propertiesAt = reading.environment.sources.length;
    const { types, build } = reading.sources;
    for (const { annotations = {}, annotationsWithoutJars = {} } of reading.frameworks) {
      for (const [type, read] of Object.entries(annotations)) this.enablers.set(type, read);
      for (const [type, read] of Object.entries(annotationsWithoutJars))
        if (!build.hasJars || types.find(type)?.origin !== 'binary') this.enablers.set(type, read);
    }
  }

  isCandidate(type: TypeInfo): boolean {
    const { annotations } = this.reading;
    if (type.kind === 'interface' || type.kind === 'annotation' || type.origin === 'catalog') return false;
    return (
      annotations.firstOf(type, CANDIDATE_ANNOTATIONS) !== undefined ||
      annotatedMembersOf(type).some((member) => isMethod(member) && annotations.has(member, names.BEAN))
    );
  }

  /** Runs the selectors that wait until all other classes are parsed. */
  parseDeferred(): void {
    for (let next; (next = this.deferred.shift());) next();
  }

  /** Takes the place of `parse` for a class that defines no beans. False where it has come in by an import too. */
  passOver(className: string): boolean {
    if (this.classes.has(className)) return false;
    this.passedOver.add(className);
    return true;
  }

  parse(type: TypeInfo, origin: Origin): void {
    const { reading, classes } = this;
    const isImported = origin.beanName === undefined;
    if (this.passedOver.has(type.name)) return;
    const exclusion = exclusionOf(reading, type, 'parse');
    if (exclusion?.isCertain) return isImported ? noteAbsentClass(reading, type, exclusion) : undefined;
    const existing = classes.get(type.name);
    if (existing && !this.replaces(existing, origin, reading.doubt ?? exclusion?.reason)) return;
    if (this.depth > DEEPEST_IMPORT) {
      const message = `Configuration classes nest deeper than the limit of ${DEEPEST_IMPORT}, so this one is not read.`;
      reading.report({ code: 'limit-exceeded', severity: 'warning', message, place: type.place });
      return reading.cannotSee(`the beans that ${simpleName(type.name)} defines`, type.place, 'anything');
    }
    const maybe = reading.doubt ?? exclusion?.reason;
    const { beanName, isScanned, importPlace } = origin;
    const importedBy = isImported ? [origin.importer] : [];
    const parsed: ConfigurationClass = {
      type,
      beanName,
      isScanned,
      importPlace,
      importedBy,
      maybe,
      beanMethods: [],
      resources: [],
      registrars: [],
    };
    this.depth++;
    reading.doubting(maybe, () => this.readLineage(parsed));
    this.depth--;
    classes.delete(type.name);
    classes.set(type.name, parsed);
  }

  /** Decides between two ways in which the same class came in. */
  private replaces(existing: ConfigurationClass, origin: Origin, maybe: string | undefined): boolean {
    const { reading } = this;
    if (!maybe) existing.maybe = undefined;
    if (origin.beanName === undefined) {
      if (existing.importedBy.length) existing.importedBy.push(origin.importer);
      return false;
    }
    if (origin.isScanned && reading.isSpring(6, 2)) {
      if (existing.importedBy.length) reading.registry.remove(origin.beanName);
      return false;
    }
    for (const [name, owner] of this.knownSuperclasses) if (owner === existing) this.knownSuperclasses.delete(name);
    return true;
  }

  private readLineage(parsed: ConfigurationClass): void {
    const { reading } = this;
    const { classes, hasUnreadClass } = reading.hierarchy.lineage(parsed.type.name);
    for (const [i, source] of classes.entries()) {
      if (i && (source.name.startsWith('java') || this.knownSuperclasses.has(source.name))) break;
      if (i) this.knownSuperclasses.set(source.name, parsed);
      if (source.origin !== 'catalog') this.readClass(parsed, source);
      this.readBeanMethods(parsed, source);
    }
    if (
      reading.annotations.has(parsed.type, names.CONFIGURATION) &&
      (hasUnreadClass || classes.some(({ origin, name }) => origin === 'catalog' && /Configur/.test(name)))
    ) {
      reading.cannotSee(`the beans that ${simpleName(parsed.type.name)} inherits`, parsed.type.place, 'library');
    }
  }

  private readBeanMethods(parsed: ConfigurationClass, source: TypeInfo): void {
    const { annotations, hierarchy } = this.reading;
    const owners = new Set([source]);
    for (const owner of owners) {
      for (const method of annotatedMembersOf(owner)) {
        if (isMethod(method) && (owner === source || !method.isAbstract) && annotations.has(method, names.BEAN))
          parsed.beanMethods.push({ method, owner });
      }
      for (const each of owner.interfaces) {
        const info = hierarchy.info(each);
        if (info && info.origin !== 'catalog' && !info.name.startsWith('java.')) owners.add(info);
      }
    }
  }

  private readClass(parsed: ConfigurationClass, source: TypeInfo): void {
    const { reading } = this;
    const { annotations } = reading;
    if (source.memberTypes.length && annotations.has(parsed.type, names.COMPONENT)) this.readMembers(parsed, source);
    if (!plainComponentsOf(reading).mayBringBeans(reading, source)) return;
    for (const each of annotations.repeated(source, names.PROPERTY_SOURCE)) {
      if (each.classes('factory').length || each.isUnknown('value'))
        reading.environment.addDoubt(`all the properties that ${simpleName(source.name)} loads`);
      for (const location of each.texts('value'))
        reading.loadProperties(reading.environment, this.propertiesAt, location, each.flag('ignoreResourceNotFound') ?? false);
    }
    const scans = annotations.repeated(source, names.COMPONENT_SCAN);
    const direct = scans.filter(({ isDirect }) => isDirect);
    for (const scan of direct.length ? direct : reading.isSpring(6, 1) ? scans : scans.slice(0, 1)) {
      for (const { name, type, definesNoBeans } of scanPackages(reading, scanOf(reading, scan, source))) {
        if (!(definesNoBeans && this.passOver(type.name)) && this.isCandidate(type))
          reading.doubting(reading.registry.own(name)?.definition.maybe, () => this.parse(type, { beanName: name }));
      }
    }
    for (const each of annotations
      .all(source, undefined, (type) => this.enablers.has(type))
      .reverse()
      .sort((a, b) => b.chain.length - a.chain.length || a.place.start - b.place.start)) {
      this.readAnnotation(parsed, source, each);
    }
    const resource = annotations.find(source, names.IMPORT_RESOURCE);
    if (!resource) return;
    const hasOwnReader = resource.classes('reader').some(({ type }) => !/\.(Xml)?BeanDefinitionReader$/.test(rawName(type) ?? ''));
    if (hasOwnReader || resource.isUnknown('value', 'locations'))
      reading.cannotSee('all that this @ImportResource loads', resource.place, 'anything');
    if (!hasOwnReader) parsed.resources.push(...resource.texts('value', 'locations'));
  }

  private readMembers(parsed: ConfigurationClass, source: TypeInfo): void {
    // Spring takes them in the order of the class file, where javac lists them last to first.
    const members = source.memberTypes.toReversed().flatMap((name) => this.reading.sources.types.find(name) ?? []);
    for (const member of members) if (member !== parsed.type && this.isCandidate(member)) this.importClass(parsed, member, member.place);
  }

  private readAnnotation(parsed: ConfigurationClass, source: TypeInfo, annotation: MergedAnnotation): void {
    const { reading } = this;
    const { type, place } = annotation;
    const enabler = this.enablers.get(type);
    if (enabler) parsed.registrars.push(() => enabler(annotation, source, reading));
    else if (type === names.IMPORT) {
      if (annotation.isUnknown('value')) reading.cannotSee('all that this @Import names', place, 'anything');
      const label = annotation.isDirect ? undefined : `@${simpleName(annotation.chain[0].type)}`;
      for (const each of annotation.classes('value')) this.importNamed(parsed, rawName(each.type) ?? display(each.type), each.place, label);
    } else if (
      names.LIKELY_ENABLER.test(type) &&
      !reading.sources.types.find(type) &&
      !type.startsWith('org.springframework.context.annotation.') &&
      !reading.live
    ) {
      reading.cannotSee(`the beans that @${simpleName(type)} adds`, place, 'interfaces');
    }
  }

  /** `label` is the annotation that does the importing. */
  importNamed(importer: ConfigurationClass, name: string, place: Place, label?: string): void {
    const { reading } = this;
    const { hierarchy } = reading;
    const standIn = reading.frameworks.map((each) => each.standIn?.(name, importer.type, place, reading)).find(Boolean);
    if (standIn) {
      const { doubt } = reading;
      for (const each of standIn.imports ?? []) this.importNamed(importer, each, place, label);
      if (standIn.register) importer.registrars.push(() => reading.doubting(doubt, () => standIn.register?.()));
      return;
    }
    const type = hierarchy.findAsWritten(name);
    if (!type || type.origin === 'catalog') {
      if (!type && reading.sources.types.absence(name) === 'missing')
        return reading.error('unknown-class', place, `There is no class ${quoted(name)} to import. Correct the name.`);
      const isSprings = /^org\.springframework\.(?!data|integration|cloud)/.test(name);
      return reading.cannotSee(`the beans that ${label ?? simpleName(name)} adds`, place, isSprings ? 'library' : 'interfaces');
    }
    const is = (supertype: string): boolean => hierarchy.extends(classRef(type.name), supertype);
    if (is(names.IMPORT_SELECTOR)) {
      const { doubt } = reading;
      const select = (): void => reading.doubting(doubt, () => this.importSelection(importer, type, place));
      return is(names.DEFERRED_IMPORT_SELECTOR) ? void this.deferred.push(select) : select();
    }
    if (is(names.IMPORT_REGISTRAR) || is(names.BEAN_REGISTRAR)) importer.registrars.push({ type, place, maybe: reading.doubt });
    else this.importClass(importer, type, place);
  }

  private importSelection(importer: ConfigurationClass, selector: TypeInfo, place: Place): void {
    const { reading } = this;
    const { certain, possible, isPartial } = selectionOf(reading, selector, importer.type);
    const label = simpleName(selector.name);
    if (isPartial) reading.cannotSee(`all the classes that ${label} selects`, place, selector.origin === 'source' ? 'anything' : 'library');
    if (this.depth++ <= DEEPEST_IMPORT) {
      for (const name of certain) this.importNamed(importer, name, place);
      reading.doubting(`${label} may not select it`, () => possible.forEach((name) => this.importNamed(importer, name, place)));
    }
    this.depth--;
  }

  private importClass(importer: ConfigurationClass, type: TypeInfo, place: Place): void {
    const { stack, reading } = this;
    stack.push({ importer, place });
    const loopStart = stack.findIndex((each) => each.importer.type === type);
    if (loopStart < 0) this.parse(type, { importer, importPlace: place });
    else if (
      stack.slice(loopStart + 1).every((each) => each.importer.beanName === undefined) &&
      !exclusionOf(reading, type, 'parse')?.isCertain
    ) {
      const loop = stack.slice(loopStart);
      const path = [...loop.map((each) => simpleName(each.importer.type.name)), simpleName(type.name)];
      const related = loop.map((each, i) => ({ place: each.place, message: `${path[i]} imports ${path[i + 1]}` }));
      reading.report({
        code: 'import-cycle',
        severity: 'error',
        message: `These classes import each other: ${path.join(' → ')}. Remove one @Import.`,
        place,
        related,
      });
    }
    stack.pop();
  }
}
