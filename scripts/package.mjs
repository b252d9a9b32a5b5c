// Builds the project and packs the extension as beanlens-VERSION.vsix.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';

const MAX_BYTES = 3_000_000;
const CONTENTS = ['dist', 'server/data', 'schemas', 'syntaxes', 'client/snippets', 'client/media', 'docs', 'LICENSE'];
/** The run-time container and the pictures of the manual are of use only in the npm package, like bytecode for this Node. */
const LEFT_OUT = /^(dist\/(container\.|types$|main\.bytecode$)|docs\/images$)/;

/** package.json also describes the npm package, whose `files` and scripts vsce would obey. */
function extensionManifest() {
  const { bin, exports, files, scripts, devDependencies, ...manifest } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  return manifest;
}

/** The editor resolves a relative link against the repository's address, and the manifest has none. */
function withoutRelativeLinks(markdown) {
  return markdown.replace(/(!?)\[([^\]]*)\]\((?!https?:|#)[^)]*\)/g, (_, isImage, text) => (isImage ? '' : text));
}

function stage(folder, manifest) {
  const filter = (source) => !LEFT_OUT.test(path.relative('.', source).replaceAll(path.sep, '/'));
  for (const entry of CONTENTS) fs.cpSync(entry, path.join(folder, entry), { recursive: true, filter });
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  fs.writeFileSync(path.join(folder, 'README.md'), withoutRelativeLinks(fs.readFileSync('README.md', 'utf8')));
  fs.writeFileSync(path.join(folder, '.vscodeignore'), '.vscodeignore\n');
}

execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
const manifest = extensionManifest();
const packagePath = path.resolve(`${manifest.name}-${manifest.version}.vsix`);
const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'beanlens-vsix-'));
try {
  stage(folder, manifest);
  await createVSIX({ cwd: folder, packagePath, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
} finally {
  fs.rmSync(folder, { recursive: true, force: true });
}

const { size } = fs.statSync(packagePath);
if (size > MAX_BYTES) throw new Error(`${path.basename(packagePath)} has ${size} bytes, and may have ${MAX_BYTES}.`);
