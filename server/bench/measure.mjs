import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
export const CLI = beside('../../dist/cli.js');
export const CACHE = beside('../../.cache/bench');
export const USAGE = beside('usage.cjs');
/** With an empty cache, so that no remembered classpath is used. */
export const ENVIRONMENT = { ...process.env, BEANLENS_CACHE: `${CACHE}/nothing` };

export function percentile(values, share) {
  return values.toSorted((one, other) => one - other)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

/** Runs a whole process. It must succeed, since the time of a failure means nothing. */
export function timed(command, args, { exitCodes = [0], ...options } = {}) {
  const start = performance.now();
  const { error, status, output } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    timeout: 120_000,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    ...options,
  });
  const wall = performance.now() - start;
  if (error || !exitCodes.includes(status))
    throw new Error(`${command} ${args.join(' ').slice(0, 200)} failed: ${error?.message ?? output[2] + output[1].slice(-2000)}`);
  return { wall, stdout: output[1], ...(output[3] && JSON.parse(output[3])) };
}

function node(args, options) {
  return timed(process.execPath, ['--require', USAGE, ...args], options);
}

export const floor = (folder) => () => node([beside('floor.mjs'), folder]);

export const check =
  (folder, ...flags) =>
  () =>
    node([CLI, 'check', folder, '--format', 'json', ...flags], { exitCodes: [0, 1], env: ENVIRONMENT });

/** Runs the contestants in turn, so that a change in the machine's load meets them all, and gives each one's medians. */
export function sideBySide(rounds, ...contestants) {
  const runs = Array.from({ length: rounds }, () => contestants.map((run) => run()));
  return contestants.map((_, at) => {
    const of = (key) => median(runs.map((round) => round[at][key]));
    return { wall: of('wall'), cpu: of('cpu'), megabytes: of('megabytes'), stdout: runs[0][at].stdout };
  });
}

export const ms = (value) => `${value < 10 ? value.toFixed(1) : Math.round(value)} ms`;
export const mb = (value) => `${Math.round(value)} MB`;
export const times = (ratio) => `${ratio.toFixed(1)}×`;

export function filesUnder(folder, ending) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(ending))
    .sort()
    .map((path) => join(folder, path));
}
