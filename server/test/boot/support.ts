import { findings, projectOf } from '../support/project';

const SPRING = 'org.springframework';
const IMPORTS = [
  'boot',
  'boot.autoconfigure',
  'boot.autoconfigure.condition',
  'boot.context.properties',
  'boot.test.context',
  'boot.test.autoconfigure.web.servlet',
  'context.annotation',
  'stereotype',
  'beans.factory.annotation',
  'web.bind.annotation',
]
  .map((name) => `import ${SPRING}.${name}.*;`)
  .join('\n');

export interface Setup {
  version?: string;
  /** `group:artifact` */
  libraries?: string[];
  /** On the application class. */
  annotations?: string;
  /** By path below `src/main/resources`. */
  resources?: Record<string, string>;
  tests?: string[];
  profiles?: string[];
}

function javaFiles(half: string, types: string[]) {
  return types.map((source) => [
    `src/${half}/java/app/${/(?:class|interface|record) (\w+)/.exec(source)?.[1]}.java`,
    `package app;\n${IMPORTS}\n${source}`,
  ]);
}

/** A Boot application without jars, from the source of each of its types. */
export function application(types: string[], setup: Setup = {}) {
  const { version = '3.5.0', libraries = [`${SPRING}.boot:spring-boot-starter-web`], annotations = '@SpringBootApplication' } = setup;
  const dependencies = libraries.map((each) =>
    each.replace(/(.*):(.*)/, '<dependency><groupId>$1</groupId><artifactId>$2</artifactId></dependency>'),
  );
  const main = `${annotations} public class App { public static void main(String[] args) { SpringApplication.run(App.class, args); } }`;
  const project = projectOf(
    Object.fromEntries([
      [
        'pom.xml',
        `<project><parent><groupId>${SPRING}.boot</groupId><artifactId>spring-boot-starter-parent</artifactId><version>${version}</version></parent>
      <groupId>app</groupId><artifactId>app</artifactId><properties><stage>dev</stage></properties><dependencies>${dependencies.join('')}</dependencies></project>`,
      ],
      ...javaFiles('main', [main, ...types]),
      ...javaFiles('test', setup.tests ?? []),
      ...Object.entries(setup.resources ?? {}).map(([name, text]) => [`src/main/resources/${name}`, text]),
    ]),
    { profiles: setup.profiles },
  );
  const contextOf = (name = 'App') => project.analysis().contexts.find(({ spec }) => spec.name === name)!;
  return {
    context: contextOf(),
    /** As `error code text`. */
    findings: findings(project).map((line) => line.replace(/ \S*\/\S*/, '')),
    /** Without the application class. One that may not exist ends in `?`. */
    beans: (name?: string) =>
      contextOf(name)
        .wiring.beans.filter((bean) => bean.name !== 'app')
        .map((bean) => bean.name + (bean.definition.maybe ? '?' : ''))
        .sort(),
    whyAbsent: (name: string) =>
      contextOf()
        .wiring.absent.filter(({ names }) => names.includes(name))
        .map(({ reason }) => reason),
  };
}
