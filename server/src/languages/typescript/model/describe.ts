// A class's shape as the type model's `TypeInfo`.
import type { Problem } from '../../../base/problem';
import type { Annotation, Field, Method, Parameter, TypeInfo, TypeRef } from '../../../types/model';
import { classRef, OBJECT, simpleName, UNKNOWN } from '../../../types/refs';
import { annotation, annotationsOf, AUTOWIRED, QUALIFIER, RESOURCE, typeOf, VALUE } from './annotations';
import { needOf, type Need } from './dependencies';
import { FACTORY_BEAN, ROLE_BY_METHOD } from './names';
import type { ClassShape, Decorated, Decoration, Given, MemberShape, Signature } from './shape';

const VOID = classRef('void');

type Callable = Pick<Method, 'annotations' | 'parameters' | 'returns' | 'takesAnyArguments'>;

// These two spell every property out: spreading objects is slow, and each start describes every class.
function fieldOf({ name, place, extent, isStatic, visibility = 'public' }: MemberShape, { type, typePlace, annotations }: Need): Field {
  return {
    name,
    place,
    extent,
    isStatic,
    visibility,
    type,
    typePlace,
    annotations,
    isAbstract: false,
    isFinal: false,
    hasInitializer: false,
  };
}

function methodOf(on: Pick<MemberShape, 'name' | 'place' | 'extent' | 'isStatic' | 'body'>, callable: Callable): Method {
  const { name, place, extent, isStatic, body } = on;
  const { annotations, parameters, returns, takesAnyArguments } = callable;
  return {
    name,
    place,
    extent,
    isStatic,
    body,
    annotations,
    parameters,
    returns,
    takesAnyArguments,
    visibility: 'public',
    isAbstract: false,
    isFinal: false,
    isVarargs: false,
  };
}

function decoration(on: Decorated | undefined, name: string): Decoration | undefined {
  return on?.decorations.find((each) => each.name === name);
}

function has(annotations: readonly Annotation[], type: string): boolean {
  return annotations.some((each) => each.type === type);
}

/** Standard and experimental decorators are applied in different orders, so both models use this one. */
function rank({ kind, isStatic, name }: MemberShape): number {
  return (kind === 'accessor' ? 1 : 0) + (kind === 'method' && name.startsWith('#') ? 1 : 0) + (isStatic ? 2 : 0);
}

/** `find` is asked only for superclasses. */
export function describeClass(shape: ClassShape, find: (name: string) => TypeInfo | undefined): TypeInfo {
  const { name, origin, place, extent, superclass, isAbstract, hasUnreadMembers, beanLookups } = shape;
  const ancestors = ancestorsOf(shape, find);
  const reader = new MemberReader(shape, ancestors);
  const members = shape.members.toSorted((one, other) => rank(one) - rank(other));
  const methods = members.filter((member) => member.kind === 'method').map((member) => reader.method(member));
  const fields = members.filter((member) => member.kind !== 'method').map((member) => reader.field(member));
  const constructors = [reader.construction()];
  return {
    name,
    origin,
    place,
    extent,
    superclass,
    isAbstract,
    hasUnreadMembers,
    beanLookups,
    constructors,
    methods,
    fields,
    kind: 'class',
    visibility: 'public',
    isStatic: true,
    isFinal: false,
    annotations: annotationsOf(shape.decorations, shape.directory),
    typeParameters: [],
    interfaces: interfacesOf(shape, methods),
    memberTypes: [],
    problems: reader.problems,
  };
}

/** The nearest first. */
function ancestorsOf({ superclass }: ClassShape, find: (name: string) => TypeInfo | undefined): TypeInfo[] {
  const ancestors = new Set<TypeInfo>();
  const above = (type: TypeRef | undefined): TypeInfo | undefined => (type?.kind === 'class' ? find(type.name) : undefined);
  for (let each = above(superclass); each && !ancestors.has(each); each = above(each.superclass)) ancestors.add(each);
  return [...ancestors];
}

function interfacesOf({ decorations }: ClassShape, methods: readonly Method[]): TypeRef[] {
  const interfaces: TypeRef[] = [];
  for (const { name, args } of decorations) {
    if (name === 'Implements') interfaces.push(...args.map(typeOf));
    if (name === 'Produces') interfaces.push(classRef(FACTORY_BEAN, args[0] ? typeOf(args[0]) : OBJECT));
  }
  const roles = new Set(methods.flatMap((method) => (method.isStatic ? [] : (ROLE_BY_METHOD.get(method.name) ?? []))));
  return [...interfaces, ...[...roles].map((role) => classRef(role))];
}

class MemberReader {
  readonly problems: Problem[] = [];

  constructor(
    private readonly shape: ClassShape,
    private readonly ancestors: readonly TypeInfo[],
  ) {}

  field(member: MemberShape): Field {
    const own = annotationsOf(member.decorations, this.shape.directory);
    const autowired = decoration(member, 'Autowired');
    const wanted = autowired ? (autowired.args[0] ?? this.nameOfBeanFor(member, own)) : decoration(member, 'Value');
    if (!wanted) return fieldOf(member, { type: OBJECT, annotations: own });

    this.refuseStatic(member);
    const { type, typePlace, annotations } = needOf(wanted);
    const isByType = autowired && !has(annotations, RESOURCE) && !has(annotations, VALUE);
    const marker = isByType ? [annotation(AUTOWIRED, autowired.place)] : [];
    return fieldOf(member, { type, typePlace, annotations: [...marker, ...annotations, ...own] });
  }

  method(member: MemberShape): Method {
    const { name, place } = member;
    const annotations = annotationsOf(member.decorations, this.shape.directory);
    const bean = decoration(member, 'Bean');
    const injection = decoration(member, 'Autowired') ?? decoration(member, 'Value');
    const isInjected = bean !== undefined || injection !== undefined || member.parameters.some((each) => each.decorations.length);
    if (isInjected && !bean) {
      this.refuseStatic(member);
      annotations.push(annotation(AUTOWIRED, injection?.place ?? place));
    }
    if (!isInjected) {
      // An override has the signature that its superclass has stated.
      const overridden = this.ancestors.flatMap(
        (each) => each.methods.find((other) => other.name === name && !other.takesAnyArguments) ?? [],
      )[0];
      if (overridden && !name.startsWith('#'))
        return methodOf(member, { annotations, parameters: overridden.parameters, returns: overridden.returns });
      return methodOf(member, { annotations, parameters: this.untyped(member), returns: OBJECT, takesAnyArguments: true });
    }
    const declared = bean?.args[0];
    const returns = !bean ? VOID : declared && declared.kind !== 'string' && declared.kind !== 'record' ? typeOf(declared) : OBJECT;
    return methodOf(member, { annotations, parameters: this.injected(member, injection, `${name}()`), returns });
  }

  /** A class that takes no arguments of its own gets those of its superclass: a live class cannot tell if it has a constructor. */
  construction(): Method {
    const { shape } = this;
    const on = { name: '<init>', place: shape.place, isStatic: false };
    const returns = classRef(shape.name);
    const injection = decoration(shape, 'Autowired');
    if (injection || shape.parameters.some((each) => each.decorations.length)) {
      const annotations = [annotation(AUTOWIRED, injection?.place ?? shape.place)];
      return methodOf(on, { returns, annotations, parameters: this.injected(shape, injection, 'its constructor') });
    }
    const inherited = shape.arity === 0 ? this.ancestors[0]?.constructors[0] : undefined;
    if (inherited?.annotations.length)
      return methodOf(on, { returns, annotations: inherited.annotations, parameters: inherited.parameters });
    return methodOf(on, { returns, annotations: [], parameters: this.untyped(shape), takesAnyArguments: true });
  }

  /** `@Autowired()` without a type asks for the bean that its qualifier names, else for the one named as the field is. */
  private nameOfBeanFor({ name, place }: MemberShape, annotations: Annotation[]): Given {
    const at = annotations.findIndex((each) => each.type === QUALIFIER);
    const qualifier = at < 0 ? undefined : annotations.splice(at, 1)[0].values.get('value');
    return qualifier?.kind === 'string' || qualifier?.kind === 'unknown'
      ? qualifier
      : { kind: 'string', text: name.replace(/^#/, ''), place };
  }

  private untyped(on: Signature & Decorated): Parameter[] {
    return Array.from({ length: on.arity }, (_, index) => ({
      name: '',
      type: OBJECT,
      annotations: [],
      place: (on.parameters[index] ?? on).place,
    }));
  }

  /** Parameters have no names, since compilers and minifiers change them. */
  private injected(on: Signature & Decorated, injection: Decoration | undefined, what: string): Parameter[] {
    const listed = injection?.name === 'Value' ? [injection] : (injection?.args ?? []);
    const count = Math.max(on.arity, listed.length, on.parameters.findLastIndex((each) => each.decorations.length > 0) + 1);
    return Array.from({ length: count }, (_, index) => {
      const written: Decorated | undefined = on.parameters[index];
      const wanted = decoration(written, 'Autowired')?.args[0] ?? decoration(written, 'Value') ?? listed[index];
      const place = written?.place ?? wanted?.place ?? on.place;
      const need: Need = wanted ? needOf(wanted) : { type: UNKNOWN, annotations: [] };
      if (!wanted) {
        const message =
          `${simpleName(this.shape.name)} does not say what parameter ${index + 1} of ${what} takes, and types are erased ` +
          "at run time. Name each parameter's type, in order: @Autowired(() => First, () => Second).";
        this.problems.push({ code: 'no-matching-constructor', severity: 'error', message, place });
      }
      const annotations = [...need.annotations, ...annotationsOf(written?.decorations ?? [], this.shape.directory)];
      return { name: '', type: need.type, typePlace: need.typePlace, place, extent: written?.extent, annotations };
    });
  }

  private refuseStatic({ name, isStatic, place }: MemberShape): void {
    if (!isStatic) return;
    const message = `${simpleName(this.shape.name)}.${name} is static, and only instances are injected. Remove 'static'.`;
    this.problems.push({ code: 'invalid-definition', severity: 'error', message, place });
  }
}
