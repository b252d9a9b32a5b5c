import { arrayOf, block, javaFile, joined, libraryPackages, quoted, typesNamedIn } from './java-source.mjs';
import { classOf, isXml, levelOf, raised } from './model.mjs';
import { beanMethod, classesOf, SHARED_TYPES } from './render-classes.mjs';
import { beanFile, element, elementsOf, templateElement } from './render-xml.mjs';

const CONFIGURATION_MODES = { lite: '@Component', unproxied: '@Configuration(proxyBeanMethods = false)' };
const JAVA_LANG = new Set(['CharSequence', 'Class', 'Integer', 'Long', 'Number', 'Object', 'String']);

const rootClass = (name, code) => ({ name, packageName: 'app', code });

/** What one context holds, sorted by where it is written. */
function planOf(application, level) {
  const context = application[level];
  const beans = application.beans.filter((bean) => levelOf(application, bean) === level);
  const styled = (...styles) => beans.filter(({ style }) => styles.includes(style));
  const templateLevel = (bean) => (bean.template.isInParent ? levelOf(application, bean.template) : levelOf(application, bean));
  return {
    ...context,
    level,
    configuration: `${raised(level)}Config`,
    xml: beans.filter(isXml),
    templates: application.beans.filter((bean) => isXml(bean) && bean.template && templateLevel(bean) === level),
    methods: styled('method'),
    imported: context.isAnnotated ? styled('imported') : styled('imported', 'registered'),
    registered: styled('registered'),
    scans: styled('scanned').length > 0,
  };
}

const hasXml = (plan) => !plan.isAnnotated || plan.xml.length + plan.templates.length > 0;
const hasConfiguration = (plan) => plan.isAnnotated || plan.methods.length + plan.imported.length > 0;
const ordinary = (beans) => beans.filter(({ isExtra }) => !isExtra);
const extra = (beans) => beans.filter(({ isExtra }) => isExtra);

function annotationSupport(plan) {
  if (plan.isAnnotated) return undefined;
  if (plan.scans) return element('context:component-scan', { 'base-package': `app.${plan.level}` });
  return !plan.ignoresAnnotations && element('context:annotation-config');
}

function beanFilesOf(plan) {
  if (!hasXml(plan)) return [];
  const extraFile = extra(plan.xml).length > 0 && `${plan.level}-extra.xml`;
  const importing = extraFile && element('import', { resource: extraFile });
  const own = ordinary(plan.xml);
  const children = [
    !plan.scansLast && annotationSupport(plan),
    !plan.importsLast && importing,
    !plan.isAnnotated && hasConfiguration(plan) && element('bean', { class: `app.${plan.configuration}` }),
    ...plan.templates.map(templateElement),
    ...elementsOf(own.filter(({ profile }) => !profile)),
    plan.importsLast && importing,
    plan.scansLast && annotationSupport(plan),
    ...elementsOf(own.filter(({ profile }) => profile)),
  ];
  const main = [`${plan.level}.xml`, beanFile(children, plan.isLazyByDefault)];
  return extraFile ? [main, [extraFile, beanFile(elementsOf(extra(plan.xml)))]] : [main];
}

function configurationsOf(application, plan) {
  if (!hasConfiguration(plan)) return [];
  const declare = (name, annotations, beans) =>
    rootClass(
      name,
      block(
        annotations,
        `public class ${name}`,
        beans.map((bean) => beanMethod(application, bean)),
        '\n\n',
      ),
    );
  const mode = CONFIGURATION_MODES[plan.extraConfiguration] ?? '@Configuration';
  const extras = extra(plan.methods).length > 0 ? [declare(`Extra${plan.configuration}`, [mode], extra(plan.methods))] : [];
  const imports = [...plan.imported.map(classOf), ...extras.map(({ name }) => name)];
  return [
    ...extras,
    declare(
      plan.configuration,
      [
        '@Configuration',
        plan.isAnnotated && plan.scans && `@ComponentScan("app.${plan.level}")`,
        imports.length > 0 && `@Import(${arrayOf(imports.map((name) => `${name}.class`))})`,
        plan.isAnnotated && hasXml(plan) && `@ImportResource("classpath:${plan.level}.xml")`,
      ],
      ordinary(plan.methods),
    ),
  ];
}

function setUp(application, plan) {
  const { level, isAnnotated } = plan;
  const classes = [plan.configuration, ...plan.registered.map(classOf)].map((name) => `${name}.class`).join(', ');
  const entries = isAnnotated ? classes : quoted(`${level}.xml`);
  const settings = [
    level === 'main' && application.parent && 'setParent(parent)',
    application.profiles && `getEnvironment().setActiveProfiles(${[...application.profiles, 'live'].map(quoted).join(', ')})`,
    application.forbidsOverriding && 'setAllowBeanDefinitionOverriding(false)',
    application.forbidsCycles && 'setAllowCircularReferences(false)',
  ].filter(Boolean);
  const xmlContext = settings.length > 0 ? 'GenericXmlApplicationContext' : 'ClassPathXmlApplicationContext';
  const type = isAnnotated ? 'AnnotationConfigApplicationContext' : xmlContext;
  if (settings.length === 0) return `${type} ${level} = new ${type}(${entries});`;
  const calls = [...settings, `${isAnnotated ? 'register' : 'load'}(${entries})`, 'refresh()'];
  return joined([`${type} ${level} = new ${type}();`, calls.map((call) => `${level}.${call};`)], '\n');
}

function mainClass(application, plans) {
  const statements = [...plans.map((plan) => setUp(application, plan)), 'return main;'];
  return rootClass('Main', block([], 'public class Main', [block([], 'public static ConfigurableApplicationContext start()', statements)]));
}

/** Adds a class for each type that is named but not declared, and learns every package on the way. */
function withNamedTypes(declared, packages) {
  const classes = [...declared];
  for (const { name, packageName } of classes) packages.set(name, packageName);
  for (const { code } of classes) {
    for (const type of typesNamedIn(code).filter((name) => !packages.has(name) && !JAVA_LANG.has(name) && name !== 'T')) {
      packages.set(type, 'app');
      classes.push(rootClass(type, SHARED_TYPES.get(type) ?? `public class ${type} {}`));
    }
  }
  return classes;
}

/** The files of an application, by path. */
export function render(application) {
  const plans = ['parent', 'main'].filter((level) => application[level]).map((level) => planOf(application, level));
  const resources = plans.flatMap(beanFilesOf);
  const namedInXml = ['Tag', 'Wrapper'].filter((name) => resources.some(([, text]) => text.includes(`"app.${name}"`)));
  const packages = libraryPackages(application.namespace);
  const classes = withNamedTypes(
    [
      mainClass(application, plans),
      ...plans.flatMap((plan) => configurationsOf(application, plan)),
      ...application.beans.flatMap((bean) => classesOf(application, bean)),
      ...namedInXml.map((name) => rootClass(name, SHARED_TYPES.get(name))),
    ],
    packages,
  );
  const sourceOf = ({ name, packageName, code }) => [
    `src/main/java/${packageName.replaceAll('.', '/')}/${name}.java`,
    javaFile(packageName, code, packages),
  ];
  return new Map([...classes.map(sourceOf), ...resources.map(([name, text]) => [`src/main/resources/${name}`, text])]);
}
