import { type Text, tokens } from '../base/place';
import { quoted } from '../base/wording';
import type { BeanDefinition, Value } from '../container/definition';
import type { Entry } from '../container/entry';
import { isOrdinary, predict } from '../container/prediction';
import type { PropertyEntry } from '../languages/properties/entry';
import { rawName } from '../types/refs';
import { callsIn } from './annotations/bodies';
import { type Properties, PropertyChain, PropertySource } from './environment';
import type { Resolver } from './placeholders';
import type { Reading } from './reading';

export const SOURCES_CONFIGURER = 'org.springframework.context.support.PropertySourcesPlaceholderConfigurer';
export const CLASSIC_CONFIGURER = 'org.springframework.beans.factory.config.PropertyPlaceholderConfigurer';
const CONFIGURER_SUPPORT = 'org.springframework.beans.factory.config.PlaceholderConfigurerSupport';
const PROPERTIES_FACTORY = 'org.springframework.beans.factory.config.PropertiesFactoryBean';

function valueOf(definition: BeanDefinition, property: string): Value | undefined {
  return definition.properties?.find(({ name }) => name.text === property)?.value;
}

function textOf(definition: BeanDefinition, property: string): string | undefined {
  const value = valueOf(definition, property);
  return value?.kind === 'literal' ? value.text : undefined;
}

function isConfigurer({ hierarchy }: Reading, bean: Entry): boolean {
  if (isOrdinary(hierarchy, bean)) return false;
  const name = rawName(bean.merged.actualType ?? predict(hierarchy, bean).made);
  if (name === undefined || bean.merged.isAbstract) return false;
  const { supertypes, isOpen } = hierarchy.lineage(name);
  return (
    name === SOURCES_CONFIGURER ||
    supertypes.has(CONFIGURER_SUPPORT) ||
    (isOpen && [...supertypes.keys()].some((each) => /Placeholder\w*Configurer$|PropertyConfigurer$/.test(each)))
  );
}

/** The context's placeholder configurers, in the order that they run. */
export function findConfigurers(reading: Reading): Resolver[] {
  const beans = reading.registry.unusual().filter((bean) => isConfigurer(reading, bean));
  const orderOf = (bean: Entry): number => Number(textOf(bean.merged, 'order') ?? Number.MAX_SAFE_INTEGER);
  const resolvers = beans.sort((a, b) => orderOf(a) - orderOf(b)).map((bean) => resolverOf(reading, bean));
  const hasModern = beans.some((bean) => reading.hierarchy.extends(bean.type, SOURCES_CONFIGURER));
  if ((reading.spec.kind === 'boot' && !hasModern) || reading.spec.isStrictAboutPlaceholders) {
    resolvers.push({ properties: reading.environment, ignoresUnresolvable: false });
  }
  return resolvers;
}

function resolverOf(reading: Reading, bean: Entry): Resolver {
  const definition = bean.merged;
  const type = rawName(definition.actualType ?? bean.type);
  const local = new PropertyChain();
  loadInto(reading, local, definition, 0);
  const calls = definition.factoryMethods?.flatMap((method) => (method.body ? callsIn(method.body()) : [undefined])) ?? [];
  if (calls.length || (type !== SOURCES_CONFIGURER && type !== CLASSIC_CONFIGURER))
    local.addDoubt(`the properties that the code of ${quoted(bean.name)} loads`);
  const { environment } = reading;
  // The classic configurer knows system properties, but not the environment's files.
  const outside = reading.hierarchy.extends(bean.type, CLASSIC_CONFIGURER) ? withoutFiles(environment) : environment;
  const [first, second] = textOf(definition, 'localOverride') === 'true' ? [local, outside] : [outside, local];
  return {
    properties: {
      get: (key) => first.get(key) ?? second.get(key),
      keys: () => [...first.keys(), ...second.keys()],
      doubtAbout: (key) => local.doubtAbout(key) ?? outside.doubtAbout(key),
    },
    ignoresUnresolvable: textOf(definition, 'ignoreUnresolvablePlaceholders') === 'true',
    prefix: textOf(definition, 'placeholderPrefix') || undefined,
    suffix: textOf(definition, 'placeholderSuffix') || undefined,
    separator: textOf(definition, 'valueSeparator'),
  };
}

function withoutFiles(environment: PropertyChain): Properties {
  const given = environment.sources.filter(({ file }) => !file);
  return {
    get: (key) => given.map((source) => source.get(key)).find(Boolean),
    keys: () => [],
    doubtAbout: (key) => environment.doubtAbout(key),
  };
}

/** Reads the properties of a configurer, a `PropertiesFactoryBean` or `<util:properties>`. Files win over inline ones. */
function loadInto(reading: Reading, chain: PropertyChain, definition: BeanDefinition, depth: number): void {
  for (const inline of [valueOf(definition, 'properties'), valueOf(definition, 'propertiesArray')]) {
    for (const value of inline && 'items' in inline ? inline.items : inline ? [inline] : []) loadInline(reading, chain, value, depth);
  }
  const isOptional = textOf(definition, 'ignoreResourceNotFound')?.trim() === 'true';
  for (const given of [valueOf(definition, 'location'), valueOf(definition, 'locations')]) {
    for (const value of given && 'items' in given ? given.items : given ? [given] : []) {
      if (value.kind !== 'literal') chain.addDoubt('properties at a computed location');
      else for (const location of locationsIn(value)) reading.loadProperties(chain, 0, location, isOptional);
    }
  }
}

/** A comma-separated list, where a comma inside a placeholder does not count. */
export function locationsIn(text: Text): Text[] {
  return tokens(text, /(?:\$\{[^}]*\}|[^,\s])(?:\$\{[^}]*\}|[^,\s]|[ \t]+(?=[^,\s]))*/g);
}

function loadInline(reading: Reading, chain: PropertyChain, value: Value, depth: number): void {
  const definition =
    value.kind === 'bean' ? value.definition : value.kind === 'ref' ? reading.registry.find(value.name.text)?.merged : undefined;
  const isPlain = definition && (definition.className?.text ?? rawName(definition.givenFactoryType)) === PROPERTIES_FACTORY;
  if (isPlain && depth < 5) return loadInto(reading, chain, definition, depth + 1);
  const entries: PropertyEntry[] = [];
  if (value.kind === 'literal') {
    for (const line of tokens(value, /[^\s#!][^\r\n]*/g)) {
      const [key, rest] = [tokens(line, /^[^=:\s]+/g)[0], tokens(line, /(?<=^[^=:]*[=:]\s*)\S.*/g)[0]];
      if (key) entries.push({ key, value: rest ?? { text: '', place: line.place } });
    }
  } else if ('entries' in value) {
    for (const { key, value: each } of value.entries)
      if (key.kind === 'literal' && each.kind === 'literal') entries.push({ key, value: each });
  } else chain.addDoubt('the properties that another bean supplies');
  chain.sources.unshift(new PropertySource(entries));
}

/** What a running container makes of `<util:properties>`. */
export function propertiesDefinedBy(reading: Reading, definition: BeanDefinition): Record<string, string | undefined> {
  const chain = new PropertyChain();
  loadInto(reading, chain, definition, 0);
  return Object.fromEntries([...chain.keys()].map((key) => [key, chain.get(key)?.text]));
}

/** A `PropertiesFactoryBean` fails on a missing file too. */
export function checkPropertyFactories(reading: Reading): void {
  for (const { merged } of reading.registry.unusual()) {
    if ((merged.className?.text ?? rawName(merged.givenFactoryType)) !== PROPERTIES_FACTORY || merged.isAbstract || merged.isLazy) continue;
    reading.doubting(merged.maybe, () => loadInto(reading, new PropertyChain(), merged, 0));
  }
}
