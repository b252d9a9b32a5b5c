// The contexts of Spring's test framework and of Boot's.
import type { Text } from '../../base/place';
import type { MergedAnnotation } from '../../readers/annotations/merged';
import type { TypeInfo } from '../../types/model';
import { display, packageOf, simpleName } from '../../types/refs';
import type { SourceSet } from '../source-set';
import { filesExtending, springName } from './ancestry';
import { bootConfigurationsIn } from './boot';
import { addLocation, addUnknown, type Draft, inlineProperty, newDraft } from './draft';
import { bears, classNames, springAnnotationsOf } from './spring-annotations';
import { type Declared, TestClass, upToOverride } from './test-class';
import { TestInitializers } from './test-initializers';
import { addTestProfiles, addTestProperties, defaultLocation, fixturesOf, mocksOf, testLocation } from './test-settings';

/** A test that matches none of these neither configures a context nor asks anything of one. */
const CONCERNS_CONTEXT = new RegExp(
  `@(?:[a-z.]+\\.)?(?:${[
    'Autowired|Inject|Resource|Value|Context[CH]|Spring[ABJ]|(?:Run|Extend)With\\W+Spring|ActiveProfiles|TestPropertySource',
    'Import\\b|\\w+Bean\\b|(?!Parameterized|Repeated|Before|After)\\w+Test\\b',
  ].join('|')})`,
);
const PORTS = ['local.server.port=8080', 'local.management.port=8080'];
const STEREOTYPE = /^org\.springframework\.stereotype\.|Configuration$|\.Named$/;
const TEST_COMPONENTS = ['TestConfiguration', 'TestComponent'];
const CONFIGURATIONS = ['ContextConfiguration', 'SpringJUnitConfig', 'SpringJUnitWebConfig', 'SpringApplicationConfiguration'];
const CONFIGURATION_CLASSES = ['Configuration', 'TestConfiguration', 'SpringBootConfiguration', 'SpringBootApplication'];

export function testContexts(set: SourceSet): Draft[] {
  const testsIn = (files: readonly string[]): TestClass[] =>
    files
      .flatMap((file) => set.typesDeclaredIn(file))
      .filter((type) => type.kind === 'class' && (!type.enclosing || type.annotations.length > 0))
      .map((type) => new TestClass(type, set.sources))
      .filter((test) => test.isRunBySpring);
  const found = testsIn(set.javaFilesMatching(CONCERNS_CONTEXT));
  const tests = found.filter(({ type }) => !type.isAbstract);
  // An abstract test counts through its subclasses, which may say nothing of their own.
  const covered = new Set(tests.flatMap(({ layers }) => layers.map(({ type }) => type)));
  const heirs = testsIn(
    filesExtending(
      set,
      found.map(({ type }) => type).filter((type) => !covered.has(type)),
    ),
  );
  tests.push(...heirs.filter(({ type }) => !type.isAbstract && !covered.has(type)));

  let applications: TypeInfo[] | undefined;
  const findApplications = (): TypeInfo[] => (applications ??= [set, ...set.visible].flatMap(bootConfigurationsIn));
  const initializers = new TestInitializers(set);
  return tests.filter((test) => !test.isDisabled).flatMap((test) => new TestReader(set, test, findApplications, initializers).read());
}

class TestReader {
  private readonly boot?: MergedAnnotation;

  constructor(
    private readonly set: SourceSet,
    private readonly test: TestClass,
    private readonly applications: () => readonly TypeInfo[],
    private readonly initializers: TestInitializers,
  ) {
    this.boot = test.bootAnnotation;
  }

  /** One draft for each level of the hierarchy. The test class is injected from the last. */
  read(): Draft[] {
    const drafts = this.levels().map((level) => this.readLevel(level));
    drafts.forEach((draft, index) => {
      draft.parent = drafts[index - 1];
    });
    drafts[drafts.length - 1].testClasses = [this.test.type.name];
    return drafts;
  }

  /** The annotations that configure each level, from the top level down, and within a level nearest first. */
  private levels(): Declared[][] {
    const { test } = this;
    if (!test.has('ContextHierarchy')) return [test.declared(CONFIGURATIONS)];
    const levels = new Map<string | MergedAnnotation, Declared[]>();
    for (const { type, annotation: outer } of test.declared([...CONFIGURATIONS, 'ContextHierarchy']).reverse()) {
      for (const annotation of springName(outer.type) === 'ContextHierarchy' ? outer.annotations('value') : [outer]) {
        const key = annotation.text('name')?.text ?? annotation;
        levels.set(key, [{ type, annotation }, ...(levels.get(key) ?? [])]);
      }
    }
    return levels.size ? [...levels.values()] : [[]];
  }

  private readLevel(level: readonly Declared[]): Draft {
    const { test, boot, set } = this;
    const draft = newDraft(
      simpleName(test.type.name),
      test.type.place,
      boot || test.has('SpringApplicationConfiguration') ? 'boot' : 'annotation',
    );
    if (test.has('WebAppConfiguration', 'SpringJUnitWebConfig')) Object.assign(draft, { isWeb: true, resourceRoot: 'webapp' });
    for (const className of classNames(boot, 'classes')) draft.entries.push({ kind: 'class', className });
    for (const declared of upToOverride(level, 'inheritLocations').reverse()) this.addConfiguration(draft, declared);
    if (!level.length && !draft.entries.length) for (const type of this.defaultOwners()) this.addDefaults(draft, type);
    if (boot) this.addBoot(draft, boot);
    // Only Boot looks at `@Import` on a test class.
    const imports = boot || set.sources.build.bootVersion ? test.declared(['Import']) : [];
    for (const { annotation } of imports) for (const name of classNames(annotation, 'value')) this.addImport(draft, name);
    if (boot && test.has('SpringBootApplication', 'ComponentScan'))
      addUnknown(draft, 'what the scan on the test class adds', test.type.place);
    const configurations = draft.entries.flatMap((entry) => (entry.kind === 'class' && test.types.find(entry.className.text)) || []);
    draft.entries.push(...[...test.layers.map(({ type }) => type), ...configurations].flatMap((type) => mocksOf(type, set.sources)));
    draft.entries.push(...fixturesOf(test));
    addTestProfiles(draft, test);
    addTestProperties(draft, test);
    this.addCode(draft, level);
    const unread = test.unreadSuperclass;
    if (unread && draft.entries.length) addUnknown(draft, `what the test inherits from ${display(unread)}`, test.type.place);
    return draft;
  }

  /** Without `@ContextConfiguration`, the test class and the classes around it hold the defaults. Boot asks superclasses too. */
  private defaultOwners(): TypeInfo[] {
    return (this.boot ? this.test.layers.map(({ type }) => type) : this.test.nesting).toReversed();
  }

  private addConfiguration(draft: Draft, { type, annotation }: Declared): void {
    const items = annotation.items('value', 'locations', 'classes');
    for (const item of items) {
      const { place } = item;
      if (item.kind === 'string') addLocation(draft, testLocation(type, { text: item.text, place }));
      else if (item.kind === 'class' && item.type.kind === 'class')
        draft.entries.push({ kind: 'class', className: { text: item.type.name, place } });
      else addUnknown(draft, 'which location or class is given here', place);
    }
    if (!items.length && !classNames(this.boot, 'classes').length) this.addDefaults(draft, type);
  }

  private addDefaults(draft: Draft, type: TypeInfo): void {
    const { sources } = this.set;
    const location = defaultLocation(type, '-context.xml');
    const nested = type.memberTypes
      .flatMap((name) => sources.types.find(name) ?? [])
      .filter(({ isStatic, isFinal, visibility }) => isStatic && !isFinal && visibility !== 'private')
      .filter((member) => bears(member, sources, ...CONFIGURATION_CLASSES));
    for (const { name, place } of nested) draft.entries.push({ kind: 'class', className: { text: name, place } });
    if (!nested.length && sources.resources(location, { root: 'classpath' }).files.length) {
      draft.entries.push({ kind: 'xml', location: { text: location, place: type.place } });
    }
  }

  private addImport(draft: Draft, className: Text): void {
    const type = this.test.types.find(className.text);
    const isSelector = type?.methods.some(({ name }) => name === 'selectImports' || name === 'registerBeanDefinitions');
    if (isSelector) return addUnknown(draft, 'what this selector or registrar adds to the test', className.place);
    if (draft.entries.some((entry) => entry.kind === 'class' && entry.className.text === className.text)) return;
    // An imported class goes by its full name. But a component that a scan finds too is one bean, under the scan's name.
    const annotations = type ? springAnnotationsOf(type, this.set.sources) : undefined;
    const mayBeScanned = annotations?.all.some((each) => STEREOTYPE.test(each.type)) && !annotations.has(...TEST_COMPONENTS);
    draft.entries.push({ kind: 'class', className, beanName: mayBeScanned ? undefined : className.text });
  }

  private addBoot(draft: Draft, boot: MergedAnnotation): void {
    const { test, set } = this;
    const spelling = ({ chain }: MergedAnnotation): string =>
      chain.map(({ place }) => set.text(place.file)?.slice(place.start, place.end).replace(/\s+/g, '')).join('');
    const customizing = test.libraryAnnotations.filter(({ type }) => /\.(\w*AutoConfigur\w+|Enable\w+)$/.test(type));
    if (!/^(SpringBoot|(Web)?Integration)Test$/.test(springName(boot.type) ?? '')) {
      draft.slice = boot.type;
      customizing.push(boot);
    }
    const environment = boot.constant('webEnvironment');
    if (environment === 'NONE') draft.isWeb = false;
    // The server publishes its ports as it starts.
    if (environment?.endsWith('_PORT')) draft.properties.push(...PORTS.map((text) => inlineProperty({ text, place: boot.place })));
    draft.variant = customizing.map(spelling).sort().join();

    const isTestComponent = (name: string): boolean => {
      const type = test.types.find(name);
      return type !== undefined && bears(type, test.sources, ...TEST_COMPONENTS);
    };
    if (draft.entries.some((entry) => entry.kind !== 'class' || !isTestComponent(entry.className.text))) return;
    const nearest = this.nearestApplications();
    if (nearest.length) draft.entries.unshift({ kind: 'class', className: { text: nearest[0].name, place: nearest[0].place } });
    if (nearest.length !== 1) draft.lenient = 'the application that it tests cannot be told';
  }

  /** Boot looks in the test's package, then in each package above. */
  private nearestApplications(): TypeInfo[] {
    for (let name = packageOf(this.test.type.name); name; name = packageOf(name)) {
      const found = this.applications().filter((application) => packageOf(application.name) === name);
      if (found.length) return found;
    }
    return [];
  }

  /** Initializers, loaders and whatever else runs code to set the context up. */
  private addCode(draft: Draft, level: readonly Declared[]): void {
    const initializers = upToOverride(level, 'inheritInitializers')
      .reverse()
      .flatMap(({ annotation }) => classNames(annotation, 'initializers'));
    if (initializers.length) this.initializers.run(initializers, draft);
    const custom = [
      ...level.flatMap(({ annotation }) => classNames(annotation, 'loader')),
      ...this.test
        .declared(['BootstrapWith', 'ContextCustomizerFactories'])
        .flatMap(({ annotation }) => classNames(annotation, 'value', 'factories')),
    ].find(({ text }) => !springName(text));
    if (custom) draft.lenient = `it is a custom loader: ${simpleName(custom.text)}`;
    if (!this.boot && level.some(({ annotation }) => classNames(annotation, 'loader')[0]?.text.endsWith('.SpringBootContextLoader')))
      draft.kind = 'boot';
  }
}
