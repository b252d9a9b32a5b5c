// Bundles every entry point into dist/.
import fs from 'node:fs';
import { build } from 'esbuild';
import { saveBytecode } from './bytecode.mjs';
import { completeContainer } from './container-package.mjs';
import { writeNotices } from './notices.mjs';

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'], // the `main` of jsonc-parser hides its requires from a bundler
  define: { BUNDLED: 'true' },
  logLevel: 'warning',
};

/** Libraries that most runs never load are files of their own, so that Node need not even parse them. */
const APART = [
  { imported: /^typescript$/, entry: 'typescript', file: 'typescript.js', external: ['source-map-support'] },
  { imported: /^vscode-languageserver(\/node)?$/, entry: 'vscode-languageserver/node', file: 'protocol.js' },
  { imported: /^yaml$/, entry: 'yaml', file: 'yaml.js' },
];

const librariesApart = {
  name: 'libraries-apart',
  setup(bundler) {
    for (const { imported, file } of APART) bundler.onResolve({ filter: imported }, () => ({ path: `./${file}`, external: true }));
  },
};

const bundles = [
  { entryPoints: ['server/src/cli/main.ts'], outfile: 'dist/main.js', plugins: [librariesApart] },
  { entryPoints: ['server/src/cli/launcher.ts'], outfile: 'dist/cli.js' },
  { entryPoints: ['client/src/extension.ts'], outfile: 'dist/extension.js', external: ['vscode'], minify: true, keepNames: true },
  { entryPoints: ['client/graph-page/main.ts'], outfile: 'dist/graph-page.js', platform: 'browser', target: 'es2023', minify: true },
  { entryPoints: ['server/src/runtime/index.ts'], outfile: 'dist/container.js', plugins: [librariesApart] },
  ...APART.map(({ entry, file, external }) => ({ entryPoints: [entry], outfile: `dist/${file}`, minify: true, external })),
];

fs.rmSync('dist', { recursive: true, force: true });
const results = await Promise.all(bundles.map((bundle) => build({ ...common, ...bundle, metafile: true })));
writeNotices(results.map((result) => result.metafile));
completeContainer();
fs.chmodSync('dist/cli.js', 0o755);
saveBytecode();
