import { beans, type Files, findings, projectOf } from '../support/project';

const IMPORTS = {
  'org.springframework.stereotype': 'Component Service Repository',
  'org.springframework.beans.factory.annotation': 'Autowired Qualifier',
  'org.springframework.context.annotation': 'Bean Configuration ComponentScan Conditional Profile AnnotationConfigApplicationContext',
  'org.springframework.context.support': 'ClassPathXmlApplicationContext',
  'org.springframework.boot.autoconfigure': 'SpringBootApplication',
  'org.springframework.data.repository': 'CrudRepository NoRepositoryBean RepositoryDefinition',
  'org.springframework.data.jpa.repository': 'JpaRepository',
  'org.springframework.data.jpa.repository.config': 'EnableJpaRepositories',
  'org.springframework.data.mongodb.repository': 'MongoRepository',
  'org.springframework.cloud.openfeign': 'EnableFeignClients FeignClient',
  'org.mybatis.spring.annotation': 'MapperScan',
};

/** Java files from declarations, keyed by the class's name below `app`. Well-known names are imported. */
export function java(declarations: Record<string, string>, module = ''): Files {
  return Object.fromEntries(
    Object.entries(declarations).map(([name, text]) => {
      const imports = Object.entries(IMPORTS).flatMap(([from, names]) =>
        names
          .split(' ')
          .filter((each) => text.includes(each))
          .map((each) => `import ${from}.${each};`),
      );
      const path = `app.${name}`.split('.');
      return [`${module}src/main/java/${path.join('/')}.java`, `package ${path.slice(0, -1).join('.')};\n${imports.join('\n')}\n${text}\n`];
    }),
  );
}

export function pom(body = '', artifact = 'app') {
  return `<project><modelVersion>4.0.0</modelVersion><groupId>app</groupId><artifactId>${artifact}</artifactId><version>1</version>${body}</project>`;
}

const BOOT_PARENT =
  '<parent><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>3.4.0</version></parent>';

/** A Boot application without jars. `annotations` stand on its main class. */
export function bootProject(declarations: Record<string, string>, annotations = '', more: Files = {}, build = '') {
  const main = `@SpringBootApplication ${annotations} public class Main { public static void main(String[] args) { org.springframework.boot.SpringApplication.run(Main.class); } }`;
  return projectOf({ 'pom.xml': pom(BOOT_PARENT + build), ...java({ Main: main, ...declarations }), ...more });
}

const NAMESPACES = [
  ...['tx', 'aop', 'mvc', 'jdbc', 'jee', 'task', 'cache', 'security', 'oxm', 'jms', 'rabbit', 'batch'].map((name) => [
    name,
    `http://www.springframework.org/schema/${name}`,
  ]),
  ['jpa', 'http://www.springframework.org/schema/data/jpa'],
  ['mybatis', 'http://mybatis.org/schema/mybatis-spring'],
  ['dubbo', 'http://code.alibabatech.com/schema/dubbo'],
]
  .map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
  .join(' ');

export const beanFile = (body: string) => beans(body, NAMESPACES);

/** An application that loads one bean file. */
export function xmlProject(body: string, declarations: Record<string, string> = {}, more: Files = {}) {
  const main = 'public class Main { public static void main(String[] args) { new ClassPathXmlApplicationContext("beans.xml"); } }';
  return projectOf({
    'pom.xml': pom(),
    'src/main/resources/beans.xml': beanFile(body),
    ...java({ Main: main, ...declarations }),
    ...more,
  });
}

/** The errors and warnings, as `error unresolved-ref userDoa`. */
export const faults = (project) => findings(project).map((line) => line.replace(/ \S+\.(java|xml)(?= |$)/, ''));

export const wiringOf = (project) => project.analysis().contexts[0].wiring;

/** The names of the beans that a bean is given. */
export const givenTo = (project, name: string) =>
  wiringOf(project)
    .bean(name)
    .edges.map(({ to }) => to.name);

/** A component that needs one bean of each type. */
export const needing = (...types: string[]) =>
  `@Service public class User { ${types.map((type, at) => `@Autowired ${type} needed${at};`).join(' ')} }`;
