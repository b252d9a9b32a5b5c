/** Names of `java.lang` that mean the same whatever types are at hand. */
export const JAVA_LANG = new Set([
  'AutoCloseable', 'Boolean', 'Byte', 'CharSequence', 'Character', 'Class', 'ClassLoader', 'Cloneable', 'Comparable', 'Deprecated',
  'Double', 'Enum', 'Error', 'Exception', 'Float', 'FunctionalInterface', 'IllegalArgumentException', 'IllegalStateException', 'Integer',
  'Iterable', 'Long', 'Math', 'Number', 'Object', 'Override', 'Record', 'Runnable', 'Runtime', 'RuntimeException', 'SafeVarargs', 'Short',
  'String', 'StringBuffer', 'StringBuilder', 'SuppressWarnings', 'System', 'Thread', 'ThreadLocal', 'Throwable', 'Void',
]);

const BASE_PACKAGES = [
  'io', 'lang.annotation', 'lang.invoke', 'lang.ref', 'lang.reflect', 'math', 'net', 'nio', 'nio.channels', 'nio.charset', 'nio.file',
  'security', 'text', 'time', 'time.format', 'time.temporal', 'util', 'util.concurrent', 'util.concurrent.atomic', 'util.concurrent.locks',
  'util.function', 'util.random', 'util.regex', 'util.stream', 'util.zip',
].map((name) => `java.${name}`).concat('javax.crypto', 'javax.net', 'javax.net.ssl');

const MODULE_PACKAGES = new Map([
  ['java.base', BASE_PACKAGES],
  ['java.sql', ['java.sql', 'javax.sql', 'java.util.logging']],
  ['java.logging', ['java.util.logging']],
  ['java.naming', ['javax.naming']],
  ['java.se', [...BASE_PACKAGES, 'java.sql', 'javax.sql', 'java.util.logging', 'java.net.http', 'javax.naming']],
]);

/** The packages that `import module` is searched in. By convention a module exports the package of its name. */
export function packagesOfModule(module: string): readonly string[] {
  return MODULE_PACKAGES.get(module) ?? [module];
}
