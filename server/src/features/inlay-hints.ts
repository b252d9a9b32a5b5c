import { append } from '../base/collections';
import type { Place, Span } from '../base/place';
import type { Bean, Injection } from '../container/wiring';
import { display, erasure, rawName } from '../types/refs';
import { shortName, sourceOf } from './describe';
import { beanKey, distinct, preferConfigured, type Seen, type Snapshot } from './snapshot';

export interface HintPart {
  readonly text: string;
  readonly target?: Place;
}

export interface InlayHint {
  /** The hint stands at the end of this. */
  readonly after: Place;
  readonly parts: readonly HintPart[];
}

const MOST_NAMED = 3;

function beanParts(beans: readonly Bean[], separator: string): HintPart[] {
  const named = beans.length > MOST_NAMED ? beans.slice(0, MOST_NAMED - 1) : beans;
  return [
    ...named.flatMap((bean) => [{ text: separator }, { text: shortName(bean), target: sourceOf(bean.definition) }]).slice(1),
    ...(named.length < beans.length ? [{ text: ` +${beans.length - named.length}` }] : []),
  ];
}

function hintFor(injections: readonly Seen<Injection>[], text: string): InlayHint {
  const { point, choice } = injections[0].item;
  const beans = distinct(
    preferConfigured(injections).flatMap(({ item }) => item.beans),
    beanKey,
  );
  // An autowired XML bean has all its points at its id, so there the hint names the member, and follows the quote.
  const isAtMember = point.declaration?.place.file === point.place.file;
  const end = point.place.end + (!isAtMember && /["']/.test(text.charAt(point.place.end)) ? 1 : 0);
  const member = isAtMember || !point.declaration?.name ? '' : `${point.declaration.name} `;
  // Where the bean is called as the member is, its class is the news.
  const [{ name, type }] = beans;
  const isEcho = beans.length === 1 && name === point.declaration?.name && rawName(type) !== rawName(point.type);
  const className = isEcho && type ? [{ text: `: ${display(erasure(type))}` }] : [];
  const parts = [{ text: `${member}← ` }, ...beanParts(beans, choice === 'collection' ? ', ' : ' | '), ...className];
  return { after: { ...point.place, end }, parts };
}

/** The bean that each injection by type gets. Where contexts differ, all of them. */
export function inlayHints(snapshot: Snapshot, file: string, within: Span): InlayHint[] {
  const byPoint = new Map<string, Seen<Injection>[]>();
  for (const seen of snapshot.inFile('injections', file)) {
    const {
      point: { place, declaration },
      beans,
      outcome,
    } = seen.item;
    if (outcome !== 'resolved' || !beans.length || place.end < within.start || place.start > within.end) continue;
    append(byPoint, `${place.start} ${declaration?.place.file} ${declaration?.place.start}`, seen);
  }
  const text = byPoint.size ? (snapshot.project.text(file) ?? '') : '';
  return Array.from(byPoint.values(), (injections) => hintFor(injections, text)).sort((a, b) => a.after.end - b.after.end);
}
