import type { Text } from '../base/place';
import type { Severity } from '../base/problem';
import { isSlipOf } from '../base/spelling';
import { mend, quoted } from '../base/wording';
import type { Hierarchy } from '../types/hierarchy';
import type { TypeInfo, TypeRef } from '../types/model';
import { display, rawName } from '../types/refs';
import type { Container } from './container';
import { predict } from './prediction';
import type { WiringProblem } from './problem';
import { withoutAmpersand } from './registry';
import type { BlindSpot } from './wiring';

/** Comparing each missing name with every bean is quadratic, and only the first few hints are read. */
const MOST_HINTS = 500;

function blindSpotsOf({ blueprint, parent }: Container): readonly BlindSpot[] {
  return parent ? blueprint.blindSpots.concat(blindSpotsOf(parent)) : blueprint.blindSpots;
}

function canSupply(container: Container, spot: BlindSpot, type: TypeRef): boolean {
  const { hierarchy } = container;
  const name = rawName(type.kind === 'array' ? type.element : type);
  if (name === undefined) return true;
  if (spot.typePrefixes && !spot.typePrefixes.some((prefix) => name.startsWith(prefix))) return false;
  if (spot.supplies === 'anything' || !hierarchy.isOwn(type)) return true;
  const info = hierarchy.info(type);
  if (info?.kind !== 'interface' || (spot.supplies !== 'interfaces' && !isMarkedForUnknownLibrary(hierarchy, info))) return false;
  return !hierarchy.concreteSubtypes(name).length;
}

/** Libraries that implement a project's interfaces find them by an annotation or a supertype of their own. */
function isMarkedForUnknownLibrary(hierarchy: Hierarchy, type: TypeInfo): boolean {
  const annotations = [type, ...type.methods].flatMap((each) => each.annotations.map((annotation) => annotation.type));
  return [...annotations, ...hierarchy.lineage(type.name).supertypes.keys()].some((name) => !hierarchy.types.find(name));
}

/** What could supply a bean of that type unseen. */
export function blindSpotFor(container: Container, type: TypeRef): BlindSpot | undefined {
  return blindSpotsOf(container).find((spot) => canSupply(container, spot, type));
}

/** The names most like a missing one, those of the wanted type first. */
export function nearestBeans(container: Container, name: string, expected?: TypeRef, from = container.registry): string[] {
  if (container.hintsGiven++ > MOST_HINTS) return [];
  const { hierarchy } = container;
  const fits = (other: string): boolean => {
    const bean = from.find(other);
    const type = bean && predict(hierarchy, bean).exposed;
    return bean !== undefined && (!expected || !type || hierarchy.isAssignable(type, expected) !== 'no');
  };
  const near = from.namesLike(name).filter((other) => from.find(other));
  return [...near.filter(fits), ...near.filter((other) => !fits(other))].slice(0, 3);
}

export interface NameRequest {
  readonly name: Text;
  readonly expected?: TypeRef;
  readonly toParent?: boolean;
}

/** How sure it is that a name which nothing here defines is missing, and what to say. */
export function missingName(container: Container, { name: asked, expected, toParent }: NameRequest): WiringProblem {
  const name = container.registry.canonical(asked.text);
  const scope = toParent ? container.parent : container;
  const near = scope ? nearestBeans(container, name, expected, scope.registry) : [];
  const spot = blindSpotsOf(scope ?? container).find(
    (each) => (each.names?.test(name) ?? true) && (!expected || each.names !== undefined || canSupply(container, each, expected)),
  );
  const isSlip = near.some((other) => isSlipOf(name, other)) && !spot?.names;
  const severity: Severity = !spot ? 'error' : isSlip ? 'warning' : 'information';
  const written = withoutAmpersand(asked.text);
  const what = `No bean named ${quoted(name)}${name === written ? '' : ` (which the alias ${quoted(written)} stands for)`}`;
  const where = !toParent ? 'this context' : container.parent ? 'the parent context' : 'a parent context: this context has none';
  const typed = expected && container.hierarchy.isOwn(expected) ? ` of type ${display(expected)}` : '';
  const message =
    severity === 'information'
      ? `${what} is visible, but it may exist: Beanlens cannot see ${spot?.reason}.`
      : `${what} is defined in ${where}. ${mend(near, `Define a bean${typed} with that name, or correct the name.`)}`;
  const place =
    asked.text === written
      ? asked.place
      : { ...asked.place, start: asked.place.end - Math.min(written.length, asked.place.end - asked.place.start) };
  return { code: 'unresolved-ref', severity, message, place, detail: { kind: 'missing-name', name, nearest: near, expected } };
}
