// One context from its start to its end. `ApplicationContext` is its public face.
import { posix } from 'node:path';
import { unplaced } from '../base/place';
import { Container } from '../container/container';
import { start } from '../container/startup';
import { directoryOf, locationFrom } from '../languages/typescript/model/locations';
import { BUILT_IN_TYPES, REQUEST_SCOPE } from '../languages/typescript/model/names';
import type { ReadContext } from '../readers/read-context';
import type { Reading } from '../readers/reading';
import { substitutePlaceholders } from '../readers/substitution';
import type { ApplicationContext } from './api/application-context';
import { AsyncScope } from './api/async-scope';
import { ContainerError } from './api/errors';
import { ContextClosedEvent, ContextRefreshedEvent } from './api/events';
import type { StartOptions } from './api/options';
import { Environment, EventPublisher, MessageSource, ResourceLoader, type PropertyLookup } from './api/services';
import { blamed, messageOf } from './building/failures';
import { Lookups } from './building/lookups';
import { ObjectBuilder } from './building/object-builder';
import { Scheduler } from './building/scheduler';
import { runAll, Singletons } from './building/singletons';
import { slashed } from './live/call-sites';
import { LiveTypes } from './live/live-types';
import { registryOf, throwFirstError } from './reading/definition-registry';
import { readProgram } from './reading/read-program';
import { RunningCode } from './reading/running-code';
import { LiveEnvironment, PROCESS_ENVIRONMENT, propertiesFrom } from './services/environment';
import { Events } from './services/events';
import { FileResources, packageRootOf, pathOf } from './services/files';
import { BundleMessages } from './services/messages';

export class RunningContext {
  readonly types: LiveTypes;
  readonly lookups: Lookups;
  readonly singletons = new Singletons();
  readonly events: Events;
  readonly resources: FileResources;
  readonly messages: BundleMessages;
  readonly requestScope = new AsyncScope();
  environment!: LiveEnvironment;
  private reading!: Reading;
  private readonly directory: string;
  private readonly propertySources: readonly PropertyLookup[];
  private readonly children = new Set<RunningContext>();
  private closing?: Promise<void>;

  /** `callers` are the modules that wait for the start, nearest first. */
  constructor(
    private readonly face: ApplicationContext,
    faceClass: object,
    private readonly options: StartOptions,
    private readonly callers: readonly string[],
    readonly parent: RunningContext | undefined,
  ) {
    const starter = callers[0] ?? posix.join(slashed(process.cwd()), 'main');
    const classes = { ApplicationContext: faceClass, Environment, EventPublisher, MessageSource, ResourceLoader };
    this.types = parent?.types ?? new LiveTypes(packageRootOf(posix.dirname(starter)), byTypeName(classes));
    const { root } = this.types;
    this.directory = directoryOf(root, starter);
    this.lookups = new Lookups(this.types, parent?.lookups.scheduler ?? new Scheduler());
    this.events = new Events(this.lookups, this.types, parent?.events);
    this.resources = new FileResources(root, this.directory);
    const bases = (options.messages ?? []).map((base) => pathOf(locationFrom(this.directory, unplaced(base)).text, root, root));
    this.messages = new BundleMessages(bases, parent?.messages);
    const own = [...(options.properties ? [propertiesFrom('properties', options.properties)] : []), ...(options.propertySources ?? [])];
    this.propertySources = [...own, ...(parent?.propertySources ?? [PROCESS_ENVIRONMENT])];
  }

  /** If it fails, what it has made is destroyed. */
  async refresh(): Promise<void> {
    const { options, types, callers, directory, parent, lookups } = this;
    if (parent?.closing) throw new ContainerError('context-closed', 'The parent context is closed. Start a new one.');
    const live = new RunningCode(types, this.propertySources, options.namespaces);
    this.assemble(await readProgram({ options, types, live, callers, directory, parent: parent?.reading }));
    try {
      await lookups.later(() => start(lookups.container));
      await this.singletons.afterInstantiation();
      await this.listening(() => this.events.open());
      await this.singletons.start('automatic');
      await this.listening(() => this.events.publishEvent(new ContextRefreshedEvent(this.face)));
    } catch (error) {
      // The first failure is the one to mend. Those of the clean-up would hide it.
      await (this.closing ??= this.tearDown().then(() => undefined));
      throw error;
    }
    parent?.children.add(this);
  }

  private async listening(publish: () => Promise<void>): Promise<void> {
    try {
      await publish();
    } catch (thrown) {
      throw blamed(thrown, undefined, 'An event listener');
    }
  }

  private assemble({ reading, blueprint, configurers }: ReadContext): void {
    const { types, lookups, singletons, face, events, messages, resources } = this;
    this.reading = reading;
    const environment = (this.environment = new LiveEnvironment(reading, this.propertySources));
    const parts = {
      ApplicationContext: face,
      Environment: environment,
      EventPublisher: events,
      MessageSource: messages,
      ResourceLoader: resources,
    };
    const builder = new ObjectBuilder({
      types,
      reading,
      lookups,
      singletons,
      registry: registryOf(reading, types),
      afterChanges: () => {
        substitutePlaceholders(reading, configurers);
        throwFirstError(reading);
      },
      scopes: new Map([[REQUEST_SCOPE, this.requestScope], ...Object.entries(this.options.scopes ?? {})]),
      builtIns: new Map(byTypeName<unknown>(parts)),
      aware: [
        ['setEnvironment', environment],
        ['setResourceLoader', resources],
        ['setEventPublisher', events],
        ['setMessageSource', messages],
        ['setApplicationContext', face],
      ],
    });
    lookups.container = new Container(blueprint, builder, this.parent?.lookups.container);
  }

  close(): Promise<void> {
    // Not at once, since a listener may call this again.
    return (this.closing ??= Promise.resolve().then(() => this.shutDown()));
  }

  private async shutDown(): Promise<void> {
    const children = [...this.children].reverse().map((child) => () => child.close());
    const failures = await runAll([...children, () => this.events.publishEvent(new ContextClosedEvent(this.face))]);
    throwAll([...failures, ...(await this.tearDown())], 'The context is closed');
  }

  private async tearDown(): Promise<unknown[]> {
    await this.lookups.scheduler.idle();
    const failures = [...(await this.singletons.stop()), ...(await this.singletons.destroy())];
    this.lookups.isClosed = true;
    this.lookups.forget();
    this.parent?.children.delete(this);
    return failures;
  }
}

function byTypeName<T>(parts: Record<keyof typeof BUILT_IN_TYPES, T>): [string, T][] {
  return Object.entries(BUILT_IN_TYPES).map(([part, name]) => [name, parts[part as keyof typeof BUILT_IN_TYPES]]);
}

/** `outcome` says what was achieved all the same. */
export function throwAll(failures: readonly unknown[], outcome: string): void {
  if (!failures.length) return;
  const message = `${outcome}, but not cleanly.\n${failures.map((failure) => `  ${messageOf(failure)}`).join('\n')}`;
  throw new ContainerError('destruction-failed', message, { cause: failures.length === 1 ? failures[0] : new AggregateError(failures) });
}
