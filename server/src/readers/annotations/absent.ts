import type { AbsentBean } from '../../container/wiring';
import type { Method, TypeInfo } from '../../types/model';
import type { Reading } from '../reading';
import { defaultName, explicitName } from './components';
import { BEAN } from './names';

type Cause = Pick<AbsentBean, 'why' | 'reason' | 'place' | 'isSettable'>;

export function noteAbsentMethod(reading: Reading, method: Method, { why, reason, place, isSettable }: Cause): void {
  const names =
    reading.annotations
      .find(method, BEAN)
      ?.texts('value', 'name')
      .map(({ text }) => text) ?? [];
  const definition = { style: 'method', place: method.place, extent: method.extent, givenType: method.returns } as const;
  reading.absent.push({ names: names.length ? names : [method.name], definition, why, reason, place, isSettable });
}

/** Remembers a class that is left out, with its bean methods, so that their absence can be explained. */
export function noteAbsentClass(reading: Reading, type: TypeInfo, cause: Cause): void {
  const definition = {
    style: 'component',
    place: type.place,
    extent: type.extent,
    className: { text: type.name, place: type.place },
  } as const;
  const { why, reason, place, isSettable } = cause;
  reading.absent.push({ names: [explicitName(reading, type)?.text ?? defaultName(type)], definition, why, reason, place, isSettable });
  for (const method of type.methods) if (reading.annotations.has(method, BEAN)) noteAbsentMethod(reading, method, cause);
}
