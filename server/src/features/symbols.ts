import { isInSource, type Place, placeKey } from '../base/place';
import type { BeanDefinition, Value } from '../container/definition';
import type { Bean } from '../container/wiring';
import { simpleName } from '../types/refs';
import { typeLabel } from './describe';
import { beanKey, distinct, type Snapshot } from './snapshot';

export interface BeanSymbol {
  readonly kind: 'bean' | 'property' | 'argument';
  readonly name: string;
  readonly detail?: string;
  readonly place: Place;
  /** Holds `place`. */
  readonly extent: Place;
  readonly children: readonly BeanSymbol[];
}

const MOST_WORKSPACE_SYMBOLS = 500;

export function spanning(place: Place, other: Place | undefined): Place {
  if (other?.file !== place.file) return place;
  return { file: place.file, start: Math.min(place.start, other.start), end: Math.max(place.end, other.end) };
}

function valueLabel(value: Value): string | undefined {
  if (value.kind === 'ref' || value.kind === 'idref') return `→ ${value.name.text}`;
  if (value.kind === 'bean') return value.definition.className && simpleName(value.definition.className.text);
  return 'items' in value || 'entries' in value ? value.kind : undefined;
}

function membersOf({ args = [], properties = [], place: { file } }: BeanDefinition): BeanSymbol[] {
  const member = (kind: BeanSymbol['kind'], name: string, place: Place, value: Value): BeanSymbol => ({
    kind,
    name,
    place,
    detail: valueLabel(value),
    extent: spanning(place, value.place),
    children: value.kind === 'bean' ? membersOf(value.definition) : [],
  });
  return [
    ...args.map(({ name, index, place, value }, at) => {
      return member('argument', name?.text || `argument ${index ?? at}`, name?.place ?? place, value);
    }),
    ...properties.map(({ name, value }) => member('property', name.text, name.place, value)),
  ].filter(({ name, place }) => name.trim() && place.file === file);
}

function symbolOf(name: string, detail: string | undefined, definition: BeanDefinition): BeanSymbol {
  const children = definition.style === 'xml' ? membersOf(definition) : [];
  const extent = children.reduce((whole, child) => spanning(whole, child.extent), spanning(definition.place, definition.extent));
  return { kind: 'bean', name, detail, place: definition.place, extent, children };
}

/** The beans that a file defines, in any context and under any profile, in the file's order. */
export function documentSymbols(snapshot: Snapshot, file: string): BeanSymbol[] {
  const present = snapshot
    .inFile('beans', file)
    .map(({ item }) => item)
    .filter(({ definition }) => !definition.isInfrastructure);
  const places = new Set(present.map(({ definition }) => placeKey(definition.place)));
  const absent = snapshot
    .inFile('absent', file)
    .map(({ item }) => item)
    .filter(({ definition }) => !places.has(placeKey(definition.place)));
  return [
    ...distinct(present, beanKey).map((bean) => symbolOf(bean.name, typeLabel(bean), bean.definition)),
    ...distinct(absent, ({ definition }) => placeKey(definition.place)).map(({ names, definition }) =>
      symbolOf(names[0] ?? definition.className?.text ?? '', 'left out', definition),
    ),
  ]
    .filter(({ name }) => name.trim())
    .sort((a, b) => a.place.start - b.place.start);
}

export interface WorkspaceSymbol {
  readonly name: string;
  readonly context: string;
  readonly place: Place;
}

/** 0 is best. Editors match the letters of a query in order, whatever stands between them. */
export function matchRank(query: string, name: string): number | undefined {
  const wanted = query.toLowerCase();
  const text = name.toLowerCase();
  if (text.includes(wanted)) return text === wanted ? 0 : text.startsWith(wanted) ? 1 : 2;
  let from = 0;
  for (let at = 0; at < wanted.length; at++) if (!(from = text.indexOf(wanted[at], from) + 1)) return undefined;
  return 3;
}

/** Beans by name or alias, the best matches first. */
export function workspaceSymbols(snapshot: Snapshot, query: string): WorkspaceSymbol[] {
  const isListed = ({ definition }: Bean): boolean => isInSource(definition.place) && !definition.isInfrastructure;
  const matches = snapshot.views.flatMap(({ context }) =>
    context.wiring.beans.filter(isListed).flatMap((bean) => {
      return [bean.name, ...bean.aliases].flatMap((name) => {
        const rank = matchRank(query, name);
        return rank === undefined ? [] : [{ rank, name, context: context.spec.name, place: bean.definition.place }];
      });
    }),
  );
  const ranked = matches.sort((a, b) => a.rank - b.rank);
  return distinct(ranked, ({ name, place }) => `${name}@${placeKey(place)}`).slice(0, MOST_WORKSPACE_SYMBOLS);
}
