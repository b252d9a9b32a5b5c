import { ErrorCodes, LSPErrorCodes, type Position, ResponseError, type TextDocumentIdentifier } from 'vscode-languageserver';
import { mayComplete } from '../features/completion';
import type { Snapshot } from '../features/snapshot';
import type { Client } from './client';
import { pathOf } from './documents';
import type { Folder } from './folder';
import { Mapper } from './mapper';
import type { Workspace } from './workspace';

export interface FolderQuery {
  readonly folder: Folder;
  readonly snapshot: Snapshot;
  readonly mapper: Mapper;
}

export interface FileQuery extends FolderQuery {
  readonly file: string;
}

export interface PositionQuery extends FileQuery {
  readonly offset: number;
}

interface InFile {
  readonly textDocument: TextDocumentIdentifier;
}

interface AtPosition extends InFile {
  readonly position: Position;
}

/** Gives each request the analysis that it should be answered from, and keeps a failure to that one answer. */
export class Queries {
  constructor(
    readonly client: Client,
    readonly workspace: Workspace,
  ) {}

  /** For what the editor asks by itself. A failure gives no answer, rather than a pop-up on each keystroke. */
  quietly<P, R>(task: string, handler: (params: P) => Promise<R | null>): (params: P) => Promise<R | null> {
    return this.guarded(task, handler, () => null);
  }

  /** For what the user asked for, where no answer would pass for "there is none". */
  openly<P, R>(task: string, handler: (params: P) => Promise<R | null>): (params: P) => Promise<R | null> {
    return this.guarded(task, handler, () => {
      throw new ResponseError(ErrorCodes.InternalError, `${task} failed. The Beanlens log has the cause.`);
    });
  }

  async inFolder<R>(folder: Folder | undefined, answer: (query: FolderQuery) => R): Promise<R | null> {
    const snapshot = await folder?.fresh();
    return folder && snapshot ? answer({ folder, snapshot, mapper: this.mapperOf(folder) }) : null;
  }

  async inEachFolder<R>(answer: (query: FolderQuery) => R[]): Promise<R[]> {
    return (await Promise.all(this.workspace.folders.map((folder) => this.inFolder(folder, answer)))).flatMap((each) => each ?? []);
  }

  /** Waits for the analysis of the present text. */
  async inFile<R>({ textDocument }: InFile, answer: (query: FileQuery) => R): Promise<R | null> {
    const file = pathOf(textDocument.uri);
    if (file === undefined) return null;
    const { documents } = this.workspace;
    const version = documents.versionOf(file);
    return this.inFolder(this.workspace.ownerOf(file), (query) => {
      if (documents.versionOf(file) !== version) throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
      return answer({ ...query, file });
    });
  }

  atPosition<R>(params: AtPosition, answer: (query: PositionQuery) => R): Promise<R | null> {
    return this.inFile(params, (query) => answer({ ...query, offset: query.mapper.offset(query.file, params.position) }));
  }

  /** Answers at once from the last analysis, with the offset as that saw it. Only new text has to wait for the next. */
  async promptly<R>(params: AtPosition, answer: (query: PositionQuery) => R): Promise<R | null> {
    const query = this.recent(params);
    const drift = query?.folder.driftOf(query.file);
    const offset = query && (drift ? drift.toAnalysed(query.offset) : query.offset);
    return query && offset !== undefined ? answer({ ...query, offset }) : this.atPosition(params, answer);
  }

  /** Answers at once from the last analysis, with the offset in the present text, which the feature reads itself. */
  async completing<R>(params: AtPosition, answer: (query: PositionQuery) => R): Promise<R | null> {
    const file = pathOf(params.textDocument.uri) ?? '';
    const project = this.workspace.ownerOf(file)?.project;
    if (!project || !mayComplete(file, project.text(file) ?? '', project.offsetAt(file, params.position))) return null;
    const query = this.recent(params);
    return query ? answer(query) : this.atPosition(params, answer);
  }

  private recent({ textDocument, position }: AtPosition): PositionQuery | undefined {
    const file = pathOf(textDocument.uri);
    const folder = file === undefined ? undefined : this.workspace.ownerOf(file);
    const snapshot = folder?.recent();
    if (file === undefined || !folder || !snapshot) return undefined;
    const mapper = this.mapperOf(folder);
    return { folder, snapshot, mapper, file, offset: mapper.offset(file, position) };
  }

  private mapperOf(folder: Folder): Mapper {
    return new Mapper(folder, this.workspace.documents);
  }

  private guarded<P, R>(task: string, handler: (params: P) => Promise<R | null>, instead: () => null): (params: P) => Promise<R | null> {
    return async (params) => {
      try {
        return await handler(params);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.client.logError(task, error);
        return instead();
      }
    };
  }
}
