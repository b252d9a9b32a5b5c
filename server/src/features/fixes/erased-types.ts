// Repeats in a decorator what TypeScript's own types say, since those are erased at run time.
import type TypeScript from 'typescript';
import { contains, type Place } from '../../base/place';
import type { BeanDefinition } from '../../container/definition';
import { findAll, placeOf, ts } from '../../languages/typescript/source/compiler';
import { AUTOWIRED } from '../../readers/annotations/names';
import type { TypeRef } from '../../types/model';
import { classRef, OBJECT, rawName, simpleName } from '../../types/refs';
import type { Edit } from '../edit';
import { isTypeScriptFile } from '../syntax';
import { type Fault, type Fix, offer } from './fix';
import { openCode } from './writing/open';
import { ScriptFile } from './writing/script-file';

type Holder = TypeScript.ClassDeclaration | TypeScript.MethodDeclaration;

/** The innermost class or method around a place. */
function holderAt({ project }: Fault, { file, start }: Place): { code: ScriptFile; holder: Holder } | undefined {
  const code = isTypeScriptFile(file) ? openCode(project, file) : undefined;
  if (!(code instanceof ScriptFile)) return undefined;
  const isHolder = (node: TypeScript.Node): node is Holder => ts().isClassDeclaration(node) || ts().isMethodDeclaration(node);
  const holder = findAll(code.tree, isHolder).findLast((node) => contains(placeOf(node), start));
  return holder && { code, holder };
}

function decoratorCall(holder: Holder, name: string): TypeScript.CallExpression | undefined {
  const calls = (ts().getDecorators(holder) ?? []).map(({ expression }) => expression).filter(ts().isCallExpression);
  return calls.find(({ expression }) => expression.getText().split('.').at(-1) === name);
}

/** The one class of the project that a written type can mean. */
function classNamed({ hierarchy }: Fault, code: ScriptFile, node: TypeScript.TypeNode | undefined): string | undefined {
  if (!node || !ts().isTypeReferenceNode(node)) return undefined;
  const written = node.typeName.getText();
  const known = new Set([...code.types.map(({ name }) => name), ...hierarchy.types.sourceTypeNames()]);
  const names = [...known].filter((name) => simpleName(name) === written);
  return names.length === 1 ? names[0] : undefined;
}

function stateParameters(fault: Fault): Fix[] {
  const { place } = fault.problem;
  const found = holderAt(fault, place);
  if (!found) return [];
  const { code, holder } = found;
  const signature = ts().isClassDeclaration(holder) ? holder.members.find(ts().isConstructorDeclaration) : holder;
  const call = decoratorCall(holder, simpleName(AUTOWIRED));
  const unstated = signature?.parameters.filter((each) => !each.initializer && !each.dotDotDotToken).slice(call?.arguments.length) ?? [];
  const classes = unstated.flatMap((each) => (ts().getDecorators(each) ? [] : (classNamed(fault, code, each.type) ?? [])));
  const declaration = code.declarations.find((each) => each.place.start === holder.name?.getStart());
  if (!classes.length || classes.length < unstated.length || !declaration) return [];

  const list = classes.map((name) => code.classLiteral(name)).join(', ');
  const last = call?.arguments.at(-1);
  const edit = last
    ? code.addItem(placeOf(last), list)
    : call
      ? code.insert(call.arguments.pos, list)
      : code.annotate(declaration, code.annotation(AUTOWIRED, list));
  const hasBeans = classes.every((name) => fault.context?.wiring.beansOfType(classRef(name)).length === 1);
  return offer("State the parameters' types in @Autowired", code.withImports(edit), hasBeans);
}

function withBeanType(code: ScriptFile, call: TypeScript.CallExpression, className: string): Edit[] {
  const [first, type] = [call.arguments.at(0), code.classLiteral(className)];
  if (!first) return [code.insert(call.arguments.pos, type)];
  if (ts().isObjectLiteralExpression(first)) return [code.insert(first.getStart(), `${type}, `)];
  return [code.insert(first.getStart(), `${type}, { name: `), code.insert(first.end, ' }')];
}

function stateReturnType(fault: Fault, { place, factoryMethods }: BeanDefinition, wanted: TypeRef): Fix[] {
  const [method] = factoryMethods ?? [];
  const found = rawName(method?.returns) === OBJECT.name ? holderAt(fault, place) : undefined;
  if (!found || !ts().isMethodDeclaration(found.holder)) return [];
  const { code, holder } = found;
  const { type } = holder;
  const isPromise = type && ts().isTypeReferenceNode(type) && type.typeName.getText() === 'Promise';
  const className = classNamed(fault, code, isPromise ? type.typeArguments?.at(0) : type);
  const call = decoratorCall(holder, 'Bean');
  if (!call || !className || fault.hierarchy.isAssignable(classRef(className), wanted) !== 'yes') return [];
  const title = `State in @Bean that ${method.name} returns ${simpleName(className)}`;
  return offer(title, code.withImports(...withBeanType(code, call, className)), true);
}

function stateInterface(fault: Fault, { className }: BeanDefinition, wanted: string): Fix[] {
  const type = fault.hierarchy.types.find(className?.text ?? '');
  // Parsing the module of every bean would be slow.
  const found = type && fault.project.text(type.place.file)?.includes('implements') ? holderAt(fault, type.place) : undefined;
  if (!type || !found || !ts().isClassDeclaration(found.holder)) return [];
  const { code, holder } = found;
  const clause = holder.heritageClauses?.find(({ token }) => token === ts().SyntaxKind.ImplementsKeyword);
  if (!clause?.types.some(({ expression }) => expression.getText() === simpleName(wanted))) return [];
  const edit = code.annotate(type, code.annotation('Implements', code.classLiteral(wanted)));
  return offer(`Add @Implements(${simpleName(wanted)}) to ${simpleName(type.name)}`, code.withImports(edit), true);
}

export function stateErasedType(fault: Fault): Fix[] {
  const { code, detail } = fault.problem;
  if (code === 'no-matching-constructor') return stateParameters(fault);
  const wanted = detail?.kind === 'missing-type' ? rawName(detail.point.type) : undefined;
  if (!wanted?.includes('#')) return [];
  return (fault.context?.wiring.beans ?? []).flatMap(({ definition }) =>
    definition.style === 'method' ? stateReturnType(fault, definition, classRef(wanted)) : stateInterface(fault, definition, wanted),
  );
}
