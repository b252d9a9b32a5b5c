import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { run } from '../../src/cli/run';

export const PACKAGE = join(__dirname, '../../..');
export const CLI = join(PACKAGE, 'dist/cli.js');
export const BOOKSHOP = join(PACKAGE, 'test-fixtures/bookshop');

const folders = [];

/** A project on disk, until `removeFolders`. */
export function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'beanlens café '));
  folders.push(folder);
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text as string);
  }
  return folder;
}

export function removeFolders() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** The command, in this process. */
export async function beanlens(args, terminal = {}) {
  const output = { out: '', err: '' };
  const exitCode = await run(args, {
    write: (text) => (output.out += text),
    writeError: (text) => (output.err += text),
    hasColour: false,
    directory: BOOKSHOP,
    environment: {},
    ...terminal,
  });
  return { exitCode, ...output };
}
