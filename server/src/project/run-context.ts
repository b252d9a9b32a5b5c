import { isInSource } from '../base/place';
import { type Severity, milder } from '../base/problem';
import { worstByPlace } from '../base/worst-by-place';
import { quoted } from '../base/wording';
import type { Container } from '../container/container';
import type { BeanDefinition } from '../container/definition';
import { dryRun, wiringOf } from '../container/dry-run';
import { type WiringProblem, copyOf } from '../container/problem';
import { type Step, runInSlices } from '../container/steps';
import { FRAMEWORKS } from '../frameworks';
import type { PropertyEntry } from '../languages/properties/entry';
import type { ContextSpec } from '../readers/context-spec';
import { readContext } from '../readers/read-context';
import type { Reading } from '../readers/reading';
import type { ContextResult } from './analysis';
import { keyOf } from './check/merge';
import { absentSuppliers, isAboutMissingBean, supplies } from './suppliers';

/** Each variant is a whole run of the context. */
export const MOST_PROFILE_VARIANTS = 8;

const internals = new WeakMap<ContextResult, { readonly reading: Reading; readonly container: Container }>();

/** Runs a context, pausing often. */
export function runContextSteps(spec: ContextSpec, parent?: ContextResult): Generator<void, ContextResult> {
  return runInSlices(run(spec, parent));
}

/** Reads and dry-runs a context as it is configured, and then under each profile that is off. */
function* run(spec: ContextSpec, parent: ContextResult | undefined): Step<ContextResult> {
  const base = yield* runOnce(spec, parent);
  const variants: ContextResult[] = [];
  const isFixed = (each: ContextSpec | undefined): boolean =>
    each !== undefined && (each.hasFixedProfiles === true || isFixed(each.parent));
  const others =
    isFixed(spec) || spec.testClasses?.length
      ? []
      : base.knownProfiles.filter((name) => name !== 'default' && !base.activeProfiles.includes(name));
  for (const profile of others.slice(0, MOST_PROFILE_VARIANTS)) {
    const parentVariant = parent?.variants.find((each) => each.spec.activeProfiles?.[0] === profile);
    variants.push(yield* runOnce({ ...spec, activeProfiles: [profile] }, parentVariant ?? parent));
  }
  const own = base.problems.map((problem) => judged(problem, base, variants));
  const problems = worstByPlace(own.concat(...variants.map((each) => onlyUnder(each, base, variants))), (problem) => problem);
  const result: ContextResult = Object.assign(base, { problems, variants });
  return result;
}

function* runOnce(spec: ContextSpec, parent: ContextResult | undefined): Step<ContextResult> {
  const above = parent && internals.get(parent);
  const { reading, blueprint } = yield* readContext(spec, { parent: above?.reading, frameworks: FRAMEWORKS });
  const find = (name: string | undefined): ReturnType<typeof spec.sources.types.find>[] =>
    name === undefined ? [] : [spec.sources.types.find(name)];
  const users = {
    injected: (spec.testClasses ?? []).flatMap(find).filter((type) => !!type),
    callers: find(spec.setUpClass).filter((type) => !!type),
  };
  const container = yield* dryRun(blueprint, above?.container, users);
  const most: Severity = spec.lenient ? 'warning' : 'error';
  const unseen = reading.blindSpots.map(({ reason, place }): WiringProblem => ({
    code: 'incomplete-context',
    severity: 'information',
    message: `Beanlens cannot see ${reason}.`,
    place,
  }));
  const problems = [...reading.problems, ...container.journal.problems.map(atOwnCandidate), ...unseen]
    .filter(({ place }) => isInSource(place))
    .map((problem) => {
      const own = copyOf(problem);
      if (problem.code !== 'malformed-xml') own.severity = milder(problem.severity, most);
      own.context = spec.name;
      return own;
    });
  let properties: Map<string, PropertyEntry> | undefined;
  const result: ContextResult = {
    spec,
    parent,
    wiring: wiringOf(container, reading),
    problems,
    beanFiles: [...reading.beanFiles.keys()],
    scans: reading.scans,
    configurationClasses: reading.configurationClasses,
    activeProfiles: reading.environment.profiles.filter((name) => name !== 'default'),
    knownProfiles: [...reading.knownProfiles],
    propertyFiles: [...reading.propertyFiles],
    get properties() {
      return (properties ??= propertiesOf(reading));
    },
    variants: [],
  };
  internals.set(result, { reading, container });
  return result;
}

/** Where the project's beans make an injection in a jar ambiguous, the fault is mended at those beans. */
function atOwnCandidate(problem: WiringProblem): WiringProblem {
  const { detail, place, bean } = problem;
  // A class file may lack the parameter's name, which could break the tie.
  if (detail?.kind !== 'ambiguous' || isInSource(place) || !detail.point.declaration?.name) return problem;
  const own = detail.candidates.filter(({ definition }) => isInSource(definition.place));
  const isSure = ({ maybe, style }: BeanDefinition): boolean => !maybe && style !== 'library';
  if (!own.length || !bean || ![bean, ...detail.candidates].every(({ definition }) => isSure(definition))) return problem;
  const failsAtStart = own.length === detail.candidates.length && !bean.definition.isLazy && !bean.definition.scope;
  const message = problem.message.replace(/Add a qualifier, or mark one primary|, or add a qualifier/, (advice) =>
    advice.startsWith(',') ? '' : 'Mark one primary',
  );
  return { ...problem, message, place: own[own.length - 1].definition.place, severity: failsAtStart ? 'error' : 'warning' };
}

function propertiesOf({ environment, propertyFiles, sources, parent }: Reading): Map<string, PropertyEntry> {
  const entries = [
    ...(parent ? propertiesOf(parent).values() : []),
    ...[...propertyFiles].flatMap((file) =>
      environment.sources.some((source) => source.file === file) ? [] : sources.properties(file).flat(),
    ),
    ...environment.sources.toReversed().flatMap((source) => [...source.entries.values()]),
  ];
  return new Map(entries.map((entry) => [entry.key.text, entry]));
}

/** Softens a missing bean that the launch may still supply. */
function judged(problem: WiringProblem, context: ContextResult, variants: readonly ContextResult[]): WiringProblem {
  if (problem.severity === 'information' || !isAboutMissingBean(problem)) return problem;
  const absent = absentSuppliers(problem, context);
  // The two conditions probably go together.
  if (problem.bean?.definition.maybe && absent.some(({ why }) => why === 'profile' || why === 'condition'))
    return { ...problem, severity: 'information' };
  const { spec, activeProfiles } = context;
  const isChosenAtLaunch =
    !activeProfiles.length && (spec.hasComputedProfiles || spec.isWeb || spec.kind === 'boot' || spec.lenient) && !spec.testClasses?.length;
  const isUnderSomeProfile = absent.some(({ why }) => why === 'profile') || variants.some((each) => supplies(each, problem));
  if (!isChosenAtLaunch || !isUnderSomeProfile) {
    return absent.some(({ isSettable }) => isSettable) && !spec.testClasses?.length ? { ...problem, severity: 'warning' } : problem;
  }
  return {
    ...problem,
    severity: 'information',
    message: `${problem.message} No profile is set here, and one that is chosen at launch may supply it.`,
  };
}

/** The faults that one profile brings, as warnings. Profiles are often combined, so what another one supplies is not missing. */
function onlyUnder(variant: ContextResult, base: ContextResult, all: readonly ContextResult[]): WiringProblem[] {
  const known = new Set(base.problems.filter(({ severity }) => severity !== 'information').map(keyOf));
  const others = [base, ...all];
  return variant.problems
    .filter((problem) => {
      if (problem.severity === 'information' || known.has(keyOf(problem))) return false;
      const { detail } = problem;
      if (detail?.kind === 'missing-key') return !others.some((other) => other.properties.has(detail.key));
      return (
        !isAboutMissingBean(problem) ||
        !(
          others.some((other) => other !== variant && supplies(other, problem)) ||
          absentSuppliers(problem, variant).some(({ why }) => why !== 'abstract')
        )
      );
    })
    .map((problem) => ({
      ...problem,
      severity: 'warning',
      message: `With the profile ${quoted(variant.spec.activeProfiles?.[0] ?? '')}: ${problem.message}`,
    }));
}
