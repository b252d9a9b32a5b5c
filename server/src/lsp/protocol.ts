/** What Beanlens adds to the Language Server Protocol. Types only, so that a client can import them at no cost. */
import type { Location, Position } from 'vscode-languageserver';
import type { Code, Severity } from '../base/problem';
import type { EdgeKind } from '../container/wiring';

/** The `beanlens` section, asked for with `workspace/configuration` for each folder. All of it is optional. */
export interface Settings {
  /** Empty: as the project sets them. */
  readonly profiles?: readonly string[];
  /** Jars and class folders, absolute or relative to the folder. */
  readonly classpath?: readonly string[];
  readonly excludes?: readonly string[];
  readonly severities?: Partial<Record<Code, Severity | 'off'>>;
  /** `showUndecided` also publishes what cannot be decided. Default: false. */
  readonly diagnostics?: { readonly showUndecided?: boolean };
  /** Default: true. */
  readonly codeLens?: { readonly enabled?: boolean };
  /** Default: true. */
  readonly inlayHints?: { readonly enabled?: boolean };
}

export interface InitializationOptions {
  /** Only a trusted workspace may run its build tool. Default: false. */
  readonly isTrusted?: boolean;
  /** The client commands that the editor implements. A lens whose command is missing is plain text. */
  readonly commands?: readonly (keyof ClientCommands)[];
  /** Whether to send `beanlens/didChangeStatus`. Default: false. */
  readonly wantsStatus?: boolean;
  /** For clients without `workspace/configuration`. */
  readonly settings?: Settings;
}

/** Commands that the server puts in code lenses, with their arguments. */
export interface ClientCommands {
  'beanlens.showReferences': [uri: string, position: Position, locations: Location[]];
  'beanlens.showGraph': [bean: BeanId];
}

export interface ContextId {
  /** The URI of the workspace folder. */
  readonly folder: string;
  readonly context: string;
}

export interface BeanId extends ContextId {
  readonly bean: string;
}

export interface ContextSummary {
  readonly id: ContextId;
  readonly name: string;
  readonly parent?: string;
  readonly beanCount: number;
  readonly activeProfiles: readonly string[];
  /** Why the context is only a guess. */
  readonly lenient?: string;
  readonly location?: Location;
}

export interface FolderStatus {
  readonly folder: string;
  readonly contexts: readonly ContextSummary[];
  readonly beanCount: number;
  readonly errorCount: number;
  readonly warningCount: number;
  /** What could not be seen, one sentence each. */
  readonly notes: readonly string[];
  readonly knownProfiles: readonly string[];
  readonly activeProfiles: readonly string[];
  /** Why the last analysis failed, if it did. */
  readonly failure?: string;
}

export interface Status {
  readonly state: 'indexing' | 'ready';
  readonly folders: readonly FolderStatus[];
}

export interface BeanSummary {
  readonly id: BeanId;
  readonly name: string;
  readonly aliases: readonly string[];
  /** With simple names, as in `List<Order>`. */
  readonly type?: string;
  readonly scope: string;
  readonly style: 'xml' | 'component' | 'method' | 'library' | 'code';
  readonly isAbstract: boolean;
  readonly isInfrastructure: boolean;
  readonly dependencyCount: number;
  /** The worst error or warning on it. */
  readonly severity?: Severity;
  /** Absent for a bean without source. */
  readonly location?: Location;
}

export interface Dependency {
  readonly bean: BeanSummary;
  readonly kind: EdgeKind;
  /** The property, field or parameter that receives it. */
  readonly member?: string;
  /** The text that asks for it. */
  readonly location?: Location;
}

/** Client to server. A bean or context that no longer exists gives an empty list, or null. */
export interface Requests {
  'beanlens/status': { params: Record<string, never>; result: Status };
  /** A context's own beans, in the order of registration. */
  'beanlens/beans': { params: ContextId; result: BeanSummary[] };
  'beanlens/dependencies': { params: BeanId; result: { dependsOn: Dependency[]; usedBy: Dependency[] } };
  /** The bean that is named or injected at a position, else the one whose definition holds it. */
  'beanlens/beanAt': { params: { uri: string; position: Position }; result: BeanSummary | null };
  /** The graph page of a folder, opened on a context or bean where one is given. Paths in it are relative to the folder. */
  'beanlens/graph': { params: { folder: string; context?: string; bean?: string }; result: { html: string } | null };
  /** Without a folder, every folder is asked. The name may also be that of an absent bean, or of a class. */
  'beanlens/explain': { params: { bean: string; folder?: string; context?: string }; result: { markdown: string } };
  /** Runs the folder's build tool. Refused in an untrusted workspace. */
  'beanlens/resolveClasspath': { params: { folder: string }; result: { isResolved: boolean; message: string } };
}

export interface ClientNotifications {
  /** The user has trusted the workspace. */
  'beanlens/didGrantTrust': Record<string, never>;
}

export interface ServerNotifications {
  /** After each analysis: the time to refresh views. */
  'beanlens/didChangeStatus': Status;
}

/** The legend of the semantic tokens: bean names have one type, with a modifier where they are declared. */
export type SemanticTokenType = 'variable';
export type SemanticTokenModifier = 'declaration' | 'bean';
