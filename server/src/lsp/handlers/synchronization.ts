import { DidChangeWorkspaceFoldersNotification } from 'vscode-languageserver';
import type { Client } from '../client';
import { pathOf } from '../documents';
import type { Workspace } from '../workspace';

/** What the editor tells by itself: texts, files, folders and settings. */
export function bindSynchronization(client: Client, workspace: Workspace): void {
  const { connection } = client;
  const { documents } = workspace;
  const withFile = (uri: string, action: (file: string) => void): void =>
    client.attempt(`Following ${uri}`, () => {
      const file = pathOf(uri);
      if (file !== undefined) action(file);
    });
  const changeText = (uri: string, change: (file: string) => void): void =>
    withFile(uri, (file) => {
      change(file);
      workspace.syncText(file);
    });
  const changeOnDisk = (uri: string): void => withFile(uri, (path) => workspace.holding(path).forEach((folder) => folder.changed(path)));

  connection.onDidOpenTextDocument(({ textDocument }) => changeText(textDocument.uri, (file) => documents.add(file, textDocument)));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    changeText(uri, (file) => documents.update(file, contentChanges, version));
  });
  connection.onDidCloseTextDocument(({ textDocument }) => changeText(textDocument.uri, (file) => documents.remove(file)));
  connection.onDidSaveTextDocument(({ textDocument }) => changeOnDisk(textDocument.uri));
  connection.onDidChangeWatchedFiles(({ changes }) => changes.forEach(({ uri }) => changeOnDisk(uri)));

  connection.onDidChangeConfiguration(({ settings }) => {
    client.attempt('Reading settings', () => workspace.reconfigure(settings?.beanlens));
  });
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    for (const { uri } of removed) client.attempt(`Closing ${uri}`, () => workspace.remove(uri));
    for (const { uri } of added) client.attempt(`Opening ${uri}`, () => workspace.add(uri));
  });
}
