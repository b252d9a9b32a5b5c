import type { Text } from '../base/place';
import type { Version } from '../base/version';
import type { BeanDefinition } from '../container/definition';
import type { PropertyDocument } from '../languages/properties/entry';
import type { XmlDocument } from '../languages/xml/tree';
import type { TypeInfo, TypeSystem } from '../types/model';

export interface FoundResources {
  readonly files: readonly string[];
  /** False where an unread jar, the deployment or the build may hold more: then no file is no proof of absence. */
  readonly isComplete: boolean;
}

/** What the build files say. */
export interface BuildFacts {
  readonly springVersion?: Version;
  readonly bootVersion?: Version;
  /** `group:artifact` of each declared dependency that is not a module of the project. Absent without a build file. */
  readonly libraries?: ReadonlySet<string>;
  /** Whether every jar of the classpath is read. */
  readonly hasJars: boolean;
  /** Options of the compiler and its annotation processors, such as `-Amapstruct.defaultComponentModel=spring`. */
  readonly compilerArguments: readonly string[];
  /** Maven or Gradle properties, which filtered resources use as `${key}` or `@key@`. */
  readonly properties: ReadonlyMap<string, string>;
  /** Whether the build rewrites placeholders in that resource. */
  isFiltered(file: string): boolean;
}

/** A call that changes the registry, in a registrar or a post-processor. Without a definition, it changes or removes the bean. */
export interface RegistryCall {
  /** Absent where it cannot be read. */
  readonly name?: Text;
  readonly aliases?: readonly Text[];
  readonly definition?: BeanDefinition;
  readonly isConditional: boolean;
}

/** What only a TypeScript program has. */
export interface ScriptFacts {
  /** What every context injects from itself. */
  readonly builtInTypes: ReadonlySet<string>;
  /** Scopes that are not active during start-up. */
  readonly requestScopes: ReadonlySet<string>;
  /** Absent in a running program, which runs the code. */
  registryCallsOf?(type: TypeInfo): readonly RegistryCall[];
}

/** All that readers may know of a project: the view from one module's main or test classpath. */
export interface Sources {
  readonly types: TypeSystem;
  readonly build: BuildFacts;
  readonly script?: ScriptFacts;
  /**
   * The types in a package and below it, member types included, from source and from jars, in the order that a
   * classpath scan finds them. The package may hold `*` and `**`. With `annotatedOnly`, types that bear no annotation
   * and extend no class may be left out, which saves parsing them.
   */
  typesIn(basePackage: string, annotatedOnly: boolean): readonly TypeInfo[];
  /** The files under that package in languages that are not read (Kotlin, Groovy, Scala), with their types' names. */
  unreadTypesIn(basePackage: string): readonly { readonly name: string; readonly file: string }[];
  /**
   * Resolves `classpath:`, `classpath*:`, `file:` and plain locations, with Ant wildcards. A plain location is relative
   * to the file `from` (within the classpath root or web root that holds it), else to the given root.
   */
  resources(location: string, base: { readonly from: string } | { readonly root: ResourceRoot }): FoundResources;
  xml(file: string): XmlDocument | undefined;
  /** Reads `.properties`, YAML and XML property files. */
  properties(file: string): readonly PropertyDocument[];
  /** The text of any other resource, such as `META-INF/spring.factories` or `lombok.config`. */
  text(file: string): string | undefined;
}

/** Where a context looks for a location without a prefix. */
export type ResourceRoot = 'classpath' | 'webapp' | 'filesystem';
