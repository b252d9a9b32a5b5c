// Web applications that set themselves up in code, through `WebApplicationInitializer`.
import { hinted } from '../../base/text-search';
import type { Method, TypeInfo } from '../../types/model';
import type { SourceSet } from '../source-set';
import { filesExtending, ownMethods, springAncestors } from './ancestry';
import { callApplication, createApplication } from './boot';
import { draftsOf } from './code';
import { addComponents, createContext } from './context-calls';
import type { Draft } from './draft';
import { Interpreter } from './interpreter';
import { loadFromParameters, type Parameters } from './servlets';
import { bears } from './spring-annotations';
import { handle, type Setup, spread, type Value } from './values';

const EXTENDS_INITIALIZER = hinted('zer', /Initializer\s*(?:[{,]|implements\b)/);
const INITIALIZERS = new Set([
  'WebApplicationInitializer',
  'SpringBootServletInitializer',
  'AbstractContextLoaderInitializer',
  'AbstractDispatcherServletInitializer',
  'AbstractAnnotationConfigDispatcherServletInitializer',
  'AbstractSecurityWebApplicationInitializer',
]);

/** The contexts of one web application, whether `web.xml` or initializers make them. */
export interface WebApplication {
  readonly drafts: Draft[];
  root?: Draft;
  readonly servlets: Draft[];
}

function initializersIn(set: SourceSet): TypeInfo[] {
  const among = (files: readonly string[]): TypeInfo[] =>
    files
      .flatMap((file) => set.typesDeclaredIn(file))
      .filter(({ name }) => springAncestors(name, set.sources.types).some((ancestor) => INITIALIZERS.has(ancestor)));
  const found = among(set.javaFilesMatching(EXTENDS_INITIALIZER));
  const heirs = among(
    filesExtending(
      set,
      found.filter(({ isAbstract }) => isAbstract),
    ),
  );
  return [...new Set([...found, ...heirs])].filter(({ isAbstract }) => !isAbstract);
}

/** `descriptorParameters` are those of `web.xml`. Adds the methods that it reads to `followed`. */
export function readWebInitializers(set: SourceSet, descriptorParameters: Parameters, followed: Set<Method>): WebApplication {
  const application: WebApplication = { drafts: [], servlets: [] };
  for (const type of initializersIn(set)) {
    const ancestors = springAncestors(type.name, set.sources.types);
    const initializer = new Initializer(type, new Interpreter(set, 'root'), descriptorParameters);
    if (ancestors.includes('SpringBootServletInitializer')) initializer.readBoot();
    else initializer.readPlain(ancestors.includes('AbstractSecurityWebApplicationInitializer'));
    const { interpreter } = initializer;
    for (const method of interpreter.followed) followed.add(method);
    application.drafts.push(...draftsOf(interpreter, true));
    for (const { webRole, draft } of interpreter.setups) {
      if (webRole === 'root') application.root ??= draft;
      else if (webRole === 'servlet') application.servlets.push(draft);
    }
  }
  return application;
}

class Initializer {
  constructor(
    private readonly type: TypeInfo,
    readonly interpreter: Interpreter,
    private readonly descriptorParameters: Parameters,
  ) {}

  /** Follows a method that the project overrides, and gives what it returns. */
  private call(name: string, ...args: Value[]): Value | undefined {
    const { interpreter, type } = this;
    const method = ownMethods(type, name, interpreter.types)[0]?.method;
    if (method) interpreter.followed.add(method);
    return method && interpreter.invoke(type, method, args);
  }

  readBoot(): void {
    const {
      interpreter,
      type: { name, place },
    } = this;
    const setup = createApplication([], interpreter.name, place, interpreter);
    this.call('configure', handle(setup, 'application', place));
    const isConfiguration = bears(this.type, interpreter.sources, 'SpringBootApplication', 'SpringBootConfiguration', 'Configuration');
    if (isConfiguration && !setup.draft.entries.some(({ kind }) => kind === 'class')) {
      callApplication({ setup, name: 'sources', args: [{ kind: 'class', name, place }], place }, interpreter);
    }
    setup.isStarted = true;
  }

  readPlain(isSecurity: boolean): void {
    const root = this.context('createRootApplicationContext', isSecurity ? this.superArguments() : this.call('getRootConfigClasses'));
    const servlet = this.context('createServletApplicationContext', this.call('getServletConfigClasses'));
    if (root) root.webRole = 'root';
    if (servlet) servlet.webRole ??= 'servlet';
    this.initialize(root, 'getRootApplicationContextInitializers');
    this.initialize(servlet, 'getServletApplicationContextInitializers');
    this.call('onStartup');
    const name = this.call('getServletName');
    if (servlet && servlet !== root) servlet.draft.name = name?.kind === 'text' ? name.text : 'dispatcher';
    for (const setup of this.interpreter.setups) if (setup.webRole && !setup.draft.entries.length) this.loadDefaults(setup);
  }

  private loadDefaults(setup: Setup): void {
    const { interpreter } = this;
    const isRoot = setup.webRole === 'root';
    if (isRoot && interpreter.computedKeys.some((key) => key.startsWith('context'))) setup.draft.lenient = 'its parameters are computed';
    loadFromParameters(setup, isRoot ? [...interpreter.properties, ...this.descriptorParameters] : setup.draft.properties, interpreter);
  }

  private context(factory: string, classes: Value | undefined): Setup | undefined {
    const { interpreter } = this;
    const made = this.call(factory);
    if (made?.kind === 'handle') return made.setup;
    if (!classes || !spread([classes]).length) return undefined;
    const setup = createContext('AnnotationConfigWebApplicationContext', [], interpreter.name, this.type.place, interpreter);
    if (setup) addComponents(setup.draft, [classes]);
    if (setup && made) setup.draft.lenient = `its set-up is changed in ${factory}()`;
    return setup;
  }

  private initialize(setup: Setup | undefined, getter: string): void {
    const initializers = setup && this.call(getter);
    if (setup && initializers) for (const initializer of spread([initializers])) this.interpreter.initialize(setup, initializer);
  }

  /** Spring Security's initializer makes the root context from the classes that its constructor is given. */
  private superArguments(): Value | undefined {
    const { type, interpreter } = this;
    const [first] = type.constructors[0]?.body?.() ?? [];
    if (first?.value?.kind !== 'call' || first.value.name !== 'super') return undefined;
    const { args: items, place } = first.value;
    return interpreter.run(type, [{ kind: 'return', value: { kind: 'array', items, place }, isConditional: false }])[0];
  }
}
