import type { Location, Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { append } from '../base/collections';
import { isInSource, type Place, type Span } from '../base/place';
import type { Edit } from '../features/edit';
import { shortLabel } from '../features/locate';
import { markdownRenderer, plainRenderer, type Prose, render } from '../features/prose';
import type { Documents } from './documents';
import type { Folder } from './folder';

/** Turns the places of a folder's last analysis into positions in the text as the editor has it now. */
export class Mapper {
  constructor(
    private readonly folder: Folder,
    private readonly documents: Documents,
  ) {}

  offset(file: string, position: Position): number {
    return this.folder.project.offsetAt(file, position);
  }

  span(file: string, { start, end }: Range): Span {
    return { start: this.offset(file, start), end: this.offset(file, end) };
  }

  range(place: Place): Range {
    return this.folder.project.rangeOf(this.current(place));
  }

  uri(file: string): string {
    return this.documents.uriOf(file);
  }

  location(place: Place): Location {
    return { uri: this.uri(place.file), range: this.range(place) };
  }

  /** With versions, the editor refuses an edit to text that has changed since. */
  workspaceEdit(edits: readonly Edit[], withVersions: boolean): WorkspaceEdit {
    const byFile = new Map<string, TextEdit[]>();
    for (const { place, newText } of edits) append(byFile, place.file, { range: this.range(place), newText });
    if (!withVersions) return { changes: Object.fromEntries([...byFile].map(([file, changes]) => [this.uri(file), changes])) };
    return {
      documentChanges: [...byFile].map(([file, changes]) => {
        return { textDocument: { uri: this.uri(file), version: this.documents.versionOf(file) ?? null }, edits: changes };
      }),
    };
  }

  markdown(prose: Prose): string {
    return render(
      prose,
      markdownRenderer((place) => {
        const start = isInSource(place) ? this.range(place).start : undefined;
        return { label: this.label(place), url: start && `${this.uri(place.file)}#L${start.line + 1},${start.character + 1}` };
      }),
    );
  }

  plainText(prose: Prose): string {
    return render(
      prose,
      plainRenderer((place) => this.label(place)),
    );
  }

  private label(place: Place): string {
    return shortLabel(this.folder.project, this.current(place));
  }

  private current(place: Place): Place {
    const drift = this.folder.driftOf(place.file);
    return drift ? { file: place.file, ...drift.toCurrent(place) } : place;
  }
}
