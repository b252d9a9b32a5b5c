import assert from 'node:assert/strict';
import { contextsOf, outline, propertiesOf, spell } from './support';

const RUNNER = '@org.junit.runner.RunWith(SpringRunner.class)';
const MOCK = '@org.springframework.test.context.bean.override.mockito.MockitoBean';
const APP = { App: '@SpringBootApplication class App {}' };

describe('contexts of Spring tests', () => {
  it('resolves locations against the class that names them, and inherits them', () => {
    assert.deepEqual(
      outline({
        'test/base.Base': `${RUNNER} @ContextConfiguration({"near.xml", "/top.xml"}) public abstract class Base {}`,
        'test/More': '@ContextConfiguration(locations = "classpath*:more.xml") class More extends base.Base {}',
        'test/Own': '@ContextConfiguration(locations = "own.xml", inheritLocations = false) class Own extends base.Base {}',
      }),
      ['More (annotation): classpath:base/near.xml, classpath:top.xml, classpath*:more.xml', 'Own (annotation): classpath:app/own.xml'],
    );
  });

  it('finds a subclass that says nothing of its own', () => {
    assert.deepEqual(
      outline({ 'test/Base': '@SpringJUnitConfig(Base.class) abstract class Base {}', 'test/T': 'class T extends Base {}' }),
      ['T (annotation): app.Base'],
    );
  });

  it('applies an inherited initializer to each test, and leaves each its own places', () => {
    const contexts = contextsOf({
      'test/Init': `class Init implements ApplicationContextInitializer<GenericApplicationContext> {
        public void initialize(GenericApplicationContext c) { c.getEnvironment().setActiveProfiles("x"); c.registerBean(Init.class); } }`,
      'test/Base': '@SpringJUnitConfig(classes = Base.class, initializers = Init.class) abstract class Base {}',
      'test/A': `class A extends Base { ${MOCK} Base mock; }`,
      'test/B': `@BootstrapWith(Init.class) class B extends Base { ${MOCK} Base mock; }`,
    });
    assert.deepEqual(contexts.map(spell), [
      'A (annotation): app.Base, mock app.Base, app.Init',
      'B (annotation, lenient): app.Base, mock app.Base, app.Init',
    ]);
    assert.deepEqual(
      contexts.map(({ activeProfiles, entries }) => [activeProfiles, entries[1].place.file.slice(-6)]),
      [
        [['x'], 'A.java'],
        [['x'], 'B.java'],
      ],
    );
  });

  it('finds a test that adds only the runner', () => {
    const files = { 'test/Base': '@ContextConfiguration("/a.xml") class Base {}' };
    assert.deepEqual(
      outline({ ...files, 'test/T': 'import org.junit.runner.RunWith; @RunWith(SpringRunner.class) class T extends Base {}' }),
      ['T (annotation): classpath:a.xml'],
    );
  });

  it("falls back on nested configuration classes or the file of the test's name", () => {
    assert.deepEqual(
      outline({
        'test/A': '@SpringJUnitConfig class A { @Configuration static class C {} static class Plain {} }',
        'test/B': `${RUNNER} @ContextConfiguration class B {}`,
        'src/test/resources/app/B-context.xml': '<beans/>',
      }),
      ['A (annotation): app.A$C', 'B (annotation): classpath:app/B-context.xml'],
    );
  });

  it('leaves out tests that Spring does not run', () => {
    assert.deepEqual(
      outline({
        'test/A': '@ContextConfiguration("a.xml") class A {}',
        'test/B': '@org.junit.jupiter.api.Disabled @SpringJUnitConfig(locations = "b.xml") class B {}',
      }),
      [],
    );
  });

  it('shares a context between equal set-ups, nested tests and composed annotations included', () => {
    const contexts = contextsOf({
      'test/Own': `@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
        @SpringJUnitConfig(locations = "/a.xml") @interface Own {}`,
      'test/A': '@Own class A { @Autowired Object o; @org.junit.jupiter.api.Nested class In {} }',
      'test/B': '@SpringJUnitConfig(locations = "classpath:a.xml") class B {}',
      'test/C': '@Own @ActiveProfiles("p") class C {}',
    });
    assert.deepEqual(
      contexts.map(({ testClasses, activeProfiles }) => [testClasses, activeProfiles]),
      [
        [['app.A', 'app.A$In', 'app.B'], undefined],
        [['app.C'], ['p']],
      ],
    );
  });

  it('merges the levels of a hierarchy by name', () => {
    const contexts = contextsOf({
      'test/T': `${RUNNER} @ContextHierarchy({@ContextConfiguration(name = "top", value = "/a.xml"), @ContextConfiguration("/b.xml")})
      abstract class Base {} @ContextHierarchy(@ContextConfiguration(name = "top", value = "/c.xml")) class T extends Base {}`,
    });
    assert.deepEqual(contexts.map(spell), ['T (annotation): classpath:a.xml, classpath:c.xml', 'T (2) < T (annotation): classpath:b.xml']);
    assert.deepEqual(
      contexts.map(({ testClasses }) => testClasses),
      [undefined, ['app.T']],
    );
  });

  it('reads test properties, the nearest first', () => {
    const [context] = contextsOf({
      'test/T': `@TestPropertySource(locations = "t.properties", properties = "a=base") @SpringJUnitConfig(T.class) abstract class Base {}
      @TestPropertySource(properties = {"a: own", "b c"}) class T extends Base { @DynamicPropertySource static void add(DynamicPropertyRegistry r) {} }`,
    });
    assert.deepEqual(propertiesOf(context), ['b=c', 'a=own', 'a=base']);
    assert.deepEqual(
      context.propertyLocations?.map(({ text }) => text),
      ['classpath:app/t.properties'],
    );
    assert.equal(context.hasUnknownProperties, true);
  });

  it('provides the objects of the test framework, and cannot see into a Groovy script', () => {
    const request = 'org.springframework.mock.web.MockHttpServletRequest';
    const test = `@SpringJUnitConfig(locations = {"/a.xml", "/b.groovy"}) class T { @Autowired ${request} request; }`;
    assert.deepEqual(outline({ 'test/T': test }), [`T (annotation): classpath:a.xml, ?, provided ${request}`]);
  });

  it("is lenient with a loader of the project's own", () => {
    assert.match(
      contextsOf({ 'test/T': `${RUNNER} @ContextConfiguration(value = "a.xml", loader = Own.class) class T {} class Own {}` })[0].lenient ??
        '',
      /custom loader: Own/,
    );
  });
});

describe('contexts of Boot tests', () => {
  it('finds the application in a package above, and adds test configuration and mocks', () => {
    assert.deepEqual(
      outline({
        ...APP,
        'test/app.deep.Other': 'class Other { @SpringBootApplication static class NotAbove {} }',
        'test/app.web.T': `@SpringBootTest @Import(Extra.class) class T { ${MOCK} Extra a; ${MOCK}(name = "n") String b; @TestConfiguration static class C {} } class Extra {}`,
      })[1],
      'T (boot): app.App, app.web.T$C, app.web.Extra as app.web.Extra, mock app.web.Extra, mock n java.lang.String',
    );
  });

  it('lets classes or a nested configuration replace the application', () => {
    assert.deepEqual(
      outline({
        ...APP,
        'test/A': '@SpringBootTest(classes = A.class) class A {}',
        'test/B': '@SpringBootTest class B { @Configuration static class C {} }',
      }).slice(1),
      ['A (boot): app.A', 'B (boot): app.B$C'],
    );
  });

  it('knows the port of a running server, and doubts an unread base class', () => {
    const test = '@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT) class T extends lib.Base {}';
    const context = contextsOf({ ...APP, 'test/T': test })[1];
    assert.equal(spell(context), 'T (boot): app.App, ?');
    assert.ok(propertiesOf(context).includes('local.server.port=8080'));
  });

  it('imports a component under the name that a scan gives it, and only with Boot', () => {
    assert.deepEqual(
      outline({
        ...APP,
        Mail: '@org.springframework.stereotype.Service class Mail {}',
        'test/A': '@SpringBootTest @Import(Mail.class) class A {}',
        'test/B': '@SpringJUnitConfig(B.class) @Import(Mail.class) class B {}',
      }).slice(1),
      ['A (boot): app.App, app.Mail', 'B (annotation): app.B'],
    );
  });

  it('keeps slices of different controllers apart', () => {
    const slice = 'org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest';
    const contexts = contextsOf({
      ...APP,
      'test/A': `@${slice}(A.class) class A {} @${slice}(B.class) class B {} @${slice}( A.class ) class C {}`,
    }).slice(1);
    assert.deepEqual(
      contexts.map((each) => [each.slice, each.testClasses]),
      [
        [slice, ['app.A', 'app.C']],
        [slice, ['app.B']],
      ],
    );
  });
});
