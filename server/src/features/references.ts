import { isInSource, type Place, placeKey } from '../base/place';
import type { Bean, Link } from '../container/wiring';
import { beanKey, distinct, type Snapshot } from './snapshot';
import { beansOf, isDeclaration, subjectAt } from './subject';
import { isXmlFile } from './syntax';

export interface Reference {
  readonly place: Place;
  readonly isDeclaration: boolean;
}

/** In file order. Of places that overlap, such as `&name` and `name`, the first given stays. */
function tidy(references: readonly Reference[]): Reference[] {
  return distinct(
    references.filter(({ place }) => isInSource(place)),
    ({ place }) => `${place.file}:${place.end}`,
  ).sort(({ place: a }, { place: b }) => (a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1));
}

/** Where a bean is defined, named under any alias, or injected. */
export function referencesTo(snapshot: Snapshot, beans: readonly Bean[]): Reference[] {
  return tidy([
    ...beans.map(({ definition }) => ({ place: definition.place, isDeclaration: true })),
    ...beans
      .flatMap((bean) => snapshot.mentionsOf(bean))
      .map(({ item }) => ({ place: item.name.place, isDeclaration: isDeclaration(item) })),
    ...beans.flatMap((bean) => snapshot.usesOf(bean)).map(({ item }) => ({ place: item.place, isDeclaration: false })),
  ]);
}

type Placeholder = Extract<Link, { kind: 'placeholder' }>;

function placeholdersOf(snapshot: Snapshot, isWanted: (link: Placeholder) => boolean): Placeholder[] {
  return snapshot.views.flatMap(({ context }) =>
    context.wiring.links.filter((link): link is Placeholder => {
      return link.kind === 'placeholder' && isWanted(link);
    }),
  );
}

/** The keys at an offset: in a placeholder, or where a property file sets them. */
function keysAt(snapshot: Snapshot, file: string, offset: number, links: readonly Link[]): string[] {
  const used = links.flatMap((link) => (link.kind === 'placeholder' ? [link.key] : []));
  if (used.length || !snapshot.views.some(({ context }) => context.propertyFiles.includes(file))) return used;
  return snapshot.project
    .sourcesFor(file)
    .properties(file)
    .flat()
    .filter(({ key: { place } }) => place.start <= offset && offset <= place.end)
    .map(({ key }) => key.text);
}

function referencesToKeys(snapshot: Snapshot, keys: ReadonlySet<string>): Reference[] {
  const entries = snapshot.views.flatMap(({ context }) => [...keys].flatMap((key) => context.properties.get(key) ?? []));
  return tidy([
    ...entries.map(({ key }) => ({ place: key.place, isDeclaration: true })),
    ...placeholdersOf(snapshot, ({ key }) => keys.has(key)).map(({ from }) => ({ place: from, isDeclaration: false })),
  ]);
}

/** Of the bean or the property key at an offset. */
export function referencesAt(snapshot: Snapshot, file: string, offset: number): Reference[] {
  const subject = subjectAt(snapshot, file, offset);
  const beans = beansOf(subject)?.beans;
  if (beans)
    return referencesTo(
      snapshot,
      distinct(
        beans.map(({ item }) => item),
        beanKey,
      ),
    );
  const keys = keysAt(
    snapshot,
    file,
    offset,
    subject.links.map(({ item }) => item),
  );
  return keys.length ? referencesToKeys(snapshot, new Set(keys)) : [];
}

/** In source files only a name in a string counts: on an identifier, the language's own highlights are the better ones. */
export function highlightsAt(snapshot: Snapshot, file: string, offset: number): Reference[] {
  const { mentions, links } = subjectAt(snapshot, file, offset);
  if (!mentions.length && !links.length && !isXmlFile(file)) return [];
  return distinct(
    referencesAt(snapshot, file, offset).filter(({ place }) => place.file === file),
    ({ place }) => placeKey(place),
  );
}
