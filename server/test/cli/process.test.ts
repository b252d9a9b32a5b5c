import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { application, STORE_CLASSES } from '../features/support';
import { BOOKSHOP, CLI, folderOf, PACKAGE, removeFolders } from './support';

describe('the built command, as a process', () => {
  const BEAN_COUNT = 2000;
  const run = (...args) => spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', env: {} });
  let large;

  before(() => {
    large = folderOf(
      application(Array.from({ length: BEAN_COUNT }, (_, index) => `<bean id="b${index}" class="app.Clock"/>`).join('\n'), STORE_CLASSES),
    );
  });
  after(removeFolders);

  it('exits by its findings, without colour in a pipe', () => {
    const { status, stdout } = run('check', BOOKSHOP);
    assert.deepEqual([status, stdout.includes('\x1b'), run('check', large).status, run().status], [1, false, 0, 2]);
  });

  it('knows its version', () =>
    assert.equal(run('--version').stdout, `${JSON.parse(readFileSync(join(PACKAGE, 'package.json'), 'utf8')).version}\n`));

  it('gets all of a large output through a pipe', async () => {
    const { stdout } = spawn(process.execPath, [CLI, 'graph', large]);
    assert.equal(JSON.parse(await text(stdout)).contexts[0].beans.length, BEAN_COUNT);
  });

  it('ends quietly when its reader leaves', async () => {
    const child = spawn(process.execPath, [CLI, 'graph', large]);
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual(await Promise.all([text(child.stderr), once(child, 'exit')]), ['', [0, null]]);
  });
});
