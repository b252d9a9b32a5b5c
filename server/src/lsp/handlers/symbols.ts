import { type CallHierarchyItem, type Connection, type DocumentSymbol, type Range, SymbolKind } from 'vscode-languageserver';
import type { Place } from '../../base/place';
import type { Bean } from '../../container/wiring';
import { dependsOn, findAgain, type Neighbour, usedBy } from '../../features/call-hierarchy';
import { sourceOf, typeLabel } from '../../features/describe';
import { beansOf, subjectAt } from '../../features/subject';
import { type BeanSymbol, documentSymbols, spanning, workspaceSymbols } from '../../features/symbols';
import type { Mapper } from '../mapper';
import type { FileQuery, Queries } from '../queries';

const KINDS: Record<BeanSymbol['kind'], SymbolKind> = { bean: SymbolKind.Class, property: SymbolKind.Property, argument: SymbolKind.Field };

function toSymbol({ kind, name, detail, place, extent, children }: BeanSymbol, mapper: Mapper): DocumentSymbol {
  const nested = children.map((child) => toSymbol(child, mapper));
  return { name, detail, kind: KINDS[kind], range: mapper.range(extent), selectionRange: mapper.range(place), children: nested };
}

/** A bean without source stands at the text that leads to it. */
function toItem(bean: Bean, mapper: Mapper, otherwise: Place): CallHierarchyItem {
  const place = sourceOf(bean.definition) ?? otherwise;
  return {
    name: bean.name,
    detail: typeLabel(bean),
    kind: KINDS.bean,
    uri: mapper.uri(place.file),
    range: mapper.range(spanning(place, bean.definition.extent)),
    selectionRange: mapper.range(place),
  };
}

export function bindSymbols(connection: Connection, queries: Queries): void {
  connection.onDocumentSymbol(
    queries.quietly('Listing symbols', (params) =>
      queries.inFile(params, ({ snapshot, file, mapper }) => {
        const symbols = documentSymbols(snapshot, file);
        if (queries.client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) {
          return symbols.map((symbol) => toSymbol(symbol, mapper));
        }
        return symbols.map(({ name, kind, extent }) => ({ name, kind: KINDS[kind], location: mapper.location(extent) }));
      }),
    ),
  );

  connection.onWorkspaceSymbol(
    queries.quietly('Searching symbols', ({ query }) =>
      queries.inEachFolder(({ snapshot, mapper }) => {
        return workspaceSymbols(snapshot, query).map(({ name, context, place }) => {
          return { name, kind: KINDS.bean, containerName: `bean of ${context}`, location: mapper.location(place) };
        });
      }),
    ),
  );

  const { callHierarchy } = connection.languages;
  callHierarchy.onPrepare(
    queries.openly('Call hierarchy', (params) =>
      queries.atPosition(params, ({ snapshot, file, offset, mapper }) => {
        const found = beansOf(subjectAt(snapshot, file, offset));
        return found ? found.beans.map(({ item }) => toItem(item, mapper, found.place)) : null;
      }),
    ),
  );

  /** The protocol wants the ranges of a call in the file of the one who calls. */
  const calls = (item: CallHierarchyItem, side: typeof usedBy): Promise<{ other: CallHierarchyItem; fromRanges: Range[] }[] | null> => {
    return queries.inFile({ textDocument: item }, ({ snapshot, file, mapper }: FileQuery) => {
      const here = { file, ...mapper.span(file, item.selectionRange) };
      const bean = findAgain(snapshot, item.name, here);
      return (bean ? side(snapshot, bean) : []).map(({ bean: other, places }: Neighbour) => {
        const callerFile = side === usedBy ? sourceOf(other.definition)?.file : file;
        const fromRanges = places.filter((place) => place.file === callerFile).map((place) => mapper.range(place));
        return { other: toItem(other, mapper, here), fromRanges };
      });
    });
  };
  callHierarchy.onIncomingCalls(
    queries.openly('Call hierarchy', async ({ item }) => {
      return (await calls(item, usedBy))?.map(({ other, fromRanges }) => ({ from: other, fromRanges })) ?? null;
    }),
  );
  callHierarchy.onOutgoingCalls(
    queries.openly('Call hierarchy', async ({ item }) => {
      return (await calls(item, dependsOn))?.map(({ other, fromRanges }) => ({ to: other, fromRanges })) ?? null;
    }),
  );
}
