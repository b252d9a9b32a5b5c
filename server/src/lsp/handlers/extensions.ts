import type { Connection } from 'vscode-languageserver';
import { counted } from '../../base/wording';
import { explain } from '../../features/explain';
import { beanGraph } from '../../features/graph/build';
import { beansAround } from '../../features/subject';
import { ClasspathError, resolveClasspath } from '../../project/classpath/resolve';
import type { Client } from '../client';
import type { Folder } from '../folder';
import type { ClientNotifications, Requests } from '../protocol';
import type { Queries } from '../queries';

async function readJars(folder: Folder, client: Client): Promise<Requests['beanlens/resolveClasspath']['result']> {
  try {
    const onOutput = (text: string): void => client.log(text.trimEnd());
    const { file, modules, failures } = await resolveClasspath(folder.root, { onOutput, signal: folder.closing.signal });
    folder.changed(file);
    const jars = new Set(modules.flatMap((module) => [...module.jars, ...module.testJars]));
    const found = `Found ${counted(jars.size, 'jar')} for ${counted(modules.length, 'module')}.`;
    return { isResolved: true, message: [found, ...failures].join('\n') };
  } catch (error) {
    if (error instanceof ClasspathError) return { isResolved: false, message: error.message };
    throw error;
  }
}

/** The requests of protocol.ts. */
export function bindExtensions(connection: Connection, queries: Queries): void {
  const { client, workspace } = queries;
  const on = <M extends keyof Requests>(method: M, handler: (params: Requests[M]['params']) => Promise<Requests[M]['result']>): void => {
    connection.onRequest(method, queries.openly(method, handler));
  };

  connection.onNotification('beanlens/didGrantTrust' satisfies keyof ClientNotifications, () => {
    client.isTrusted = true;
  });

  on('beanlens/status', async () => {
    await Promise.all(workspace.folders.map((folder) => folder.fresh()));
    return workspace.status();
  });

  on('beanlens/graph', ({ folder }) => queries.inFolder(workspace.folderAt(folder), ({ snapshot }) => beanGraph(snapshot.project)));

  on('beanlens/beanAt', ({ uri, position }) =>
    queries.atPosition({ textDocument: { uri }, position }, (query) => {
      const { folder, snapshot, file, offset } = query;
      const [found] = beansAround(snapshot, file, offset);
      if (!found) return null;
      const [home = found] = snapshot.homesOf(found.item);
      return { folder: folder.uri, context: home.context.spec.name, bean: found.item.name };
    }),
  );

  on('beanlens/explain', async ({ bean, folder: uri, context }) => {
    const answers = await queries.inEachFolder(({ folder, snapshot, mapper }) => {
      if (uri !== undefined && folder !== workspace.folderAt(uri)) return [];
      const { exists, prose } = explain(snapshot, bean, context);
      return [{ exists, markdown: mapper.markdown(prose) }];
    });
    const found = answers.filter(({ exists }) => exists);
    const parts = (found.length ? found : answers).map(({ markdown }) => markdown);
    return { markdown: parts.join('\n\n---\n\n') || 'No folder has been analysed.' };
  });

  on('beanlens/resolveClasspath', async ({ folder: uri }) => {
    const folder = workspace.folderAt(uri);
    if (!folder) return { isResolved: false, message: `${uri} is no folder of this workspace.` };
    if (!client.isTrusted) return { isResolved: false, message: "This runs the project's build, so the workspace must be trusted." };
    return client.withProgress('Asking the build for its jars', readJars(folder, client));
  });
}
