import { getOrAdd } from '../../base/collections';
import { interned } from '../../base/interned';
import type { Place, Text } from '../../base/place';
import { type PlainClass, plainClassNamed } from '../../container/plain-class';
import type { Lineage } from '../../types/hierarchy';
import { annotatedMembersOf } from '../../types/members';
import type { Annotation, TypeInfo } from '../../types/model';
import type { Reading } from '../reading';
import { defaultName, givenNames } from './components';
import { mayBeCondition } from './conditions';
import type { Annotations } from './merged';
import * as names from './names';

/** A class with a stereotype and nothing that makes its definition depend on the context, as most that a scan finds are. */
export interface PlainComponent {
  readonly name: Text;
  readonly namePlace?: Place;
  readonly className: Text;
  readonly extent?: Place;
  readonly plainClass: PlainClass;
  /** Neither it nor a supertype has bean methods, imports, scans or member classes, or a place in their order. */
  readonly definesNoBeans: boolean;
  readonly isUsual: boolean;
}

/** What one annotation type does to a class, with all that it bears. */
interface Effect {
  readonly isStereotype: boolean;
  readonly shapesDefinition: boolean;
  readonly mayBringBeans: boolean;
  /** It is Spring's own or Java's. */
  readonly isStandard: boolean;
}

const SHAPING = [names.LAZY, names.PRIMARY, names.FALLBACK, names.ROLE, names.DEPENDS_ON, names.SCOPE];
const BRINGING = [
  names.CONFIGURATION,
  names.IMPORT,
  names.IMPORT_RESOURCE,
  names.PROPERTY_SOURCE,
  `${names.PROPERTY_SOURCE}s`,
  names.ORDER,
];

/** Keeps what scans learn from a class alone, for all contexts that see the same types. */
export class PlainComponents {
  private readonly effects = new Map<string, Effect>();
  private readonly known = new WeakMap<TypeInfo, PlainComponent>();

  of(reading: Reading, type: TypeInfo): PlainComponent | undefined {
    const known = this.known.get(type);
    if (known && !known.plainClass.lineage.isOutdated) return known;
    const found = this.find(reading, type);
    if (found) this.known.set(type, found);
    return found;
  }

  /** Whether a configuration class's annotations may ask for anything: scans, imports, properties or a library's beans. */
  mayBringBeans(reading: Reading, { annotations }: TypeInfo): boolean {
    for (const annotation of annotations) if (this.effectOf(reading, annotation).mayBringBeans) return true;
    return false;
  }

  private find(reading: Reading, type: TypeInfo): PlainComponent | undefined {
    if (type.kind !== 'class' || type.isAbstract || (type.enclosing && !type.isStatic)) return undefined;
    let isStereotyped = false;
    for (const annotation of type.annotations) {
      const { isStereotype, shapesDefinition } = this.effectOf(reading, annotation);
      if (shapesDefinition || (isStereotype && annotation.values.get('value')?.kind === 'unknown')) return undefined;
      isStereotyped ||= isStereotype;
    }
    const plainClass = isStereotyped ? plainClassNamed(reading.hierarchy, type.name) : undefined;
    const given = plainClass?.info === type ? givenNames(reading, type) : undefined;
    if (!plainClass || !given || given.length > 1) return undefined;
    const { place } = type;
    return {
      name: { text: interned(given[0]?.text ?? defaultName(type)), place },
      namePlace: given[0]?.place,
      className: { text: type.name, place },
      extent: type.extent,
      plainClass,
      definesNoBeans: !this.mayDefineBeans(reading, plainClass.lineage),
      isUsual: plainClass.isOrdinary && !given.length && !plainClass.looksBeansUp && this.hasOnlyStandardMembers(reading, type),
    };
  }

  private mayDefineBeans(reading: Reading, { classes, supertypes }: Lineage): boolean {
    const { annotations, sources } = reading;
    for (const each of classes)
      if (each.origin !== 'catalog' && (each.memberTypes.length || this.mayBringBeans(reading, each))) return true;
    for (const name of supertypes.keys()) {
      const owner = name.startsWith('java.') ? undefined : sources.types.find(name);
      if (!owner || (owner.origin === 'catalog' && owner.kind === 'interface')) continue;
      for (const member of annotatedMembersOf(owner)) if (annotations.has(member, names.BEAN)) return true;
    }
    return false;
  }

  private hasOnlyStandardMembers(reading: Reading, type: TypeInfo): boolean {
    for (const { annotations } of annotatedMembersOf(type))
      for (const each of annotations) if (!this.effectOf(reading, each).isStandard) return false;
    return true;
  }

  private effectOf(reading: Reading, { type }: Annotation): Effect {
    return getOrAdd(this.effects, type, () => findEffect(reading, type));
  }
}

function findEffect({ annotations, frameworks }: Reading, type: string): Effect {
  const closure = annotations.closureOf(type);
  const isEnabler = (name: string): boolean =>
    names.LIKELY_ENABLER.test(name) || frameworks.some((each) => each.annotations?.[name] ?? each.annotationsWithoutJars?.[name]);
  return {
    isStandard: /^(javax?|jakarta|org\.springframework)\./.test(type),
    isStereotype: closure.has(names.COMPONENT),
    shapesDefinition: mayBeCondition(annotations, type) || SHAPING.some((name) => closure.has(name)),
    mayBringBeans: BRINGING.some((name) => closure.has(name)) || [...closure].some(isEnabler),
  };
}

const instances = new WeakMap<Annotations, PlainComponents>();

export function plainComponentsOf({ annotations }: Reading): PlainComponents {
  return getOrAdd(instances, annotations, () => new PlainComponents());
}
