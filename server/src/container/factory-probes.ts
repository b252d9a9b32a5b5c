import type { TypeRef } from '../types/model';
import type { Container } from './container';
import { openFrame } from './creation';
import type { Entry } from './entry';
import { type Request, viaOf } from './injection-request';
import { type Made, instantiate } from './instantiation';
import { type Frame, type Via, WiringFailure } from './journal';
import { type Step, nested } from './steps';

/** Spring asks again at every lookup. More tries than these would change nothing. */
const MOST_PROBES = 8;

/**
 * To learn what a FactoryBean makes, a lookup by type constructs it, even if it is lazy. That makes its constructor's
 * beans early, so it can close a cycle, or fail a start-up that never uses the product.
 */
export function* probeFactories(container: Container, factories: Iterable<Entry>, caller?: Frame, via?: Via): Step<void> {
  for (const bean of factories) {
    if (bean.state !== 'new' || bean.probe || bean.timesProbed >= MOST_PROBES || !container.index.factories().has(bean)) continue;
    bean.timesProbed++;
    yield* nested(probe(container, openFrame(container, bean, caller, via)));
  }
}

/** A bean that is taken by its name spares the search: only it and the primary beans are asked for their types. */
export function* probeFor(container: Container, request: Request, type: TypeRef, named: Entry | undefined): Step<void> {
  const { index } = container;
  const declared = index.declared(type);
  if (!named && declared.isSearched) return;
  const factories = named ? [named, ...[...index.factories()].filter(({ merged }) => merged.isPrimary)] : index.factories();
  yield* probeFactories(container, factories, request.frame, viaOf(request));
  declared.isSearched ||= !named;
}

function* probe(container: Container, frame: Frame): Step<void> {
  const { bean } = frame;
  const { journal } = container;
  let made: Made | undefined;
  let failure: WiringFailure | undefined;
  bean.state = 'creating';
  journal.trials++;
  try {
    made = yield* instantiate(container, frame);
  } catch (error) {
    // Only an unsatisfied parameter ends the lookup. Spring passes over any other failure.
    if (!(error instanceof WiringFailure) || (frame.isFillingParameters && journal.trials > 1)) throw error;
    failure = error;
  } finally {
    journal.trials--;
    bean.state = 'new';
  }
  if (failure && frame.isFillingParameters) {
    // Again, this time to report it.
    frame.notes.length = 0;
    bean.state = 'creating';
    made = yield* instantiate(container, frame);
    bean.state = 'new';
    // The trial may have settled a search, so that the fault does not come up again.
    if (!bean.fault) journal.record(failure.problem);
  }
  if (made && bean.isSingleton) bean.probe = { made, notes: frame.notes };
}
