import assert from 'node:assert/strict';
import { beanGraph } from '../../src/features/graph/build';
import type { ProjectOptions } from '../../src/project/analysis';
import { beans, projectOf, type Files } from '../support/project';

const PART = 'package app; public class Part { public Part() {} public Part(Part other) {} public void setOther(Part other) {} }';

function graphOf(files: Files, options?: ProjectOptions) {
  return beanGraph(projectOf({ 'src/app/Part.java': PART, ...files }, options));
}

function contextOf(body: string, options?: ProjectOptions) {
  const main = `package app; import org.springframework.context.support.*;
    class Main { public static void main(String[] args) { new ClassPathXmlApplicationContext("beans.xml"); } }`;
  return graphOf({ 'src/app/Main.java': main, 'src/beans.xml': beans(body) }, options).contexts[0];
}

const bySetter = (id: string, other: string) => `<bean id="${id}" class="app.Part"><property name="other" ref="${other}"/></bean>`;
const byConstructor = (id: string, other: string) => `<bean id="${id}" class="app.Part"><constructor-arg ref="${other}"/></bean>`;

function cyclesOf(body: string) {
  return contextOf(body).beans.flatMap(({ name, dependencies }) =>
    dependencies.map(({ bean, cycle }) => `${name}>${bean} ${cycle ?? 'none'}`),
  );
}

describe('the graph of a project', () => {
  it('gives beans and edges their places, and edges their canonical names', () => {
    const [user] = contextOf(`${bySetter('a', 'bee')}\n<bean id="b" name="bee" class="app.Part"/>`).beans;
    const at = (column: number) => ({ file: 'src/beans.xml', line: 2, column });
    assert.deepEqual(JSON.parse(JSON.stringify(user)), {
      name: 'a',
      aliases: [],
      type: 'Part',
      scope: 'singleton',
      source: at(11),
      dependencies: [{ bean: 'b', kind: 'inject', member: 'other', source: at(bySetter('a', 'bee').indexOf('bee') + 1) }],
    });
  });

  it('tells a cycle that starts from one that does not, and from the edges that lead into it', () => {
    const body = bySetter('a', 'b') + bySetter('b', 'a') + byConstructor('c', 'd') + byConstructor('d', 'c') + bySetter('e', 'a');
    assert.deepEqual(cyclesOf(body), ['a>b resolved', 'b>a resolved', 'c>d unresolvable', 'd>c unresolvable', 'e>a none']);
  });

  it('marks a depends-on cycle', () => {
    const body = '<bean id="a" class="app.Part" depends-on="b"/><bean id="b" class="app.Part" depends-on="a"/>';
    assert.deepEqual(cyclesOf(body), ['a>b unresolvable', 'b>a unresolvable']);
  });

  it('marks a bean with its problems as the user has configured them', () => {
    const severities = (options?: ProjectOptions) =>
      contextOf(bySetter('a', 'gone'), options).beans[0].problems?.map(({ severity }) => severity);
    assert.deepEqual(severities(), ['error']);
    assert.deepEqual(severities({ severities: { 'unresolved-ref': 'warning' } }), ['warning']);
    assert.equal(severities({ severities: { 'unresolved-ref': 'off' } }), undefined);
  });

  it('marks the bean in whose definition a placeholder has no value', () => {
    const { beans: all } = contextOf(
      '<context:property-placeholder/><bean id="a" class="app.Part" scope="${no.such.key}"/><bean id="b" class="app.Part"/>',
    );
    assert.deepEqual(
      all.filter(({ problems }) => problems).map(({ name }) => name),
      ['a'],
    );
  });

  it('says which context holds a bean from the parent', () => {
    const {
      contexts: [root, child],
    } = graphOf({
      'web/WEB-INF/web.xml': `<web-app>
        <listener><listener-class>org.springframework.web.context.ContextLoaderListener</listener-class></listener>
        <servlet>
          <servlet-name>shop</servlet-name><servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class>
        </servlet>
      </web-app>`,
      'web/WEB-INF/applicationContext.xml': beans('<bean id="shared" class="app.Part"/>'),
      'web/WEB-INF/shop-servlet.xml': beans(bySetter('page', 'shared')),
    });
    assert.equal(child.parent, root.name);
    assert.deepEqual(
      child.beans.find(({ name }) => name === 'page')?.dependencies.map(({ context }) => context),
      [root.name],
    );
  });
});
