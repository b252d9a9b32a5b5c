import { beans, projectOf } from '../support/project';

const IMPORTS = [
  'org.springframework.beans.factory',
  'org.springframework.beans.factory.annotation',
  'org.springframework.context.annotation',
  'org.springframework.context.support',
  'org.springframework.stereotype',
  'java.util',
]
  .map((name) => `import ${name}.*;`)
  .join('\n');

/** One file for each class, named after the first class that it declares. */
export function classes(...sources: string[]) {
  const nameOf = (source: string) => /\b(?:class|interface|enum|record) (\w+)/.exec(source)![1];
  return Object.fromEntries(sources.map((source) => [`src/main/java/app/${nameOf(source)}.java`, `package app;\n${IMPORTS}\n${source}`]));
}

export function startedBy(expression: string, sources: string[], more = {}) {
  return projectOf({ ...classes(`class Main { void run() { ${expression}; } }`, ...sources), ...more });
}

export function xmlApplication(body: string, sources: string[] = [], more = {}) {
  return startedBy('new ClassPathXmlApplicationContext("beans.xml")', sources, { 'src/main/resources/beans.xml': beans(body), ...more });
}

export function scannedApplication(sources: string[], more = {}) {
  return startedBy('new AnnotationConfigApplicationContext("app")', sources, more);
}

export function loudProblems(project) {
  return project.analysis().problems.filter(({ severity }) => severity !== 'information');
}

/** Each error and warning, as `error unresolved-ref userDoa`. */
export function verdicts(project) {
  return loudProblems(project).map(
    ({ severity, code, place }) => `${severity} ${code} ${project.text(place.file).slice(place.start, place.end)}`,
  );
}
