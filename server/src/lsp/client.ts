import type { ClientCapabilities, Connection, InitializeParams } from 'vscode-languageserver';
import type { ClientCommands, InitializationOptions } from './protocol';

/** The editor at the other end: what it can do, and how to tell it things. */
export class Client {
  capabilities: ClientCapabilities = {};
  options: InitializationOptions = {};
  isTrusted = false;

  constructor(readonly connection: Connection) {}

  introduce({ capabilities, initializationOptions }: InitializeParams): void {
    this.capabilities = capabilities ?? {};
    this.options = initializationOptions ?? {};
    this.isTrusted = this.options.isTrusted === true;
  }

  get watchesFiles(): boolean {
    return this.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  }

  hasCommand(command: keyof ClientCommands): boolean {
    return Array.isArray(this.options.commands) && this.options.commands.includes(command);
  }

  log(message: string): void {
    this.connection.console.info(message);
  }

  logError(task: string, error: unknown): void {
    try {
      this.connection.console.error(`${task} failed: ${error instanceof Error ? error.stack : error}`);
    } catch {
      // The connection is gone, and with it anyone who could be told.
    }
  }

  /** Runs what nobody waits for. Its failure is logged, and costs nothing else. */
  attempt(task: string, action: () => unknown): void {
    (async () => action())().catch((error: unknown) => this.logError(task, error));
  }

  /** Shows progress until the work ends, where the editor can. */
  async withProgress<T>(title: string, work: Promise<T>): Promise<T> {
    if (this.capabilities.window?.workDoneProgress) {
      this.attempt('Showing progress', async () => {
        const progress = await this.connection.window.createWorkDoneProgress();
        progress.begin(title);
        await Promise.allSettled([work]);
        progress.done();
      });
    }
    return work;
  }

  /** An edit in one file changes the lenses, hints and colours of others. */
  refreshDecorations(): void {
    const { codeLens, inlayHint, semanticTokens } = this.capabilities.workspace ?? {};
    for (const [name, ability] of Object.entries({ codeLens, inlayHint, semanticTokens })) {
      if (ability?.refreshSupport) this.attempt(`Refreshing ${name}`, () => this.connection.sendRequest(`workspace/${name}/refresh`));
    }
  }
}
