import assert from 'node:assert/strict';
import { beans } from '../support/project';
import { assertFix, titles, xmlApp } from './support';

const DISK = '  <bean id="store" class="app.Disk"/>';
const SHOP = '  <bean id="shop" class="app.Shop" p:store-ref="store"/>';
const CREATE = "*Create bean 'store' of class Disk";

describe('fixes for a missing bean in XML', () => {
  describe('the nearest name', () => {
    const uses = {
      'a ref attribute': '<bean class="app.Shop"><property name="store" ref="«stroe→store»"/></bean>',
      'a ref element': '<bean class="app.Shop"><property name="store"><ref bean=\'«stor→store»\'/></property></bean>',
      'a p: attribute': '<bean class="app.Shop" p:store-ref="«Store→store»"/>',
      'one name of a depends-on list': '<bean id="a" class="app.Shop"/><bean class="app.Shop" depends-on="a, «stroe→store»;a"/>',
      'a list over several lines': '<bean id="a" class="app.Shop"/><bean class="app.Shop" depends-on="a,\n  «stroe→store»"/>',
      'a parent': '<bean id="child" parent="«stroe→store»"/>',
    };
    for (const [what, use] of Object.entries(uses))
      it(`mends ${what}`, () => assertFix("*Change to 'store'", xmlApp(beans(`${DISK}\n${use}`))));

    it('escapes the name', () => {
      assertFix(
        "*Change to 'r&d-store'",
        xmlApp(beans('<bean id="r&amp;d-store" class="app.Disk"/><bean class="app.Shop" p:store-ref="«rd-store→r&amp;d-store»"/>')),
      );
    });

    it('leaves a placeholder alone', () => {
      const xml = beans(
        `<context:property-placeholder location="classpath:a.properties"/>${DISK}<bean class="app.Shop" p:store-ref="\${ab}"/>`,
      );
      assert.deepEqual(titles({ ...xmlApp(xml), 'src/main/resources/a.properties': 'ab=stroe' }), ["*Create bean 'stroe' of class Disk"]);
    });

    it('offers neither the bean itself, a template, nor a bean of another type', () => {
      const xml = beans(
        '<bean id="stores" class="app.Shop" p:store-ref="store"/><bean id="stored" abstract="true"/><bean id="story" class="app.Shop"/>',
      );
      assert.deepEqual(titles(xmlApp(xml)), [CREATE]);
    });
  });

  describe('creating it', () => {
    it('takes a concrete class for the setter', () => assertFix(CREATE, xmlApp(beans(`${SHOP}«\n${DISK}»`))));

    it('keeps tabs, blank lines, single quotes, the prefix and a trailing comment', () =>
      assertFix(
        CREATE,
        xmlApp(
          "<b:beans xmlns:b='http://www.springframework.org/schema/beans'>\n\n\t<b:bean class='app.Shop'>\n\t\t<b:property name='store' ref='store' />\n" +
            "\t</b:bean> <!-- the shop -->«\n\n\t<b:bean id='store' class='app.Disk' />»\n\n</b:beans>",
        ),
      ));

    it('gives the constructor its arguments', () =>
      assertFix(
        CREATE,
        xmlApp(
          beans(`  <bean id="clock" class="app.Clock"/>\n${SHOP}«
  <bean id="store" class="app.Disk">
    <constructor-arg ref="clock"/>
    <constructor-arg value="0"/>
  </bean>»`),
          { Clock: 'public class Clock {}', Disk: 'public class Disk implements Store { public Disk(Clock time, int size) {} }' },
        ),
      ));

    it('offers each class, the one most like the name first', () => {
      assert.deepEqual(titles(xmlApp(beans(SHOP), { WebStore: 'public class WebStore implements Store {}' })), [
        "*Create bean 'store' of class WebStore",
        "Create bean 'store' of class Disk",
      ]);
    });

    it('finds the class by the name where no type is asked for', () => {
      assertFix(
        "*Create bean 'disk' of class Disk",
        xmlApp(beans('  <bean class="app.Shop" depends-on="disk"/>«\n  <bean id="disk" class="app.Disk"/>»')),
      );
    });

    it('knows the usual class for an interface of a library', () =>
      assertFix(
        "*Create bean 'pool' of class DriverManagerDataSource",
        xmlApp(
          beans(
            '  <bean class="app.Shop" p:pool-ref="pool"/>«\n  <bean id="pool" class="org.springframework.jdbc.datasource.DriverManagerDataSource"/>»',
          ),
          { Shop: 'public class Shop { public void setPool(javax.sql.DataSource pool) {} }' },
        ),
      ));

    it('prefers the bean that is there to a second that would make an injection ambiguous', () => {
      const xml = beans(`<bean id="disk" class="app.Disk"/>${SHOP}<bean class="app.Till" autowire="byType"/>`);
      assert.deepEqual(titles(xmlApp(xml, { Till: 'public class Till { public void setLog(Store log) {} }' })), [
        CREATE.slice(1),
        "*Change to 'disk'",
      ]);
    });

    it('works under a profile that is off', () =>
      assertFix(
        CREATE,
        xmlApp(
          beans(`<beans profile="web">\n  <bean id="clock" class="app.Clock"/>\n${SHOP}«
  <bean id="store" class="app.Disk">
    <constructor-arg ref="clock"/>
  </bean>»\n</beans>`),
          { Clock: 'public class Clock {}', Disk: 'public class Disk implements Store { public Disk(Clock time) {} }' },
        ),
      ));

    it('makes a template of a parent', () => {
      assertFix(
        "Create abstract bean 'base'",
        xmlApp(beans('  <bean class="app.Shop" parent="base"/>«\n  <bean id="base" abstract="true"/>»')),
      );
    });
  });

  describe('importing it', () => {
    const data = { 'src/main/resources/data/stores.xml': beans(DISK) };

    it('puts the import ahead of the beans', () => {
      assertFix('*Import stores.xml', { ...data, ...xmlApp(beans(`«  <import resource="data/stores.xml"/>\n»${SHOP}`)) });
    });

    it('imports for every profile', () =>
      assertFix('*Import stores.xml', {
        ...data,
        ...xmlApp(beans(`«  <import resource="data/stores.xml"/>\n»  <beans profile="default">\n  ${SHOP}\n  </beans>`)),
      }));

    it('does not reach into a module that is not on the classpath', () => {
      const pom = (name: string) => `<project><groupId>a</groupId><artifactId>${name}</artifactId></project>`;
      const other = {
        'other/pom.xml': pom('other'),
        'other/src/main/resources/stores.xml': beans('<bean id="store" class="java.util.Date"/>'),
      };
      const files = { ...xmlApp(beans('<bean class="app.Shop" depends-on="store"/>')), 'pom.xml': pom('shop'), ...other };
      assert.deepEqual(
        titles(files).filter((title) => title.includes('Import')),
        [],
      );
    });

    it('follows the other imports', () =>
      assertFix('*Import stores.xml', {
        ...data,
        'src/main/resources/more.xml': beans(''),
        ...xmlApp(beans(`  <import resource="classpath:more.xml"/>«\n  <import resource="classpath:data/stores.xml"/>»\n\n${SHOP}`)),
      }));
  });
});
