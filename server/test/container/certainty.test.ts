import assert from 'node:assert/strict';
import { beans } from '../support/project';
import { scannedApplication, startedBy, verdicts, xmlApplication } from './support';

const NODE = 'public class Node { public void setNext(Node next) {} public void setAny(Object any) {} public void setSize(int size) {} }';
const UNREAD = '<x:clients xmlns:x="http://example.org/x" id="remote"/>';

describe('certainty', () => {
  it('lets an unread element supply its id, other names and unimplemented interfaces', () => {
    const project = xmlApplication(
      `${UNREAD}<context:component-scan base-package="app"/><bean class="app.Node" p:next-ref="remote" p:any-ref="other"/>`,
      [NODE, 'interface Mapper {}', '@Component class Shop { @Autowired Mapper mapper; }'],
    );
    assert.deepEqual(verdicts(project), []);
  });

  it('does not let it supply a class of the project', () => {
    const project = xmlApplication(`${UNREAD.replace('id=', 'url=')}<context:component-scan base-package="app"/>`, [
      'class Till {}',
      '@Component class Shop { @Autowired Till till; }',
    ]);
    assert.deepEqual(verdicts(project), ['error unsatisfied-dependency till']);
  });

  it('warns of a slip even where the context is incomplete', () => {
    const project = xmlApplication(`${UNREAD}<bean id="basket" class="app.Node"/><bean class="app.Node" p:any-ref="baskte"/>`, [NODE]);
    assert.deepEqual(verdicts(project), ['warning unresolved-ref baskte']);
  });

  it('finds no missing property below an unread superclass', () => {
    const project = xmlApplication('<bean class="app.Pool" p:colour="red"/>', ['public class Pool extends org.unread.Base {}']);
    assert.deepEqual(verdicts(project), []);
  });

  it('finds one below a class of the JDK', () => {
    const project = xmlApplication('<bean class="app.Worker" p:daemon="true" p:colour="red"/>', ['public class Worker extends Thread {}']);
    assert.deepEqual(verdicts(project), ['error unknown-property colour']);
  });

  it('lets an undecided bean satisfy an injection, but not make one ambiguous', () => {
    const condition = 'class OnMonday implements Condition { public boolean matches(ConditionContext c, Object m) { return today(); } }';
    const shop = '@Component class Shop { @Autowired Store store; }';
    const disk = '@Conditional(OnMonday.class) @Component class Disk implements Store {}';
    assert.deepEqual(verdicts(scannedApplication(['interface Store {}', condition, shop, disk])), []);
    assert.deepEqual(
      verdicts(scannedApplication(['interface Store {}', condition, shop, disk, '@Component class Cloud implements Store {}'])),
      [],
    );
  });

  it('warns of what fails only under a profile', () => {
    const project = xmlApplication('<beans profile="prod"><bean class="app.Node" p:next-ref="gone"/></beans>', [NODE]);
    assert.deepEqual(verdicts(project), ['warning unresolved-ref gone']);
  });

  it('takes profiles to be combined', () => {
    const body =
      '<beans profile="web"><bean class="app.Node" p:next-ref="db"/></beans><beans profile="sql"><bean id="db" class="app.Node"/></beans>';
    assert.deepEqual(verdicts(xmlApplication(body, [NODE])), []);
  });

  it("makes an error of a parent's lazy bean once a child needs it", () => {
    const start = 'new ClassPathXmlApplicationContext(new String[] {"child.xml"}, new ClassPathXmlApplicationContext("root.xml"))';
    const project = startedBy(start, [NODE], {
      'src/main/resources/root.xml': beans('<bean id="tape" class="app.Node" lazy-init="true" p:next-ref="gone"/>'),
      'src/main/resources/child.xml': beans('<bean class="app.Node" p:next-ref="tape"/>'),
    });
    assert.deepEqual(verdicts(project), ['error unresolved-ref gone']);
  });

  it('leaves keys that the launch sets alone', () => {
    const project = xmlApplication('<context:property-placeholder/><bean class="app.Node" p:any="${user.home}" p:size="${POOL_SIZE}"/>', [
      NODE,
    ]);
    assert.deepEqual(verdicts(project), []);
  });

  it('reads a YAML file that is loaded as properties both ways', () => {
    const body = '<context:property-placeholder location="classpath:a.yml"/><bean class="app.Node" p:size="${size}"/>';
    assert.deepEqual(verdicts(xmlApplication(body, [NODE], { 'src/main/resources/a.yml': 'pool:\n  size: 3\n' })), []);
  });

  it('reports nothing but the missing file where an import is lost', () => {
    const project = xmlApplication('<import resource="gone.xml"/><bean class="app.Node" p:next-ref="fromThere"/>', [NODE]);
    assert.deepEqual(verdicts(project), ['error unresolved-import gone.xml']);
  });

  it('lets a factory extend a util list', () => {
    const body = '<util:list id="base"><value>a</value></util:list><bean class="app.Lists" parent="base"/>';
    assert.deepEqual(verdicts(xmlApplication(body, ['public class Lists {}'])), []);
  });

  it('checks the sound beans of a half-typed file', () => {
    const body =
      '<bean id="a" class="app.Node" p:next-ref="gone"/>\n<bean id="b" class="app.No" <bean id="c" class="app.Node" p:next-ref="b" p:colour="red"/>';
    assert.deepEqual(
      verdicts(xmlApplication(body, [NODE])).map((each) => each.split(' ')[1]),
      ['unresolved-ref', 'malformed-xml', 'unknown-property'],
    );
  });

  it('does not miss the beans that an open comment swallows', () => {
    const body = '<bean id="a" class="app.Node" p:next-ref="tail"/>\n<!-- <bean id="tail" class="app.Node"/>';
    assert.deepEqual(
      verdicts(xmlApplication(body, [NODE])).map((each) => each.split(' ')[1]),
      ['malformed-xml'],
    );
  });

  it('refuses a request-scoped bean at start-up, unless it has a proxy', () => {
    const start =
      'var web = new org.springframework.web.context.support.AnnotationConfigWebApplicationContext(); web.scan("app"); web.refresh()';
    const shop = '@Component class Shop { @Autowired Cart cart; }';
    const verdictsWith = (scope) => verdicts(startedBy(start, [shop, `@Component @Scope(${scope}) class Cart {}`]));
    assert.deepEqual(verdictsWith('"request"'), ['error inactive-scope cart']);
    assert.deepEqual(verdictsWith('value = "request", proxyMode = ScopedProxyMode.TARGET_CLASS'), []);
  });

  it('takes `c:_` for an argument without a name', () => {
    assert.deepEqual(verdicts(xmlApplication('<bean class="app.Tag" c:_="x"/>', ['public class Tag { public Tag(String text) {} }'])), []);
  });

  it('finds no import cycle in a nested component that extends its outer class', () => {
    assert.deepEqual(verdicts(scannedApplication(['abstract class Outer { @Component static class Inner extends Outer {} }'])), []);
  });

  it('finds no missing method on an anonymous class', () => {
    const config = '@Configuration class Config { @Bean(destroyMethod = "halt") Node node() { return new Node() { void halt() {} }; } }';
    assert.deepEqual(verdicts(scannedApplication([NODE, config])), []);
  });

  it('gives an injection point and a list of bean factories from the context itself', () => {
    const config = `@Configuration class Config { @Autowired List<ListableBeanFactory> all;
      @Bean @Scope("prototype") Node node(InjectionPoint point) { return new Node(); } }`;
    assert.deepEqual(verdicts(scannedApplication([NODE, config])), []);
  });
});
