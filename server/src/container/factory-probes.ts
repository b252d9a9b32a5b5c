import type { Container } from './container';
import { openFrame } from './creation';
import type { Entry } from './entry';
import { instantiate } from './instantiation';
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

function* probe(container: Container, frame: Frame): Step<void> {
  const { bean } = frame;
  const { journal, hierarchy } = container;
  const type = hierarchy.info(bean.prediction?.made);
  // Only a failure of autowiring ends the lookup; Spring passes over any other.
  const isAutowired = bean.merged.autowire === 'constructor' || (type !== undefined && !bean.merged.factoryMethod && container.model.constructorsOf(type).constructors !== undefined);
  bean.state = 'creating';
  if (!isAutowired) journal.trials++;
  try {
    const made = yield* instantiate(container, frame);
    if (bean.isSingleton) bean.probe = { made, notes: frame.notes };
  } catch (error) {
    if (isAutowired || !(error instanceof WiringFailure)) throw error;
  } finally {
    if (!isAutowired) journal.trials--;
    bean.state = 'new';
  }
}
