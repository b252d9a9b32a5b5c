// Compares what the parser reads from sources with what javac compiled from them. Run it by hand:
//   npx tsx server/test/java/against-class-files.ts SOURCE_DIR CLASS_DIR...
// Every class folder is a classpath root. Types that no folder holds are left out of the comparison.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readClass } from '../../src/languages/bytecode/class-file';
import { linkJava, summarizeJava } from '../../src/languages/java';
import type { Annotation, AnnotationValue, Field, Method, TypeInfo, TypeRef } from '../../src/types/model';
import { typeKey } from '../../src/types/refs';

const [sourceFolder, ...classFolders] = process.argv.slice(2);
const compiled = new Map<string, TypeInfo | undefined>();
const parsed = new Map<string, TypeInfo>();

function classFile(name: string) {
  if (!compiled.has(name)) {
    const file = classFolders.map((folder) => join(folder, `${name.replaceAll('.', '/')}.class`)).find(existsSync);
    compiled.set(name, file ? readClass(file, readFileSync(file), console.error) : undefined);
  }
  return compiled.get(name);
}

function spellValue(value: AnnotationValue): string {
  switch (value.kind) {
    case 'array':
      return value.items.map(spellValue).join();
    case 'annotation':
      return spellAnnotations([value.annotation]);
    case 'class':
      return typeKey(value.type);
    case 'enum':
      return value.constant;
    case 'string':
    case 'unknown':
      return value.text;
    default:
      return String(value.value);
  }
}

/** Only those that reach a class file as the annotations of a declaration. */
function spellAnnotations(annotations: readonly Annotation[]) {
  const meta = (type: string, name: string) => {
    const value = classFile(type)
      ?.annotations.find((each) => each.type === `java.lang.annotation.${name}`)
      ?.values.get('value');
    return value ? spellValue(value) : '';
  };
  return annotations
    .filter(({ type }) => meta(type, 'Retention') === 'RUNTIME' && !meta(type, 'Target').includes('TYPE_USE'))
    .map(({ type, values }) => `@${type}(${[...values].map(([key, value]) => `${key}=${spellValue(value)}`).join()})`)
    .join('');
}

const spell = (type?: TypeRef) => (type ? typeKey(type).replaceAll('? extends java.lang.Object', '?') : '');
const modifiers = (each: Field | Method) => [each.visibility, each.isStatic, each.isAbstract, each.isFinal].join();
/** Doubles hold neither every `long` nor a `float`'s rounding. */
const spellConstant = ({ constant, type }: Field) =>
  typeof constant === 'number' && /^(long|float|double)$/.test(spell(type)) ? 'wide' : constant;

/** javac repeats the public methods of a superclass that is not public. They are left out on both sides. */
function mayBeBridge({ superclass }: TypeInfo, method: Method): boolean {
  const parent = superclass?.kind === 'class' ? classFile(superclass.name) : undefined;
  if (!parent || parent.visibility === 'public' || method.visibility !== 'public') return false;
  return parent.methods.some(({ name }) => name === method.name) || mayBeBridge(parent, method);
}

function factsOf(type: TypeInfo) {
  const methods = [...type.constructors, ...type.methods.filter((method) => !mayBeBridge(type, method))].filter(
    ({ name }) => type.kind !== 'record' || !/^(toString|hashCode|equals)$/.test(name),
  );
  return [
    `${type.kind} ${type.visibility} <${type.typeParameters.map(spell)}> ${spell(type.superclass)} : ${type.interfaces.map(spell)} ${spellAnnotations(type.annotations)}`,
    ...type.memberTypes,
    ...type.fields.map(
      (field) => `${field.name} ${modifiers(field)} ${spell(field.type)} = ${spellConstant(field)} ${spellAnnotations(field.annotations)}`,
    ),
    ...methods.map((method) =>
      [
        method.name,
        modifiers(method),
        spell(method.returns).replace(method.name === '<init>' ? /<.*/ : '', ''),
        method.isVarargs,
        method.parameters.map((parameter) => spellAnnotations(parameter.annotations) + spell(parameter.type)),
        spellAnnotations(method.annotations),
        method.defaultValue && spellValue(method.defaultValue),
      ].join(' '),
    ),
  ];
}

const files = readdirSync(sourceFolder, { recursive: true, encoding: 'utf8' }).filter((file) => /(?<!module-info)\.java$/.test(file));
for (const file of files) {
  const summary = summarizeJava(file, readFileSync(join(sourceFolder, file), 'utf8'));
  for (const type of linkJava(summary, { find: (name) => parsed.get(name) ?? classFile(name) })) parsed.set(type.name, type);
}

let types = 0;
let facts = 0;
let differences = 0;
for (const type of parsed.values()) {
  const binary = classFile(type.name);
  if (type.hasUnreadMembers) console.log(`${type.name}\n  taken for half-typed`);
  if (!binary) continue;
  const [ours, theirs] = [new Set(factsOf(type)), new Set(factsOf(binary))];
  const lines = [
    [ours, theirs, 'source'],
    [theirs, ours, 'javac '],
  ] as const;
  const differing = lines.flatMap(([one, other, label]) => [...one].filter((fact) => !other.has(fact)).map((fact) => `  ${label} ${fact}`));
  if (differing.length) console.log([type.name, ...differing].join('\n'));
  types++;
  facts += theirs.size;
  differences += [...theirs].filter((fact) => !ours.has(fact)).length;
}
console.log(`${files.length} files, ${types} types, ${facts} declarations, ${differences} read differently`);
process.exitCode = differences ? 1 : 0;
