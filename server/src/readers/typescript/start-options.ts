// The options of `ApplicationContext.start` as the context that they set up.
import type { Place, Text } from '../../base/place';
import type { ContextEntry, ContextSpec } from '../context-spec';
import type { Sources } from '../sources';
import type { PropertyEntry } from '../../languages/properties/entry';
import { registrationOf } from './definitions';
import { locationFrom, scannedPackage, type ExportName } from '../../languages/typescript/model/locations';
import { REQUEST_SCOPE } from '../../languages/typescript/model/names';
import { definitionsIn } from './property-definitions';
import { entriesOf, entryOf, flagOf, forced, itemsOf, textsOf, type Given } from '../../languages/typescript/model/shape';

export interface ScriptSources extends Sources {
  /** The name of the type that a bean file means by `./module#Export`. */
  typeName(wanted: ExportName, from: string): string;
}

export interface Start {
  readonly options: Given;
  readonly place: Place;
  /** The folder of the module that calls `start`, from the package's root. */
  readonly directory: string;
  readonly sources: ScriptSources;
}

function unreadable(what: string, { place }: Given): ContextEntry {
  return { kind: 'unknown', reason: `${what} that the program works out as it runs`, place };
}

function isOpen(given: Given | undefined): boolean {
  return given !== undefined && (given.kind !== 'record' || given.isOpen === true);
}

function componentEntry(given: Given, sources: Sources): ContextEntry[] {
  const named = forced(given);
  if (named.kind === 'type' && named.type.kind === 'class' && sources.types.find(named.type.name)) {
    return [{ kind: 'class', className: { text: named.type.name, place: named.place } }];
  }
  return [unreadable('the components', given)];
}

function resourceEntries(location: Text, sources: ScriptSources): ContextEntry[] {
  const files = location.text.endsWith('.properties') ? sources.resources(location.text, { root: 'classpath' }).files : [];
  if (!files.length) return [{ kind: 'xml', location }];
  return files
    .flatMap((file) => definitionsIn(sources.properties(file).flat(), (wanted) => sources.typeName(wanted, file)))
    .map((registration) => ({ kind: 'definition', ...registration }));
}

function entriesIn({ options, directory, sources }: Start): ContextEntry[] {
  const listed = (key: string): readonly Given[] => itemsOf(entryOf(options, key));
  const [beans, scopes] = [entryOf(options, 'beans'), entryOf(options, 'scopes')];
  return [
    ...listed('components').flatMap((given) => componentEntry(given, sources)),
    ...listed('scan').map((given): ContextEntry =>
      given.kind === 'string' ? { kind: 'scan', basePackage: scannedPackage(directory, given) } : unreadable('the scanned folders', given),
    ),
    ...listed('resources').flatMap((given) =>
      given.kind === 'string' ? resourceEntries(locationFrom(directory, given), sources) : unreadable('the bean files', given),
    ),
    ...entriesOf(beans).map(({ key, value }): ContextEntry => ({ kind: 'definition', ...registrationOf(key, value) })),
    ...(beans && isOpen(beans) ? [unreadable('the beans', beans)] : []),
    ...(scopes && isOpen(scopes) ? [unreadable('the scopes', scopes)] : []),
    ...(options.kind !== 'undefined' && isOpen(options) ? [unreadable('the options', options)] : []),
  ];
}

function profilesIn(given: Given | undefined): string[] | undefined {
  return given && itemsOf(given).every((item) => item.kind === 'string') ? textsOf(given).map(({ text }) => text) : undefined;
}

function propertiesIn(options: Given): Pick<ContextSpec, 'properties' | 'mayHaveProperty'> {
  const written = entryOf(options, 'properties');
  const properties: PropertyEntry[] = [];
  const unread = new Set<string>();
  for (const { key, value } of entriesOf(written)) {
    const text =
      value.kind === 'string' ? value.text : value.kind === 'number' || value.kind === 'boolean' ? String(value.value) : undefined;
    if (text === undefined) unread.add(key.text);
    else properties.push({ key, value: { text, place: value.place } });
  }
  const mayHaveAny = isOpen(written) || entryOf(options, 'propertySources') !== undefined;
  return { properties, mayHaveProperty: (key) => mayHaveAny || unread.has(key) };
}

export function specOf(start: Start, name: string, parent: ContextSpec | undefined): ContextSpec {
  const { options, place, sources } = start;
  const activeProfiles = profilesIn(entryOf(options, 'profiles'));
  return {
    name,
    place,
    parent,
    sources,
    activeProfiles,
    kind: 'annotation',
    resourceRoot: 'classpath',
    entries: entriesIn(start),
    hasFixedProfiles: activeProfiles !== undefined,
    hasComputedProfiles: activeProfiles ? false : entryOf(options, 'profiles') !== undefined || parent?.hasComputedProfiles,
    defaultProfiles: profilesIn(entryOf(options, 'defaultProfiles')),
    scopes: [REQUEST_SCOPE, ...entriesOf(entryOf(options, 'scopes')).map(({ key }) => key.text)],
    ...propertiesIn(options),
    isStrictAboutPlaceholders: true,
    allowsOverriding: flagOf(entryOf(options, 'allowOverriding')),
    allowsCircularReferences: flagOf(entryOf(options, 'allowCircularReferences')),
  };
}
