import assert from 'node:assert/strict';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { createConnection, createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { LineIndex } from '../../src/languages/text/lines';
import { serve } from '../../src/lsp/server';
import { openProject } from '../../src/project/project';
import { spanIn } from '../support/places';
import { fileSystemOf, ROOT } from '../support/project';

export const MODERN = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true },
    codeLens: { refreshSupport: true },
  },
  window: { workDoneProgress: true },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, versionSupport: true },
    hover: { contentFormat: ['markdown', 'plaintext'] },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } }, isPreferredSupport: true },
    rename: { prepareSupport: true },
  },
};

/** The editor's side of a connection. It records what the server sends, and finds positions by text. */
export class Editor {
  readonly connection;
  readonly received = [];
  settings = {};
  private readonly texts = new Map();
  private version = 1;
  private wake = () => {};

  constructor(
    input,
    output,
    readonly read,
    readonly root = ROOT,
  ) {
    this.connection = createMessageConnection(new StreamMessageReader(input), new StreamMessageWriter(output));
    const record = (method, params) => {
      this.received.push({ method, params });
      this.wake();
    };
    this.connection.onNotification(record);
    this.connection.onUnhandledProgress((params) => record('$/progress', params));
    this.connection.onRequest((method, params) => {
      record(method, params);
      return method === 'workspace/configuration' ? [this.settings] : null;
    });
    this.connection.listen();
  }

  async start(params = {}) {
    const result = await this.request('initialize', { processId: null, rootUri: this.uri(''), capabilities: MODERN, ...params });
    await this.notify('initialized', {});
    return result;
  }

  request(method, params?) {
    return params ? this.connection.sendRequest(method, params) : this.connection.sendRequest(method);
  }

  notify(method, params?) {
    return this.connection.sendNotification(method, params);
  }

  uri(file) {
    return pathToFileURL(file ? `${this.root}/${file}` : this.root).href;
  }

  text(file) {
    return this.texts.get(file) ?? this.read(`${this.root}/${file}`);
  }

  range(file, marked) {
    const lines = new LineIndex(this.text(file));
    const { start, end } = spanIn(lines.text, marked);
    return { start: lines.positionAt(start), end: lines.positionAt(end) };
  }

  at(file, marked) {
    return { textDocument: { uri: this.uri(file) }, position: this.range(file, marked).start };
  }

  open(file, text = this.text(file)) {
    this.texts.set(file, text);
    return this.notify('textDocument/didOpen', { textDocument: { uri: this.uri(file), languageId: 'xml', version: this.version, text } });
  }

  type(file, marked, text) {
    const contentChanges = [{ range: this.range(file, marked), text }];
    const { start, end } = spanIn(this.text(file), marked);
    this.texts.set(file, this.text(file).slice(0, start) + text + this.text(file).slice(end));
    return this.notify('textDocument/didChange', { textDocument: { uri: this.uri(file), version: ++this.version }, contentChanges });
  }

  close(file) {
    this.texts.delete(file);
    return this.notify('textDocument/didClose', { textDocument: { uri: this.uri(file) } });
  }

  sent(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  async until(look) {
    let found;
    while (!(found = look())) await new Promise<void>((resolve) => (this.wake = resolve));
    return found;
  }

  /** What the editor shows for a file once the server has caught up. */
  async diagnostics(file) {
    await this.request('beanlens/status', {});
    return this.shown(file);
  }

  shown(file) {
    const path = decodeURIComponent(this.uri(file));
    return this.sent('textDocument/publishDiagnostics').findLast(({ uri }) => decodeURIComponent(uri) === path)?.diagnostics ?? [];
  }

  async codes(file) {
    return (await this.diagnostics(file)).map(({ code }) => code);
  }

  errorsLogged() {
    return this.sent('window/logMessage')
      .filter(({ type }) => type === 1)
      .map(({ message }) => message);
  }
}

const running = [];

/** A server in this process, over files in memory. `adapt` may change each project that it opens. */
export function editorOn(files, adapt = (project) => project) {
  const fileSystem = fileSystemOf(files);
  const [up, down] = [new PassThrough(), new PassThrough()];
  serve(createConnection(new StreamMessageReader(up), new StreamMessageWriter(down)), (root) => adapt(openProject(root, {}, fileSystem)));
  const editor = Object.assign(new Editor(down, up, (file) => Buffer.from(fileSystem.read(file).bytes).toString()), {
    fileSystem,
    expectsErrors: false,
  });
  running.push(editor);
  return editor;
}

/** For `afterEach`. */
export async function closeEditors() {
  for (const editor of running.splice(0)) {
    await editor.request('shutdown');
    editor.connection.dispose();
    if (!editor.expectsErrors) assert.deepEqual(editor.errorsLogged(), []);
  }
}
