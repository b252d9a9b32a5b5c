import { existsSync } from 'node:fs';
import type { Module } from '../modules/module';
import { childOf, normalizePath } from '../paths';
import { type BuildTool, IS_WINDOWS } from './build-tool';
import type { ModuleClasspaths } from './memory';

const LIST = ['--batch-mode', '--fail-never', '-T1', '-Dstyle.color=never', '-DoutputAbsoluteArtifactFilename=true', '-Dsort=false'];
/** Maven resolves one module's need of another only once that one has passed these phases, though they may do nothing. */
const PASS_PHASES = [
  ...['maven.main', 'maven.test', 'maven.resources', 'enforcer', 'checkstyle', 'license', 'spring-javaformat'].map(
    (plugin) => `-D${plugin}.skip=true`,
  ),
  'test-compile',
];

const GOAL = /^\[INFO\] --- (\S+) \(.*\) @ (\S+) ---/;
const ARTIFACT =
  /^\[INFO\]\s+([^:\s]+:[^:\s]+):(?:[^:\s]+:){2,3}(compile|provided|runtime|system|test):(.+?\.jar)(?: \(optional\))?(?: -- module .*)?$/;

/** Reads what `dependency:list` prints. The project's own modules are left out, because their sources are read. */
export function parseMavenOutput(output: string, modules: readonly Module[]): ModuleClasspaths {
  const ownIds = new Set(modules.map(({ id }) => id));
  const classpaths: ModuleClasspaths = {};
  let module: Module | undefined;
  let current: { main: string[]; test: string[] } | undefined;
  // eslint-disable-next-line no-control-regex -- the dependency plugin colours its list even in batch mode
  for (const line of output.replace(/\x1b\[[\d;]*m/g, '').split(/\r?\n/)) {
    const [, goal, artifactId] = GOAL.exec(line) ?? [];
    if (goal)
      [module, current] = [goal.endsWith(':list') ? modules.find(({ id }) => id?.endsWith(`:${artifactId}`)) : undefined, undefined];
    if (module && line.includes('have been resolved')) classpaths[module.directory] = current = { main: [], test: [] };
    const [, id, scope, path] = ARTIFACT.exec(line) ?? [];
    if (!current || !path || ownIds.has(id)) continue;
    current.test.push(normalizePath(path));
    if (scope !== 'test') current.main.push(normalizePath(path));
  }
  return classpaths;
}

export const maven: BuildTool = {
  name: 'Maven',
  commands: (directory) => ['mvn', ...[childOf(directory, IS_WINDOWS ? 'mvnw.cmd' : 'mvnw')].filter((wrapper) => existsSync(wrapper))],
  async ask(run, modules) {
    const ids = new Set(modules.map(({ id }) => id));
    const needEachOther = modules.some(({ dependencies }) => dependencies.some(({ id }) => ids.has(id)));
    const outcome = await run([...LIST, ...(needEachOther ? PASS_PHASES : []), 'dependency:list']);
    return { ...outcome, classpaths: parseMavenOutput(outcome.output, modules) };
  },
};
