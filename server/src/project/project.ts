import type { Place } from '../base/place';
import type { XmlDocument } from '../languages/xml/tree';
import type { Sources } from '../readers/sources';
import type { TypeInfo } from '../types/model';
import type { Analysis, Position, Project, ProjectOptions, Range } from './analysis';
import { Analyser } from './check/analyser';
import { disk, type FileSystem } from './file-system';
import { normalizePath } from './paths';
import { isXml, type View } from './views/view';
import { Workspace } from './workspace';

/** Opens a folder. Nothing is read until something is asked. */
export function openProject(root: string, options: ProjectOptions = {}, fileSystem: FileSystem = disk): Project {
  return new OpenProject(new Workspace(normalizePath(root), options, fileSystem));
}

class OpenProject implements Project {
  readonly root: string;
  private readonly analyser: Analyser;
  private last?: { readonly analysis: Analysis; readonly revision: number };

  constructor(private readonly workspace: Workspace) {
    this.root = workspace.root;
    this.analyser = new Analyser(workspace.documents);
  }

  analysis(): Analysis {
    for (const steps = this.analysisSteps(); ;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  *analysisSteps(): Generator<void, Analysis> {
    const { workspace } = this;
    restart: for (;;) {
      const { layout, settings, revision } = workspace;
      if (this.last?.revision === revision) return this.last.analysis;
      const steps = this.analyser.steps(layout, settings);
      let step = steps.next();
      for (; !step.done; step = steps.next()) {
        yield;
        // Going on after a change would mix two states of the project.
        if (workspace.layout !== layout || workspace.revision !== revision) continue restart;
      }
      const previous = this.last?.analysis;
      this.last = { analysis: previous && isSame(previous, step.value) ? previous : step.value, revision };
    }
  }

  configure(options: ProjectOptions): void {
    this.workspace.configure(options);
  }

  setText(file: string, text: string | undefined): void {
    this.workspace.setText(this.workspace.spell(file), text);
  }

  changed(path: string): void {
    this.workspace.changed(this.workspace.spell(path));
  }

  rescan(): boolean {
    return this.workspace.rescan();
  }

  files(): readonly string[] {
    return this.workspace.layout.files.all;
  }

  text(file: string): string | undefined {
    return file ? this.workspace.document(file).text : undefined;
  }

  beanFile(file: string): XmlDocument | undefined {
    const document = isXml(file) ? this.workspace.document(file) : undefined;
    return document?.isBeanFile ? document.xml : undefined;
  }

  typesDeclaredIn(file: string): readonly TypeInfo[] {
    const path = this.workspace.spell(file);
    return this.viewAround(path).typesDeclaredIn(path);
  }

  sourcesFor(file: string): Sources {
    const path = this.workspace.spell(file);
    return this.viewAround(path).sourcesFor(path);
  }

  isTestFile(file: string): boolean {
    return this.viewAround(this.workspace.spell(file)).kind === 'test';
  }

  classpathName(file: string): string | undefined {
    const path = this.workspace.spell(file);
    return this.viewAround(path).classpathName(path);
  }

  rangeOf({ file, start, end }: Place): Range {
    if (!file || end === 0) return { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
    const { lines } = this.workspace.document(file);
    return { start: lines.positionAt(start), end: lines.positionAt(end) };
  }

  offsetAt(file: string, position: Position): number {
    return this.workspace.document(file).lines.offsetAt(position);
  }

  private viewAround(file: string): View {
    const { layout } = this.workspace;
    return layout.viewOf(layout.unitOf(file));
  }
}

/** With the same contexts, the problems' details are the same too. */
function isSame(one: Analysis, other: Analysis): boolean {
  const summary = ({ problems, notes, fileCount }: Analysis): string =>
    JSON.stringify([
      problems.map(({ code, severity, message, place, related }) => [code, severity, message, place, related]),
      notes,
      fileCount,
    ]);
  return (
    one.contexts.length === other.contexts.length &&
    one.contexts.every((context, at) => context === other.contexts[at]) &&
    summary(one) === summary(other)
  );
}
