// Usage: plant.mjs [--seed N] [--count N] [--kind KIND]... [--only TEXT] [--verbose] DIR...
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { openProject } from '../../server/src/project/project.ts';
import { FAULTS } from './faults.mjs';
import { chooseFaults, identityOf, injectionFigures, problemsWith, reported } from './planting.mjs';

const LEAST_SHARE = 0.95;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    count: { type: 'string', default: '4' },
    kind: { type: 'string', multiple: true },
    only: { type: 'string', default: '' },
    verbose: { type: 'boolean' },
  },
});
if (!positionals.length) {
  console.error(
    'Name at least one project folder: npm run test:planting -- [--seed N] [--count N] [--kind KIND] [--only TEXT] [--verbose] DIR...',
  );
  process.exit(2);
}

function examine(folder) {
  const project = openProject(resolve(folder));
  const clean = reported(project);
  const figures = injectionFigures(project);
  const before = new Set(clean.map(identityOf));
  const faults = chooseFaults(project, { seed: values.seed, count: Number(values.count), kinds: values.kind }).filter(({ where }) =>
    where.includes(values.only),
  );
  const outcomes = faults.map((fault) => {
    const added = problemsWith(project, fault, before);
    const hit = added.filter(({ code }) => fault.codes.includes(code));
    const severity = hit.some((problem) => problem.severity === 'error') ? 'error' : hit[0]?.severity;
    if (!severity || values.verbose)
      console.error(`${severity ?? 'MISSED'} ${fault.kind} ${basename(folder)}/${fault.where} ${(hit[0] ?? added[0])?.message ?? ''}`);
    return { kind: fault.kind, severity };
  });
  const errors = clean.filter(({ severity }) => severity === 'error').length;
  return { name: basename(folder), errors, warnings: clean.length - errors, ...figures, outcomes };
}

const caught = (outcomes) => `${outcomes.filter(({ severity }) => severity).length}/${outcomes.length}`;
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function show({ name, errors, warnings, points, resolved, outcomes }) {
  const share = points ? `${Math.round((100 * resolved) / points)}%` : '';
  const byKind = FAULTS.map(({ kind }) => caught(outcomes.filter((outcome) => outcome.kind === kind)));
  row(name, errors, warnings, points, share, ...byKind, caught(outcomes), outcomes.filter(({ severity }) => severity === 'error').length);
}

const headings = [
  'Project',
  'Errors',
  'Warnings',
  'Injection points',
  'Resolved',
  ...FAULTS.map(({ kind }) => kind),
  'Caught',
  'As errors',
];
row(...headings);
row(...headings.map(() => '---'));
const total = { name: 'All', errors: 0, warnings: 0, points: 0, resolved: 0, outcomes: [] };
for (const folder of positionals) {
  const result = examine(folder);
  show(result);
  for (const key of ['errors', 'warnings', 'points', 'resolved']) total[key] += result[key];
  total.outcomes.push(...result.outcomes);
}
show(total);
process.exitCode = total.outcomes.filter(({ severity }) => severity).length < LEAST_SHARE * total.outcomes.length ? 1 : 0;
