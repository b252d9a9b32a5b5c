import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { pomFor } from './releases.mjs';

export const CACHE = fileURLToPath(new URL('../../.cache/oracle', import.meta.url));

const COPY_JARS = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';

export function runTool(command, args) {
  const { error, status, stdout, stderr } = spawnSync(command, args, { encoding: 'utf8' });
  if (error) throw new Error(`Could not run ${command}: ${error.message}. The oracle needs Maven and JDK 17 or later.`);
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
}

/** The class path of a release of Spring. Maven fetches it once. */
export function classpathOf(release) {
  const folder = path.join(CACHE, `spring-${release}`);
  const pom = path.join(folder, 'pom.xml');
  const jars = path.join(folder, 'jars');
  const isCurrent = fs.existsSync(jars) && fs.readFileSync(pom, 'utf8') === pomFor(release);
  if (!isCurrent) {
    console.log(`Fetching Spring ${release}`);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(pom, pomFor(release));
    runTool('mvn', ['--batch-mode', '--quiet', '--file', pom, COPY_JARS, '-DoutputDirectory=partial']);
    fs.renameSync(path.join(folder, 'partial'), jars);
  }
  return fs
    .readdirSync(jars)
    .sort()
    .map((jar) => path.join(jars, jar))
    .join(path.delimiter);
}
