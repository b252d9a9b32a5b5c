import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { normalizePath } from '../project/paths';

/** `undefined` for what is not on the disk, such as an untitled file or the other side of a diff. */
export function pathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? normalizePath(URI.parse(uri).fsPath) : undefined;
}

/** The files that the editor has open, by path. */
export class Documents {
  private readonly open = new Map<string, TextDocument>();

  add(file: string, { uri, languageId, version, text }: TextDocumentItem): void {
    this.open.set(file, TextDocument.create(uri, languageId, version, text));
  }

  update(file: string, changes: TextDocumentContentChangeEvent[], version: number): void {
    const document = this.open.get(file);
    if (document) TextDocument.update(document, changes, version);
  }

  remove(file: string): void {
    this.open.delete(file);
  }

  files(): Iterable<string> {
    return this.open.keys();
  }

  textOf(file: string): string | undefined {
    return this.open.get(file)?.getText();
  }

  versionOf(file: string): number | undefined {
    return this.open.get(file)?.version;
  }

  /** Editors escape URIs in different ways, and some know a file only by their own spelling. */
  uriOf(file: string): string {
    return this.open.get(file)?.uri ?? URI.file(file).toString();
  }
}
