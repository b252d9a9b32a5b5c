// Generates sound applications of any size, which real Spring starts.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CACHE } from './measure.mjs';

export const BEANS = 5000;
const BEANS_IN_A_FEATURE = 50;
const FEATURES_IN_A_CONTEXT = 2;
const range = (count) => Array.from({ length: count }, (_, at) => at);

const SPRING = {
  Autowired: 'beans.factory.annotation',
  Qualifier: 'beans.factory.annotation',
  Value: 'beans.factory.annotation',
  Bean: 'context.annotation',
  Configuration: 'context.annotation',
  Repository: 'stereotype',
  Service: 'stereotype',
  Controller: 'stereotype',
};

function javaFile(packageName, name, imports, body) {
  const annotations = Object.keys(SPRING)
    .filter((each) => body.includes(`@${each}`))
    .map((each) => `org.springframework.${SPRING[each]}.${each}`);
  const header = [...imports, ...annotations]
    .sort()
    .map((each) => `import ${each};\n`)
    .join('');
  return [`src/main/java/${packageName.replaceAll('.', '/')}/${name}.java`, `package ${packageName};\n\n${header}\n${body}\n`];
}

function beanFile(name, body) {
  const schema = (each) => `http://www.springframework.org/schema/${each}`;
  return [
    `src/main/resources/${name}.xml`,
    `<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="${schema('beans')}" xmlns:context="${schema('context')}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="${['beans', 'context'].map((each) => `${schema(each)} ${schema(each)}/spring-${each}.xsd`).join(' ')}">
${body}
</beans>
`,
  ];
}

/** 10 repositories behind interfaces, 20 services, 10 controllers, a configuration class with 4 beans, and 5 beans in XML. */
function feature(number, neighbour, isWide) {
  const name = `shop.f${number}`;
  const id = (at) => `${number}x${at}`;
  const repositories = range(10).flatMap((at) => [
    javaFile(
      name,
      `Store${id(at)}`,
      [],
      `public interface Store${id(at)}${isWide ? ` extends shop.Store<Store${id(at)}>` : ''} {\n  String find(int key);\n}`,
    ),
    javaFile(
      name,
      `Table${id(at)}`,
      ['java.util.HashMap', 'java.util.Map'],
      `@Repository
public class Table${id(at)} implements Store${id(at)} {
  private final Map<Integer, String> rows = new HashMap<>();

  public String find(int key) {
    return rows.computeIfAbsent(key, each -> "row " + each);
  }
}`,
    ),
  ]);
  const services = range(20).map((at) => {
    const other = `Store${neighbour}x${(at + 3) % 10}`;
    const wide = `
  @Autowired shop.Store<${other}> byArgument;
  @Autowired @Qualifier("table${id(at % 10)}") shop.Store<?> byQualifier;`;
    return javaFile(
      name,
      `Service${id(at)}`,
      [`shop.f${neighbour}.${other}`],
      `/** Looks a key up in two stores. */
@Service
public class Service${id(at)} {
  private final Store${id(at % 10)} own;
  private final ${other} other;${isWide ? wide : ''}

  public Service${id(at)}(Store${id(at % 10)} own, ${other} other) {
    this.own = own;
    this.other = other;
  }

  public String describe(int key) {
    if (key < 0) throw new IllegalArgumentException("negative: " + key);
    return own.find(key) + ", " + other.find(key);
  }
}`,
    );
  });
  const controllers = range(10).map((at) =>
    javaFile(
      name,
      `Page${id(at)}`,
      [],
      `@Controller
public class Page${id(at)} {
  @Autowired private Service${id(at)} first;
  @Autowired private Service${id(at + 10)} second;
  @Autowired @Qualifier("job${id(at % 4)}") private Job${number} job;
  @Autowired @Qualifier("report${id(at % 5)}") private Report${number} report;
  @Value("\${page.size:20}") private int size;

  public String render() {
    StringBuilder page = new StringBuilder();
    for (int key = 0; key < size; key++) page.append(first.describe(key)).append(second.describe(key));
    return page.toString();
  }
}`,
    ),
  );
  const methods = range(4).map(
    (at) => `  @Bean\n  Job${number} job${id(at)}(Service${id(at)} service) {\n    return new Job${number}();\n  }`,
  );
  const reports = range(5).map(
    (at) => `  <bean id="report${id(at)}" class="${name}.Report${number}">
    <constructor-arg ref="service${id(0)}"/>
    <property name="job" ref="job${id(at % 4)}"/>
    <property name="copies" value="${at}"/>
  </bean>`,
  );
  return [
    ...repositories,
    ...services,
    ...controllers,
    javaFile(name, `Job${number}`, [], `public class Job${number} {}`),
    javaFile(name, `Jobs${number}`, [], `@Configuration\npublic class Jobs${number} {\n${methods.join('\n\n')}\n}`),
    javaFile(
      name,
      `Report${number}`,
      [],
      `public class Report${number} {
  public Report${number}(Service${id(0)} service) {}

  public void setJob(Job${number} job) {}

  public void setCopies(int copies) {}
}`,
    ),
    beanFile(`features/f${number}`, `  <context:component-scan base-package="${name}"/>\n${reports.join('\n')}`),
  ];
}

function starter(name, locations) {
  return javaFile(
    'shop',
    name,
    ['org.springframework.context.support.ClassPathXmlApplicationContext'],
    `public class ${name} {
  public static void main(String[] args) {
    System.out.println(new ClassPathXmlApplicationContext(${locations.map((each) => `"${each}"`).join(', ')}).getBeanDefinitionCount());
  }
}`,
  );
}

/**
 * single: one context. contexts: one for each 100 beans. wide: one context in which a fifth of the beans have one
 * generic interface, and each service asks for it by type argument and by qualifier.
 */
function filesOf(beanCount, shape) {
  const count = beanCount / BEANS_IN_A_FEATURE;
  const features = range(count).flatMap((number) =>
    feature(number, shape === 'contexts' ? number ^ 1 : (number * 7 + 1) % count, shape === 'wide'),
  );
  const starters =
    shape === 'contexts'
      ? range(count / FEATURES_IN_A_CONTEXT).map((at) => starter(`Main${at}`, [`features/f${2 * at}.xml`, `features/f${2 * at + 1}.xml`]))
      : [starter('Main', ['beans.xml']), beanFile('beans', '  <context:property-placeholder/>\n  <import resource="features/*.xml"/>')];
  return [...features, ...starters, javaFile('shop', 'Store', [], 'public interface Store<T> {}')];
}

const written = new Set();

/** Writes the application once in a run, and gives its folder. */
export function application(beanCount, shape = 'single') {
  const folder = join(CACHE, `${shape}-${beanCount}`);
  if (written.has(folder)) return folder;
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of filesOf(beanCount, shape)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  written.add(folder);
  return folder;
}
