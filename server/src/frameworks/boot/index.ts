import type { Text } from '../../base/place';
import type { Framework } from '../../readers/framework';
import type { Reading } from '../../readers/reading';
import { applyLazyInitialization, prepareApplication } from './application';
import { selectAutoConfigurations } from './auto-configuration/selection';
import { CONDITIONS, decideCondition } from './conditions';
import { addJpaRepositoryParts } from './libraries/jpa';
import { addLastBeans } from './libraries/plumbing';
import { decideFilter } from './scan-filters';
import { standInForBoot } from './stand-ins';
import { stateOf } from './state';

export const boot: Framework = {
  prepare: prepareApplication,
  conditions: CONDITIONS,
  decide: decideCondition,
  standIn: standInForBoot,
  filter: decideFilter,
  deferredImports: selectAutoConfigurations,
  finish(reading) {
    const { askedAt } = stateOf(reading);
    if (!reading.sources.build.hasJars) {
      if (askedAt) reading.cannotSee('the beans that auto-configuration adds, since the jars are not read', askedAt, 'library');
    } else if (askedAt || reading.spec.kind === 'boot') {
      addJpaRepositoryParts(reading);
      addLastBeans(reading);
    }
    applyLazyInitialization(reading);
  },
};

/** The packages in which starters look for repositories and mappers. Complete once the configuration classes are parsed. */
export function autoConfigurationPackages(reading: Reading): readonly Text[] {
  return stateOf(reading).packages;
}
