import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { BOOKSHOP, CLI, folderOf, PACKAGE, removeFolders } from '../test/cli/support';

const NVIM = process.env.NVIM_BIN ?? 'nvim';

/** The lines that the manual gives for this Neovim. */
function setUpLines() {
  const [, major, minor] = /v(\d+)\.(\d+)/.exec(execFileSync(NVIM, ['--version'], { encoding: 'utf8' })).map(Number);
  const [newer, older] = [...readFileSync(join(PACKAGE, 'docs/other-editors.md'), 'utf8').matchAll(/```lua\n([^]*?)```/g)].map(
    (match) => match[1],
  );
  return major > 0 || minor >= 11 ? newer : older;
}

describe('Neovim, set up as the manual says', () => {
  let seen;

  before(() => {
    const [home, project] = [folderOf({}), folderOf({})];
    cpSync(BOOKSHOP, project, { recursive: true });
    symlinkSync(CLI, join(home, 'beanlens'));
    writeFileSync(join(home, 'init.lua'), setUpLines());
    const folders = Object.fromEntries(['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home]));
    const env = {
      ...process.env,
      ...folders,
      PATH: home + delimiter + process.env.PATH,
      RESULT: join(home, 'seen.json'),
      SESSION: join(__dirname, 'session.lua'),
    };
    const args = ['--headless', '-u', join(home, 'init.lua'), '-i', 'NONE', '-n', '-c', 'lua dofile(vim.env.SESSION)'];
    execFileSync(NVIM, args, { cwd: project, env, stdio: ['ignore', 'ignore', 'pipe'], timeout: 100_000 });
    seen = JSON.parse(readFileSync(env.RESULT, 'utf8'));
    assert.equal(seen.failure, undefined);
  });
  after(removeFolders);

  it('shows the faults of the open file, and of the others', () => {
    assert.deepEqual([seen.opened, seen.unopened], ['unresolved-ref', 'unresolved-placeholder']);
  });

  it('applies a fix, and drops the diagnostic before the file is saved', () => {
    assert.deepEqual([seen.fixedLine, seen.fixed], ['<property name="books" ref="bookRepository"/>', '']);
  });

  it('hovers', () => assert.match(seen.hover, /priceList.*bookshop\.catalog\.PriceList/));
  it('completes with the bean that fits', () => assert.equal(seen.completion, 'priceList'));
  it('jumps to a definition', () => assert.match(seen.definitionLine, /^<bean id="priceList"/));
  it('renames', () => assert.equal(seen.renamedLine, '<property name="prices" ref="prices"/>'));
  it('has a change on disk noticed', () => assert.equal(seen.changedOnDisk, ''));
});
