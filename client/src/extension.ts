import { commands, type ExtensionContext } from 'vscode';
import { registerCommands } from './commands';
import { GraphPanel } from './graph-panel';
import { BeansView } from './beans-view';
import { whenRelevant } from './relevance';
import { Server } from './server';
import { StatusItem } from './status-item';

let server: Server | undefined;

export function activate(context: ExtensionContext): void {
  const running = (server = new Server(context.asAbsolutePath('dist/cli.js')));
  const graphPanel = new GraphPanel(running, context.extensionUri);
  context.subscriptions.push(
    graphPanel,
    new BeansView(running),
    new StatusItem(running),
    ...registerCommands(running, graphPanel),
    running.onDidChange(() => commands.executeCommand('setContext', 'beanlens.isActive', true)),
    whenRelevant(() => void running.start()),
  );
}

export async function deactivate(): Promise<void> {
  await server?.shutDown();
}
