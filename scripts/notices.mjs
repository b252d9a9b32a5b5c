// Collects the licences of the packages that end up inside the bundles.
import fs from 'node:fs';
import path from 'node:path';

/** Packages that ship with another one already bundled in, where esbuild cannot see it. */
const EMBEDDED = new Map([['@dagrejs/dagre', '@dagrejs/graphlib']]);

/** Writes dist/THIRD-PARTY-NOTICES.txt from the metafiles of esbuild. */
export function writeNotices(metafiles) {
  const inputs = metafiles.flatMap(({ outputs }) => Object.values(outputs)).flatMap((output) => Object.entries(output.inputs));
  const folders = new Set();
  for (const [file, { bytesInOutput }] of inputs) {
    const [, modules, name] = /^(.*node_modules\/)((?:@[^/]+\/)?[^/]+)/.exec(file) ?? [];
    if (!name || !bytesInOutput) continue;
    folders.add(modules + name);
    if (EMBEDDED.has(name)) folders.add(modules + EMBEDDED.get(name));
  }
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  const text = ['Beanlens bundles the following packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`);
  fs.writeFileSync('dist/THIRD-PARTY-NOTICES.txt', `${text}\n`);
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying|third-?party-?notice)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  const credit = author ? `By ${author.name ?? author}.` : 'The package has no licence file.';
  return [`${name} ${version} (${license})`, ...(texts.length ? texts : [credit])].join('\n\n');
}
