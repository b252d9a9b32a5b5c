// Compares the beans that Beanlens predicts with those of really started Spring Boot applications.
// Usage: npm run test:boot -- [--verbose] [PROJECT_FOLDER...]
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { openProject } from '../../server/src/project/project.ts';
import { build, start, withSource } from './real-context.mjs';

const LEAST_SHARE = 0.95;
const OWN_PROJECTS = ['web', 'data', 'security'].map((name) => fileURLToPath(new URL(name, import.meta.url)));

/** The context of the application in the main sources, and what is reported about it. */
function predict({ folder, jars }) {
  const { contexts, problems } = openProject(folder, { classpath: jars }).analysis();
  const isOfTests = ({ place }) => place.file.includes('/src/test/');
  const context = contexts.find(({ spec }) => spec.kind === 'boot' && !isOfTests(spec));
  if (!context) throw new Error(`Beanlens finds no Spring Boot application in ${folder}.`);
  return { context, findings: problems.filter((problem) => problem.severity !== 'information' && !isOfTests(problem)) };
}

function described({ severity, code, message }) {
  return `${severity} ${code}: ${message}`;
}

function list(title, lines) {
  if (lines.length) console.log(`  ${title}:\n${lines.map((line) => `    ${line}`).join('\n')}`);
}

/** What Spring says of each kind of fault. */
const FAILURES = {
  'ambiguous-autowire': /required a single bean/,
  'circular-reference': /form a cycle/,
  'unsatisfied-dependency': /that could not be found/,
};

/** A file in `faults/` opens with the code of the error that it causes. The start must fail that way, and Beanlens must say so. */
function catchesFault(built, mainClass, file) {
  const expected = /^\/\/ ([\w-]+):/.exec(fs.readFileSync(file, 'utf8'))[1];
  return withSource(built, file, () => {
    const { findings } = predict(built);
    let failure = '';
    try {
      start(built, mainClass);
    } catch (error) {
      failure = error.message;
    }
    const isCaught = findings.length > 0 && findings.every(({ severity, code }) => severity === 'error' && code === expected);
    const isReal = FAILURES[expected].test(failure);
    console.log(`  ${isCaught && isReal ? 'ok' : 'FAILED'} ${path.basename(file)}: ${expected}`);
    if (!isCaught) list('Reported', findings.length ? findings.map(described) : ['nothing']);
    if (!isReal) list('Spring', [failure || 'starts']);
    return isCaught && isReal;
  });
}

/** Says whether the project passes. */
function measure(project, isVerbose) {
  const built = build(project);
  const {
    context: { spec, wiring },
    findings,
  } = predict(built);
  const mainClass = spec.entries.find(({ kind }) => kind === 'class').className.text;
  const real = start(built, mainClass);

  const predicted = new Map(wiring.beans.map((bean) => [bean.name, bean.definition.maybe]));
  const exists = (name) => real.definitions.has(name) || real.singletons.has(name);
  const missed = [...real.definitions.keys()].filter((name) => !predicted.has(name));
  const wrong = [...predicted.keys()].filter((name) => !predicted.get(name) && !exists(name));
  const doubted = [...predicted].filter(([, reason]) => reason);
  const total = real.definitions.size;
  const certain = total - missed.length - doubted.filter(([name]) => real.definitions.has(name)).length;
  const passes = (total - missed.length) / total >= LEAST_SHARE && !wrong.length && !findings.length;

  const share = (count) => `${count} (${((100 * count) / total).toFixed(1)}%)`;
  console.log(
    `${passes ? 'ok' : 'FAILED'} ${path.basename(project)}: Boot ${spec.sources.build.bootVersion?.join('.')}, ${built.jars.length} jars, ` +
      `started in ${real.milliseconds} ms\n  ${total} definitions: ${share(total - missed.length)} predicted, ${share(certain)} as certain. ` +
      `Not there: ${wrong.length} called certain, ${doubted.filter(([name]) => !exists(name)).length} called possible.`,
  );
  list('Wrongly called certain', wrong);
  list('Reported', findings.map(described));
  if (isVerbose || !passes)
    list(
      'Missed',
      missed.map((name) => `${name} (${real.definitions.get(name)})`),
    );
  if (isVerbose)
    list(
      'Called possible',
      doubted.map(([name, reason]) => `${name} (${exists(name) ? 'there' : 'not there'}): ${reason}`),
    );
  const faults = OWN_PROJECTS.includes(project) ? fs.readdirSync(path.join(project, 'faults')) : [];
  return faults.map((name) => catchesFault(built, mainClass, path.join(project, 'faults', name))).every(Boolean) && passes;
}

const { values, positionals } = parseArgs({ options: { verbose: { type: 'boolean' } }, allowPositionals: true });
const projects = positionals.length ? positionals.map((folder) => path.resolve(folder)) : OWN_PROJECTS;
process.exitCode = projects.map((project) => measure(project, values.verbose)).every(Boolean) ? 0 : 1;
