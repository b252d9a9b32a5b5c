import type { Unit } from './unit';

const TOP_LEVEL = /^(com|org|net|io|edu|gov|info|dev|me|[a-z]{2})$/;
const SHARED_SECOND_LEVEL = /^(github|gitlab|gitee|sf|sourceforge|apache|eclipse|springframework|google|co|com|org|gov|edu|ac)$/;

/** The start of a package or group that names its maker: `com.acme`, `io.github.acme`, `app`. */
export function organisationOf(name: string): string {
  const parts = name.split('.');
  const length = !TOP_LEVEL.test(parts[0]) ? 1 : SHARED_SECOND_LEVEL.test(parts[1] ?? '') ? 3 : 2;
  return parts.slice(0, length).join('.');
}

export function isInPackage(name: string, packageName: string): boolean {
  return packageName === '' || name === packageName || (name.startsWith(packageName) && name[packageName.length] === '.');
}

export function libraryGroups(unit: Unit): string[] {
  return [...new Set(Array.from(unit.reach.libraries, (id) => id.slice(0, id.indexOf(':'))))];
}

/** Makers of widely used libraries, whose jars keep their files under `META-INF` or under their own packages. */
const PUBLIC_GROUP = new RegExp(
  `^(${[
    'org\\.(springframework|apache|hibernate|mybatis|slf4j|junit|mockito|assertj|hamcrest|projectlombok|mapstruct)',
    'org\\.(aspectj|eclipse|glassfish|json|yaml|ehcache|jspecify)',
    'org\\.(thymeleaf|webjars|hsqldb|postgresql|flywaydb|liquibase|testcontainers|jetbrains|freemarker|codehaus|jboss)',
    'com\\.(fasterxml|google|h2database|mysql|zaxxer|mchange|oracle|sun|jayway)',
    'ch\\.qos',
    'io\\.(micrometer|projectreactor|netty|swagger)',
    'javax',
    'jakarta',
    'junit',
    'mysql',
    'log4j',
    'c3p0',
    'cglib',
    'jstl',
    'taglibs',
    'joda-time',
    'redis\\.clients',
    'commons-\\w+',
  ].join('|')})(\\.|$)`,
);

/** Whether some jar that is not read may be a part of the application itself, with bean files and properties of its own. */
export function mayHavePrivateJars(unit: Unit): boolean {
  const own = organisationOf(unit.module.id?.split(':')[0] ?? '');
  return libraryGroups(unit).some((group) => !PUBLIC_GROUP.test(group) || organisationOf(group) === own);
}
