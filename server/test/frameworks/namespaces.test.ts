import assert from 'node:assert/strict';
import { faults, givenTo, needing, wiringOf, xmlProject } from './support';

const THING = '<bean id="thing" class="java.lang.Object"/>';

describe('namespaces', () => {
  const definitions = {
    '<jdbc:embedded-database id="it"/>': 'javax.sql.DataSource',
    '<jee:jndi-lookup id="it" jndi-name="db" expected-type="javax.sql.DataSource"/>': 'javax.sql.DataSource',
    '<task:executor id="it"/>': 'java.util.concurrent.Executor',
    '<task:scheduler id="it"/>': 'org.springframework.scheduling.TaskScheduler',
    '<oxm:jaxb2-marshaller id="it"/>': 'org.springframework.oxm.Marshaller',
    '<rabbit:queue name="it"/>': 'org.springframework.amqp.core.Queue',
    '<security:authentication-manager id="it"/>': 'org.springframework.security.authentication.AuthenticationManager',
    '<security:authentication-manager><security:authentication-provider><security:user-service id="it"/></security:authentication-provider></security:authentication-manager>':
      'org.springframework.security.core.userdetails.UserDetailsService',
  };
  for (const [element, type] of Object.entries(definitions)) {
    it(`${element.slice(0, 40)} defines a ${type.replace(/.*\./, '')}`, () => {
      const project = xmlProject(`${element}<context:component-scan base-package="app"/>`, { User: needing(type) });
      assert.deepEqual(givenTo(project, 'user'), ['it']);
    });
  }

  const references = [
    '<tx:advice id="advice" transaction-manager="NAME"/>',
    '<cache:annotation-driven cache-manager="NAME"/>',
    '<aop:config><aop:aspect ref="NAME"/></aop:config>',
    '<aop:config><aop:pointcut id="all" expression="within(app.*)"/><aop:advisor advice-ref="NAME" pointcut-ref="all"/></aop:config>',
    '<jdbc:initialize-database data-source="NAME"/>',
    '<task:scheduled-tasks><task:scheduled ref="NAME" method="toString" fixed-rate="1"/></task:scheduled-tasks>',
    '<mvc:annotation-driven conversion-service="NAME"/>',
    '<mvc:interceptors><mvc:interceptor><mvc:mapping path="/**"/><ref bean="NAME"/></mvc:interceptor></mvc:interceptors>',
    '<security:http><security:custom-filter ref="NAME" position="FIRST"/></security:http>',
    '<jms:listener-container><jms:listener destination="orders" ref="NAME"/></jms:listener-container>',
    '<batch:job id="export"><batch:step id="write"><batch:tasklet><batch:chunk reader="NAME"/></batch:tasklet></batch:step></batch:job>',
  ];
  for (const element of references) {
    it(`checks and links the name in ${element.slice(0, 50)}`, () => {
      const sound = xmlProject(THING + element.replace('NAME', 'thing'));
      assert.deepEqual(faults(sound), []);
      assert.ok(wiringOf(sound).mentions.some(({ role, bean }) => role === 'reference' && bean?.name === 'thing'));
      assert.deepEqual(faults(xmlProject(THING + element.replace('NAME', 'other'))), ['error unresolved-ref other']);
    });
  }

  it('warns of a transaction manager that is looked up on first use', () => {
    assert.deepEqual(faults(xmlProject('<tx:annotation-driven transaction-manager="other"/>')), ['warning unresolved-ref other']);
  });

  it('needs the bean that a missing attribute stands for', () => {
    assert.deepEqual(faults(xmlProject('<jdbc:initialize-database/>')), ['error unresolved-ref <jdbc:initialize-database']);
    assert.deepEqual(faults(xmlProject('<jdbc:initialize-database/><jdbc:embedded-database id="dataSource"/>')), []);
  });

  it('checks inner beans', () => {
    const project = xmlProject('<mvc:interceptors><bean class="app.Gone"/></mvc:interceptors>');
    assert.deepEqual(faults(project), ['error unknown-class app.Gone']);
  });

  it('defines the name that an alias attribute gives to a part', () => {
    const http =
      '<security:http><security:session-management><security:concurrency-control session-registry-alias="sessions"/></security:session-management></security:http>';
    assert.deepEqual(faults(xmlProject(`${http}<util:list><ref bean="sessions"/></util:list>`)), []);
  });

  it('holds no type against an element that its table lacks', () => {
    const user = 'public class User { public void setClients(java.lang.Iterable<Object> clients) {} }';
    assert.deepEqual(
      faults(xmlProject('<security:client-registrations id="clients"/><bean class="app.User" p:clients-ref="clients"/>', { User: user })),
      [],
    );
  });

  it("lets a name of Spring MVC's own pass", () => {
    assert.deepEqual(faults(xmlProject('<mvc:annotation-driven/><util:list><ref bean="mvcConversionService"/></util:list>')), []);
  });
});
