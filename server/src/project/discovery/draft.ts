import { type Place, type Text, tokens } from '../../base/place';
import type { PropertyEntry } from '../../languages/properties/entry';
import type { ContextEntry, ContextSpec } from '../../readers/context-spec';
import type { Sources } from '../../readers/sources';

type Writable<T> = { -readonly [K in keyof T]: T[K] };

/** A context while its set-up is being read. */
export interface Draft extends Writable<Omit<ContextSpec, 'parent' | 'sources'>> {
  parent?: Draft;
  entries: ContextEntry[];
  properties: PropertyEntry[];
  hasUnknownProperties?: boolean;
  /** What else tells this context from its likes, such as the arguments of a test slice. */
  variant?: string;
}

export function newDraft(name: string, place: Place, kind: Draft['kind'], resourceRoot: Draft['resourceRoot'] = 'classpath'): Draft {
  return { name, place, kind, resourceRoot, entries: [], properties: [] };
}

/** `reason` completes "Beanlens cannot see ...". */
export function addUnknown(draft: Draft, reason: string, place: Place): void {
  draft.entries.push({ kind: 'unknown', reason, place });
}

export function addLocation(draft: Draft, location: Text): void {
  if (location.text.endsWith('.groovy')) addUnknownSource(draft, 'the beans of a Groovy script', location.place);
  else draft.entries.push({ kind: 'xml', location });
}

/** For code or a parent that cannot be followed, and may bring both beans and properties. */
export function addUnknownSource(draft: Draft, reason: string, place: Place): void {
  addUnknown(draft, reason, place);
  draft.hasUnknownProperties = true;
}

/** Adds properties below those that the draft has, and takes the profiles from them where it has none. */
export function addProperties(draft: Draft, properties: readonly PropertyEntry[]): void {
  draft.properties = draft.properties.concat(properties);
  if (draft.kind === 'boot') return; // Boot weighs them against its own files
  const profiles = (key: string): string[] | undefined => {
    const value = properties.find((entry) => entry.key.text === key)?.value;
    if (!value || !/\$\{|@.*@/.test(value.text)) return value && tokens(value).map(({ text }) => text);
    draft.lenient ??= `'${key}' is filled in by the build or the deployment`;
    return undefined;
  };
  const active = profiles('spring.profiles.active');
  if (active?.length && !draft.activeProfiles) Object.assign(draft, { activeProfiles: active, hasFixedProfiles: true });
  draft.defaultProfiles ??= profiles('spring.profiles.default');
}

/** `key=value`, `key:value` or `key value`, as tests and the command line spell a property. */
export function inlineProperty({ text, place }: Text): PropertyEntry {
  const [, key, value] = /^\s*([^\s=:]*)\s*[=:]?\s*(.*)$/s.exec(text) ?? ['', text, ''];
  return { key: { text: key, place }, value: { text: value, place } };
}

function loadsSomething(draft: Draft): boolean {
  return draft.entries.some(({ kind }) => kind !== 'unknown' && kind !== 'provided');
}

/** Equal for equal set-ups, wherever they are written. */
export function keyOf(draft: Draft, parent?: ContextSpec): string {
  const { name: _name, parent: _parent, setUpClass: _setUpClass, testClasses, ...settings } = draft;
  const filled = Object.entries(settings)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([parent?.name, !testClasses, filled.filter(([key]) => key !== 'place')], (key, value: unknown) =>
    key === 'place' ? undefined : value,
  );
}

/** Parents come first, equal set-ups become one context, and each gets a name of its own. */
export function finish(drafts: readonly Draft[], sources: Sources, keepsCustomLoaders: boolean): ContextSpec[] {
  const byKey = new Map<string, ContextSpec & { testClasses?: string[] }>();
  const finished = new Map<Draft, ContextSpec>();
  const nameCounts = new Map<string, number>();

  const add = (draft: Draft, parent?: ContextSpec): ContextSpec => {
    const key = keyOf(draft, parent);
    const same = byKey.get(key);
    if (same) {
      same.testClasses?.push(...(draft.testClasses ?? []));
      return same;
    }
    const count = (nameCounts.get(draft.name) ?? 0) + 1;
    nameCounts.set(draft.name, count);
    const { variant: _variant, ...settings } = draft;
    const spec = {
      ...settings,
      name: count > 1 ? `${draft.name} (${count})` : draft.name,
      parent,
      sources,
      testClasses: draft.testClasses?.slice(),
    };
    byKey.set(key, spec);
    return spec;
  };

  for (const draft of drafts) {
    if (!loadsSomething(draft)) {
      if (!keepsCustomLoaders || !draft.entries.some(({ kind }) => kind === 'unknown')) continue;
      draft.lenient ??= 'it is a custom loader: what it loads is computed at run time';
    }
    const chain = new Set<Draft>();
    for (let each: Draft | undefined = draft; each && !chain.has(each) && !finished.has(each); each = each.parent) chain.add(each);
    for (const each of [...chain].reverse()) finished.set(each, add(each, each.parent && finished.get(each.parent)));
  }
  return [...byKey.values()];
}
