// Once the container has made a prototype out of singletons and other such prototypes, it would decide the same again.
// So what the builder did is kept, and later lookups repeat it.
import type { Entry } from '../../container/entry';
import type { Frame } from '../../container/journal';
import { blamed } from './failures';

export type Repeat = () => unknown;

interface Recording {
  readonly frame: Frame;
  readonly construct: (args: unknown[]) => unknown;
  readonly args: readonly unknown[];
  readonly injections: { readonly values: readonly unknown[]; readonly inject: (instance: unknown, values: readonly unknown[]) => void }[];
}

export class Repeats {
  /** `undefined` for a bean that cannot be repeated. */
  private readonly byBean = new Map<Entry, Repeat | undefined>();
  private readonly recordings = new WeakMap<object, Recording>();

  of(bean: Entry): Repeat | undefined {
    return this.byBean.get(bean);
  }

  forget(): void {
    this.byBean.clear();
  }

  /** A definition with values of its own may give something else each time. */
  begin(frame: Frame, instance: object, args: readonly unknown[], construct: Recording['construct']): void {
    const { bean, owner } = frame;
    if (bean.scope !== 'prototype' || bean !== owner || this.byBean.has(bean) || bean.prediction?.isFactory) return;
    const { args: written, properties, autowire, dependsOn, overrides } = bean.merged;
    if (written?.length || properties?.length || autowire || dependsOn?.length || overrides?.length) return;
    this.recordings.set(instance, { frame, construct, args, injections: [] });
  }

  noteInjection(instance: unknown, values: readonly unknown[], inject: Recording['injections'][number]['inject']): void {
    this.recordings.get(instance as object)?.injections.push({ values, inject });
  }

  /** `initialize` is absent where the bean has no callback and nothing post-processes it. */
  finish(instance: unknown, initialize: ((instance: unknown) => unknown) | undefined): void {
    const recording = this.recordings.get(instance as object);
    this.recordings.delete(instance as object);
    if (recording) this.byBean.set(recording.frame.bean, this.repeatOf(recording, initialize));
  }

  private repeatOf(
    { frame, construct, args, injections }: Recording,
    initialize: ((instance: unknown) => unknown) | undefined,
  ): Repeat | undefined {
    const edges = frame.notes.flatMap((note) => ('edge' in note && note.edge.kind === 'inject' ? [note.edge] : []));
    if (edges.some(({ choice }) => choice === 'collection')) return undefined;
    // Each value is the bean of the next edge. Any other value, such as text, leaves one without an edge.
    const pending = edges.map(({ to }) => to as Entry).reverse();
    const sourceOf = (value: unknown): Repeat | undefined => {
      const bean = pending.pop();
      if (bean?.state === 'made' && bean.instance === value) return () => value;
      return bean && !bean.merged.hasScopedProxy ? this.of(bean) : undefined;
    };
    const sources = [args, ...injections.map(({ values }) => values)].map((values) => values.map(sourceOf));
    if (pending.length || !sources.every((each): each is Repeat[] => !each.includes(undefined))) return undefined;

    const valuesAt = (index: number): unknown[] => sources[index].map((source) => source());
    return () => {
      try {
        const instance = construct(valuesAt(0));
        for (let index = 0; index < injections.length; index++) injections[index].inject(instance, valuesAt(index + 1));
        return initialize ? initialize(instance) : instance;
      } catch (thrown) {
        throw blamed(thrown, { ...frame, caller: undefined }, 'Its code');
      }
    };
  }
}
