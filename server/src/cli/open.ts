import { readdirSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import type { Project } from '../project/analysis';
import { disk } from '../project/file-system';
import { normalizePath } from '../project/paths';
import { openProject } from '../project/project';
import { type Arguments, didYouMean } from './arguments';
import { CommandError, type Terminal } from './terminal';

export function pathFrom(terminal: Terminal, spelling: string): string {
  return normalizePath(resolve(terminal.directory, spelling));
}

export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  const reasons: Record<string, string> = { ENOENT: 'it does not exist', EACCES: 'permission is denied', EISDIR: 'it is a folder' };
  return reasons[code ?? ''] ?? message;
}

export function folderFrom(terminal: Terminal, spelling = '.'): string {
  const folder = pathFrom(terminal, spelling);
  if (disk.status(folder)?.kind === 'file') throw new CommandError(`'${spelling}' is a file. Give the project's folder.`);
  try {
    readdirSync(folder);
  } catch (error) {
    throw new CommandError(`Cannot read the folder '${spelling}': ${reasonOf(error)}.`);
  }
  return folder;
}

/** As for `java -cp`, `lib/*` means the jars in `lib`. */
function classpathEntry(terminal: Terminal, spelling: string): string {
  const path = pathFrom(terminal, spelling);
  if (!disk.status(path.replace(/\/\*$/, ''))) throw new CommandError(`--classpath names '${spelling}', which does not exist.`);
  return path;
}

export function projectFrom(terminal: Terminal, folder: string | undefined, args: Arguments): Project {
  const list = (flag: string, separator: string): string[] => {
    return args
      .values(flag)
      .flatMap((value) => value.split(separator))
      .map((item) => item.trim())
      .filter(Boolean);
  };
  return openProject(folderFrom(terminal, folder), {
    ...(args.has('profile') && { profiles: list('profile', ',') }),
    ...(args.has('classpath') && { classpath: list('classpath', delimiter).map((entry) => classpathEntry(terminal, entry)) }),
  });
}

/** The value of `--context`, which must name one. */
export function contextFrom(project: Project, args: Arguments): string | undefined {
  const wanted = args.value('context');
  const names = project.analysis().contexts.map(({ spec }) => spec.name);
  if (wanted === undefined || names.includes(wanted)) return wanted;
  const known = names.length ? ` The contexts are: ${names.join(', ')}.` : '';
  throw new CommandError(`There is no context '${wanted}'.${didYouMean(wanted, names) || known}`);
}

/** For commands whose output is no report: an analysis that failed in part must not pass for a whole one. */
export function requireSoundAnalysis(project: Project): void {
  const failure = project.analysis().problems.find(({ code }) => code === 'internal-error');
  if (failure) throw new CommandError(failure.message);
}
