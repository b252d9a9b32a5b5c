import type { Framework } from '../readers/framework';
import type { Reading } from '../readers/reading';
import { SCHEMA } from '../readers/xml/scope';
import { type Additions, SPRING, addBeans } from './support/additions';
import { type ElementBean, UNTYPED, namespaceOf } from './support/elements';

const BATCH = `${SPRING}batch.`;
const PLUMBING: Additions = {
  unseen: {
    typePrefixes: [BATCH, `${SPRING}transaction.PlatformTransactionManager`],
    names: /^(org\.springframework\.|job|step|transactionManager$)/,
  },
};

const PART: ElementBean = {
  references: [
    'reader',
    'processor',
    'writer',
    'parent',
    'job-repository',
    'transaction-manager',
    'data-source',
    'task-executor',
    'decider',
    'partitioner',
    'incrementer',
  ],
  looksUp: 'at-start',
};

const read = namespaceOf({
  job: { ...PART, type: `${BATCH}core.job.flow.FlowJob` },
  step: { ...PART, type: `${BATCH}core.step.AbstractStep`, mayBeNarrower: true },
  flow: { ...PART, type: `${BATCH}core.job.flow.support.SimpleFlow` },
  'job-listener': { ...PART, ...UNTYPED },
  'step-listener': { ...PART, ...UNTYPED },
  'job-repository': { ...PART, name: 'jobRepository', type: `${BATCH}core.repository.JobRepository` },
});

function addScopes({ scopes }: Reading): void {
  scopes.add('step').add('job');
}

/** Spring Batch: its namespace, and the step and job scopes. */
export const batch: Framework = {
  namespaces: {
    [`${SCHEMA}batch`]: (element, scope) => {
      addScopes(scope.reading);
      return read(element, scope);
    },
  },
  annotationsWithoutJars: {
    [`${BATCH}core.configuration.annotation.EnableBatchProcessing`]: ({ place }, _owner, reading) => {
      addScopes(reading);
      addBeans(reading, PLUMBING, '@EnableBatchProcessing', place);
    },
  },
};
