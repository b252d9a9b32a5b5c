import { append, getOrAdd, NONE } from '../base/collections';
import { isInSource } from '../base/place';
import type { Hierarchy } from '../types/hierarchy';
import type { TypeRef } from '../types/model';
import { OBJECT, boxed, erasure, rawName, typeKey } from '../types/refs';
import { Declared, type Indexed, type Match, WIDE } from './declared';
import type { Entry } from './entry';
import { predict } from './prediction';
import type { Registry } from './registry';
import { runSync } from './steps';

const PAUSE_EVERY = 512;
const ARRAYS = '[]';
const OPEN = '?';

/** Finds the beans of a type in one registry and its parents. */
export class TypeIndex {
  /** This registry's own beans. */
  private byType?: Map<string, Declared>;
  /** The beans that may have more types than are known. */
  private readonly open: Entry[] = [];
  private readonly probed = new Set<Entry>();
  /** What `byType` does not answer alone: with a parent's beans, for arrays, and for types without beans. */
  private readonly declaredTypes = new Map<string, Declared>();
  /** Spring keeps its answer until a singleton of the type is finished. */
  private readonly answers = new Map<Declared, { readonly matches: readonly Match[]; readonly finished: number }>();
  private readonly byArgument = new WeakMap<readonly Match[], Map<string, number[]>>();
  private readonly doubts = new Map<string, readonly Entry[]>();

  /** `keepsFirstAnswer`: before 6.2, a bean that shows its class only after the first lookup of that class is never found. */
  constructor(
    private readonly registry: Registry,
    private readonly hierarchy: Hierarchy,
    private readonly keepsFirstAnswer: boolean,
    private readonly parent?: TypeIndex,
  ) {}

  /** The beans that certainly have the type, arguments aside. */
  matches(type: TypeRef): readonly Match[] {
    const declared = this.declared(type);
    const { all, hidden } = declared;
    if (!hidden.length) return all;
    const finished = this.keepsFirstAnswer ? 0 : hidden.filter(({ bean }) => bean.state === 'made').length;
    const known = this.answers.get(declared);
    if (known?.finished === finished) return known.matches;
    const matches = all.filter(({ bean, onceMade }) => !onceMade || this.shows(bean));
    this.answers.set(declared, { finished, matches });
    return matches;
  }

  /** As `matches`, but among very many it leaves out those whose first type argument is plainly another class. */
  matchesWithArgument(type: TypeRef): readonly Match[] {
    const matches = this.matches(type);
    const wanted = type.kind === 'class' ? type.args[0] : undefined;
    if (matches.length < WIDE || wanted?.kind !== 'class') return matches;
    const byArgument = getOrAdd(this.byArgument, matches, () => {
      const groups = new Map<string, number[]>();
      matches.forEach((match, at) => {
        const given =
          match.bean.merged.actualType || match.bean.prediction?.isFactory
            ? undefined
            : this.hierarchy.as(match.type, keyOf(type))?.args[0];
        append(groups, given?.kind === 'class' ? given.name : OPEN, at);
      });
      return groups;
    });
    return [...(byArgument.get(wanted.name) ?? []), ...(byArgument.get(OPEN) ?? [])].sort((a, b) => a - b).map((at) => matches[at]);
  }

  /** Call when beans have been unmade. */
  forgetAnswers(): void {
    this.answers.clear();
  }

  /** The FactoryBeans that a lookup by type constructs. */
  factories(): ReadonlySet<Entry> {
    this.index();
    return this.probed;
  }

  /** Unlike `matches`, asking this settles nothing. */
  declared(type: TypeRef): Declared {
    const key = keyOf(type);
    let declared = (this.parent ? undefined : this.index().get(key)) ?? this.declaredTypes.get(key);
    if (declared) return declared;
    const inherited = this.parent?.declared(type).all.filter(({ bean }) => !this.hides(bean));
    const own = this.ownDeclared(type);
    this.declaredTypes.set(key, (declared = Declared.of(inherited ? [...own, ...inherited] : own)));
    return declared;
  }

  /** Whether this context has taken the name of a parent's bean, for a bean of its own or an alias of one. */
  private hides({ name }: Entry): boolean {
    return this.registry.own(this.registry.canonical(name)) !== undefined;
  }

  /** One bean's match with the type, as things stand now. */
  matchOf(bean: Entry, type: TypeRef): Match | undefined {
    if (bean.registry !== this.registry) return this.parent?.matchOf(bean, type);
    const match = this.declared(type).matchOf(bean);
    return match && (!match.onceMade || this.shows(bean)) ? match : undefined;
  }

  /** The class of the object, once there is one. */
  currentTypeOf({ bean, type, isFactory }: Match): TypeRef {
    if (isFactory || !this.shows(bean)) return type;
    return (
      (bean.prediction?.isFactory
        ? bean.registry === this.registry && bean.state === 'made'
          ? bean.prediction.product
          : undefined
        : bean.merged.actualType) ?? type
    );
  }

  private shows(bean: Entry): boolean {
    return bean.state === 'early' || bean.timesMade > 0;
  }

  ownMatches(type: TypeRef): Indexed[] {
    return this.ownDeclared(type).filter(({ onceMade }) => !onceMade);
  }

  private ownDeclared(type: TypeRef): readonly Indexed[] {
    const erased = type.kind === 'class' ? type : erasure(type);
    if (erased.kind !== 'array') return this.index().get(keyOf(erased))?.all ?? NONE;
    return (this.index().get(ARRAYS)?.all ?? NONE).filter((each) => this.hierarchy.isAssignable(each.type, erased) === 'yes');
  }

  /** The beans that have the type, but hide it behind a wider declared one. */
  hidden(type: TypeRef): readonly Match[] {
    return this.declared(type).hidden;
  }

  /** The beans that may have the type, for all that is known. */
  mayMatch(type: TypeRef): readonly Entry[] {
    return getOrAdd(this.doubts, keyOf(type), () => {
      this.index();
      return [
        ...this.open.filter((bean) => this.mayHave(bean, type)),
        ...(this.parent?.mayMatch(type).filter((bean) => !this.hides(bean)) ?? []),
      ];
    });
  }

  private mayHave(bean: Entry, wanted: TypeRef): boolean {
    const { hierarchy } = this;
    const { exposed, made, mayBeNarrower, mayBeFactory } = predict(hierarchy, bean);
    if (mayBeFactory && made && hierarchy.isAssignable(made, wanted) !== 'no') return true;
    if (!exposed) {
      // A factory from a library makes library objects, or proxies for interfaces, unless it is pointed at a class.
      const isForeign = made !== undefined && !hierarchy.isOwn(made) && hierarchy.isOwn(wanted);
      return !isForeign || this.isPointedAt(bean, wanted);
    }
    const answer = hierarchy.isAssignable(bean.merged.actualType ?? exposed, wanted);
    if (answer !== 'no') return answer === 'maybe';
    // The running TypeScript container goes by declared types alone.
    if (!mayBeNarrower || rawName(wanted)?.includes('#')) return false;
    const isMethod = bean.merged.style === 'method';
    if (isMethod && !isInSource(bean.merged.place) && hierarchy.isOwn(wanted)) return false;
    const isOwnMaker =
      bean.merged.style !== 'library' && (bean.merged.factoryMethod !== undefined || (made !== undefined && hierarchy.isOwn(made)));
    if (hierarchy.isOwn(wanted) && !isOwnMaker && !hierarchy.isOwn(exposed)) return false;
    if (hierarchy.isAssignable(wanted, exposed) !== 'no') return true;
    if (hierarchy.info(wanted)?.kind !== 'interface') return false;
    // A bean method is not taken to hide a library's interface behind an unrelated type.
    if (!hierarchy.isOwn(exposed) && !hierarchy.isOwn(wanted)) return !isMethod;
    const [own, other] = hierarchy.isOwn(exposed) ? [exposed, wanted] : [wanted, exposed];
    return hierarchy.concreteSubtypes(rawName(own) ?? '').some(({ name }) => hierarchy.lineage(name).supertypes.has(rawName(other) ?? ''));
  }

  /** Whether a library's factory is given the type's name, or a bean of it, or could be a proxy for it. */
  private isPointedAt(bean: Entry, wanted: TypeRef): boolean {
    const { hierarchy } = this;
    const name = rawName(wanted) ?? '';
    const { properties = [], args = [], factoryMethod } = bean.merged;
    if (factoryMethod) return true;
    return (
      [...properties, ...args]
        .flatMap(({ value }) => ('items' in value ? value.items : [value]))
        .some((value) => {
          if (value.kind === 'literal') return value.text.includes(name) || this.hasType(this.registry.find(value.text.trim()), wanted);
          if (value.kind === 'ref' || value.kind === 'idref') return this.hasType(this.registry.find(value.name.text), wanted);
          if (value.kind !== 'bean') return value.kind === 'unknown';
          const className = value.definition.className?.text;
          return className === undefined || hierarchy.lineage(className).supertypes.has(name);
        }) ||
      (hierarchy.info(wanted)?.kind === 'interface' && !hierarchy.concreteSubtypes(name).length) ||
      properties.some((property) => /^(targetMethod|staticMethod|staticField|propertyPath|jndiName)$/.test(property.name.text))
    );
  }

  private hasType(bean: Entry | undefined, wanted: TypeRef): boolean {
    return bean !== undefined && this.hierarchy.extends(predict(this.hierarchy, bean).exposed, rawName(wanted) ?? '');
  }

  /** Optional: it does, with pauses, what the first lookup would do. */
  *build(): Generator<void> {
    if (this.byType) return;
    const byType = new Map<string, Declared>();
    let count = 0;
    for (const bean of this.registry.entries()) {
      if (!bean.merged.isAbstract && !bean.isHidden) this.add(bean, byType);
      if (++count % PAUSE_EVERY === 0) yield;
    }
    this.byType = byType;
  }

  private index(): Map<string, Declared> {
    if (!this.byType) runSync(this.build());
    return this.byType as Map<string, Declared>;
  }

  private add(bean: Entry, byType: Map<string, Declared>): void {
    const { plain } = predict(this.hierarchy, bean);
    if (!plain || bean.merged.proxiesInterfaces) return this.addUnusual(bean, byType);
    const { type, keys, isOrdinary, lineage } = plain;
    const indexed: Indexed = { bean, type, isFactory: false, onceMade: false };
    for (let at = 0; at < keys.length; at++) put(byType, keys[at], indexed);
    if (!isOrdinary && lineage.isOpen) this.open.push(bean);
  }

  private addUnusual(bean: Entry, byType: Map<string, Declared>): void {
    const { made, exposed, isFactory, mayBeFactory, mayBeNarrower, isStated } = predict(this.hierarchy, bean);
    const { proxiesInterfaces, hasScopedProxy, actualType, givenType, factoryBean } = bean.merged;
    const add = (type: TypeRef | undefined, isFactory: boolean, onceMade: boolean): void => {
      if (!type) return;
      const indexed: Indexed = { bean, type, isFactory, onceMade };
      for (const key of this.keysOf(type)) {
        const isAdded = byType.get(key)?.all.at(-1)?.bean === bean;
        if (!isAdded && (!proxiesInterfaces || this.hierarchy.types.find(key)?.kind !== 'class')) put(byType, key, indexed);
      }
    };
    add(exposed, false, false);
    if (isFactory && !hasScopedProxy) add(made, !mayBeFactory, false);
    if (!isFactory && actualType !== exposed) add(actualType, false, true);
    const name = rawName(actualType ?? exposed);
    if (isFactory && !givenType && !factoryBean && this.hierarchy.info(made)?.origin === 'source') this.probed.add(bean);
    if (!exposed || (mayBeNarrower && !isStated) || (name !== undefined && this.hierarchy.lineage(boxed(name)).isOpen))
      this.open.push(bean);
  }

  private keysOf(type: TypeRef): string[] {
    const name = rawName(type);
    return name === undefined ? [ARRAYS, OBJECT.name] : [...this.hierarchy.lineage(boxed(name)).supertypes.keys(), OBJECT.name];
  }
}

function put(byType: Map<string, Declared>, key: string, match: Indexed): void {
  let declared = byType.get(key);
  if (!declared) byType.set(key, (declared = new Declared()));
  declared.add(match);
}

function keyOf(type: TypeRef): string {
  return type.kind === 'class' ? boxed(type.name) : typeKey(erasure(type));
}
