// Defines a missing bean with a `@Bean` method.
import { posix } from 'node:path';
import { isInSource } from '../../base/place';
import { quoted } from '../../base/wording';
import { annotationsOf } from '../../readers/annotations/merged';
import { AUTOWIRED, BEAN, CONDITIONAL, CONFIGURATION, PROFILE } from '../../readers/annotations/names';
import { fitsGenerically } from '../../types/generics';
import type { Method, Parameter, TypeInfo, TypeRef } from '../../types/model';
import { classRef, display, isPrimitive, packageOf, rawName, simpleName } from '../../types/refs';
import { type Fault, type Fix, offer } from './fix';
import {
  blankValueOf,
  classesFor,
  isSafeToAdd,
  nameFor,
  nameOfParameter,
  simplestConstructor,
  usualName,
  type Wanted,
  wantedBy,
} from './wanted';
import { isIdentifier, JavaFile } from './writing/java-file';
import { bestFirst, kinship } from './writing/kinship';
import { openCode } from './writing/open';
import type { ScriptFile } from './writing/script-file';
import { freeName } from './writing/source-file';

const GENERAL_PURPOSE = /^(App(lication)?|Beans?|Common|Core|Main|Root)?Config(uration)?$/;

/** The context's own configuration classes that always apply, the nearest to the problem first. */
export function configurationsOf({ context, problem, hierarchy }: Fault): TypeInfo[] {
  const annotations = annotationsOf(hierarchy.types, context?.spec.sources.build.springVersion);
  const hasBeans = ({ methods }: TypeInfo): boolean => methods.some((method) => annotations.has(method, BEAN));
  const usable = (context?.configurationClasses ?? [])
    .filter((type) => isInSource(type.place) && (annotations.has(type, CONFIGURATION) || hasBeans(type)))
    .filter((type) => !annotations.has(type, PROFILE) && !annotations.has(type, CONDITIONAL));
  const general = bestFirst(bestFirst(usable, hasBeans), ({ name }) => GENERAL_PURPOSE.test(simpleName(name)));
  return bestFirst(general, ({ place }) => kinship(posix.dirname(place.file), posix.dirname(problem.place.file)));
}

interface Plan {
  readonly name: string;
  readonly methodName: string;
  readonly returns: TypeRef;
  /** Absent where no class is known that could be made. */
  readonly made?: TypeInfo;
  readonly parameters: readonly Parameter[];
  /** The configuration class itself is waiting for the bean, so the method cannot wait for that class. */
  readonly isStatic: boolean;
}

function inJava(code: JavaFile, { name, methodName, returns, made, parameters, isStatic }: Plan): string {
  const names: string[] = [];
  const declared: string[] = [];
  const args = parameters.map((parameter) => {
    const blank = blankValueOf(parameter.type);
    if (blank === '' || (blank && isPrimitive(rawName(parameter.type) ?? ''))) return blank || '""';
    if (blank) return 'null';
    const local = freeName(nameOfParameter(parameter), (each) => names.includes(each) || !isIdentifier(each));
    names.push(local);
    declared.push(`${code.typeOf(parameter.type)} ${local}`);
    return local;
  });
  const body = made
    ? `return new ${code.nameOf(made.name)}${made.typeParameters.length ? '<>' : ''}(${args.join(', ')});`
    : `throw new UnsupportedOperationException(${code.string(`TODO: make the bean ${quoted(name)}`)});`;
  const annotation = code.annotation(BEAN, name === methodName ? undefined : code.string(name));
  return `${annotation}\npublic ${isStatic ? 'static ' : ''}${code.typeOf(returns)} ${methodName}(${declared.join(', ')}) {\n\t${body}\n}`;
}

function inScript(code: ScriptFile, { name, methodName, made, parameters, isStatic }: Plan): string | undefined {
  const classes = parameters.flatMap(({ type, annotations }) =>
    type.kind === 'class' && type.name.includes('#') && !annotations.length ? type.name : [],
  );
  if (!made || classes.length < parameters.length || new Set(classes.map(usualName)).size < classes.length) return undefined;
  const declared = classes.map((each) => `${usualName(each)}: ${code.nameOf(each)}`);
  const options = name === methodName ? '' : `, { name: ${code.string(name)} }`;
  return [
    code.annotation(BEAN, code.classLiteral(made.name) + options),
    ...(classes.length ? [code.annotation(AUTOWIRED, classes.map((each) => code.classLiteral(each)).join(', '))] : []),
    `${isStatic ? 'static ' : ''}${methodName}(${declared.join(', ')}): ${code.nameOf(made.name)} {`,
    `\treturn new ${code.nameOf(made.name)}(${classes.map(usualName).join(', ')})${code.semicolon}`,
    '}',
  ].join('\n');
}

function addTo(fault: Fault, host: TypeInfo, wanted: Wanted, className: string, made?: TypeInfo): Fix[] {
  const { project, problem, context } = fault;
  const code = openCode(project, host.place.file);
  const name = nameFor(fault, wanted, className);
  if (!code || context?.wiring.bean(name) || (made?.origin === 'source' && !project.sourcesFor(code.file).types.find(className))) return [];
  const { parameters = [], visibility = 'public' } = (made && simplestConstructor(made)) ?? {};
  if (visibility !== 'public' && packageOf(className) !== packageOf(host.name)) return [];
  const isTaken = (each: string): boolean =>
    !isIdentifier(each) || [...host.methods, ...host.fields].some((member) => member.name === each);
  const plan: Plan = {
    name,
    made,
    parameters,
    methodName: isTaken(name) ? freeName(usualName(className), isTaken) : name,
    returns: made && !made.typeParameters.length ? classRef(className) : (wanted.type ?? classRef(className)),
    isStatic: problem.bean?.definition.className?.text === host.name,
  };
  const method = code instanceof JavaFile ? inJava(code, plan) : inScript(code, plan);
  const isComplete =
    !!made && parameters.every(({ type }) => blankValueOf(type) !== undefined || context?.wiring.beansOfType(type).length === 1);
  const title = `Add a @Bean method for ${simpleName(className)} to ${simpleName(host.name)}`;
  return method ? offer(title, code.withImports(...code.addMembers(host, { method })), isComplete && isSafeToAdd(fault, className)) : [];
}

/** A method of a configuration class that would make the bean, if it were marked. */
export function markBeanMethod(fault: Fault): Fix[] {
  const { project, hierarchy } = fault;
  const wanted = wantedBy(fault);
  if (!wanted) return [];
  const fits = ({ name, returns, visibility, annotations }: Method): boolean =>
    visibility !== 'private' &&
    name === (wanted.name ?? name) &&
    !/^get[A-Z]/.test(name) &&
    !annotations.some(({ type }) => type === BEAN) &&
    (wanted.type ? fitsGenerically(hierarchy, returns, wanted.type, false) === 'yes' : rawName(returns) !== 'void');
  return configurationsOf(fault).flatMap((host) =>
    host.methods.filter(fits).flatMap((method) => {
      const code = openCode(project, host.place.file);
      const edits = code?.withImports(code.annotate(method, code.annotation(BEAN)));
      return offer(`Add @Bean to ${simpleName(host.name)}.${method.name}`, edits, true);
    }),
  );
}

/** A bean method that makes the wanted bean, but declares a wider type. */
export function narrowBeanMethod({ project, context, hierarchy, problem: { detail } }: Fault): Fix[] {
  if (detail?.kind !== 'missing-type' || detail.point.qualifier) return [];
  const { type } = detail.point;
  return (
    context?.wiring.beans.flatMap(({ definition: { actualType, factoryMethods: [method, overload] = [] } }) => {
      if (
        !actualType ||
        !method ||
        overload ||
        hierarchy.isAssignable(actualType, type) !== 'yes' ||
        hierarchy.isAssignable(method.returns, type) === 'yes'
      )
        return [];
      const code = openCode(project, method.place.file);
      const head = code?.at({ start: code.afterAnnotations(method), end: method.place.start }) ?? '';
      const declared = /([\w$.]+(?:<.*>)?)\s+$/.exec(head);
      if (!(code instanceof JavaFile) || !declared) return [];
      const start = method.place.start - declared[0].length;
      const edit = code.replace({ start, end: start + declared[1].length }, code.typeOf(actualType));
      return offer(`Declare ${method.name} to return ${display(actualType)}`, code.withImports(edit), true);
    }) ?? []
  );
}

export function addBeanMethod(fault: Fault): Fix[] {
  const wanted = wantedBy(fault);
  const hosts = wanted ? configurationsOf(fault) : [];
  if (!wanted || !hosts.length) return [];
  const inFirstHost = (className: string, made?: TypeInfo): Fix[] => {
    for (const host of hosts) {
      const fixes = addTo(fault, host, wanted, className, made);
      if (fixes.length) return fixes;
    }
    return [];
  };
  const classes = classesFor(fault, wanted);
  const className = rawName(wanted.type);
  return classes.length ? classes.flatMap((made) => inFirstHost(made.name, made)) : className ? inFirstHost(className) : [];
}
