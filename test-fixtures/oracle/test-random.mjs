// Starts random applications on real Spring, compares with Beanlens, and shrinks each disagreement to a case.
import { randomInt } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { predict } from './beanlens.mjs';
import { formatCase } from './cases.mjs';
import { describeVerdict } from './compare.mjs';
import { reportFailuresPlainly } from './failure.mjs';
import { CACHE } from './jars.mjs';
import { FEATURES, generate } from './random/generate.mjs';
import { sizeOf } from './random/shrink.mjs';
import { Trial } from './random/trial.mjs';
import { VerdictCache } from './random/verdict-cache.mjs';
import { LINES, releaseOf } from './releases.mjs';
import { Spring } from './spring.mjs';

const BATCH = 250;
const FINDINGS = path.join(CACHE, 'disagreements');

function readOptions() {
  const text = (fallback) => ({ type: 'string', default: fallback });
  const { values } = parseArgs({
    options: {
      seed: text('1'),
      count: text('300'),
      spring: text(LINES.at(-1)),
      shrink: text('10'),
      without: text(''),
      fresh: { type: 'boolean' },
      causes: { type: 'boolean' },
    },
  });
  const wholeNumber = (name, least) => {
    if (!/^\d+$/.test(values[name]) || Number(values[name]) < least) throw new Error(`--${name} takes a whole number from ${least}.`);
    return Number(values[name]);
  };
  const without = values.without.split(',').filter(Boolean);
  const unknown = without.find((feature) => !FEATURES.includes(feature));
  if (unknown) throw new Error(`--without: '${unknown}' is none of ${FEATURES.join(', ')}.`);
  return {
    ...values,
    seed: values.fresh ? randomInt(2 ** 40) : wholeNumber('seed', 0),
    count: wholeNumber('count', 1),
    shrink: wholeNumber('shrink', 0),
    release: releaseOf(values.spring),
    features: FEATURES.filter((feature) => !without.includes(feature)),
  };
}

async function runAll(trial, { seed, count, release, features }) {
  const outcomes = [];
  while (outcomes.length < count) {
    const seeds = Array.from({ length: Math.min(BATCH, count - outcomes.length) }, (_, index) => seed + outcomes.length + index);
    const batch = await trial.outcomesOf(seeds.map((each) => generate(each, release, features)));
    outcomes.push(...batch.map((outcome, index) => ({ ...outcome, seed: seeds[index] })));
    if (count > BATCH) console.error(`${outcomes.length} of ${count}`);
  }
  return outcomes;
}

/** The commonest first. */
function groupsOf(outcomes, key) {
  const groups = new Map(outcomes.map((outcome) => [outcome[key], []]));
  for (const outcome of outcomes) groups.get(outcome[key]).push(outcome);
  return [...groups].sort(([, one], [, other]) => other.length - one.length);
}

/** The smallest of each family, then the second smallest of each, and so on. */
function inShrinkingOrder(failures) {
  return groupsOf(failures, 'family')
    .flatMap(([, family]) => family.sort((one, other) => sizeOf(one.model) - sizeOf(other.model)).map((outcome, rank) => [rank, outcome]))
    .sort(([one], [other]) => one - other)
    .map(([, outcome]) => outcome);
}

function save({ seed, model, files, verdict, difference }, { spring, release }) {
  const file = path.join(FINDINGS, `random-${seed}.case`);
  const header = [`A ${difference.kind} disagreement with Spring ${release}, which ${describeVerdict(verdict)}`];
  fs.writeFileSync(file, formatCase(LINES.includes(spring) ? [...header, `spring: ${spring}`] : header, files));
  console.log(`\n${path.relative('.', file)}: ${difference.kind}\n  ${difference.detail}\n  ${JSON.stringify(model)}`);
}

function printCounts(outcomes, { seed, count, release }) {
  console.log(`\nSpring ${release}, seeds ${seed} to ${seed + count - 1}`);
  for (const [code, { length }] of groupsOf(outcomes, 'springCode')) console.log(`${String(length).padStart(6)}  ${code}`);
  const families = groupsOf(
    outcomes.filter(({ family }) => family),
    'family',
  );
  if (families.length > 0) console.log('Differences');
  for (const [family, members] of families) {
    console.log(
      `${String(members.length).padStart(6)}  ${family}, as seeds ${members
        .slice(0, 4)
        .map((each) => each.seed)
        .join(', ')}`,
    );
  }
}

reportFailuresPlainly();
const options = readOptions();
const spring = new Spring();
try {
  const trial = new Trial(new VerdictCache(spring, options.release), (files) => predict(files, options.release));
  const outcomes = await runAll(trial, options);
  const failures = outcomes.filter(({ difference }) => difference && (options.causes || difference.kind !== 'cause'));
  fs.rmSync(FINDINGS, { recursive: true, force: true });
  fs.mkdirSync(FINDINGS, { recursive: true });
  for (const failure of inShrinkingOrder(failures).slice(0, options.shrink)) save(await trial.shrunk(failure), options);
  printCounts(outcomes, options);
  console.log(`${outcomes.length - failures.length} passed, ${failures.length} failed`);
  process.exitCode = failures.length > 0 ? 1 : 0;
} finally {
  await spring.close();
}
