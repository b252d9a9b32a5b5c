import { NOWHERE, type Text, tokens } from '../../base/place';
import { fileName, quoted } from '../../base/wording';
import type { BeanDefinition } from '../../container/definition';
import { type Step, nested } from '../../container/steps';
import { type XmlElement, attribute, filledAttribute } from '../../languages/xml/tree';
import type { Reading } from '../reading';
import { namesOf, readBean } from './bean-element';
import { noteSwallowedBeans, scopeFor } from './half-typed';
import { readCustomElement } from './namespaces';
import { validate } from './schema';
import { NO_DEFAULTS, type XmlScope, defaultsOf, isBeansElement, reject } from './scope';

export const DEEPEST_IMPORT = 200;
/** Spring reads a file again for each import of it, which diamonds of imports make exponential. */
const MOST_LOADS_OF_A_FILE = 16;

interface LoadOptions {
  readonly from?: string;
  readonly isOptional?: boolean;
  readonly importers?: XmlScope['importers'];
}

/** Loads the bean files at a location, which may hold wildcards and placeholders. */
export function* loadLocation(reading: Reading, location: Text, options: LoadOptions = {}): Step<void> {
  const before = reading.problems.length;
  const files = reading.locate(location, options);
  const isReported = reading.problems.slice(before).some(({ severity }) => severity !== 'information');
  // What a missing file would have defined is not reported as missing too.
  if (!files || isReported) {
    const isOwn = isReported || !/^classpath\*?:[^$]*$/.test(location.text.trim());
    reading.cannotSee(`the beans in ${quoted(location.text.trim())}`, location.place, isOwn ? 'anything' : 'library');
  }
  const importers = options.from ? [...(options.importers ?? []), { file: options.from, place: location.place }] : [];
  for (const file of files ?? []) {
    yield* nested(loadBeanFile(reading, file, importers, location));
    yield;
  }
}

export function* loadBeanFile(reading: Reading, file: string, importers: XmlScope['importers'] = [], location?: Text): Step<void> {
  const loopStart = importers.findIndex((each) => each.file === file);
  if (loopStart >= 0) return reportImportCycle(reading, importers.slice(loopStart));
  const place = location?.place ?? { file, start: 0, end: 0 };
  if (file.endsWith('.groovy')) return reading.cannotSee(`the beans in ${fileName(file)}`, place, 'anything');
  if (importers.length > DEEPEST_IMPORT) {
    reading.report({
      code: 'limit-exceeded',
      severity: 'warning',
      message: `Imports nest deeper than the limit of ${DEEPEST_IMPORT}, so this one is not read.`,
      place,
    });
    return reading.cannotSee(`the beans in ${fileName(file)}`, place, 'anything');
  }
  const loads = reading.beanFiles.get(file) ?? 0;
  if (loads >= MOST_LOADS_OF_A_FILE) return;
  reading.beanFiles.set(file, loads + 1);
  const document = reading.sources.xml(file);
  const root = document?.root;
  for (const problem of document?.problems ?? []) reading.report(problem);
  if (!root || document.problems.some(({ code }) => code !== 'malformed-xml'))
    reading.cannotSee(`all of ${fileName(file)}`, place, 'anything');
  if (!root) return;
  const scope: XmlScope = {
    reading,
    file,
    defaults: NO_DEFAULTS,
    usedNames: new Map(),
    importers,
    hasDoctype: document.doctype !== undefined,
    isHalfTyped: document.problems.some(({ code }) => code === 'malformed-xml'),
  };
  if (root.name === 'beans' && isBeansElement(root)) yield* readBeans(root, scope);
  else if (root.namespace && !isBeansElement(root)) readCustomElement(root, scope);
  else
    reading.error('invalid-definition', place, `${fileName(file)} is no bean file: its root element is <${root.name}>. Load another file.`);
  if (scope.isHalfTyped) noteSwallowedBeans(scope);
}

function reportImportCycle(reading: Reading, loop: XmlScope['importers']): void {
  const names = [...loop, loop[0]].map(({ file }) => fileName(file));
  reading.report({
    code: 'import-cycle',
    severity: 'error',
    message: `These files import each other: ${names.join(' → ')}. Remove one import: all files of a context see each other's beans.`,
    place: loop[loop.length - 1].place,
    related: loop.map(({ place }, i) => ({ place, message: `${names[i]} imports ${names[i + 1]}` })),
  });
}

function* readBeans(element: XmlElement, outer: XmlScope): Step<void> {
  const { reading } = outer;
  const { file, importers, hasDoctype, isHalfTyped } = outer;
  const defaults = defaultsOf(element, outer.defaults);
  const scope: XmlScope = { reading, file, defaults, usedNames: new Map(), importers, hasDoctype, isHalfTyped };
  validate(element, scope);
  const profile = filledAttribute(element, 'profile');
  if (profile && !reading.acceptsProfiles(tokens(profile).filter(({ text }) => /^!?[^&|()!]+$/.test(text))))
    return noteAbsent(element, profile, scope);
  for (const child of element.children) {
    const own = scopeFor(child, scope);
    if (!isBeansElement(child)) readCustomElement(child, own);
    else if (child.name === 'bean') registerBean(namesOf(child), readBean(child, own), own);
    else if (child.name === 'beans') yield* readBeans(child, own);
    else if (child.name === 'import' && validate(child, own)) yield* readImport(child, own);
    else if (child.name === 'alias' && validate(child, own)) readAlias(child, own);
  }
}

function* readImport(element: XmlElement, scope: XmlScope): Step<void> {
  const resource = filledAttribute(element, 'resource');
  if (resource) yield* loadLocation(scope.reading, resource, { from: scope.file, importers: scope.importers });
  else reject(scope, element.namePlace, "This import names no file. Give it a 'resource' attribute.");
}

function readAlias(element: XmlElement, scope: XmlScope): void {
  const [name, alias] = [filledAttribute(element, 'name'), filledAttribute(element, 'alias')];
  if (name && alias) scope.reading.registry.registerAlias(name, alias);
  else reject(scope, element.namePlace, "An alias needs both a 'name' and an 'alias'. Add the one that is missing.");
}

/** Registers a top-level bean under its first name, or under the name that Spring would make up. */
function registerBean(names: readonly Text[], definition: BeanDefinition, scope: XmlScope): void {
  const { reading, usedNames } = scope;
  const { className, parent, factoryBean, place } = definition;
  const clash = names.find(({ text }) => usedNames.has(text));
  if (clash) {
    const related = [{ place: usedNames.get(clash.text) ?? place, message: `The first ${quoted(clash.text)}` }];
    const message = `The name ${quoted(clash.text)} is already used in this <beans> element. Rename or remove one of them.`;
    return reading.report({ code: 'duplicate-bean', severity: 'error', message, place: clash.place, related });
  }
  for (const name of names) usedNames.set(name.text, name.place);
  if (names.length) return reading.register(names[0], definition, names.slice(1));
  const base = className?.text ?? (parent ? `${parent.text}$child` : factoryBean && `${factoryBean.text}$created`);
  if (!base) return reject(scope, place, "This bean has no name, class, parent or factory-bean. Give it a 'class'.");
  const isFree = className && !reading.registry.own(base) && !reading.registry.isAlias(base);
  reading.register({ text: reading.registry.generateName(base), place }, definition, isFree ? [{ text: base, place: NOWHERE }] : []);
}

/** Remembers the beans of a profile that is off, so that their absence can be explained. */
function noteAbsent(element: XmlElement, profile: Text, scope: XmlScope): void {
  const { reading } = scope;
  const reason = `the profile ${quoted(profile.text)} is not active`;
  const quiet: XmlScope = { ...scope, isHalfTyped: true };
  const [problems, blindSpots] = [reading.problems.length, reading.blindSpots.length];
  for (const child of element.children) {
    const isPlain = isBeansElement(child);
    const alias = isPlain && child.name === 'alias' ? attribute(child, 'alias') : undefined;
    const names = alias ? [alias] : namesOf(child);
    if (isPlain && child.name === 'beans') noteAbsent(child, profile, scope);
    else if (names.length || (isPlain && child.name === 'bean')) {
      const definition: BeanDefinition =
        isPlain && !alias ? readBean(child, quiet) : { style: 'library', place: names[0].place, extent: child.place };
      reading.absent.push({ names: names.map(({ text }) => text), definition, why: 'profile', reason, place: profile.place });
    }
  }
  reading.problems.length = problems;
  reading.blindSpots.length = blindSpots;
}
