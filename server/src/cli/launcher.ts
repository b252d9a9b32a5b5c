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

/** Node 20 optimises so thoroughly that a check, or a server's first edits, end before much is done. Later versions have a quicker tier. */
function engineFlags(command: string | undefined): string[] {
  if (!process.versions.node.startsWith('20.')) return [];
  const budget = command === 'lsp' ? 50_000 : 170_000;
  return [`--interrupt-budget=${budget}`, '--max-inlined-bytecode-size-cumulative=100', '--semi-space-growth-factor=16'];
}

// Bytecode is valid only under the flags that it was saved with, so they are set once it is loaded, and never in the build.
if (require.main === module) for (const flag of engineFlags(process.argv[2])) process.getBuiltinModule('node:v8').setFlagsFromString(flag);
script.runInThisContext()(require, filename, __dirname);
