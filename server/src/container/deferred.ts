import { rawName, simpleName } from '../types/refs';
import { inOrder, resolveNow, takeAll } from './autowiring';
import type { Deferred } from './builder';
import type { Container } from './container';
import { type Request, varied } from './injection-request';
import { OBJECT_PROVIDER } from './known-types';
import type { Resolved } from './resolved';
import { candidatesFor } from './selection';
import type { Step } from './steps';

/** A lazy proxy or a provider. Its beans are found now, for the wiring, but made only when the program asks. */
export function* resolveDeferred(container: Container, request: Request, kind: Deferred['kind']): Step<Resolved> {
  const { builder } = container;
  const { dependency, type } = request;
  const { place } = dependency.point;
  // An ObjectProvider can be asked for none, one or all, so no number of candidates is wrong.
  const isFlexible = rawName(dependency.point.type) === OBJECT_PROVIDER;
  const isRequired = request.isRequired && !isFlexible;
  const look = varied(request, { isLookOnly: true, isDeferred: true, isRequired, toleratesTies: isFlexible });
  const proxied = kind === 'lazy' && container.blueprint.isJvm ? container.hierarchy.info(type) : undefined;
  if (proxied?.isFinal && proxied.origin === 'source') {
    const message = `${simpleName(proxied.name)} is final, so no lazy proxy can stand for it. Remove 'final', or inject a provider.`;
    container.journal.fail(request.frame, { code: 'invalid-definition', severity: 'error', message, place });
  }
  const { notes } = request.frame;
  const before = notes.length;
  if (!dependency.value && (builder.isDry || !dependency.byName || container.registry.find(dependency.byName.name.text))) {
    const found = yield* resolveNow(container, look);
    const all = !found && isFlexible ? candidatesFor(container, look, type, 'element').matches : [];
    if (all.length) {
      notes.length = before;
      yield* takeAll(container, look, all);
    }
  }
  const object = builder.isDry ? undefined : builder.defer(deferredLookup(container, request, kind));
  return { kind: 'object', object, type: dependency.point.type, place };
}

function deferredLookup(container: Container, request: Request, kind: Deferred['kind']): Deferred {
  const { builder } = container;
  const { dependency, type } = request;
  const later = (): Request => varied(request, { frame: { ...request.frame, caller: container.running, notes: [] }, isDeferred: true });
  return {
    kind,
    dependency,
    *get(mode) {
      const found = yield* resolveNow(container, varied(later(), { isRequired: mode === 'required', toleratesTies: mode === 'unique' }));
      return found && builder.convert(found, type);
    },
    *all() {
      const now = later();
      const items = yield* takeAll(container, now, candidatesFor(container, now, type, 'element').matches);
      return inOrder(container, items).map((item) => builder.convert(item, type));
    },
  };
}
