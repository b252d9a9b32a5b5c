import { getOrAdd, NONE } from '../base/collections';
import { interned } from '../base/interned';
import type { Severity } from '../base/problem';
import { isSlipOf, nearest } from '../base/spelling';
import { listed, mend, quoted } from '../base/wording';
import type { TypeRef } from '../types/model';
import { classRef, display, jakartaTwin, rawName, simpleName } from '../types/refs';
import type { Verdict } from './candidates';
import { blindSpotFor } from './certainty';
import type { Container } from './container';
import type { Entry } from './entry';
import type { Dependency } from './injection-model';
import type { Frame } from './journal';
import type { WiringProblem } from './problem';
import type { BlindSpot } from './wiring';

const MOST_LINKS = 40;

function receiverOf({ point }: Dependency, frame: Frame): string {
  const name = point.declaration?.name;
  return `${name ? `${quoted(name)} in ` : ''}${point.owner ? simpleName(point.owner.name) : quoted(frame.owner.name)}`;
}

/** One text for each, however many injections it leaves undecided. */
const doubts = new WeakMap<BlindSpot, string>();

/** Why a bean of that type may exist though none was found. */
export function doubtAbout(
  container: Container,
  type: TypeRef,
  dependency: Dependency,
  doubtful: readonly Entry[],
  asker?: Entry,
): string | undefined {
  if (!container.builder.isDry) return undefined;
  const spot = doubtful.length ? undefined : blindSpotFor(container, type);
  if (spot) return getOrAdd(doubts, spot, () => interned(`Beanlens cannot see ${spot.reason}`));
  const twin = container.blueprint.version ? undefined : jakartaTwin(rawName(type) ?? '');
  if (twin && container.index.declared(classRef(twin)).all.length)
    return `the Spring version is not known, and a bean has the type ${twin}`;
  const open =
    doubtful[0] ??
    container.index
      .mayMatch(type)
      .find((bean) => bean !== asker && bean.merged.isAutowireCandidate !== false && dependency.qualifies?.(bean) !== 'no');
  if (open) return `the bean ${quoted(open.name)} may be one, but its type is not fully known`;
  return type.kind === 'unknown' || type.kind === 'variable' ? `the type ${display(type)} is not known` : undefined;
}

/** Without jars, most injections of a large project stay undecided, and in the same words in each of its contexts. */
const undecided = new WeakMap<Dependency, { readonly type: TypeRef; readonly doubt: string; readonly problem: WiringProblem }>();

export function unsatisfied(
  container: Container,
  frame: Frame,
  dependency: Dependency,
  type: TypeRef,
  doubt: string | undefined,
): WiringProblem {
  if (!doubt || !dependency.point.owner || container.index.declared(type).all.length)
    return describeUnsatisfied(container, frame, dependency, type, doubt);
  const known = undecided.get(dependency);
  if (known?.type === type && known.doubt === doubt) return known.problem;
  const problem = describeUnsatisfied(container, frame, dependency, type, doubt);
  undecided.set(dependency, { type, doubt, problem });
  return problem;
}

function describeUnsatisfied(
  container: Container,
  frame: Frame,
  dependency: Dependency,
  type: TypeRef,
  doubt: string | undefined,
): WiringProblem {
  const { point, qualifierText } = dependency;
  const ofType = container.index
    .matches(type)
    .map(({ bean }) => bean)
    .filter((bean) => bean !== frame.owner);
  const asked = point.qualifier?.text;
  const near =
    asked === undefined
      ? NONE
      : nearest(
          asked,
          ofType.flatMap((bean) => [bean.name, ...bean.aliases]),
        );
  const hidden = container.index.hidden(type).find(({ bean }) => !ofType.includes(bean));
  const isSlip = asked !== undefined && near.some((name) => isSlipOf(asked, name));
  // Which bean is made first is certain only where the whole context is seen.
  const isOrderUnsure = hidden !== undefined && container.blueprint.blindSpots.length > 0;
  const severity: Severity = !doubt && !isOrderUnsure ? 'error' : isSlip ? 'warning' : 'information';
  const wanted = `bean of type ${display(type)}${qualifierText ? ` with ${qualifierText}` : ''}`;
  const message =
    severity === 'information'
      ? `No ${wanted} is visible for ${receiverOf(dependency, frame)}, but one may exist: ${doubt ?? `${quoted(hidden?.bean.name ?? '')} is one once it is made`}.`
      : `No ${wanted} exists for ${receiverOf(dependency, frame)}. ${hidden ? hiddenAdvice(hidden.bean, type) : advice(dependency, type, ofType, near)}`;
  return {
    code: 'unsatisfied-dependency',
    severity,
    message,
    place: ofType.length && point.qualifier ? point.qualifier.place : point.place,
    related: (hidden ? [hidden.bean] : []).concat(ofType.slice(0, MOST_LINKS)).map(({ name, definition }) => ({
      place: definition.place,
      message: `${quoted(name)} is no candidate`,
    })),
    detail: {
      kind: 'missing-type',
      point: point.type === type ? point : { ...point, type },
      nearest: near,
      isHidden: hidden !== undefined,
    },
  };
}

function hiddenAdvice(bean: Entry, type: TypeRef): string {
  return `${quoted(bean.name)} is one, but its method declares a wider type and has not run yet. Declare it to return ${display(type)}.`;
}

function advice({ qualifierText }: Dependency, type: TypeRef, ofType: readonly Entry[], near: readonly string[]): string {
  if (!ofType.length && rawName(type)?.includes('#')) {
    const name = display(type);
    return `Define one, as a component that is a ${name} or has @Implements(${name}), or with @Bean(() => ${name}); or make it optional().`;
  }
  if (!ofType.length) return 'Define one, or make the injection optional.';
  const names = listed(ofType.map(({ name }) => quoted(name)));
  if (ofType.every(({ merged }) => merged.isAutowireCandidate === false))
    return `Only ${names} has that type, and it is no autowire candidate. Make it one, or refer to it by name.`;
  if (qualifierText) return `That qualifier does not match ${names}. ${mend(near, 'Change the qualifier, or give it to a bean.')}`;
  if (type.kind === 'class' && type.args.length) return `The type arguments of ${names} differ. Define a bean with these.`;
  return `${names} can be injected only with a qualifier. Add one.`;
}

export function ambiguous(
  container: Container,
  frame: Frame,
  dependency: Dependency,
  type: TypeRef,
  { tied, why }: Extract<Verdict, { tied: unknown }>,
): WiringProblem {
  const beans = tied.map(({ bean }) => bean);
  const names = listed(beans.map(({ name }) => quoted(name)));
  const reason =
    why === 'primary'
      ? `${names} are all primary. Leave only one primary, or add a qualifier.`
      : why === 'priority'
        ? `${names} have the same priority. Change one priority, or add a qualifier.`
        : `${beans.length} match: ${names}. ${frame.bean.merged.autowire === 'byType' ? 'Set the property with a ref' : 'Add a qualifier'}, or mark one primary.`;
  // A library may mark one of its own beans primary.
  const isOpen =
    dependency.mayBeQualified ||
    (why === 'none' && !container.hierarchy.isOwn(type) && beans.some(({ merged }) => merged.style === 'library'));
  return {
    code: 'ambiguous-autowire',
    severity: isOpen || (rawName(type) === undefined && type.kind !== 'array') ? 'information' : 'error',
    message: `One bean of type ${display(type)} is needed for ${receiverOf(dependency, frame)}, but ${reason}`,
    place: dependency.point.place,
    related: beans.slice(0, MOST_LINKS).map(({ name, definition }) => ({ place: definition.place, message: `Candidate ${quoted(name)}` })),
    detail: { kind: 'ambiguous', point: dependency.point, candidates: beans.map(({ name, definition }) => ({ name, definition })) },
  };
}
