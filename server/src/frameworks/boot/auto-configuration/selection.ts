// Excludes, filters and orders the auto-configuration classes that are asked for.
import { NOWHERE, placeKey } from '../../../base/place';
import { noteAbsentClass } from '../../../readers/annotations/absent';
import type { Reading } from '../../../readers/reading';
import type { TypeInfo } from '../../../types/model';
import { decapitalize, simpleName } from '../../../types/refs';
import { hasClass } from '../classpath';
import { stateOf } from '../state';
import { testAnnotations } from '../test-class';
import { importAutoConfiguration, replacementsOf } from './candidates';
import { Metadata } from './metadata';
import { inPriorityOrder, orderingOf } from './order';

export function selectAutoConfigurations(reading: Reading): TypeInfo[] {
  const state = stateOf(reading);
  importAutoConfiguration(reading, testAnnotations(reading));
  state.hasImported = true;
  if (!state.candidates.size) return [];

  const replacements = replacementsOf(reading);
  const current = (name: string): string => replacements.get(name) ?? name;
  const excluded = new Map([...state.excluded].map(([name, place]) => [current(name), place]));
  const metadata = new Metadata(reading);
  const names = [...new Set([...state.candidates.keys()].map(current))].filter((name) => {
    const place = excluded.get(name);
    const type = place && reading.sources.types.find(name);
    if (place && type)
      noteAbsentClass(reading, type, { why: 'filtered', reason: `the auto-configuration ${simpleName(name)} is excluded`, place });
    return !place && hasRequiredClasses(reading, metadata, name);
  });
  const ordered = inPriorityOrder(names, (name) => {
    const ordering = orderingOf(reading, metadata, name);
    return ordering && { ...ordering, before: ordering.before.map(current), after: ordering.after.map(current) };
  });
  const selected = ordered.flatMap((name) => reading.hierarchy.findAsWritten(name) ?? []).filter(({ origin }) => origin !== 'catalog');
  forgetFiltered(reading, selected);
  return selected;
}

/** A scan passes over auto-configuration classes, but those that are selected are not left out for that. */
function forgetFiltered({ absent }: Reading, selected: readonly TypeInfo[]): void {
  const places = new Set(
    selected
      .filter(({ origin }) => origin === 'source')
      .flatMap((type) => [type.place, ...type.methods.map(({ place }) => place)])
      .map(placeKey),
  );
  const kept = absent.filter(({ why, definition }) => why !== 'filtered' || !places.has(placeKey(definition.place)));
  absent.length = 0;
  for (const each of kept) absent.push(each);
}

function hasRequiredClasses(reading: Reading, metadata: Metadata, name: string): boolean {
  const missing = metadata.list(name, 'ConditionalOnClass').find((required) => hasClass(reading, required) === 'no');
  if (missing === undefined) return true;
  const definition = { style: 'component', place: NOWHERE, className: { text: name, place: NOWHERE } } as const;
  const reason = `@ConditionalOnClass does not find ${missing}`;
  reading.absent.push({ names: [name, decapitalize(simpleName(name))], definition, why: 'condition', reason, place: NOWHERE });
  return false;
}
