import { contains, type Place } from '../base/place';
import type { InjectionPoint } from '../container/problem';
import type { AbsentBean, Bean, Injection, Link, Mention } from '../container/wiring';
import type { Parameter } from '../types/model';
import { beanKey, distinct, type FactKind, type Facts, preferConfigured, type Seen, type Snapshot } from './snapshot';
import { isTypeScriptFile } from './syntax';

/** What the wiring knows about the text at an offset, from every context that reads it. */
export interface Subject {
  readonly mentions: readonly Seen<Mention>[];
  readonly links: readonly Seen<Link>[];
  readonly injections: readonly Seen<Injection>[];
  /** The text of the first of them that the offset is in. */
  readonly injectionPlace?: Place;
  /** The beans that this very text stands for. */
  readonly defined: readonly Seen<Bean>[];
  readonly absent: readonly Seen<AbsentBean>[];
}

/** Of nested places, such as a placeholder in a placeholder, the innermost is meant. */
function innermost<K extends FactKind>(snapshot: Snapshot, at: Place, kind: K, placeOf: (item: Facts[K]) => Place): Seen<Facts[K]>[] {
  const around = snapshot.inFile(kind, at.file, (item) => contains(placeOf(item), at.start));
  const lengthOf = ({ item }: Seen<Facts[K]>): number => placeOf(item).end - placeOf(item).start;
  const shortest = around.reduce((least, seen) => Math.min(least, lengthOf(seen)), Infinity);
  return around.filter((seen) => lengthOf(seen) === shortest);
}

/** In TypeScript it is the decorator that says what is wanted, as in `@Autowired(() => Store)`. */
function decoratorAround({ declaration, place }: InjectionPoint, at: Place): Place | undefined {
  const wanted = isTypeScriptFile(place.file) ? (declaration as Parameter | undefined)?.typePlace : undefined;
  return wanted?.file === at.file && contains(wanted, at.start) ? wanted : undefined;
}

export function subjectAt(snapshot: Snapshot, file: string, offset: number): Subject {
  const at = { file, start: offset, end: offset };
  const siteOf = ({ point }: Injection): Place => decoratorAround(point, at) ?? point.place;
  const injections = innermost(snapshot, at, 'injections', siteOf);
  return {
    mentions: innermost(snapshot, at, 'mentions', ({ name }) => name.place),
    links: innermost(snapshot, at, 'links', ({ from }) => from),
    injections,
    injectionPlace: injections.length ? siteOf(injections[0].item) : undefined,
    defined: innermost(snapshot, at, 'beans', ({ definition }) => definition.place),
    absent: innermost(snapshot, at, 'absent', ({ definition }) => definition.place),
  };
}

export function isDeclaration({ role }: Mention): boolean {
  return role === 'id' || role === 'alias';
}

export interface BeansAt {
  /** The text that names, defines or receives them. */
  readonly place: Place;
  /** Each once, those of the configured contexts first. */
  readonly beans: readonly Seen<Bean>[];
}

/** The beans that a subject defines, else those that it names, else those that it is given. */
export function beansOf({ mentions, defined, injections, injectionPlace }: Subject): BeansAt | undefined {
  const found = (place: Place, beans: readonly Seen<Bean>[]): BeansAt => ({ place, beans: distinct(beans, ({ item }) => beanKey(item)) });
  const named = mentions.flatMap((seen) => (seen.item.bean ? [{ ...seen, item: seen.item.bean }] : []));
  const isUse = mentions.some(({ item }) => !isDeclaration(item));
  if (defined.length && !isUse) return found(defined[0].item.definition.place, defined);
  if (mentions.length) return named.length ? found(mentions[0].item.name.place, named) : undefined;
  const given = injections.flatMap((seen) => seen.item.beans.map((item) => ({ ...seen, item })));
  return given.length && injectionPlace ? found(injectionPlace, preferConfigured(given)) : undefined;
}

/** The beans at an offset, else the one whose definition is around it. */
export function beansAround(snapshot: Snapshot, file: string, offset: number): readonly Seen<Bean>[] {
  const at = { file, start: offset, end: offset };
  const around = innermost(snapshot, at, 'beans', ({ definition }) => definition.extent ?? definition.place);
  return beansOf(subjectAt(snapshot, file, offset))?.beans ?? distinct(around, ({ item }) => beanKey(item));
}
