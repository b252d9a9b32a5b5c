import picocolors from 'picocolors';
import type { Severity } from '../../base/problem';
import type { WiringProblem } from '../../container/problem';
import { fullLabel, locate } from '../../features/locate';
import { counted } from '../../base/wording';
import type { ContextSummary } from '../../features/summary';
import { DIAGNOSTICS_PAGE, installedFile } from '../../lsp/installation';
import type { Project } from '../../project/analysis';
import { printable } from '../terminal';
import { codeFrame } from './code-frame';
import { type Formatter, nothingToCheck, type Report, verdict, whatWasChecked } from './report';

type Colours = ReturnType<typeof picocolors.createColors>;

const COLOUR_OF = { error: 'red', warning: 'yellow', information: 'blue' } as const satisfies Record<Severity, keyof Colours>;
const MOST_CONTEXTS = 10;
const MOST_NOTES = 6;

function problemLines(project: Project, { place, severity, code, message, related = [] }: WiringProblem, colours: Colours): string[] {
  const { bold, cyan, dim } = colours;
  const paint = colours[COLOUR_OF[severity]];
  const text = place.end > 0 ? project.text(place.file) : undefined;
  const frame = text === undefined ? undefined : codeFrame(text, place);
  const lineNumber = String(locate(project, place).line).padStart(5);
  const gutter = ' '.repeat(lineNumber.length);
  return [
    `${cyan(printable(fullLabel(project, place)))}: ${bold(paint(severity))}: ${printable(message)} ${dim(`[${code}]`)}`,
    ...(frame ? [`${dim(`${lineNumber} |`)} ${frame.source}`, `${dim(`${gutter} |`)} ${paint(frame.underline)}`] : []),
    ...related.map((each) => {
      const where = each.place.file ? `${cyan(printable(fullLabel(project, each.place)))}: ` : '';
      return `${dim(`${gutter} =`)} ${where}${printable(each.message)}`;
    }),
    dim(`${gutter} = see ${DIAGNOSTICS_PAGE}#${code}`),
    '',
  ];
}

function contextLine({ name, parent, beanCount, activeProfiles, lenient }: ContextSummary): string {
  const facts = [
    counted(beanCount, 'bean'),
    parent !== undefined && `child of ${parent}`,
    activeProfiles.length > 0 && `profile${activeProfiles.length > 1 ? 's' : ''} ${activeProfiles.join(', ')}`,
    lenient && 'checked leniently',
  ];
  return `${name} (${facts.filter(Boolean).join(', ')})`;
}

function listLines(items: readonly string[], most: number, isVerbose: boolean): string[] {
  const isWhole = isVerbose || items.length <= most + 1;
  const shown = isWhole ? items : [...items.slice(0, most), `and ${items.length - most} more (--verbose lists them)`];
  return shown.map((item) => `  ${printable(item)}`);
}

function summaryLines(report: Report, colours: Colours): string[] {
  const {
    summary: { contexts, notes, undecidedCount, errorCount, warningCount },
    problems,
    baseline,
    isVerbose,
    hasFailed,
  } = report;
  const paint = errorCount || hasFailed ? colours.red : warningCount ? colours.yellow : colours.green;
  return [
    ...(contexts.length
      ? [`${whatWasChecked(report)}:`, ...listLines(contexts.map(contextLine), MOST_CONTEXTS, isVerbose)]
      : [colours.yellow(printable(nothingToCheck(report.project)))]),
    ...(notes.length ? ['Notes:', ...listLines(notes, MOST_NOTES, isVerbose)] : []),
    ...(undecidedCount && !isVerbose ? [`${counted(undecidedCount, 'point')} could not be decided (--verbose lists them).`] : []),
    ...(baseline.mended ? [`The baseline has ${counted(baseline.mended, 'mended finding')}. --write-baseline drops those.`] : []),
    ...(problems.length ? [colours.dim(`The codes are explained in ${installedFile(DIAGNOSTICS_PAGE)}`)] : []),
    ...(contexts.length || problems.length ? [colours.bold(paint(verdict(report)))] : []),
  ];
}

export const text: Formatter = (report, terminal) => {
  const colours = picocolors.createColors(terminal.hasColour);
  const lines = report.problems.flatMap((problem) => problemLines(report.project, problem, colours));
  return `${lines.concat(summaryLines(report, colours)).join('\n')}\n`;
};
