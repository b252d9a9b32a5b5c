import { type Place, tokens } from '../../base/place';
import type { BeanDefinition } from '../../container/definition';
import { attribute } from '../../languages/xml/tree';
import type { Project } from '../../project/analysis';
import type { Annotation, AnnotationValue } from '../../types/model';
import { simpleName } from '../../types/refs';
import type { Edit } from '../edit';
import { elementsAround, isTypeScriptFile } from '../syntax';

const BEAN = 'org.springframework.context.annotation.Bean';
const STEREOTYPE = new RegExp(
  [
    String.raw`org\.springframework\.stereotype\.\w+`,
    String.raw`org\.springframework\.[\w.]+\.(Configuration|RestController|AutoConfiguration|TestComponent|TestConfiguration)`,
    String.raw`(javax|jakarta)\.inject\.Named`,
  ]
    .map((pattern) => `^${pattern}$`)
    .join('|'),
);

/** Whether an annotation's `value` names the bean. A user's own stereotype has that only if it declares it. */
function givesName(project: Project, { type, place }: Annotation): boolean {
  if (STEREOTYPE.test(type)) return true;
  const own = project.sourcesFor(place.file).types.find(type);
  if (own?.origin !== 'source') return false;
  return own.annotations.some((meta) => STEREOTYPE.test(meta.type)) && own.methods.some(({ name }) => name === 'value');
}

/** The annotations that give a bean its name, or could: a stereotype, or `@Bean` on each overload. */
export function namingAnnotations(project: Project, { style, factoryMethods = [], className, place }: BeanDefinition): Annotation[] {
  if (style === 'method') return factoryMethods.flatMap(({ annotations }) => annotations.filter(({ type }) => type === BEAN));
  const type = style === 'component' ? project.typesDeclaredIn(place.file).find(({ name }) => name === className?.text) : undefined;
  return type?.annotations.filter((annotation) => givesName(project, annotation)) ?? [];
}

function stringsOf(value: AnnotationValue | undefined): { text: string; place: Place }[] {
  return value?.kind === 'array' ? value.items.flatMap(stringsOf) : value?.kind === 'string' ? [value] : [];
}

/** Where a definition spells its name. Empty for a default or generated name. */
export function spellingsIn(project: Project, definition: BeanDefinition, name: string): Place[] {
  const document = project.beanFile(definition.place.file);
  const element = document && elementsAround(document, definition.place.start).at(-1);
  const texts = element
    ? [attribute(element, 'id'), attribute(element, 'name')].flatMap((each) => (each ? tokens(each) : []))
    : namingAnnotations(project, definition).flatMap(({ values }) => [...stringsOf(values.get('value')), ...stringsOf(values.get('name'))]);
  return texts.filter(({ text }) => text === name).map(({ place }) => place);
}

function textOf(project: Project, { file, start, end }: Place): string {
  return project.text(file)?.slice(start, end) ?? '';
}

function insert({ file }: Place, at: number, newText: string): Edit {
  return { place: { file, start: at, end: at }, newText };
}

/** Gives a Java annotation one more attribute, which it must not have. */
export function withAttribute(project: Project, { place, values }: Annotation, key: string, value: string): Edit {
  const only = key === 'value' ? value : `${key} = ${value}`;
  const open = textOf(project, place).indexOf('(');
  if (open < 0) return insert(place, place.end, `(${only})`);
  return insert(place, place.start + open + 1, values.size ? `${key} = ${value}, ` : only);
}

function nameDecorator({ place, type }: Annotation, source: string, name: string): Edit | undefined {
  const call = new RegExp(`^@(?:\\w+\\.)?${simpleName(type)}\\(\\s*`).exec(source);
  if (!call) return undefined;
  const args = source.slice(call[0].length, -1).replace(/[\s,]+$/, '');
  const start = place.start + call[0].length;
  if (!args || type !== BEAN) return insert(place, start, args ? `'${name}', ` : `'${name}'`);
  const options = args.endsWith('}') ? args.lastIndexOf('{') : -1;
  if (options < 0) return insert(place, start + args.length, `, { name: '${name}' }`);
  return insert(place, start + options + 1, ` name: '${name}',`);
}

/** Writes a name into a definition that spells none; `undefined` where there is no place for one. */
export function giveName(project: Project, definition: BeanDefinition, name: string): Edit[] | undefined {
  const { file, start } = definition.place;
  const document = project.beanFile(file);
  if (document) {
    const element = elementsAround(document, start).at(-1);
    if (element?.name !== 'bean' || attribute(element, 'id')) return undefined;
    return [insert(element.place, element.namePlace.end, ` id="${name}"`)];
  }
  const annotations = namingAnnotations(project, definition).slice(0, definition.style === 'method' ? undefined : 1);
  const edits = annotations.flatMap((annotation) => {
    if (annotation.values.has('value') || annotation.values.has('name')) return [];
    if (isTypeScriptFile(file)) return nameDecorator(annotation, textOf(project, annotation.place), name) ?? [];
    return withAttribute(project, annotation, annotation.type === BEAN && annotation.values.size ? 'name' : 'value', `"${name}"`);
  });
  return edits.length && edits.length === annotations.length ? edits : undefined;
}
