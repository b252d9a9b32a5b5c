import assert from 'node:assert/strict';
import { beans, projectOf, ROOT } from '../support/project';
import { classes, dependencies, pom, relative, sourcesOf } from './builds';

const JAVA = 'src/main/java';
const RESOURCES = 'src/main/resources';
const typesOf = (files) => sourcesOf(projectOf(files), JAVA).types;

describe('types', () => {
  it('are found by their declared names, wherever their files lie', () => {
    const types = typesOf({
      [`${JAVA}/app/Shop.java`]: '/* package wrong; */ package app; public class Shop { class Till { enum Kind {} } } class Helper {}',
      [`${JAVA}/misplaced/A$B.java`]: 'package app.deep; class A$B { class C {} }',
    });
    for (const name of ['app.Shop', 'app.Shop$Till$Kind', 'app.Helper', 'app.deep.A$B', 'app.deep.A$B$C'])
      assert.equal(types.find(name)?.name, name);
    assert.equal(types.find('app.Shop'), types.find('app.Shop'));
    assert.equal(types.find('java.util.List').origin, 'catalog');
  });

  it('come in the order of a classpath scan', () => {
    const sources = sourcesOf(projectOf(classes(JAVA, 'app.web.Z', 'app.B', 'app.a.service.C', 'app.A', 'apple.D')), JAVA);
    const names = (pattern, annotatedOnly = false) => sources.typesIn(pattern, annotatedOnly).map(({ name }) => name);
    assert.deepEqual(names('app'), ['app.A', 'app.B', 'app.a.service.C', 'app.web.Z']);
    assert.deepEqual(names('**.service'), ['app.a.service.C']);
    assert.deepEqual(names('app', true), []);
  });

  it('of libraries are listed by package, for suggestions', () => {
    const names = [...typesOf({}).libraryNamesIn('java.util')];
    const samples = ['java.util.Map', 'java.util.Map$Entry', 'java.util.regex.Pattern'];
    assert.deepEqual(
      samples.map((name) => names.includes(name)),
      [true, false, false],
    );
  });

  it('get what lombok.config adds', () => {
    const types = typesOf({
      'lombok.config': 'config.stopBubbling = true\nlombok.copyableAnnotations += app.Fast\nlombok.copyableAnnotations += app.Slow',
      [`${JAVA}/lombok.config`]: 'lombok.copyableAnnotations -= app.Slow',
      [`${JAVA}/app/A.java`]:
        'package app; @lombok.RequiredArgsConstructor class A { @Fast @Slow final A a; } @interface Fast {} @interface Slow {}',
    });
    assert.deepEqual(
      types.find('app.A').constructors[0].parameters[0].annotations.map(({ type }) => type),
      ['app.Fast'],
    );
  });
});

describe('an absent type', () => {
  const shop = classes(JAVA, 'com.acme.shop.Till', 'com.acme.shop.PetMapper');
  const withBuild = (body) => ({ ...shop, 'pom.xml': pom('shop', body) });
  const generator = (settings) =>
    withBuild(`<build><plugins><plugin><artifactId>openapi-generator-maven-plugin</artifactId>${settings}</plugin></plugins></build>`);
  const kotlin = { ...shop, 'src/main/kotlin/All.kt': 'package com.acme.shop\nclass Basket' };
  const scenarios = [
    ['missing', 'in an own package', shop, 'com.acme.shop.Basket'],
    ['missing', 'as a member of a read type', shop, 'com.acme.shop.Till$Drawer'],
    ['missing', 'in the JDK', shop, 'java.util.ArrayLizt'],
    ['missing', 'in a misspelt own package', withBuild(dependencies('org.acme:tools')), 'com.acme.shpo.Till'],
    ['missing', 'where only the tests have it', { ...shop, ...classes('src/test/java', 'com.acme.shop.Fake') }, 'com.acme.shop.Fake'],
    [
      'missing',
      "outside a generator's packages",
      generator('<configuration><apiPackage>com.acme.api</apiPackage></configuration>'),
      'com.acme.shop.Basket',
    ],
    ['missing', 'one slip from a class beside Kotlin', kotlin, 'com.acme.shop.Tilll'],
    ['unknown', "in a library's package", shop, 'org.other.Pool'],
    ['unknown', 'where a jar has the same maker', withBuild(dependencies('com.acme.commons:tools')), 'com.acme.commons.Pool'],
    [
      'unknown',
      "in a library's package that the project patches",
      { ...withBuild(dependencies('org.other:pool')), ...classes(JAVA, 'org.other.Patch') },
      'org.other.Pool',
    ],
    [
      'unknown',
      "in a generator's package",
      generator('<configuration><apiPackage>com.acme.api</apiPackage></configuration>'),
      'com.acme.api.Pets',
    ],
    ['unknown', 'with a generator that names no package', generator(''), 'com.acme.shop.Basket'],
    ['unknown', 'where a processor would write it', withBuild(dependencies('org.mapstruct:mapstruct')), 'com.acme.shop.PetMapperImpl'],
    ['unknown', 'where Kotlin declares it', kotlin, 'com.acme.shop.Basket'],
  ];
  for (const [answer, where, files, name] of scenarios)
    it(`is ${answer} ${where}`, () => assert.equal(typesOf(files).absence(name), answer));

  it('is listed for a scan where Kotlin declares it', () => {
    assert.deepEqual(
      sourcesOf(projectOf(kotlin), JAVA)
        .unreadTypesIn('com.acme')
        .map(({ name }) => name),
      ['com.acme.shop.Basket'],
    );
  });
});

describe('resources', () => {
  const project = projectOf({
    'app/pom.xml': pom('app', dependencies('lib')),
    'lib/pom.xml': pom('lib'),
    '.gitignore': 'secret.properties',
    [`app/${RESOURCES}/spring/a.xml`]: '',
    [`app/${RESOURCES}/spring/deep/b.xml`]: '',
    [`app/${RESOURCES}/shared.xml`]: '',
    'app/conf/c.xml': '',
    [`lib/${RESOURCES}/spring/d.xml`]: '',
    [`lib/${RESOURCES}/shared.xml`]: '',
    'app/src/test/resources/shared.xml': '',
    'app/src/main/webapp/WEB-INF/e.xml': '',
  });
  const find = (location, base = { root: 'classpath' }, folder = `app/${JAVA}`) => sourcesOf(project, folder).resources(location, base);
  const found = (...args) => relative(project, find(...args).files).map((file) => file.replace(/src\/main\/\w+\//, ''));

  it('come from the first root with classpath:, and from all with classpath*:', () => {
    assert.deepEqual(found('classpath:/shared.xml'), ['app/shared.xml']);
    assert.deepEqual(found('classpath*:shared.xml'), ['app/shared.xml', 'lib/shared.xml']);
    assert.deepEqual(found('classpath:spring/*.xml'), ['app/spring/a.xml']);
    assert.deepEqual(found('classpath*:spring/**/?.xml'), ['app/spring/a.xml', 'app/spring/deep/b.xml', 'lib/spring/d.xml']);
    assert.deepEqual(found('shared.xml', { root: 'classpath' }, 'app/src/test/java'), ['app/src/test/resources/shared.xml']);
  });

  it('are relative to the importing file, across the whole classpath', () => {
    const from = { from: `${ROOT}/app/${RESOURCES}/spring/a.xml` };
    assert.deepEqual(
      ['/deep/b.xml', '../shared.xml', 'd.xml'].flatMap((location) => found(location, from)),
      ['app/spring/deep/b.xml', 'app/shared.xml', 'lib/spring/d.xml'],
    );
  });

  it("come from the web root and the module's folder", () => {
    assert.deepEqual(found('/WEB-INF/e.xml', { root: 'webapp' }), ['app/WEB-INF/e.xml']);
    assert.deepEqual(found('WEB-INF/classes/spring/a.xml', { root: 'webapp' }), ['app/spring/a.xml']);
    assert.deepEqual([...found('file:conf/c.xml'), ...found('/conf/*.xml', { root: 'filesystem' })], ['app/conf/c.xml', 'app/conf/c.xml']);
  });

  it('are provably absent only where nothing else can supply them', () => {
    const locations = ['none.xml', 'META-INF/cxf/cxf.xml', 'secret.properties', 'file:/etc/shop.xml', 'https://example.org/a.xml'];
    assert.deepEqual(
      locations.filter((location) => find(location).isComplete),
      ['none.xml'],
    );
  });

  it("may come from a private jar, unless the name is a slip or the folder is the project's", () => {
    const sources = sourcesOf(
      projectOf({ 'pom.xml': pom('a', dependencies('com.acme:core')), [`${RESOURCES}/spring/a.xml`]: '', [`${RESOURCES}/beans.xml`]: '' }),
      JAVA,
    );
    assert.deepEqual(
      ['core.xml', 'baens.xml', 'spring/other.xml'].map((location) => sources.resources(location, { root: 'classpath' }).isComplete),
      [false, true, true],
    );
  });
});

describe('a bean file', () => {
  const kinds = {
    'default.xml': [beans(''), true],
    'prefixed.xml': ['<b:beans xmlns:b="http://www.springframework.org/schema/beans"/>', true],
    'dtd.xml': ['<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN//EN" "spring-beans.dtd"><beans/>', true],
    'bare.xml': ['<!-- <a> --><beans/>', true],
    'half-typed.xml': ['<beans><bean id="', true],
    'META-INF/beans.xml': ['<beans/>', false],
    'WEB-INF/beans.xml': ['<beans xmlns="https://jakarta.ee/xml/ns/jakartaee"/>', false],
    'other.xml': ['<mapper><beans/></mapper>', false],
  };
  const project = projectOf(Object.fromEntries(Object.entries(kinds).map(([file, [text]]) => [file, text])));
  for (const [file, [, expected]] of Object.entries(kinds)) {
    it(`is ${expected ? '' : 'not '}${file}`, () => assert.equal(project.beanFile(`${ROOT}/${file}`) !== undefined, expected));
  }
});
