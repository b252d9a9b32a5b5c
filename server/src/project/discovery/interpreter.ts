import { hinted } from '../../base/text-search';
import type { Place } from '../../base/place';
import { initializerOf } from '../../languages/java';
import { fieldIn, lineageOf } from '../../languages/java/inheritance';
import type { PropertyEntry } from '../../languages/properties/entry';
import type { Sources } from '../../readers/sources';
import { type Call, type Expression, operandsOf, type Statement } from '../../types/body';
import type { Declaration, Field, Method, TypeInfo, TypeSystem } from '../../types/model';
import { rawName } from '../../types/refs';
import type { SourceSet } from '../source-set';
import { ownMethods, springName } from './ancestry';
import { callApplication } from './boot';
import { callContext } from './context-calls';
import { addUnknownSource, type Draft } from './draft';
import { callLibrary, construct } from './library-calls';
import { callServlet } from './servlets';
import { handle, type Machine, type Setup, unknown, type Value } from './values';

/** How deep helper methods are followed, and how many fields and expressions are evaluated for one starting point. */
const CALL_DEPTH = 4;
const FIELD_LIMIT = 200;
const STEP_LIMIT = 20_000;

export const MAKES_CONTEXT = hinted(
  'Application',
  /new\s+[\w.]*ApplicationContext\s*\(|new\s+[\w.]*SpringApplication|SpringApplication\s*\.\s*run/,
);
const PLAIN_VALUES = new Set(['java.lang.String', 'java.lang.Class']);

export function textOf({ extent }: Declaration, set: SourceSet): string {
  return (extent && set.text(extent.file)?.slice(extent.start, extent.end)) ?? '';
}

interface Frame {
  readonly self: TypeInfo;
  readonly locals: Map<string, Value>;
  readonly returns: Value[];
}

/**
 * Follows set-up code from one starting point, with what it can know: constants, locals, fields and helper methods.
 * It runs nothing. Every statement is visited once, whatever branch or loop it stands in.
 */
export class Interpreter implements Machine {
  readonly setups: Setup[] = [];
  /** The system properties and servlet context parameters that the code sets. */
  readonly properties: PropertyEntry[] = [];
  /** Those that it sets to computed values. */
  readonly computedKeys: string[] = [];
  /** The methods that were followed from their callers. */
  readonly followed = new Set<Method>();
  readonly sources: Sources;
  readonly types: TypeSystem;
  private readonly fields = new Map<Field, Value>();
  private readonly active: Method[] = [];
  private isConditional = false;
  private steps = 0;

  /** `name` is given to the contexts that the code makes. */
  constructor(
    private readonly set: SourceSet,
    readonly name: string,
  ) {
    this.sources = set.sources;
    this.types = set.sources.types;
  }

  create(draft: Draft, className: string): Setup {
    const setup: Setup = { draft, className, isConditional: this.isConditional, isStarted: false, late: [] };
    this.setups.push(setup);
    return setup;
  }

  readonly isClass = (name: string): boolean => this.types.find(name) !== undefined;

  initialize(setup: Setup, initializer: Value): void {
    const name = initializer.kind === 'class' ? initializer.name : initializer.kind === 'object' ? initializer.type : undefined;
    const type = name === undefined ? undefined : this.types.find(name);
    const own = type && ownMethods(type, 'initialize', this.types)[0];
    if (type && own) this.invoke(type, own.method, [handle(setup, 'context', initializer.place)]);
    else if (name && /^Config(Data|File)ApplicationContextInitializer$/.test(springName(name) ?? ''))
      setup.draft.hasUnknownProperties = true;
    else addUnknownSource(setup.draft, 'what this initializer registers', initializer.place);
  }

  /** Gives what the method returns. Missing arguments are unknown. */
  invoke(self: TypeInfo, method: Method, args: readonly Value[] = []): Value {
    const locals = new Map<string, Value>();
    method.parameters.forEach(({ name, type, place }, index) => {
      const isRest = method.isVarargs && index === method.parameters.length - 1 && this.active.length > 0;
      locals.set(name, isRest ? { kind: 'list', items: args.slice(index), place } : (args[index] ?? unknown(place, rawName(type))));
    });
    this.active.push(method);
    const returns = this.run(self, method.body?.() ?? [], locals);
    this.active.pop();
    return returns.length === 1 ? returns[0] : unknown(method.place, rawName(method.returns));
  }

  /** Gives the values of the return statements. */
  run(self: TypeInfo, statements: readonly Statement[], locals = new Map<string, Value>()): Value[] {
    const frame: Frame = { self, locals, returns: [] };
    const outer = this.isConditional;
    for (const statement of statements) {
      this.isConditional = outer || statement.isConditional;
      const value = statement.value && this.evaluate(statement.value, frame);
      if (statement.kind === 'assign') this.assign(statement, value, frame);
      else if (statement.kind === 'return' && value) frame.returns.push(value);
    }
    this.isConditional = outer;
    return frame.returns;
  }

  private assign({ name, type, isConditional }: Extract<Statement, { kind: 'assign' }>, value: Value | undefined, frame: Frame): void {
    const field = type || frame.locals.has(name) ? undefined : this.fieldNamed(name, frame.self);
    const before = field ? this.fields.get(field) : frame.locals.get(name);
    let result: Value = value ?? { kind: 'null', place: frame.self.place };
    if (isConditional && !type && (before || field) && result.kind !== 'handle') result = unknown(result.place);
    else if (result.kind === 'object' && !result.type) result = unknown(result.place, rawName(type));
    if (field) this.fields.set(field, result);
    else frame.locals.set(name, result);
  }

  private fieldNamed(name: string, self: TypeInfo): Field | undefined {
    for (let type: TypeInfo | undefined = self; type; type = type.enclosing ? this.types.find(type.enclosing) : undefined) {
      const field = fieldIn(lineageOf(type, this.types), name);
      if (field) return field;
    }
    return undefined;
  }

  readField(field: Field, self: TypeInfo): Value {
    const known = this.fields.get(field);
    if (known) return known;
    this.fields.set(field, unknown(field.place, rawName(field.type)));
    const initializer = field.isFinal || !this.isReassigned(field) ? initializerOf(field) : undefined;
    const count = this.setups.length;
    if (initializer && this.fields.size < FIELD_LIMIT)
      this.fields.set(field, this.evaluate(initializer, { self, locals: new Map(), returns: [] }));
    for (const { draft, isStarted } of this.setups.slice(count))
      if (!isStarted) draft.lenient ??= 'several methods may take part in its set-up';
    return this.fields.get(field) ?? unknown(field.place);
  }

  private isReassigned({ name, place, annotations }: Field): boolean {
    const assignment = new RegExp(`(?<![\\w$])${name.replace(/[^\p{L}\d_]/gu, '.')}\\s*\\+?=(?!=)`, 'g');
    return annotations.length > 0 || this.set.text(place.file)?.match(assignment)?.length !== 1;
  }

  private evaluate(expression: Expression, frame: Frame): Value {
    const { place } = expression;
    if (++this.steps === STEP_LIMIT) for (const { draft } of this.setups) draft.lenient ??= 'its set-up is too long to follow';
    if (this.steps >= STEP_LIMIT) return unknown(place);
    switch (expression.kind) {
      case 'string':
        return { kind: 'text', text: expression.text, place };
      case 'literal': {
        const { value } = expression;
        return value === null
          ? { kind: 'null', place }
          : typeof value === 'boolean'
            ? { kind: 'flag', isOn: value, place }
            : unknown(place);
      }
      case 'class': {
        const name = rawName(expression.type);
        return name ? { kind: 'class', name, place } : unknown(place);
      }
      case 'name': {
        const field = frame.locals.has(expression.name) ? undefined : this.fieldNamed(expression.name, frame.self);
        const value = field ? this.readField(field, frame.self) : (frame.locals.get(expression.name) ?? unknown(place));
        return value.kind === 'object' ? { ...value, place } : value;
      }
      case 'field':
        return this.evaluateField(expression, frame);
      case 'array':
        return { kind: 'list', items: expression.items.map((item) => this.evaluate(item, frame)), place };
      case 'new':
        return construct(
          expression,
          expression.args.map((arg) => this.evaluate(arg, frame)),
          this,
        );
      case 'call':
        return this.evaluateCall(expression, frame);
      case 'lambda':
        return this.evaluateLambda(expression, frame);
      default: {
        const parts = operandsOf(expression).map((part) => this.evaluate(part, frame));
        const texts = parts.flatMap((part) => (part.kind === 'text' ? [part.text] : []));
        // `other` does not keep its operator, but only `+` gives a string.
        const isSum =
          expression.kind === 'other' && texts.length > 1 && texts.length === parts.length && texts.join('').length < STEP_LIMIT;
        return isSum ? { kind: 'text', text: texts.join(''), place } : unknown(place);
      }
    }
  }

  private evaluateField({ target, name, place }: Extract<Expression, { kind: 'field' }>, frame: Frame): Value {
    const owner = this.receiverOf(target, frame);
    const field = owner?.origin === 'source' ? this.fieldNamed(name, owner) : undefined;
    if (owner && field) return this.readField(field, owner);
    return target.kind === 'type' ? { kind: 'constant', name, place } : unknown(place);
  }

  /** It may run at any time, or never. */
  private evaluateLambda({ body, place }: Extract<Expression, { kind: 'lambda' }>, frame: Frame): Value {
    const receiver = body.length
      ? undefined
      : /^(\w+)\s*::\s*(?:register|load|scan)/.exec(this.set.text(place.file)?.slice(place.start, place.end) ?? '');
    if (receiver) this.escape([this.evaluate({ kind: 'name', name: receiver[1], place }, frame)], place);
    const outer = this.isConditional;
    this.isConditional = true;
    this.run(frame.self, body, new Map(frame.locals));
    this.isConditional = outer;
    return { kind: 'lambda', body, place };
  }

  /** The class whose member is meant, where that is plain. */
  private receiverOf(target: Expression | undefined, frame: Frame): TypeInfo | undefined {
    if (!target || (target.kind === 'name' && target.name === 'this')) return frame.self;
    const type =
      target.kind === 'type' ? target.type : target.kind === 'name' && target.name === 'super' ? frame.self.superclass : undefined;
    return type?.kind === 'class' ? this.types.find(type.name) : undefined;
  }

  private evaluateCall(call: Call, frame: Frame): Value {
    const { name, place } = call;
    const target = call.target && this.evaluate(call.target, frame);
    const args = call.args.map((arg) => this.evaluate(arg, frame));
    if (target?.kind === 'handle') {
      const { setup, role } = target;
      const invocation = { setup, name, args, place };
      if (role === 'servlet') return callServlet(setup, name, args, place);
      if (role === 'application') return callApplication(invocation, this);
      return callContext(role, invocation, this.isConditional && !setup.isConditional, this) ?? unknown(place);
    }
    const known = callLibrary(call, target, args, frame.self, this);
    if (known) return known;
    const receiver = this.receiverOf(call.target, frame);
    const helper = receiver && this.helperFor(receiver, name, args, receiver === frame.self);
    if (receiver && helper) {
      this.followed.add(helper);
      return this.invoke(receiver, helper, args);
    }
    const seesFields = receiver === frame.self && ownMethods(receiver, name, this.types).length > 0;
    if (name === 'initialize' && target && args[0]?.kind === 'handle') this.initialize(args[0].setup, target);
    else this.escape(seesFields ? [...args, ...this.unstartedInFields] : args, place);
    return unknown(place);
  }

  private helperFor(receiver: TypeInfo, name: string, args: readonly Value[], isOwn: boolean): Method | undefined {
    if (receiver.origin !== 'source' || this.active.length > CALL_DEPTH) return undefined;
    const fitting = ownMethods(receiver, name, this.types).filter(({ method: { parameters, isVarargs } }) =>
      isVarargs ? args.length >= parameters.length - 1 : args.length === parameters.length,
    );
    if (!fitting.length || fitting[1]?.owner === fitting[0].owner) return undefined;
    const { method } = fitting[0];
    const mayBeOverridden = receiver.isAbstract && !method.isStatic && !method.isFinal && method.visibility !== 'private';
    return !mayBeOverridden && !this.active.includes(method) && this.concernsSetUp(method, args, isOwn) ? method : undefined;
  }

  /** Reading a body loads the types that it names, so only helpers that can matter are followed. */
  private concernsSetUp(method: Method, args: readonly Value[], isOwn: boolean): boolean {
    const returned = rawName(method.returns) ?? '';
    if (args.some(({ kind }) => kind === 'handle') || method.returns.kind === 'array' || returned.endsWith('ApplicationContext'))
      return true;
    if (!isOwn) return false;
    const text = textOf(method, this.set);
    return PLAIN_VALUES.has(returned) || MAKES_CONTEXT.test(text) || text.includes('setProperty') || this.unstartedInFields.length > 0;
  }

  private get unstartedInFields(): Value[] {
    return [...this.fields.values()].filter((value) => value.kind === 'handle' && !value.setup.isStarted);
  }

  /** Code that cannot be followed gets hold of these values. */
  escape(values: readonly Value[], place: Place): void {
    for (const value of values) {
      if (value.kind !== 'handle' || value.setup.isStarted || value.role === 'servlet') continue;
      if (value.role === 'environment') value.setup.draft.hasUnknownProperties = true;
      else addUnknownSource(value.setup.draft, 'what this code does to the context', place);
    }
  }
}
