import { interned } from '../../base/interned';
import { getOrAdd } from '../../base/collections';
import type { Text } from '../../base/place';
import type { Entry } from '../../container/entry';
import { predict } from '../../container/prediction';
import { type Answer, type Hierarchy, both } from '../../types/hierarchy';
import type { Annotation, AnnotationValue, TypeRef } from '../../types/model';
import { rawName, simpleName, typeKey } from '../../types/refs';
import type { Annotations, MergedAnnotation } from './merged';
import { QUALIFIER } from './names';
import { standardAnnotations } from './standard';

/** The qualifiers of one injection point. */
export interface Qualification {
  readonly qualifies: (candidate: Entry, ignoresMethod?: boolean) => Answer;
  readonly text: string;
  /** The value that a bean's name can match. */
  readonly name?: Text;
}

/** A value as XML would spell it. `undefined`: it could not be read. */
function spelt(value: AnnotationValue): string | undefined {
  switch (value.kind) {
    case 'string':
      return value.text;
    case 'number':
    case 'boolean':
      return String(value.value);
    case 'enum':
      return value.constant;
    case 'class':
      return typeKey(value.type);
    case 'array':
      return value.items.some((item) => spelt(item) === undefined) ? undefined : value.items.map(spelt).join();
    default:
      return undefined;
  }
}

/** What an annotation type says of a candidate. */
interface Role {
  readonly isDirect: boolean;
  /** The qualifiers that it bears. */
  readonly metas: readonly Annotation[];
}

export class Qualifiers {
  private readonly roles = new Map<string, Role>();
  private readonly roots: readonly string[];
  private readonly attributes = new WeakMap<Annotation, Map<string, string | undefined>>();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly annotations: Annotations,
  ) {
    this.roots = [QUALIFIER, ...standardAnnotations(annotations.version).qualifier];
  }

  private roleOf(type: string): Role {
    return getOrAdd(this.roles, type, () => {
      const metas = this.annotations.closureOf(type).size
        ? this.annotations.metaOf(type).filter((meta) => this.isQualifier(meta.type))
        : [];
      return { isDirect: this.isQualifier(type), metas };
    });
  }

  private isQualifier(type: string): boolean {
    return (
      this.annotations.closureOf(type).size > 0 &&
      (this.roots.includes(type) || this.annotations.metaOf(type).some((meta) => this.roots.includes(meta.type)))
    );
  }

  private answerOf(qualifier: Annotation, bean: Entry, ignoresMethod: boolean): Answer {
    const { isDirect, metas } = this.roleOf(qualifier.type);
    const direct = isDirect ? this.matches(qualifier, bean, ignoresMethod) : 'no';
    if (direct !== 'no' || !metas.length) return direct;
    // A qualifier that does not match itself may still match through a meta-qualifier that has a value.
    if (isDirect && metas.some((meta) => !meta.values.has('value'))) return 'no';
    return metas.reduce<Answer>((all, meta) => both(all, this.matches(meta, bean, ignoresMethod)), 'yes');
  }

  /** `undefined` where none of the annotations is, or bears, a qualifier. */
  of(written: readonly Annotation[]): Qualification | undefined {
    const relevant = written.filter(({ type }) => this.roleOf(type).isDirect || this.roleOf(type).metas.length);
    if (!relevant.length) return undefined;
    const only = relevant.length === 1 && relevant[0].type === QUALIFIER ? relevant[0].values.get('value') : undefined;
    if (only?.kind === 'string' && only.text) return this.byName(relevant[0], { text: interned(only.text), place: only.place });
    const qualifies = (bean: Entry, ignoresMethod = false): Answer =>
      relevant.reduce<Answer>((answer, each) => both(answer, this.answerOf(each, bean, ignoresMethod)), 'yes');
    const value = relevant.find((each) => this.roleOf(each.type).isDirect)?.values.get('value');
    const text = relevant.map(
      (each) =>
        `@${simpleName(each.type)}${each.values.size ? `(${[...each.values.values()].map((one) => JSON.stringify(spelt(one) ?? '?')).join(', ')})` : ''}`,
    );
    return { qualifies, text: text.join(' '), name: value?.kind === 'string' && value.text ? value : undefined };
  }

  /** The usual qualifier. A bean that has no qualifiers of its own matches by its name alone. */
  private byName(qualifier: Annotation, name: Text): Qualification {
    const qualifies = (bean: Entry, ignoresMethod = false): Answer => {
      const { qualifiers, meta } = bean.merged;
      if (qualifiers || meta) return this.answerOf(qualifier, bean, ignoresMethod);
      if (bean.hasName(name.text)) return 'yes';
      return this.annotationOn(bean, QUALIFIER, ignoresMethod) ? this.answerOf(qualifier, bean, ignoresMethod) : 'no';
    };
    return { qualifies, text: `@Qualifier(${JSON.stringify(name.text)})`, name };
  }

  /** Every attribute, defaults included. */
  private attributesOf(annotation: Annotation): Map<string, string | undefined> {
    return getOrAdd(this.attributes, annotation, () => {
      const methods = this.annotations.types.find(annotation.type)?.methods ?? [];
      const defaults = methods.flatMap(({ name, defaultValue }) => (defaultValue ? [[name, defaultValue] as const] : []));
      return new Map([...defaults, ...annotation.values].map(([name, value]) => [name, spelt(value)]));
    });
  }

  private annotationOn(bean: Entry, type: string, ignoresMethod: boolean): Annotation | undefined {
    const { annotations: onMethod, hasScopedProxy } = bean.merged;
    const { made, exposed } = predict(this.hierarchy, bean);
    const found =
      (onMethod && !ignoresMethod ? this.annotations.find({ annotations: onMethod }, type) : undefined) ??
      this.onClass(exposed, type) ??
      (made === exposed || hasScopedProxy ? undefined : this.onClass(made, type));
    return found?.chain.at(-1);
  }

  private onClass(bearer: TypeRef | undefined, type: string): MergedAnnotation | undefined {
    const name = rawName(bearer);
    return name === undefined ? undefined : this.annotations.findInherited(this.hierarchy.lineage(name).classes, type);
  }

  private matches(wanted: Annotation, bean: Entry, ignoresMethod: boolean): Answer {
    const { qualifiers, meta } = bean.merged;
    const only = wanted.type === QUALIFIER ? wanted.values.get('value') : undefined;
    if (only?.kind === 'string' && !qualifiers && !meta && bean.hasName(only.text)) return 'yes';
    const expected = this.attributesOf(wanted);
    const declared = qualifiers?.find(({ type }) => type === wanted.type || type === simpleName(wanted.type));
    const own = declared ? undefined : this.annotationOn(bean, wanted.type, ignoresMethod);
    const actual = own && this.attributesOf(own);
    if (actual && [...expected].every(([name, value]) => value !== undefined && actual.get(name) === value)) return 'yes';
    if ([...expected.values(), ...(actual?.values() ?? [])].includes(undefined)) return 'maybe';
    if (!expected.size && !declared) return 'no';
    const defaults = declared && this.attributesOf({ type: wanted.type, place: wanted.place, values: new Map() });
    for (const [name, value] of expected) {
      const given = declared?.attributes.get(name) ?? meta?.get(name);
      if (given === undefined && name === 'value' && bean.hasName(value)) continue;
      if ((given ?? defaults?.get(name)) !== value) return 'no';
    }
    return 'yes';
  }
}
