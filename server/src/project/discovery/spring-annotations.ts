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
  readonly all: readonly MergedAnnotation[];

  constructor(declaration: Declaration, { types, build }: Sources) {
    this.all = annotationsOf(types, build.springVersion).all(declaration, undefined, (type) => KNOWN_BY_NAME.test(type));
  }

  /** By the simple names of Spring's annotations. Those in a repeatable annotation's container count. */
  named(...names: string[]): MergedAnnotation[] {
    return this.all.flatMap((annotation) => {
      const name = springName(annotation.type) ?? '';
      if (names.includes(name)) return [annotation];
      return name.endsWith('s') && names.includes(name.slice(0, -1)) ? annotation.annotations('value') : [];
    });
  }

  has(...names: string[]): boolean {
    return this.named(...names).length > 0;
  }
}

/** Whether a declaration bears one of Spring's annotations. */
export function bears(declaration: Declaration, sources: Sources, ...names: string[]): boolean {
  return declaration.annotations.length > 0 && new SpringAnnotations(declaration, sources).has(...names);
}

export function classNames(annotation: MergedAnnotation | undefined, ...attributes: string[]): Text[] {
  return (annotation?.classes(...attributes) ?? []).flatMap(({ type, place }) => {
    const text = rawName(type);
    return text ? [{ text, place }] : [];
  });
}
