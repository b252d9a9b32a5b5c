import { type Connection, DidChangeConfigurationNotification, DidChangeWatchedFilesNotification } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Project } from '../project/analysis';
import { openProject } from '../project/project';
import { serverCapabilities } from './capabilities';
import { Client } from './client';
import { bindDecorations } from './handlers/decorations';
import { bindEditing } from './handlers/editing';
import { bindExtensions } from './handlers/extensions';
import { bindNavigation } from './handlers/navigation';
import { bindSymbols } from './handlers/symbols';
import { bindSynchronization } from './handlers/synchronization';
import { installedVersion } from './installation';
import { Queries } from './queries';
import { Workspace } from './workspace';

function register(client: Client, workspace: Workspace): void {
  const { connection, capabilities } = client;
  if (client.watchesFiles) {
    // With a narrower pattern, editors say nothing when a folder is renamed or deleted.
    const options = { watchers: [{ globPattern: '**/*' }] };
    client.attempt('Watching files', () =>
      connection.client.register(DidChangeWatchedFilesNotification.type, options).catch(() => {
        for (const folder of workspace.folders) folder.poll();
      }),
    );
  }
  if (capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
    client.attempt('Watching settings', () => connection.client.register(DidChangeConfigurationNotification.type, { section: 'beanlens' }));
  }
}

/** Binds the handlers, and listens. */
export function serve(connection: Connection, open: (root: string) => Project = openProject): Client {
  const client = new Client(connection);
  const workspace = new Workspace(client, open);
  const queries = new Queries(client, workspace);
  let folderUris: string[] = [];

  connection.onInitialize((params) => {
    client.introduce(params);
    const rootUri = params.rootUri ?? (params.rootPath && URI.file(params.rootPath).toString());
    folderUris = params.workspaceFolders?.length ? params.workspaceFolders.map(({ uri }) => uri) : rootUri ? [rootUri] : [];
    return { capabilities: serverCapabilities(client), serverInfo: { name: 'Beanlens', version: installedVersion() } };
  });
  connection.onInitialized(() => {
    bindSynchronization(client, workspace);
    register(client, workspace);
    workspace.open(folderUris);
  });
  connection.onShutdown(() => workspace.close());

  for (const bind of [bindNavigation, bindSymbols, bindEditing, bindDecorations, bindExtensions]) bind(connection, queries);
  connection.listen();
  return client;
}
