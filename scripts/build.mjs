// Bundles every entry point into dist/.
import fs from 'node:fs';
import { build } from 'esbuild';

const common = { bundle: true, platform: 'node', target: 'node20', define: { BUNDLED: 'true' }, logLevel: 'warning' };

fs.rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({ ...common, entryPoints: ['server/src/cli/main.ts'], outfile: 'dist/cli.js' }),
  build({ ...common, entryPoints: ['client/src/extension.ts'], outfile: 'dist/extension.js', external: ['vscode'] }),
]);
fs.chmodSync('dist/cli.js', 0o755);
