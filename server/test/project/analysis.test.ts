import assert from 'node:assert/strict';
import { beans, findings, projectOf, ROOT } from '../support/project';
import { classes, dependencies, main, pom } from './builds';

const JAVA = 'src/main/java';
const RESOURCES = 'src/main/resources';
const bean = (id, attributes = '') => `<bean id="${id}" class="java.lang.Object" ${attributes}/>`;
const contextsOf = (project) => project.analysis().contexts.map(({ spec }) => spec.name);
const SPRING = 'import org.springframework.stereotype.*; import org.springframework.context.annotation.*;';

describe('a bean file that nothing loads', () => {
  it('shares a context with its neighbours, where a slip is a warning and any other name may exist', () => {
    const project = projectOf({ 'a.xml': beans(bean('a', 'depends-on="printer,prnter,elsewhere"')), 'b.xml': beans(bean('printer')) });
    assert.deepEqual(findings(project), ['warning unresolved-ref a.xml prnter']);
    assert.deepEqual(contextsOf(project), ['a.xml and 1 more']);
    assert.match(project.analysis().notes.join('\n'), /Checked leniently, because nothing .* 'a\.xml and 1 more'/);
  });

  it('comes with the file that imports it, and apart from its variants', () => {
    const project = projectOf({
      'a.xml': beans(bean('a')),
      'dev.xml': beans(`<import resource="a.xml"/>${bean('db')}`),
      'prod.xml': beans(bean('db')),
    });
    assert.deepEqual(contextsOf(project), ['dev.xml', 'prod.xml']);
  });

  it('is checked though it only stands in a cycle of imports', () => {
    const project = projectOf({ 'a.xml': beans('<import resource="b.xml"/>'), 'b.xml': beans('<import resource="a.xml"/>') });
    assert.deepEqual(findings(project), ['warning import-cycle b.xml a.xml']);
  });
});

describe('a library', () => {
  const library = {
    'lib/pom.xml': pom('lib'),
    [`lib/${JAVA}/lib/A.java`]: `package lib; ${SPRING} @Service public class A { A(Port port) {} }`,
    [`lib/${JAVA}/lib/Port.java`]: 'package lib; public interface Port {}',
  };

  it('is checked leniently', () => {
    const project = projectOf(library);
    assert.deepEqual([contextsOf(project), findings(project)], [['lib (library)'], []]);
    assert.ok(project.analysis().contexts[0].wiring.bean('a'));
  });

  it('gets no context of its own where an application uses it', () => {
    const project = projectOf({
      ...library,
      'app/pom.xml': pom('app', dependencies('lib')),
      [`app/${JAVA}/app/Main.java`]: main('a.xml'),
      [`app/${RESOURCES}/a.xml`]: beans(''),
    });
    assert.equal(contextsOf(project).length, 1);
  });
});

describe('problems', () => {
  it('come once, however many contexts share the file', () => {
    const application = (name) => ({
      [`${name}/pom.xml`]: pom(name, dependencies('lib')),
      [`${name}/${JAVA}/app/Main.java`]: main('lib.xml'),
    });
    const project = projectOf({
      ...application('a'),
      ...application('b'),
      'lib/pom.xml': pom('lib'),
      [`lib/${RESOURCES}/lib.xml`]: beans(bean('x', 'depends-on="nothing"')),
    });
    assert.equal(new Set(contextsOf(project)).size, 2);
    assert.deepEqual(findings(project), [`error unresolved-ref lib/${RESOURCES}/lib.xml nothing`]);
  });

  it('of well-formedness are only for bean files, web.xml and loaded files', () => {
    const project = projectOf({
      'a.xml': '<beans><bean></beans>',
      'src/main/webapp/WEB-INF/web.xml': '<web-app><a></web-app>',
      'data.xml': '<a><b></a>',
      [`${JAVA}/app/Main.java`]: main('loaded.xml'),
      [`${RESOURCES}/loaded.xml`]: '<baens',
    });
    const malformed = project
      .analysis()
      .problems.filter(({ code }) => code === 'malformed-xml')
      .map(({ place }) => place.file.replace(/.*\//, ''));
    assert.deepEqual(malformed, ['a.xml', 'loaded.xml', 'web.xml']);
  });

  it('do not flood', () => {
    const broken = Array.from({ length: 600 }, (_, at) => bean(`b${at}`, `depends-on="nothing${at}"`));
    const { problems, notes } = projectOf({
      [`${JAVA}/app/Main.java`]: main('a.xml'),
      [`${RESOURCES}/a.xml`]: beans(broken.join('\n')),
    }).analysis();
    assert.equal(problems.length, 500);
    assert.match(notes.join('\n'), /100 more errors went unlisted/);
  });

  it('include a failure of Beanlens itself, which no setting hides, and other contexts are still checked', () => {
    const application = (name) => ({
      [`${name}/${JAVA}/app/Main.java`]: main('a.xml'),
      [`${name}/${RESOURCES}/a.xml`]: beans(bean('x', 'depends-on="nothing"')),
    });
    const project = projectOf({ ...application('a'), ...application('b') }, { severities: { 'internal-error': 'off' } });
    project.sourcesFor(`${ROOT}/a/${JAVA}/app/Main.java`).resources = () => assert.fail('planted');
    const reported = project.analysis().problems.filter(({ severity }) => severity === 'error');
    assert.deepEqual([...new Set(reported.map(({ code }) => code))], ['internal-error', 'unresolved-ref']);
    assert.match(reported[0].message, /planted/);
  });
});

describe('a fault that only a test context has', () => {
  const test = (...files) => `package app;
    @org.junit.runner.RunWith(org.springframework.test.context.junit4.SpringRunner.class)
    @org.springframework.test.context.ContextConfiguration(locations = {${files.map((file) => `"/${file}"`)}}) class ShopTest { @org.junit.Test public void opens() {} }`;
  const files = {
    [`${RESOURCES}/shop.xml`]: beans(bean('shop', 'depends-on="till"')),
    [`${RESOURCES}/till.xml`]: beans(bean('till')),
    ...classes(JAVA, 'app.A'),
  };
  const summary = (project) => findings(project).map((finding) => finding.split(' ', 3).join(' '));

  it('is a warning on the test, where the application is sound', () => {
    const project = projectOf({
      ...files,
      [`${JAVA}/app/Main.java`]: main('shop.xml', 'till.xml'),
      'src/test/java/app/ShopTest.java': test('shop.xml'),
    });
    assert.deepEqual(summary(project), ['warning unresolved-ref src/test/java/app/ShopTest.java']);
  });

  it('is a warning in place, where no application loads the file', () => {
    assert.deepEqual(summary(projectOf({ ...files, 'src/test/java/app/ShopTest.java': test('shop.xml') })), [
      `warning unresolved-ref ${RESOURCES}/shop.xml`,
    ]);
  });

  it("is an error in the test's own files", () => {
    const project = projectOf({
      'src/test/resources/t.xml': beans(bean('t', 'depends-on="nothing"')),
      'src/test/java/app/ShopTest.java': test('t.xml'),
    });
    assert.deepEqual(summary(project), ['error unresolved-ref src/test/resources/t.xml']);
  });
});
