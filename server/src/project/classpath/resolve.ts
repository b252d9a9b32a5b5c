import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { append } from '../../base/collections';
import { disk } from '../file-system';
import type { Module } from '../modules/module';
import { isWithin, normalizePath, parentOf } from '../paths';
import { Workspace } from '../workspace';
import { gradle } from './ask-gradle';
import { maven } from './ask-maven';
import { type BuildTool, type Run, runner, type RunOptions } from './build-tool';
import { buildFingerprint, classpathFile, formatClasspaths, type ModuleClasspaths } from './memory';

const MOST_QUOTED_LINES = 5;

export interface ResolvedClasspath {
  /** Where it is remembered. Pass this to `Project.changed`. */
  readonly file: string;
  readonly modules: readonly { readonly name: string; readonly jars: readonly string[]; readonly testJars: readonly string[] }[];
  /** One message for each build that told only a part. */
  readonly failures: readonly string[];
}

/** Nothing could be learnt. The message says why. */
export class ClasspathError extends Error {}

/** The modules of each build, by the outermost folder from which one run of its tool reaches them. */
function buildsIn(modules: readonly Module[]): Map<Module, Module[]> {
  const builds = new Map<Module, Module[]>();
  for (const module of modules) {
    const top = [...builds.keys()].find(({ tool, directory }) => tool === module.tool && isWithin(directory, module.directory));
    append(builds, top ?? module, module);
  }
  return builds;
}

async function askBuild(
  tool: BuildTool,
  directory: string,
  modules: readonly Module[],
  run: Run,
): Promise<{ classpaths: ModuleClasspaths; cause: string }> {
  const causes: string[] = [];
  for (const command of tool.commands(directory)) {
    const { classpaths, failure, output } = await tool.ask((args) => run(command, args, directory), modules);
    const lines = output.split(/\r?\n/).filter((line) => line.trim());
    const errors = lines.filter((line) => /^\[(ERROR|FATAL)\] \S|^\s*> \S/.test(line));
    const quoted = errors.length ? errors.slice(0, MOST_QUOTED_LINES) : failure ? lines.slice(-MOST_QUOTED_LINES) : [];
    const cause = [failure ?? `'${command}' did not list them`, ...quoted].join('\n  ');
    if (Object.keys(classpaths).length) return { classpaths, cause };
    causes.push(cause);
  }
  return { classpaths: {}, cause: causes.join('\n') };
}

/**
 * Asks Maven or Gradle for each module's jars, and remembers them until a build file changes. This runs the project's
 * build, which may download, so call it only when the user asks.
 */
export async function resolveClasspath(folder: string, options: RunOptions = {}, run: Run = runner(options)): Promise<ResolvedClasspath> {
  const root = normalizePath(folder);
  const { layout, documents } = new Workspace(root, {}, disk);
  const fingerprint = buildFingerprint({ root, files: layout.files, text: (file) => documents.get(file).text });
  const built = layout.modules.filter(({ tool }) => tool !== 'none');
  if (!built.length)
    throw new ClasspathError(`${root} has no pom.xml or build.gradle. Give its jars with --classpath or in beanlens.json.`);

  const classpaths: ModuleClasspaths = {};
  const failures: string[] = [];
  const hasCode = (module: Module): boolean => layout.units.some((unit) => unit.module === module && unit.sourceFiles.length > 0);
  for (const [{ directory, tool: kind }, modules] of buildsIn(built)) {
    const tool = kind === 'maven' ? maven : gradle;
    const answer = await askBuild(tool, directory, modules, run);
    options.signal?.throwIfAborted();
    Object.assign(classpaths, answer.classpaths);
    const left = modules.filter((module) => !classpaths[module.directory] && (hasCode(module) || modules.length === 1));
    if (left.length) failures.push(`${tool.name} gave no jars for ${left.map(({ name }) => `'${name}'`).join(', ')}: ${answer.cause}`);
  }
  if (!Object.keys(classpaths).length) throw new ClasspathError(failures.join('\n') || 'The build tool listed no module.');

  const file = classpathFile(root);
  try {
    mkdirSync(parentOf(file), { recursive: true });
    // An editor may be reading it.
    writeFileSync(`${file}.${process.pid}`, formatClasspaths(root, fingerprint, classpaths));
    renameSync(`${file}.${process.pid}`, file);
  } catch (error) {
    throw new ClasspathError(
      `Cannot remember the classpath in ${file}: ${(error as Error).message}. Set BEANLENS_CACHE to a folder that can be written.`,
    );
  }
  const modules = built.flatMap(({ name, directory }) =>
    classpaths[directory] ? [{ name, jars: classpaths[directory].main, testJars: classpaths[directory].test }] : [],
  );
  return { file, modules, failures };
}

/** Goes back to working without jars. Returns the file to pass to `Project.changed`. */
export function forgetClasspath(folder: string): string {
  const file = classpathFile(normalizePath(folder));
  rmSync(file, { force: true });
  return file;
}
