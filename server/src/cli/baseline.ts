import { readFileSync, writeFileSync } from 'node:fs';
import type { Project } from '../project/analysis';
import { type Baseline, formatBaseline, InvalidBaseline, parseBaseline } from '../project/baseline';
import { disk } from '../project/file-system';
import type { Arguments } from './arguments';
import { pathFrom, reasonOf } from './open';
import { CommandError, type Terminal } from './terminal';

function read(terminal: Terminal, file: string): Baseline {
  try {
    return parseBaseline(file, readFileSync(pathFrom(terminal, file), 'utf8'));
  } catch (error) {
    throw new CommandError(error instanceof InvalidBaseline ? error.message : `Cannot read the baseline ${file}: ${reasonOf(error)}.`);
  }
}

function write(terminal: Terminal, file: string, project: Project): Baseline {
  const path = pathFrom(terminal, file);
  const text = formatBaseline(project, project.analysis().problems);
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new CommandError(`Cannot write the baseline ${file}: ${reasonOf(error)}.`);
  }
  return parseBaseline(file, text);
}

/** The findings to accept: those of `--baseline`, or with `--write-baseline` all of today's, which it records. */
export function baselineFrom(terminal: Terminal, project: Project, args: Arguments): Baseline | undefined {
  const [toRead, toWrite] = [args.value('baseline'), args.value('write-baseline')];
  if (toRead !== undefined && toWrite !== undefined) throw new CommandError('Give --baseline or --write-baseline, not both.');
  if (toWrite === undefined) return toRead === undefined ? undefined : read(terminal, toRead);
  // A slip on the command line must not cost the user some other file.
  if (disk.status(pathFrom(terminal, toWrite))?.size) read(terminal, toWrite);
  return write(terminal, toWrite, project);
}
