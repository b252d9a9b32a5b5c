// What the constructors and methods of Spring's context classes do to a draft.
import { type Place, type Text, tokens } from '../../base/place';
import { decapitalize, packageOf, simpleName } from '../../types/refs';
import { addLocation, addUnknown, addUnknownSource, type Draft, newDraft } from './draft';
import { handle, type Invocation, type Machine, type Role, type Setup, spread, textsOf, type Value } from './values';

export interface ContextClass extends Pick<Draft, 'kind' | 'resourceRoot' | 'isWeb'> {
  /** Its constructor loads what it is given, and starts. */
  readonly startsAtOnce?: boolean;
}

const WEB = { resourceRoot: 'webapp', isWeb: true } as const;

export const CONTEXT_CLASSES = new Map<string, ContextClass>([
  ['ClassPathXmlApplicationContext', { kind: 'xml', resourceRoot: 'classpath', startsAtOnce: true }],
  ['FileSystemXmlApplicationContext', { kind: 'xml', resourceRoot: 'filesystem', startsAtOnce: true }],
  ['GenericXmlApplicationContext', { kind: 'xml', resourceRoot: 'classpath', startsAtOnce: true }],
  ['GenericApplicationContext', { kind: 'xml', resourceRoot: 'classpath' }],
  ['AnnotationConfigApplicationContext', { kind: 'annotation', resourceRoot: 'classpath', startsAtOnce: true }],
  ['XmlWebApplicationContext', { kind: 'xml', ...WEB }],
  ['GenericWebApplicationContext', { kind: 'xml', ...WEB }],
  ['AnnotationConfigWebApplicationContext', { kind: 'annotation', ...WEB }],
  ['AnnotationConfigServletWebApplicationContext', { kind: 'annotation', ...WEB, startsAtOnce: true }],
  ['AnnotationConfigServletWebServerApplicationContext', { kind: 'annotation', ...WEB, startsAtOnce: true }],
]);

/** Calls that change no wiring. */
const QUERY = /^(get(?!PropertySources|SystemProperties)|is|contains|accepts|matches|publish|find|resolve|create)[A-Z]/;
const HARMLESS = new Set([
  'close',
  'stop',
  'start',
  'toString',
  'registerShutdownHook',
  'addApplicationListener',
  'setId',
  'setDisplayName',
  'setServletContext',
  'setServletConfig',
  'setNamespace',
  'setNamespaceAware',
  'setValidating',
  'setValidationMode',
  'setValidationModeName',
  'setApplicationStartup',
  'setRequiredProperties',
  'setClassLoader',
  'setBeanClassLoader',
]);

export function createContext(className: string, args: readonly Value[], name: string, place: Place, machine: Machine): Setup | undefined {
  const contextClass = CONTEXT_CLASSES.get(className);
  if (!contextClass) return undefined;
  const { kind, resourceRoot, isWeb, startsAtOnce } = contextClass;
  const setup = machine.create({ ...newDraft(name, place, kind, resourceRoot), isWeb }, className);
  const { draft } = setup;
  const loaded: Value[] = [];
  for (const arg of args) {
    const type = (arg.kind === 'object' && arg.type) || '';
    if (type.endsWith('ServletContext') || arg.kind === 'flag' || arg.kind === 'null') continue;
    if (type.endsWith('BeanFactory')) addUnknownSource(draft, 'what this bean factory holds', arg.place);
    else if (arg.kind === 'handle' || type.endsWith('Context') || !startsAtOnce) setParent(draft, arg);
    else loaded.push(arg);
  }
  if (kind === 'xml') addLocations(draft, loaded);
  else addComponents(draft, loaded);
  setup.isStarted = loaded.length > 0 && !args.some((arg) => arg.kind === 'flag' && !arg.isOn);
  return setup;
}

export function setParent(draft: Draft, parent: Value): void {
  if (parent.kind === 'handle') draft.parent = parent.setup.draft;
  else if (parent.kind !== 'null') addUnknownSource(draft, 'the parent context, which is chosen at run time', parent.place);
}

/** A path on the classpath as `Class.getResource` takes it. */
export function relativeToClass(className: string, { text, place }: Text): Text {
  const folder = text.startsWith('/') ? '' : `${packageOf(className).replaceAll('.', '/')}/`;
  return { text: `classpath:${folder}${text}`.replace(':/', ':'), place };
}

function locationOf(value: Value, anchor?: string): Text | undefined {
  if (value.kind === 'text') return anchor ? relativeToClass(anchor, value) : { text: value.text, place: value.place };
  const [path, second] = (value.kind === 'object' && value.args) || [];
  if (value.kind !== 'object' || path?.kind !== 'text') return undefined;
  if (value.type?.endsWith('.ClassPathResource')) return relativeToClass(second?.kind === 'class' ? second.name : '', path);
  return value.type?.endsWith('.FileSystemResource') ? { text: `file:${path.text}`, place: path.place } : undefined;
}

/** A class among the values is what the paths are relative to. */
export function addLocations(draft: Draft, values: readonly Value[]): void {
  const anchor = values.find((value) => value.kind === 'class');
  for (const value of spread(values)) {
    const location = locationOf(value, anchor?.name);
    if (location) addLocation(draft, location);
    else if (value !== anchor) addUnknown(draft, 'which location is given here', value.place);
  }
}

/** Classes are registered, and texts are packages to scan. */
export function addComponents(draft: Draft, values: readonly Value[]): void {
  for (const value of spread(values)) {
    const { place } = value;
    if (value.kind === 'class') draft.entries.push({ kind: 'class', className: { text: value.name, place } });
    else if (value.kind === 'text') draft.entries.push({ kind: 'scan', basePackage: { text: value.text, place } });
    else addUnknown(draft, 'which class or package is given here', place);
  }
}

/** As `contextConfigLocation` is read: bean files or, for an annotation context, classes and packages. */
export function addConfigLocations(draft: Draft, locations: readonly Text[], isClass: (name: string) => boolean): void {
  for (const location of locations) {
    if (draft.kind === 'xml') addLocation(draft, location);
    else if (isClass(location.text) || /\.[A-Z]\w*$/.test(location.text)) draft.entries.push({ kind: 'class', className: location });
    else draft.entries.push({ kind: 'scan', basePackage: location });
  }
}

function registerBean({ setup, args, place }: Invocation): void {
  const { draft } = setup;
  const name = args[0]?.kind === 'class' ? undefined : args[0];
  const [type, ...rest] = args.slice(name ? 1 : 0);
  const beanName = name?.kind === 'text' ? name.text : undefined;
  if (type?.kind !== 'class' || (name && name.kind !== 'null' && !beanName))
    return addUnknown(draft, 'which bean is registered here', place);
  const isCustomized = rest.some(
    (each) =>
      each.kind === 'lambda' &&
      each.body.some(
        (statement) => statement.kind !== 'assign' && statement.value?.kind === 'call' && statement.value.name.startsWith('set'),
      ),
  );
  if (isCustomized) draft.lenient ??= 'code changes the definition of a bean that it registers';
  if (draft.kind !== 'xml' && !rest.length)
    draft.entries.push({ kind: 'class', className: { text: type.name, place: type.place }, beanName });
  else {
    const defaultName = setup.className.startsWith('AnnotationConfig') ? decapitalize(simpleName(type.name)) : type.name;
    draft.entries.push({ kind: 'provided', name: beanName ?? defaultName, type: type.name, place: (name ?? type).place });
  }
}

function provide(draft: Draft, name: Value | undefined, type: string | undefined, place: Place): void {
  if (name?.kind === 'text') draft.entries.push({ kind: 'provided', name: name.text, type, place: name.place });
  else addUnknown(draft, 'the name of the bean that is registered here', place);
}

function typeOf(value: Value | undefined): string | undefined {
  // Only `new` tells the very class: a variable's type may hide a narrower one.
  return value?.kind === 'text' ? 'java.lang.String' : value?.kind === 'object' && value.args ? value.type : undefined;
}

export function setSwitch(draft: Draft, { name, args: [value] }: Invocation): void {
  const allows = value?.kind !== 'flag' || value.isOn;
  if (/circular/i.test(name)) draft.allowsCircularReferences = allows;
  else draft.allowsOverriding = allows;
}

function changeContext(call: Invocation, machine: Machine): void {
  const {
    setup: { draft },
    name,
    args,
    place,
  } = call;
  const [first, second] = args;
  switch (name) {
    case 'load':
    case 'loadBeanDefinitions':
      return addLocations(draft, args);
    case 'register':
    case 'scan':
      return addComponents(draft, args);
    case 'setConfigLocation':
    case 'setConfigLocations': {
      const texts = textsOf(args);
      if (draft.kind === 'xml') draft.entries = draft.entries.filter(({ kind }) => kind !== 'xml');
      if (!texts) return draft.kind === 'xml' ? addLocations(draft, args) : addUnknown(draft, 'which location is given here', place);
      return addConfigLocations(draft, name === 'setConfigLocation' ? texts.flatMap((text) => tokens(text)) : texts, machine.isClass);
    }
    case 'registerBean':
      return registerBean(call);
    case 'registerSingleton':
      return provide(draft, first, typeOf(second), place);
    case 'registerBeanDefinition':
      return provide(draft, first, undefined, place);
    case 'registerAlias':
      return provide(draft, second, undefined, place);
    case 'registerScope':
      if (first?.kind === 'text') draft.scopes = [...(draft.scopes ?? []), first.text];
      else draft.lenient ??= 'it registers a scope whose name is computed';
      return;
    case 'registerResolvableDependency':
      if (first?.kind === 'class') draft.entries.push({ kind: 'provided', type: first.name, place: first.place });
      else addUnknown(draft, 'which type is made injectable here', place);
      return;
    case 'setParent':
      return first && setParent(draft, first);
    case 'setAllowBeanDefinitionOverriding':
    case 'setAllowCircularReferences':
      return setSwitch(draft, call);
    case 'addBeanFactoryPostProcessor':
      return addUnknownSource(draft, 'what this post-processor registers', place);
    default:
      draft.lenient ??= `its set-up calls ${name}(), whose effect is not followed`;
  }
}

function changeEnvironment({ setup: { draft }, name, args }: Invocation): void {
  const profiles = textsOf(args)?.map(({ text }) => text);
  if (!/Profiles?$/.test(name)) draft.hasUnknownProperties = true;
  else if (!profiles) draft.lenient ??= 'its profiles are chosen at run time';
  else if (name === 'setDefaultProfiles') draft.defaultProfiles = profiles;
  else {
    draft.activeProfiles = name === 'addActiveProfile' ? [...(draft.activeProfiles ?? []), ...profiles] : profiles;
    draft.hasFixedProfiles = true;
  }
}

/** A call on a context, its bean factory, its environment or one of its readers. Gives the handle that it returns. */
export function callContext(role: Role, call: Invocation, isOptional: boolean, machine: Machine): Value | undefined {
  const { setup, name, place } = call;
  if (name === 'getEnvironment') return handle(setup, 'environment', place);
  if (/^get(\w*BeanFactory|Registry)$/.test(name)) return handle(setup, 'context', place);
  if (name === 'refresh') {
    for (const change of setup.late.splice(0)) change();
    setup.isStarted = true;
    return undefined;
  }
  if (QUERY.test(name) || HARMLESS.has(name)) return undefined;
  const change = (): void => {
    if (isOptional && /^(load|register|scan)/.test(name)) addUnknown(setup.draft, 'what is loaded here under some condition', place);
    else if (role === 'environment') changeEnvironment(call);
    else changeContext(call, machine);
    if (isOptional && /Profile|Location|Allow/.test(name)) setup.draft.lenient ??= 'its set-up depends on a condition';
  };
  if (!setup.isStarted || name === 'registerSingleton') change();
  else if (name.startsWith('register')) addUnknown(setup.draft, 'the beans that are registered after the start', place);
  else setup.late.push(change);
  return undefined;
}
