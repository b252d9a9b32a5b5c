import type { Connection } from 'vscode-languageserver';
import { explain } from '../../features/explain';
import { beanGraph } from '../../features/graph/build';
import { beansAround } from '../../features/subject';
import type { ClientNotifications, Requests } from '../protocol';
import type { Queries } from '../queries';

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

  on('beanlens/graph', ({ folder }) => queries.inFolder(workspace.folderAt(folder), ({ snapshot: { project, analysis } }) => {
    return beanGraph({ root: project.root, analysis: () => analysis, rangeOf: (place) => project.rangeOf(place) });
  }));

  on('beanlens/beanAt', ({ uri, position }) => queries.atPosition({ textDocument: { uri }, position }, ({ folder, snapshot, file, offset }) => {
    const [found] = beansAround(snapshot, file, offset);
    if (!found) return null;
    const [home = found] = snapshot.homesOf(found.item);
    return { folder: folder.uri, context: home.context.spec.name, bean: found.item.name };
  }));

  on('beanlens/explain', async ({ bean, folder: uri, context }) => {
    const answers = await queries.inEachFolder(({ folder, snapshot, mapper }) => {
      if (uri !== undefined && folder !== workspace.folderAt(uri)) return [];
      const { exists, prose } = explain(snapshot, bean, context);
      return [{ exists, markdown: mapper.markdown(prose) }];
    });
    const found = answers.filter(({ exists }) => exists);
    return { markdown: (found.length ? found : answers).map(({ markdown }) => markdown).join('\n\n---\n\n') || 'No folder has been analysed.' };
  });

  on('beanlens/resolveClasspath', async () => {
    if (!client.isTrusted) return { isResolved: false, message: "Finding the jars runs the project's build, so the workspace must be trusted." };
    return { isResolved: false, message: 'Cannot run the build tool.' };
  });
}
