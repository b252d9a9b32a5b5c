import assert from 'node:assert/strict';
import { appendFileSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ClasspathError, forgetClasspath, resolveClasspath } from '../../src/project/classpath/resolve';
import { normalizePath } from '../../src/project/paths';
import { openProject } from '../../src/project/project';
import { beans, findings } from '../support/project';
import { classes, dependencies, main, pom, seenFrom } from './builds';

const SAMPLE_JAR = normalizePath(join(__dirname, '../../../test-fixtures/bytecode/sample.jar'));
const SAMPLE_TYPE = 'sample.Shelf';

describe('the classpath', () => {
  let folder;
  let root;
  const cacheBefore = process.env.BEANLENS_CACHE;
  beforeEach(() => {
    folder = normalizePath(realpathSync(mkdtempSync(join(tmpdir(), 'beanlens-'))));
    root = `${folder}/my shop`;
    process.env.BEANLENS_CACHE = `${folder}/cache`;
  });
  afterEach(() => {
    rmSync(folder, { recursive: true });
    if (cacheBefore === undefined) delete process.env.BEANLENS_CACHE;
    else process.env.BEANLENS_CACHE = cacheBefore;
  });

  function write(files) {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
  }
  const twoModules = {
    'pom.xml': pom('all'),
    'a/pom.xml': pom('a', dependencies('b')),
    'b/pom.xml': pom('b'),
    ...classes('b/src/main/java', 'b.B'),
    'a/src/main/java/app/Main.java': main('a.xml'),
    'a/src/main/resources/a.xml': beans(''),
  };
  const listing = (artifact, ...lines) =>
    [
      `[INFO] --- maven-dependency-plugin:3.8.1:list (default-cli) @ ${artifact} ---`,
      '[INFO] The following files have been resolved:',
      ...lines.map((line) => `[INFO]    ${line}`),
      '',
    ].join('\r\n');
  const printing = (output) => async () => ({ output });
  const answer =
    listing('a', 'com.acme:b:jar:1:compile:/stale/b.jar', `org.x:y:jar:linux:1:test:${SAMPLE_JAR}\x1b[36m -- module y (auto)\x1b[m`) +
    listing('b', `org.x:y:jar:1:provided:${SAMPLE_JAR} (optional)`);

  it("comes from Maven for each half of each module, without the project's own jars", async () => {
    write(twoModules);
    const { modules, failures } = await resolveClasspath(root, {}, printing(answer));
    assert.deepEqual(modules, [
      { name: 'a', jars: [], testJars: [SAMPLE_JAR] },
      { name: 'b', jars: [SAMPLE_JAR], testJars: [SAMPLE_JAR] },
    ]);
    assert.deepEqual([failures, readdirSync(root).sort()], [[], ['a', 'b', 'pom.xml']]);
    const project = openProject(root);
    assert.deepEqual(
      ['a/src/main/java', 'a/src/test/java'].map((each) => seenFrom(project, each, SAMPLE_TYPE).length),
      [0, 1],
    );
  });

  it('is remembered until a build file changes, or it is forgotten', async () => {
    write(twoModules);
    const project = openProject(root);
    const isRead = () => seenFrom(project, 'b/src/main/java', SAMPLE_TYPE).length === 1;
    assert.equal(isRead(), false);
    project.changed((await resolveClasspath(root, {}, printing(answer))).file);
    assert.equal(isRead(), true);
    appendFileSync(`${root}/pom.xml`, '\n');
    project.rescan();
    assert.equal(isRead(), false);
    assert.match(project.analysis().notes[0], /A build file has changed/);
    project.changed(forgetClasspath(root));
    assert.match(project.analysis().notes[0], /No jars were read/);
  });

  it('comes from Gradle', async () => {
    write({ 'build.gradle': '', ...classes('src/main/java', 'app.A') });
    await resolveClasspath(root, {}, printing(`noise\nbeanlens-classpath\t${root}\tmain\t${SAMPLE_JAR}\t/some/folder\n`));
    assert.equal(seenFrom(openProject(root), 'src/main/java', SAMPLE_TYPE).length, 1);
  });

  it('names the modules that the build could not resolve, and why', async () => {
    write(twoModules);
    const { failures } = await resolveClasspath(root, {}, printing(`${listing('b')}[ERROR] Could not find artifact org.x:z`));
    assert.match(failures[0], /Maven gave no jars for 'a'[^]*Could not find artifact org\.x:z/);
  });

  it('fails with the cause where nothing was learnt', async () => {
    write({ 'notes.txt': '' });
    await assert.rejects(resolveClasspath(root), /has no pom\.xml or build\.gradle/);
    write(twoModules);
    const missing = async (command) => ({ output: '', failure: `'${command}' is not installed` });
    await assert.rejects(
      resolveClasspath(root, {}, missing),
      (error) => error instanceof ClasspathError && /'mvn' is not installed/.test(error.message),
    );
  });

  it('comes from beanlens.json, where a corrupt or absent jar is named', () => {
    write({ 'jars/bad.jar': 'not a zip', 'beanlens.json': JSON.stringify({ classpath: [SAMPLE_JAR, 'jars/*', 'gone.jar'] }) });
    const project = openProject(root);
    assert.equal(seenFrom(project, 'src/main/java', SAMPLE_TYPE).length, 1);
    assert.deepEqual(findings(project), ['warning invalid-configuration beanlens.json gone.jar', 'warning unreadable-file jars/bad.jar']);
  });
});
