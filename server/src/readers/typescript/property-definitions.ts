// Definitions in a `.properties` file, in the format of Spring's PropertiesBeanDefinitionReader.
import { getOrAdd } from '../../base/collections';
import { slice, tokens, trimmed, type Text } from '../../base/place';
import type { MutableDefinition, Value } from '../../container/definition';
import type { PropertyEntry } from '../../languages/properties/entry';
import type { Registration } from './definitions';
import { splitExport, type ExportName } from '../../languages/typescript/model/locations';

const REFERENCE = '(ref)';

export function definitionsIn(entries: readonly PropertyEntry[], typeName: (wanted: ExportName) => string): Registration[] {
  const beans = new Map<string, Registration & { definition: MutableDefinition }>();
  for (const { key, value } of entries) {
    const dot = key.text.lastIndexOf('.');
    if (dot <= 0) continue;
    const name = slice(key, 0, dot);
    const { definition } = getOrAdd(beans, name.text, () => ({
      name,
      aliases: [],
      definition: { style: 'code' as const, place: name.place },
    }));
    Object.assign(definition, settingOf(slice(key, dot + 1, key.text.length), trimmed(value), definition, typeName));
  }
  return [...beans.values()];
}

function settingOf(key: Text, text: Text, sofar: MutableDefinition, typeName: (wanted: ExportName) => string): Partial<MutableDefinition> {
  switch (key.text) {
    case '(class)': {
      const wanted = splitExport(text.text);
      return { className: wanted ? { ...text, text: typeName(wanted) } : text };
    }
    case '(parent)':
      return { parent: text };
    case '(scope)':
      return { scope: text };
    case '(abstract)':
      return { isAbstract: text.text === 'true' };
    case '(lazy-init)':
      return { isLazy: text.text === 'true' };
    case '(depends-on)':
      return { dependsOn: tokens(text) };
  }
  const isReference = key.text.endsWith(REFERENCE);
  const name = isReference ? slice(key, 0, key.text.length - REFERENCE.length) : key;
  const { place } = text;
  const value: Value = isReference ? { kind: 'ref', name: text, place } : { kind: 'literal', text: text.text, place };
  if (/^\$\d+$/.test(name.text)) return { args: [...(sofar.args ?? []), { index: Number(name.text.slice(1)), value, place }] };
  return { properties: [...(sofar.properties ?? []), { name, value }] };
}
