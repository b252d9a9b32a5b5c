import { flattened } from '../../base/collections';
import { lineageOf } from '../../languages/java/inheritance';
import type { MergedAnnotation } from '../../readers/annotations/merged';
import type { Sources } from '../../readers/sources';
import type { Field, Method, TypeInfo, TypeRef, TypeSystem } from '../../types/model';
import { rawName } from '../../types/refs';
import { ancestorNames, springAncestors, springName } from './ancestry';
import { classNames, type SpringAnnotations, springAnnotationsOf } from './spring-annotations';

/** A class that configures a test: the test class, a supertype, or a class around a nested test. */
export interface Layer {
  readonly type: TypeInfo;
  readonly annotations: SpringAnnotations;
}

export interface Declared {
  readonly type: TypeInfo;
  readonly annotation: MergedAnnotation;
}

const BOOT_TEST = /^(org\.springframework\.(boot|modulith)|org\.mybatis|com\.baomidou)\.(.*\.)?test\.(.*\.)?\w+Test$/;
const JUNIT_HOOK = /^org\.junit\..*\.(RunWith|ExtendWith)$/;
const RUNNERS = ['SpringRunner', 'SpringJUnit4ClassRunner', 'SpringExtension'];
const BASE_CLASSES = /^org\.springframework\.test\.context\.(junit4|testng)\.Abstract/;
const DISABLED = /^org\.(junit\.(Ignore|jupiter\.api\.Disabled)|testng\.annotations\.Ignore)$/;

export function isDisabled({ annotations }: TypeInfo | Method): boolean {
  return annotations.some(({ type }) => DISABLED.test(type));
}

export class TestClass {
  /** The class and, for a nested test, those around it. */
  readonly nesting: TypeInfo[] = [];
  /** Nearest first. */
  readonly layers: Layer[] = [];
  readonly types: TypeSystem;

  constructor(
    readonly type: TypeInfo,
    readonly sources: Sources,
  ) {
    this.types = sources.types;
    for (let each: TypeInfo | undefined = type; each; each = this.configuringOuter(each)) {
      this.nesting.push(each);
      for (const member of lineageOf(each, this.types)) {
        if (member.origin !== 'catalog') this.layers.push({ type: member, annotations: springAnnotationsOf(member, sources) });
      }
    }
  }

  private configuringOuter(type: TypeInfo): TypeInfo | undefined {
    return type.enclosing && !type.isStatic && !this.has('NestedTestConfiguration') ? this.types.find(type.enclosing) : undefined;
  }

  get isDisabled(): boolean {
    return this.nesting.some(isDisabled);
  }

  /** A superclass in a jar that is not at hand, which may configure more. */
  get unreadSuperclass(): TypeRef | undefined {
    return this.layers
      .map(({ type }) => type.superclass)
      .find((superclass) => {
        const name = rawName(superclass);
        return superclass && !(name && (this.types.find(name) || /^(junit|org\.springframework)\./.test(name)));
      });
  }

  has(...names: string[]): boolean {
    return this.layers.some(({ annotations }) => annotations.has(...names));
  }

  /** Nearest first, up to the one that turns the attribute `inherits` off. */
  declared(names: readonly string[], inherits = ''): Declared[] {
    const all: Declared[] = [];
    for (const { type, annotations } of this.layers) for (const annotation of annotations.named(...names)) all.push({ type, annotation });
    return upToOverride(all, inherits);
  }

  get libraryAnnotations(): MergedAnnotation[] {
    return flattened(this.layers.map(({ annotations }) => annotations.all));
  }

  /** `@SpringBootTest` or a slice. */
  get bootAnnotation(): MergedAnnotation | undefined {
    return this.libraryAnnotations.find(({ type }) => BOOT_TEST.test(type));
  }

  /** Without a runner, `@ContextConfiguration` does nothing. */
  get isRunBySpring(): boolean {
    const { types } = this;
    const isRunner = (name: string): boolean => springAncestors(name, types).some((each) => RUNNERS.includes(each));
    const isRule = (field: Field): boolean => springName(rawName(field.type) ?? '') === 'SpringClassRule';
    return (
      this.bootAnnotation !== undefined ||
      this.has('SpringJUnitConfig', 'SpringJUnitWebConfig') ||
      this.libraryAnnotations.some((each) => JUNIT_HOOK.test(each.type) && classNames(each, 'value').some(({ text }) => isRunner(text))) ||
      ancestorNames(this.type.name, types).some((name) => BASE_CLASSES.test(name)) ||
      (this.has('ContextConfiguration') && this.layers.some(({ type }) => type.fields.some(isRule)))
    );
  }
}

export function upToOverride(nearestFirst: readonly Declared[], inherits: string): Declared[] {
  const last = nearestFirst.findIndex(({ annotation }) => annotation.flag(inherits) === false);
  return nearestFirst.slice(0, last < 0 ? undefined : last + 1);
}
