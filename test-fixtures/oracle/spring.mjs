import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { CACHE, classpathOf, runTool } from './jars.mjs';

const JAVA = fileURLToPath(new URL('java', import.meta.url));
const JUDGE_SOURCES = fs
  .readdirSync(JAVA)
  .sort()
  .map((name) => path.join(JAVA, name));
const QUICK_JVM = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms256m', '-Xmx1g', '-Xss512k', '-XX:SoftRefLRUPolicyMSPerMB=10'];
const SOURCES = 'src/main/java/';
const RESOURCES = 'src/main/resources/';
const MESSAGE_LENGTH = 300;

export function hashOf(value) {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 20);
}

/** Changes with the Java that makes the verdicts, so that nothing stale is reused. */
export const JUDGE_HASH = hashOf(JUDGE_SOURCES.map((file) => fs.readFileSync(file, 'utf8')));

function compiledJudge(classpath) {
  const folder = path.join(CACHE, `judge-${JUDGE_HASH}`);
  if (!fs.existsSync(folder)) {
    const partial = `${folder}.partial`;
    runTool('javac', ['-proc:none', '-cp', classpath, '-d', partial, ...JUDGE_SOURCES]);
    fs.renameSync(partial, folder);
  }
  return folder;
}

/** Real Spring, in one JVM that is started on first use and lives until `close`. An application is a map from path to text. */
export class Spring {
  #classpaths = new Map();
  #jvm;
  #answers;
  #workspace;

  /** One application's verdict on each release. It is compiled once, against the first. */
  async onEachRelease(files, releases) {
    await this.#load([{ files, id: 'app' }], releases[0]);
    const verdicts = [];
    for (const release of releases) verdicts.push(await this.#start(release, 'app'));
    return verdicts;
  }

  /** The verdicts of many applications. Each moves from the package `app` to one of its own, so one run of javac serves all. */
  async onOneRelease(applications, release) {
    const moved = applications.map((files, index) => {
      const id = `app_${index}`;
      return { id, files: [...files].map((entry) => entry.map((text) => text.replace(/\bapp\b/g, id))) };
    });
    await this.#load(moved, release);
    return Promise.all(moved.map(({ id }) => this.#start(release, id)));
  }

  async close() {
    if (!this.#jvm) return;
    this.#jvm.stdin.end();
    if (this.#jvm.exitCode === null && this.#jvm.signalCode === null) await once(this.#jvm, 'exit');
    fs.rmSync(this.#workspace, { recursive: true, force: true });
  }

  async #load(applications, release) {
    const classpath = this.#classpath(release);
    if (!this.#jvm) this.#launch(classpath);
    const commands = applications.flatMap(({ files, id }) =>
      [...files].flatMap(([file, text]) => {
        const bytes = Buffer.from(text).toString('base64');
        if (file.startsWith(SOURCES) && file.endsWith('.java')) return [['source', file.slice(SOURCES.length), bytes]];
        return file.startsWith(RESOURCES) ? [['resource', `${id}/${file.slice(RESOURCES.length)}`, bytes]] : [];
      }),
    );
    const answers = await Promise.all([['clear'], ...commands, ['compile', classpath]].map((command) => this.#ask(command)));
    const errors = answers.at(-1);
    if (errors.length > 0) throw new UncompilableError(`does not compile against Spring ${release}: ${errors.join('\n')}`);
  }

  async #start(release, id) {
    const verdict = await this.#ask(['start', this.#classpath(release), `${id}.Main`, id]);
    if (!verdict.starts) verdict.message = verdict.message.replaceAll(this.#workspace, '.').replace(/@[0-9a-f]{5,8}\b/g, '');
    const restored = JSON.parse(JSON.stringify(verdict).replaceAll(id, 'app'));
    return restored.starts ? restored : { ...restored, message: restored.message.slice(0, MESSAGE_LENGTH) };
  }

  #classpath(release) {
    if (!this.#classpaths.has(release)) this.#classpaths.set(release, classpathOf(release));
    return this.#classpaths.get(release);
  }

  #launch(classpath) {
    const judge = compiledJudge(classpath);
    this.#workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'beanlens-oracle-')));
    const args = [...QUICK_JVM, '-Duser.language=en', '--add-opens', 'java.base/java.lang=ALL-UNNAMED', '-cp', judge];
    this.#jvm = spawn('java', [...args, 'Oracle', this.#workspace], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.#jvm.stdin.on('error', () => {}); // the missing answer reports it
    this.#answers = createInterface({ input: this.#jvm.stdout })[Symbol.asyncIterator]();
  }

  async #ask(command) {
    this.#jvm.stdin.write(`${command.join('\t')}\n`);
    const { value, done } = await this.#answers.next();
    if (done) throw new Error(`The JVM ended without answering '${command[0]}'.`);
    return JSON.parse(value);
  }
}

export class UncompilableError extends Error {}
