import assert from 'node:assert/strict';
import { beans } from '../support/project';
import { assertFix, javaApp, SPRING, type Texts, titles, xmlApp } from './support';

const DISK = '<bean id="disk" class="app.Disk"/>\n';
const TILL = `public class Till {
  public enum Mode { FAST, SAFE }
  public Till() {}
  public Till(int floor) {}
  public void setMode(Mode mode) {}
  public void setFloor(int floor) {}
  public void setStores(java.util.Map<String, Store> stores) {}
  public void open() {}
}`;
const app = (body: string, classes: Texts = {}) => xmlApp(beans(DISK + body), { Till: TILL, ...classes });

describe('fixes for a misspelt word', () => {
  const slips = {
    'app.Till': '<bean class="«app.Tlil→app.Till»"/>',
    floor: '<bean class="app.Till" p:«flor→floor»="1"/>',
    store: '<bean class="app.Shop"><property name="«stor→store»" ref="disk"/></bean>',
    open: '<bean class="app.Till" init-method="«opne→open»"/>',
    prototype: '<bean class="app.Till" scope="«protoype→prototype»"/>',
    SAFE: '<bean class="app.Till"><property name="mode"><value>\n  «safe→SAFE»\n</value></property></bean>',
    'lazy-init': '<bean class="app.Till" «lazyinit→lazy-init»="true"/>',
  };
  for (const [word, xml] of Object.entries(slips)) it(`changes to ${word}`, () => assertFix(`*Change to '${word}'`, app(xml)));

  it('changes both tags of an element', () =>
    assertFix(
      '*Change to <property>',
      app('<bean class="app.Till"><«proprety→property» name="floor"><value>1</value></«proprety→property»></bean>'),
    ));

  it('keeps the prefix of an element', () => {
    const bean = '<b:«baen→bean» class="app.Till"></b:«baen→bean»>';
    assertFix(
      '*Change to <bean>',
      xmlApp(`<b:beans xmlns:b="http://www.springframework.org/schema/beans">${bean}</b:beans>`, { Till: TILL }),
    );
  });

  it('takes the one parameter that is left', () => assertFix("*Change to 'floor'", app('<bean class="app.Till" c:«level→floor»="1"/>')));

  it('finds a misspelt or a moved file', () => {
    const more = { 'src/main/resources/spring/more.xml': beans('') };
    assertFix("*Change to 'spring/more.xml'", { ...app('<import resource="spring/«mroe→more».xml"/>'), ...more });
    assertFix("*Change to 'spring/more.xml'", { ...app('<import resource="«spring/»more.xml"/>'), ...more });
  });
});

describe('fixes for a missing member', () => {
  it('adds a field and its setter', () =>
    assertFix(
      '*Add setSpare to Shop',
      app('<bean class="app.Shop" p:spare-ref="disk"/>', {
        Shop: `public class Shop {
  private int size; // in rooms«
  private Disk spare;»

  void open() {}«

  public void setSpare(Disk spare) {
    this.spare = spare;
  }»
}`,
      }),
    ));

  it('takes the type from a field that is there', () =>
    assertFix(
      '*Add setNames to Shop',
      app('<bean class="app.Shop" p:names="a"/>', {
        Shop: 'public class Shop {\n\tjava.util.List<String> names;«\n\n\tpublic void setNames(java.util.List<String> names) {\n\t\tthis.names = names;\n\t}»\n}',
      }),
    ));

  it('makes a setter public', () => {
    assertFix(
      '*Make Shop.setName public',
      app('<bean class="app.Shop" p:name="a"/>', { Shop: 'public class Shop { «private→public» void setName(String name) {} }' }),
    );
  });

  it('adds a life-cycle method', () =>
    assertFix(
      '*Add the method close to Disk',
      app('<bean class="app.Disk" destroy-method="close"/>', {
        Disk: 'public class Disk implements Store {«\n    public void close() {\n    }\n»}',
      }),
    ));

  it('adds a factory method for the given arguments', () =>
    assertFix(
      'Add the method of to Disk',
      app('<bean class="app.Disk" factory-method="of" c:path="/"/>', {
        Disk: 'public class Disk {«\n    public static Disk of(String path) {\n        throw new UnsupportedOperationException("TODO: make the bean");\n    }\n»}',
      }),
    ));

  it('edits no class of a library', () => {
    assert.deepEqual(titles(app('<bean class="java.text.SimpleDateFormat" p:lenint="true"/>')), [
      "*Change to 'lenient'",
      "Remove the property 'lenint'",
    ]);
  });

  it('adds and drops constructor arguments', () => {
    const Shop = 'public class Shop { public Shop(String name, Store store) {} }';
    const first = '<bean class="app.Shop">\n  <constructor-arg value="a"/>';
    assertFix("*Add the argument 'store'", app(`${first}«\n  <constructor-arg ref="disk"/>»\n</bean>`, { Shop }));
    assertFix(
      'Remove the last argument',
      app(`${first}\n  <constructor-arg ref="disk"/>«\n  <constructor-arg value="b"/>→»\n</bean>`, { Shop }),
    );
  });
});

describe('fixes for a placeholder', () => {
  const withKeys = (value: string, keys: string) => ({
    ...app(`<context:property-placeholder location="classpath:app.properties"/><bean class="app.Till" p:floor="${value}"/>`),
    'src/main/resources/app.properties': keys,
  });

  it('changes to the nearest key', () => assertFix("*Change to 'till.floor'", withKeys('${till.«flor→floor»}', 'till.floor=1')));

  it('adds the key beside its kin, with a value that converts', () => {
    assertFix(
      "*Add 'till.floor' to app.properties",
      withKeys('${till.floor}', 'till.name = a,\\\n  b«\ntill.floor = 0»\n\nshop.name = c\n'),
    );
  });

  it('escapes the key, and ends a last line', () =>
    assertFix("*Add 'é tage' to app.properties", withKeys('${é tage}', '# none\n# yet«\n\\u00e9\\ tage=0»')));

  it('adds the key to its mapping in the first YAML document', () =>
    assertFix("*Add 'shop.till.floor' to application.yml", {
      ...javaApp({
        Main: 'import org.springframework.boot.autoconfigure.SpringBootApplication;\n@SpringBootApplication class Main {}',
        Shop: '@Component class Shop { @Value("${shop.till.floor}") int floor; }',
      }),
      'src/main/resources/application.yml': 'shop:\n  names:\n  - a«\n  till.floor: 0»\n\n# more\nother: 1\n---\nshop:\n  x: 1\n',
    }));

  it('adds a default', () => assertFix('Give the placeholder a default', withKeys('${floor«:0»}', '')));
});

describe('fixes for a value in the wrong form', () => {
  const forms = [
    '<bean class="app.Shop"><property name="store" «value→ref»="disk"/></bean>',
    '<bean class="app.Shop" p:store«-ref»="disk"/>',
    '<bean class="app.Shop"><property name="store">«<value>disk</value>→<ref bean="disk"/>»</property></bean>',
    '<bean class="app.Till"><property name="stores"><map><entry key="a" value«-ref»="disk"/></map></property></bean>',
  ];
  for (const xml of forms) it(`writes a reference in ${xml}`, () => assertFix("*Refer to the bean 'disk'", app(xml)));

  it("removes an '&'", () => assertFix("*Remove the '&'", app('<bean class="app.Shop" p:store-ref="«&amp;→»disk"/>')));

  it("adds an '&'", () =>
    assertFix(
      "*Refer to the factory, '&maker'",
      app('<bean id="maker" class="app.Maker"/><bean class="app.Shop" p:store-ref="«&amp;»maker"/>', {
        Maker:
          'public class Maker implements Store, org.springframework.beans.factory.FactoryBean<Till> { public Till getObject() { return new Till(); } }',
      }),
    ));
});

describe('fixes for other definitions', () => {
  it('removes a copy, or renames a rival', () => {
    assertFix('*Remove this copy of the bean', app(`«${DISK}→»`));
    assertFix("*Rename this one to 'disk2'", app('<bean id="disk«2»" class="app.Till"/>'));
  });

  it("removes 'final'", () => {
    assertFix(
      "*Remove 'final'",
      javaApp({ Config: '@Configuration class Config { @Bean public «final →»Store store() { return null; } }' }),
    );
  });

  it('gives a request bean a proxy', () =>
    assertFix("*Give 'cart' a scoped proxy", {
      ...javaApp({
        Cart: '@Component @Scope(«value = »"request"«, proxyMode = ScopedProxyMode.TARGET_CLASS») class Cart {}',
        Shop: '@Component class Shop { @Autowired Cart cart; }',
        Main: '',
      }),
      'beanlens.json': '{ "version": 1, "contexts": [{ "name": "web", "scan": ["app"], "web": true }] }',
    }));
});

describe('suppression', () => {
  it('stands above the element in XML', () =>
    assertFix(
      'Suppress unresolved-ref here',
      app('<bean class="app.Shop">\n«\t<!-- beanlens-ignore unresolved-ref -->\n»\t<property name="store"\n\t\tref="elsewhere"/>\n</bean>'),
    ));

  it('covers only its own element on a shared line', () =>
    assertFix(
      'Suppress unresolved-ref here',
      app(
        '<bean class="app.Shop">«<!-- beanlens-ignore unresolved-ref --> »<property name="store" ref="a"/></bean><bean class="app.Shop" p:store-ref="b"/>',
      ),
      ['unresolved-ref'],
    ));

  it('stands above the annotations of a field', () =>
    assertFix(
      'Suppress unsatisfied-dependency here',
      javaApp({
        Shop: `${SPRING.all}\n@Component class Shop {\n«  // beanlens-ignore unsatisfied-dependency\n»  @Autowired\n  Store store;\n}`,
      }),
    ));
});
