import type { Hierarchy, Lineage } from '../types/hierarchy';
import type { Inherited } from '../types/members';
import type { ClassRef, TypeInfo } from '../types/model';
import { NO_BINDINGS, OBJECT, classRef } from '../types/refs';
import type { Prediction } from './entry';
import type { Dependency, InjectedMember, InjectionModel } from './injection-model';
import { FACTORY_BEAN } from './known-types';

/** The one constructor that a class leaves to call, with what each of its parameters asks for. */
export interface SoleConstructor extends Inherited {
  readonly dependencies: readonly Dependency[];
}

/**
 * A class that is no FactoryBean, as nearly every bean's is. It keeps what follows from the class alone, for all contexts
 * that see it, until it or a supertype is edited.
 */
export class PlainClass {
  readonly type: ClassRef;
  readonly prediction: Prediction;
  /** The types under which a lookup finds it. */
  readonly keys: readonly string[];
  /** It has only the project's own supertypes and the JDK's, so no library gives it a special role. */
  readonly isOrdinary: boolean;
  /** Whose answers these are: post-processors are made under another model than the other beans. */
  private model?: InjectionModel;
  private sole?: SoleConstructor | null;
  private members?: readonly InjectedMember[];

  constructor(
    readonly info: TypeInfo,
    readonly lineage: Lineage,
    hierarchy: Hierarchy,
  ) {
    this.type = classRef(info.name);
    this.prediction = { made: this.type, exposed: this.type, isFactory: false, mayBeNarrower: false, plain: this };
    const keys = [];
    this.isOrdinary = !lineage.isOpen;
    for (const name of lineage.supertypes.keys()) {
      if (name !== OBJECT.name) keys.push(name);
      const origin = (name === info.name ? info : hierarchy.types.find(name))?.origin;
      this.isOrdinary &&= origin === 'source' ? !name.startsWith('org.springframework.') : name.startsWith('java.');
    }
    this.keys = keys.concat(OBJECT.name);
  }

  /** Absent where there is a choice to make, or a fault to report. */
  soleConstructor(model: InjectionModel): SoleConstructor | undefined {
    this.answerFor(model);
    if (this.sole === undefined) this.sole = this.findSoleConstructor(model) ?? null;
    return this.sole ?? undefined;
  }

  injectedMembers(model: InjectionModel): readonly InjectedMember[] {
    this.answerFor(model);
    return (this.members ??= model.membersOf(this.type));
  }

  private answerFor(model: InjectionModel): void {
    if (model === this.model) return;
    this.model = model;
    this.sole = this.members = undefined;
  }

  private findSoleConstructor(model: InjectionModel): SoleConstructor | undefined {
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
    const dependencies = member.parameters.map((parameter) => model.dependencyOf(parameter, executable));
    return { member, owner: info, bindings: NO_BINDINGS, dependencies };
  }
}

const known = new WeakMap<Lineage, PlainClass>();

/** Absent for a class that was not read, and for one that is or may be a FactoryBean. */
export function plainClassNamed(hierarchy: Hierarchy, name: string): PlainClass | undefined {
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
