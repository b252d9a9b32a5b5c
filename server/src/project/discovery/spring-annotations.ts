import { getOrAdd } from '../../base/collections';
import type { Text } from '../../base/place';
import { annotationsOf, type MergedAnnotation } from '../../readers/annotations/merged';
import type { Sources } from '../../readers/sources';
import type { Declaration } from '../../types/model';
import { rawName } from '../../types/refs';
import { springName } from './ancestry';

/** Discovery knows these by name, with or without their jars, so what they are composed of must not count a second time. */
const KNOWN_BY_NAME = /^org\.(junit|springframework\.(boot|test|context|beans))\./;

/** The annotations on a declaration, and those that they are composed of. */
export class SpringAnnotations {
  /** The simple name of each, if it is Spring's. */
  private readonly names: readonly string[];

  constructor(readonly all: readonly MergedAnnotation[]) {
    this.names = all.map(({ type }) => springName(type) ?? '');
  }

  /** By the simple names of Spring's annotations. Those in a repeatable annotation's container count. */
  named(...names: string[]): MergedAnnotation[] {
    const found: MergedAnnotation[] = [];
    this.names.forEach((name, at) => {
      if (names.includes(name)) found.push(this.all[at]);
      else if (name.endsWith('s') && names.includes(name.slice(0, -1))) found.push(...this.all[at].annotations('value'));
    });
    return found;
  }

  has(...names: string[]): boolean {
    return this.named(...names).length > 0;
  }
}

const NO_ANNOTATIONS = new SpringAnnotations([]);
/** Hundreds of tests may share a superclass. */
const known = new WeakMap<Sources, Map<Declaration, SpringAnnotations>>();

export function springAnnotationsOf(declaration: Declaration, sources: Sources): SpringAnnotations {
  if (!declaration.annotations.length) return NO_ANNOTATIONS;
  const finder = annotationsOf(sources.types, sources.build.springVersion);
  const read = (): SpringAnnotations => new SpringAnnotations(finder.all(declaration, undefined, (type) => KNOWN_BY_NAME.test(type)));
  return getOrAdd(
    getOrAdd(known, sources, () => new Map()),
    declaration,
    read,
  );
}

/** Whether a declaration bears one of Spring's annotations. */
export function bears(declaration: Declaration, sources: Sources, ...names: string[]): boolean {
  return springAnnotationsOf(declaration, sources).has(...names);
}

export function classNames(annotation: MergedAnnotation | undefined, ...attributes: string[]): Text[] {
  return (annotation?.classes(...attributes) ?? []).flatMap(({ type, place }) => {
    const text = rawName(type);
    return text ? [{ text, place }] : [];
  });
}
