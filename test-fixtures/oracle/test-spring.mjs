// Starts every case on real Spring, and compares the verdicts with the cases' headers, the recorded verdicts and Beanlens.
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { predict } from './beanlens.mjs';
import { readCases, readVerdicts, writeVerdicts } from './cases.mjs';
import { codesFor } from './causes.mjs';
import { describeVerdict, headerFaults, predictionFaults } from './compare.mjs';
import { reportFailuresPlainly } from './failure.mjs';
import { LINES, releaseOf } from './releases.mjs';
import { Spring, UncompilableError } from './spring.mjs';

reportFailuresPlainly();
const { values: options } = parseArgs({
  options: { only: { type: 'string', default: '' }, record: { type: 'boolean' }, 'spring-only': { type: 'boolean' } },
});
const recorded = new Map(LINES.map((line) => [line, readVerdicts(line)]));

/** A message may differ between machines; the cause that it names may not. */
function essence(verdict) {
  return verdict?.starts === false ? [verdict.exception, codesFor(verdict)] : verdict;
}

function faultsOn(line, { name, files, expectedOn }, verdict) {
  const expected = expectedOn(line);
  if (options.record) recorded.get(line).set(name, verdict);
  const isCurrent = isDeepStrictEqual(essence(recorded.get(line).get(name)), essence(verdict));
  return [
    ...headerFaults(files, expected, verdict),
    ...(isCurrent ? [] : [`the recorded verdict is out of date (use --record): Spring ${describeVerdict(verdict)}`]),
    ...(options['spring-only'] ? [] : predictionFaults(expected, verdict, predict(files, releaseOf(line)))),
  ];
}

async function faultsOf(spring, testCase) {
  try {
    const verdicts = await spring.onEachRelease(testCase.files, testCase.lines.map(releaseOf));
    const faults = testCase.lines.map((line, index) => faultsOn(line, testCase, verdicts[index]));
    const linesWith = (fault) => testCase.lines.filter((_, index) => faults[index].includes(fault));
    return [...new Set(faults.flat())].map((fault) => `on ${linesWith(fault).join(', ')}: ${fault}`);
  } catch (error) {
    if (error instanceof UncompilableError) return [error.message];
    throw error;
  }
}

function saveVerdicts(cases) {
  for (const [line, verdicts] of recorded) {
    const wanted = new Set(cases.filter(({ lines }) => lines.includes(line)).map(({ name }) => name));
    writeVerdicts(line, new Map([...verdicts].filter(([name]) => wanted.has(name))));
  }
}

const cases = readCases();
const chosen = cases.filter(({ name, lines }) => lines.length > 0 && new RegExp(options.only).test(name));
const spring = new Spring();
let failed = 0;
try {
  for (const testCase of chosen) {
    const faults = await faultsOf(spring, testCase);
    for (const fault of faults) console.log(`${testCase.name} ${fault}`);
    if (faults.length > 0) failed++;
  }
} finally {
  await spring.close();
}
if (options.record) saveVerdicts(cases);
if (chosen.length === 0) console.log(`No case that Spring can run matches '${options.only}'.`);
console.log(`Spring ${LINES.map(releaseOf).join(', ')}\n${chosen.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || chosen.length === 0 ? 1 : 0;
