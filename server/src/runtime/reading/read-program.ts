import { runSync } from '../../container/steps';
import { specOf } from '../../readers/typescript/start-options';
import { NOWHERE } from '../../base/place';
import { readContext, type ReadContext } from '../../readers/read-context';
import type { Reading } from '../../readers/reading';
import type { StartOptions } from '../api/options';
import type { LiveTypes } from '../live/live-types';
import { throwFirstError } from './definition-registry';
import { LiveSources } from './live-sources';
import type { RunningCode } from './running-code';

export interface Program {
  readonly options: StartOptions;
  readonly types: LiveTypes;
  readonly live: RunningCode;
  /** The modules that wait for the start, nearest first. */
  readonly callers: readonly string[];
  /** The folder of the first of them, from the package's root. */
  readonly directory: string;
  readonly parent: Reading | undefined;
}

const PROFILES_KEY = 'beanlens.profiles.active';

/** Reads the definitions with the readers that the editor uses. Their first error is thrown. */
export async function readProgram({ options, types, live, callers, directory, parent }: Program): Promise<ReadContext> {
  const sources = new LiveSources(types, callers);
  const inherits = parent !== undefined && options.properties?.[PROFILES_KEY] === undefined;
  const profiles = options.profiles ?? (inherits ? undefined : (live.property(PROFILES_KEY)?.match(/[^,\s]+/g) ?? undefined));
  // The properties are left to `live`, which knows their order among the other sources.
  const given = types.given({ ...options, profiles, properties: undefined, parent: undefined });
  for (;;) {
    const spec = specOf({ options: given, place: NOWHERE, directory, sources }, options.name ?? 'application', parent?.spec);
    const read = runSync(readContext(spec, { parent, live }));
    if (await sources.loadWanted()) continue;
    throwFirstError(read.reading);
    return read;
  }
}
