import { Disposable, MarkdownString, StatusBarAlignment, ThemeColor, window } from 'vscode';
import { counted } from '../../server/src/base/wording';
import { escapeMarkdown } from '../../server/src/features/prose';
import type { Status } from '../../server/src/lsp/protocol';
import { folderName } from './folders';
import type { Server } from './server';
import { contextCaption, statusText, unseen } from './status-text';

const MAX_LINES = 6;
const LINKS = {
  'Resolve classpath': 'beanlens.resolveClasspath',
  'Select profiles': 'beanlens.selectProfiles',
  'Show log': 'beanlens.showLog',
};

/** Says what was checked and what could not be seen. It appears once the server starts. */
export class StatusItem implements Disposable {
  private readonly item = window.createStatusBarItem('beanlens.status', StatusBarAlignment.Left);
  private readonly subscription: Disposable;

  constructor(server: Server) {
    this.item.name = 'Beanlens';
    this.item.command = 'beanlens.showMenu';
    this.subscription = server.onDidChange(() => this.show(server.status));
  }

  dispose(): void {
    Disposable.from(this.item, this.subscription).dispose();
  }

  private show(status: Status | undefined): void {
    const hasFailed = !status || status.folders.some((folder) => folder.failure);
    this.item.text = statusText(status);
    this.item.tooltip = tooltip(status);
    this.item.backgroundColor = hasFailed ? new ThemeColor('statusBarItem.errorBackground') : undefined;
    this.item.show();
  }
}

function tooltip(status: Status | undefined): MarkdownString | string {
  if (!status) return 'The Beanlens server has stopped. Click to see its log or to restart it.';
  if (status.state === 'indexing') return 'Beanlens is reading the project.';
  if (!status.folders.length) return 'Open a folder for Beanlens to check.';
  const markdown = new MarkdownString();
  markdown.isTrusted = { enabledCommands: Object.values(LINKS) };
  const section = (title: string, lines: readonly string[], noun: string): void => {
    if (!lines.length) return;
    markdown.appendMarkdown(`**${escapeMarkdown(title)}**\n\n`);
    const shown =
      lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), `and ${counted(lines.length - MAX_LINES + 1, `more ${noun}`)}`] : lines;
    markdown.appendMarkdown(`${shown.map((line) => `- ${escapeMarkdown(line)}\n`).join('')}\n`);
  };
  for (const folder of status.folders) {
    const contexts = folder.contexts.map((context) => `${context.name}: ${contextCaption(context)}`);
    section(`Contexts of ${folderName(folder.folder)}`, contexts.length ? contexts : ['None was found.'], 'context');
    section('Not seen', unseen(folder), 'note');
  }
  return markdown.appendMarkdown(
    Object.entries(LINKS)
      .map(([label, command]) => `[${label}](command:${command})`)
      .join(' · '),
  );
}
