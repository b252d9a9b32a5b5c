import assert from 'node:assert/strict';
import { bootProject, faults, givenTo, needing, wiringOf, xmlProject } from './support';

const SCAN = '<context:component-scan base-package="app"/>';
const SECOND_IS_MISSING = ['error unsatisfied-dependency needed1'];

describe('MyBatis', () => {
  const mappers = {
    'dao.Orders': 'public interface Orders {}',
    Items: '@org.apache.ibatis.annotations.Mapper public interface Items {}',
    User: needing('app.dao.Orders', 'Items'),
  };

  it("takes @Mapper interfaces by Boot's default", () => {
    assert.deepEqual(faults(bootProject(mappers)), ['error unsatisfied-dependency needed0']);
  });

  for (const scan of [
    '@MapperScan("app.dao")',
    '@MapperScan("**.dao")',
    '@tk.mybatis.spring.annotation.MapperScan(basePackageClasses = app.dao.Orders.class)',
  ]) {
    it(`takes only what ${scan} covers`, () => assert.deepEqual(faults(bootProject(mappers, scan)), SECOND_IS_MISSING));
  }

  it('narrows a scan by an annotation', () => {
    const project = bootProject(mappers, '@MapperScan(basePackages = "app", annotationClass = org.apache.ibatis.annotations.Mapper.class)');
    assert.deepEqual(faults(project), ['error unsatisfied-dependency needed0']);
  });

  it('reads a configurer that a bean method sets up', () => {
    const type = 'org.mybatis.spring.mapper.MapperScannerConfigurer';
    const config = `@Configuration public class Config { @Bean static ${type} scanner() { ${type} c = new ${type}(); c.setBasePackage("app.dao"); return c; } }`;
    assert.deepEqual(faults(bootProject({ ...mappers, Config: config })), SECOND_IS_MISSING);
  });

  it('reads the namespace', () => {
    assert.deepEqual(faults(xmlProject(`<mybatis:scan base-package="app.dao"/>${SCAN}`, mappers)), SECOND_IS_MISSING);
  });

  it('checks the bean name that a configurer is given', () => {
    const configurer =
      '<bean class="org.mybatis.spring.mapper.MapperScannerConfigurer" p:basePackage="app" p:sqlSessionFactoryBeanName="sessions"/>';
    assert.deepEqual(faults(xmlProject(configurer + SCAN, mappers)), ['error unresolved-ref sessions']);
  });
});

describe('Feign', () => {
  const clients = {
    Prices: '@FeignClient(name = "prices", fallback = NoPrices.class) public interface Prices {}',
    NoPrices: '@Component public class NoPrices implements Prices {}',
    Stock: '@FeignClient("stock") public interface Stock {}',
    User: needing('Prices', 'Stock'),
  };

  it('prefers a client to its fallback', () => {
    const project = bootProject(clients, '@EnableFeignClients');
    assert.deepEqual(faults(project), []);
    assert.deepEqual(givenTo(project, 'user'), ['app.Prices', 'app.Stock']);
    assert.equal(wiringOf(project).bean('stockFeignClient').name, 'app.Stock');
  });

  it('reports a client that is not enabled', () => {
    assert.deepEqual(faults(bootProject(clients)), SECOND_IS_MISSING);
    assert.deepEqual(faults(bootProject(clients, '@EnableFeignClients(clients = Prices.class)')), SECOND_IS_MISSING);
  });
});

describe('HTTP service clients', () => {
  it('registers the interfaces that are imported', () => {
    const client = (name) => `public interface ${name} { @org.springframework.web.service.annotation.GetExchange String get(); }`;
    const declarations = { Prices: client('Prices'), Stock: client('Stock'), User: needing('Prices', 'Stock') };
    const annotation = '@org.springframework.web.service.registry.ImportHttpServices';
    assert.deepEqual(faults(bootProject(declarations, `${annotation}(Prices.class)`)), SECOND_IS_MISSING);
    assert.deepEqual(faults(bootProject(declarations, `${annotation}(basePackages = "app")`)), []);
  });
});

describe('MapStruct', () => {
  const mappers = (first: string) => ({
    Orders: `@org.mapstruct.Mapper${first} public interface Orders {}`,
    Items: '@org.mapstruct.Mapper public interface Items { Items INSTANCE = null; }',
    Shared: '@org.mapstruct.MapperConfig(componentModel = "spring") public interface Shared {}',
    User: needing('Orders', 'Items'),
  });

  for (const attributes of [
    '(componentModel = "spring")',
    '(componentModel = org.mapstruct.MappingConstants.ComponentModel.SPRING)',
    '(config = Shared.class)',
  ]) {
    it(`generates a component for @Mapper${attributes}`, () => {
      const project = bootProject(mappers(attributes));
      assert.deepEqual(faults(project), SECOND_IS_MISSING);
      assert.equal(wiringOf(project).bean('ordersImpl').merged.maybe, undefined);
    });
  }

  it('takes the component model from the build', () => {
    const argument = '<compilerArgs><arg>-Amapstruct.defaultComponentModel=spring</arg></compilerArgs>';
    const build = `<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>${argument}</configuration></plugin></plugins></build>`;
    assert.deepEqual(givenTo(bootProject(mappers(''), '', {}, build), 'user'), ['ordersImpl', 'itemsImpl']);
  });
});

describe('Dubbo', () => {
  const api = { Prices: 'public interface Prices {}', Stock: 'public interface Stock {}', User: needing('Prices', 'Stock') };

  it('defines a bean for a reference, and checks what a service exports', () => {
    const project = xmlProject(
      `<dubbo:application name="shop"/><dubbo:reference id="prices" interface="app.Prices"/><dubbo:service interface="app.Stock" ref="stock"/>${SCAN}`,
      api,
    );
    assert.deepEqual(faults(project), [...SECOND_IS_MISSING, 'error unresolved-ref stock']);
  });

  it('scans for services, and shares an annotated reference', () => {
    const project = bootProject(
      {
        ...api,
        LocalPrices: '@org.apache.dubbo.config.annotation.DubboService public class LocalPrices implements Prices {}',
        Till: '@Component public class Till { @org.apache.dubbo.config.annotation.DubboReference Stock stock; }',
      },
      '@org.apache.dubbo.config.spring.context.annotation.EnableDubbo',
    );
    assert.deepEqual(givenTo(project, 'user'), ['localPrices', 'stock']);
  });
});

describe('Spring Integration', () => {
  it('makes a gateway of the interface that a flow starts from', () => {
    const flow = 'org.springframework.integration.dsl.IntegrationFlow';
    const project = bootProject({
      Flows: `@Configuration public class Flows { @Bean ${flow} orders() { return ${flow}.from(Sender.class).get(); } }`,
      Sender: 'public interface Sender {}',
      Plain: 'public interface Plain {}',
      User: needing('Sender', 'Plain'),
    });
    assert.deepEqual(faults(project), SECOND_IS_MISSING);
  });
});

describe('libraries that Beanlens does not know', () => {
  it('may implement an interface that bears their annotation, but no other', () => {
    const project = bootProject({
      Chat: '@io.acme.AiService public interface Chat {}',
      Plain: 'public interface Plain {}',
      User: needing('Chat', 'Plain'),
    });
    assert.deepEqual(faults(project), SECOND_IS_MISSING);
  });
});

describe('@Enable annotations', () => {
  it("leave unknown only their own library's beans", () => {
    const config =
      '@Configuration @org.springframework.web.servlet.config.annotation.EnableWebMvc @org.springframework.cache.annotation.EnableCaching public class Config {}';
    const project = xmlProject(SCAN, {
      Config: config,
      User: needing('org.springframework.web.servlet.HandlerMapping', 'javax.sql.DataSource'),
    });
    assert.deepEqual(faults(project), SECOND_IS_MISSING);
  });
});

describe('custom scan filters', () => {
  const filter = (body: string) => `public class Marked implements org.springframework.core.type.filter.TypeFilter {
    public boolean match(org.springframework.core.type.classreading.MetadataReader reader, org.springframework.core.type.classreading.MetadataReaderFactory all) { return ${body}; } }`;
  const scanWith = (kind: string, body: string) =>
    xmlProject(
      `<context:component-scan base-package="app"><context:${kind}-filter type="custom" expression="app.Marked"/></context:component-scan>`,
      {
        Marked: filter(body),
        Plugin: '@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) public @interface Plugin {}',
        Export: '@Plugin public class Export {}',
        Money: 'public class Money { Money(int cents) {} Money(String text) {} }',
        User: needing('Export', 'Money'),
      },
    );
  const BY_ANNOTATION = 'reader.getAnnotationMetadata().hasAnnotation("app.Plugin")';

  it('take no class that lacks what the filter names', () => {
    assert.equal(wiringOf(scanWith('include', BY_ANNOTATION)).bean('money'), undefined);
    assert.ok(!faults(scanWith('include', BY_ANNOTATION)).some((fault) => /needed0|constructor/.test(fault)));
  });

  it('cast no doubt on the classes that they are not about', () => {
    assert.equal(wiringOf(scanWith('exclude', BY_ANNOTATION)).bean('user').merged.maybe, undefined);
    assert.ok(wiringOf(scanWith('exclude', 'reader.getClassMetadata().getClassName().endsWith("Test")')).bean('user').merged.maybe);
  });
});
