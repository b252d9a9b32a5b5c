import { Position, Range, Uri, window, workspace, type TextDocumentShowOptions } from 'vscode';
import type { GraphSource } from '../../server/src/features/graph/model';

export function folderName(folder: string): string {
  const uri = Uri.parse(folder);
  return workspace.getWorkspaceFolder(uri)?.name ?? uri.path.slice(uri.path.lastIndexOf('/') + 1);
}

export async function openSource(folder: string, { file, line, column }: GraphSource, options?: TextDocumentShowOptions): Promise<void> {
  const position = new Position(line - 1, column - 1);
  await window.showTextDocument(Uri.joinPath(Uri.parse(folder), file), { ...options, selection: new Range(position, position) });
}
