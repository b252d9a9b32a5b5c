import type { Place, Text } from '../base/place';
import type { BeanDefinition } from '../container/definition';
import type { PropertyEntry } from '../languages/properties/entry';
import type { ResourceRoot, Sources } from './sources';

export type ContextEntry =
  /** A resource location, which may hold wildcards and placeholders. */
  | { readonly kind: 'xml'; readonly location: Text; readonly isOptional?: boolean }
  /** A bean file by its absolute path. */
  | { readonly kind: 'file'; readonly file: string }
  /** A component or configuration class, by binary name. `beanName` overrides the name that it would get. */
  | { readonly kind: 'class'; readonly className: Text; readonly beanName?: string }
  | { readonly kind: 'scan'; readonly basePackage: Text }
  /** A bean that is given from outside: by code, by `beanlens.json`, or as a test's mock, which replaces its likes. */
  | {
      readonly kind: 'provided';
      readonly name?: string;
      readonly type?: string;
      readonly place: Place;
      readonly isMock?: boolean;
      /** The field whose type arguments and qualifiers a mock has. */
      readonly field?: { readonly owner: string; readonly name: string };
    }
  /** A ready definition, from running code or a properties file. */
  | { readonly kind: 'definition'; readonly name: Text; readonly aliases?: readonly Text[]; readonly definition: BeanDefinition }
  /** Something is loaded that cannot be read, such as a computed location. */
  | { readonly kind: 'unknown'; readonly reason: string; readonly place: Place };

/** How one application context is set up. */
export interface ContextSpec {
  /** Unique in the project, and fit to show. */
  readonly name: string;
  /** What sets it up. */
  readonly place: Place;
  /** xml: only bean files. annotation: annotation processing is on from the start. boot: so are Boot's rules. */
  readonly kind: 'xml' | 'annotation' | 'boot';
  readonly parent?: ContextSpec;
  readonly sources: Sources;
  readonly entries: readonly ContextEntry[];
  readonly resourceRoot: ResourceRoot;
  /** A web context has the request, session and application scopes, and the servlet beans. */
  readonly isWeb?: boolean;
  /** Absent where nothing sets them. A child context without its own takes its parent's. */
  readonly activeProfiles?: readonly string[];
  /** Code sets the profiles, so no other can be chosen at launch. */
  readonly hasFixedProfiles?: boolean;
  /** Code works the profiles out as it runs. */
  readonly hasComputedProfiles?: boolean;
  readonly defaultProfiles?: readonly string[];
  /** Properties from outside the files: context parameters, test properties, `beanlens.json`. The first wins. */
  readonly properties?: readonly PropertyEntry[];
  /** Whether code may give that key a value which cannot be read. */
  readonly mayHaveProperty?: (key: string) => boolean;
  /** Files of properties that a test adds, by location. */
  readonly propertyLocations?: readonly Text[];
  /** Scopes that code registers. */
  readonly scopes?: readonly string[];
  /** The binary name of the class that sets it up, whose `getBean` calls are meant for it. */
  readonly setUpClass?: string;
  /** Placeholders are resolved from the environment, and must resolve, even without a configurer. */
  readonly isStrictAboutPlaceholders?: boolean;
  /** Code adds property sources, so no key is provably missing. */
  readonly hasUnknownProperties?: boolean;
  readonly allowsOverriding?: boolean;
  readonly allowsCircularReferences?: boolean;
  /** Why the context is only a guess: a library, a custom loader, a file that nothing loads. Then anything may exist. */
  readonly lenient?: string;
  /** Binary names of test classes that are injected into but are no beans. */
  readonly testClasses?: readonly string[];
  /** The binary name of a test-slice annotation, such as `@WebMvcTest`, on the first test class. */
  readonly slice?: string;
}
