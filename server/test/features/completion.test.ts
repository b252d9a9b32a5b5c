import assert from 'node:assert/strict';
import { completionsAt } from '../../src/features/completion';
import { textAt } from '../support/places';
import { beans } from '../support/project';
import { application, java, open, program, PROPERTIES, SCAN, STORE_CLASSES, XML } from './support';

const KNOWN = `${SCAN}
<context:property-placeholder location="classpath:app.properties"/>
<bean id="clock" class="app.Clock"/>
<bean id="disk" class="app.Disk"><qualifier value="fast"/></bean>
<bean id="cloud" name="remote" class="app.Cloud"/>
<bean id="template" class="app.Shop" abstract="true"/>`;

const OTHERS = {
  [PROPERTIES]: 'shop.title=Corner\ndb.password=hunter2\n',
  'src/main/resources/sub/more.xml': beans('<beans profile="dev"/><beans profile="cloud"/>'),
};

/** Completes at the mark, on the snapshot from before the marked text was typed. */
function complete(files, file, marked) {
  const app = open(files);
  const [snapshot, path] = app.in(file);
  const text = files[file].replace('§', marked);
  app.project.setText(path, text.replace('‸', ''));
  const found = completionsAt(snapshot, path, text.indexOf('‸'));
  return found && { ...found, labels: found.suggestions.map(({ label }) => label), replaces: textAt(app.project, found.place) };
}

function inXml(marked) {
  const files = application(`${KNOWN}\n<!--§-->`, STORE_CLASSES, OTHERS);
  return complete(files, XML, `-->${marked}\n<!--`);
}

function inShop(marked) {
  return inXml(`<bean id="shop" class="app.Shop">${marked}</bean>`);
}

function inJava(marked) {
  return complete(
    application(KNOWN, { ...STORE_CLASSES, Till: '@Service public class Till {\n/*§*/\n}' }, OTHERS),
    java('Till'),
    `*/${marked}\n/*`,
  );
}

const STORES_FIRST = ['disk', 'cloud', 'remote', 'clock'];

describe('completion in XML', () => {
  const references = {
    ref: '<property name="store" ref="‸"/>',
    'an argument by name': '<constructor-arg name="store" ref="‸"/>',
    'an argument by position': '<constructor-arg ref="‸"/><constructor-arg value="1"/>',
    'an item of a list': '<property name="backups"><list><ref bean="‸"/></list></property>',
    'an attribute without its closing quote': '<property name="store" ref="‸\n',
  };
  for (const [name, marked] of Object.entries(references)) {
    it(`ranks beans by fit in ${name}`, () => assert.deepEqual(inShop(marked).labels, STORES_FIRST));
  }

  it('ranks beans by fit in p: and c: attributes', () => {
    assert.deepEqual(inXml('<bean class="app.Shop" p:store-ref="‸"/>').labels, STORES_FIRST);
    assert.deepEqual(inXml('<bean class="app.Shop" c:_0-ref="‸"/>').labels, STORES_FIRST);
  });

  it('offers abstract definitions only as parents', () => assert.equal(inXml('<bean parent="‸"/>').labels[0], 'template'));
  it('replaces one name of a list', () => assert.equal(inXml('<bean class="app.Shop" depends-on="disk, cl‸x"/>').replaces, 'clx'));

  it('offers properties, those already set last', () => {
    assert.deepEqual(inShop('<property name="store" ref="disk"/><property name="‸"/>').labels, [
      'backups',
      'clock',
      'mode',
      'title',
      'store',
    ]);
  });

  it("offers the properties of a parent's class", () =>
    assert.ok(inXml('<bean parent="template"><property name="‸"/></bean>').labels.includes('mode')));
  it('offers p: attributes', () => assert.deepEqual(inXml('<bean class="app.Shop" p:s‸/>').labels.slice(0, 2), ['p:store', 'p:store-ref']));
  it('offers constructor arguments', () => assert.deepEqual(inShop('<constructor-arg name="‸"/>').labels, ['store', 'size']));
  it("offers an enum's constants", () => assert.deepEqual(inShop('<property name="mode" value="‸"/>').labels, ['FAST', 'SAFE']));

  it('offers classes, for an inner bean the concrete ones that fit first', () => {
    assert.deepEqual(inXml('<bean class="app.Di‸"/>').labels, ['app.Disk']);
    assert.deepEqual(inShop('<property name="store"><bean class="‸"/></property>').labels.slice(0, 3), [
      'app.Cloud',
      'app.Disk',
      'app.Store',
    ]);
  });

  it('offers factory and life-cycle methods', () => {
    assert.deepEqual(inXml('<bean class="app.Cloud" factory-method="‸"/>').labels, ['connect']);
    assert.deepEqual(inXml('<bean factory-bean="disk" factory-method="‸"/>').labels, ['size']);
    assert.deepEqual(inXml('<bean class="app.Disk" destroy-method="‸"/>').labels, ['close', 'open', 'size']);
  });

  it('offers scopes', () => assert.deepEqual(inXml('<bean class="app.Disk" scope="‸"/>').labels, ['singleton', 'prototype']));
  it('offers profiles', () => assert.deepEqual(inXml('<beans profile="!‸"/>').labels, ['cloud', 'dev', 'default']));
  it('offers packages', () => assert.deepEqual(inXml('<context:component-scan base-package="‸"/>').labels, ['app']));
  it('offers bean files', () => assert.deepEqual(inXml('<import resource="‸"/>').labels, ['sub/more.xml', 'classpath:sub/more.xml']));
  it('offers beans in an expression', () => assert.ok(inShop('<property name="title" value="#{d‸}"/>').labels.includes('disk')));

  it('offers keys, and masks secrets', () => {
    const { suggestions, replaces } = inShop('<property name="title" value="a ${sh‸}"/>');
    assert.deepEqual(
      suggestions.map(({ label, detail }) => `${label} ${detail}`),
      ['shop.title Corner', 'db.password ••••••'],
    );
    assert.equal(replaces, 'sh');
  });

  it('is silent in an id and in a comment', () =>
    assert.deepEqual([inXml('<bean id="‸"/>'), inXml('<!-- <ref bean="‸"/> -->')], [undefined, undefined]));

  it('narrows a long list, and says that it did', () => {
    const many = Array.from({ length: 300 }, (_, index) => `<bean id="b${index}" class="app.Clock"/>`).join('');
    const found = complete(application(`${many}<bean class="app.Clock" depends-on="§"/>`, STORE_CLASSES), XML, 'b299‸');
    assert.deepEqual([found.labels, found.isIncomplete], [['b299'], true]);
  });
});

describe('completion in the XML of a TypeScript program', () => {
  const files = {
    ...program("ApplicationContext.start({ resources: ['config/beans.xml'] });"),
    'src/store.ts': 'export class Disk { size = 0; open() {} }',
    'src/config/beans.xml': beans('<!--§-->'),
    'src/config/more.xml': beans(''),
  };
  const labels = (marked) => complete(files, 'src/config/beans.xml', `-->${marked}<!--`).labels;

  it('offers classes by their module', () => assert.deepEqual(labels('<bean class="‸"/>'), ['../store#Disk']));
  it('offers fields as properties', () => assert.deepEqual(labels('<bean class="../store#Disk"><property name="‸"/></bean>'), ['size']));
  it('offers bean files', () => assert.equal(labels('<import resource="‸"/>')[0], 'more.xml'));
});

describe('completion in source', () => {
  it('offers qualifiers that fit the field or parameter', () => {
    assert.deepEqual(inJava('@Autowired @Qualifier("‸") Store store;').labels.slice(0, 4), ['fast', 'disk', 'cloud', 'remote']);
    assert.equal(inJava('Till(Store store, @Qualifier("‸") Clock timer) {}').labels[0], 'clock');
  });

  it('offers beans in a list, and in an unfinished string', () => {
    assert.ok(inJava('@DependsOn({"disk", "‸"}) @Bean Clock timer() { return null; }').labels.includes('cloud'));
    assert.equal(inJava('@DependsOn("cl‸) void later() {}').replaces, 'cl');
  });

  it('offers keys, scopes, profiles and methods', () => {
    assert.deepEqual(inJava('@Value("${‸}") String title;').labels, ['shop.title', 'db.password']);
    assert.deepEqual(inJava('@Scope("‸") @Bean Disk spare() { return null; }').labels, ['singleton', 'prototype']);
    assert.ok(inJava('@Profile("‸") @Bean Disk spare() { return null; }').labels.includes('dev'));
    assert.equal(inJava('@Bean(name = "spare", initMethod = "‸") Disk spare() { return null; }').labels[0], 'open');
  });

  it("is silent in other strings, and in another library's annotation", () => {
    assert.deepEqual([inJava('String text = String.valueOf("‸");'), inJava('@com.acme.Scope("‸") int x;')], [undefined, undefined]);
  });

  it('works in TypeScript', () => {
    const files = program(
      '@Component() class Disk {}\n/*§*/ @Component() class Shop {}\nApplicationContext.start({ components: [Disk, Shop] });',
    );
    assert.ok(complete(files, 'src/main.ts', "*/ @DependsOn('‸') /*").labels.includes('disk'));
  });
});
