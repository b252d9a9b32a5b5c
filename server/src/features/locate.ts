import { posix } from 'node:path';
import { fileName } from '../base/wording';
import type { Place } from '../base/place';
import type { Project } from '../project/analysis';
import { below } from '../project/paths';

/** A place as people count: from 1. */
export interface Located {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** With `/`. What has no file is reported on the folder itself. */
export function relativePath(base: string, file: string): string {
  return (file && (below(base, file) ?? (base[0] === file[0] ? posix.relative(`/${base}`, `/${file}`) : file))) || '.';
}

export function locate(project: Project, place: Place, base = project.root): Located {
  const file = relativePath(base, place.file);
  if (!place.file || place.end === 0) return { file, line: 1, column: 1, endLine: 1, endColumn: 1 };
  const { start, end } = project.rangeOf(place);
  return { file, line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

/** `lib.jar!/entry` for what lies in an archive, whose folder is of no interest. */
export function archiveLabel(file: string): string | undefined {
  const end = file.indexOf('!/');
  return end < 0 ? undefined : fileName(file.slice(0, end)) + file.slice(end);
}

/** `path:line:column`, which terminals and editors can follow. */
export function fullLabel(project: Project, place: Place): string {
  const inArchive = archiveLabel(place.file);
  if (inArchive) return inArchive;
  const { file, line, column } = locate(project, place);
  return place.file ? `${file}:${line}:${column}` : file;
}

/** `name:line`, for where room is short. */
export function shortLabel(project: Project, place: Place): string {
  return archiveLabel(place.file)?.split('!/')[0] ?? fileName(place.file) + (place.end ? `:${locate(project, place).line}` : '');
}
