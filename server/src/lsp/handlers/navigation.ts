import { type Connection, DocumentHighlightKind, MarkupKind } from 'vscode-languageserver';
import { definitionsAt, documentLinks } from '../../features/definition';
import { hoverAt } from '../../features/hover';
import { highlightsAt, referencesAt } from '../../features/references';
import { spanning } from '../../features/symbols';
import type { Queries } from '../queries';

export function bindNavigation(connection: Connection, queries: Queries): void {
  const { client } = queries;

  connection.onHover(
    queries.quietly('Hover', (params) =>
      queries.promptly(params, ({ snapshot, file, offset, mapper }) => {
        const hover = hoverAt(snapshot, file, offset);
        if (!hover) return null;
        const formats = client.capabilities.textDocument?.hover?.contentFormat;
        const contents =
          formats?.[0] === MarkupKind.Markdown
            ? { kind: MarkupKind.Markdown, value: mapper.markdown(hover.prose) }
            : { kind: MarkupKind.PlainText, value: mapper.plainText(hover.prose) };
        return { contents, range: mapper.range(hover.place) };
      }),
    ),
  );

  connection.onDefinition(
    queries.quietly('Definition', (params) =>
      queries.promptly(params, ({ snapshot, file, offset, mapper }) => {
        const found = definitionsAt(snapshot, file, offset);
        if (!found) return null;
        if (!client.capabilities.textDocument?.definition?.linkSupport)
          return found.destinations.map(({ place }) => mapper.location(place));
        return found.destinations.map(({ place, extent }) => ({
          originSelectionRange: mapper.range(found.origin),
          targetUri: mapper.uri(place.file),
          targetRange: mapper.range(spanning(place, extent)),
          targetSelectionRange: mapper.range(place),
        }));
      }),
    ),
  );

  connection.onReferences(
    queries.openly('References', (params) =>
      queries.atPosition(params, ({ snapshot, file, offset, mapper }) => {
        return referencesAt(snapshot, file, offset)
          .filter(({ isDeclaration }) => !isDeclaration || params.context?.includeDeclaration)
          .map(({ place }) => mapper.location(place));
      }),
    ),
  );

  connection.onDocumentHighlight(
    queries.quietly('Highlight', (params) =>
      queries.promptly(params, ({ snapshot, file, offset, mapper }) => {
        const highlights = highlightsAt(snapshot, file, offset).map(({ place, isDeclaration }) => {
          return { range: mapper.range(place), kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read };
        });
        return highlights.length ? highlights : null;
      }),
    ),
  );

  connection.onDocumentLinks(
    queries.quietly('Finding links', (params) =>
      queries.inFile(params, ({ snapshot, file, mapper }) => {
        return documentLinks(snapshot, file).map(({ place, target }) => ({ range: mapper.range(place), target: mapper.uri(target) }));
      }),
    ),
  );
}
