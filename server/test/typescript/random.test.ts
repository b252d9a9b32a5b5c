// For a longer run: PROGRAMS=5000 SEED=1000 npx mocha --timeout 0 server/test/typescript/random.test.ts
import assert from 'node:assert/strict';
import { types } from 'node:util';
import type { ApplicationContext, ContainerError } from '../../src/runtime';
import { randomProgram } from './support/random-program';
import { assertAgreement, predict } from './support/verdicts';

const COUNT = Number(process.env.PROGRAMS ?? 100);
const FIRST_SEED = Number(process.env.SEED ?? 1);

/** The names of the beans that an object really holds. Proxies and providers are left alone. */
function heldBy(object: object) {
  const values = Object.values(object)
    .flat()
    .flatMap((value) => (!types.isProxy(value) && value instanceof Map ? [...value.values()] : value));
  return [...new Set(values.filter((value) => !types.isProxy(value) && value?.label).map(({ label }) => label))].sort();
}

async function assertObjectsMatch(context: ApplicationContext, { beans }: ReturnType<typeof predict>) {
  for (const { name, edges } of beans) {
    const expected = new Set(edges.filter(({ kind }) => kind === 'inject' || kind === 'call').map(({ to }) => to.name));
    assert.deepEqual(heldBy(await context.getBeanAsync<object>(name)), [...expected].sort(), `what '${name}' holds`);
    try {
      assert.deepEqual(heldBy(context.getBean<object>(name)), [...expected].sort(), `what '${name}' holds when it is asked for again`);
    } catch (error) {
      if ((error as ContainerError).code !== 'async-creation') throw error;
    }
  }
}

describe('the editor and the running container agree on random programs', () => {
  it(`${COUNT} programs from seed ${FIRST_SEED}`, async () => {
    let started = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      const files = randomProgram(seed);
      try {
        const predicted = predict(files);
        const { context, atUse } = await assertAgreement(files, predicted, seed % 2 ? 'standard' : 'experimental', 'esbuild');
        if (context) started++;
        if (context && !atUse?.length) await assertObjectsMatch(context, predicted);
        await context?.close();
      } catch (error) {
        throw new Error(`Seed ${seed}: ${(error as Error).message}\n${Object.values(files).join('\n')}`, { cause: error });
      }
    }
    assert.ok(started > COUNT / 4 && started < (COUNT * 3) / 4, `${started} started: the generator should break about half`);
  });
});
