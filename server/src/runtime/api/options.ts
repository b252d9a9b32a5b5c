import type { ApplicationContext } from './application-context';
import type { BeanScope, Definition, NamespaceHandler } from './extension-points';
import type { PropertyLookup } from './services';
import type { Class } from './types';

/** Locations are relative to the module that calls `start`; with `classpath:`, to its package's root. */
export interface StartOptions {
  /** Shown in the editor and in reports. */
  readonly name?: string;
  readonly components?: readonly Class[];
  /** Folders whose modules are loaded and whose components are registered. */
  readonly scan?: readonly string[];
  /** Bean XML files, and `.properties` files of definitions. */
  readonly resources?: readonly string[];
  /** By name. */
  readonly beans?: Readonly<Record<string, Definition | Class>>;
  readonly parent?: ApplicationContext;

  /** Defaults to the property `beanlens.profiles.active`, as in `BEANLENS_PROFILES_ACTIVE=dev,eu`, and then to the parent's. */
  readonly profiles?: readonly string[];
  /** Those that hold while none is active. Defaults to `default`. */
  readonly defaultProfiles?: readonly string[];
  /** They win over `propertySources`, which win over `process.env`, which wins over files. */
  readonly properties?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly propertySources?: readonly PropertyLookup[];
  /** The bases of message bundles: `./messages` for `messages.properties` and `messages_de.properties`. */
  readonly messages?: readonly string[];

  /** By name. */
  readonly scopes?: Readonly<Record<string, BeanScope>>;
  /** By namespace URI. */
  readonly namespaces?: Readonly<Record<string, NamespaceHandler>>;
  /** Whether a later definition may replace an earlier one of its name. Defaults to true. */
  readonly allowOverriding?: boolean;
  /** Whether singletons may be given each other through fields and setters. Defaults to true. */
  readonly allowCircularReferences?: boolean;
}

export interface BeanDescription {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly scope: string;
  /** Empty until the bean is first made. */
  readonly dependencies: readonly {
    readonly bean: string;
    readonly kind: 'inject' | 'depends-on' | 'call' | 'factory' | 'parent' | 'deferred';
  }[];
}
