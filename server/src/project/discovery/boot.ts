// Spring Boot applications: `SpringApplication`, its builder, and the classes that are marked as applications.
import { hinted } from '../../base/text-search';
import { type Place, slice, type Text } from '../../base/place';
import type { TypeInfo } from '../../types/model';
import { simpleName } from '../../types/refs';
import type { SourceSet } from '../source-set';
import { addLocations, setParent, setSwitch } from './context-calls';
import { addUnknown, type Draft, inlineProperty, newDraft } from './draft';
import { bears } from './spring-annotations';
import { handle, type Invocation, type Machine, type Setup, spread, textsOf, type Value } from './values';

export const MENTIONS_BOOT = hinted('Spring', /Spring(?:Boot(?:Application|Configuration)|Application|CloudApplication)/);

const APPLICATION_ANNOTATIONS = ['SpringBootApplication', 'SpringCloudApplication'];

/** The classes of a source set that Boot takes for an application's primary configuration. */
export function bootConfigurationsIn(set: SourceSet): TypeInfo[] {
  return set
    .javaFilesMatching(MENTIONS_BOOT)
    .flatMap((file) => set.typesDeclaredIn(file))
    .filter((type) => type.kind === 'class' && bears(type, set.sources, ...APPLICATION_ANNOTATIONS, 'SpringBootConfiguration'));
}

export function bootDraft({ name, place }: TypeInfo): Draft {
  return { ...newDraft(simpleName(name), place, 'boot'), entries: [{ kind: 'class', className: { text: name, place } }] };
}

/** The applications that no code of the set is seen to start: a launcher or a server does. */
export function unstartedApplications(set: SourceSet, known: readonly Draft[]): Draft[] {
  const started = new Set(
    known.flatMap(({ entries }) => entries.flatMap((entry) => (entry.kind === 'class' ? [entry.className.text] : []))),
  );
  return bootConfigurationsIn(set)
    .filter((type) => !started.has(type.name) && !type.isAbstract && bears(type, set.sources, ...APPLICATION_ANNOTATIONS))
    .map(bootDraft);
}

function addSources(draft: Draft, sources: readonly Value[], machine: Machine): void {
  for (const source of spread(sources)) {
    const name = source.kind === 'class' ? source.name : source.kind === 'text' && machine.isClass(source.text) ? source.text : undefined;
    if (name) {
      if (!draft.entries.some(({ kind }) => kind === 'class')) draft.name = simpleName(name);
      const isKnown = draft.entries.some((entry) => entry.kind === 'class' && entry.className.text === name);
      if (!isKnown) draft.entries.push({ kind: 'class', className: { text: name, place: source.place } });
    } else if (source.kind === 'text' && source.text.endsWith('.xml')) addLocations(draft, [source]);
    else if (source.kind !== 'object' || !source.type?.endsWith('ResourceLoader'))
      addUnknown(draft, 'which source is given here', source.place);
  }
}

export function createApplication(sources: readonly Value[], name: string, place: Place, machine: Machine): Setup {
  const setup = machine.create(newDraft(name, place, 'boot'), 'SpringApplication');
  addSources(setup.draft, sources, machine);
  return setup;
}

export function addArguments(draft: Draft, args: readonly Text[]): void {
  const options = args.filter(({ text }) => text.startsWith('--'));
  draft.properties = [...options.map((option) => inlineProperty(slice(option, 2, option.text.length))), ...draft.properties];
}

function start(setup: Setup, args: readonly Value[]): void {
  addArguments(
    setup.draft,
    spread(args).filter((arg) => arg.kind === 'text'),
  );
  setup.isStarted = true;
}

function addProfiles({ setup: { draft }, args, place }: Invocation): void {
  const profiles = textsOf(args)?.map(({ text }) => text);
  if (profiles) draft.properties.push({ key: { text: 'spring.profiles.include', place }, value: { text: profiles.join(), place } });
  else draft.lenient ??= 'its profiles are chosen at run time';
}

/** A call on a `SpringApplication` or its builder. Gives the handle that it returns. */
export function callApplication(call: Invocation, machine: Machine): Value {
  const { setup, name, args, place } = call;
  const { draft } = setup;
  const [first] = args;
  switch (name) {
    case 'run':
      start(setup, args);
      return handle(setup, 'context', place);
    case 'child':
    case 'sibling': {
      const next = createApplication(args, draft.name, place, machine);
      next.draft.parent = name === 'child' ? draft : draft.parent;
      next.draft.properties = draft.properties.slice();
      if (name === 'child') draft.isWeb = false;
      setup.isStarted = true;
      return handle(next, 'application', place);
    }
    case 'parent':
      if (spread(args).every(({ kind }) => kind === 'class')) {
        const parent = createApplication(args, draft.name, place, machine);
        parent.isStarted = true;
        draft.parent = Object.assign(parent.draft, { isWeb: false });
      } else setParent(draft, first);
      break;
    case 'sources':
    case 'setSources':
    case 'addPrimarySources':
      addSources(draft, args, machine);
      break;
    case 'profiles':
    case 'setAdditionalProfiles':
      addProfiles(call);
      break;
    case 'initializers':
    case 'addInitializers':
    case 'setInitializers':
      for (const initializer of spread(args)) machine.initialize(setup, initializer);
      break;
    case 'properties':
    case 'setDefaultProperties':
    case 'environment':
    case 'setEnvironment': {
      const texts = textsOf(args);
      if (texts) draft.properties.push(...texts.map(inlineProperty));
      else draft.hasUnknownProperties = true;
      break;
    }
    case 'web':
    case 'setWebApplicationType':
    case 'setWebEnvironment':
      if (first?.kind === 'flag' ? !first.isOn : first?.kind === 'constant' && first.name === 'NONE') draft.isWeb = false;
      break;
    case 'setAllowBeanDefinitionOverriding':
    case 'setAllowCircularReferences':
    case 'allowCircularReferences':
      setSwitch(draft, call);
      break;
    case 'lazyInitialization':
    case 'setLazyInitialization':
      if (first?.kind === 'flag' && first.isOn)
        draft.properties.push(inlineProperty({ text: 'spring.main.lazy-initialization=true', place }));
      break;
    case 'beanNameGenerator':
    case 'setBeanNameGenerator':
      draft.lenient ??= 'a generator of its own names the beans';
      break;
  }
  return handle(setup, 'application', place);
}
