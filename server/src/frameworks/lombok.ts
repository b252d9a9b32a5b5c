// Lombok: the constructors, setters and getters that it generates at compile time.
import type { Place } from '../base/place';
import { initializerBlocksOf } from '../languages/java';
import type { Annotation, AnnotationValue, Declaration, Field, Method, Modifiers, Parameter, TypeInfo, TypeRef } from '../types/model';
import { capitalize, classRef, decapitalize, rawName } from '../types/refs';

/** The values that the `lombok.config` files give a key, such as `lombok.copyableAnnotations`. The last one wins. */
export type LombokConfig = (key: string) => readonly string[];

/** The type with what Lombok adds to it. Nothing is read until a member is asked for. */
export function withLombok(type: TypeInfo, config: LombokConfig): TypeInfo {
  return type.kind === 'class' ? new LombokType(type, config) : type;
}

class LombokType implements TypeInfo {
  readonly name: string;
  readonly kind = 'class';
  readonly origin: TypeInfo['origin'];
  readonly place: Place;
  readonly extent?: Place;
  readonly visibility: Modifiers['visibility'];
  readonly isStatic: boolean;
  readonly isAbstract: boolean;
  readonly memberTypes: readonly string[];
  readonly enclosing?: string;
  readonly #written: TypeInfo;
  readonly #generator: Generator;
  #constructors?: readonly Method[];
  #methods?: readonly Method[];

  constructor(type: TypeInfo, config: LombokConfig) {
    ({ name: this.name, origin: this.origin, place: this.place, extent: this.extent, visibility: this.visibility } = type);
    ({ isStatic: this.isStatic, isAbstract: this.isAbstract, memberTypes: this.memberTypes, enclosing: this.enclosing } = type);
    this.#written = type;
    this.#generator = new Generator(type, config);
  }

  get isFinal(): boolean {
    return this.#written.isFinal || (has(this, 'Value') && !has(this, 'experimental.NonFinal'));
  }

  get annotations(): TypeInfo['annotations'] {
    return this.#written.annotations;
  }

  get typeParameters(): TypeInfo['typeParameters'] {
    return this.#written.typeParameters;
  }

  get superclass(): TypeInfo['superclass'] {
    return this.#written.superclass;
  }

  get interfaces(): TypeInfo['interfaces'] {
    return this.#written.interfaces;
  }

  get fields(): TypeInfo['fields'] {
    return this.#written.fields;
  }

  get beanLookups(): TypeInfo['beanLookups'] {
    return this.#written.beanLookups;
  }

  get hasUnreadMembers(): boolean {
    return this.#written.hasUnreadMembers || this.fields.some((field) => has(field, 'experimental.Delegate'));
  }

  get constructors(): readonly Method[] {
    return (this.#constructors ??= this.#generator.constructors());
  }

  get methods(): readonly Method[] {
    return (this.#methods ??= this.#generator.methods());
  }

  initializerBlocks(): ReturnType<typeof initializerBlocksOf> {
    return initializerBlocksOf(this.#written);
  }
}

const VISIBILITIES = new Map<string, Modifiers['visibility']>([
  ['PUBLIC', 'public'],
  ['PROTECTED', 'protected'],
  ['PACKAGE', 'package'],
  ['MODULE', 'package'],
  ['PRIVATE', 'private'],
]);
/** Those of bean validation say nothing to Lombok. */
const NON_NULL = /^(?!.*\.validation\.).*\.(NonNull|Nonnull|NotNull)$/;
const NULLABLE = /\.(Nullable|CheckForNull)$/;
const VOID = classRef('void');

function annotation({ annotations }: Declaration, name: string): Annotation | undefined {
  const wanted = `lombok.${name}`;
  return annotations.find(({ type }) => type === wanted);
}

function has(declaration: Declaration, name: string): boolean {
  return annotation(declaration, name) !== undefined;
}

function itemsOf(value: AnnotationValue | undefined): readonly AnnotationValue[] {
  return !value ? [] : value.kind === 'array' ? value.items : [value];
}

function textsOf(source: Annotation | undefined, attribute: string): string[] {
  return itemsOf(source?.values.get(attribute)).flatMap((item) => (item.kind === 'string' ? [item.text] : []));
}

/** Nothing for `AccessLevel.NONE`. */
function accessOf(source: Annotation, attribute: string): Modifiers['visibility'] | undefined {
  const value = source.values.get(attribute);
  return VISIBILITIES.get(value?.kind === 'enum' ? value.constant : value?.kind === 'unknown' ? value.text.replace(/.*\./, '') : 'PUBLIC');
}

/** `onConstructor = @__(@Autowired)`, or `onConstructor_ = @Autowired`. */
function annotationsOn(source: Annotation, attribute: string): Annotation[] {
  const unwrap = (value: AnnotationValue | undefined): Annotation[] =>
    itemsOf(value).flatMap((item) =>
      item.kind !== 'annotation'
        ? []
        : /(^|\.)_+$/.test(item.annotation.type)
          ? unwrap(item.annotation.values.get('value'))
          : [item.annotation],
    );
  return [...unwrap(source.values.get(attribute)), ...unwrap(source.values.get(`${attribute}_`))];
}

class Generator {
  private readonly self: TypeRef;

  constructor(
    private readonly type: TypeInfo,
    private readonly config: LombokConfig,
  ) {
    this.self = classRef(type.name);
  }

  private isOn(key: string, source?: Annotation, attribute = ''): boolean {
    const value = source?.values.get(attribute);
    return value?.kind === 'boolean' ? value.value : this.config(key).at(-1)?.toLowerCase() === 'true';
  }

  private get instanceFields(): Field[] {
    return this.type.fields.filter(({ isStatic, name }) => !isStatic && !name.startsWith('$'));
  }

  private isFinal(field: Field): boolean {
    const { type } = this;
    return (
      field.isFinal ||
      (!has(field, 'experimental.NonFinal') &&
        (has(type, 'Value') || this.isOn('lombok.fieldDefaults.defaultFinal', annotation(type, 'experimental.FieldDefaults'), 'makeFinal')))
    );
  }

  private get requiredFields(): Field[] {
    return this.instanceFields.filter(
      (field) => !field.hasInitializer && (this.isFinal(field) || field.annotations.some(({ type }) => NON_NULL.test(type))),
    );
  }

  private get allFields(): Field[] {
    return this.instanceFields.filter((field) => !field.hasInitializer || !this.isFinal(field) || has(field, 'Builder$Default'));
  }

  /** The constructors and static factories that the class's annotations ask for. */
  private creators(): Method[] {
    const { type } = this;
    const asked: Method[] = [];
    let isAsked = false;
    for (const source of type.annotations) {
      const kind = /^lombok\.(No|Required|All)ArgsConstructor$/.exec(source.type)?.[1];
      const access = kind && accessOf(source, 'access');
      isAsked ||= kind !== undefined;
      if (access) asked.push(...this.creator(source, kind === 'No' ? [] : kind === 'All' ? this.allFields : this.requiredFields, access));
    }
    const superBuilder = annotation(type, 'experimental.SuperBuilder');
    if (superBuilder) {
      const builder: Parameter = { name: 'b', annotations: [], place: superBuilder.place, type: { kind: 'unknown', text: 'Builder' } };
      asked.push(this.method('<init>', type, this.self, [builder], { visibility: 'protected' }));
    }
    if (isAsked || superBuilder || type.constructors.some(({ extent }) => extent)) return asked;
    const builder = annotation(type, 'Builder');
    if (builder) return this.creator(builder, this.allFields, 'package');
    const shortcut = annotation(type, 'Value') ?? annotation(type, 'Data');
    if (!shortcut) return [];
    const fields = shortcut.type === 'lombok.Value' ? this.allFields : this.requiredFields;
    const hasExtra = fields.length > 0 && !type.superclass && this.isOn('lombok.noArgsConstructor.extraPrivate');
    return [
      ...this.creator(shortcut, fields, 'public'),
      ...(hasExtra ? [this.method('<init>', type, this.self, [], { visibility: 'private' })] : []),
    ];
  }

  private creator(source: Annotation, fields: readonly Field[], visibility: Modifiers['visibility']): Method[] {
    const parameters = fields.map((field) => this.parameter(field));
    const [factory] = [...textsOf(source, 'staticName'), ...textsOf(source, 'staticConstructor')];
    const annotations = annotationsOn(source, 'onConstructor');
    const constructor = this.method('<init>', this.type, this.self, parameters, {
      annotations,
      visibility: factory ? 'private' : visibility,
    });
    return factory ? [constructor, this.method(factory, this.type, this.self, parameters, { visibility, isStatic: true })] : [constructor];
  }

  constructors(): readonly Method[] {
    const generated = this.creators().filter(({ name }) => name === '<init>');
    // The default constructor, which has no extent, gives way to any other.
    return generated.length ? [...this.type.constructors.filter(({ extent }) => extent), ...generated] : this.type.constructors;
  }

  methods(): readonly Method[] {
    const { type } = this;
    const generated = [
      ...this.creators().filter(({ name }) => name !== '<init>'),
      ...type.fields.flatMap((field) => this.accessors(field)),
    ];
    const builder = annotation(type, 'Builder') ?? annotation(type, 'experimental.SuperBuilder');
    const builderName = builder && (textsOf(builder, 'builderMethodName')[0] ?? 'builder');
    if (builderName) generated.push(this.method(builderName, type, { kind: 'unknown', text: 'Builder' }, [], { isStatic: true }));
    if (!generated.length) return type.methods;
    const key = ({ name, parameters }: Method): string => `${name.toLowerCase()}/${parameters.length}`;
    const written = new Set(type.methods.filter((method) => !has(method, 'experimental.Tolerate')).map(key));
    return [...type.methods, ...generated.filter((method) => !written.has(key(method)))];
  }

  private accessors(field: Field): Method[] {
    const { type } = this;
    const sourceOf = (...names: string[]): Annotation | undefined =>
      annotation(field, names[0]) ?? (field.isStatic ? undefined : names.map((name) => annotation(type, name)).find(Boolean));
    const getter = sourceOf('Getter', 'Data', 'Value');
    const setter = sourceOf('Setter', 'Data');
    const base = (getter ?? setter) && this.baseName(field);
    if (!base) return [];
    const style = this.styleOf(field);
    const isFluent = this.isOn('lombok.accessors.fluent', style, 'fluent');
    const isBoolean = rawName(field.type) === 'boolean';
    const property = capitalize(isBoolean ? base.replace(/^is(?=\P{Ll})/u, '') : base);
    const { isStatic } = field;
    const made: Method[] = [];
    const reads = getter && accessOf(getter, 'value');
    if (reads) {
      const name = isFluent ? base : (isBoolean ? 'is' : 'get') + property;
      made.push(this.method(name, field, field.type, [], { visibility: reads, isStatic, annotations: annotationsOn(getter, 'onMethod') }));
    }
    const writes = setter && !this.isFinal(field) && accessOf(setter, 'value');
    if (writes) {
      const returns = isFluent || this.isOn('lombok.accessors.chain', style, 'chain') ? this.self : VOID;
      const parameters = [this.parameter(field, annotationsOn(setter, 'onParam'))];
      const annotations = annotationsOn(setter, 'onMethod');
      made.push(this.method(isFluent ? base : `set${property}`, field, returns, parameters, { visibility: writes, isStatic, annotations }));
    }
    return made;
  }

  private styleOf(field: Field): Annotation | undefined {
    return annotation(field, 'experimental.Accessors') ?? annotation(this.type, 'experimental.Accessors');
  }

  /** The name without its prefix. Nothing where prefixes are set and none fits. */
  private baseName(field: Field): string | undefined {
    const style = this.styleOf(field);
    const prefixes = style?.values.has('prefix') ? textsOf(style, 'prefix') : this.config('lombok.accessors.prefix');
    const { name } = field;
    const prefix = prefixes.find((each) => name.startsWith(each) && !(/\p{L}$/u.test(each) && /^\p{Ll}/u.test(name.slice(each.length))));
    return !prefixes.length || prefix === '' ? name : prefix && decapitalize(name.slice(prefix.length));
  }

  private parameter(field: Field, more: readonly Annotation[] = []): Parameter {
    const copyable = this.config('lombok.copyableAnnotations');
    const copied = field.annotations.filter(
      ({ type }) => NULLABLE.test(type) || NON_NULL.test(type) || copyable.includes(type.replaceAll('$', '.')),
    );
    const { place, extent, type, typePlace } = field;
    return { name: this.baseName(field) || field.name, annotations: [...copied, ...more], place, extent, type, typePlace };
  }

  private method(name: string, { place }: Declaration, returns: TypeRef, parameters: readonly Parameter[], rest: Partial<Method>): Method {
    return {
      name,
      place,
      returns,
      parameters,
      annotations: [],
      visibility: 'public',
      isStatic: false,
      isAbstract: false,
      isFinal: false,
      isVarargs: false,
      ...rest,
    };
  }
}
