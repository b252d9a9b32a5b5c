import assert from 'node:assert/strict';
import { predict } from '../../test-fixtures/oracle/beanlens.mjs';
import { readCases, readVerdicts } from '../../test-fixtures/oracle/cases.mjs';
import { diagnosticFaults, headerFaults, predictionFaults } from '../../test-fixtures/oracle/compare.mjs';
import { LINES, releaseOf } from '../../test-fixtures/oracle/releases.mjs';

const cases = readCases();

for (const line of LINES) {
  describe(`conformance with Spring ${line}`, () => {
    const verdicts = readVerdicts(line);
    for (const { name, files, expectedOn } of cases.filter(({ lines }) => lines.includes(line))) {
      it(name, () => {
        const verdict = verdicts.get(name);
        assert.ok(verdict, `No verdict is recorded. Run: npm run test:spring -- --record --only ${name}`);
        assert.deepEqual(headerFaults(files, expectedOn(line), verdict), []);
        assert.deepEqual(predictionFaults(expectedOn(line), verdict, predict(files, releaseOf(line))), []);
      });
    }
  });
}

describe('conformance of the cases that plain Spring cannot run', () => {
  for (const { name, files, expectedOn } of cases.filter(({ lines }) => lines.length === 0)) {
    it(name, () => assert.deepEqual(diagnosticFaults(expectedOn(LINES.at(-1)), predict(files).diagnostics), []));
  }
});
