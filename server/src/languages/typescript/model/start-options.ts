// The options of `ApplicationContext.start` as the context that they set up.
import type { Place, Text } from '../../../base/place';
import type { ContextEntry, ContextSpec } from '../../../readers/context-spec';
import type { Sources } from '../../../readers/sources';
import { registrationOf } from './definitions';
import { locationFrom, scannedPackage, type ExportName } from './locations';
import { definitionsIn } from './property-definitions';
import { entriesOf, entryOf, flagOf, forced, itemsOf, textsOf, type Given } from './shape';

export const REQUEST_SCOPE = 'request';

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
  return files.flatMap((file) => definitionsIn(sources.properties(file).flat(), (wanted) => sources.typeName(wanted, file)))
    .map((registration) => ({ kind: 'definition', ...registration }));
}

function entriesIn({ options, directory, sources }: Start): ContextEntry[] {
  const listed = (key: string): readonly Given[] => itemsOf(entryOf(options, key));
  const isOpen = (given: Given): boolean => given.kind !== 'record' || given.isOpen === true;
  const beans = entryOf(options, 'beans');
  return [
    ...listed('components').flatMap((given) => componentEntry(given, sources)),
    ...listed('scan').map((given): ContextEntry =>
      (given.kind === 'string' ? { kind: 'scan', basePackage: scannedPackage(directory, given) } : unreadable('the scanned folders', given))),
    ...listed('resources').flatMap((given) =>
      (given.kind === 'string' ? resourceEntries(locationFrom(directory, given), sources) : unreadable('the bean files', given))),
    ...entriesOf(beans).map(({ key, value }): ContextEntry => ({ kind: 'definition', ...registrationOf(key, value) })),
    ...(beans && isOpen(beans) ? [unreadable('the beans', beans)] : []),
    ...(options.kind !== 'undefined' && isOpen(options) ? [unreadable('the options', options)] : []),
  ];
}

function profilesIn(given: Given | undefined): string[] | undefined {
  return given && itemsOf(given).every((item) => item.kind === 'string') ? textsOf(given).map(({ text }) => text) : undefined;
}

export function specOf(start: Start, name: string, parent: ContextSpec | undefined): ContextSpec {
  const { options, place, sources } = start;
  const activeProfiles = profilesIn(entryOf(options, 'profiles'));
  return {
    name, place, parent, sources, activeProfiles,
    kind: 'annotation',
    resourceRoot: 'classpath',
    entries: entriesIn(start),
    hasFixedProfiles: activeProfiles !== undefined,
    defaultProfiles: profilesIn(entryOf(options, 'defaultProfiles')),
    scopes: [REQUEST_SCOPE, ...entriesOf(entryOf(options, 'scopes')).map(({ key }) => key.text)],
    properties: entriesOf(entryOf(options, 'properties')).flatMap(({ key, value }) => {
      const text = value.kind === 'string' ? value.text : value.kind === 'number' || value.kind === 'boolean' ? String(value.value) : undefined;
      return text === undefined ? [] : [{ key, value: { text, place: value.place } }];
    }),
    allowsOverriding: flagOf(entryOf(options, 'allowOverriding')),
    allowsCircularReferences: flagOf(entryOf(options, 'allowCircularReferences')),
  };
}
