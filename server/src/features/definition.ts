import { isInSource, type Place, placeKey } from '../base/place';
import type { Link } from '../container/wiring';
import { sourceOf } from './describe';
import { distinct, preferConfigured, type Snapshot } from './snapshot';
import { beansOf, subjectAt } from './subject';

export interface Destination {
  readonly place: Place;
  /** The whole declaration. */
  readonly extent?: Place;
}

export interface Definitions {
  readonly origin: Place;
  readonly destinations: readonly Destination[];
}

function destinationsOf(link: Link): Destination[] {
  switch (link.kind) {
    case 'class':
      return [link.type];
    case 'member':
      return [link.member];
    case 'placeholder':
      return link.value ? [link.value] : [];
    case 'resource':
      return link.files.map((file) => ({ place: { file, start: 0, end: 0 } }));
  }
}

function reachable(origin: Place | undefined, all: readonly Destination[]): Definitions | undefined {
  const destinations = distinct(
    all.filter(({ place }) => isInSource(place)),
    ({ place }) => placeKey(place),
  );
  return origin && destinations.length ? { origin, destinations } : undefined;
}

/** From a name to its bean, from an injection point to the bean that it gets, and from any other text to what it points at. */
export function definitionsAt(snapshot: Snapshot, file: string, offset: number): Definitions | undefined {
  const subject = subjectAt(snapshot, file, offset);
  const found = beansOf(subject);
  const toBeans = reachable(
    found?.place,
    preferConfigured(found?.beans ?? []).flatMap(({ item: { definition } }) => {
      const place = sourceOf(definition);
      return place ? [{ place, extent: place === definition.place ? definition.extent : undefined }] : [];
    }),
  );
  const toLinks = reachable(
    subject.links[0]?.item.from,
    preferConfigured(subject.links).flatMap(({ item }) => destinationsOf(item)),
  );
  // An unnamed bean stands at its class name, and there the class is the better answer.
  return subject.defined.length ? (toLinks ?? toBeans) : (toBeans ?? toLinks);
}

export interface DocumentLink {
  readonly place: Place;
  readonly target: string;
}

/** A pattern that matches several files is no link; go-to-definition lists them. */
export function documentLinks(snapshot: Snapshot, file: string): DocumentLink[] {
  const links = snapshot.inFile('links', file).flatMap(({ item }) => {
    return item.kind === 'resource' && item.files.length === 1 ? [{ place: item.from, target: item.files[0] }] : [];
  });
  return distinct(
    links.filter(({ place, target }) => isInSource({ ...place, file: target })),
    ({ place }) => placeKey(place),
  );
}
