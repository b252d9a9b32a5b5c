import type { Text } from '../../base/place';
import type { Annotation, AnnotationValue, Declaration, TypeSystem } from '../../types/model';
import { rawName } from '../../types/refs';
import { springName } from './ancestry';

/** The annotations of libraries on a declaration: written on it, or on annotations of the project's own that it bears. */
export class LibraryAnnotations {
  constructor(readonly all: readonly Annotation[]) {}

  /** By the simple names of Spring's annotations. Those in a repeatable annotation's container count. */
  named(...names: string[]): Annotation[] {
    return this.all.flatMap((annotation) => {
      const name = springName(annotation.type) ?? '';
      if (names.includes(name)) return [annotation];
      return name.endsWith('s') && names.includes(name.slice(0, -1)) ? nestedIn(annotation) : [];
    });
  }

  has(...names: string[]): boolean {
    return this.named(...names).length > 0;
  }
}

const NO_ANNOTATIONS = new LibraryAnnotations([]);

export function springAnnotations({ annotations }: Declaration, types: TypeSystem): LibraryAnnotations {
  if (!annotations.length) return NO_ANNOTATIONS;
  const all = [...annotations];
  const seen = new Set<string>();
  for (const annotation of all) {
    if (seen.has(annotation.type) || /^(java|org\.junit|org\.springframework\.(boot|test|context|beans))\./.test(annotation.type)) continue;
    seen.add(annotation.type);
    for (const meta of types.find(annotation.type)?.annotations ?? []) all.push(withOverrides(meta, annotation, types));
  }
  return new LibraryAnnotations(all);
}

/** A meta-annotation with the values that a composed annotation hands on through `@AliasFor`. */
function withOverrides(meta: Annotation, composed: Annotation, types: TypeSystem): Annotation {
  const overrides: [string, AnnotationValue][] = [];
  for (const { name, annotations, defaultValue } of types.find(composed.type)?.methods ?? []) {
    const alias = annotations.find(({ type }) => springName(type) === 'AliasFor');
    const value = composed.values.get(name) ?? defaultValue;
    if (value && classesOf(alias, 'annotation')[0]?.text === meta.type)
      overrides.push([stringsOf(alias, 'attribute', 'value')[0]?.text || name, value]);
  }
  return overrides.length ? { type: meta.type, place: meta.place, values: new Map([...meta.values, ...overrides]) } : meta;
}

/** The items of some attributes, which are usually aliases of each other. */
export function itemsOf(annotation: Annotation | undefined, ...attributes: string[]): AnnotationValue[] {
  return attributes.flatMap((attribute) => {
    const value = annotation?.values.get(attribute);
    return !value ? [] : value.kind === 'array' ? value.items : [value];
  });
}

export function stringsOf(annotation: Annotation | undefined, ...attributes: string[]): Text[] {
  return itemsOf(annotation, ...attributes).flatMap((item) => (item.kind === 'string' ? [{ text: item.text, place: item.place }] : []));
}

export function classesOf(annotation: Annotation | undefined, ...attributes: string[]): Text[] {
  return itemsOf(annotation, ...attributes).flatMap((item) => {
    const text = item.kind === 'class' && rawName(item.type);
    return text ? [{ text, place: item.place }] : [];
  });
}

export function nestedIn(annotation: Annotation): Annotation[] {
  return itemsOf(annotation, 'value').flatMap((item) => (item.kind === 'annotation' ? [item.annotation] : []));
}

export function isOff(annotation: Annotation, attribute: string): boolean {
  const value = annotation.values.get(attribute);
  return value?.kind === 'boolean' && !value.value;
}
