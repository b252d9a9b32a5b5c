import { existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Module } from '../modules/module';
import { childOf, normalizePath } from '../paths';
import { type BuildTool, IS_WINDOWS } from './build-tool';
import type { ModuleClasspaths } from './memory';

/** Prints each project's jars. Other projects of the build are left out, so nothing is compiled. */
const INIT_SCRIPT = `
allprojects { project ->
  project.task('beanlensClasspath').doLast {
    [main: ['runtimeClasspath', 'compileClasspath'], test: ['testRuntimeClasspath', 'testCompileClasspath']].each { half, names ->
      def jars = names.collect { project.configurations.findByName(it) }.findAll { it != null }.collectMany { configuration ->
        configuration.incoming.artifactView { view ->
          view.componentFilter { !(it instanceof org.gradle.api.artifacts.component.ProjectComponentIdentifier) }
        }.files.files as List
      }
      println((['beanlens-classpath', project.projectDir, half] + jars.unique()).join('\\t'))
    }
  }
}
`;

export function parseGradleOutput(output: string, modules: readonly Module[]): ModuleClasspaths {
  // Gradle prints folders without symbolic links.
  const real = (directory: string): string => normalizePath(existsSync(directory) ? realpathSync(directory) : directory);
  const directories = new Map(modules.map(({ directory }) => [real(directory), directory]));
  const classpaths: ModuleClasspaths = {};
  for (const line of output.split(/\r?\n/)) {
    const [mark, printed, half, ...jars] = line.split('\t');
    const directory = mark === 'beanlens-classpath' && printed ? directories.get(real(printed)) : undefined;
    if (!directory || (half !== 'main' && half !== 'test')) continue;
    (classpaths[directory] ??= { main: [], test: [] })[half] = jars.filter((jar) => jar.endsWith('.jar')).map(normalizePath);
  }
  return classpaths;
}

export const gradle: BuildTool = {
  name: 'Gradle',
  commands: (directory) => [
    ...[childOf(directory, IS_WINDOWS ? 'gradlew.bat' : 'gradlew')].filter((wrapper) => existsSync(wrapper)),
    'gradle',
  ],
  async ask(run, modules) {
    const folder = mkdtempSync(join(tmpdir(), 'beanlens-'));
    try {
      const script = join(folder, 'classpath.gradle');
      writeFileSync(script, INIT_SCRIPT);
      const settings = ['-Dorg.gradle.configuration-cache=false', '-Dorg.gradle.parallel=false'];
      const outcome = await run(['--quiet', '--continue', '--console=plain', ...settings, '--init-script', script, 'beanlensClasspath']);
      return { ...outcome, classpaths: parseGradleOutput(outcome.output, modules) };
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};
