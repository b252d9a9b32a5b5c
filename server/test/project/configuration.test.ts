import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CODES } from '../../src/base/problem';
import { CONTEXT_KEYS, TOP_KEYS } from '../../src/project/control/configuration';
import { beans, findings, projectOf, ROOT } from '../support/project';
import { main } from './builds';

const BEANS = 'src/main/resources/beans.xml';
const bean = (id, needs = '') => `<bean id="${id}" class="java.lang.Object" ${needs && `depends-on="${needs}"`}/>`;
const application = (body) => ({ 'src/main/java/app/Main.java': main('beans.xml'), [BEANS]: beans(body) });
const configured = (files, configuration, options?) =>
  projectOf({ ...files, 'beanlens.json': JSON.stringify({ version: 1, ...configuration }) }, options);

describe('beanlens.json', () => {
  it('provides beans and properties', () => {
    const files = application(`<context:property-placeholder/>${bean('a', 'pool')}<bean class="java.lang.String" c:_0="\${other}"/>`);
    assert.equal(findings(projectOf(files)).length, 2);
    assert.deepEqual(
      findings(configured(files, { beans: [{ name: 'pool', type: 'javax.sql.DataSource' }], properties: { other: 'b' } })),
      [],
    );
  });

  it('sets profiles, unless the caller does', () => {
    const files = application(`${bean('a', 'pool')}<beans profile="dev">${bean('pool')}</beans>`);
    assert.deepEqual(findings(configured(files, { profiles: ['dev'] })), []);
    assert.deepEqual(findings(configured(files, { profiles: ['dev'] }, { profiles: ['prod'] })), [`error unresolved-ref ${BEANS} pool`]);
  });

  it('sets severities, unless the caller does', () => {
    const severities = { 'unresolved-ref': 'warning' };
    assert.deepEqual(findings(configured(application(bean('a', 'pool')), { severities })), [`warning unresolved-ref ${BEANS} pool`]);
    assert.deepEqual(findings(configured(application(bean('a', 'pool')), { severities }, { severities: { 'unresolved-ref': 'off' } })), []);
  });

  it('declares contexts, in any order', () => {
    const files = { 'conf/root.xml': beans(bean('pool', 'page')), 'conf/web.xml': beans(bean('page', 'pool')) };
    const project = configured(files, {
      contexts: [
        { name: 'web', parent: 'root', xml: ['conf/w*.xml'] },
        { name: 'root', xml: ['conf/root.xml'] },
      ],
    });
    assert.deepEqual(
      project.analysis().contexts.map(({ spec, parent }) => [spec.name, parent?.spec.name]),
      [
        ['root', undefined],
        ['web', 'root'],
      ],
    );
    assert.deepEqual(findings(project), ['error unresolved-ref conf/root.xml page']);
  });

  it('adds to a discovered context, or turns discovery off', () => {
    const files = application(bean('a', 'pool'));
    const { name } = projectOf(files).analysis().contexts[0].spec;
    assert.deepEqual(findings(configured(files, { contexts: [{ name, beans: [{ name: 'pool' }] }] })), []);
    assert.deepEqual(findings(configured(files, { discoverContexts: false })), []);
  });

  it('takes effect while it is typed', () => {
    const project = projectOf(application(bean('a', 'pool')));
    assert.equal(findings(project).length, 1);
    project.setText(`${ROOT}/beanlens.json`, '{ /* for now */ "excludes": ["src"], }');
    assert.deepEqual([findings(project), project.files()], [[], [`${ROOT}/beanlens.json`]]);
  });

  const faults = [
    ['{ "profiles": [dev] }', 'dev', /not valid JSON \(invalid symbol\)/],
    ['[]', '[]', /should be an object/],
    ['{ "version": 2, "profile": 1 }', '2', /reads version 1/],
    ['{ "exclude": [] }', '"exclude"', /Did you mean 'excludes'/],
    ['{ "__proto__": {} }', '"__proto__"', /means nothing here/],
    ['{ "profiles": "dev" }', '"dev"', /should be a list/],
    ['{ "severities": { "unresolved-ref": "fatal" } }', '"fatal"', /one of "error"/],
    ['{ "severities": { "unresolved-reff": "off" } }', '"unresolved-reff"', /Did you mean 'unresolved-ref'/],
    ['{ "properties": { "db": { } } }', '{ }', /nested keys with dots/],
    ['{ "beans": [{}] }', '{}', /needs a "name", a "type"/],
    ['{ "contexts": [{ "name": "shop" }] }', 'shop', /No context is named 'shop'/],
    ['{ "contexts": [{ "name": "a", "classes": ["app.Main"], "module": "web" }] }', 'web', /No module is named 'web'/],
    ['{ "contexts": [{ "name": "a", "classes": ["app.Main"], "parent": "a" }] }', 'a', /its own ancestor/],
  ];
  for (const [text, atFault, message] of faults) {
    it(`names the fault in ${text}, and the project is still checked`, () => {
      const project = projectOf({ ...application(bean('a', 'pool')), 'beanlens.json': text });
      assert.deepEqual(findings(project), [`error invalid-configuration beanlens.json ${atFault}`, `error unresolved-ref ${BEANS} pool`]);
      assert.match(project.analysis().problems.find(({ severity }) => severity === 'error').message, message);
    });
  }

  it('has a schema with the keys and codes that are read', () => {
    const schema = JSON.parse(readFileSync(join(__dirname, '../../../schemas/beanlens.schema.json'), 'utf8'));
    assert.deepEqual(Object.keys(schema.properties), TOP_KEYS);
    assert.deepEqual(Object.keys(schema.definitions.context.properties), CONTEXT_KEYS);
    assert.deepEqual(Object.keys(schema.properties.severities.properties).sort(), CODES.toSorted());
  });
});
