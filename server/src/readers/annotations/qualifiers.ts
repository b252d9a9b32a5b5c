import { getOrAdd } from '../../base/collections';
import type { Text } from '../../base/place';
import type { Entry } from '../../container/entry';
import { predict } from '../../container/prediction';
import { type Answer, type Hierarchy, both } from '../../types/hierarchy';
import type { Annotation, AnnotationValue } from '../../types/model';
import { rawName, simpleName, typeKey } from '../../types/refs';
import type { Annotations } from './merged';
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

export class Qualifiers {
  private readonly roots: readonly string[];
  private readonly attributes = new WeakMap<Annotation, Map<string, string | undefined>>();

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly annotations: Annotations,
  ) {
    this.roots = [QUALIFIER, ...standardAnnotations(annotations.version).qualifier];
  }

  private isQualifier(type: string): boolean {
    return (
      this.annotations.closureOf(type).size > 0 &&
      (this.roots.includes(type) || this.annotations.metaOf(type).some((meta) => this.roots.includes(meta.type)))
    );
  }

  /** `undefined` where none of the annotations is, or bears, a qualifier. */
  of(written: readonly Annotation[]): Qualification | undefined {
    const metaQualifiers = (each: Annotation): Annotation[] =>
      this.annotations.metaOf(each.type).filter((meta) => this.isQualifier(meta.type));
    const relevant = written.filter(
      (each) => this.annotations.closureOf(each.type).size && (this.isQualifier(each.type) || metaQualifiers(each).length),
    );
    if (!relevant.length) return undefined;
    const qualifies = (bean: Entry, ignoresMethod = false): Answer =>
      relevant.reduce<Answer>((answer, each) => {
        const isDirect = this.isQualifier(each.type);
        const direct = isDirect ? this.matches(each, bean, ignoresMethod) : 'no';
        if (direct !== 'no') return both(answer, direct);
        // A qualifier that does not match itself may still match through a meta-qualifier that has a value.
        const metas = metaQualifiers(each);
        if (!metas.length || (isDirect && metas.some((meta) => !meta.values.has('value')))) return 'no';
        return metas.reduce((all, meta) => both(all, this.matches(meta, bean, ignoresMethod)), answer);
      }, 'yes');
    const value = relevant.find((each) => this.isQualifier(each.type))?.values.get('value');
    const text = relevant.map(
      (each) =>
        `@${simpleName(each.type)}${each.values.size ? `(${[...each.values.values()].map((one) => JSON.stringify(spelt(one) ?? '?')).join(', ')})` : ''}`,
    );
    return { qualifies, text: text.join(' '), name: value?.kind === 'string' && value.text ? value : undefined };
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
    const { annotations, hierarchy } = this;
    const { made, exposed } = predict(hierarchy, bean);
    const onClass = (name: string | undefined): ReturnType<Annotations['find']> =>
      name === undefined ? undefined : annotations.findInherited(hierarchy.lineage(name).classes, type);
    const found =
      annotations.find({ annotations: ignoresMethod ? [] : (bean.merged.annotations ?? []) }, type) ??
      onClass(rawName(exposed)) ??
      (made === exposed || bean.merged.hasScopedProxy ? undefined : onClass(rawName(made)));
    return found?.chain.at(-1);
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
