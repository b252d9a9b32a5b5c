import assert from 'node:assert/strict';
import { type Setup, application } from './support';

const reader = (key: string) => `@Component class Reader { @Value("\${${key}}") String value; }`;

function valueOf(key: string, resources: Setup['resources'], setup: Setup = {}) {
  const { links } = application([reader(key)], { ...setup, resources }).context.wiring;
  return links.flatMap((link) => (link.kind === 'placeholder' && link.key === key ? [link.value?.text] : []))[0];
}

describe("Boot's configuration files", () => {
  it('ranks profiles over config/, and that over the format', () => {
    const files = [
      ['application-b.yml', 'k: b'],
      ['application-a.properties', 'k=a'],
      ['config/application.yml', 'k: config'],
      ['application.properties', 'k=plain'],
      ['application.yaml', 'k: yaml'],
      ['bootstrap.yml', 'k: bootstrap'],
    ];
    const winners = files.map((_, from) => valueOf('k', Object.fromEntries(files.slice(from)), { profiles: ['a', 'b'] }));
    assert.deepEqual(winners, ['b', 'a', 'config', 'plain', 'yaml', 'bootstrap']);
  });

  it('takes the last document whose profile is on', () => {
    const yaml = 'k: 0\nspring.profiles.active: a\n---\nspring.config.activate.on-profile: a & !b\nk: 1\n---\nspring.profiles: b\nk: 2\n';
    assert.equal(valueOf('k', { 'application.yml': yaml }), '1');
    assert.equal(valueOf('k', { 'application.yml': yaml }, { profiles: ['b'] }), '2');
  });

  it('follows includes and groups, loops and all', () => {
    const yaml = 'spring.profiles:\n  active: [prod]\n  include: base\n  group:\n    prod: db, mq\n    db: [prod, pool]\n';
    assert.deepEqual(application([], { resources: { 'application.yml': yaml } }).context.activeProfiles, [
      'base',
      'prod',
      'db',
      'pool',
      'mq',
    ]);
  });

  it("takes the profile from the build's property, or from a placeholder's default", () => {
    for (const active of ['@stage@', '${STAGE:dev}']) {
      assert.equal(
        valueOf('k', { 'application.properties': `spring.profiles.active=${active}`, 'application-dev.properties': 'k=dev' }),
        'dev',
      );
    }
  });

  it('lets an import win over its importer, and reads each file once', () => {
    const resources = {
      'application.properties': 'k=0\nspring.config.import=more.yml',
      'more.yml': 'k: 1\nspring.config.import: classpath:application.properties',
    };
    assert.equal(valueOf('k', resources), '1');
  });

  it('reports a missing import unless it is optional', () => {
    const withImport = (location: string) =>
      application([], { resources: { 'application.properties': `spring.config.import=${location}` } }).findings;
    assert.deepEqual(withImport('classpath:gone.yml'), ['error unresolved-import classpath:gone.yml']);
    assert.deepEqual(withImport('optional:classpath:gone.yml'), []);
  });

  it('relaxes only a key that is asked for in kebab case', () => {
    assert.equal(valueOf('shop.item-price', { 'application.properties': 'shop.itemPrice=3' }), '3');
    const { findings } = application([reader('shop.itemPrice')], { resources: { 'application.properties': 'shop.item-price=3' } });
    assert.deepEqual(findings, ['error unresolved-placeholder ${shop.itemPrice}']);
  });

  const elsewhere: Record<string, Setup> = {
    'a configuration server': { libraries: ['org.springframework.cloud:spring-cloud-starter-config'] },
    'an import from a server': { resources: { 'application.properties': 'spring.config.import=optional:configserver:' } },
    'an import from the deployment': { resources: { 'application.properties': 'spring.config.import=optional:file:.env[.properties]' } },
    'a file that Git ignores': {
      resources: { 'application.properties': 'spring.profiles.active=local', '.gitignore': 'application-local.yml' },
    },
    'a profile that the launch chooses': { resources: { 'application-prod.properties': 'secret=1' } },
    "the project's own post-processor": {
      resources: { 'META-INF/spring.factories': 'org.springframework.boot.env.EnvironmentPostProcessor=app.Vault' },
    },
  };
  for (const [source, setup] of Object.entries(elsewhere)) {
    it(`lets ${source} supply a key`, () => assert.deepEqual(application([reader('secret')], setup).findings, []));
  }

  it('misses a key that only another than the active profile has', () => {
    const resources = { 'application.properties': 'spring.profiles.active=dev', 'application-prod.properties': 'secret=1' };
    assert.deepEqual(application([reader('secret')], { resources }).findings, ['error unresolved-placeholder ${secret}']);
  });
});

describe("Boot's defaults", () => {
  const codes = (types: string[], version: string, setting = '') =>
    application(types, { version, resources: { 'application.properties': setting } }).findings.map((line) => line.split(' ', 2).join(' '));

  it('refuses circular references from 2.6 on', () => {
    const cycle = ['@Component class A { @Autowired B b; }', '@Component class B { @Autowired A a; }'];
    assert.deepEqual(codes(cycle, '2.5.0'), []);
    assert.deepEqual(codes(cycle, '${set.by.an.unread.parent}'), []);
    assert.deepEqual([...new Set(codes(cycle, '2.6.0'))], ['error circular-reference']);
    assert.deepEqual(codes(cycle, '2.6.0', 'spring.main.allowCircularReferences=true'), []);
  });

  it('refuses overriding from 2.1 on', () => {
    const twice = ['A', 'B'].map((name) => `@Configuration class ${name} { @Bean String text() { return ""; } }`);
    assert.deepEqual(codes(twice, '2.0.9.RELEASE'), []);
    assert.deepEqual(codes(twice, '2.1.0.RELEASE'), ['error duplicate-bean']);
    assert.deepEqual(codes(twice, '2.1.0.RELEASE', 'spring.main.allow-bean-definition-overriding=true'), []);
  });

  it('puts a fault off until first use under lazy initialisation', () => {
    const needs = (lazy: string) => [`@Component ${lazy} class A { A(B b) {} }`, 'class B {}'];
    assert.deepEqual(codes(needs(''), '3.5.0', 'spring.main.lazy-initialization=true'), ['warning unsatisfied-dependency']);
    assert.deepEqual(codes(needs('@Lazy(false)'), '3.5.0', 'spring.main.lazy-initialization=true'), ['error unsatisfied-dependency']);
  });

  it("lets auto-configuration supply a library's type, but none of the project's", () => {
    assert.deepEqual(application(['@Component class A { A(javax.sql.DataSource source, B b) {} }', 'interface B {}']).findings, [
      'error unsatisfied-dependency b',
    ]);
  });
});
