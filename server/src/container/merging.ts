import type { Argument, BeanDefinition, PropertyValue, Value } from './definition';

/** A child definition with what it inherits. Laziness, autowiring, `depends-on` and candidacy are never inherited. */
export function mergeDefinitions(parent: BeanDefinition, child: BeanDefinition): BeanDefinition {
  // Assigned, since an object that starts with a spread is slow to make and to read.
  return Object.assign({}, child, {
    className: child.className ?? parent.className,
    givenType: child.givenType ?? (child.className ? undefined : parent.givenType),
    scope: child.scope?.text ? child.scope : parent.scope,
    factoryBean: child.factoryBean ?? parent.factoryBean,
    factoryMethod: child.factoryMethod ?? parent.factoryMethod,
    initMethod: child.initMethod ?? parent.initMethod,
    destroyMethod: child.destroyMethod ?? parent.destroyMethod,
    // The arguments of a library's bean are not meant for a constructor.
    args: mergeArguments(parent.givenType && child.className ? [] : (parent.args ?? []), child.args ?? []),
    properties: mergeProperties(parent.properties ?? [], child.properties ?? []),
    overrides: [...(parent.overrides ?? []), ...(child.overrides ?? [])],
    qualifiers: [...(child.qualifiers ?? []), ...(parent.qualifiers ?? [])],
    meta: parent.meta ? new Map([...parent.meta, ...(child.meta ?? [])]) : child.meta,
    isBroken: child.isBroken || parent.isBroken,
  });
}

function mergeProperties(inherited: readonly PropertyValue[], own: readonly PropertyValue[]): readonly PropertyValue[] {
  if (!own.length) return inherited;
  const byName = new Map(inherited.map((property) => [property.name.text, property]));
  for (const property of own) {
    byName.set(property.name.text, { ...property, value: mergeValues(byName.get(property.name.text)?.value, property.value) });
  }
  return [...byName.values()];
}

function mergeArguments(inherited: readonly Argument[], own: readonly Argument[]): readonly Argument[] {
  const merged = [...inherited];
  for (const argument of own) {
    const at = inherited.findIndex((other) =>
      argument.index !== undefined
        ? other.index === argument.index
        : other.index === undefined && argument.name !== undefined && other.name?.text === argument.name.text,
    );
    if (at < 0) merged.push(argument);
    else merged[at] = { ...argument, value: mergeValues(inherited[at].value, argument.value) };
  }
  return merged;
}

function mergeValues(inherited: Value | undefined, own: Value): Value {
  if (!inherited || inherited.kind !== own.kind || !('merge' in own && own.merge)) return own;
  if ('items' in own && 'items' in inherited) return { ...own, items: [...inherited.items, ...own.items] };
  if (!('entries' in own && 'entries' in inherited)) return own;
  const ownKeys = new Set(own.entries.map(({ key }) => (key.kind === 'literal' ? key.text : key)));
  return { ...own, entries: [...inherited.entries.filter(({ key }) => key.kind !== 'literal' || !ownKeys.has(key.text)), ...own.entries] };
}
