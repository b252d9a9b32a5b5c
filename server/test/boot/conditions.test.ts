import assert from 'node:assert/strict';
import { type Setup, application } from './support';

const SETTINGS = { 'application.properties': 'on=true\noff=false\nmode=Fast\nlater=${LATER}\n', 'logo.txt': '' };
const OTHERS = [
  '@Component class Disk implements Store {}',
  '@Component class Tape implements Store {}',
  'interface Store {}',
  'class Absent {}',
  '@Component @ConditionalOnProperty("later") class Perhaps {}',
  ...['AnyNestedCondition', 'AllNestedConditions', 'NoneNestedConditions'].map(
    (base) => `class ${base.slice(0, 3)} extends ${base} {
    @ConditionalOnProperty("on") static class On {}
    @ConditionalOnBean(Absent.class) static class Off {}
  }`,
  ),
  'class Loop extends AnyNestedCondition { @Conditional(Loop.class) static class Again {} }',
];

function answer(condition: string, setup: Setup = {}) {
  const beans = application([...OTHERS, `@Configuration class Z { @Bean ${condition} Absent probe() { return null; } }`], {
    resources: SETTINGS,
    ...setup,
  }).beans();
  return beans.includes('probe') ? 'yes' : beans.includes('probe?') ? 'maybe' : 'no';
}

describe("Boot's conditions", () => {
  const expected = {
    yes: [
      '@ConditionalOnProperty("on")',
      '@ConditionalOnProperty(name = "mode", havingValue = "fast")',
      '@ConditionalOnProperty(name = "unset", matchIfMissing = true)',
      '@ConditionalOnBooleanProperty(name = "off", havingValue = false)',
      `@ConditionalOnExpression("\${on} && '\${mode}' != 'Slow'")`,
      '@ConditionalOnExpression("(${off} == false) and !(${off} or false)")',
      '@ConditionalOnClass(Store.class)',
      '@ConditionalOnMissingClass("app.Gone")',
      '@ConditionalOnResource(resources = "classpath:logo.txt")',
      '@ConditionalOnBean(Store.class)',
      '@ConditionalOnBean(name = "tape")',
      '@ConditionalOnMissingBean',
      '@ConditionalOnSingleCandidate(Disk.class)',
      '@ConditionalOnMissingBean(value = Disk.class, ignored = Store.class)',
      '@ConditionalOnWebApplication',
      '@Conditional(Any.class)',
    ],
    no: [
      '@ConditionalOnProperty("off")',
      '@ConditionalOnProperty({"on", "unset"})',
      '@ConditionalOnProperty(prefix = "a", name = "on")',
      '@ConditionalOnBooleanProperty("mode")',
      '@ConditionalOnExpression("!${on} or ${unset:false}")',
      '@ConditionalOnClass(name = "app.Gone")',
      '@ConditionalOnBean(Absent.class)',
      '@ConditionalOnMissingBean(Store.class)',
      '@ConditionalOnSingleCandidate(Store.class)',
      '@ConditionalOnNotWebApplication',
      '@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)',
      '@Conditional(All.class)',
      '@Conditional(Non.class)',
    ],
    maybe: [
      '@ConditionalOnProperty("later")',
      '@ConditionalOnExpression("@clock.isDay()")',
      '@ConditionalOnClass(name = "com.acme.Driver")',
      '@ConditionalOnBean(javax.sql.DataSource.class)',
      '@ConditionalOnMissingBean(Perhaps.class)',
      '@Conditional(Loop.class)',
    ],
  };
  for (const [wanted, conditions] of Object.entries(expected)) {
    for (const condition of conditions) it(`${wanted}: ${condition}`, () => assert.equal(answer(condition), wanted));
  }

  it('cannot decide an unset property where a server supplies some', () => {
    assert.equal(
      answer('@ConditionalOnProperty("unset")', { libraries: ['com.alibaba.cloud:spring-cloud-starter-alibaba-nacos-config'] }),
      'maybe',
    );
  });

  it('tells a web application by its libraries', () => {
    assert.equal(answer('@ConditionalOnWebApplication', { libraries: ['org.springframework.boot:spring-boot-starter'] }), 'no');
    assert.equal(answer('@ConditionalOnWebApplication', { libraries: ['com.acme:platform'] }), 'maybe');
  });

  it('only warns where a launch can set the property', () => {
    const types = ['@Component @ConditionalOnProperty("mail.enabled") class Mailer {}', '@Component class Shop { Shop(Mailer mailer) {} }'];
    const unset = application(types);
    assert.deepEqual(unset.findings, ['warning unsatisfied-dependency mailer']);
    assert.deepEqual(unset.whyAbsent('mailer'), ["the property 'mail.enabled' is not set"]);
    assert.deepEqual(application(types, { resources: { 'application.properties': 'mail.enabled=false' } }).findings, [
      'error unsatisfied-dependency mailer',
    ]);
  });
});
