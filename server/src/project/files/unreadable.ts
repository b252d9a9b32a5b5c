import { fileName } from '../../base/wording';
import type { Problem } from '../../base/problem';

const CAUSES = new Map([
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EBUSY', 'another program has locked it'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['ENAMETOOLONG', 'its path is too long'],
]);

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** What is deleted during a scan is simply not there. */
export function hasVanished(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR', 'EISDIR'].includes(codeOf(error));
}

export function unreadable(path: string, what: 'file' | 'folder', error: unknown): Problem {
  const cause = CAUSES.get(codeOf(error)) ?? messageOf(error);
  return {
    code: 'unreadable-file',
    severity: 'warning',
    message: `Cannot read the ${what} '${fileName(path)}': ${cause}. What it declares is not checked.`,
    place: { file: path, start: 0, end: 0 },
  };
}
