import assert from 'node:assert/strict';
import { explain } from '../../src/features/explain';
import { hoverAt } from '../../src/features/hover';
import { application, java, open, PROPERTIES, SCAN, STORE_CLASSES, XML } from './support';

const app = open(application(`${SCAN}
<context:property-placeholder location="classpath:app.properties"/>
<bean id="disk" name="local" class="app.Disk" primary="true" lazy-init="true"/>
<bean id="cloud" class="app.Cloud"/>
<bean id="shop" class="app.Shop" scope="prototype" depends-on="cloud" p:title="\${title} \${db.password} \${motto:none}">
  <property name="store" ref="local"/>
</bean>
<acme:sources xmlns:acme="urn:acme"/>
<beans profile="test"><bean id="fake" class="app.Disk"/></beans>`, {
  ...STORE_CLASSES,
  Till: `@Service public class Till {
@Autowired Store store;
@Autowired(required = false) Clock clock;
@Autowired org.springframework.context.ApplicationContext context;
@Autowired javax.sql.DataSource source; }`,
}, {
  [PROPERTIES]: 'title=Corner shop\ndb.password=hunter2\n',
  'src/main/java/other/Stray.java': 'package other;\n@org.springframework.stereotype.Service public class Stray {}',
}));

describe('hover', () => {
  const hover = (file, marked) => app.plain(hoverAt(...app.at(file, marked)).prose);

  it('gives the type, scope, aliases, place and users of a bean, from any of its names', () => {
    const text = hover(XML, 'ref="lo‸cal"');
    assert.match(text, /^disk: app\.Disk · singleton · lazy · primary · alias local\nDefined at beans\.xml:4, in context /);
    assert.match(text, /Used by:\n {2}- till as store: it is primary; chosen over cloud\n {2}- shop as store$/);
    assert.equal(hover(XML, 'id="d‸isk"'), text);
  });

  it('lists what a bean gets', () => assert.match(hover(XML, 'id="s‸hop"'), /prototype\n.*\nGets:\n {2}- cloud \(depends-on\)\n {2}- disk as store\nNo bean uses it/));
  it('says why a bean won an injection', () => assert.match(hover(java('Till'), 'Store s‸tore'), /^Store store gets disk: it is primary; chosen over cloud\.\n\ndisk: /));
  it('says how a component came in', () => assert.match(hover(java('Till'), 'class T‸ill'), /^till: app\.Till.*\nDefined at Till\.java:5, .*scan/));

  it('says what an injection without a bean gets', () => {
    assert.equal(hover(java('Till'), 'Clock c‸lock'), 'Clock clock gets nothing: it is optional, and no bean fits.');
    assert.equal(hover(java('Till'), 'Context c‸ontext'), 'ApplicationContext context is given by the container itself.');
  });

  it('gives the reason where it cannot decide', () => assert.match(hover(java('Till'), 'Source s‸ource'), /^Undecided: .*DataSource/));
  it('says why a bean is left out', () => assert.match(hover(XML, 'id="f‸ake"'), /only under profile test[^]*fake .*is left out of .* because .*test/));
  it('gives the setter of a property', () => assert.equal(hover(XML, 'name="st‸ore"'), 'Shop.setStore(Store store)'));

  it('gives the value of a placeholder, unless it is a secret', () => {
    assert.equal(hover(XML, '${ti‸tle}'), 'title = Corner shop (app.properties:1)');
    assert.equal(hover(XML, '${db.‸password}'), 'db.password = •••••• (app.properties:2)');
    assert.equal(hover(XML, '${mo‸tto'), 'motto is not set, so the default applies.');
  });

  it('is silent elsewhere', () => assert.equal(hoverAt(...app.at(XML, '<pro‸perty name')), undefined));
});

describe('explain', () => {
  const explained = (name) => {
    const { exists, prose } = explain(app.in(XML)[0], name);
    return `${exists ? 'exists' : 'absent'}\n${app.plain(prose)}`;
  };

  it('finds a bean by its alias and by its class', () => {
    for (const name of ['local', 'Disk', 'app.Disk']) assert.match(explained(name), /^exists\ndisk: app\.Disk/);
  });

  it('says where a bean lost', () => assert.match(explained('cloud'), /Passed over by:\n {2}- till at Till\.java:6 gets disk instead/));
  it('says which profile leaves a bean out', () => assert.match(explained('fake'), /^absent\n[^]*is left out of .* because .*test/));
  it('says that no scan reaches a class', () => assert.match(explained('stray'), /^absent\n[^]*other\.Stray .* outside the scanned packages: app\./));
  it('says that a class has no stereotype', () => assert.match(explained('clock'), /^absent\n[^]*app\.Clock .* no stereotype/));
  it('suggests the nearest name', () => assert.match(explained('clouds'), /^absent\nNo bean is named clouds\. Did you mean cloud\?/));
});
