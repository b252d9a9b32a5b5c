import { initializerBlocksOf, initializerOf, linkJava, summarizeJava } from '../../src/languages/java';
import type { Expression, Statement } from '../../src/types/body';
import type { AnnotationValue, Method, TypeInfo } from '../../src/types/model';
import { display, typeKey } from '../../src/types/refs';

/** Links sources with each other and nothing else. Gives a look-up by binary name. */
export function typesOf(...sources: string[]) {
  const all = new Map<string, TypeInfo>();
  sources.forEach((source, index) => {
    for (const type of linkJava(summarizeJava(`/File${index}.java`, source), { find: (name) => all.get(name) })) all.set(type.name, type);
  });
  return Object.assign(
    (name: string) => {
      const type = all.get(name);
      if (!type) throw new Error(`No ${name} among ${[...all.keys()]}`);
      return type;
    },
    { all },
  );
}

export const fieldTypes = (type: TypeInfo) => type.fields.map((field) => typeKey(field.type));
export const memberNames = (type: TypeInfo) => [...type.fields, ...type.methods].map(({ name }) => name);

export function signature({ name, parameters }: Method) {
  const spelt = parameters.map(
    (each) => `${each.annotations.map(({ type }) => `@${type.replace(/.*\./, '')} `).join('')}${display(each.type)} ${each.name}`,
  );
  return `${name}(${spelt.join(', ')})`;
}

export function plain(value: AnnotationValue | undefined): unknown {
  switch (value?.kind) {
    case undefined:
      return undefined;
    case 'string':
      return value.text;
    case 'array':
      return value.items.map(plain);
    case 'class':
      return `${typeKey(value.type)}.class`;
    case 'enum':
      return `enum ${value.constant}`;
    case 'unknown':
      return `unknown ${value.text}`;
    case 'annotation':
      return { [value.annotation.type]: Object.fromEntries([...value.annotation.values].map(([key, each]) => [key, plain(each)])) };
    default:
      return value.value;
  }
}

function spell(expression: Expression): string {
  const list = (items: readonly Expression[]) => items.map(spell).join(', ');
  switch (expression.kind) {
    case 'string':
      return JSON.stringify(expression.text);
    case 'literal':
      return String(expression.value);
    case 'class':
      return `${typeKey(expression.type)}.class`;
    case 'type':
      return `<${typeKey(expression.type)}>`;
    case 'name':
      return expression.name;
    case 'field':
      return `${spell(expression.target)}.${expression.name}`;
    case 'call':
      return `${expression.target ? `${spell(expression.target)}.` : ''}${expression.name}(${list(expression.args)})`;
    case 'new':
      return `new ${typeKey(expression.type)}(${list(expression.args)})${expression.isAnonymous ? '{}' : ''}`;
    case 'array':
      return `{${list(expression.items)}}`;
    case 'choice':
      return `choice(${list([expression.test, ...expression.options])})`;
    case 'lambda':
      return `lambda[${statements(expression.body).join('; ')}]`;
    case 'other':
      return `other(${list(expression.parts)})`;
  }
}

/** One line for each statement; `?` marks the conditional ones. */
export function statements(body: readonly Statement[]) {
  return body.map(
    (each) =>
      (each.isConditional ? '? ' : '') +
      (each.kind === 'assign' ? `${each.name} = ` : each.kind === 'return' ? 'return ' : '') +
      (each.value ? spell(each.value) : ''),
  );
}

/** Asks for every lazy part, and gives every place met on the way. */
export function readEverything(source: string) {
  const places: { start: number; end: number }[] = [];
  const visit = (value: unknown): void => {
    if (!value || typeof value !== 'object') return;
    if ('file' in value && 'start' in value) places.push(value as never);
    else if (Array.isArray(value) || value instanceof Map) value.forEach(visit);
    else for (const key of PARTS) visit((value as Record<string, unknown>)[key]);
  };
  for (const type of typesOf(source).all.values()) {
    visit([
      type,
      initializerBlocksOf(type),
      type.fields.map(initializerOf),
      [...type.constructors, ...type.methods].map((method) => method.body?.()),
    ]);
  }
  return places;
}

const PARTS = [
  'place',
  'extent',
  'typePlace',
  'annotations',
  'annotation',
  'values',
  'items',
  'typeParameters',
  'superclass',
  'interfaces',
  'constructors',
  'methods',
  'fields',
  'beanLookups',
  'parameters',
  'returns',
  'defaultValue',
  'type',
  'constant',
  'value',
  'target',
  'args',
  'parts',
  'body',
];
