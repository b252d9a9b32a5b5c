import { milder } from '../base/problem';
import { methodsNamed } from '../types/members';
import type { ClassRef } from '../types/model';
import { UNKNOWN, substitute } from '../types/refs';
import { resolveNow } from './autowiring';
import type { Instantiation } from './builder';
import { missingName } from './certainty';
import type { Container } from './container';
import type { Request } from './injection-request';
import { type Frame, noteLink } from './journal';
import { missingMethod } from './missing-members';
import { isComputed } from './prediction';
import type { Step } from './steps';

/** The methods that the container implements for a bean. Their beans are needed only when they are called. */
export function* lookupsOf(container: Container, frame: Frame, type: ClassRef): Step<Instantiation['lookups']> {
  const { hierarchy, journal, builder } = container;
  const lookups: Instantiation['lookups'][number][] = [];
  for (const { method, bean: name } of [...(frame.bean.merged.overrides ?? []), ...container.model.lookupsOf(type)]) {
    const [found] = methodsNamed(hierarchy, type, method.text);
    const problem = found ? undefined : missingMethod(hierarchy, { type, mayBeNarrower: false }, method, 'method', () => true);
    if (problem) journal.fail(frame, problem);
    if (found && found.member.place !== method.place)
      noteLink(frame, { kind: 'member', from: method.place, member: found.member, owner: found.owner });
    const returns = found ? substitute(found.member.returns, found.bindings) : UNKNOWN;
    const dependency = { point: { type: returns, declaration: found?.member, owner: found?.owner, place: method.place }, isRequired: true };
    const request: Request = { frame, dependency, kind: 'property', type: returns, isRequired: true, isDeferred: true };
    const bean = name && container.registry.find(name.text);
    if (!name) {
      if (found) yield* resolveNow(container, { ...request, isLookOnly: true });
    } else if (bean) {
      frame.notes.push({ edge: { from: frame.owner, to: bean, kind: 'deferred', place: name.place, member: method.text } });
      frame.notes.push({ mention: { name, role: 'reference', bean, expected: returns } });
    } else if (!isComputed(name.text)) {
      const missing = missingName(container, { name, expected: returns });
      journal.fail(frame, { ...missing, severity: milder(missing.severity, 'warning') });
    }
    lookups.push({
      method: method.text,
      *get() {
        const later: Frame = { ...frame, caller: container.running, notes: [] };
        const named = name && container.lookUp({ name }, later);
        const resolved = named
          ? yield* container.get(named, later, { kind: 'property', place: method.place })
          : yield* resolveNow(container, { ...request, frame: later });
        return resolved && builder.convert(resolved, returns);
      },
    });
  }
  return lookups;
}
