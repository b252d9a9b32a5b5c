// Reads properties as Boot's own code does.
import { type Text, tokens } from '../../base/place';
import type { PropertyEntry } from '../../languages/properties/entry';
import { type Properties, PropertySource } from '../../readers/environment';
import { resolvePlaceholders } from '../../readers/placeholders';
import type { Reading } from '../../readers/reading';

const CANONICAL = /^[a-z\d.[\]-]+$/;

function uniform(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, '');
}

/** `item-price` finds `itemPrice` and `item_price` too. From Boot 2 on, only that spelling is relaxed. */
export class RelaxedSource extends PropertySource {
  private readonly relaxed: PropertySource;

  constructor(
    entries: readonly PropertyEntry[],
    file?: string,
    private readonly relaxesAll = false,
  ) {
    super(entries, file);
    this.relaxed = new PropertySource(entries, file, uniform);
  }

  override get(key: string): Text | undefined {
    return super.get(key) ?? (this.relaxesAll || CANONICAL.test(key) ? this.relaxed.get(key) : undefined);
  }
}

/** With placeholders and the build's `@key@` replaced. `undefined`: it cannot be known. */
export function expand(
  { environment, sources: { build } }: Reading,
  { text, place }: Text,
  properties: Properties = environment,
): Text | undefined {
  const filtered = text.replace(/@([\w.-]+)@/g, (whole, key: string) => build.properties.get(key) ?? whole);
  if (/^@[\w.-]+@$/.test(filtered)) return undefined;
  if (!filtered.includes('${')) return { text: filtered, place };
  const resolved = resolvePlaceholders({ text: filtered, place }, [{ properties, ignoresUnresolvable: false }], build).text;
  return resolved === undefined ? undefined : { text: resolved, place };
}

/** The items of a list that is written with commas or with indexes, not yet expanded. */
export function listIn(source: Pick<Properties, 'get'>, key: string): Text[] {
  const whole = source.get(key);
  if (whole) return tokens(whole, /(?:\$\{[^}]*\}|[^,\s])(?:\$\{[^}]*\}|[^,\s]|\s+(?=[^,\s]))*/g);
  const items: Text[] = [];
  for (let item; (item = source.get(`${key}[${items.length}]`));) items.push(item);
  return items;
}

export interface Setting {
  /** Absent where it is not set, or cannot be known. */
  readonly value?: string;
  /** Why it cannot be known. It completes "Beanlens cannot see ...". */
  readonly doubt?: string;
  /** Its value comes from a placeholder, so it is meant to be chosen at launch. */
  readonly isComputed?: boolean;
}

export function settingOf(reading: Reading, key: string): Setting {
  const written = reading.environment.get(key);
  if (!written) return { doubt: reading.environment.doubtAbout(key) };
  const value = expand(reading, written)?.text.trim();
  return value === undefined ? { doubt: `what ${written.text} stands for` } : { value, isComputed: value !== written.text.trim() };
}

/** `undefined`: it cannot be known. */
export function flagOf(reading: Reading, key: string, byDefault: boolean): boolean | undefined {
  const { value, doubt } = settingOf(reading, key);
  return doubt ? undefined : value ? /^(true|on|yes|1)$/i.test(value) : byDefault;
}

/** A list replaces its likes in later sources as a whole. Items that cannot be known are left out. */
export function listOf(reading: Reading, key: string): string[] {
  const items = reading.environment.sources.map((source) => listIn(source, key)).find(({ length }) => length) ?? [];
  return items
    .flatMap((item) => expand(reading, item)?.text.split(',') ?? [])
    .map((item) => item.trim())
    .filter(Boolean);
}
