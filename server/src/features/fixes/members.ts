// Gives a class the setter or the method that a definition names, or drops the mention.
import { quoted } from '../../base/wording';
import type { ProblemDetail } from '../../container/problem';
import { attribute, type XmlElement } from '../../languages/xml/tree';
import type { Method, TypeInfo } from '../../types/model';
import { capitalize, classRef, OBJECT, rawName, simpleName, STRING } from '../../types/refs';
import type { Edit } from '../edit';
import { type Fault, type Fix, offer } from './fix';
import { isIdentifier, JavaFile } from './writing/java-file';
import { openCode } from './writing/open';
import { ScriptFile } from './writing/script-file';
import { XmlFile } from './writing/xml-file';

type MissingProperty = Extract<ProblemDetail, { kind: 'missing-property' }>;

function madePublic(code: JavaFile, method: Method): Edit {
  const modifier = code.modifierOf(method, 'private', 'protected');
  return modifier ? code.replace(modifier, 'public') : code.insert(code.afterAnnotations(method), 'public ');
}

function addAccessor(code: JavaFile, { owner, name, valueType }: MissingProperty, isGetter: boolean): Fix[] {
  const accessor = `${isGetter ? 'get' : 'set'}${capitalize(name)}`;
  const label = simpleName(owner.name);
  const hidden = owner.methods.find((each) => each.name === accessor && each.parameters.length === Number(!isGetter));
  if (hidden)
    return hidden.extent && hidden.visibility !== 'public' ? offer(`Make ${label}.${accessor} public`, madePublic(code, hidden), true) : [];
  const field = owner.fields.find((each) => each.name === name);
  if (isGetter ? !field : field?.isFinal) return [];
  const type = field?.typePlace && field.type.kind !== 'array' ? code.at(field.typePlace) : code.typeOf(field?.type ?? valueType ?? STRING);
  const method = isGetter
    ? `public ${type} ${accessor}() {\n\treturn ${name};\n}`
    : `public void ${accessor}(${type} ${name}) {\n\t${field?.isStatic ? label : 'this'}.${name} = ${name};\n}`;
  const edits = code.addMembers(owner, { field: field ? undefined : `private ${type} ${name};`, method });
  return offer(`Add ${accessor} to ${label}`, code.withImports(...edits), true);
}

function addField(code: ScriptFile, { owner, name, valueType }: MissingProperty): Fix[] {
  const className = rawName(valueType) ?? STRING.name;
  const type = className.includes('#') ? code.nameOf(className) : className === STRING.name ? 'string' : 'unknown';
  const edits = code.addMembers(owner, { field: `${name}?: ${type}${code.semicolon}` });
  return offer(`Add the field ${quoted(name)} to ${simpleName(owner.name)}`, code.withImports(...edits), true);
}

function forProperty({ project, problem: { place } }: Fault, detail: MissingProperty): Fix[] {
  const { owner, name } = detail;
  const code = owner.kind === 'class' && isIdentifier(name) ? openCode(project, owner.place.file) : undefined;
  const isOnPath = /[.[]/.test(project.text(place.file)?.[place.end] ?? '');
  const xml = XmlFile.open(project, place.file);
  const element = xml?.elementAt(place);
  return [
    ...(code instanceof JavaFile ? addAccessor(code, detail, isOnPath) : code && !isOnPath ? addField(code, detail) : []),
    ...offer(
      `Remove the property ${quoted(name)}`,
      element?.name === 'property' ? xml?.removeElement(element) : xml?.removeAttribute(xml.attributeAt(place)),
    ),
  ];
}

/** A factory method that takes as many arguments as the definition gives. */
function factoryMethod({ problem: { bean }, context }: Fault, code: JavaFile, owner: TypeInfo, name: string, element: XmlElement): string {
  const parameters =
    bean?.definition.args?.map(({ value, name: given }, index) => {
      const type = value.kind === 'literal' ? STRING : (value.kind === 'ref' && context?.wiring.bean(value.name.text)?.type) || OBJECT;
      return `${code.typeOf(type)} ${given && isIdentifier(given.text) ? given.text : `argument${index + 1}`}`;
    }) ?? [];
  const isStatic = !attribute(element, 'factory-bean');
  const expected = context?.wiring.mentions.find((each) => each.expected && each.bean?.name === bean?.name)?.expected;
  const returns = code.typeOf(expected ?? (isStatic ? classRef(owner.name) : OBJECT));
  const head = `public ${isStatic ? 'static ' : ''}${returns} ${name}(${parameters.join(', ')})`;
  return `${head} {\n\tthrow new UnsupportedOperationException("TODO: make the bean");\n}`;
}

function forMethod(fault: Fault, owner: TypeInfo, name: string): Fix[] {
  const { project } = fault;
  const { place } = fault.problem;
  const xml = XmlFile.open(project, place.file);
  const holder = xml?.attributeAt(place);
  const isLifecycle = !xml || /^(init|destroy)-method$/.test(holder?.name ?? '');
  const removal = holder && isLifecycle ? offer(`Remove the ${holder.name}`, xml?.removeAttribute(holder)) : [];
  const code = owner.kind === 'class' && isIdentifier(name) ? openCode(project, owner.place.file) : undefined;
  const isOverloadable = isLifecycle && code instanceof JavaFile;
  const namesake = owner.methods.find((each) => each.name === name);
  if (code && namesake?.extent && holder?.name === 'factory-method') return offer(`Make ${name} static`, code.makeStatic(namesake));
  if (!code || (namesake && !isOverloadable)) return removal;
  const method =
    code instanceof ScriptFile
      ? isLifecycle && `${name}(): void {\n}`
      : isLifecycle
        ? `public void ${name}() {\n}`
        : holder?.name === 'factory-method' && factoryMethod(fault, code, owner, name, xml.elementAt(place));
  return [
    ...(method
      ? offer(`Add the method ${name} to ${simpleName(owner.name)}`, code.withImports(...code.addMembers(owner, { method })), isLifecycle)
      : []),
    ...removal,
  ];
}

export function addMember(fault: Fault): Fix[] {
  const { detail } = fault.problem;
  return detail?.kind === 'missing-property'
    ? forProperty(fault, detail)
    : detail?.kind === 'missing-method'
      ? forMethod(fault, detail.owner, detail.name)
      : [];
}
