import assert from 'node:assert/strict';
import { dependsOn, findAgain, usedBy } from '../../src/features/call-hierarchy';
import { definitionsAt, documentLinks } from '../../src/features/definition';
import { highlightsAt, referencesAt } from '../../src/features/references';
import { beansAround } from '../../src/features/subject';
import { documentSymbols, workspaceSymbols } from '../../src/features/symbols';
import { beans } from '../support/project';
import { application, java, open, program, PROPERTIES, SCAN, STORE_CLASSES, XML } from './support';

const files = application(
  `${SCAN}
<context:property-placeholder location="classpath:app.properties"/>
<import resource="more.xml"/>
<bean id="disk" name="local" class="app.Disk" init-method="open" primary="true"/>
<bean id="shop" class="app.Shop" depends-on="clock, disk" p:clock-ref="clock">
  <constructor-arg name="store" ref="local"/>
  <constructor-arg name="size" value="\${shop.size}"/>
  <property name="store" ref="cloud"/>
</bean>
<bean class="app.Shop"/>
<beans profile="test"><bean id="fake" class="app.Disk"/><bean id="trial" class="app.Shop" p:store-ref="fake"/></beans>`,
  {
    ...STORE_CLASSES,
    Till: '@Service @DependsOn("shop") public class Till { @Autowired Store store; @Autowired @Qualifier("cloud") Store backup; }',
  },
  {
    'src/main/resources/more.xml': beans(
      '<bean id="clock" class="app.Clock"/>\n<bean id="cloud" class="app.Cloud" factory-method="connect"/>',
    ),
    [PROPERTIES]: 'shop.size=3\n',
  },
);

describe('definition', () => {
  const app = open(files);
  const targets = (file, marked, opened = app) =>
    definitionsAt(...opened.at(file, marked))?.destinations.map(({ place }) => opened.show(place));
  const cases = {
    'a ref, across files': [XML, 'ref="cl‸oud"', 'more.xml:3 cloud'],
    'an alias': [XML, 'ref="‸local"', 'beans.xml:5 disk'],
    'the first name in depends-on': [XML, '"clock‸, disk"', 'more.xml:2 clock'],
    'the second name in depends-on': [XML, 'clock, d‸isk', 'beans.xml:5 disk'],
    'a p: reference': [XML, 'clock-ref="c‸lock"', 'more.xml:2 clock'],
    'a class': [XML, 'class="app.D‸isk"', 'Disk.java:5 Disk'],
    'the class of a bean without a name': [XML, '<bean class="app.S‸hop"', 'Shop.java:5 Shop'],
    'a property': [XML, 'property name="st‸ore"', 'Shop.java:8 setStore'],
    'an init method': [XML, '"op‸en"', 'Disk.java:5 open'],
    'a factory method': ['src/main/resources/more.xml', 'con‸nect', 'Cloud.java:5 connect'],
    'a placeholder': [XML, '${shop.s‸ize}', 'app.properties:1 3'],
    'an import': [XML, 'mo‸re.xml', 'more.xml'],
    'a name in a profile that is off': [XML, 'store-ref="f‸ake"', 'beans.xml:12 fake'],
    'an injection point': [java('Till'), 'Store st‸ore', 'beans.xml:5 disk'],
    'a qualifier': [java('Till'), '"cl‸oud"', 'more.xml:3 cloud'],
    '@DependsOn': [java('Till'), '"sh‸op"', 'beans.xml:6 shop'],
  };
  for (const [name, [file, marked, expected]] of Object.entries(cases)) {
    it(`goes from ${name}`, () => assert.deepEqual(targets(file, marked), [expected]));
  }

  it('has nothing on markup', () => assert.equal(targets(XML, '<im‸port'), undefined));

  it('still works in a half-typed file', () => {
    const broken = open(
      application(
        '<bean id="disk" class="app.Disk"/>\n<bean id="x" cla\n<bean id="shop" class="app.Shop" p:store-ref="disk"/>',
        STORE_CLASSES,
      ),
    );
    assert.deepEqual(targets(XML, 'ref="d‸isk"', broken), ['beans.xml:2 disk']);
  });

  it('works in TypeScript', () => {
    const typed = open(
      program(`abstract class Store {}
@Component() class Disk extends Store {}
@DependsOn('disk') @Component() class Shop { @Autowired(() => Store) store!: Store; }
ApplicationContext.start({ components: [Disk, Shop] });`),
    );
    assert.deepEqual(targets('src/main.ts', "'d‸isk'", typed), ['main.ts:3 Disk']);
    assert.deepEqual(targets('src/main.ts', 'st‸ore!', typed), ['main.ts:3 Disk']);
  });

  it('links an import to its file', () => {
    const links = documentLinks(...app.in(XML)).map(({ place, target }) => `${app.show(place)} ${target.split('/').at(-1)}`);
    assert.deepEqual(links.sort(), ['beans.xml:3 classpath:app.properties app.properties', 'beans.xml:4 more.xml more.xml']);
  });
});

describe('references', () => {
  const app = open(files);
  const shown = (references) => references.map(({ place, isDeclaration }) => `${app.show(place)}${isDeclaration ? ' (declared)' : ''}`);
  const inXml = ['beans.xml:5 disk (declared)', 'beans.xml:5 local (declared)', 'beans.xml:6 disk', 'beans.xml:7 local'];

  it('are the same from every name of a bean, injections by type included', () => {
    for (const marked of ['id="d‸isk"', 'ref="l‸ocal"'])
      assert.deepEqual(shown(referencesAt(...app.at(XML, marked))), ['Till.java:5 store', ...inXml]);
  });

  it('lead from a property key to its placeholders, and back', () => {
    const expected = ['app.properties:1 shop.size (declared)', 'beans.xml:8 ${shop.size}'];
    assert.deepEqual(shown(referencesAt(...app.at(PROPERTIES, 'shop.‸size'))), expected);
    assert.deepEqual(shown(referencesAt(...app.at(XML, 'shop.‸size'))), expected);
  });

  it('are highlighted within the file', () => assert.deepEqual(shown(highlightsAt(...app.at(XML, 'id="d‸isk"'))), inXml));
  it("leave an identifier to its language's highlights", () => assert.deepEqual(highlightsAt(...app.at(java('Till'), 'Store st‸ore')), []));
});

describe('symbols', () => {
  const app = open(files);

  it('list the beans of a file, those of other profiles too', () => {
    const symbols = documentSymbols(...app.in(XML));
    assert.deepEqual(
      symbols.map(({ name, detail }) => `${name}: ${detail}`),
      ['disk: Disk', 'shop: Shop', 'app.Shop#0: Shop', 'fake: Disk', 'trial: Shop'],
    );
    assert.deepEqual(symbols[1].children.map(({ kind, name }) => `${kind} ${name}`).sort(), [
      'argument size',
      'argument store',
      'property clock',
      'property store',
    ]);
  });

  it('are found by name, alias and scattered letters, the best first', () => {
    const search = (query) => workspaceSymbols(app.in(XML)[0], query).map(({ name }) => name);
    assert.deepEqual(search('LOC'), ['local', 'clock']);
    assert.deepEqual(search('cld'), ['cloud']);
  });
});

describe('call hierarchy', () => {
  const app = open(files);
  const [snapshot] = app.in(XML);
  const [{ item: shop }] = beansAround(...app.at(XML, '<constructor-‸arg'));
  const names = (neighbours) => neighbours.map(({ bean, places }) => `${bean.name} ${places.length}`).sort();

  it('gives what a bean depends on, and what uses it', () => {
    assert.deepEqual(names(dependsOn(snapshot, shop)), ['clock 2', 'cloud 1', 'disk 2']);
    assert.deepEqual(names(usedBy(snapshot, shop)), ['till 1']);
  });

  it('finds a bean again after it has moved', () =>
    assert.equal(findAgain(snapshot, 'shop', { ...shop.definition.place, start: 0 }), shop));
});
