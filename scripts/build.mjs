// Bundles every entry point into dist/.
import fs from 'node:fs';
import { build } from 'esbuild';
import { writeNotices } from './notices.mjs';

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'], // the `main` of jsonc-parser hides its requires from a bundler
  define: { BUNDLED: 'true' },
  logLevel: 'warning',
};

/** The TypeScript compiler is a file of its own, which only a project that uses the container ever loads. */
const compilerApart = {
  name: 'compiler-apart',
  setup: (bundler) => bundler.onResolve({ filter: /^typescript$/ }, () => ({ path: './typescript.js', external: true })),
};

const bundles = [
  { entryPoints: ['server/src/cli/main.ts'], outfile: 'dist/cli.js', plugins: [compilerApart] },
  { entryPoints: ['client/src/extension.ts'], outfile: 'dist/extension.js', external: ['vscode'], minify: true, keepNames: true },
  { entryPoints: ['client/graph-page/main.ts'], outfile: 'dist/graph-page.js', platform: 'browser', target: 'es2023', minify: true },
  { entryPoints: ['typescript'], outfile: 'dist/typescript.js', minify: true, external: ['source-map-support'] },
];

fs.rmSync('dist', { recursive: true, force: true });
const results = await Promise.all(bundles.map((bundle) => build({ ...common, ...bundle, metafile: true })));
writeNotices(results.map((result) => result.metafile));
fs.chmodSync('dist/cli.js', 0o755);
