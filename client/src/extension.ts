import type { ExtensionContext } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';

export async function activate(context: ExtensionContext): Promise<void> {
  const client = new LanguageClient(
    'beanlens',
    'Beanlens',
    { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp', '--stdio'] },
    { documentSelector: [{ scheme: 'file', pattern: '**/*.{xml,java,ts,properties}' }] },
  );
  context.subscriptions.push(client);
  await client.start();
}
