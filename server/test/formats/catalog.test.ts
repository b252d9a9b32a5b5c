import assert from 'node:assert/strict';
import { Catalog, catalog, isJdkName } from '../../src/project/libraries/catalog';
import { display, typeKey } from '../../src/types/refs';

const find = (name) => catalog().find(name.replace(/^~/, 'org.springframework.'));
const named = (members, name) => members.find((each) => each.name === name);

describe('the catalog', () => {
  it('is sorted, and finds and parses the types that it lists', () => {
    const fresh = new Catalog(catalog().path);
    const names = fresh.typeNamesIn('');
    assert.ok(names.length > 10_000);
    assert.deepEqual(names, names.toSorted());
    for (const name of [...names.filter((_, index) => index % 10 === 0), names.at(-1)]) {
      const type = fresh.find(name);
      assert.equal(type?.name, name);
      assert.ok([...type.constructors, ...type.methods, ...type.fields].every((member) => member.name));
    }
  });

  it('lacks what does not exist', () => {
    for (const name of ['', 'a', 'zzz', 'java.util', 'java.util.ArayList', 'java.util.List\t', '__proto__', 'é']) {
      assert.equal(find(name), undefined);
    }
    assert.deepEqual(
      ['java.util', 'java.uti', 'java', ''].map((name) => catalog().hasPackage(name)),
      [true, false, false, false],
    );
  });

  it('tells which names only the JDK can supply', () => {
    for (const name of ['java.util.ArayList', 'java.utils.List', 'javax.sql.DataSorce']) assert.ok(isJdkName(name), name);
    for (const name of ['javax.inject.Inject', 'javax.annotation.Nullable', 'javax.xml.bind.Marshaller', 'app.Shop']) {
      assert.ok(!isJdkName(name), name);
    }
  });

  it('knows the JDK, old and new', () => {
    const list = find('java.util.ArrayList');
    assert.equal(display(list.superclass), 'AbstractList<E>');
    assert.ok(list.constructors.some((each) => each.parameters[0]?.name === 'initialCapacity'));
    assert.ok(named(find('java.util.concurrent.Executors').methods, 'newFixedThreadPool').isStatic);
    assert.ok(named(find('java.util.concurrent.TimeUnit').fields, 'SECONDS').isEnumConstant);
    assert.deepEqual(
      [find('java.util.Map').memberTypes, find('java.util.Map$Entry').enclosing],
      [['java.util.Map$Entry'], 'java.util.Map'],
    );
    assert.ok(find('java.security.acl.Group') && find('java.util.SequencedMap'));
  });

  it('has every public method of a java.* type, or says that it has not', () => {
    for (const [type, method] of [
      ['java.util.HashMap', 'put'],
      ['java.lang.Thread', 'setName'],
      ['java.util.concurrent.TimeUnit', 'valueOf'],
    ]) {
      assert.ok(!find(type).hasUnreadMembers && named(find(type).methods, method), type);
    }
    assert.ok(find('java.awt.Button').hasUnreadMembers);
  });

  it('knows annotations, with their meta-annotations, defaults and aliases', () => {
    assert.ok(find('~stereotype.Service').annotations.some(({ type }) => type === 'org.springframework.stereotype.Component'));
    assert.equal(named(find('~beans.factory.annotation.Autowired').methods, 'required').defaultValue.value, true);
    const [alias] = named(find('~boot.autoconfigure.SpringBootApplication').methods, 'scanBasePackages').annotations;
    assert.deepEqual([display(alias.values.get('annotation').type), alias.values.get('attribute').text], ['ComponentScan', 'basePackages']);
  });

  it('knows setters, constants and injected members', () => {
    assert.equal(display(named(find('com.zaxxer.hikari.HikariConfig').methods, 'setJdbcUrl').parameters[0].type), 'String');
    assert.equal(named(find('~beans.factory.config.BeanDefinition').fields, 'SCOPE_PROTOTYPE').constant, 'prototype');
    const { methods } = find('~web.servlet.config.annotation.WebMvcConfigurationSupport');
    assert.ok(named(methods, 'requestMappingHandlerMapping').annotations.some(({ type }) => type.endsWith('.Bean')));
  });

  it('spans versions', () => {
    const filters = find('~web.filter.GenericFilterBean')
      .interfaces.map(typeKey)
      .filter((name) => name.endsWith('.Filter'));
    assert.deepEqual(filters, ['jakarta.servlet.Filter', 'javax.servlet.Filter']);
    assert.ok(find('~orm.hibernate4.LocalSessionFactoryBean') && find('~beans.factory.BeanRegistrar'));
  });
});
