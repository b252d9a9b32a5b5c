import { type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { append } from '../base/collections';
import { isInSource } from '../base/place';
import type { Severity } from '../base/problem';
import type { WiringProblem } from '../container/problem';
import { fullLabel } from '../features/locate';
import type { Project } from '../project/analysis';
import type { Client } from './client';
import type { Documents } from './documents';
import type { Folder } from './folder';
import { DIAGNOSTICS_PAGE, documentationUrl } from './installation';
import { Mapper } from './mapper';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

/** What an editor cannot show in a field of its own goes into the message. */
export function toDiagnostic(problem: WiringProblem, project: Project, mapper: Mapper, client: Client): Diagnostic {
  const { code, severity, message, place, related = [] } = problem;
  const abilities = client.capabilities.textDocument?.publishDiagnostics;
  const linked = abilities?.relatedInformation ? related.filter((each) => isInSource(each.place)) : [];
  const spelt = related.filter((each) => !linked.includes(each)).map((each) => `${fullLabel(project, each.place)}: ${each.message}`);
  return {
    range: mapper.range(place),
    severity: SEVERITIES[severity],
    source: 'beanlens',
    code,
    message: [message, ...spelt, ...(abilities?.codeDescriptionSupport ? [] : [`See ${DIAGNOSTICS_PAGE}#${code}`])].join('\n'),
    ...(abilities?.codeDescriptionSupport && { codeDescription: { href: documentationUrl(code) } }),
    ...(linked.length && { relatedInformation: linked.map((each) => ({ location: mapper.location(each.place), message: each.message })) }),
  };
}

export function isShown({ severity }: WiringProblem, { settings }: Folder): boolean {
  return severity !== 'information' || settings.showsUndecided;
}

/** Keeps the editor's diagnostics equal to one folder's problems, sending only the files that differ. */
export class Publisher {
  private published = new Map<string, string>();
  private logged = new Set<string>();

  constructor(
    private readonly folder: Folder,
    private readonly client: Client,
    private readonly documents: Documents,
  ) {}

  /** An edited file is always answered, so that the editor knows its diagnostics are those of the new text. */
  publish(problems: readonly WiringProblem[], edited: Iterable<string> = []): void {
    const mapper = new Mapper(this.folder, this.documents);
    const shown = problems.filter((problem) => isShown(problem, this.folder));
    const byFile = new Map<string, Diagnostic[]>();
    const isPlaced = ({ place }: WiringProblem): boolean => isInSource(place) && place.file !== this.folder.root;
    for (const problem of shown.filter(isPlaced)) {
      append(byFile, problem.place.file, toDiagnostic(problem, this.folder.project, mapper, this.client));
    }

    const before = this.published;
    this.published = new Map([...byFile].map(([file, diagnostics]) => [file, JSON.stringify(diagnostics)]));
    const differing = [...this.published.keys(), ...before.keys()].filter((file) => before.get(file) !== this.published.get(file));
    for (const file of new Set([...differing, ...edited])) this.send(file, byFile.get(file) ?? []);
    this.tellOnce(shown.filter((problem) => !isPlaced(problem)));
  }

  private send(file: string, diagnostics: Diagnostic[]): void {
    const version = this.client.capabilities.textDocument?.publishDiagnostics?.versionSupport ? this.documents.versionOf(file) : undefined;
    const parameters = { uri: this.documents.uriOf(file), version, diagnostics };
    this.client.attempt('Publishing diagnostics', () => this.client.connection.sendDiagnostics(parameters));
  }

  /** A problem in a jar, or of the whole folder, has no text to underline. */
  private tellOnce(problems: readonly WiringProblem[]): void {
    const lines = new Set(
      problems.map(({ place, severity, message, code }) => {
        return `${fullLabel(this.folder.project, place)}: ${severity}: ${message} [${code}]`;
      }),
    );
    for (const line of lines) if (!this.logged.has(line)) this.client.connection.console.warn(line);
    this.logged = lines;
  }
}
