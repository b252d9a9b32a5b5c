import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { LINES } from './releases.mjs';
import { readArchives } from './support.mjs';

const VERDICTS = fileURLToPath(new URL('verdicts', import.meta.url));
const EXPECTATION = /^(and )?(error|warning)(?: on ([\d. ]+))?: (\S+) (\S+) (.+)$/gm;

function linesIn(text, name) {
  const lines = text.trim().split(/[\s,]+/);
  const unknown = lines.find((line) => !LINES.includes(line));
  if (unknown !== undefined) throw new Error(`${name}.case: '${unknown}' is none of the Spring versions ${LINES.join(', ')}.`);
  return lines;
}

/** Header lines with one code are alternative places for one diagnostic, until `and` opens another. */
function expectationsIn(header, line, name) {
  const expected = [];
  for (const [, isAnother, severity, only, code, file, text] of header.matchAll(EXPECTATION)) {
    if (only && !linesIn(only, name).includes(line)) continue;
    const same = !isAnother && expected.findLast((other) => other.code === code && other.severity === severity);
    if (same) same.places.push({ file, text });
    else expected.push({ severity, code, places: [{ file, text }] });
  }
  return expected;
}

/** `lines` are the versions of Spring that run it: none, for a case that plain Spring cannot run. See docs/conformance.md. */
export function withVersions({ name, header: headerLines, files }) {
  const header = headerLines.join('\n');
  const limit = /^spring: (.+)$/m.exec(header)?.[1] ?? LINES.join(' ');
  const lines = /^none\b/.test(limit) ? [] : linesIn(limit, name);
  return { name, files: new Map(Object.entries(files)), lines, expectedOn: (line) => expectationsIn(header, line, name) };
}

export function formatCase(headerLines, files) {
  return `${headerLines.join('\n')}\n${[...files].map(([file, text]) => `-- ${file} --\n${text}`).join('')}`;
}

export function readCases() {
  return readArchives().map(withVersions);
}

/** What a version of Spring did with each case, by the case's name. */
export function readVerdicts(line) {
  const file = path.join(VERDICTS, `${line}.json`);
  return new Map(fs.existsSync(file) ? Object.entries(JSON.parse(fs.readFileSync(file, 'utf8'))) : []);
}

/** One case a line, so that a change of verdict is a small diff. */
export function writeVerdicts(line, verdicts) {
  const rows = [...verdicts.keys()].sort().map((name) => `  ${JSON.stringify(name)}: ${JSON.stringify(verdicts.get(name))}`);
  fs.mkdirSync(VERDICTS, { recursive: true });
  fs.writeFileSync(path.join(VERDICTS, `${line}.json`), `{\n${rows.join(',\n')}\n}\n`);
}
