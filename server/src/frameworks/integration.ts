import { callsIn } from '../readers/annotations/bodies';
import type { Framework } from '../readers/framework';
import { rawName } from '../types/refs';
import { SPRING } from './support/additions';
import { provideProxy } from './support/interfaces';

const INTEGRATION = `${SPRING}integration.`;
const FLOW = /^org\.springframework\.integration\.dsl\.(Standard)?IntegrationFlow$/;

/** Spring Integration's flows: each registers its channels and endpoints, and a gateway for the interface that it starts from. */
export const integration: Framework = {
  finish(reading) {
    const flows = reading.registry
      .unusual()
      .filter(({ definition }) => definition.factoryMethods?.some(({ returns }) => FLOW.test(rawName(returns) ?? '')));
    for (const {
      name,
      definition: { factoryMethods = [], place, maybe },
    } of flows) {
      const starts = factoryMethods.flatMap((method) => callsIn(method.body?.() ?? [])).filter((call) => call.name === 'from');
      for (const {
        args: [first],
      } of starts) {
        const type = first?.kind === 'class' ? reading.hierarchy.info(first.type) : undefined;
        const provenance = { text: 'the gateway of an integration flow', place };
        if (type?.kind === 'interface') provideProxy(reading, { type, provenance }, undefined, `${name}.gateway`, { maybe });
      }
    }
    if (!flows.length) return;
    const typePrefixes = [INTEGRATION, `${SPRING}messaging.`];
    reading.cannotSee('the channels and endpoints of the integration flows', flows[0].definition.place, 'library', { typePrefixes });
  },
};
