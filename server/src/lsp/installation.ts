import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Code } from '../base/problem';

declare const BUNDLED: boolean | undefined;

const PACKAGE_ROOT = join(__dirname, typeof BUNDLED === 'undefined' ? '../../..' : '..');

/** Relative to the package. */
export const DIAGNOSTICS_PAGE = 'docs/diagnostics.md';

export function installedFile(path: string): string {
  return join(PACKAGE_ROOT, path);
}

export function installedVersion(): string {
  return (JSON.parse(readFileSync(installedFile('package.json'), 'utf8')) as { version: string }).version;
}

export function documentationUrl(code: Code): string {
  return `${pathToFileURL(installedFile(DIAGNOSTICS_PAGE)).href}#${code}`;
}
