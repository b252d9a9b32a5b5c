import type { Entry } from '../../container/entry';
import type { Match } from '../../container/declared';
import type { Lookups } from '../building/lookups';
import { callingModules } from '../live/call-sites';
import { decorationOn } from '../live/members';
import { checkOptions } from '../reading/check-options';
import { RunningContext, throwAll } from '../running-context';
import type { DecoratorFactory } from './decorator-types';
import { ContextStartedEvent, ContextStoppedEvent } from './events';
import type { BeanDescription, StartOptions } from './options';
import type { Environment, EventPublisher, MessageOptions, MessageSource, Resource, ResourceLoader } from './services';
import type { Injected, Provider, Type } from './types';

/** A started container. Close it, or hold it with `await using`. */
export abstract class ApplicationContext implements EventPublisher, MessageSource, ResourceLoader {
  readonly parent: ApplicationContext | undefined;
  // `private`, not `#private`, so that the context still works behind a proxy.
  private readonly running: RunningContext;
  private readonly lookups: Lookups;
  private readonly known: ReadonlyMap<unknown, unknown>;

  /** Use `ApplicationContext.start`. A private constructor would keep `@Autowired` from naming the class. */
  constructor(options: StartOptions, callers: readonly string[]) {
    this.parent = options.parent;
    this.running = new RunningContext(this, ApplicationContext, options, callers, options.parent?.running);
    this.lookups = this.running.lookups;
    this.known = this.lookups.known;
  }

  /** Reads the definitions and makes every eager singleton. A failure rejects with a `ContainerError`, after destroying what was made. */
  static async start(options: StartOptions = {}): Promise<ApplicationContext> {
    checkOptions(options);
    const context = new StartedContext(options, callingModules(ApplicationContext.start));
    await context.running.refresh();
    return context;
  }

  get environment(): Environment {
    return this.running.environment;
  }

  /** By type, by name or alias, or by both. `&name` gives a factory bean itself. */
  getBean<T extends Type>(type: T): Injected<T>;
  getBean<T extends Type>(name: string, type: T): Injected<T>;
  getBean<T = unknown>(name: string): T;
  getBean(wanted: string | Type, type?: Type): unknown {
    const known = type === undefined ? this.known.get(wanted) : undefined;
    return known === undefined ? this.lookups.getNow(wanted, type) : known;
  }

  /** For a lazy, prototype or scoped bean whose creation is asynchronous. */
  getBeanAsync<T extends Type>(type: T): Promise<Injected<T>>;
  getBeanAsync<T extends Type>(name: string, type: T): Promise<Injected<T>>;
  getBeanAsync<T = unknown>(name: string): Promise<T>;
  async getBeanAsync(wanted: string | Type, type?: Type): Promise<unknown> {
    return (type === undefined ? this.known.get(wanted) : undefined) ?? this.lookups.later(() => this.lookups.get(wanted, type));
  }

  /** By name, in the order of `@Order`. A parent's beans are among them. */
  getBeansOfType<T extends Type>(type: T): Map<string, Injected<T>> {
    return this.byName(this.lookups.matchesOf(type)) as Map<string, Injected<T>>;
  }

  /** This context's beans whose class, a superclass of it, or bean method bears the decorator: `getBeansWithDecorator(Controller)`. */
  getBeansWithDecorator(decorator: DecoratorFactory): Map<string, unknown> {
    const beans = this.beans().filter((bean) => !bean.merged.isAbstract && decorationOn(bean, decorator, this.running.types));
    return this.byName(beans.map((bean) => ({ bean, isFactory: false })));
  }

  /** What the decorator was given on that bean; `undefined` where the bean does not bear it. */
  getDecoratorArguments<Args extends readonly unknown[]>(name: string, decorator: DecoratorFactory<Args>): Args | undefined {
    return decorationOn(this.lookups.matchFor(name).bean, decorator, this.running.types)?.args as Args | undefined;
  }

  getBeanProvider<T extends Type>(type: T): Provider<Injected<T>> {
    const get = (): Injected<T> => this.getBean(type);
    return {
      get,
      getAsync: () => this.getBeanAsync(type),
      getIfAvailable: () => (this.lookups.matchesOf(type).length ? get() : undefined),
      getIfUnique: () => (this.lookups.hasOne(type) ? get() : undefined),
      [Symbol.iterator]: () => this.getBeansOfType(type).values(),
    };
  }

  /** By name or alias, here or in a parent. */
  containsBean(name: string): boolean {
    return this.lookups.container.registry.find(name) !== undefined;
  }

  /** The bean's other names. */
  getAliases(name: string): string[] {
    const { bean } = this.lookups.matchFor(name);
    return [bean.name, ...bean.aliases].filter((other) => other !== name);
  }

  /** This context's own beans and how they are wired, as `beanlens graph` predicts it. */
  describeBeans(): BeanDescription[] {
    return this.beans().map(describe);
  }

  /** The work gets request-scoped beans of its own, which are destroyed when it settles. */
  runInRequest<T>(work: () => T | Promise<T>): Promise<T> {
    const run = (): Promise<T> => this.running.requestScope.run(work);
    return this.parent && !this.parent.running.requestScope.isActive() ? this.parent.runInRequest(run) : run();
  }

  publishEvent(event: object): Promise<void> {
    return this.running.events.publishEvent(event);
  }

  getMessage(code: string, args?: readonly unknown[] | Readonly<Record<string, unknown>>, options?: MessageOptions): string {
    return this.running.messages.getMessage(code, args, options);
  }

  getResource(location: string): Resource {
    return this.running.resources.getResource(location);
  }

  getResources(pattern: string): Resource[] {
    return this.running.resources.getResources(pattern);
  }

  /** Starts every life-cycle bean that is not running. */
  async start(): Promise<void> {
    await this.running.singletons.start('all');
    await this.publishEvent(new ContextStartedEvent(this));
  }

  /** Stops the life-cycle beans. They can be started again. */
  async stop(): Promise<void> {
    throwAll(await this.running.singletons.stop(), 'The context is stopped');
    await this.publishEvent(new ContextStoppedEvent(this));
  }

  /** Closes its children, then stops and destroys its beans, dependents first. It goes on past a failure, and rejects at the end. */
  close(): Promise<void> {
    return this.running.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private beans(): Entry[] {
    return [...this.lookups.container.registry.entries()];
  }

  private byName(matches: readonly Pick<Match, 'bean' | 'isFactory'>[]): Map<string, unknown> {
    return new Map(
      matches.map((match) => [(match.isFactory ? '&' : '') + match.bean.name, this.lookups.now(this.lookups.objectOf(match))]),
    );
  }
}

class StartedContext extends ApplicationContext {}

function describe(bean: Entry): BeanDescription {
  const { name, aliases, scope, edges, merged, registry } = bean;
  const parent = registry.parentOf(bean);
  // Others hold only the proxy, which is given nothing when it is made.
  const own = edges.map(({ to, kind }) => ({ bean: to.name, kind: merged.hasScopedProxy && kind === 'inject' ? 'deferred' : kind }));
  return { name, aliases: [...aliases], scope, dependencies: parent ? [{ bean: parent.name, kind: 'parent' }, ...own] : own };
}
