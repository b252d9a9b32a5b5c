import type { Entry } from '../../container/entry';
import { type Step, runSync } from '../../container/steps';
import type { TypeInfo } from '../../types/model';
import { simpleName } from '../../types/refs';
import type { Reading } from '../reading';
import { loadLocation } from '../xml/bean-file';
import { noteAbsentClass } from './absent';
import { registerBeanMethods } from './bean-methods';
import { componentDefinition, defaultName, explicitName } from './components';
import { type Exclusion, exclusionOf } from './conditions';
import { type ConfigurationClass, ConfigurationParser } from './configuration-parser';
import { CONFIGURATION, ORDER } from './names';
import { readRegistrations } from './registrations';

type Verdicts = Map<ConfigurationClass, Exclusion | undefined>;

const PAUSE_EVERY = 128;

/** Reads every registered class that defines more beans, again and again until no new one turns up. */
export function* readConfigurationClasses(reading: Reading): Step<void> {
  const parser = new ConfigurationParser(reading);
  let seen = 0;
  const loaded = new Set<string>();
  const verdicts: Verdicts = new Map();
  for (let isFirst = true; ; isFirst = false) {
    const candidates = newCandidates(reading, parser, seen, loaded);
    seen = reading.registry.registrations;
    yield;
    if (!candidates.length && !isFirst) return;
    let count = 0;
    for (const { bean, type } of candidates) {
      const { maybe, isScanned, definesNoBeans } = bean.definition;
      if (!(definesNoBeans && parser.passOver(type.name)))
        reading.doubting(maybe, () => parser.parse(type, { beanName: bean.name, isScanned }));
      if (++count % PAUSE_EVERY === 0) yield;
    }
    parser.parseDeferred();
    for (const type of isFirst ? reading.frameworks.flatMap((framework) => framework.deferredImports?.(reading) ?? []) : []) {
      parser.parse(type, {});
      parser.parseDeferred();
    }
    for (const parsed of parser.classes.values()) {
      if (loaded.has(parsed.type.name)) continue;
      load(reading, parsed, verdictOn(reading, parsed, verdicts));
      loaded.add(parsed.type.name);
      if (++count % PAUSE_EVERY === 0) yield;
    }
  }
}

function newCandidates(
  reading: Reading,
  parser: ConfigurationParser,
  from: number,
  loaded: ReadonlySet<string>,
): { bean: Entry; type: TypeInfo }[] {
  const candidates: { bean: Entry; type: TypeInfo; order: number }[] = [];
  for (const bean of reading.registry.entries()) {
    if (bean.serial < from) continue;
    const { className, plainClass, factoryMethod, isAbstract } = bean.definition;
    if (!className || factoryMethod || isAbstract || (from > 0 && (loaded.has(className.text) || parser.passedOver.has(className.text))))
      continue;
    const type = plainClass?.info ?? reading.hierarchy.findAsWritten(className.text);
    if (!type || (!plainClass && (loaded.has(type.name) || !parser.isCandidate(type)))) continue;
    const order = bean.definition.definesNoBeans ? undefined : reading.annotations.find(type, ORDER)?.value('value');
    candidates.push({ bean, type, order: order?.kind === 'number' ? order.value : Infinity });
  }
  return candidates.some(({ order }) => order !== Infinity) ? candidates.sort((a, b) => a.order - b.order || 0) : candidates;
}

/** An imported class is left out if all that import it are. Each class is judged once, when it is first asked about. */
function verdictOn(reading: Reading, parsed: ConfigurationClass, verdicts: Verdicts): Exclusion | undefined {
  if (verdicts.has(parsed)) return verdicts.get(parsed);
  verdicts.set(parsed, undefined);
  const inherited = parsed.importedBy.map((importer) => importer && verdictOn(reading, importer, verdicts));
  const mildest = inherited.includes(undefined) ? undefined : (inherited.find((each) => !each?.isCertain) ?? inherited[0]);
  const own = mildest?.isCertain ? undefined : exclusionOf(reading, parsed.type, 'register');
  const verdict = own?.isCertain ? own : (mildest ?? own);
  verdicts.set(parsed, verdict);
  return verdict;
}

/** Spring's second pass: it registers what one class defines. */
function load(reading: Reading, parsed: ConfigurationClass, verdict: Exclusion | undefined): void {
  const { type } = parsed;
  const own = parsed.beanName === undefined ? undefined : reading.registry.own(parsed.beanName);
  if (verdict?.isCertain) {
    if (own) reading.registry.remove(own.name);
    return noteAbsentClass(reading, type, verdict);
  }
  if (own && verdict) own.definition = { ...own.definition, maybe: own.definition.maybe ?? verdict.reason };
  reading.doubting(parsed.maybe ?? verdict?.reason, () => {
    if (parsed.beanName === undefined) registerImported(reading, parsed);
    if (parsed.beanMethods.length || reading.annotations.has(type, CONFIGURATION)) reading.configurationClasses.push(type);
    if (parsed.beanMethods.length || type.isFinal) registerBeanMethods(reading, parsed);
    for (const location of parsed.resources) runSync(loadLocation(reading, location));
    for (const registrar of parsed.registrars) {
      if (typeof registrar === 'function') registrar();
      else if (reading.live) reading.live.registerDefinitions(registrar.type, type, reading);
      else if (registrar.type.origin === 'source')
        reading.doubting(registrar.maybe, () => readRegistrations(reading, registrar.type, registrar.place));
      else reading.cannotSee(`the beans that ${simpleName(registrar.type.name)} registers`, registrar.place, 'interfaces');
    }
  });
}

function registerImported(reading: Reading, parsed: ConfigurationClass): void {
  const {
    type,
    importedBy: [importer],
    importPlace = type.place,
  } = parsed;
  const explicit = explicitName(reading, type);
  parsed.beanName = explicit?.text ?? (type.name.includes('#') ? defaultName(type) : type.name);
  const provenance = { text: importer ? `imported by ${simpleName(importer.type.name)}` : 'auto-configured', place: importPlace };
  reading.register(
    { text: parsed.beanName, place: type.place },
    componentDefinition(reading, type, { namePlace: explicit?.place, provenance }),
  );
}
