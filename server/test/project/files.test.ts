import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { MAX_FILE_BYTES } from '../../src/languages/limits';
import { normalizePath, parentOf, resolvePath } from '../../src/project/paths';
import { openProject } from '../../src/project/project';
import { beans, fileSystemOf, findings, projectOf, ROOT } from '../support/project';
import { classes, main, pom, relative, sourcesOf } from './builds';

const listed = (project) => relative(project, project.files());
const BROKEN = beans('<bean id="a" class="java.lang.Object" depends-on="nothing"/>');

describe('paths', () => {
  it('have one spelling', () => {
    assert.equal(normalizePath('C:\\Work\\app\\..\\shop\\'), 'c:/Work/shop');
    assert.equal(normalizePath('/C:/Work'), 'c:/Work');
    assert.equal(normalizePath('\\\\host\\share\\a'), '//host/share/a');
    assert.equal(resolvePath('/a/b', '..\\c/./d/'), '/a/c/d');
    assert.deepEqual(['/a', '/', 'c:/a', 'c:/'].map(parentOf), ['/', '/', 'c:/', 'c:/']);
  });

  it('match whatever their case on Windows', () => {
    const fileSystem = fileSystemOf(
      { 'src/main/java/app/Main.java': main('beans.xml'), 'src/main/resources/beans.xml': beans('') },
      'c:/Shop',
    );
    const project = openProject('C:\\Shop', {}, fileSystem);
    project.setText('C:\\shop\\SRC\\main\\resources\\Beans.xml', BROKEN);
    assert.deepEqual(findings(project), ['error unresolved-ref src/main/resources/beans.xml nothing']);
    assert.equal(project.files().length, 2);
  });
});

describe('the walk', () => {
  it('skips build output, tool folders and node_modules', () => {
    const project = projectOf({
      'pom.xml': pom('shop'),
      'target/classes/beans.xml': '',
      'build/beans.xml': '',
      'bin/pom.xml': '',
      'bin/A.class': '',
      'out/production/beans.xml': '',
      'node_modules/a/beans.xml': '',
      '.idea/beans.xml': '',
      'src/main/resources/beans.xml': '',
    });
    assert.deepEqual(listed(project), ['pom.xml', 'src/main/resources/beans.xml']);
  });

  it('skips copied sources in output folders without a build file', () => {
    const files = {
      ...classes('src', 'app.A'),
      ...classes('target', 'app.A'),
      ...classes('build/classes', 'app.A'),
      'bin/app/A.class': '',
      'bin/a.xml': '',
    };
    assert.deepEqual(listed(projectOf(files)), ['src/app/A.java']);
  });

  it('starts no context from the copies in WEB-INF/classes', () => {
    const project = projectOf({
      ...classes('src', 'app.A'),
      'src/a.xml': BROKEN,
      'web/WEB-INF/classes/a.xml': BROKEN,
      'web/WEB-INF/classes/b.xml': beans(''),
    });
    assert.deepEqual(
      relative(
        project,
        project.analysis().contexts.flatMap(({ beanFiles }) => beanFiles),
      ),
      ['src/a.xml', 'web/WEB-INF/classes/b.xml'],
    );
  });

  it('keeps packages, modules and script folders that are named like output', () => {
    const files = {
      ...classes('src/main/java', 'app.build.A', 'app.target.B'),
      ...classes('flat', 'app.build.C', 'target.D'),
      'build/pom.xml': pom('tools'),
      'bin/beans.xml': '',
      '.gitignore': 'build/\ntarget/\n',
    };
    assert.deepEqual(listed(projectOf(files)), Object.keys(files).sort());
  });

  it('reads generated sources, but not what annotation processors wrote', () => {
    const project = projectOf({
      'pom.xml': pom('shop'),
      '.gitignore': 'target',
      ...classes('src/main/java', 'app.A'),
      ...classes('target/generated-sources/openapi/src/main/java', 'app.api.PetsApi', 'app.annotations.Tag'),
      ...classes('target/generated-sources/annotations', 'app.MapperImpl'),
    });
    const { types } = sourcesOf(project, 'src/main/java');
    assert.deepEqual([...types.sourceTypeNames()].sort(), ['app.A', 'app.annotations.Tag', 'app.api.PetsApi']);
  });

  it('skips folders that Git ignores, by the nearest .gitignore', () => {
    const project = projectOf({
      '.gitignore': 'tmp*/\n',
      'tmp/a.xml': '',
      'sub/.gitignore': '!tmp2/\n',
      'sub/tmp1/a.xml': '',
      'sub/tmp2/a.xml': '',
    });
    assert.deepEqual(listed(project), ['.gitignore', 'sub/.gitignore', 'sub/tmp2/a.xml']);
  });

  it('keeps an ignored resource on the classpath, but starts no context from it', () => {
    const files = { '.gitignore': 'local.xml\n', 'src/main/resources/local.xml': BROKEN };
    assert.deepEqual(projectOf(files).analysis().contexts, []);
    assert.equal(findings(projectOf({ ...files, 'src/main/java/app/Main.java': main('local.xml') })).length, 1);
  });

  it('leaves out what is excluded, and does not call it missing', () => {
    const project = projectOf(
      { ...classes('src/main/java', 'app.Old', 'app.New'), 'samples/a.xml': '' },
      { excludes: ['samples', '**/Old.java'] },
    );
    assert.deepEqual(listed(project), ['src/main/java/app/New.java']);
    assert.deepEqual(
      ['app.Old', 'app.Gone'].map((name) => sourcesOf(project, 'src/main/java').types.absence(name)),
      ['unknown', 'missing'],
    );
  });
});

describe('files that cannot be read', () => {
  function failing(files, failures) {
    const fileSystem = fileSystemOf(files);
    for (const method of ['read', 'list']) {
      const real = fileSystem[method].bind(fileSystem);
      fileSystem[method] = (path, ...rest) => {
        const code = failures[path.slice(ROOT.length + 1)];
        if (code) throw Object.assign(new Error(code), { code });
        return real(path, ...rest);
      };
    }
    return openProject(ROOT, {}, fileSystem);
  }
  const application = {
    ...classes('src/main/java', 'app.Till'),
    'src/main/java/app/Main.java': main('beans.xml'),
    'src/main/resources/beans.xml': beans('<bean class="app.Till" depends-on="nothing"/>'),
  };

  it('are named, their types are unknown, and the rest is checked', () => {
    const project = failing({ ...application, 'private/a.xml': '' }, { 'src/main/java/app/Till.java': 'EACCES', private: 'EACCES' });
    assert.deepEqual(findings(project), [
      'warning unreadable-file private',
      'warning unreadable-file src/main/java/app/Till.java',
      'error unresolved-ref src/main/resources/beans.xml nothing',
    ]);
    assert.match(project.analysis().problems[1].message, /'Till\.java': permission is denied/);
  });

  it('are not there if they vanish during the scan', () => {
    const project = failing({ ...application, 'a.xml': BROKEN, 'old/b.xml': BROKEN }, { 'a.xml': 'ENOENT', old: 'ENOENT' });
    assert.deepEqual(findings(project), ['error unresolved-ref src/main/resources/beans.xml nothing']);
  });

  it('do not include large files that only a context would read to the end', () => {
    const entries = `<properties>${' '.repeat(200_000)}<entry key="last">1</entry></properties>`;
    const project = projectOf({ 'data.xml': entries, 'late.xml': `<!--${' '.repeat(200_000)}-->${BROKEN}` });
    assert.deepEqual(relative(project, project.analysis().contexts[0].beanFiles), ['late.xml']);
    assert.equal(sourcesOf(project, '.').properties(`${ROOT}/data.xml`)[0][0].key.text, 'last');
  });

  it('get a warning past the size limit, unless they are some other XML', () => {
    const padding = ' '.repeat(MAX_FILE_BYTES);
    const project = projectOf({ 'big.xml': beans(padding), 'data.xml': `<rows>${padding}</rows>` });
    assert.deepEqual(findings(project), ['warning limit-exceeded big.xml']);
  });
});

(process.platform === 'win32' ? describe.skip : describe)('on disk', () => {
  let folder;
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  };
  beforeEach(() => void (folder = realpathSync(mkdtempSync(join(tmpdir(), 'beanlens é ')))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('follows links out of the project, but not loops, broken links or second names', () => {
    write('app/conf/a.xml', '');
    write('shared/b.xml', '');
    const links = {
      'app/shared': '../shared',
      'app/conf/up': '..',
      'app/again': 'conf',
      'app/broken': 'nowhere',
      'app/self': 'self',
      'shared/back': '.',
      'app/all': '..',
    };
    for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));
    assert.deepEqual(listed(openProject(join(folder, 'app'))), ['conf/a.xml', 'shared/b.xml']);
  });

  it('follows a link that puts a folder of the project on the classpath', () => {
    write('conf/beans.xml', BROKEN);
    write('src/main/java/app/Main.java', main('beans.xml'));
    symlinkSync('../../conf', join(folder, 'src/main/resources'));
    assert.deepEqual(findings(openProject(folder)), ['error unresolved-ref src/main/resources/beans.xml nothing']);
  });

  it('does not wait on a pipe', () => {
    execFileSync('mkfifo', [join(folder, 'beanlens.json'), join(folder, 'beans.xml')]);
    assert.deepEqual(findings(openProject(folder)), []);
  });

  it('notices changes when asked to look', () => {
    write('src/main/java/app/Main.java', main('beans.xml'));
    write('src/main/resources/beans.xml', beans(''));
    const project = openProject(folder);
    assert.deepEqual(findings(project), []);
    assert.equal(project.rescan(), false);
    write('src/main/resources/beans.xml', BROKEN);
    assert.equal(project.rescan(), true);
    assert.equal(findings(project).length, 1);
  });
});
