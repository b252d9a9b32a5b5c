import { commands, Location, Position, ProgressLocation, Range, Uri, window, workspace, type Disposable } from 'vscode';
import type { ClientCommands } from '../../server/src/lsp/protocol';
import { BeansItem } from './beans-view';
import { OPEN_LINK, openLink, showExplanation } from './explanation';
import { folderName, openSource } from './folders';
import type { GraphPanel, GraphTarget } from './graph-panel';
import { beanAtCursor, pickBean, pickFolder, selectProfiles } from './pickers';
import type { Server } from './server';

const MENU = [
  { label: '$(list-tree) Show Beans View', command: 'beanlens.beans.focus' },
  { label: '$(type-hierarchy) Show Dependency Graph', command: 'beanlens.showGraph' },
  { label: '$(question) Explain Bean…', command: 'beanlens.explain' },
  { label: '$(layers) Select Profiles…', command: 'beanlens.selectProfiles' },
  { label: '$(library) Resolve Classpath', description: 'runs Maven or Gradle, to see the jars', command: 'beanlens.resolveClasspath' },
  { label: '$(output) Show Log', command: 'beanlens.showLog' },
  { label: '$(debug-restart) Restart Server', command: 'beanlens.restart' },
];

export function registerCommands(server: Server, graphPanel: GraphPanel): Disposable[] {
  const handlers = {
    'beanlens.showGraph': async (argument: unknown) => {
      const target = targetOf(argument) ?? (await beanAtCursor(server)) ?? (await pickFolder(server));
      if (target) await graphPanel.show(target);
    },
    'beanlens.explain': (argument: unknown) => explain(server, argument),
    'beanlens.selectProfiles': () => selectProfiles(server),
    'beanlens.resolveClasspath': () => resolveClasspath(server),
    'beanlens.restart': () => server.restart(),
    'beanlens.showLog': () => server.log.show(true),
    'beanlens.showMenu': showMenu,
    'beanlens.showReferences': showReferences,
    'beanlens.openSource': openSource,
    [OPEN_LINK]: openLink,
  };
  return Object.entries(handlers).map(([name, handler]) => commands.registerCommand(name, handler));
}

/** A row of the view and a lens name their bean. The editor's menu passes its file, and the palette nothing. */
function targetOf(argument: unknown): GraphTarget | undefined {
  if (argument instanceof BeansItem) return argument.target;
  return typeof argument === 'object' && argument !== null && 'folder' in argument ? (argument as GraphTarget) : undefined;
}

async function explain(server: Server, argument: unknown): Promise<void> {
  let target = targetOf(argument);
  if (!target) {
    const atCursor = await beanAtCursor(server);
    target = atCursor && argument instanceof Uri ? atCursor : await pickBean(server, atCursor);
  }
  if (target?.bean === undefined) return;
  const { markdown } = await server.request('beanlens/explain', { ...target, bean: target.bean });
  await showExplanation(target.bean, markdown);
}

async function resolveClasspath(server: Server): Promise<void> {
  if (!workspace.isTrusted) {
    const message = 'Resolving the classpath runs the build of this project, so the workspace must be trusted.';
    if (await window.showWarningMessage(message, 'Manage Workspace Trust')) await commands.executeCommand('workbench.trust.manage');
    return;
  }
  const folder = (await pickFolder(server))?.folder;
  if (folder === undefined) return;
  const progress = { location: ProgressLocation.Notification, title: `Asking the build of ${folderName(folder)} for its classpath` };
  const { isResolved, message } = await window.withProgress(progress, () => server.request('beanlens/resolveClasspath', { folder }));
  server.log.info(message);
  if (isResolved) void window.showInformationMessage(message);
  else if (await window.showErrorMessage(message, 'Show Log')) server.log.show(true);
}

async function showMenu(): Promise<void> {
  const item = await window.showQuickPick(MENU, { placeHolder: 'Beanlens' });
  if (item) await commands.executeCommand(item.command);
}

/** The editor's own command takes only its own classes, not the protocol's plain objects. */
function showReferences(...[uri, position, locations]: ClientCommands['beanlens.showReferences']): Thenable<unknown> {
  const at = ({ line, character }: typeof position): Position => new Position(line, character);
  const targets = locations.map(({ uri: file, range }) => new Location(Uri.parse(file), new Range(at(range.start), at(range.end))));
  return commands.executeCommand('editor.action.showReferences', Uri.parse(uri), at(position), targets);
}
