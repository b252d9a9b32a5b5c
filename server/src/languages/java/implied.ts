// The members that the compiler adds.
import type { Annotation, Field, Method, Modifiers, Parameter, TypeInfo } from '../../types/model';
import { classRef, erasure, STRING, typeKey } from '../../types/refs';
import { NO_ANNOTATIONS } from './annotation-reader';
import type { TypeFinder } from './inheritance';
import type { Signature } from './members';

const NO_PARAMETERS: Signature = { parameters: [], isVarargs: false };
const PUBLIC: Modifiers = { visibility: 'public', isStatic: false, isAbstract: false, isFinal: false };

/** The default constructor or, given a record's components, the canonical one. It has no `extent`. */
export function impliedConstructor(type: TypeInfo, signature = NO_PARAMETERS): Method {
  const visibility = type.kind === 'enum' ? 'private' : type.visibility;
  // Spelt out: this runs for most classes, and an object that starts with a spread is slow to make and to read.
  return {
    visibility,
    isStatic: false,
    isAbstract: false,
    isFinal: false,
    parameters: signature.parameters,
    isVarargs: signature.isVarargs,
    name: '<init>',
    annotations: NO_ANNOTATIONS,
    place: type.place,
    returns: classRef(type.name),
  };
}

export function enumMethods(type: TypeInfo): Method[] {
  const self = classRef(type.name);
  const common = { ...PUBLIC, ...NO_PARAMETERS, isStatic: true, annotations: NO_ANNOTATIONS, place: type.place };
  return [
    { ...common, name: 'values', returns: { kind: 'array', element: self } },
    {
      ...common,
      name: 'valueOf',
      returns: self,
      parameters: [{ name: 'name', type: STRING, annotations: NO_ANNOTATIONS, place: type.place }],
    },
  ];
}

/** A component's annotation goes wherever its `@Target` allows. */
function applicable(annotations: readonly Annotation[], element: string, types: TypeFinder): readonly Annotation[] {
  return annotations.filter(({ type }) => {
    const target = types
      .find(type)
      ?.annotations.find((meta) => meta.type === 'java.lang.annotation.Target')
      ?.values.get('value');
    if (!target) return true;
    const allowed = target.kind === 'array' ? target.items : [target];
    return allowed.some((item) => item.kind !== 'enum' || item.constant === element || item.constant === 'TYPE_USE');
  });
}

export function componentField(component: Parameter, types: TypeFinder): Field {
  const annotations = applicable(component.annotations, 'FIELD', types);
  return { ...component, ...PUBLIC, annotations, visibility: 'private', isFinal: true, hasInitializer: false };
}

export function componentAccessor({ name, place, type, annotations }: Parameter, types: TypeFinder): Method {
  return { ...PUBLIC, ...NO_PARAMETERS, name, place, returns: type, annotations: applicable(annotations, 'METHOD', types) };
}

export function canonicalSignature({ parameters, isVarargs }: Signature, types: TypeFinder): Signature {
  return { isVarargs, parameters: parameters.map((each) => ({ ...each, annotations: applicable(each.annotations, 'PARAMETER', types) })) };
}

export function haveSameParameters(one: Signature, other: Signature): boolean {
  const key = ({ parameters }: Signature): string => parameters.map(({ type }) => typeKey(erasure(type))).join();
  return key(one) === key(other);
}
