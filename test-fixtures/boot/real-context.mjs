// Builds a copy of a Maven project, starts it, and lists its beans.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../../.cache/boot', import.meta.url));
const LISTER = fileURLToPath(new URL('lister', import.meta.url));
const LIST_JARS = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath';
/** They keep the application to one free port of this machine. Beanlens reads them too, from the copy's config folder. */
const SETTINGS = [
  'server.address=127.0.0.1',
  'server.port=0',
  'management.server.port=',
  'spring.devtools.livereload.enabled=false',
  'spring.docker.compose.enabled=false',
];

function run(folder, command, args) {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    encoding: 'utf8',
    timeout: 900_000,
    maxBuffer: 2 ** 28,
  });
  if (error) throw new Error(`Could not run ${command}: ${error.message}. This test needs Maven and JDK 17 or later.`);
  if (status !== 0) throw new Error(`${command} failed in ${folder}:\n${stdout}${stderr}`);
}

/** Gives the copy's folder, and the jars that it runs with. */
export function build(project) {
  const folder = path.join(CACHE, path.basename(project));
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(project, folder, { recursive: true, filter: (file) => !['target', '.git'].includes(path.relative(project, file)) });
  fs.mkdirSync(path.join(folder, 'config'), { recursive: true });
  fs.appendFileSync(path.join(folder, 'config/application.properties'), `\n${SETTINGS.join('\n')}\n`);
  run(folder, 'mvn', ['--batch-mode', '--quiet', 'compile', LIST_JARS, '-DincludeScope=runtime', '-Dmdep.outputFile=target/jars.txt']);
  return { folder, jars: fs.readFileSync(path.join(folder, 'target/jars.txt'), 'utf8').trim().split(path.delimiter) };
}

/** Gives the types of the definitions by name, the names of all singletons, and how long the start took. */
export function start({ folder, jars }, mainClass) {
  const [lister, listing] = ['target/lister', 'target/beans.tsv'].map((name) => path.join(folder, name));
  fs.cpSync(path.join(LISTER, 'META-INF'), path.join(lister, 'META-INF'), { recursive: true });
  run(folder, 'javac', ['-proc:none', '-cp', jars.join(path.delimiter), '-d', lister, path.join(LISTER, 'BeanLister.java')]);
  const classpath = ['target/classes', lister, ...jars].join(path.delimiter);
  run(folder, 'java', [`-Dbeans.file=${listing}`, '-cp', classpath, mainClass, ...SETTINGS.map((setting) => `--${setting}`)]);
  const rows = fs
    .readFileSync(listing, 'utf8')
    .split(/\r?\n/)
    .map((line) => line.split('\t'));
  const all = (kind) => rows.filter(([first]) => first === kind).map((row) => row.slice(1));
  return {
    definitions: new Map(all('definition')),
    singletons: new Set(all('singleton').flat()),
    milliseconds: Number(all('milliseconds')[0][0]),
  };
}

/** Adds a source file to the built copy while `use` runs. */
export function withSource({ folder, jars }, file, use) {
  const packagePath = /^package (.+);/m.exec(fs.readFileSync(file, 'utf8'))[1].replaceAll('.', '/');
  const source = path.join(folder, 'src/main/java', packagePath, path.basename(file));
  fs.copyFileSync(file, source);
  run(folder, 'javac', ['-proc:none', '-parameters', '-cp', jars.join(path.delimiter), '-d', 'target/classes', source]);
  try {
    return use();
  } finally {
    fs.rmSync(source);
    fs.rmSync(path.join(folder, 'target/classes', packagePath, `${path.basename(file, '.java')}.class`));
  }
}
