import assert from 'node:assert/strict';
import { loudProblems, verdicts, xmlApplication } from './support';

const NODE =
  'public class Node { public Node() {} public Node(Node next) {} public void setNext(Node next) {} public void setText(String text) {} public Node make() { return new Node(); } }';
const LONG = 20_000;

const chain = (count, bean) => Array.from({ length: count }, (_, at) => bean(at)).join('\n');
const last = `<bean id="b${LONG}" class="app.Node"/>`;

describe('depth and size', () => {
  const links = {
    constructors: (next) => `class="app.Node" c:_0-ref="${next}"`,
    'depends-on': (next) => `class="app.Node" depends-on="${next}"`,
    parents: (next) => `parent="${next}"`,
    'factory beans': (next) => `factory-bean="${next}" factory-method="make"`,
  };
  for (const [kind, link] of Object.entries(links)) {
    it(`follows a chain of 20,000 ${kind}`, () => {
      assert.deepEqual(verdicts(xmlApplication(chain(LONG, (at) => `<bean id="b${at}" ${link(`b${at + 1}`)}/>`) + last, [NODE])), []);
    });

    it(`reports a cycle of 20,000 ${kind} once, briefly`, () => {
      const problems = loudProblems(
        xmlApplication(
          chain(LONG, (at) => `<bean id="b${at}" ${link(`b${(at + 1) % LONG}`)}/>`),
          [NODE],
        ),
      );
      assert.equal(problems.length, 1);
      assert.ok(problems[0].message.length < 500 && (problems[0].related?.length ?? 0) <= 40);
    });
  }

  it('makes a diamond of prototypes without doubling at each level', () => {
    const body = chain(200, (at) => `<bean id="b${at}" class="app.Node" scope="prototype" c:_0-ref="b${at + 1}" p:next-ref="b${at + 1}"/>`);
    assert.deepEqual(verdicts(xmlApplication(`${body}<bean id="b200" class="app.Node"/>`, [NODE])), []);
  });

  it('stops placeholders that double at each level, and names the limit', () => {
    const properties = `${chain(60, (at) => `k${at}=\${k${at + 1}}\${k${at + 1}}`)}\nk60=x`;
    const body = '<context:property-placeholder location="classpath:a.properties"/><bean class="app.Node" p:text="${k0}"/>';
    assert.deepEqual(verdicts(xmlApplication(body, [NODE], { 'src/main/resources/a.properties': properties })), [
      'warning limit-exceeded ${k0}',
    ]);
  });

  it('takes the names of an object’s own members for plain names', () => {
    const body = `<bean id="__proto__" name="constructor" class="app.Node"/><bean class="app.Node" p:next-ref="constructor" depends-on="__proto__,toString"/>
      <x:constructor xmlns:x="__proto__"/>`;
    const project = xmlApplication(body, [NODE]);
    assert.deepEqual(verdicts(project), []);
    assert.deepEqual(
      project
        .analysis()
        .contexts[0].wiring.bean('app.Node')
        ?.edges.map(({ to }) => to.name),
      ['__proto__', '__proto__'],
    );
  });
});
