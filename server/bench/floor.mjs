// The least that any checker must do: read each Java and XML file under a folder once, and look at each byte.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const BRACE = 0x7b;
const seen = { files: 0, bytes: 0, braces: 0 };

function look(content) {
  let braces = 0;
  for (let at = 0; at < content.length; at++) if (content[at] === BRACE) braces++;
  seen.files++;
  seen.bytes += content.length;
  seen.braces += braces;
}

const folders = [process.argv[2]];
for (const folder of folders) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory() && !entry.name.startsWith('.')) folders.push(join(folder, entry.name));
    if (entry.isFile() && (entry.name.endsWith('.java') || entry.name.endsWith('.xml'))) look(readFileSync(join(folder, entry.name)));
  }
}
console.log(JSON.stringify(seen));
