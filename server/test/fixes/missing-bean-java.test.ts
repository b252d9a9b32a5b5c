import assert from 'node:assert/strict';
import { beans } from '../support/project';
import { assertFix, java, javaApp, SPRING, started, titles, unfixed, xmlApp } from './support';

const SHOP = '@Component class Shop { @Autowired Store store; }';
const DISK = '@Component public class Disk implements Store {}';

describe('fixes for a missing bean in Java', () => {
  describe('the nearest name', () => {
    const uses = {
      'a qualifier': '@Component class Shop { @Autowired @Qualifier("«dsik→disk»") Store store; }',
      'one name of @DependsOn': '@Component @DependsOn({"disk", "«dsik→disk»"}) class Shop {}',
      'an expression': '@Component class Shop { @Value("#{@«dsik→disk».toString()}") String name; }',
    };
    for (const [what, Shop] of Object.entries(uses))
      it(`mends ${what}`, () => assertFix("*Change to 'disk'", javaApp({ Disk: DISK, Shop })));

    it('escapes the name', () =>
      assertFix(
        "*Change to 'my\"disk'",
        javaApp({
          Disk: '@Component("my\\"disk") class Disk {}',
          Shop: '@Component @DependsOn("«mydisk→my\\"disk»") class Shop {}',
        }),
      ));

    it('leaves a constant alone, also one that is spelt like its value', () => {
      const Shop = '@Component class Shop { static final String dsik = "dsik"; @Autowired @Qualifier(dsik) Store store; }';
      assert.deepEqual(titles(javaApp({ Disk: DISK, Shop })), ['Make the injection optional']);
    });

    it('finds a bean that goes by another name than its class', () =>
      assertFix(
        "*Change to 'main'",
        javaApp({
          Disk: '@Component("main") class Disk {}',
          Shop: '@Component @DependsOn("«disk→main»") class Shop {}',
        }),
      ));
  });

  describe('a stereotype', () => {
    it('goes below the comment, with its import in order', () =>
      assertFix(
        '*Add @Component to Disk',
        javaApp({
          Shop: SHOP,
          Disk:
            `\nimport java.util.List;\n\n${SPRING.Autowired}«\n${SPRING.Component}»\nimport org.springframework.util.Assert;\n\n` +
            '/** A disk. */\n«@Component\n»public class Disk implements Store {}',
        }),
      ));

    it('suits the class, names it, and starts the imports', () =>
      assertFix('*Add @Repository to DiskDao', {
        ...javaApp({ Shop: '@Component class Shop { @Autowired @Qualifier("main") Store store; }' }),
        ...java({
          DiskDao:
            '«\nimport org.springframework.stereotype.Repository;\n»\n@Deprecated // old«\n@Repository("main")»\nclass DiskDao implements Store {}',
        }),
      }));

    for (const [what, imports] of Object.entries({
      import: 'import java.awt.Component;',
      'wildcard that is in use': 'import java.awt.*;',
    })) {
      it(`is written in full beside an ${what}`, () =>
        assertFix(
          '*Add @Component to Disk',
          javaApp({
            Shop: SHOP,
            Disk: `${imports}\n«@org.springframework.stereotype.Component\n»class Disk implements Store { Component view; }`,
          }),
        ));
    }
  });

  describe('a wider scan', () => {
    const outside = { 'data/Disk': '@Component public class Disk implements app.Store {}', Shop: SHOP };
    const configured = (Config: string) => ({
      ...javaApp({ ...outside, Config }),
      ...started('annotation.AnnotationConfigApplicationContext(Config.class)'),
    });
    const scans = [
      '(«{»"app"«, "data"}»)',
      '(basePackages = {"app"«, "data"»}, lazyInit = false)',
      '(value = «{»"app"«, "data"}»)',
      '«(basePackages = {"app", "data"})»',
    ];
    for (const scan of scans) {
      it(`extends @ComponentScan${scan}`, () =>
        assertFix("*Add 'data' to the scan", configured(`@Configuration @ComponentScan${scan} class Config {}`)));
    }

    it('extends a call', () => {
      assertFix("*Add 'data' to the scan", {
        ...javaApp(outside),
        ...started('annotation.AnnotationConfigApplicationContext("app"«, "data"»)'),
      });
    });

    it('extends a scan in XML', () =>
      assertFix("*Add 'data' to the scan", {
        ...xmlApp(beans('<context:component-scan base-package="app«, data»"/>')),
        ...java({ Shop: `${SPRING.all}\n${SHOP}`, Disk: '', 'data/Disk': `${SPRING.all}\n${outside['data/Disk']}` }),
      }));

    it('keeps the package of a Boot application', () =>
      assertFix("*Add 'data' to the scan", {
        ...javaApp(outside),
        ...java({
          Main: 'import org.springframework.boot.autoconfigure.SpringBootApplication;\n@SpringBootApplication«(scanBasePackages = {"app", "data"})» class Main {}',
        }),
      }));

    it('is not preferred where it would bring in a rival', () => {
      const files = javaApp({
        ...outside,
        Clock: '@Component public class Clock {}',
        'data/Watch': '@Component class Watch extends app.Clock {}',
        Till: '@Component class Till { @Autowired Clock time; }',
      });
      assert.equal(titles(files)[0], "Add 'data' to the scan");
    });

    it('can import the class instead', () => {
      assertFix(
        'Import Disk in Config',
        configured(`«import data.Disk;\n»${SPRING.all}\n@Configuration\n@ComponentScan("app")«\n@Import(Disk.class)»\nclass Config {}`),
      );
    });
  });

  describe('a @Bean method', () => {
    it('takes what the constructor needs, in tabs', () =>
      assertFix(
        'Add a @Bean method for Disk to Config',
        javaApp({
          Shop: SHOP,
          'data/Disk': 'public class Disk implements app.Store { public Disk(java.time.Clock clock, int size) {} }',
          Config: `«import data.Disk;\n»import java.time.Clock;\n${SPRING.all}\n@Configuration\nclass Config {\n\t@Bean\n\tClock clock() { return null; }«

\t@Bean
\tpublic Disk disk(Clock clock) {
\t\treturn new Disk(clock, 0);
\t}»\n}`,
        }),
      ));

    it('opens an empty class, and spells out a name that is no identifier', () =>
      assertFix(
        'Add a @Bean method for Store to Config',
        javaApp({
          Shop: '@Component class Shop { @Autowired @Qualifier("main-store") Store store; }',
          Config: `@Configuration class Config {«
    @Bean("main-store")
    public Store store() {
        throw new UnsupportedOperationException("TODO: make the bean 'main-store'");
    }
»}`,
        }),
      ));

    it('marks a method that is there', () =>
      assertFix(
        '*Add @Bean to Config.store',
        javaApp({
          Shop: SHOP,
          Config: '@Configuration class Config {\n«  @Bean\n»  Store store() { return null; }\n}',
        }),
      ));

    it('is not written into a class that is not closed', () => {
      assert.deepEqual(titles(javaApp({ Shop: SHOP, Config: '@Configuration class Config {\n  void half() {\n}' })), [
        'Make the injection optional',
      ]);
    });

    it('declares the narrower type where the bean is already made', () =>
      assertFix(
        '*Declare store to return Disk',
        javaApp({
          Disk: 'class Disk implements Store {}',
          Shop: '@Component class Shop { @Autowired Disk disk; }',
          Config: '@Configuration class Config { @Bean public «Store→Disk» store() { return new Disk(); } }',
        }),
      ));
  });

  it('imports a bean file', () =>
    assertFix('*Import stores.xml in Config', {
      ...javaApp({
        Shop: SHOP,
        Disk: 'public class Disk implements Store {}',
        Config: '@Configuration«\n@ImportResource("classpath:stores.xml")»\nclass Config {}',
      }),
      'src/main/resources/stores.xml': beans('<bean id="disk" class="app.Disk"/>'),
    }));

  it('makes the injection optional, but never by itself', () => {
    const files = javaApp({ Shop: '@Component class Shop { @Autowired«(required = false)» void setStore(Store store) {} }' });
    assertFix('Make the injection optional', files);
    assert.deepEqual(titles(unfixed(files)), ['Make the injection optional']);
  });
});
