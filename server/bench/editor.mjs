import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';
import { CLI, ENVIRONMENT, USAGE } from './measure.mjs';

const PATIENCE = 60_000;
const uriOf = (file) => pathToFileURL(file).href;

/** Drives the real language server over standard input and output, as an editor does. */
export class Editor {
  #waiting = new Set();
  #documents = new Map();

  static async open(folder) {
    const editor = new Editor();
    await editor.connection.sendRequest('initialize', {
      processId: process.pid,
      workspaceFolders: [{ uri: uriOf(folder), name: 'measured' }],
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
      initializationOptions: { wantsStatus: true },
    });
    editor.connection.sendNotification('initialized', {});
    await editor.analysed();
    return editor;
  }

  constructor() {
    const flags = ['--expose-gc', '--require', USAGE];
    this.server = spawn(process.execPath, [...flags, CLI, 'lsp', '--stdio'], {
      env: ENVIRONMENT,
      stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onRequest(() => null);
    this.connection.onNotification((method, params) => this.#waiting.forEach((waiter) => waiter(method, params)));
    this.connection.listen();
    this.server.on('exit', (code) => {
      if (code !== 0) throw new Error(`The language server ended with code ${code}.`);
    });
  }

  #notified(wanted, fits) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`The server sent no fitting ${wanted} in ${PATIENCE / 1000} s.`)), PATIENCE);
      const waiter = (method, params) => {
        if (method !== wanted || !fits(params)) return;
        clearTimeout(timer);
        this.#waiting.delete(waiter);
        resolve();
      };
      this.#waiting.add(waiter);
    });
  }

  analysed() {
    return this.#notified('beanlens/didChangeStatus', ({ state }) => state === 'ready');
  }

  /** This request is answered only from a finished analysis. */
  settled(folder) {
    return this.connection.sendRequest('beanlens/explain', { folder: uriOf(folder), bean: 'none' });
  }

  published(file, hasErrors) {
    return this.#notified(
      'textDocument/publishDiagnostics',
      ({ uri, diagnostics }) => uri === uriOf(file) && diagnostics.length > 0 === hasErrors,
    );
  }

  #document(file) {
    if (!this.#documents.has(file)) {
      const document = { uri: uriOf(file), languageId: file.replace(/.*\./, ''), version: 1, text: readFileSync(file, 'utf8') };
      this.#documents.set(file, document);
      this.connection.sendNotification('textDocument/didOpen', { textDocument: { ...document } });
    }
    return this.#documents.get(file);
  }

  replace(file, from, to) {
    const document = this.#document(file);
    if (!document.text.includes(from)) throw new Error(`${file} does not hold '${from}'.`);
    document.text = document.text.replace(from, to);
    const textDocument = { uri: document.uri, version: ++document.version };
    this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text: document.text }] });
  }

  /** Asks about the last character of some text. */
  ask(feature, file, text) {
    const document = this.#document(file);
    const lines = document.text.slice(0, document.text.indexOf(text) + text.length - 1).split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    return this.connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri: document.uri }, position });
  }

  async usage() {
    this.server.send('usage');
    return (await once(this.server, 'message'))[0];
  }

  async close() {
    await this.connection.sendRequest('shutdown');
    this.connection.sendNotification('exit');
    await once(this.server, 'exit');
    this.connection.dispose();
  }
}
