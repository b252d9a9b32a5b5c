// Which types and members the catalog keeps, and how the versions of a type become one.
import { erasure, rawName, typeKey } from '../../server/src/types/refs.ts';

/** Annotations that say nothing about wiring. */
const NOISE = [
  /^java\.lang\.(Deprecated|FunctionalInterface|SafeVarargs|annotation\.(Documented|Retention|Target))/,
  /^(jdk|kotlin|org\.apiguardian|javax\.swing|javax\.annotation\.meta)\./,
  /^java\.beans\.(?!ConstructorProperties)|^org\.springframework\.(aot\.|lang\.Contract)/,
];
const NULLNESS = /\.(Nullable|NonNull|Nonnull|NullMarked|NullUnmarked|CheckReturnValue)$/;
const WIRING = /\.(Autowired|Bean|Inject|Resource|Value|PersistenceContext|PersistenceUnit|Required|Lookup)$/;
const FACTORY = /(Factory|Factories|Builder|Builders|Registry|Holder|Executors)$/;
const NO_BEAN = [
  /(Exception|Error|Event|Parser|NamespaceHandler|Hints|Utils|Matchers|Assertions|Spec|Tag)$/,
  /\.(aot|spel\.ast|servlet\.tags|test\.web|mock)\./,
];

export const matches = (patterns, name) => patterns.some((pattern) => pattern.test(name));
export const supertypesOf = (type) => [...(type.superclass ? [type.superclass] : []), ...type.interfaces];

const isWired = (member) => member.annotations.some(({ type }) => WIRING.test(type));
const keyOf = (member) => `${member.name}(${member.parameters?.map(({ type }) => typeKey(erasure(type))) ?? '-'})`;

const hasNames = (member) => Boolean(member.parameters?.[0]?.name);

/** The first of each key, unless only a later one has parameter names. */
function union(lists, key) {
  const kept = new Map();
  for (const item of lists.flat()) {
    const first = kept.get(key(item));
    if (!first || (hasNames(item) && !hasNames(first))) kept.set(key(item), item);
  }
  return [...kept.values()];
}

/**
 * The newest version, with the members and supertypes of the older ones too, so that no version's use looks wrong.
 * A former superclass is listed among the interfaces.
 */
export function merge(versions) {
  const [newest] = versions;
  const comparable = versions.filter((each) => each.kind === newest.kind || each.kind !== 'interface');
  const supertypes = union(comparable.map(supertypesOf), rawName);
  const members = (kind) =>
    union(
      versions.map((each) => each[kind]),
      keyOf,
    );
  const { name, kind, visibility, isStatic, isFinal, enclosing, typeParameters, superclass, annotations } = newest;
  return {
    name,
    kind,
    visibility,
    isStatic,
    enclosing,
    typeParameters,
    superclass,
    annotations,
    isAbstract: versions.every((each) => each.isAbstract),
    isFinal: isFinal && versions.every((each) => each.isFinal),
    interfaces: supertypes.filter((each) => rawName(each) !== rawName(superclass) && rawName(each) !== 'java.lang.annotation.Annotation'),
    constructors: members('constructors'),
    methods: members('methods'),
    fields: members('fields'),
  };
}

export function canBeBean(type) {
  return !matches(NO_BEAN, type.name);
}

function isUsefulMethod(method, type) {
  if (method.visibility !== 'public') return false;
  const isSetter = /^set[A-Z]/.test(method.name) && method.parameters.length === 1;
  const makesSomething = rawName(method.returns) !== 'void';
  return isSetter || !method.parameters.length || (makesSomething && (method.isStatic || FACTORY.test(type.name)));
}

const isConstant = (field) => field.visibility === 'public' && field.isStatic && field.isFinal;

function withoutNoise(declaration, keepsNullness) {
  const annotations = declaration.annotations.filter(({ type }) => !matches(NOISE, type) && (keepsNullness || !NULLNESS.test(type)));
  const parameters = declaration.parameters?.map((parameter) => withoutNoise(parameter, keepsNullness));
  return { ...declaration, annotations, parameters };
}

/**
 * Attributes, enum constants and what the container acts on are always kept; the rest only for a possible bean.
 * A `java.*` type can prove a member missing, so it keeps all that is public or protected, or else says that it does not.
 */
export function trim(type, isBean) {
  const isAnnotation = type.kind === 'annotation';
  const isJdk = type.name.startsWith('java.');
  const isWanted = (method) => (isJdk ? /public|protected/.test(method.visibility) : type.kind !== 'enum' && isUsefulMethod(method, type));
  const isShared = type.visibility === 'public' && !type.name.startsWith('org.springframework.boot.autoconfigure.');
  const keep = (members, test) =>
    members
      .filter((member) => ((isBean || isShared) && isWired(member)) || test(member))
      .map((member) => withoutNoise(member, isWired(member)));
  return {
    ...withoutNoise(type, isAnnotation),
    hasUnreadMembers: isJdk && !isBean && !isAnnotation,
    constructors: keep(type.constructors, (each) => isBean && type.kind !== 'enum' && each.visibility !== 'private'),
    methods: keep(type.methods, (each) => isAnnotation || (isBean && isWanted(each))),
    fields: keep(type.fields, (each) => each.isEnumConstant || (isConstant(each) && (isBean || isAnnotation))),
  };
}
