const LIBRARY = {
  'java.util': 'List Map Optional Set',
  'org.springframework.beans.factory': 'FactoryBean ObjectFactory ObjectProvider',
  'org.springframework.beans.factory.annotation': 'Autowired Qualifier',
  'org.springframework.context': 'ConfigurableApplicationContext',
  'org.springframework.context.annotation':
    'AnnotationConfigApplicationContext Bean ComponentScan Configuration DependsOn Fallback ' +
    'Import ImportResource Lazy Primary Profile Scope ScopedProxyMode',
  'org.springframework.context.support': 'ClassPathXmlApplicationContext GenericXmlApplicationContext',
  'org.springframework.lang': 'Nullable',
  'org.springframework.stereotype': 'Component',
  'java.lang.annotation': 'Retention RetentionPolicy',
};

/** The package of each library type that generated code uses, by simple name. */
export function libraryPackages(namespace) {
  const library = { ...LIBRARY, [`${namespace}.inject`]: 'Inject Named Provider', [`${namespace}.annotation`]: 'Priority Resource' };
  return new Map(Object.entries(library).flatMap(([name, types]) => types.split(' ').map((type) => [type, name])));
}

export function typesNamedIn(code) {
  return [...new Set(code.match(/(?<![\w."])[A-Z]\w*/g))];
}

/** A whole file, with the imports that its code needs. */
export function javaFile(packageName, code, packages) {
  const imports = typesNamedIn(code)
    .filter((type) => packages.has(type) && packages.get(type) !== packageName)
    .map((type) => `import ${packages.get(type)}.${type};\n`)
    .sort()
    .join('');
  return `package ${packageName};\n\n${imports && `${imports}\n`}${code}\n`;
}

export const indented = (text) => text.replace(/^(?=.)/gm, '  ');

/** Leaves out the parts that are absent. */
export const joined = (parts, separator) => parts.flat().filter(Boolean).join(separator);

/** A class or method: its annotations, its head, and its members or statements. */
export function block(annotations, head, parts, separator = '\n') {
  const body = joined(parts, separator);
  return joined([annotations, body ? `${head} {\n${indented(body)}\n}` : `${head} {}`], '\n');
}

export function arrayOf(items) {
  return items.length === 1 ? items[0] : `{${items.join(', ')}}`;
}

export const quoted = (text) => `"${text}"`;
