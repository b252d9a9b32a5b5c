import assert from 'node:assert/strict';
import { beans } from '../support/project';
import { assertFix, javaApp, SPRING, titles, unfixed, xmlApp } from './support';

const STORES = { Disk: '@Component class Disk implements Store {}', Heap: '@Component class Heap implements Store {}' };
const SHOP = '@Component class Shop { @Autowired Store store; }';

describe('fixes for an ambiguity', () => {
  it('offers each candidate, the one most like the field first', () => {
    assert.deepEqual(titles(javaApp({ ...STORES, Shop: '@Component class Shop { @Autowired Store heapStore; }' })), [
      "*Qualify with 'heap'",
      "Qualify with 'disk'",
      "Mark 'heap' as primary",
      "Mark 'disk' as primary",
    ]);
  });

  const points = {
    'a field': `${SPRING.Autowired}«\n${SPRING.Qualifier}»\n${SPRING.Component}\n@Component class Shop {\n\t@Autowired«\n\t@Qualifier("disk")»\n\tprivate Store store;\n}`,
    'a field on one line': '@Component class Shop { @Autowired« @Qualifier("disk")» Store store; }',
    'a parameter': '@Component class Shop {\n  Shop(\n    «@Qualifier("disk") »final Store store) {}\n}',
    'a record component': '@Component record Shop(«@Qualifier("disk") »Store store) {}',
    '@Resource': `import jakarta.annotation.Resource;\n${SPRING.Component}\n@Component class Shop { @Resource«(name = "disk")» Store store; }`,
  };
  for (const [what, Shop] of Object.entries(points))
    it(`qualifies ${what}`, () => assertFix("*Qualify with 'disk'", javaApp({ ...STORES, Shop })));

  it('qualifies a field of a Lombok constructor only where Lombok copies the qualifier', () => {
    const files = javaApp({
      ...STORES,
      Shop: '@Component @lombok.RequiredArgsConstructor class Shop {\n«  @Qualifier("disk")\n»  final Store store;\n}',
    });
    assert.deepEqual(titles(unfixed(files)), ["*Mark 'disk' as primary", "Mark 'heap' as primary"]);
    assertFix("*Qualify with 'disk'", {
      ...files,
      'lombok.config': 'lombok.copyableAnnotations += org.springframework.beans.factory.annotation.Qualifier\n',
    });
  });

  it('marks a class or a method primary', () => {
    assertFix("Mark 'heap' as primary", javaApp({ ...STORES, Shop: SHOP, Heap: '@Component« @Primary» class Heap implements Store {}' }));
    assertFix(
      "Mark 'web' as primary",
      javaApp({ ...STORES, Shop: SHOP, Config: '@Configuration class Config {\n  @Bean«\n  @Primary»\n  Store web() { return null; }\n}' }),
    );
  });

  it('keeps one of two primaries', () =>
    assertFix(
      "Keep only 'disk' primary",
      javaApp({
        Shop: SHOP,
        Disk: '@Component @Primary class Disk implements Store {}',
        Heap: '@Component\n«@Primary\n→»class Heap implements Store {}',
      }),
    ));

  describe('in XML autowiring', () => {
    const stores = '  <bean id="disk" class="app.Disk"/>\n  <bean id="heap" class="app.Disk"/>\n';

    it('sets the property', () =>
      assertFix(
        "*Set the property 'store' to 'disk'",
        xmlApp(
          beans(
            `${stores}  <bean class="app.Shop" autowire="byType"« />→>\n    <property name="store" ref="disk" />\n  </bean>»`.replaceAll(
              '"/>',
              '" />',
            ),
          ),
        ),
      ));

    it('passes the argument', () =>
      assertFix(
        "Pass 'heap' as the argument",
        xmlApp(
          beans(`${stores}  <bean class="app.Shop" autowire="constructor">«\n    <constructor-arg index="0" ref="heap"/>»\n  </bean>`),
          { Shop: 'public class Shop { public Shop(Store store) {} }' },
        ),
      ));

    it('marks a bean primary, below stacked attributes', () =>
      assertFix(
        "Mark 'web' as primary",
        xmlApp(
          beans(
            `${stores}  <bean id='web'\n        class='app.Disk'«\n        primary='true'»/>\n  <bean class="app.Shop" autowire="byType"/>`,
          ),
        ),
      ));
  });
});

describe('fixes for what is abstract', () => {
  it('names a concrete class', () => assertFix('*Change to the class Disk', xmlApp(beans('<bean id="store" class="app.«Store→Disk»"/>'))));

  it('prefers a template where the bean is a parent', () => {
    assertFix(
      '*Mark the bean abstract="true"',
      xmlApp(beans('<bean id="base" class="app.Store"« abstract="true"»/><bean parent="base" class="app.Disk"/>')),
    );
  });

  it('makes no template of a bean that is injected', () => {
    assert.deepEqual(titles(xmlApp(beans('<bean id="store" class="app.Store"/><bean class="app.Shop" p:store-ref="store"/>'))), [
      '*Change to the class Disk',
    ]);
  });

  it('refers to a child of a template, or ends the template', () => {
    const xml = (flag: string, ref: string) =>
      beans(`<bean id="base" class="app.Disk"${flag}/><bean id="disk" parent="base"/><bean class="app.Shop" p:store-ref="${ref}"/>`);
    assertFix("*Change to 'disk'", xmlApp(xml(' abstract="true"', '«base→disk»')));
    assertFix('Remove abstract="true" from \'base\'', xmlApp(xml('« abstract="true"→»', 'base')));
  });
});

describe('fixes for a cycle', () => {
  const title = "Remove 'b' from what 'a' depends on";

  for (const list of ['« depends-on="b"→»', ' depends-on="«b, →»c"', ' depends-on="c«;b→»"', ' depends-on="c,\n  «b,\n  →»c"']) {
    it(`removes an edge of${list.replaceAll('\n', '')}`, () => {
      assertFix(
        title,
        xmlApp(
          beans(`<bean id="a" class="app.Disk"${list}/><bean id="b" class="app.Disk" depends-on="a"/><bean id="c" class="app.Disk"/>`),
        ),
      );
    });
  }

  for (const annotation of [
    '«@DependsOn("b")\n→»',
    '«@DependsOn(value = {"b"})\n→»',
    '@DependsOn({"c"«, "b"→»})\n',
    '@DependsOn({«"b", →»/* first */ "c"})\n',
  ]) {
    it(`removes an edge of ${annotation.replace('\n', '')}`, () => {
      assertFix(
        title,
        javaApp({ A: `@Component\n${annotation}class A {}`, B: '@Component @DependsOn("a") class B {}', C: '@Component class C {}' }),
      );
    });
  }

  it('injects lazily, where a proxy can be made', () => {
    const files = javaApp({ A: '@Component final class A { A(«@Lazy »B b) {} }', B: '@Component class B { B(A a) {} }' });
    assertFix("*Inject 'b' into 'a' lazily", files);
    assert.equal(titles(unfixed(files)).length, 1);
  });

  it('has Lombok write @Lazy', () =>
    assertFix(
      "Inject all that 'a' is constructed with lazily",
      javaApp({
        A: '@Component @lombok.RequiredArgsConstructor«(onConstructor_ = @Lazy)» class A { final B b; }',
        B: '@Component class B { B(A a) {} }',
      }),
    ));

  it('removes the import that closes a cycle of files', () =>
    assertFix("*Remove the import of 'beans.xml'", {
      ...xmlApp(beans('<import resource="more.xml"/>')),
      'src/main/resources/more.xml': beans('\n«  <import resource="beans.xml"/>\n\n→»  <bean class="app.Disk"/>'),
    }));
});
