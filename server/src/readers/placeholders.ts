import { type Text, isVerbatim, slice } from '../base/place';
import { isSecretKey } from '../base/secrets';
import { isSlipOf, nearest } from '../base/spelling';
import { mend, quoted } from '../base/wording';
import type { ResolvedText } from '../container/blueprint';
import type { WiringProblem } from '../container/problem';
import type { Link } from '../container/wiring';
import type { Properties } from './environment';
import type { BuildFacts } from './sources';

/** One placeholder configurer, or the environment standing in for one. */
export interface Resolver {
  readonly properties: Properties;
  readonly ignoresUnresolvable: boolean;
  readonly prefix?: string;
  readonly suffix?: string;
  readonly separator?: string;
}

export const MOST_PLACEHOLDER_LOOKUPS = 10_000;
const DEEPEST = 100;
const LONGEST_TEXT = 1_000_000;

/** Replaces placeholders with each resolver in turn, as Spring does: a strict one fails on a key that a later one has. */
export function resolvePlaceholders(text: Text, resolvers: readonly Resolver[], build: BuildFacts): ResolvedText {
  const expansion = new Expansion(text, resolvers, build);
  let current: Text | undefined = text;
  for (const resolver of resolvers) {
    const expanded: string | undefined = expansion.expand(current, resolver, [], current === text ? undefined : text);
    if (expanded === undefined) return expansion.outcome(undefined);
    if (expanded !== current.text) current = { text: expanded, place: text.place };
  }
  return expansion.outcome(current.text);
}

class Expansion {
  private readonly problems: WiringProblem[] = [];
  private readonly links: Link[] = [];
  private isSecret = false;
  private lookups = 0;

  constructor(
    private readonly whole: Text,
    private readonly resolvers: readonly Resolver[],
    private readonly build: BuildFacts,
  ) {}

  outcome(text: string | undefined): ResolvedText {
    return { text, problems: this.problems, links: this.links, isSecret: this.isSecret };
  }

  /** `undefined` where the result cannot be known. `origin` is the placeholder whose value this text is. */
  expand(text: Text, resolver: Resolver, keys: readonly string[], origin: Text | undefined): string | undefined {
    const { prefix = '${', suffix = '}' } = resolver;
    if (!text.text.includes(prefix)) return text.text;
    let result: string | undefined = '';
    let done = 0;
    for (let start; (start = text.text.indexOf(prefix, done)) >= 0;) {
      const end = closingOf(text.text, start + prefix.length, prefix, suffix);
      if (end < 0) break;
      const isEscaped = text.text[start - 1] === '\\';
      const placeholder = slice(text, start, end + suffix.length);
      const value = isEscaped ? undefined : this.valueOf(placeholder, slice(text, start + prefix.length, end), resolver, keys, origin);
      result = result === undefined || value === undefined ? undefined : result + text.text.slice(done, start) + value;
      if (result !== undefined && result.length > LONGEST_TEXT) return this.giveUp();
      done = end + suffix.length;
    }
    return result === undefined ? undefined : result + text.text.slice(done);
  }

  private valueOf(
    placeholder: Text,
    content: Text,
    resolver: Resolver,
    keys: readonly string[],
    origin: Text | undefined,
  ): string | undefined {
    if (++this.lookups > MOST_PLACEHOLDER_LOOKUPS || keys.length > DEEPEST) return this.giveUp();
    const cut = separatorIn(content.text, resolver.separator ?? ':');
    const keyText = cut < 0 ? content : slice(content, 0, cut);
    const key = this.expand(keyText, resolver, [...keys, ''], origin);
    if (key === undefined) return undefined;
    const site = origin ?? placeholder;
    const isFiltered = this.build.isFiltered(placeholder.place.file);
    const built = isFiltered ? this.build.properties.get(key) : undefined;
    this.isSecret ||= isSecretKey(key);
    if (built !== undefined) return built.includes('${') ? undefined : built;
    if (keys.includes(key)) {
      // `key=${key}` is how a filtered file takes a value from the build.
      if (isFiltered) return undefined;
      const message = `The value of ${quoted(key)} leads back to itself. Break the loop in the properties.`;
      this.problems.push({ code: 'unresolved-placeholder', severity: 'error', message, place: site.place });
      return undefined;
    }

    const value = resolver.properties.get(key);
    if (!origin && (value || cut >= 0)) this.links.push({ kind: 'placeholder', from: placeholder.place, key, value });
    if (value) return /@[\w.-]+@/.test(value.text) && this.isBuilt(value) ? undefined : this.expand(value, resolver, [...keys, key], site);
    if (cut >= 0)
      return this.expand(slice(content, cut + (resolver.separator ?? ':').length, content.text.length), resolver, [...keys, ''], origin);
    const doubt = resolver.properties.doubtAbout(key) ?? (isFiltered ? 'what the build puts in its place' : undefined);
    const later = this.resolvers.slice(this.resolvers.indexOf(resolver) + 1);
    const isLater = later.some(({ properties }) => properties.get(key));
    if (resolver.ignoresUnresolvable ? !doubt || later.length : doubt && isLater) return placeholder.text;
    this.problems.push(this.missing(key, origin ? undefined : keyText, site, resolver, doubt, isLater));
    return undefined;
  }

  private isBuilt(value: Text): boolean {
    return this.build.isFiltered(value.place.file) || /^@[\w.-]+@$/.test(value.text);
  }

  private missing(
    key: string,
    keyText: Text | undefined,
    site: Text,
    resolver: Resolver,
    doubt: string | undefined,
    isLater: boolean,
  ): WiringProblem {
    const near = keyText && !isLater ? nearest(key, resolver.properties.keys()) : [];
    const severity = !doubt
      ? 'error'
      : near.some((other) => isSlipOf(key, other) && key.toLowerCase() !== other.toLowerCase())
        ? 'warning'
        : 'information';
    const what = keyText ? `The placeholder key ${quoted(key)}` : `The key ${quoted(key)}, which the value of this placeholder uses,`;
    const message =
      severity === 'information'
        ? `${what} has no visible value, but it may have one: Beanlens cannot see ${doubt}.`
        : isLater
          ? `${what} is known only to a later placeholder configurer, and the first one fails on it. Set ignore-unresolvable="true" on the first, or merge them.`
          : `${what} has no value and no default. ${mend(near, `Add it to a properties file, or write \${${key}:default}.`)}`;
    const detail =
      keyText && isVerbatim(site) ? ({ kind: 'missing-key', key, keyPlace: keyText.place, nearest: near } as const) : undefined;
    return { code: 'unresolved-placeholder', severity, message, place: site.place, detail };
  }

  private giveUp(): undefined {
    if (!this.problems.some(({ code }) => code === 'limit-exceeded')) {
      const message = `These placeholders expand past the limit of ${MOST_PLACEHOLDER_LOOKUPS} look-ups, ${DEEPEST} levels or ${LONGEST_TEXT} characters, so the value is not checked.`;
      this.problems.push({ code: 'limit-exceeded', severity: 'warning', message, place: this.whole.place });
    }
    this.lookups = Infinity;
    return undefined;
  }
}

function closingOf(text: string, from: number, prefix: string, suffix: string): number {
  const first = text.indexOf(suffix, from);
  if (first < 0 || (prefix === '${' && suffix === '}' && !text.slice(from, first).includes('{'))) return first;
  const opener = suffix === '}' && prefix.endsWith('{') ? '{' : prefix;
  for (let at = from, depth = 0; at < text.length; at++) {
    if (text.startsWith(suffix, at)) {
      if (depth-- === 0) return at;
    } else if (text.startsWith(opener, at)) depth++;
  }
  return -1;
}

function separatorIn(content: string, separator: string): number {
  if (!content.includes('{') && !content.includes('}')) return separator ? content.indexOf(separator) : -1;
  for (let at = 0, depth = 0; at < content.length && separator; at++) {
    if (content[at] === '{') depth++;
    else if (content[at] === '}') depth--;
    else if (!depth && content.startsWith(separator, at)) return at;
  }
  return -1;
}
