import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const CASES_DIRECTORY = join(__dirname, '../../../test-fixtures/cases');

export interface Expectation {
  severity: 'error' | 'warning';
  code: string;
  file: string;
  /** Stands on the line where the diagnostic starts. */
  text: string;
}

/** One scenario as a text archive: its purpose, header lines, then each file after a `-- path --` line. */
export interface Case {
  name: string;
  purpose: string;
  /** Several with one code are alternatives. */
  expected: Expectation[];
  /** The header lines after the purpose, expectations included. */
  header: string[];
  files: Record<string, string>;
}

export function parseCase(name: string, archive: string): Case {
  const [head, ...parts] = archive.split(/^-- (.+) --\r?\n/m);
  const [purpose, ...header] = head.trimEnd().split(/\r?\n/);
  const files = {};
  for (let at = 0; at < parts.length; at += 2) files[parts[at]] = parts[at + 1];
  const expected = header.flatMap((line) => {
    const [, severity, code, file, text] = /^(error|warning): (\S+) (\S+) (.+)$/.exec(line) ?? [];
    return severity ? [{ severity: severity as Expectation['severity'], code, file, text }] : [];
  });
  return { name, purpose, expected, header, files };
}

export function readCase(file: string): Case {
  return parseCase(basename(file, '.case'), readFileSync(file, 'utf8'));
}

export function readCases(directory = CASES_DIRECTORY): Case[] {
  return readdirSync(directory)
    .filter((name) => name.endsWith('.case'))
    .sort()
    .map((name) => readCase(join(directory, name)));
}
