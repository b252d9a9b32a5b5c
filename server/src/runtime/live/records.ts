// What the decorators were given, for each class, under standard and experimental decorators alike.
import { append, getOrAdd } from '../../base/collections';
import type { AnyDecorator, DecoratorFactory } from '../api/decorator-types';
import type { Class } from '../api/types';
import { decoratedModule } from './call-sites';

export interface Applied {
  /** `composed` marks a user's own decorator. Its parts are recorded beside it. */
  readonly name: string;
  readonly args: readonly unknown[];
  readonly factory: DecoratorFactory;
}

export interface Site {
  readonly applied: Applied[];
  /** Has holes. */
  readonly parameters: (Applied[] | undefined)[];
}

export interface MemberRecord extends Site {
  readonly name: string;
  readonly isStatic: boolean;
  kind: 'field' | 'accessor' | 'method';
  /** The only way to a `#private` member. */
  access?: { get?(object: unknown): unknown; set?(object: unknown, value: unknown): void };
  /** A `#private` method, which the prototype does not show. */
  method?: unknown;
}

export interface ClassRecord extends Site {
  /** As written, which a bundler may have changed in the class itself. */
  name?: string;
  file?: string;
  readonly members: Map<string, MemberRecord>;
}

// Compilers give member decorators their class's metadata only where this symbol exists, and Node 20 lacks it.
const METADATA: symbol = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

const TAKES_TYPES = /^(Autowired|Import|Implements|Produces|EventListener)$/;

/** By class, and by a class's metadata. */
const records = new WeakMap<object, ClassRecord>();
const classesByModule = new Map<string, Class[]>();
const madeHere = new WeakSet<object>();

export function recordOf(type: Class): ClassRecord | undefined {
  return records.get(type) ?? (Object.hasOwn(type, METADATA) ? records.get(Reflect.get(type, METADATA)) : undefined);
}

/** The decorated classes of each module that has been loaded, in source order. */
export function decoratedClasses(): ReadonlyMap<string, readonly Class[]> {
  return classesByModule;
}

export function memberKey(name: string, isStatic: boolean): string {
  return `${isStatic ? 'static' : 'instance'} ${name}`;
}

function classRecord(key: object): ClassRecord {
  return getOrAdd(records, key, () => ({ applied: [], parameters: [], members: new Map() }));
}

function memberRecord(owner: ClassRecord, name: unknown, isStatic: boolean, kind: MemberRecord['kind']): MemberRecord {
  if (typeof name !== 'string') throw new TypeError(`The container cannot use the member ${String(name)}: give it a name, not a symbol.`);
  return getOrAdd(owner.members, memberKey(name, isStatic), () => ({ name, isStatic, kind, applied: [], parameters: [] }));
}

function isStandardContext(context: unknown): context is DecoratorContext {
  return typeof context === 'object' && context !== null && 'addInitializer' in context;
}

function noteModule(record: ClassRecord, type: Class, decorator: AnyDecorator): void {
  if (record.file !== undefined) return;
  record.file = decoratedModule(decorator) ?? '';
  if (record.file) append(classesByModule, record.file, type);
}

function standardSite(target: unknown, context: DecoratorContext, decorator: AnyDecorator): Applied[] {
  if (!context.metadata) throw new TypeError('Standard decorators need decorator metadata: compile with TypeScript 5.2 or later.');
  const owner = classRecord(context.metadata);
  if (context.kind === 'class') {
    owner.name = context.name;
    records.set(target as Class, owner);
    noteModule(owner, target as Class, decorator);
    return owner.applied;
  }
  const member = memberRecord(
    owner,
    context.name,
    context.static,
    context.kind === 'field' || context.kind === 'method' ? context.kind : 'accessor',
  );
  if (context.private) Object.assign(member, { access: context.access, method: target });
  return member.applied;
}

function experimentalSite(target: object, key: unknown, detail: unknown, decorator: AnyDecorator): Applied[] {
  const isStatic = typeof target === 'function';
  const owner = classRecord(isStatic ? target : target.constructor);
  const descriptor = detail as PropertyDescriptor | undefined;
  const kind =
    typeof detail === 'number' || typeof descriptor?.value === 'function'
      ? 'method'
      : descriptor?.get || descriptor?.set
        ? 'accessor'
        : 'field';
  const site = key === undefined ? owner : memberRecord(owner, key, isStatic, kind);
  if (typeof detail === 'number') return (site.parameters[detail] ??= []);
  if (site === owner) noteModule(owner, target as Class, decorator);
  return site.applied;
}

function recording(applied: Applied, parts: readonly AnyDecorator[]): AnyDecorator {
  const decorator = (target: object, key?: unknown, detail?: unknown): unknown => {
    // Decorators are applied from the last to the first.
    (isStandardContext(key) ? standardSite(target, key, decorator) : experimentalSite(target, key, detail, decorator)).unshift(applied);
    return applyAll(parts, target, key, detail);
  };
  madeHere.add(decorator);
  return decorator;
}

/** Another library's decorator among the parts may replace the class or method. */
function applyAll(parts: readonly AnyDecorator[], target: object, key: unknown, detail: unknown): unknown {
  const replacesTarget = key === undefined || (isStandardContext(key) && key.kind !== 'field' && key.kind !== 'accessor');
  let replaced: unknown;
  for (const part of parts.toReversed()) {
    const args = replacesTarget ? [replaced ?? target, key, detail] : [target, key, replaced ?? detail];
    replaced = Reflect.apply(part, undefined, args) ?? replaced;
  }
  return replaced;
}

function refuseBareUse(name: string, [first, second]: readonly unknown[]): void {
  const isPrototype = typeof first === 'object' && first !== null && Object.hasOwn(first, 'constructor');
  const isNamedByClass = typeof first === 'function' && /^(Component|Service|Repository|Controller|Configuration|Primary|Lazy)$/.test(name);
  if (isStandardContext(second) || isPrototype || isNamedByClass) throw new TypeError(`Write @${name}() with its parentheses.`);
}

/** The caller declares the signature. */
export function defineDecorator<Signature>(name: string): Signature {
  const factory = (...args: unknown[]): AnyDecorator => {
    refuseBareUse(name, args);
    if (TAKES_TYPES.test(name) && args.includes(undefined)) {
      throw new TypeError(
        `@${name} was given undefined. If that is a class of a module which imports this one, name it as () => TheClass.`,
      );
    }
    return recording({ name, args, factory }, []);
  };
  return factory as Signature;
}

export function defineComposed(...given: AnyDecorator[]): never {
  const [first] = given;
  const takesArguments = given.length === 1 && !madeHere.has(first);
  const factory = (...args: unknown[]): AnyDecorator => {
    refuseBareUse('YourDecorator', args);
    return recording({ name: 'composed', args, factory }, takesArguments ? Reflect.apply(first, undefined, args) : given);
  };
  return factory as never;
}
