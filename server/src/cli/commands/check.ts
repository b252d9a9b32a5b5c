import { summarize } from '../../features/summary';
import { applyBaseline } from '../../project/baseline';
import type { Arguments } from '../arguments';
import { baselineFrom } from '../baseline';
import { projectFrom } from '../open';
import { github } from '../report/github';
import { json } from '../report/json';
import { type Formatter, nothingToCheck } from '../report/report';
import { sarif } from '../report/sarif';
import { text } from '../report/text';
import { EXIT, type ExitCode, printable, type Terminal } from '../terminal';

const FORMATTERS: Record<string, Formatter> = { text, json, sarif, github };

export function check(args: Arguments, terminal: Terminal): ExitCode {
  const project = projectFrom(terminal, args.operands[0], args);
  const baseline = baselineFrom(terminal, project, args);
  const analysis = project.analysis();
  const { problems, accepted, mended } = applyBaseline(project, analysis.problems, baseline ?? new Map());
  const format = args.value('format') ?? 'text';
  const isVerbose = args.has('verbose');
  const hasFailed = analysis.problems.some(({ code }) => code === 'internal-error');
  const summary = summarize(analysis, problems);
  terminal.write(
    FORMATTERS[format](
      {
        project,
        problems: problems.filter(({ severity }) => isVerbose || severity !== 'information'),
        summary,
        baseline: { accepted, mended },
        isVerbose,
        hasFailed,
      },
      terminal,
    ),
  );
  // Nobody may read these two forms, so the person at the terminal is told as well.
  const isForMachines = format === 'json' || format === 'sarif';
  if (!analysis.contexts.length && isForMachines) terminal.writeError(`${printable(nothingToCheck(project))}\n`);
  return hasFailed ? EXIT.couldNotRun : summary.errorCount ? EXIT.errors : EXIT.clean;
}
