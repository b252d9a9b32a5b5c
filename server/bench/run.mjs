// Measures Beanlens side by side with the floor, javac and Spring. docs/performance.md describes each row.
import { cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { boot, cold, scale, spring } from './command-rows.mjs';
import { edit, memory, requests } from './editor-rows.mjs';
import { timed } from './measure.mjs';

/** It prints a table of its own. */
function* container({ rounds }) {
  console.log(
    `\n${timed(process.execPath, [fileURLToPath(new URL('container.mjs', import.meta.url)), String(Math.min(rounds, 3))]).stdout}`,
  );
}

const ROWS = { cold, spring, edit, requests, boot, memory, scale, container };
const USAGE = `Usage: npm run bench -- [--only ROW,...] [--rounds N] [PROJECT...]\nRows: ${Object.keys(ROWS).join(', ')}`;

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { only: { type: 'string' }, rounds: { type: 'string', default: '7' } },
    });
    const names = values.only?.split(',') ?? Object.keys(ROWS);
    const unknown = names.find((name) => !Object.hasOwn(ROWS, name));
    if (unknown !== undefined) throw new Error(`There is no row '${unknown}'.`);
    if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds takes a positive number.');
    return { names, rounds: Number(values.rounds), projects: positionals.map((path) => resolve(process.env.INIT_CWD ?? '.', path)) };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    return process.exit(2);
  }
}

const { names, ...settings } = readArguments();
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model.trim()}, load ${loadavg()[0].toFixed(1)}\n`);
console.log('| Measure | Result | Target | Met |\n| --- | --- | --- | --- |');
for (const name of names) {
  try {
    for await (const { measure, result, target, isMet } of ROWS[name](settings))
      console.log(`| ${measure} | ${result} | ${target} | ${isMet ? 'yes' : 'no'} |`);
  } catch (error) {
    console.log(`| ${name} | not measured | | no |`);
    console.error(error.message);
    process.exitCode = 1;
  }
}
