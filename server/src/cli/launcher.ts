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

function engineFlag(command: string | undefined): string | undefined {
  // Each edit makes the last analysis garbage. Left alone, V8 lets a server's heap grow to four times what is alive.
  if (command === 'lsp') return '--heap-growing-percent=30';
  // Node 20 optimises so eagerly that a short run spends half its CPU time on that. Later versions lack the flag.
  return process.versions.node.startsWith('20.') ? '--interrupt-budget=400000' : undefined;
}

// Bytecode is valid only under the flags that it was saved with, so they are set once it is loaded, and never in the build.
const flag = require.main === module ? engineFlag(process.argv[2]) : undefined;
if (flag) process.getBuiltinModule('node:v8').setFlagsFromString(flag);
script.runInThisContext()(require, filename, __dirname);
