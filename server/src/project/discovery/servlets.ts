// Spring's listener and servlets, whether `web.xml` or code registers them.
import { type Place, type Text, tokens } from '../../base/place';
import type { PropertyEntry } from '../../languages/properties/entry';
import { simpleName } from '../../types/refs';
import { springAncestors, springName } from './ancestry';
import { addConfigLocations, CONTEXT_CLASSES } from './context-calls';
import { addLocation, addProperties, addUnknownSource, type Draft, newDraft } from './draft';
import type { Interpreter } from './interpreter';
import { handle, type Setup, unknown, type Value } from './values';

export const LISTENERS = ['ContextLoaderListener', 'ContextLoader'];
export const SERVLETS = ['DispatcherServlet', 'MessageDispatcherServlet', 'FrameworkServlet'];

export type Parameters = readonly PropertyEntry[];

export function valueOf(parameters: Parameters, key: string): Text | undefined {
  return parameters.find((parameter) => parameter.key.text === key)?.value;
}

export function webSetup(name: string, place: Place, webRole: Setup['webRole'], machine: Interpreter): Setup {
  return Object.assign(machine.create({ ...newDraft(name, place, 'xml', 'webapp'), isWeb: true }, 'XmlWebApplicationContext'), { webRole });
}

/** Loads what the parameters of a listener or servlet name, or else the default file. */
export function loadFromParameters(setup: Setup, parameters: Parameters, machine: Interpreter): void {
  const { draft, webRole } = setup;
  const contextClass = valueOf(parameters, 'contextClass')?.text;
  if (contextClass) useContextClass(draft, contextClass, machine);
  const locations = valueOf(parameters, 'contextConfigLocation');
  const namespace = webRole === 'root' ? 'applicationContext' : (valueOf(parameters, 'namespace')?.text ?? `${draft.name}-servlet`);
  if (locations) addConfigLocations(draft, tokens(locations), machine.isClass);
  else if (draft.lenient) addUnknownSource(draft, 'what this context loads', draft.place);
  else if (draft.kind === 'xml') addLocation(draft, { text: `/WEB-INF/${namespace}.xml`, place: draft.place });
}

function useContextClass(draft: Draft, name: string, { types }: Interpreter): void {
  const known = springAncestors(name, types).find((each) => CONTEXT_CLASSES.has(each));
  draft.kind = CONTEXT_CLASSES.get(known ?? '')?.kind ?? 'xml';
  if (!known || known !== springName(name)) draft.lenient = `it is a custom loader: ${simpleName(name)}`;
}

/** `new ContextLoaderListener(...)` or `new DispatcherServlet(...)`, with its context or without. */
export function constructWebPart(
  ancestors: readonly string[],
  given: Value | undefined,
  place: Place,
  machine: Interpreter,
): Value | undefined {
  const role = ancestors.some((each) => LISTENERS.includes(each)) ? 'root' : ancestors.some((each) => SERVLETS.includes(each)) && 'servlet';
  if (!role) return undefined;
  const setup = given?.kind === 'handle' ? given.setup : webSetup(machine.name, place, role, machine);
  if (given && given.kind !== 'handle') setup.draft.lenient = 'its context is made by other code';
  if (setup.webRole !== 'root') setup.webRole = role;
  return handle(setup, 'servlet', place);
}

/** A call on a listener, a servlet or its registration. */
export function callServlet({ draft }: Setup, name: string, [first, second]: readonly Value[], place: Place): Value {
  const key = name === 'setInitParameter' ? first : { kind: 'text' as const, text: SETTERS.get(name), place };
  const value = name === 'setInitParameter' ? second : first;
  if (name === 'setApplicationContext' && first?.kind === 'handle') {
    first.setup.webRole ??= 'servlet';
    draft.lenient = 'it is given another context';
  } else if (key?.kind === 'text' && key.text) {
    const text = value?.kind === 'text' ? value.text : value?.kind === 'class' ? value.name : undefined;
    if (text === undefined) draft.lenient ??= `its parameter '${key.text}' is computed at run time`;
    else addProperties(draft, [{ key: { text: key.text, place }, value: { text, place: value.place } }]);
  }
  return unknown(place);
}

const SETTERS = new Map([
  ['setContextConfigLocation', 'contextConfigLocation'],
  ['setContextClass', 'contextClass'],
]);
