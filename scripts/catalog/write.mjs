// The inverse of server/src/project/libraries/catalog-format.ts.
import { PRIMITIVES } from '../../server/src/languages/bytecode/signatures.ts';
import { ABBREVIATIONS, FLAGS } from '../../server/src/project/libraries/catalog-format.ts';
import { OBJECT } from '../../server/src/types/refs.ts';

const LETTERS = new Map([...PRIMITIVES].map(([letter, type]) => [type.name, letter]));

function signatureOf(type) {
  switch (type.kind) {
    case 'array':
      return `[${signatureOf(type.element)}`;
    case 'variable':
      return `T${type.name};`;
    case 'wildcard':
      return type.upper ? `+${signatureOf(type.upper)}` : type.lower ? `-${signatureOf(type.lower)}` : '*';
    default:
      return LETTERS.get(type.name) ?? `L${type.name.replaceAll('.', '/')}${type.args.length ? `<${signaturesOf(type.args)}>` : ''};`;
  }
}

const signaturesOf = (types) => types.map(signatureOf).join('');
const abbreviated = (signature) => ABBREVIATIONS.reduce((text, [short, long]) => text.replaceAll(long, short), signature);

function declare(variables) {
  const declarations = variables.map(
    ({ name, bounds }) => name + (bounds.length ? bounds : [OBJECT]).map((each) => `:${signatureOf(each)}`).join(''),
  );
  return declarations.length ? `<${declarations.join('')}>` : '';
}

function variablesIn(type) {
  if (!type) return [];
  return type.kind === 'variable' ? [type] : [...(type.args ?? []), type.element, type.upper, type.lower].flatMap(variablesIn);
}

function stored(value) {
  switch (value.kind) {
    case 'string':
      return value.text;
    case 'class':
      return { class: abbreviated(signatureOf(value.type)) };
    case 'enum':
      return { enum: value.constant };
    case 'annotation':
      return { annotation: storedAnnotation(value.annotation) };
    case 'array':
      return value.items.map(stored);
    default:
      return value.value;
  }
}

function storedAnnotation({ type, values }) {
  return values.size ? [type, Object.fromEntries([...values].map(([name, value]) => [name, stored(value)]))] : [type];
}

/** JSON has no NaN or Infinity. */
const json = (value) => (value === undefined || (typeof value === 'number' && !Number.isFinite(value)) ? '' : JSON.stringify(value));
const annotationsOf = ({ annotations }) => (annotations.length ? json(annotations.map(storedAnnotation)) : '');
const row = (...columns) => columns.join('\t').trimEnd();

function flagsOf(declaration, more = {}) {
  const { visibility, isAbstract, isFinal, isStatic } = declaration;
  const flags = { [visibility]: true, static: isStatic, abstract: isAbstract, final: isFinal, ...more };
  return Object.keys(FLAGS)
    .filter((flag) => flags[flag])
    .map((flag) => FLAGS[flag])
    .join('');
}

function methodRow(method, owner) {
  const { name, parameters, returns, defaultValue } = method;
  const types = parameters.map(({ type }) => type);
  const own = new Map(
    [...types, returns]
      .flatMap(variablesIn)
      .filter((each) => each.bounds.length)
      .map((each) => [each.name, each]),
  );
  for (const each of owner.typeParameters) own.delete(each.name);
  const signature = `${declare([...own.values()])}(${signaturesOf(types)})${name === '<init>' ? 'V' : signatureOf(returns)}`;
  // Only constructor and factory arguments are matched by name.
  const namesMatter = name === '<init>' || method.isStatic || method.annotations.length;
  return row(
    '',
    name,
    flagsOf(method, { varargs: method.isVarargs }),
    abbreviated(signature),
    namesMatter && parameters.some((each) => each.name) ? parameters.map((each) => each.name).join() : '',
    annotationsOf(method),
    json(defaultValue && stored(defaultValue)),
    parameters.some((each) => each.annotations.length) ? json(parameters.map((each) => each.annotations.map(storedAnnotation))) : '',
  );
}

function fieldRow(field) {
  if (field.isEnumConstant) return row('', field.name, FLAGS.enumConstant);
  return row('', field.name, flagsOf(field), abbreviated(signatureOf(field.type)), json(field.constant), annotationsOf(field));
}

export function linesOf(type) {
  const nesting = { static: false, inner: !type.isStatic, member: type.enclosing };
  const flags = flagsOf(type, { ...nesting, [type.kind]: true, unreadMembers: type.hasUnreadMembers });
  const signature = abbreviated(declare(type.typeParameters) + signaturesOf([type.superclass ?? OBJECT, ...type.interfaces]));
  return [
    row(type.name, flags, signature === '!' ? '' : signature, annotationsOf(type)),
    ...[...type.constructors, ...type.methods].map((method) => methodRow(method, type)),
    ...type.fields.map(fieldRow),
  ];
}
