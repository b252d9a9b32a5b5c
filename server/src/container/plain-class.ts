import { NONE } from '../base/collections';
import type { Hierarchy, Lineage } from '../types/hierarchy';
import type { ClassRef, TypeInfo } from '../types/model';
import { NO_BINDINGS, OBJECT, classRef } from '../types/refs';
import type { Prediction } from './entry';
import { type Dependency, type InjectedMember, type InjectionModel, isPlainlyByType, isWrittenInSource } from './injection-model';
import type { Made } from './instantiation';
import type { Via } from './journal';
import { FACTORY_BEAN } from './known-types';

export interface Need {
  readonly dependency: Dependency;
  readonly via: Via;
  /** It asks by type alone, and is reported where it stands. */
  readonly isPlain: boolean;
}

/** How a class is made, where it leaves no choice of constructor and has no fault of its own. */
export interface Recipe {
  /** The constructor's parameters, then the members. */
  readonly needs: readonly Need[];
  readonly parameterCount: number;
  /** False where the members are left out of `needs`, because some are optional or a library's. */
  readonly hasAllMembers: boolean;
}

/**
 * A class that is no FactoryBean, as nearly every bean's is. It keeps what follows from the class alone, for all contexts
 * that see it, until it or a supertype is edited.
 */
export class PlainClass {
  readonly type: ClassRef;
  readonly prediction: Prediction;
  /** What a dry run makes of it. */
  readonly made: Made;
  /** The types under which a lookup finds it. */
  readonly keys: readonly string[];
  /** It has only the project's own supertypes and the JDK's, so no library gives it a special role. */
  readonly isOrdinary: boolean;
  /** Whose answers these are: post-processors are made under another model than the other beans. */
  private model?: InjectionModel;
  private knownRecipe?: Recipe | null;
  private hasLookups?: boolean;
  private members?: readonly InjectedMember[];

  constructor(
    readonly info: TypeInfo,
    readonly lineage: Lineage,
    hierarchy: Hierarchy,
  ) {
    this.type = classRef(info.name);
    this.prediction = { made: this.type, exposed: this.type, isFactory: false, mayBeNarrower: false, plain: this };
    this.made = { type: this.type, mayBeNarrower: false, object: undefined };
    const keys = [];
    this.isOrdinary = !lineage.isOpen;
    for (const name of lineage.supertypes.keys()) {
      if (name !== OBJECT.name) keys.push(name);
      const origin = (name === info.name ? info : hierarchy.types.find(name))?.origin;
      this.isOrdinary &&= origin === 'source' ? !name.startsWith('org.springframework.') : name.startsWith('java.');
    }
    this.keys = keys.concat(OBJECT.name);
  }

  /** It or a superclass calls `getBean` with a name. */
  get looksBeansUp(): boolean {
    return (this.hasLookups ??= this.info.origin === 'source' && this.lineage.classes.some(({ beanLookups }) => beanLookups?.length));
  }

  recipe(model: InjectionModel): Recipe | undefined {
    this.answerFor(model);
    if (this.knownRecipe === undefined) this.knownRecipe = this.findRecipe(model) ?? null;
    return this.knownRecipe ?? undefined;
  }

  injectedMembers(model: InjectionModel): readonly InjectedMember[] {
    this.answerFor(model);
    return (this.members ??= model.membersOf(this.type));
  }

  private answerFor(model: InjectionModel): void {
    if (model === this.model) return;
    this.model = model;
    this.knownRecipe = this.members = undefined;
  }

  private findRecipe(model: InjectionModel): Recipe | undefined {
    const { info } = this;
    const isConcrete = (info.kind === 'class' || info.kind === 'record') && !info.isAbstract;
    if (!isConcrete || (info.enclosing !== undefined && !info.isStatic) || model.lookupsOf(this.type).length) return undefined;
    for (const each of this.lineage.classes) if ((each.problems ?? model.misuseIn(each)).length) return undefined;
    if (info.constructors[0]?.takesAnyArguments) return undefined;
    const preferred = model.constructorsOf(info);
    const constructors = preferred.constructors ?? info.constructors;
    const member = constructors[0];
    if (preferred.problem || constructors.length !== 1 || (member.parameters.length && !preferred.constructors)) return undefined;
    const executable = { member, owner: info, bindings: NO_BINDINGS };
    const needs = member.parameters.map((parameter) => needOf(model.dependencyOf(parameter, executable), 'constructor'));
    const members = this.injectedMembers(model);
    const hasAllMembers = members.every(({ isOptional, owner }) => !isOptional && owner.origin === 'source');
    for (const { dependencies } of hasAllMembers ? members : NONE) for (const each of dependencies) needs.push(needOf(each, 'property'));
    const parameterCount = member.parameters.length;
    return { needs: needs.slice(), parameterCount, hasAllMembers };
  }
}

function needOf(dependency: Dependency, kind: 'constructor' | 'property'): Need {
  const { point } = dependency;
  return { dependency, via: { kind, place: point.place, point }, isPlain: isWrittenInSource(point) && isPlainlyByType(dependency) };
}

const known = new WeakMap<Lineage, PlainClass>();

/** Absent for a class that was not read, and for one that is or may be a FactoryBean. */
export function plainClassNamed(hierarchy: Hierarchy, name: string): PlainClass | undefined {
  if (!hierarchy.types.find(name)) return undefined;
  const lineage = hierarchy.lineage(name);
  let plain = known.get(lineage);
  if (plain) return plain;
  const info = lineage.classes[0];
  if (info?.name !== name || lineage.supertypes.has(FACTORY_BEAN) || looksLikeFactory(hierarchy, lineage)) return undefined;
  known.set(lineage, (plain = new PlainClass(info, lineage, hierarchy)));
  return plain;
}

export function looksLikeFactory(hierarchy: Hierarchy, { isOpen, supertypes }: Lineage): boolean {
  return isOpen && [...supertypes.keys()].some((each) => /Factory(Bean)?\d*$|ReferenceBean$/.test(each) && !hierarchy.types.find(each));
}
