import assert from 'node:assert/strict';
import { inPriorityOrder } from '../../src/frameworks/boot/auto-configuration/order';
import { application } from './support';

describe('@ConfigurationProperties', () => {
  const types = [
    '@ConfigurationProperties("shop") record Shop(String name, Hours hours) {}',
    '@ConfigurationProperties class Bare {}',
    'class Hours {}',
  ];

  it('names the beans by prefix and class, and binds their constructors', () => {
    for (const enabler of ['@ConfigurationPropertiesScan', '@EnableConfigurationProperties({Shop.class, Bare.class})']) {
      const { beans, findings } = application(types, { annotations: `@SpringBootApplication ${enabler}` });
      assert.deepEqual([beans(), findings], [['app.Bare', 'shop-app.Shop'], []]);
    }
  });

  it('makes no bean by itself', () => {
    assert.deepEqual(application([...types, '@Component class Till { Till(Shop shop) {} }']).findings, [
      'error unsatisfied-dependency shop',
    ]);
  });

  it('needs @ConstructorBinding before Boot 3', () => {
    const check = (marker: string, version: string) =>
      application([`@ConfigurationProperties("shop") ${marker} class Shop { Shop(Hours hours) {} }`, 'class Hours {}'], {
        version,
        annotations: '@SpringBootApplication @ConfigurationPropertiesScan',
      }).findings;
    assert.deepEqual(
      [check('', '2.7.0'), check('@ConstructorBinding', '2.7.0'), check('', '3.0.0')],
      [['error unsatisfied-dependency hours'], [], []],
    );
  });

  it('rejects an enabled class without the annotation', () => {
    const { findings } = application(types, { annotations: '@SpringBootApplication @EnableConfigurationProperties(Hours.class)' });
    assert.match(findings.join(), /^error invalid-definition Hours/);
  });
});

describe("a project's own auto-configuration", () => {
  const LIST = 'META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports';
  const types = [
    'class Store {}',
    '@AutoConfiguration(after = Late.class) class Early { @Bean @ConditionalOnMissingBean Store second() { return null; } }',
    '@AutoConfiguration class Late { @Bean @ConditionalOnMissingBean Store first() { return null; } }',
  ];
  const resources = { [LIST]: '# Stores\napp.Early\napp.Late # the usual one\n' };

  it('is not scanned', () => assert.deepEqual(application(types).beans(), []));

  it('is read in its stated order', () => {
    const { beans, whyAbsent } = application(types, { resources });
    assert.deepEqual(beans(), ['app.Early', 'app.Late', 'first']);
    assert.deepEqual(whyAbsent('second'), ["@ConditionalOnMissingBean finds a bean of type Store: 'first'"]);
  });

  it("gives way to the application's beans", () => {
    assert.deepEqual(application([...types, '@Component class Zone extends Store {}'], { resources }).beans(), [
      'app.Early',
      'app.Late',
      'zone',
    ]);
  });

  it('can be excluded by annotation and by property', () => {
    const byProperty = { ...resources, 'application.yml': 'spring.autoconfigure.exclude:\n  - app.Late\n' };
    assert.deepEqual(application(types, { resources, annotations: '@SpringBootApplication(exclude = Late.class)' }).beans(), [
      'app.Early',
      'second',
    ]);
    assert.deepEqual(application(types, { resources: byProperty }).beans(), ['app.Early', 'second']);
  });

  it('is listed in spring.factories only before Boot 3', () => {
    const factories = { 'META-INF/spring.factories': 'org.springframework.boot.autoconfigure.EnableAutoConfiguration=\\\n  app.Late' };
    assert.deepEqual(
      ['2.7.0', '3.0.0'].map((version) => application(types, { version, resources: factories }).beans()),
      [['app.Late', 'first'], []],
    );
  });

  it('reports a listed class that does not exist', () => {
    assert.deepEqual(application(types, { resources: { [LIST]: 'app.Lat\n' } }).findings, ['error unknown-class app.Lat']);
  });

  it('is sorted by name, by order, then by before and after, also through a class that is not asked for', () => {
    const stated = {
      a: { after: ['link'] },
      link: { after: ['d'] },
      c: { before: ['b'] },
      e: { order: -1 },
      x: { after: ['y'] },
      y: { after: ['x'] },
    };
    const sorted = inPriorityOrder(['y', 'x', 'e', 'd', 'c', 'b', 'a'], (name) => ({ order: 0, before: [], after: [], ...stated[name] }));
    assert.deepEqual(sorted, ['e', 'd', 'a', 'c', 'b', 'y', 'x']);
  });
});

describe("Boot's tests", () => {
  const types = [
    '@RestController class Orders {}',
    '@RestController class Users {}',
    '@Service class Stock {}',
    '@RestControllerAdvice class Errors {}',
    '@Component class Mvc implements org.springframework.web.servlet.config.annotation.WebMvcConfigurer {}',
  ];
  const beansOf = (annotation: string, ...others: string[]) =>
    application(types, { tests: [`${annotation} class Probe { @org.junit.jupiter.api.Test void runs() {} }`, ...others] }).beans('Probe');

  it('keeps only the web layer in @WebMvcTest', () => {
    assert.deepEqual(beansOf('@WebMvcTest'), ['errors', 'mvc', 'orders', 'users']);
    assert.deepEqual(beansOf('@WebMvcTest(Orders.class)'), ['errors', 'mvc', 'orders']);
    assert.deepEqual(beansOf('@WebMvcTest(useDefaultFilters = false, includeFilters = @ComponentScan.Filter(Service.class))'), ['stock']);
  });

  it('scans no test component, and nothing inside another test', () => {
    const others = [
      '@TestConfiguration class Fakes {}',
      'class Other { @Component static class Fake {} @org.junit.jupiter.api.Test void runs() {} }',
    ];
    assert.deepEqual(beansOf('@SpringBootTest', ...others), ['errors', 'mvc', 'orders', 'stock', 'users']);
  });
});
