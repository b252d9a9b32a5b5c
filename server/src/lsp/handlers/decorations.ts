import { type CodeLens, type Command, type Connection, SemanticTokensBuilder } from 'vscode-languageserver';
import { type BeanLens, codeLenses } from '../../features/code-lens';
import { inlayHints } from '../../features/inlay-hints';
import { beanNameTokens } from '../../features/semantic-tokens';
import { TOKEN_LEGEND } from '../capabilities';
import type { Client } from '../client';
import type { ClientCommands } from '../protocol';
import type { FileQuery, Queries } from '../queries';

function command<K extends keyof ClientCommands>(title: string, name: K, ...args: ClientCommands[K]): Command {
  return { title, command: name, arguments: args };
}

function toLenses({ place, bean, title, uses }: BeanLens, { file, folder, mapper }: FileQuery, client: Client): CodeLens[] {
  const range = mapper.range(place);
  const toUses =
    uses.length && client.hasCommand('beanlens.showReferences')
      ? command(
          title,
          'beanlens.showReferences',
          mapper.uri(file),
          range.start,
          uses.map((use) => mapper.location(use)),
        )
      : { title, command: '' };
  // The graph shows the contexts as configured, and a bean without edges has nothing to show.
  const hasGraph = client.hasCommand('beanlens.showGraph') && !bean.profiles && (uses.length > 0 || bean.item.edges.length > 0);
  const toGraph = command('graph', 'beanlens.showGraph', { folder: folder.uri, context: bean.context.spec.name, bean: bean.item.name });
  return [{ range, command: toUses }, ...(hasGraph ? [{ range, command: toGraph }] : [])];
}

function modifierBit(name: string): number {
  return 1 << TOKEN_LEGEND.tokenModifiers.indexOf(name);
}

export function bindDecorations(connection: Connection, queries: Queries): void {
  connection.onCodeLens(
    queries.quietly('Code lenses', (params) =>
      queries.inFile(params, (query) => {
        const lenses = query.folder.settings.showsCodeLenses ? codeLenses(query.snapshot, query.file) : [];
        return lenses.flatMap((lens) => toLenses(lens, query, queries.client));
      }),
    ),
  );

  connection.languages.inlayHint.on(
    queries.quietly('Hints', (params) =>
      queries.inFile(params, ({ folder, snapshot, file, mapper }) => {
        const hints = folder.settings.showsInlayHints ? inlayHints(snapshot, file, mapper.span(file, params.range)) : [];
        return hints.map(({ after, parts }) => ({
          position: mapper.range(after).end,
          label: parts.map(({ text, target }) => ({ value: text, location: target && mapper.location(target) })),
          paddingLeft: true,
        }));
      }),
    ),
  );

  const tokens = queries.quietly('Semantic tokens', (params: Parameters<Queries['inFile']>[0]) => {
    return queries.inFile(params, ({ snapshot, file, mapper }) => {
      const builder = new SemanticTokensBuilder();
      for (const { place, isDeclaration } of beanNameTokens(snapshot, file)) {
        const { line, character } = mapper.range(place).start;
        builder.push(line, character, place.end - place.start, 0, modifierBit('bean') | (isDeclaration ? modifierBit('declaration') : 0));
      }
      return { data: builder.build().data };
    });
  });
  connection.languages.semanticTokens.on(async (params) => (await tokens(params)) ?? { data: [] });
}
