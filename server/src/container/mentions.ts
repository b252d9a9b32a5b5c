import { NONE } from '../base/collections';
import { type Place, type Text, isInSource, placeKey, slice } from '../base/place';
import type { BeanDefinition, Value } from './definition';
import type { Registry } from './registry';
import type { Mention } from './wiring';

/** Visits a definition and each inner definition in it. */
export function eachDefinition(
  definition: BeanDefinition,
  visit: (definition: BeanDefinition) => void,
  visitValue?: (value: Value) => void,
): void {
  visit(definition);
  const open: Value[] = [];
  for (const { value } of definition.args ?? NONE) open.push(value);
  for (const { value } of definition.properties ?? NONE) open.push(value);
  for (const value of open) {
    visitValue?.(value);
    if (value.kind === 'bean') eachDefinition(value.definition, visit, visitValue);
    else if (value.kind === 'literal' || value.kind === 'ref') continue;
    else if ('items' in value) for (const item of value.items) open.push(item);
    else if ('entries' in value) for (const entry of value.entries) open.push(entry.key, entry.value);
  }
}

/** Every name that the definitions spell, whether or not their beans were made. `noted` knows more, so it wins. */
export function mentionsIn(registry: Registry, noted: readonly Mention[], onlyFile?: string): Mention[] {
  const isWanted = (place: Place): boolean => (onlyFile === undefined || place.file === onlyFile) && isInSource(place);
  const byPlace = new Map<string, Mention>();
  const add = (written: Text | undefined, role: Mention['role'], from: Registry | undefined = registry): void => {
    if (!written || !isWanted(written.place)) return;
    const name = written.text.startsWith('&') ? withoutPrefix(written) : written;
    const key = placeKey(name.place);
    if (!byPlace.has(key)) byPlace.set(key, { name, role, bean: from?.find(name.text) });
  };
  const spelling = registry.unusual();
  for (const bean of spelling) {
    for (const { namePlace } of [bean.definition, ...bean.overridden]) if (namePlace) add({ text: bean.name, place: namePlace }, 'id');
  }
  for (const { alias, target } of registry.aliases()) {
    add(alias, 'alias');
    if (registry.own(target.text)?.definition.place !== target.place) add(target, 'reference');
  }
  for (const mention of noted)
    if (isWanted(mention.name.place) && !byPlace.has(placeKey(mention.name.place))) byPlace.set(placeKey(mention.name.place), mention);
  for (const bean of spelling) {
    for (const written of [bean.definition, ...bean.overridden]) {
      eachDefinition(
        written,
        (definition) => {
          add(definition.parent, 'reference', definition.parent?.text === bean.name ? registry.parent : registry);
          if (definition.style === 'xml') add(definition.factoryBean, 'reference');
          for (const name of definition.dependsOn ?? []) add(name, 'reference');
          for (const override of definition.overrides ?? []) add(override.bean, 'reference');
        },
        (value) => {
          if (value.kind === 'ref' || value.kind === 'idref')
            add(value.name, 'reference', value.kind === 'ref' && value.toParent ? registry.parent : registry);
        },
      );
    }
  }
  return [...byPlace.values()];
}

/** In XML the `&` is spelt `&amp;`, so the name is counted from the end. */
function withoutPrefix(written: Text): Text {
  const { text } = slice(written, 1, written.text.length);
  return { text, place: { ...written.place, start: Math.max(written.place.start, written.place.end - text.length) } };
}
