import { stringsIn } from './gradle-script';

/** Accessors spell `-` and `_` as `.`. */
function accessor(alias: string): string {
  return alias.replace(/[-_]/g, '.');
}

const ENTRY = /^\s*\[(\w+)\]|^[ \t]*["']?([\w.-]+)["']?[ \t]*=[ \t]*(\[[^\]]*\]|.*)/gm;

/**
 * A Gradle version catalog, from each accessor after `libs.` to what it stands for: `group:artifact:version` for
 * libraries and bundles, `id:version` for plugins, and the version itself for versions.
 */
export function readVersionCatalog(toml: string): ReadonlyMap<string, readonly string[]> {
  const tables = new Map<string, Map<string, string>>();
  let table = new Map<string, string>();
  for (const [, header, key, value] of toml.matchAll(ENTRY)) {
    if (header) tables.set(header, (table = new Map()));
    else table.set(key, value);
  }
  const entries = (name: string): [string, string][] => [...(tables.get(name) ?? [])];
  const field = (value: string, name: string): string | undefined => new RegExp(`[{,]\\s*${name}\\s*=\\s*["']([^"']*)`).exec(value)?.[1];
  const coordinates = (value: string): string => {
    if (!value.startsWith('{')) return stringsIn(value)[0] ?? '';
    const reference = field(value, '(?:version\\.)?ref');
    const version = reference ? stringsIn(tables.get('versions')?.get(reference) ?? '')[0] : field(value, '(?:version|strictly|require)');
    return `${field(value, 'module') ?? field(value, 'id') ?? `${field(value, 'group')}:${field(value, 'name')}`}:${version ?? ''}`;
  };

  const catalog = new Map<string, readonly string[]>();
  for (const [alias, value] of entries('versions')) catalog.set(`versions.${accessor(alias)}`, stringsIn(value).slice(0, 1));
  for (const [alias, value] of entries('libraries')) catalog.set(accessor(alias), [coordinates(value)]);
  for (const [alias, value] of entries('plugins')) catalog.set(`plugins.${accessor(alias)}`, [coordinates(value)]);
  for (const [alias, value] of entries('bundles')) {
    catalog.set(
      `bundles.${accessor(alias)}`,
      stringsIn(value).flatMap((member) => catalog.get(accessor(member)) ?? []),
    );
  }
  return catalog;
}
