import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCase } from '../support/cases';
import { findings } from '../support/project';
import { assertAgreement, predict } from './support/verdicts';

const DIRECTORY = join(__dirname, '../../../test-fixtures/typescript-programs');

for (const file of readdirSync(DIRECTORY).filter((name) => name.endsWith('.programs'))) {
  describe(`the editor and the running container agree: ${file.replace('.programs', '')}`, () => {
    for (const archive of readFileSync(join(DIRECTORY, file), 'utf8').split(/^=== /m).slice(1)) {
      const { purpose, header, expected, files } = parseCase(file, archive);
      const stated = (key: string) => header.filter((line) => line.startsWith(`${key}: `)).map((line) => line.slice(key.length + 2));

      it(purpose, async () => {
        const predicted = predict(files);
        assert.deepEqual(
          findings(predicted.project),
          expected.map(({ severity, code, file, text }) => `${severity} ${code} ${file} ${text}`),
        );
        assert.ok(expected.length || stated('wiring').length, 'a program states its faults or its wiring');
        const [only] = stated('decorators') as ('standard' | 'experimental')[];
        for (const decorators of only ? [only] : (['standard', 'experimental'] as const)) {
          const real = await assertAgreement(files, predicted, decorators, 'tsc');
          if (!expected.length) assert.deepEqual(real.wiring, stated('wiring'));
          for (const check of stated('holds')) {
            assert.ok(
              new Function('bean', `return ${check}`)((name: string) => real.context?.getBean(name)),
              check,
            );
          }
          await real.context?.close();
        }
      });
    }
  });
}
