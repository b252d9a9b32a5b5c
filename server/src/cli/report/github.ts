import { isInSource } from '../../base/place';
import type { Severity } from '../../base/problem';
import { fullLabel, locate } from '../../features/locate';
import { DIAGNOSTICS_PAGE } from '../../lsp/installation';
import { printable } from '../terminal';
import { type Formatter, nothingToCheck, repositoryRoot, verdict, whatWasChecked } from './report';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'notice' };

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

/** One workflow command. Users' text can neither end it nor start another. */
function annotation(level: string, properties: Record<string, string | number>, lines: readonly string[]): string {
  const escapeProperty = (value: string | number): string => escapeData(String(value)).replace(/[:,]/g, encodeURIComponent);
  const spelt = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(value)}`);
  return `::${level} ${spelt.join(',')}::${escapeData(lines.join('\n'))}\n`;
}

export const github: Formatter = (report, terminal) => {
  const { project, problems, summary } = report;
  const base = repositoryRoot(report, terminal);
  const annotations = problems.map(({ severity, code, message, place, related = [] }) => {
    const { file, line, endLine, column, endColumn } = locate(project, place, base);
    // GitHub rejects columns on an annotation of several lines.
    const where = { file, line, endLine, ...(line === endLine && { col: column, endColumn }) };
    return annotation(LEVELS[severity], { ...(isInSource(place) && where), title: code }, [
      message,
      ...related.map((each) => `${fullLabel(project, each.place)}: ${each.message}`),
      `See ${DIAGNOSTICS_PAGE}#${code} in the beanlens package.`,
    ]);
  });
  const closing = summary.contexts.length
    ? `${whatWasChecked(report)}. ${verdict(report)}\n${summary.notes.map((note) => `Note: ${printable(note)}\n`).join('')}`
    : annotation('warning', { title: 'beanlens' }, [nothingToCheck(report.project)]);
  return annotations.join('') + closing;
};
