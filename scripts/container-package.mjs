// What `beanlens/container` needs beside its CommonJS bundle: an ES module that shares its state, and declarations.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
const SOURCES = 'server/src';
const ENTRY = 'runtime/index';

/** One copy of the decorators' records must serve a program that both imports and requires the container. */
function writeModule() {
  const names = Object.keys(require(path.resolve('dist/container.js')));
  fs.writeFileSync('dist/container.mjs', `import container from './container.js';\n\nexport const { ${names.join(', ')} } = container;\n`);
}

/** File by file, which is many times quicker than checking the program. Only what the API mentions is followed. */
function writeDeclarations() {
  const ts = require('typescript');
  const modules = new Set([ENTRY]);
  for (const module of modules) {
    const fileName = `${SOURCES}/${module}.ts`;
    const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(fileName, 'utf8'), { fileName, reportDiagnostics: true });
    if (diagnostics.length) throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
    const target = `dist/types/${module}.d.ts`;
    fs.mkdirSync(path.dirname(target), { recursive: true });
    // Without the standard library at hand, the compiler declares a method with a well-known symbol a second time, as a property.
    fs.writeFileSync(target, outputText.replace(/^ *\[Symbol\.\w+\]: .*\n/gm, ''));
    for (const { fileName: specifier } of ts.preProcessFile(outputText).importedFiles) {
      if (specifier.startsWith('.')) modules.add(path.posix.join(path.posix.dirname(module), specifier));
    }
  }
  fs.writeFileSync('dist/container.d.ts', `/// <reference lib="esnext.disposable" />\nexport * from './types/${ENTRY}';\n`);
  fs.writeFileSync('dist/container.d.mts', "export * from './container.js';\n");
}

export function completeContainer() {
  writeModule();
  writeDeclarations();
}
