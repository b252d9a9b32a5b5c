/** What Beanlens adds to the Language Server Protocol. Types only, so that a client can import them at no cost. */
import type { Location, Position } from 'vscode-languageserver';
import type { Code, Severity } from '../base/problem';
import type { BeanGraph } from '../features/graph/model';
import type { Summary } from '../features/summary';

export type { ContextSummary } from '../features/summary';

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

export interface BeanId {
  /** The URI of the workspace folder. */
  readonly folder: string;
  readonly context: string;
  readonly bean: string;
}

export interface FolderStatus extends Summary {
  readonly folder: string;
  /** Why the last analysis failed, if it did. */
  readonly failure?: string;
}

export interface Status {
  readonly state: 'indexing' | 'ready';
  readonly folders: readonly FolderStatus[];
}

/** Client to server. A folder is named by its URI. */
export interface Requests {
  'beanlens/status': { params: Record<string, never>; result: Status };
  /** The bean that is named or injected at a position, else the one whose definition holds it. */
  'beanlens/beanAt': { params: { uri: string; position: Position }; result: BeanId | null };
  'beanlens/graph': { params: { folder: string }; result: BeanGraph | null };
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
