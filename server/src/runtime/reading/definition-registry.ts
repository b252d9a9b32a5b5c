// The registry as registrars, namespace handlers and post-processors see it.
import { unplaced } from '../../base/place';
import { quoted } from '../../base/wording';
import type { Entry } from '../../container/entry';
import { registrationOf, settingsOf } from '../../readers/typescript/definitions';
import type { Reading } from '../../readers/reading';
import { ContainerError } from '../api/errors';
import type { Definition, DefinitionRegistry } from '../api/extension-points';
import type { Class } from '../api/types';
import { errorOf } from '../building/failures';
import type { LiveTypes } from '../live/live-types';

export function throwFirstError({ problems }: Reading): void {
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) throw errorOf(error);
}

export function registryOf(reading: Reading, types: LiveTypes): DefinitionRegistry {
  const { registry } = reading;
  const unmade = (name: string): Entry => {
    const bean = registry.own(registry.canonical(name));
    if (!bean)
      throw new ContainerError('unresolved-ref', `No bean named ${quoted(name)} is defined in this context, so it cannot be changed.`);
    if (bean.state === 'new') return bean;
    throw new ContainerError(
      'invalid-definition',
      `${quoted(name)} has been made already, for a post-processor, so it cannot be changed.`,
      { bean: name },
    );
  };
  return {
    register(name: string, written: Definition | Class): void {
      const { name: text, definition, aliases } = registrationOf(unplaced(name), types.given(written));
      reading.register(text, definition, aliases);
    },
    update(name: string, changes: Definition): void {
      const bean = unmade(name);
      const settings = settingsOf(types.given(changes));
      const properties = new Map(
        [...(bean.definition.properties ?? []), ...(settings.properties ?? [])].map((each) => [each.name.text, each]),
      );
      const isRemade = settings.className !== undefined || settings.givenType !== undefined;
      const origin = isRemade
        ? { className: undefined, givenType: undefined, actualType: undefined, factoryBean: undefined, factoryMethod: undefined }
        : {};
      bean.definition = { ...bean.definition, ...origin, ...settings, properties: [...properties.values()] };
      for (const alias of changes.aliases ?? []) registry.registerAlias(unplaced(bean.name), unplaced(alias));
    },
    remove(name: string): void {
      registry.remove(unmade(name).name);
    },
    contains: (name) => registry.find(name) !== undefined,
    names: () => Array.from(registry.entries(), ({ name }) => name),
  };
}
