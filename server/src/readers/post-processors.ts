import { quoted } from '../base/wording';
import type { Entry } from '../container/entry';
import { DEFINITION_POST_PROCESSOR, FACTORY_POST_PROCESSOR } from '../container/known-types';
import { isOrdinary, predict } from '../container/prediction';
import { rawName } from '../types/refs';
import { readRegistrations } from './annotations/registrations';
import type { Reading } from './reading';

const SCOPE_CONFIGURER = 'org.springframework.beans.factory.config.CustomScopeConfigurer';
const EDITOR_CONFIGURER = 'org.springframework.beans.factory.config.CustomEditorConfigurer';
const SCOPE = 'org.springframework.beans.factory.config.Scope';
/** How classes that register beans tend to be named, for when the class is not read. */
const REGISTERING = /(ScannerConfigurer|Scanner|Registrar|RegistryPostProcessor|FactoryPostProcessor)$/;

/** Notes what the context's factory post-processors do to it: beans, scopes and conversion. Says whether it may have unseen scopes. */
export function readPostProcessors(reading: Reading): boolean {
  const { hierarchy, registry } = reading;
  let mayAddScopes = false;
  for (const bean of registry.unusual()) {
    if (isOrdinary(hierarchy, bean)) continue;
    const { isAbstract, actualType, place, style } = bean.merged;
    const name = isAbstract || style === 'library' ? undefined : rawName(actualType ?? predict(hierarchy, bean).made);
    if (name === undefined) continue;
    const { supertypes, classes } = hierarchy.lineage(name);
    if (supertypes.has(EDITOR_CONFIGURER)) reading.hasCustomConversion = true;
    if (supertypes.has(SCOPE_CONFIGURER)) mayAddScopes = !readScopes(reading, bean) || mayAddScopes;
    else if (reading.live || reading.understood.has(name)) continue;
    else if (supertypes.has(FACTORY_POST_PROCESSOR) && classes[0]?.origin === 'source' && classes[0].kind === 'class') {
      const found = reading.doubting(bean.merged.maybe, () => readRegistrations(reading, classes[0], place));
      mayAddScopes ||= found.mayAddScopes;
    } else if (supertypes.has(FACTORY_POST_PROCESSOR) && bean.merged.factoryMethods?.[0].body && classes[0]?.kind === 'interface') {
      const found = readRegistrations(reading, bean.merged.factoryMethods, place);
      mayAddScopes ||= found.mayAddScopes;
    } else if (supertypes.has(DEFINITION_POST_PROCESSOR) || (!classes.length && REGISTERING.test(name))) {
      reading.cannotSee(`the beans that ${quoted(bean.name)} registers`, place, 'interfaces');
    }
    mayAddScopes ||= supertypes.has(SCOPE) && supertypes.has(FACTORY_POST_PROCESSOR);
  }
  if (registry.own(registry.canonical('conversionService'))) reading.hasCustomConversion = true;
  return mayAddScopes;
}

/** Says whether all of them could be read. */
function readScopes(reading: Reading, { merged }: Entry): boolean {
  const scopes = merged.properties?.find(({ name }) => name.text === 'scopes')?.value;
  if (!scopes || !('entries' in scopes)) return false;
  for (const { key } of scopes.entries) if (key.kind === 'literal') reading.scopes.add(key.text);
  return true;
}
