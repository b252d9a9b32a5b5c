// The conditions of Boot's Actuator.
import { quoted } from '../../../base/wording';
import type { MergedAnnotation } from '../../../readers/annotations/merged';
import type { ConditionResult } from '../../../readers/framework';
import type { Reading } from '../../../readers/reading';
import type { Declaration, Method, TypeRef } from '../../../types/model';
import { rawName } from '../../../types/refs';
import { annotationNamed, isBoot } from '../classpath';
import { BOOT } from '../names';
import { flagOf, listOf, settingOf } from '../settings';
import { stateOf } from '../state';
import { firstFlag } from './on-property';
import { type Decide, HOLDS, allOf, anyOf, fails, outcome, undecided } from './outcome';

const ENDPOINT = `${BOOT}actuate.endpoint.annotation.Endpoint`;

/** The `@Endpoint` of a class, or of the endpoint that it extends. */
function endpointOf(reading: Reading, type: TypeRef | undefined, isExtended = false): MergedAnnotation | undefined {
  const { classes } = reading.hierarchy.lineage(rawName(type) ?? '');
  const find = (name: string): MergedAnnotation | undefined => classes.map((each) => reading.annotations.find(each, name)).find(Boolean);
  return find(ENDPOINT) ?? (isExtended ? undefined : endpointOf(reading, find(`${ENDPOINT}Extension`)?.classes('endpoint')[0]?.type, true));
}

function isAccessible(reading: Reading, id: string, endpoint: MergedAnnotation): ConditionResult {
  const keys = [`endpoint.${id}.access`, `endpoint.${id}.enabled`, 'endpoints.access.default', 'endpoints.enabled-by-default'];
  const stated = keys.map((key) => settingOf(reading, `management.${key}`)).find(({ value, doubt }) => value ?? doubt);
  const isOff = (value: string | undefined): boolean => /^(none|false)$/i.test(value ?? '');
  const isOn = stated ? !isOff(stated.value) : endpoint.flag('enableByDefault') !== false && !isOff(endpoint.constant('defaultAccess'));
  const isCapped = isOff(settingOf(reading, 'management.endpoints.access.max-permitted').value);
  return outcome(stated?.doubt ? undefined : isOn && !isCapped, `the endpoint ${quoted(id)} is turned off`);
}

function isExposed(reading: Reading, id: string, technology: string): ConditionResult {
  const key = `management.endpoints.${technology}.exposure`;
  const byDefault = technology === 'jmx' && !isBoot(reading, 3) ? ['*'] : isBoot(reading, 2, 5) ? ['health'] : ['health', 'info'];
  const names = (list: readonly string[]): boolean =>
    list.some((each) => each === '*' || each.toLowerCase().replaceAll('-', '') === id.replaceAll('-', ''));
  const included = listOf(reading, `${key}.include`);
  const holds = names(included.length ? included : byDefault) && !names(listOf(reading, `${key}.exclude`));
  const exposed = outcome(
    settingOf(reading, `${key}.include`).doubt ? undefined : holds,
    `the endpoint ${quoted(id)} is not exposed over ${technology === 'jmx' ? 'JMX' : 'HTTP'}`,
  );
  return technology === 'jmx' ? allOf([outcome(flagOf(reading, 'spring.jmx.enabled', false), 'JMX is off'), exposed]) : exposed;
}

function onAvailableEndpoint(reading: Reading, on: Declaration): ConditionResult {
  const condition = annotationNamed(reading, on, 'ConditionalOnAvailableEndpoint');
  const endpoint = endpointOf(reading, condition?.classes('endpoint', 'value')[0]?.type ?? (on as Partial<Method>).returns);
  const id = endpoint?.text('id')?.text.toLowerCase();
  if (!endpoint || !id) return undecided('its endpoint cannot be read');
  const named = condition?.items('exposure').flatMap((item) => (item.kind === 'enum' ? [item.constant.toLowerCase()] : [])) ?? [];
  const technologies = ['web', 'jmx'].filter((each) => !named.length || named.includes(each));
  return allOf([
    isAccessible(reading, id, endpoint),
    technologies.length ? anyOf(technologies.map((each) => isExposed(reading, id, each))) : fails('it is for Cloud Foundry'),
  ]);
}

function onManagementPort(reading: Reading, on: Declaration): ConditionResult {
  const { webType } = stateOf(reading);
  const [management, server] = [settingOf(reading, 'management.server.port'), settingOf(reading, 'server.port')];
  if (webType === 'none') return fails('this is no web application');
  if (webType === 'unknown' || management.doubt || (management.value && server.doubt))
    return undecided('it depends on the management port');
  const isSame = !management.value || (management.value !== '0' && management.value === (server.value ?? '8080'));
  const actual = isSame ? 'SAME' : Number(management.value) < 0 ? 'DISABLED' : 'DIFFERENT';
  return outcome(
    actual === annotationNamed(reading, on, 'ConditionalOnManagementPort')?.constant('value'),
    `the management port is ${actual.toLowerCase()}`,
  );
}

/** `keys` gives the switch for one element, then that for all. */
function switchedBy(annotation: string, keys: (name: string, reading: Reading) => string[]): Decide {
  return (reading, on) => {
    const condition = annotationNamed(reading, on, annotation);
    const all = keys(condition?.text('value')?.text ?? '', reading).map((key) => `management.${key}.enabled`);
    return condition?.constant('fallback') === 'DISABLE' ? firstFlag(reading, all.slice(0, 1), false) : firstFlag(reading, all, true);
  };
}

export const ACTUATOR_CONDITIONS: Readonly<Record<string, Decide>> = {
  OnAvailableEndpointCondition: onAvailableEndpoint,
  OnManagementPortCondition: onManagementPort,
  OnEnabledHealthIndicatorCondition: switchedBy('ConditionalOnEnabledHealthIndicator', (name) => [`health.${name}`, 'health.defaults']),
  OnEnabledInfoContributorCondition: switchedBy('ConditionalOnEnabledInfoContributor', (name) => [`info.${name}`, 'info.defaults']),
  OnMetricsExportEnabledCondition: switchedBy('ConditionalOnEnabledMetricsExport', (name, reading) =>
    [name, 'defaults'].map((each) => (isBoot(reading, 3) ? `${each}.metrics.export` : `metrics.export.${each}`)),
  ),
  'AvailabilityProbesAutoConfiguration.ProbesCondition': (reading) =>
    firstFlag(reading, ['management.endpoint.health.probes.enabled', 'management.health.probes.enabled'], false),
  'LoggersEndpointAutoConfiguration.OnEnabledLoggingSystemCondition': () => HOLDS,
};
