import assert from 'node:assert/strict';
import { beans } from '../support/project';
import { loudProblems, scannedApplication, startedBy, verdicts, xmlApplication } from './support';

const NODE =
  'public class Node { public Node() {} public Node(Node next) {} public void setNext(Node next) {} public void setPassword(int pin) {} }';

describe('what a problem says', () => {
  it('marks one name of a depends-on list, and offers the nearest', () => {
    const project = xmlApplication('<bean id="schema" class="app.Node"/><bean class="app.Node" depends-on="schema, shcema"/>', [NODE]);
    assert.deepEqual(verdicts(project), ['error unresolved-ref shcema']);
    assert.match(loudProblems(project)[0].message, /Did you mean 'schema'\?/);
  });

  it('shows the whole path of a cycle, and links each edge', () => {
    const bean = (id, next) => `<bean id="${id}" class="app.Node"><constructor-arg ref="${next}"/></bean>`;
    const [problem, ...others] = loudProblems(xmlApplication(bean('a', 'b') + bean('b', 'c') + bean('c', 'a'), [NODE]));
    assert.deepEqual(others, []);
    assert.match(problem.message, /a → b → c → a/);
    assert.deepEqual(
      problem.related.map(({ message }) => message),
      ["'a' is constructed with 'b'", "'b' is constructed with 'c'", "'c' is constructed with 'a'"],
    );
  });

  it('links each candidate of an ambiguity', () => {
    const [problem] = loudProblems(
      scannedApplication([
        'interface Store {}',
        '@Component class Disk implements Store {}',
        '@Component class Cloud implements Store {}',
        '@Component class Shop { @Autowired Store store; }',
      ]),
    );
    assert.deepEqual(
      problem.related.map(({ place }) => place.file.split('/').pop()),
      ['Cloud.java', 'Disk.java'],
    );
  });

  it('reports a root cause once, and goes on to the next fault', () => {
    const project = xmlApplication(
      `<bean id="a" class="app.Node" p:next-ref="b"/><bean id="b" class="app.Node" p:next-ref="gone"/>
      <bean id="c" class="app.Node" p:next-ref="b" p:colour="red"/>`,
      [NODE],
    );
    assert.deepEqual(verdicts(project), ['error unresolved-ref gone', 'error unknown-property colour']);
  });

  it('masks a secret that does not convert', () => {
    const [problem] = loudProblems(xmlApplication('<bean class="app.Node" p:password="hunter2"/>', [NODE]));
    assert.equal(problem.code, 'type-mismatch');
    assert.doesNotMatch(problem.message, /hunter2/);
  });

  describe('about a bean that exists elsewhere', () => {
    const asks = '<bean id="a" class="app.Node" p:next-ref="tail"/>';
    const tail = '<bean id="tail" class="app.Node"/>';
    const whyOf = (project) => loudProblems(project).map(({ elsewhere }) => elsewhere[0].why);

    it('names the file that is not imported', () => {
      const project = xmlApplication(asks, [NODE], { 'src/main/resources/more.xml': beans(tail) });
      assert.deepEqual(whyOf(project), ['file-not-loaded']);
      assert.match(loudProblems(project)[0].message, /more\.xml/);
    });

    it('names the profile that is off', () => {
      assert.deepEqual(whyOf(xmlApplication(`${asks}<beans profile="dev">${tail}</beans>`, [NODE])), ['profile']);
    });

    it('names the child context', () => {
      const start = 'new ClassPathXmlApplicationContext(new String[] {"child.xml"}, new ClassPathXmlApplicationContext("root.xml"))';
      assert.deepEqual(
        whyOf(startedBy(start, [NODE], { 'src/main/resources/root.xml': beans(asks), 'src/main/resources/child.xml': beans(tail) })),
        ['child-context'],
      );
    });

    it('names the owner of an inner bean', () => {
      assert.deepEqual(whyOf(xmlApplication(`${asks}<bean class="app.Node"><property name="next">${tail}</property></bean>`, [NODE])), [
        'inner-bean',
      ]);
    });
  });
});
