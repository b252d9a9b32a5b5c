import { randomUUID } from 'node:crypto';
import { commands, Position, Range, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';

export const OPEN_LINK = 'beanlens.openLink';

let panel: WebviewPanel | undefined;

/** Shows the server's Markdown beside the editor. The Markdown preview would not do, since it drops links to files. */
export async function showExplanation(bean: string, markdown: string): Promise<void> {
  const linked = markdown.replace(
    /\]\(<?(file:[^\s)>]+)>?\)/g,
    (_, uri: string) => `](command:${OPEN_LINK}?${encodeURIComponent(JSON.stringify([uri]))})`,
  );
  const body = await commands.executeCommand<string>('markdown.api.render', linked);
  if (!panel) {
    panel = window.createWebviewPanel('beanlens.explanation', bean, ViewColumn.Beside, {
      enableCommandUris: [OPEN_LINK],
      localResourceRoots: [],
    });
    panel.onDidDispose(() => (panel = undefined));
  }
  const nonce = randomUUID();
  panel.title = `Why ${bean}`;
  panel.webview.html = `<!DOCTYPE html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'">
<style nonce="${nonce}">body { max-width: 60em; line-height: 1.6; overflow-wrap: anywhere; } ul { padding-left: 1.5em; }</style>
<body>${body}</body>`;
  panel.reveal();
}

/** Opens `file:///path#L12,5`. */
export async function openLink(link: string): Promise<void> {
  const uri = Uri.parse(link);
  const [line = 1, column = 1] = (uri.fragment.match(/\d+/g) ?? []).map(Number);
  const position = new Position(line - 1, column - 1);
  await window.showTextDocument(uri.with({ fragment: '' }), { viewColumn: ViewColumn.One, selection: new Range(position, position) });
}
