import type { Entry } from '../../container/entry';
import { rawName } from '../../types/refs';
import { EventPublisher } from '../api/services';
import type { Class } from '../api/types';
import type { Lookups } from '../building/lookups';
import { isClass, type LiveTypes } from '../live/live-types';
import { methodOf, methodsWith } from '../live/members';
import type { MemberRecord } from '../live/records';

interface Listener {
  readonly bean: Entry;
  readonly member: MemberRecord;
  /** Empty for every event. */
  readonly events: readonly Class[];
  readonly order: number;
}

export class Events extends EventPublisher {
  private listeners: readonly Listener[] = [];
  /** What beans publish while they are being made. It is kept until every listener can be had. */
  private early?: object[] = [];

  constructor(
    private readonly lookups: Lookups,
    private readonly types: LiveTypes,
    private readonly parent: Events | undefined,
  ) {
    super();
  }

  /** Call once the singletons are made. */
  async open(): Promise<void> {
    this.listeners = [...this.lookups.container.registry.entries()]
      .flatMap((bean) => this.listenersOf(bean))
      .sort((a, b) => a.order - b.order);
    const early = this.early ?? [];
    this.early = undefined;
    for (const event of early) await this.publishEvent(event);
  }

  async publishEvent(event: object): Promise<void> {
    if (this.early) return void this.early.push(event);
    for (const { bean, member, events } of this.listeners) {
      if (events.length && !events.some((type) => event instanceof type)) continue;
      const isFactory = bean.prediction?.isFactory === true;
      const target = bean.state === 'made' ? bean.instance : await this.lookups.later(() => this.lookups.objectOf({ bean, isFactory }));
      const result: unknown = Reflect.apply(methodOf(target, member) as () => unknown, target, [event]);
      if (result instanceof Promise) await result;
    }
    if (!this.parent?.lookups.isClosed) await this.parent?.publishEvent(event);
  }

  /** A bean that is not made yet listens as its declared class does, and is made by its first event. */
  private listenersOf(bean: Entry): Listener[] {
    const declared = this.types.objectNamed(rawName(bean.prediction?.made) ?? '');
    const type: unknown = (bean.state === 'made' && bean.merged.factoryMethod ? Object(bean.instance).constructor : undefined) ?? declared;
    return (bean.merged.isAbstract || !isClass(type) ? [] : methodsWith(type, 'EventListener')).map(({ member, applied }) => ({
      bean,
      member,
      events: applied.args.map((event) => (isClass(event) ? event : (event as () => Class)())),
      order:
        (member.applied.find(({ name }) => name === 'Order')?.args[0] as number | undefined) ??
        this.lookups.container.blueprint.model.orderOf(bean) ??
        Number.MAX_SAFE_INTEGER,
    }));
  }
}
