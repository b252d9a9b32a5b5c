import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { BOOKSHOP, CLI } from '../cli/support';
import { Editor } from './editor';

const SHOP = 'src/main/resources/shop.xml';

describe('beanlens lsp --stdio', () => {
  let server;
  let editor;

  beforeEach(() => {
    server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    editor = new Editor(server.stdout, server.stdin, (file) => readFileSync(file, 'utf8'), BOOKSHOP);
  });

  afterEach(() => {
    editor.connection.dispose();
    server.kill();
  });

  it('serves the example from the first diagnostic to the exit', async () => {
    assert.equal((await editor.start()).serverInfo.name, 'Beanlens');
    assert.deepEqual(await editor.codes(SHOP), ['unresolved-ref']);
    await editor.open(SHOP);
    await editor.type(SHOP, 'bookRepositry', 'books');
    assert.deepEqual(await editor.codes(SHOP), []);
    assert.match((await editor.request('textDocument/hover', editor.at(SHOP, 'ref="b‸ooks"'))).contents.value, /^\*\*bookRepository\*\*/);
    assert.deepEqual(editor.errorsLogged(), []);
    await editor.request('shutdown');
    await editor.notify('exit');
    assert.deepEqual(await once(server, 'exit'), [0, null]);
  });

  it("finds a file's project where the editor names no folder, and ends with its input", async () => {
    await editor.start({ rootUri: null, capabilities: {} });
    await editor.open(SHOP);
    assert.deepEqual(await editor.codes('src/main/resources/mail.xml'), ['unresolved-placeholder']);
    server.stdin.end();
    assert.deepEqual(await once(server, 'exit'), [1, null]);
  });
});
