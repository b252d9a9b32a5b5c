import type { Text } from '../base/place';
import type { ResolvedText } from '../container/blueprint';
import type { BeanDefinition, Value } from '../container/definition';
import { eachDefinition } from '../container/mentions';
import { UNKNOWN_NAME } from '../container/prediction';
import { type Resolver, resolvePlaceholders } from './placeholders';
import type { Reading } from './reading';

/** Whether a configurer that cannot be seen may be at work. */
function mayHaveUnseenConfigurer(reading: Reading): boolean {
  return reading.blindSpots.some(({ typePrefixes, names }) => !typePrefixes && !names);
}

/** Resolves the text of a value that a class asks for. Without a configurer, the environment does it, leniently. */
export function textResolver(reading: Reading, configurers: readonly Resolver[]): (text: Text) => ResolvedText {
  const resolvers = configurers.length ? configurers : [{ properties: reading.environment, ignoresUnresolvable: true }];
  return (text) => {
    const resolved = resolvePlaceholders(text, resolvers, reading.sources.build);
    return resolved.text?.includes('${') && mayHaveUnseenConfigurer(reading) ? { ...resolved, text: undefined } : resolved;
  };
}

/** Replaces the placeholders in every definition, lazy and abstract ones too, as configurers do before any bean is made. */
export function substitutePlaceholders(reading: Reading, configurers: readonly Resolver[]): void {
  const isOpen = mayHaveUnseenConfigurer(reading);
  const prefixes = [...new Set(['${', ...configurers.map(({ prefix }) => prefix ?? '${')])];

  function hasPlaceholder(text: Text | undefined): text is Text {
    for (let at = 0; text && at < prefixes.length; at++) if (text.text.includes(prefixes[at])) return true;
    return false;
  }

  function resolve(text: Text): ResolvedText {
    const resolved = resolvePlaceholders(text, configurers, reading.sources.build);
    reading.links.push(...resolved.links);
    for (const problem of resolved.problems) reading.report(problem);
    const isLeft = resolved.text?.includes('${') && (isOpen || reading.sources.build.isFiltered(text.place.file));
    return isLeft ? { ...resolved, text: undefined } : resolved;
  }

  /** A name that cannot be known keeps its placeholder, which the container passes over. */
  function inName<T extends Text | undefined>(name: T): T | Text {
    return hasPlaceholder(name) ? { text: resolve(name).text?.trim() ?? UNKNOWN_NAME, place: name.place } : name;
  }

  function inValue(value: Value): Value {
    switch (value.kind) {
      case 'literal': {
        if (!hasPlaceholder(value)) return value;
        const { text, isSecret } = resolve(value);
        return text === undefined && !value.text.includes('#{')
          ? { kind: 'unknown', place: value.place }
          : { ...value, text: text ?? value.text, isSecret };
      }
      case 'ref':
      case 'idref':
        return { ...value, name: inName(value.name) };
      case 'bean':
        return { ...value, definition: inDefinition(value.definition) };
      case 'list':
      case 'set':
      case 'array':
        return { ...value, items: value.items.map(inValue) };
      case 'map':
      case 'props':
        return { ...value, entries: value.entries.map((entry) => ({ key: inValue(entry.key), value: inValue(entry.value) })) };
      default:
        return value;
    }
  }

  function inDefinition(definition: BeanDefinition): BeanDefinition {
    return {
      ...definition,
      className: inName(definition.className),
      parent: inName(definition.parent),
      scope: inName(definition.scope),
      factoryBean: inName(definition.factoryBean),
      factoryMethod: inName(definition.factoryMethod),
      // No configurer looks at `depends-on`, but the build may.
      dependsOn: definition.dependsOn?.map((name) => (reading.sources.build.isFiltered(name.place.file) ? inName(name) : name)),
      args: definition.args?.map((argument) => ({ ...argument, value: inValue(argument.value) })),
      properties: definition.properties?.map((property) => ({ ...property, value: inValue(property.value) })),
    };
  }

  function needsWork(definition: BeanDefinition): boolean {
    let found = false;
    eachDefinition(
      definition,
      ({ className, parent, scope, factoryBean, factoryMethod, dependsOn }) => {
        found ||=
          dependsOn?.some(hasPlaceholder) ||
          hasPlaceholder(className) ||
          hasPlaceholder(parent) ||
          hasPlaceholder(scope) ||
          hasPlaceholder(factoryBean) ||
          hasPlaceholder(factoryMethod);
      },
      (value) => {
        found ||= hasPlaceholder(value.kind === 'literal' ? value : 'name' in value ? value.name : undefined);
      },
    );
    return found;
  }

  for (const bean of reading.registry.unusual()) {
    const { definition } = bean;
    if (definition.style === 'component' || !needsWork(definition)) continue;
    // A configurer leaves its own definition alone.
    const isOwn =
      definition.properties?.some(({ name }) => /^locations?$/.test(name.text)) && /Placeholder/.test(definition.className?.text ?? '');
    bean.definition = isOwn ? { ...definition, isBroken: true } : reading.doubting(definition.maybe, () => inDefinition(definition));
  }
  for (const { alias, target } of [...reading.registry.aliases()]) {
    if (hasPlaceholder(alias) || hasPlaceholder(target)) reading.registry.replaceAlias(alias.text, inName(target), inName(alias));
  }
}
