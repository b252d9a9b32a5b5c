// The root context and the servlets' contexts that `web.xml` declares.
import { type Text, tokens, trimmed } from '../../base/place';
import { childrenNamed, type XmlElement } from '../../languages/xml/tree';
import { simpleName } from '../../types/refs';
import { below } from '../paths';
import type { SourceSet } from '../source-set';
import { ownLineage, ownMethods, springAncestors } from './ancestry';
import { addProperties, addUnknownSource, type Draft } from './draft';
import { Interpreter } from './interpreter';
import { LISTENERS, loadFromParameters, type Parameters, SERVLETS, valueOf, webSetup } from './servlets';
import { handle, type Setup } from './values';
import type { WebApplication } from './web-initializers';

/** A listener or servlet that overrides one of these decides for itself what is loaded. */
const LOADING_METHODS = [
  'createWebApplicationContext',
  'findWebApplicationContext',
  'determineContextClass',
  'getContextClass',
  'loadParentContext',
  'getContextConfigLocation',
];
const CUSTOMIZING_METHODS = ['customizeContext', 'postProcessWebApplicationContext'];

function childText(element: XmlElement, name: string): Text | undefined {
  const [child] = childrenNamed(element, name);
  return child && trimmed(child.content);
}

function parametersOf(element: XmlElement, name: string): Parameters {
  return childrenNamed(element, name).flatMap((parameter) => {
    const key = childText(parameter, 'param-name');
    return key ? [{ key, value: childText(parameter, 'param-value') ?? { text: '', place: key.place } }] : [];
  });
}

export function descriptorsIn(set: SourceSet): Descriptor[] {
  return set.files
    .filter((file) => file.endsWith('/web.xml') && set.webappRoots.some((root) => below(root, file) === 'WEB-INF/web.xml'))
    .flatMap((file) => set.sources.xml(file)?.root ?? [])
    .map((webApp) => new Descriptor(set, webApp));
}

export class Descriptor {
  readonly contextParameters: Parameters;

  constructor(
    private readonly set: SourceSet,
    private readonly webApp: XmlElement,
  ) {
    this.contextParameters = parametersOf(webApp, 'context-param');
  }

  addTo(application: WebApplication): void {
    for (const draft of application.drafts) addProperties(draft, this.contextParameters);
    const root = this.readRoot(application.root !== undefined);
    if (root) application.drafts.push((application.root = root));
    for (const servlet of childrenNamed(this.webApp, 'servlet')) {
      const draft = this.readServlet(servlet);
      if (!draft) continue;
      draft.parent = root;
      application.drafts.push(draft);
      application.servlets.push(draft);
    }
  }

  private extendsAny(className: Text | undefined, names: readonly string[]): className is Text {
    return className !== undefined && springAncestors(className.text, this.set.sources.types).some((name) => names.includes(name));
  }

  private readRoot(hasRootInCode: boolean): Draft | undefined {
    const parameters = this.contextParameters;
    const listener = childrenNamed(this.webApp, 'listener')
      .map((each) => childText(each, 'listener-class'))
      .find((className) => this.extendsAny(className, LISTENERS));
    const anchor = listener ?? (hasRootInCode ? undefined : valueOf(parameters, 'contextConfigLocation'));
    if (!anchor) return undefined;
    const draft = this.read('root', 'root', anchor, parameters);
    if (!listener) draft.lenient = "it is a custom loader: no listener of Spring's is declared";
    const parentKey = valueOf(parameters, 'parentContextKey');
    if (parentKey) addUnknownSource(draft, 'the parent context, which is looked up at run time', parentKey.place);
    return draft;
  }

  private readServlet(servlet: XmlElement): Draft | undefined {
    const className = childText(servlet, 'servlet-class');
    const name = childText(servlet, 'servlet-name')?.text;
    const parameters = parametersOf(servlet, 'init-param');
    if (!name || !this.extendsAny(className, SERVLETS) || valueOf(parameters, 'contextAttribute')) return undefined;
    return this.read(name, 'servlet', className, parameters);
  }

  /** `loader` names the class of the listener or servlet. */
  private read(name: string, role: Setup['webRole'], loader: Text, parameters: Parameters): Draft {
    const { types } = this.set.sources;
    const interpreter = new Interpreter(this.set, name);
    const setup = webSetup(name, loader.place, role, interpreter);
    const { draft } = setup;
    loadFromParameters(setup, parameters, interpreter);
    for (const list of [valueOf(this.contextParameters, 'globalInitializerClasses'), valueOf(parameters, 'contextInitializerClasses')]) {
      for (const { text, place } of list ? tokens(list) : []) interpreter.initialize(setup, { kind: 'class', name: text, place });
    }
    const type = types.find(loader.text);
    if (type?.origin === 'source') {
      for (const [own] of CUSTOMIZING_METHODS.map((method) => ownMethods(type, method, types))) {
        if (own)
          interpreter.invoke(
            type,
            own.method,
            own.method.parameters.map(({ place }) => handle(setup, 'context', place)),
          );
      }
      const overridden = ownLineage(type, types)
        .flatMap(({ methods }) => methods)
        .find((method) => LOADING_METHODS.includes(method.name));
      if (overridden) draft.lenient = `it is a custom loader: ${simpleName(type.name)} overrides ${overridden.name}()`;
    }
    addProperties(draft, parameters === this.contextParameters ? parameters : [...parameters, ...this.contextParameters]);
    return draft;
  }
}
