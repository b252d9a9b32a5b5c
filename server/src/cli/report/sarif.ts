import { pathToFileURL } from 'node:url';
import { isInSource, type Place } from '../../base/place';
import type { Severity } from '../../base/problem';
import { locate } from '../../features/locate';
import { DIAGNOSTICS_PAGE, installedVersion } from '../../lsp/installation';
import { toJson } from '../terminal';
import { type Formatter, nothingToCheck, repositoryRoot } from './report';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', information: 'note' };

/** In a SARIF message, `[text](target)` is a link. */
function messageOf(text: string): { text: string } {
  return { text: text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text };
}

export const sarif: Formatter = (report, terminal) => {
  const { project, problems, summary } = report;
  const base = repositoryRoot(report, terminal);
  const locationOf = (place: Place): object => {
    const { file, line, column, endLine, endColumn } = locate(project, place, base);
    const artifactLocation = { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: 'SRCROOT' };
    return { physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endLine, endColumn } } };
  };
  const codes = [...new Set(problems.map(({ code }) => code))].sort();
  const rules = codes.map((id) => ({
    id,
    shortDescription: { text: id.replaceAll('-', ' ') },
    help: { text: `See ${DIAGNOSTICS_PAGE}#${id} in the beanlens package.` },
  }));
  const notifications = [
    ...(summary.contexts.length ? [] : [{ level: 'warning', message: messageOf(nothingToCheck(report.project)) }]),
    ...summary.notes.map((note) => ({ level: 'note', message: messageOf(note) })),
  ];
  const results = problems.map(({ code, severity, message, place, related = [] }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(place)],
    relatedLocations: related
      .filter((each) => isInSource(each.place))
      .map((each, id) => ({ id, ...locationOf(each.place), message: messageOf(each.message) })),
  }));
  return toJson({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'Beanlens', version: installedVersion(), rules } },
        invocations: [{ executionSuccessful: !report.hasFailed, toolExecutionNotifications: notifications }],
        originalUriBaseIds: { SRCROOT: { uri: pathToFileURL(`${base}/`).href } },
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  });
};
