// Compiles a program, writes it to a folder of its own and really starts it.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import ts from 'typescript';
import * as container from '../../../src/runtime';

export type Decorators = 'standard' | 'experimental';
export type Compiler = 'tsc' | 'esbuild';
export type Sources = Record<string, string>;

let folder: string | undefined;
let count = 0;

function write(file: string, text: string) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** Holds a `beanlens` package that hands out the container under test. */
function workspace() {
  if (folder) return folder;
  const made = (folder = realpathSync(mkdtempSync(join(tmpdir(), 'beanlens-programs-'))));
  process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  globalThis[Symbol.for('container under test')] = container;
  write(join(made, 'node_modules/beanlens/container.js'), "module.exports = globalThis[Symbol.for('container under test')];");
  return made;
}

/** Gives a module that does not import the container what it uses of it, without moving a line. */
export function withImports(files: Sources): Sources {
  return Object.fromEntries(
    Object.entries(files).map(([file, text]) => {
      const isBare = file.endsWith('.ts') && !/beanlens\/container|\/\/ own imports/.test(text);
      const used = isBare ? Object.keys(container).filter((name) => new RegExp(`\\b${name}\\b`).test(text)) : [];
      return [file, used.length ? `import { ${used.join(', ')} } from 'beanlens/container'; ${text}` : text];
    }),
  );
}

function compile(text: string, decorators: Decorators, compiler: Compiler) {
  const experimentalDecorators = decorators === 'experimental';
  if (compiler === 'esbuild') {
    return transformSync(text, {
      loader: 'ts',
      format: 'cjs',
      target: 'node20',
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    }).code;
  }
  return ts.transpileModule(text, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS, experimentalDecorators },
  }).outputText;
}

/** `main.ts` exports the promise of its context as its default. */
export function start(
  files: Sources,
  decorators: Decorators = 'standard',
  compiler: Compiler = 'esbuild',
): Promise<container.ApplicationContext> {
  // Below node_modules, which the tests' own loader leaves alone.
  const root = join(workspace(), 'node_modules', `program-${++count}`);
  for (const [file, text] of Object.entries({ 'package.json': '{}', ...withImports(files) })) {
    if (file.endsWith('.ts')) write(join(root, file.replace(/ts$/, 'js')), compile(text, decorators, compiler));
    else write(join(root, file), text);
  }
  return createRequire(join(root, 'package.json'))('./main.js').default;
}
