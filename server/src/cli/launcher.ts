#!/usr/bin/env node
// Starts the bundled command from the bytecode that the build has saved, which spares parsing and compiling it.
// V8 refuses bytecode of another version, as in an editor's own Node, and then compiles as usual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(join(__dirname, 'main.bytecode'));
  } catch {
    return undefined;
  }
}

const filename = join(__dirname, 'main.js');
const source = `(function (require, __filename, __dirname) {${readFileSync(filename, 'utf8').replace(/^#!/, '//')}\n})`;

/** The build saves this script's bytecode after a run. */
export const script = new Script(source, { filename, cachedData: savedBytecode() });

// Each edit makes the last analysis garbage. Left alone, V8 lets the heap of a server grow to four times what is alive.
if (process.argv[2] === 'lsp') process.getBuiltinModule('node:v8').setFlagsFromString('--heap-growing-percent=30');
script.runInThisContext()(require, filename, __dirname);
