// Uses `beanlens/container` from the installed package, as a program outside the checkout would.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';

const checkout = path.resolve(__dirname, '../..');

describe('the installed container', () => {
  let scratch: string;

  function node(cwd: string, ...args: string[]) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    assert.equal(status, 0, stdout + stderr);
    return stdout;
  }

  function compile(folder: string, ...flags: string[]) {
    node(
      folder,
      path.join(checkout, 'node_modules/typescript/bin/tsc'),
      '--typeRoots',
      path.join(checkout, 'node_modules/@types'),
      ...flags,
    );
  }

  before(() => {
    scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'beanlens-container-'));
    execFileSync('npm', ['pack', '--pack-destination', scratch], { cwd: checkout, stdio: 'pipe' });
    const [archive] = fs.readdirSync(scratch);
    fs.writeFileSync(path.join(scratch, 'package.json'), '{}');
    execFileSync('npm', ['install', '--no-audit', '--no-fund', '--offline', `./${archive}`], { cwd: scratch, stdio: 'pipe' });
  });
  after(() => fs.rmSync(scratch, { recursive: true, force: true }));

  for (const [type, experimental] of [
    ['module', false],
    ['commonjs', false],
    ['module', true],
    ['commonjs', true],
  ]) {
    it(`runs the notes service: ${type}, ${experimental ? 'experimental' : 'standard'} decorators`, async () => {
      const folder = path.join(scratch, `${type}-${experimental}`);
      fs.cpSync(path.join(checkout, 'test-fixtures/notes-service'), folder, { recursive: true });
      fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name: 'notes', type }));
      compile(folder, '--experimentalDecorators', String(experimental));
      assert.deepEqual(
        JSON.parse(node(folder, '../node_modules/beanlens/dist/cli.js', 'check', '--format', 'json', '--verbose')).diagnostics,
        [],
      );

      const env = { ...process.env, SERVER_HOST: '127.0.0.1', SERVER_PORT: '0', NOTES_LIMIT: '1' };
      const service = spawn(process.execPath, ['dist/main.js'], { cwd: folder, env, stdio: ['ignore', 'pipe', 'inherit'] });
      const ended = once(service, 'close');
      const lines = createInterface(service.stdout)[Symbol.asyncIterator]();
      try {
        const url = `${/^Listening on (.+)$/.exec((await lines.next()).value)![1]}/notes`;
        const post = (body: string) => fetch(url, { method: 'POST', body, headers: { 'accept-language': 'de', connection: 'close' } });
        assert.equal((await post('Buy tea')).status, 201);
        assert.equal(await (await post('Buy jam')).json(), 'Es ist nur für 1 Notizen Platz.');
        assert.deepEqual(await (await fetch(url)).json(), ['Buy tea']);
      } finally {
        service.kill();
      }
      assert.deepEqual([(await lines.next()).value, (await lines.next()).value], ['Stopped', 'Took 7 characters']);
      assert.deepEqual(await ended, [0, null]);
    });
  }

  it('loads neither the compiler nor the language server, and is one module for import and require', () => {
    const script = `
      import { createRequire } from 'node:module';
      import * as imported from 'beanlens/container';
      const require = createRequire(process.cwd() + '/');
      await imported.ApplicationContext.start();
      const required = require('beanlens/container');
      console.log(JSON.stringify([Object.keys(require.cache), Object.keys(required).every((name) => required[name] === imported[name])]));`;
    const [loaded, isShared] = JSON.parse(node(scratch, '--input-type=module', '--eval', script));
    assert.deepEqual([loaded.map((file: string) => path.basename(file)), isShared], [['container.js'], true]);
    assert.doesNotMatch(fs.readFileSync(loaded[0], 'utf8'), /createSourceFile|jsonrpc|textDocument\//);
  });

  it('has types that catch a wrong injection', () => {
    fs.copyFileSync(path.join(__dirname, 'container-types.mts'), path.join(scratch, 'types.mts'));
    compile(scratch, 'types.mts', '--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext', '--types', 'node');
  });
});
