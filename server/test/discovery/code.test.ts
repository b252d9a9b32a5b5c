import assert from 'node:assert/strict';
import { contextsOf, outline, propertiesOf } from './support';

const main = (body: string, members = '') => ({
  Main: `class Main { ${members} void start(String arg, boolean on) { ${body} } } class A {} class B {}`,
});

describe('contexts set up in code', () => {
  it('reads the constructors of each context class', () => {
    assert.deepEqual(
      outline(
        main(`
      new ClassPathXmlApplicationContext("a.xml", "b.xml");
      new ClassPathXmlApplicationContext("own.xml", Main.class);
      new GenericXmlApplicationContext(new ClassPathResource("/r.xml"), new FileSystemResource("f.xml"));
      new AnnotationConfigApplicationContext(A.class, B.class);
      new AnnotationConfigApplicationContext("app.web", A.class.getPackage().getName());`),
      ),
      [
        'Main.start (xml): a.xml, b.xml',
        'Main.start (2) (xml): classpath:app/own.xml',
        'Main.start (3) (xml): classpath:r.xml, file:f.xml',
        'Main.start (4) (annotation): app.A, app.B',
        'Main.start (5) (annotation): scan app.web, scan app',
      ],
    );
    assert.equal(contextsOf(main('new FileSystemXmlApplicationContext("a.xml");'))[0].resourceRoot, 'filesystem');
  });

  it('puts a parent before its child, and follows locals, fields and helper methods', () => {
    const members = `static String[] ROOT = {"root.xml"}; static ApplicationContext load(ApplicationContext parent, String... files) {
      return new ClassPathXmlApplicationContext(files, parent); }`;
    assert.deepEqual(outline(main('String name = "web"; load(load(null, ROOT), name + ".xml");', members)), [
      'Main.start (xml): root.xml',
      'Main.start (2) < Main.start (xml): web.xml',
    ]);
  });

  it('applies the calls before refresh', () => {
    const [context] = contextsOf(
      main(`System.setProperty("key", "value"); var c = new AnnotationConfigApplicationContext();
      c.getEnvironment().setActiveProfiles("a"); c.getEnvironment().addActiveProfile("b"); c.setAllowCircularReferences(false);
      c.getDefaultListableBeanFactory().setAllowBeanDefinitionOverriding(false); c.scan("app"); c.refresh(); c.getEnvironment().setActiveProfiles("late");`),
    );
    assert.deepEqual(
      [context.activeProfiles, context.hasFixedProfiles, context.allowsCircularReferences, context.allowsOverriding, context.lenient],
      [['a', 'b'], true, false, false, undefined],
    );
    assert.deepEqual(propertiesOf(context), ['key=value']);
  });

  it('names registered scopes, and the class whose look-ups are meant for the context', () => {
    const parent = 'var c = new GenericXmlApplicationContext(); c.load("a.xml"); c.getBeanFactory().registerScope("job", s); c.refresh();';
    const facts = (code: string) => contextsOf(main(parent + code)).map(({ scopes, setUpClass }) => [scopes, setUpClass]);
    assert.deepEqual(facts('new ClassPathXmlApplicationContext(new String[] {"b.xml"}, c);'), [
      [['job'], undefined],
      [undefined, 'app.Main'],
    ]);
    assert.deepEqual(facts('new ClassPathXmlApplicationContext("b.xml");'), [
      [['job'], undefined],
      [undefined, undefined],
    ]);
  });

  it('doubts the properties where code computes one', () => {
    const [context] = contextsOf(main('System.setProperty("key", arg); new ClassPathXmlApplicationContext("a.xml");'));
    assert.deepEqual([context.properties, context.hasUnknownProperties, context.lenient], [[], true, undefined]);
  });

  it('reads readers and registered beans', () => {
    assert.deepEqual(
      outline(
        main(`var c = new GenericApplicationContext(); new XmlBeanDefinitionReader(c).loadBeanDefinitions("a.xml");
      new AnnotatedBeanDefinitionReader(c).register(A.class); c.registerBean("b", B.class); c.registerBean("made", A.class, () -> new A());
      c.getBeanFactory().registerSingleton("one", new B()); c.refresh();`),
      ),
      ['Main.start (annotation): a.xml, app.A, app.B as b, provided made app.A, provided one app.B'],
    );
  });

  it('marks what is computed, conditional or handed to other code', () => {
    const after = (code: string) =>
      outline(main(`var c = new AnnotationConfigApplicationContext(); c.register(A.class); ${code} c.refresh();`));
    for (const code of [
      'c.scan(arg);',
      'if (on) c.register(B.class);',
      'Lib.fill(c);',
      'Lib.all().forEach(c::register);',
      'c.setParent(Lib.root());',
    ]) {
      assert.deepEqual(after(code), ['Main.start (annotation): app.A, ?'], code);
    }
    for (const code of ['c.getEnvironment().setActiveProfiles(arg);', 'c.setBeanNameGenerator(null);']) {
      assert.deepEqual(after(code), ['Main.start (annotation, lenient): app.A'], code);
    }
    assert.deepEqual(outline(main('String file = "a.xml"; if (on) file = "b.xml"; new ClassPathXmlApplicationContext("c.xml", file);')), [
      'Main.start (xml): c.xml, ?',
    ]);
  });

  it('follows helpers that reach the context through a field, and doubts those it cannot tell apart', () => {
    const members =
      'GenericXmlApplicationContext c; void add() { more(); } void more() { c.load("b.xml"); } void two(A a) {} void two(B b) {}';
    const after = (code: string) => outline(main(`c = new GenericXmlApplicationContext(); c.load("a.xml"); ${code} c.refresh();`, members));
    assert.deepEqual([...after('add();'), ...after('two(null);')], ['Main.start (xml): a.xml, b.xml', 'Main.start (xml): a.xml, ?']);
  });

  it('says that a custom loader is one', () => {
    assert.match(contextsOf(main('new ClassPathXmlApplicationContext(arg);'))[0].lenient ?? '', /custom loader/);
    assert.match(
      contextsOf(main('var c = new GenericXmlApplicationContext(); c.load("a.xml"); Lib.keep = c;'))[0].lenient ?? '',
      /other code/,
    );
  });

  it('finds contexts in fields and initializer blocks, each once', () => {
    const members =
      'static final Object C = new ClassPathXmlApplicationContext("f.xml"); static { new ClassPathXmlApplicationContext("s.xml"); }';
    assert.deepEqual(outline(main('C.toString();', members)), ['Main (xml): f.xml', 'Main (2) (xml): s.xml']);
  });

  it('ignores comments and classes of the same name', () => {
    assert.deepEqual(
      outline(main('/* new ClassPathXmlApplicationContext("a.xml"); */ new other.ClassPathXmlApplicationContext("b.xml");')),
      [],
    );
  });

  it('is lenient where a test expects the failure', () => {
    assert.deepEqual(
      outline({
        'test/T': `class T { void good() { new ClassPathXmlApplicationContext("a.xml"); }
      void bad() { assertThrows(Exception.class, () -> new ClassPathXmlApplicationContext("b.xml")); } }`,
      }),
      ['T.good (xml): a.xml', 'T.bad (xml, lenient): b.xml'],
    );
  });

  it("survives recursion and contexts that are each other's parents", () => {
    assert.deepEqual(
      outline(
        main(`start(arg, on); var a = new GenericXmlApplicationContext(); var b = new GenericXmlApplicationContext();
      a.load("a.xml"); b.load("b.xml"); a.setParent(b); b.setParent(a); a.refresh(); b.refresh();`),
      ),
      ['Main.start (xml): b.xml', 'Main.start (2) < Main.start (xml): a.xml'],
    );
  });
});

describe('Boot applications', () => {
  const application = (body: string) => ({
    App: `@SpringBootApplication class App { public static void main(String[] args) { ${body} } } class Web {}`,
  });

  it('finds an application once, whether or not code starts it', () => {
    for (const body of [
      '',
      'SpringApplication.run(App.class, args);',
      'var a = new SpringApplication(App.class); a.addListeners(x); a.run(args);',
    ]) {
      assert.deepEqual(outline(application(body)), ['App (boot): app.App']);
    }
  });

  it('reads the builder', () => {
    const files = application(
      'new SpringApplicationBuilder().sources(App.class).profiles("p").child(Web.class).properties("a=1").run("--b=2");',
    );
    assert.deepEqual(outline(files), ['App (boot): app.App', 'Web < App (boot): app.Web']);
    assert.deepEqual(propertiesOf(contextsOf(files)[1]), ['b=2', 'spring.profiles.include=p', 'a=1']);
    assert.equal(contextsOf(application('new SpringApplicationBuilder(App.class).web(WebApplicationType.NONE).run();'))[0].isWeb, false);
  });

  it("follows the project's own initializers", () => {
    assert.deepEqual(
      outline({
        ...application('new SpringApplicationBuilder(App.class).initializers(new Init()).run();'),
        Init: 'class Init implements ApplicationContextInitializer<GenericApplicationContext> { public void initialize(GenericApplicationContext c) { c.getBeanFactory().registerSingleton("s", ""); } }',
      }),
      ['App (boot): app.App, provided s java.lang.String'],
    );
  });

  it('takes main and the servlet initializer for one application', () => {
    assert.deepEqual(
      outline({
        App: `@SpringBootApplication class App extends org.springframework.boot.web.servlet.support.SpringBootServletInitializer {
      protected SpringApplicationBuilder configure(SpringApplicationBuilder b) { return b.sources(App.class); }
      public static void main(String[] args) { SpringApplication.run(App.class, args); } }`,
      }),
      ['App (boot): app.App'],
    );
  });
});
