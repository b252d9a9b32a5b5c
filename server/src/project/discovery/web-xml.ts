// The root context and the servlets' contexts that `web.xml` declares.
import { type Text, tokens, trimmed } from '../../base/place';
import type { PropertyEntry } from '../../languages/properties/entry';
import { childrenNamed, type XmlElement } from '../../languages/xml/tree';
import { simpleName } from '../../types/refs';
import { below } from '../paths';
import type { SourceSet } from '../source-set';
import { ownLineage, ownMethods, springAncestors, springName } from './ancestry';
import { addConfigLocations, CONTEXT_CLASSES } from './context-calls';
import { addProperties, addUnknownSource, type Draft, newDraft } from './draft';
import { Interpreter } from './interpreter';
import { LISTENERS, SERVLETS } from './library-calls';
import { handle } from './values';
import type { WebApplication } from './web-initializers';

/** A listener or servlet that overrides one of these decides for itself what is loaded. */
const LOADING_METHODS = [
  'createWebApplicationContext', 'findWebApplicationContext', 'determineContextClass', 'getContextClass', 'loadParentContext',
  'getContextConfigLocation',
];
const CUSTOMIZING_METHODS = ['customizeContext', 'postProcessWebApplicationContext'];

type Parameters = readonly PropertyEntry[];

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

function valueOf(parameters: Parameters, key: string): Text | undefined {
  return parameters.find((parameter) => parameter.key.text === key)?.value;
}

export function readWebXml(set: SourceSet, application: WebApplication): void {
  const descriptors = set.files.filter((file) =>
    file.endsWith('/web.xml') && set.webappRoots.some((root) => below(root, file) === 'WEB-INF/web.xml'));
  for (const file of descriptors) {
    const webApp = set.sources.xml(file)?.root;
    if (webApp) new Descriptor(set, webApp).addTo(application);
  }
}

class Descriptor {
  private readonly contextParameters: Parameters;

  constructor(private readonly set: SourceSet, private readonly webApp: XmlElement) {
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
    const listener = childrenNamed(this.webApp, 'listener').map((each) => childText(each, 'listener-class'))
      .find((className) => this.extendsAny(className, LISTENERS));
    const anchor = listener ?? (hasRootInCode ? undefined : valueOf(parameters, 'contextConfigLocation'));
    if (!anchor) return undefined;
    const draft = this.read('root', anchor, parameters, '/WEB-INF/applicationContext.xml');
    if (!listener) draft.lenient = 'it is a custom loader: no listener of Spring\'s is declared';
    const parentKey = valueOf(parameters, 'parentContextKey');
    if (parentKey) addUnknownSource(draft, 'the parent context, which is looked up at run time', parentKey.place);
    return draft;
  }

  private readServlet(servlet: XmlElement): Draft | undefined {
    const className = childText(servlet, 'servlet-class');
    const name = childText(servlet, 'servlet-name')?.text;
    const parameters = parametersOf(servlet, 'init-param');
    if (!name || !this.extendsAny(className, SERVLETS) || valueOf(parameters, 'contextAttribute')) return undefined;
    return this.read(name, className, parameters, `/WEB-INF/${valueOf(parameters, 'namespace')?.text ?? `${name}-servlet`}.xml`);
  }

  /** `loader` names the class of the listener or servlet. */
  private read(name: string, loader: Text, parameters: Parameters, defaultLocation: string): Draft {
    const { types } = this.set.sources;
    const contextClass = valueOf(parameters, 'contextClass')?.text;
    const known = contextClass && springAncestors(contextClass, types).find((each) => CONTEXT_CLASSES.has(each));
    const draft = { ...newDraft(name, loader.place, CONTEXT_CLASSES.get(known ?? '')?.kind ?? 'xml', 'webapp'), isWeb: true };
    if (contextClass && (!known || known !== springName(contextClass)))
      draft.lenient = `it is a custom loader: ${simpleName(contextClass)}`;

    const interpreter = new Interpreter(this.set, name);
    const locations = valueOf(parameters, 'contextConfigLocation');
    if (locations) addConfigLocations(draft, tokens(locations), interpreter.isClass);
    else if (draft.kind === 'xml') draft.entries.push({ kind: 'xml', location: { text: defaultLocation, place: loader.place } });

    const setup = interpreter.create(draft, known || 'XmlWebApplicationContext');
    for (const list of [valueOf(this.contextParameters, 'globalInitializerClasses'), valueOf(parameters, 'contextInitializerClasses')]) {
      for (const { text, place } of list ? tokens(list) : []) interpreter.initialize(setup, { kind: 'class', name: text, place });
    }
    const type = types.find(loader.text);
    if (type?.origin === 'source') {
      for (const [own] of CUSTOMIZING_METHODS.map((method) => ownMethods(type, method, types))) {
        if (own) interpreter.invoke(type, own.method, own.method.parameters.map(({ place }) => handle(setup, 'context', place)));
      }
      const overridden = ownLineage(type, types).flatMap(({ methods }) => methods).find((method) => LOADING_METHODS.includes(method.name));
      if (overridden) draft.lenient = `it is a custom loader: ${simpleName(type.name)} overrides ${overridden.name}()`;
    }
    addProperties(draft, parameters === this.contextParameters ? parameters : [...parameters, ...this.contextParameters]);
    return draft;
  }
}
