import { contains, isInSource, type Place, placeKey } from '../../base/place';
import type { BeanDefinition } from '../../container/definition';
import type { Bean } from '../../container/wiring';
import type { Project } from '../../project/analysis';
import type { Edit } from '../edit';
import { fullLabel } from '../locate';
import { distinct, type Snapshot } from '../snapshot';
import { subjectAt } from '../subject';
import { isXmlFile, stringAround } from '../syntax';
import { capturedBy, keepInjection } from './by-name';
import { giveName, namingAnnotations, spellingsIn } from './naming';
import { hasName, type Reach, reachOf } from './reach';
import { Refusal } from './refusal';

export interface RenameTarget {
  readonly place: Place;
  /** The one name that changes. The bean's other names stay. */
  readonly name: string;
  readonly beans: readonly Bean[];
}

/** Spring itself looks these up, so nothing in the project would show that the rename broke them. */
const NAMES_WITH_A_ROLE = new Set([
  'applicationEventMulticaster',
  'conversionService',
  'flashMapManager',
  'lifecycleProcessor',
  'loadTimeWeaver',
  'localeResolver',
  'messageSource',
  'multipartResolver',
  'springSecurityFilterChain',
  'themeResolver',
  'viewNameTranslator',
]);

/** Needs no escape in XML or in a string, and is no list, placeholder or factory reference. */
const PLAIN_NAME = /^[^\s\p{C},;"'`<>&\\{}]+$/u;
const IDENTIFIER = /^[\p{L}_$][\p{L}\p{N}_$]*$/u;

/** Not through a constant, a placeholder or an escape. */
function isSpeltAt(project: Project, { file, start, end }: Place, name: string): boolean {
  const text = project.text(file) ?? '';
  return text.slice(start, end) === name && (isXmlFile(file) || !!stringAround(text, start));
}

/** A default name is renamed from the annotation. On the class or method name, the language's own rename is meant. */
function unnamedAt(snapshot: Snapshot, file: string, offset: number): RenameTarget | undefined {
  const beans = snapshot.inFile('beans', file).map(({ item }) => item);
  for (const { name, definition } of beans.filter((bean) => contains(bean.definition.extent ?? bean.definition.place, offset))) {
    const places = isXmlFile(file) ? [definition.place] : namingAnnotations(snapshot.project, definition).map(({ place }) => place);
    const place = places.find((each) => each.file === file && contains(each, offset));
    const isSame = (bean: Bean): boolean => bean.name === name && bean.definition.place.start === definition.place.start;
    if (place) return { place, name, beans: beans.filter(isSame) };
  }
  return undefined;
}

/** `undefined` where no bean's name is at the offset. */
export function prepareRename(snapshot: Snapshot, file: string, offset: number): RenameTarget | undefined {
  const text = snapshot.project.text(file) ?? '';
  const isInText = isXmlFile(file) || stringAround(text, offset);
  const mentions = isInText ? subjectAt(snapshot, file, offset).mentions.map(({ item }) => item) : [];
  if (!mentions.length) return unnamedAt(snapshot, file, offset);
  const { text: name, place } = mentions[0].name;
  const beans = mentions.flatMap(({ bean }) => bean ?? []);
  if (!beans.length) throw new Refusal(`No bean is named '${name}'.`);
  if (!beans.some((bean) => hasName(bean, name))) throw new Refusal(`'${name}' is a qualifier of '${beans[0].name}', not its name.`);
  return { place, name, beans: beans.filter((bean) => hasName(bean, name)) };
}

function checkNewName({ project }: Snapshot, { contexts, mentions }: Reach, name: string, newName: string): void {
  if (!PLAIN_NAME.test(newName)) {
    throw new Refusal('A bean name cannot be empty, or hold spaces, quotes, braces or any of , ; < > & \\');
  }
  const inExpression = mentions.find(({ role }) => role === 'expression');
  if (inExpression && !IDENTIFIER.test(newName)) {
    const where = fullLabel(project, inExpression.name.place);
    throw new Refusal(`'${newName}' is no identifier, so the expression at ${where} could not name it.`);
  }
  for (const context of contexts) {
    const { wiring, spec } = context;
    const rival = wiring.bean(newName);
    const place = (rival ?? wiring.absent.find(({ names }) => names.includes(newName)))?.definition.place;
    const what = rival && rival.name !== newName ? `an alias of the bean '${rival.name}'` : 'the name of a bean';
    const where = place?.file ? `, defined at ${fullLabel(project, place)}` : '';
    if (place) throw new Refusal(`'${newName}' is already ${what} in ${spec.name}${where}.`);
    const captured = capturedBy(context, name, newName);
    if (captured) throw new Refusal(`${fullLabel(project, captured)} asks for a bean named '${newName}', and would get this one.`);
  }
}

function respell(project: Project, place: Place, name: string, newName: string): Edit {
  if (!isInSource(place)) throw new Refusal(`'${name}' is also used by a library${place.file ? `, in ${fullLabel(project, place)}` : ''}.`);
  if (!isSpeltAt(project, place, name)) {
    const where = fullLabel(project, place);
    throw new Refusal(`${where} gets the name '${name}' from a constant, a placeholder or a default. Spell it out there first.`);
  }
  return { place, newText: newName };
}

function renameDefinition(project: Project, definition: BeanDefinition, name: string, newName: string): Edit[] {
  if (!isInSource(definition.place)) throw new Refusal(`The bean '${name}' is defined by a library, not in this project.`);
  const spellings = spellingsIn(project, definition, name);
  if (spellings.length) return spellings.map((place) => respell(project, place, name, newName));
  const edits = giveName(project, definition, newName);
  if (!edits) throw new Refusal(`'${name}' is a default name, and ${fullLabel(project, definition.place)} has no place for another.`);
  return edits;
}

/** The edits that give a bean, or one of its aliases, a new name and keep the wiring as it is. Throws a `Refusal` where none do. */
export function rename(snapshot: Snapshot, file: string, offset: number, newName: string): Edit[] | undefined {
  const { project } = snapshot;
  const target = prepareRename(snapshot, file, offset);
  if (!target || target.name === newName) return target && [];
  const { name } = target;
  if (NAMES_WITH_A_ROLE.has(name)) throw new Refusal(`Spring itself finds this bean by the name '${name}'. Add an alias instead.`);
  const reach = reachOf(snapshot, name, target.beans);
  checkNewName(snapshot, reach, name, newName);
  const defining = new Set(reach.definitions.map(({ place }) => placeKey(place)));
  const edits = [
    ...reach.definitions.flatMap((definition) => renameDefinition(project, definition, name, newName)),
    ...reach.mentions
      .map((mention) => mention.name.place)
      .filter((place) => !defining.has(placeKey(place)))
      .map((place) => respell(project, place, name, newName)),
    ...reach.matchedByName.flatMap((edge) => keepInjection(project, edge, name, newName)),
  ];
  return distinct(edits, ({ place, newText }) => `${placeKey(place)} ${newText}`);
}
