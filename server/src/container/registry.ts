import { interned } from '../base/interned';
import { append, NONE } from '../base/collections';
import { type Place, type Text, isInSource, placeKey } from '../base/place';
import { Words } from '../base/spelling';
import { quoted } from '../base/wording';
import type { BeanDefinition } from './definition';
import { Entry } from './entry';
import { EntryList } from './entry-list';
import { Holdings } from './holdings';
import { mergeDefinitions } from './merging';
import type { WiringProblem } from './problem';

export interface Alias {
  readonly alias: Text;
  readonly target: Text;
}

/** `&name` asks for a FactoryBean itself. */
export function withoutAmpersand(name: string): string {
  return name.charCodeAt(0) === 38 ? name.replace(/^&+/, '') : name;
}

/** The definitions and aliases of one context. */
export class Registry {
  allowsOverriding = true;
  /** How many definitions have been registered, replaced ones included. */
  registrations = 0;
  readonly holdings = new Holdings();
  private readonly byName = new Map<string, Entry>();
  private readonly aliasByName = new Map<string, Alias>();
  /** What is derived for these may be outdated by the next change. For the others it follows from their own definitions. */
  private readonly unsettled = new Set<Entry>();
  private spelling?: { readonly registrations: number; readonly words: Words };
  private hasChanged = false;
  private readonly unusualEntries = new EntryList();
  private aliased: Entry[] = [];
  private readonly nextNumber = new Map<string, number>();

  constructor(
    readonly parent: Registry | undefined,
    private readonly report: (problem: WiringProblem) => void,
  ) {}

  /** In the order of registration. An overriding definition keeps the place of the one that it replaces. */
  entries(): IterableIterator<Entry> {
    return this.byName.values();
  }

  /** As `entries`, without those that are `isUsual`. In a large context that leaves few. */
  unusual(): readonly Entry[] {
    return this.unusualEntries.current();
  }

  aliases(): IterableIterator<Alias> {
    return this.aliasByName.values();
  }

  /** By its exact name, in this registry alone. */
  own(name: string): Entry | undefined {
    return this.byName.get(name);
  }

  isAlias(name: string): boolean {
    return this.aliasByName.size > 0 && this.aliasByName.has(name);
  }

  canonical(name: string): string {
    let current = withoutAmpersand(name);
    for (let alias; this.aliasByName.size && (alias = this.aliasByName.get(current));) current = alias.target.text;
    return current;
  }

  /** By name or alias, here or in a parent. */
  find(name: string): Entry | undefined {
    const canonical = this.canonical(name);
    return this.byName.get(canonical) ?? this.parent?.find(canonical);
  }

  /** Every name and alias that `find` accepts. */
  *names(): Generator<string> {
    yield* this.byName.keys();
    yield* this.aliasByName.keys();
    if (this.parent) yield* this.parent.names();
  }

  /** The names that a missing one may be a slip of, nearest first. */
  namesLike(name: string): readonly string[] {
    if (this.spelling?.registrations !== this.registrations)
      this.spelling = { registrations: this.registrations, words: new Words(this.names()) };
    return this.spelling.words.nearest(name, 8);
  }

  register(name: string, definition: BeanDefinition): Entry {
    this.hasChanged = true;
    const existing = this.byName.get(name);
    const alias = this.aliasByName.size ? this.aliasByName.get(name) : undefined;
    if (!this.allowsOverriding && !existing?.isBuiltIn) {
      const earlier = existing?.definition ?? (alias && { place: alias.alias.place, maybe: undefined });
      if (earlier && !earlier.maybe && !definition.maybe) this.refuseOverride(name, definition.place, earlier.place);
    }
    if (alias) this.aliasByName.delete(name);
    // What may not exist does not displace what certainly does.
    if (existing && definition.maybe && !existing.definition.maybe && !existing.isBuiltIn) return existing;
    if (existing?.definition.hasScopedProxy && !definition.hasScopedProxy) {
      // Only the proxy is replaced. The bean behind it stays, under Spring's name for it.
      this.register(`scopedTarget.${name}`, {
        ...existing.definition,
        hasScopedProxy: false,
        isAutowireCandidate: false,
        isInfrastructure: true,
      });
    }
    const entry = new Entry(definition.plainClass ? name : interned(name), definition, this, this.registrations++);
    if (existing && !existing.isBuiltIn) {
      const isSame = placeKey(existing.definition.place) === placeKey(definition.place);
      entry.overridden = isSame ? existing.overridden : [...existing.overridden, existing.definition];
    }
    this.byName.set(entry.name, entry);
    if (existing) {
      this.unusualEntries.drop(existing);
      entry.rank = existing.rank;
    }
    if (!definition.isUsual || existing) this.unusualEntries.add(entry, !existing);
    return entry;
  }

  refuseOverride(name: string, place: Place, earlier: Place): void {
    const [here, there] = isInSource(place) ? [place, earlier] : [earlier, place];
    this.report({
      code: 'duplicate-bean',
      severity: 'error',
      message: `The name ${quoted(name)} is taken twice, and this context does not let one definition override another. Rename one of them, or allow overriding.`,
      place: here,
      related: [{ place: there, message: `The other definition of ${quoted(name)}` }],
    });
  }

  remove(name: string): void {
    const entry = this.byName.get(name);
    if (entry) this.unusualEntries.drop(entry);
    this.byName.delete(name);
    this.hasChanged = true;
  }

  registerAlias(target: Text, alias: Text): void {
    this.hasChanged = true;
    if (alias.text === target.text) return void this.aliasByName.delete(alias.text);
    const existing = this.aliasByName.get(alias.text);
    if (existing?.target.text === target.text) return;
    if (existing && !this.allowsOverriding) return this.refuseOverride(alias.text, alias.place, existing.alias.place);
    for (let name: string | undefined = target.text; name !== undefined; name = this.aliasByName.get(name)?.target.text) {
      if (name !== alias.text) continue;
      const message = `${quoted(alias.text)} cannot be an alias of ${quoted(target.text)}, which is already an alias of ${quoted(alias.text)}. Remove one of the aliases.`;
      return this.report({ code: 'invalid-definition', severity: 'error', message, place: alias.place });
    }
    const shadowed = this.byName.get(alias.text);
    if (shadowed && !this.allowsOverriding && !shadowed.isBuiltIn && !shadowed.definition.maybe) {
      return this.refuseOverride(alias.text, alias.place, shadowed.definition.place);
    }
    this.aliasByName.set(alias.text, { alias, target });
  }

  replaceAlias(old: string, target: Text, alias: Text): void {
    this.aliasByName.delete(old);
    this.registerAlias(target, alias);
  }

  /** `base#0`, or the next number that is free. */
  generateName(base: string): string {
    let number = this.nextNumber.get(base) ?? 0;
    while (this.byName.has(`${base}#${number}`)) number++;
    this.nextNumber.set(base, number);
    return `${base}#${number}`;
  }

  /** Call after definitions change: it forgets what was derived from them. */
  settle(): void {
    if (!this.hasChanged) return;
    this.hasChanged = false;
    const aliases = new Map<string, string[]>();
    for (const name of this.aliasByName.keys()) append(aliases, this.canonical(name), name);
    for (const entry of this.aliased) entry.aliases = NONE;
    this.aliased = [...aliases.keys()].flatMap((name) => this.byName.get(name) ?? []);
    for (const entry of this.aliased) entry.aliases = aliases.get(entry.name) ?? NONE;
    for (const entry of this.unsettled) entry.forgetDerived();
    this.unsettled.clear();
    this.spelling = undefined;
  }

  /** Call when a bean has been given another definition. */
  redefined(entry: Entry): void {
    this.hasChanged = true;
    this.unsettle(entry);
    this.unusualEntries.add(entry, false);
  }

  /** Has what is derived for a registered bean forgotten after the next change. */
  unsettle(entry: Entry): void {
    if (this.byName.get(entry.name) === entry) this.unsettled.add(entry);
  }

  /** A definition whose parent has its own name extends the parent context's definition. */
  parentOf(entry: Entry): Entry | undefined {
    const name = entry.definition.parent?.text;
    if (name === undefined) return undefined;
    const found = this.find(name);
    return found === entry ? this.parent?.find(entry.name) : found;
  }

  merge(entry: Entry): BeanDefinition {
    if (!entry.definition.parent) return (entry.mergedCache = entry.definition);
    const chain = new Set<Entry>();
    let top: Entry | undefined = entry;
    while (top && !top.mergedCache && !chain.has(top)) {
      chain.add(top);
      top = top.registry.parentOf(top);
    }
    const lineage = [...chain].reverse();
    if (top && !top.mergedCache) lineage[0].mergeProblem = parentLoop(lineage[0]);
    let inherited = top?.mergedCache;
    for (const each of lineage) {
      const { definition } = each;
      // Without its parent, little can be said about the bean.
      inherited = inherited ? mergeDefinitions(inherited, definition) : definition.parent ? { ...definition, isBroken: true } : definition;
      each.mergedCache = inherited;
      if (definition.parent) each.registry.unsettle(each);
    }
    return inherited ?? entry.definition;
  }
}

function parentLoop({ name, definition }: Entry): WiringProblem {
  return {
    code: 'invalid-definition',
    severity: 'error',
    message: `${quoted(name)} is its own ancestor: following 'parent' from it leads back to it. Remove one of the 'parent' attributes.`,
    place: definition.parent?.place ?? definition.place,
  };
}
