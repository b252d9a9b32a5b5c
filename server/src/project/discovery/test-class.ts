import { lineageOf } from '../../languages/java/inheritance';
import type { Annotation, Field, Method, TypeInfo, TypeSystem } from '../../types/model';
import { rawName } from '../../types/refs';
import { ancestorNames, springAncestors, springName } from './ancestry';
import { classesOf, isOff, type LibraryAnnotations, springAnnotations } from './spring-annotations';

/** A class that configures a test: the test class, a supertype, or a class around a nested test. */
export interface Layer {
  readonly type: TypeInfo;
  readonly annotations: LibraryAnnotations;
}

export interface Declared {
  readonly type: TypeInfo;
  readonly annotation: Annotation;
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

  constructor(readonly type: TypeInfo, readonly types: TypeSystem) {
    for (let each: TypeInfo | undefined = type; each; each = this.configuringOuter(each)) {
      this.nesting.push(each);
      for (const member of lineageOf(each, types)) {
        if (member.origin !== 'catalog') this.layers.push({ type: member, annotations: springAnnotations(member, types) });
      }
    }
  }

  private configuringOuter(type: TypeInfo): TypeInfo | undefined {
    return type.enclosing && !type.isStatic && !this.has('NestedTestConfiguration') ? this.types.find(type.enclosing) : undefined;
  }

  get isDisabled(): boolean {
    return this.nesting.some(isDisabled);
  }

  has(...names: string[]): boolean {
    return this.layers.some(({ annotations }) => annotations.has(...names));
  }

  /** Nearest first, up to the one that turns the attribute `inherits` off. */
  declared(names: readonly string[], inherits = ''): Declared[] {
    const all = this.layers.flatMap(({ type, annotations }) => annotations.named(...names).map((annotation) => ({ type, annotation })));
    return upToOverride(all, inherits);
  }

  get libraryAnnotations(): Annotation[] {
    return this.layers.flatMap(({ annotations }) => annotations.all);
  }

  /** `@SpringBootTest` or a slice. */
  get bootAnnotation(): Annotation | undefined {
    return this.libraryAnnotations.find(({ type }) => BOOT_TEST.test(type));
  }

  /** Without a runner, `@ContextConfiguration` does nothing. */
  get isRunBySpring(): boolean {
    const { types } = this;
    const isRunner = (name: string): boolean => springAncestors(name, types).some((each) => RUNNERS.includes(each));
    const isRule = (field: Field): boolean => springName(rawName(field.type) ?? '') === 'SpringClassRule';
    return this.bootAnnotation !== undefined || this.has('SpringJUnitConfig', 'SpringJUnitWebConfig')
      || this.libraryAnnotations.some((each) => JUNIT_HOOK.test(each.type) && classesOf(each, 'value').some(({ text }) => isRunner(text)))
      || ancestorNames(this.type.name, types).some((name) => BASE_CLASSES.test(name))
      || (this.has('ContextConfiguration') && this.layers.some(({ type }) => type.fields.some(isRule)));
  }
}

export function upToOverride(nearestFirst: readonly Declared[], inherits: string): Declared[] {
  const last = nearestFirst.findIndex(({ annotation }) => isOff(annotation, inherits));
  return nearestFirst.slice(0, last < 0 ? undefined : last + 1);
}
