import assert from 'node:assert/strict';
import { explain } from '../../src/features/explain';
import { hoverAt } from '../../src/features/hover';
import { inlayHints } from '../../src/features/inlay-hints';
import { beans } from '../support/project';
import { application, java, open, program, PROPERTIES, SCAN, STORE_CLASSES, XML } from './support';

const app = open(
  application(
    `${SCAN}
<context:property-placeholder location="classpath:app.properties"/>
<bean id="disk" name="local" class="app.Disk" primary="true" lazy-init="true"/>
<bean id="cloud" class="app.Cloud"/>
<bean id="shop" class="app.Shop" scope="prototype" depends-on="cloud" p:title="\${title} \${db.password} \${motto:none}">
  <property name="store" ref="local"/>
</bean>
<acme:sources xmlns:acme="urn:acme"/>
<beans profile="test"><bean id="fake" class="app.Disk"/></beans>`,
    {
      ...STORE_CLASSES,
      Base: '@Service public abstract class Base {}',
      Till: `@Service public class Till {
@Autowired Store store;
@Autowired(required = false) Clock clock;
@Autowired org.springframework.context.ApplicationContext context;
@Autowired javax.sql.DataSource source; }`,
    },
    {
      [PROPERTIES]: 'title=Corner shop\ndb.password=hunter2\n',
      'src/main/java/other/Stray.java': 'package other;\n@org.springframework.stereotype.Service public class Stray {}',
    },
  ),
);

describe('hover', () => {
  const hover = (file, marked) => app.plain(hoverAt(...app.at(file, marked)).prose);

  it('gives the type, scope, aliases, place and users of a bean, from any of its names', () => {
    const text = hover(XML, 'ref="lo‸cal"');
    assert.match(text, /^disk: app\.Disk · singleton · lazy · primary · alias local\nDefined at beans\.xml:4, in context /);
    assert.match(text, /\nUsed by till, shop\.$/);
    assert.equal(hover(XML, 'id="d‸isk"'), text);
  });

  it('lists what a bean gets', () =>
    assert.match(hover(XML, 'id="s‸hop"'), /prototype\n.*\nGets cloud \(depends-on\), disk\.\nNo other bean asks for it/));
  it('says why a bean won an injection', () =>
    assert.match(hover(java('Till'), 'Store s‸tore'), /^Store store gets disk: it is primary; chosen over cloud\.\n\ndisk: /));
  it('says how a component came in', () =>
    assert.match(hover(java('Till'), 'class T‸ill'), /^till: app\.Till.*\nDefined at Till\.java:5, .*scan/));

  it('says what an injection without a bean gets', () => {
    assert.equal(hover(java('Till'), 'Clock c‸lock'), 'Clock clock gets nothing: it is optional, and no bean fits.');
    assert.equal(hover(java('Till'), 'Context c‸ontext'), 'ApplicationContext context is given by the container itself.');
  });

  it('gives the reason where it cannot decide', () => assert.match(hover(java('Till'), 'Source s‸ource'), /^Undecided: .*DataSource/));
  it('says which profile a bean needs', () => assert.match(hover(XML, 'id="f‸ake"'), /^fake: .*\n.*, only under profile test\./));
  it('says why a bean is left out', () => assert.match(hover(java('Base'), 'class B‸ase'), /^base .*is left out of .* because .*abstract/));
  it('gives the supertypes of a class', () => assert.equal(hover(XML, 'app.C‸loud'), 'class Cloud implements Store'));
  it('gives the setter of a property', () => assert.equal(hover(XML, 'name="st‸ore"'), 'Shop.setStore(Store store)'));

  it('gives the value of a placeholder, unless it is a secret', () => {
    assert.equal(hover(XML, '${ti‸tle}'), 'title = Corner shop (app.properties:1)');
    assert.equal(hover(XML, '${db.‸password}'), 'db.password = •••••• (app.properties:2)');
    assert.equal(hover(XML, '${mo‸tto'), 'motto is not set, so the default applies.');
  });

  it('is silent elsewhere', () => assert.equal(hoverAt(...app.at(XML, '<pro‸perty name')), undefined));
});

describe('hover in a TypeScript program', () => {
  const typed = open({
    ...program(`abstract class Store {}
@Component() class Disk extends Store {}
@Component() class Shop { @Autowired(() => Store) store!: Store; }
ApplicationContext.start({ components: [Disk, Shop], resources: ['beans.xml'] });`),
    'src/till.ts': 'export class Till { rate = 0; }',
    'src/beans.xml': beans('<bean id="till" class="./till#Till" p:rate="1"/>'),
  });

  it('explains an injection from its decorator too', () => {
    const { place, prose } = hoverAt(...typed.at('src/main.ts', '() => St‸ore'));
    assert.match(typed.show(place), /Store$/);
    assert.match(typed.plain(prose), /^Store store gets disk: .*\n\ndisk: Disk · singleton/);
  });

  it('gives no type for an untyped field', () =>
    assert.equal(typed.plain(hoverAt(...typed.at('src/beans.xml', 'p:r‸ate')).prose), 'Till.rate'));
});

describe('a bean that profiles and tests replace', () => {
  const varied = open(
    application(
      `${SCAN}<bean id="shop" class="app.Shop" p:store-ref="store"/>
<beans profile="!dev"><bean id="store" class="app.Disk"/></beans>
<beans profile="dev"><bean id="store" class="app.Cloud"/><bean id="trial" class="app.Clock" depends-on="shop"/></beans>`,
      {
        ...STORE_CLASSES,
        Till: '@Service public class Till { @Autowired Store any; }',
      },
      {
        'src/test/resources/test.xml': beans(
          '<import resource="classpath:beans.xml"/><bean id="fake" class="app.Disk" primary="true" depends-on="shop"/>',
        ),
        'src/test/java/app/TillTest.java':
          'package app;\n@org.springframework.test.context.junit.jupiter.SpringJUnitConfig(locations = "/test.xml") class TillTest {}',
      },
    ),
  );
  const hover = (file, marked) => varied.plain(hoverAt(...varied.at(file, marked)).prose);

  it('is shown as configured, and the others are named', () => {
    assert.match(hover(XML, 'ref="s‸tore"'), /^store: app\.Disk[^]*\n\nAlso defined at beans\.xml:4 under profile dev\.$/);
    assert.match(
      hover(java('Till'), 'a‸ny'),
      /^Store any gets store: [^]*under profile dev gets store: .*\nStore any in TillTest gets fake: it is primary/,
    );
  });

  it('says which users are only there', () =>
    assert.match(hover(XML, 'id="s‸hop"'), /Used by trial \(depends-on\) under profile dev; fake \(depends-on\) in tests\./));

  it("has the application's bean alone in its hint", () => {
    assert.deepEqual(
      inlayHints(...varied.in(java('Till')), { start: 0, end: Infinity })[0].parts.map(({ text }) => text),
      ['← ', 'store'],
    );
  });
});

describe('explain', () => {
  const explained = (name) => {
    const { exists, prose } = explain(app.in(XML)[0], name);
    return `${exists ? 'exists' : 'absent'}\n${app.plain(prose)}`;
  };

  it('finds a bean by its alias and by its class', () => {
    for (const name of ['local', 'Disk', 'app.Disk']) assert.match(explained(name), /^exists\ndisk: app\.Disk/);
  });

  it('says where a bean won, and why', () =>
    assert.match(explained('disk'), /- till as store: it is primary; chosen over cloud \(Till\.java:6\)\n/));
  it('says where a bean lost', () => assert.match(explained('cloud'), /Passed over by:\n {2}- till at Till\.java:6 gets disk instead/));
  it('says which profile leaves a bean out', () => assert.match(explained('fake'), /^absent\n[^]*is left out of .* because .*test/));
  it('says that no scan reaches a class', () =>
    assert.match(explained('stray'), /^absent\n[^]*other\.Stray .* outside the scanned packages: app\./));
  it('says that a class has no stereotype', () => assert.match(explained('clock'), /^absent\n[^]*app\.Clock .* no stereotype/));
  it('suggests the nearest name', () => assert.match(explained('clouds'), /^absent\nNo bean is named clouds\. Did you mean cloud\?/));
});
