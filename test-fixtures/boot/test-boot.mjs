// Compares the beans that Beanlens predicts with those of really started Spring Boot applications.
// Usage: npm run test:boot -- [--verbose] [PROJECT_FOLDER...]
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { openProject } from '../../server/src/project/project.ts';
import { build, start } from './real-context.mjs';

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

function list(title, lines) {
  if (lines.length) console.log(`  ${title}:\n${lines.map((line) => `    ${line}`).join('\n')}`);
}

/** Says whether the project passes. */
function measure(project, isVerbose) {
  const built = build(project);
  const { context: { spec, wiring }, findings } = predict(built);
  const real = start(built, spec.entries.find(({ kind }) => kind === 'class').className.text);

  const predicted = new Map(wiring.beans.map((bean) => [bean.name, bean.definition.maybe]));
  const exists = (name) => real.definitions.has(name) || real.singletons.has(name);
  const missed = [...real.definitions.keys()].filter((name) => !predicted.has(name));
  const wrong = [...predicted.keys()].filter((name) => !predicted.get(name) && !exists(name));
  const doubted = [...predicted].filter(([, reason]) => reason);
  const total = real.definitions.size;
  const certain = total - missed.length - doubted.filter(([name]) => real.definitions.has(name)).length;
  const passes = (total - missed.length) / total >= LEAST_SHARE && !wrong.length && !findings.length;

  const share = (count) => `${count} (${(100 * count / total).toFixed(1)}%)`;
  console.log(`${passes ? 'ok' : 'FAILED'} ${path.basename(project)}: Boot ${spec.sources.build.bootVersion?.join('.')}, ${built.jars.length} jars, `
    + `started in ${real.milliseconds} ms\n  ${total} definitions: ${share(total - missed.length)} predicted, ${share(certain)} as certain. `
    + `Not there: ${wrong.length} called certain, ${doubted.filter(([name]) => !exists(name)).length} called possible.`);
  list('Wrongly called certain', wrong);
  list('Reported', findings.map(({ severity, code, message }) => `${severity} ${code}: ${message}`));
  if (isVerbose || !passes) list('Missed', missed.map((name) => `${name} (${real.definitions.get(name)})`));
  if (isVerbose) list('Called possible', doubted.map(([name, reason]) => `${name} (${exists(name) ? 'there' : 'not there'}): ${reason}`));
  return passes;
}

const { values, positionals } = parseArgs({ options: { verbose: { type: 'boolean' } }, allowPositionals: true });
const projects = positionals.length ? positionals.map((folder) => path.resolve(folder)) : OWN_PROJECTS;
process.exitCode = projects.map((project) => measure(project, values.verbose)).every(Boolean) ? 0 : 1;
