import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Command,
  CompletionItemKind,
  type Connection,
  type ExecuteCommandParams,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import { completionsAt } from '../../features/completion';
import type { Suggestion } from '../../features/completion/suggestion';
import { fixesFor } from '../../features/fixes';
import { prepareRename, rename } from '../../features/rename';
import { Refusal } from '../../features/rename/refusal';
import { APPLY_FIX } from '../capabilities';
import type { Client } from '../client';
import { isShown, toDiagnostic } from '../diagnostics';
import type { FileQuery, Queries } from '../queries';

/** Only kinds that every version of the protocol has. */
const KINDS: Record<Suggestion['kind'], CompletionItemKind> = {
  bean: CompletionItemKind.Reference,
  class: CompletionItemKind.Class,
  property: CompletionItemKind.Property,
  parameter: CompletionItemKind.Variable,
  method: CompletionItemKind.Method,
  value: CompletionItemKind.Value,
  key: CompletionItemKind.Field,
  file: CompletionItemKind.File,
};

/** "Select all" must not work out the fixes of a whole file. */
const MOST_PROBLEMS_FIXED = 20;

function takesVersions({ capabilities }: Client): boolean {
  return capabilities.workspace?.workspaceEdit?.documentChanges === true;
}

function codeActions({ range, context }: CodeActionParams, query: FileQuery, client: Client): (CodeAction | Command)[] {
  if (context.only && !context.only.some((kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty)) return [];
  const { folder, snapshot, file, mapper } = query;
  const { start, end } = mapper.span(file, range);
  const abilities = client.capabilities.textDocument?.codeAction;
  const problems = snapshot.problemsIn(file).filter((each) => isShown(each, folder) && each.place.start <= end && start <= each.place.end);
  const fixes = problems.slice(0, MOST_PROBLEMS_FIXED).flatMap((problem) => {
    return fixesFor(folder.project, problem).map((fix) => ({ ...fix, problem }));
  });
  return fixes.map(({ title, edits, isPreferred, problem }) => {
    const edit = mapper.workspaceEdit(edits, takesVersions(client));
    if (!abilities?.codeActionLiteralSupport) return { title, command: APPLY_FIX, arguments: [edit] };
    const diagnostics = [toDiagnostic(problem, folder.project, mapper, client)];
    return { title, kind: CodeActionKind.QuickFix, diagnostics, edit, ...(abilities.isPreferredSupport && { isPreferred }) };
  });
}

function withRefusal<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
  }
}

export function bindEditing(connection: Connection, queries: Queries): void {
  const { client } = queries;

  connection.onCompletion(
    queries.quietly('Completion', (params) =>
      queries.completing(params, ({ folder, snapshot, file, offset }) => {
        const completions = completionsAt(snapshot, file, offset);
        if (!completions) return null;
        const range = folder.project.rangeOf(completions.place);
        const abilities = client.capabilities.textDocument?.completion?.completionItem;
        const items = completions.suggestions.map(({ label, kind, detail, note }, index) => ({
          label,
          kind: KINDS[kind],
          detail: [detail, note].filter(Boolean).join(' · ') || undefined,
          ...(abilities?.labelDetailsSupport && { labelDetails: { description: note ?? detail } }),
          sortText: String(index).padStart(4, '0'),
          textEdit: { range, newText: label },
        }));
        return { items, isIncomplete: completions.isIncomplete };
      }),
    ),
  );

  connection.onCodeAction(queries.quietly('Fixes', (params) => queries.inFile(params, (query) => codeActions(params, query, client))));
  connection.onExecuteCommand(
    queries.openly('Applying a fix', async ({ command, arguments: args }: ExecuteCommandParams) => {
      return command === APPLY_FIX && args?.length ? connection.workspace.applyEdit({ edit: args[0] }) : null;
    }),
  );

  connection.onPrepareRename(
    queries.openly('Rename', (params) =>
      queries.atPosition(params, ({ snapshot, file, offset, mapper }) => {
        const target = withRefusal(() => prepareRename(snapshot, file, offset));
        return target ? { range: mapper.range(target.place), placeholder: target.name } : null;
      }),
    ),
  );
  connection.onRenameRequest(
    queries.openly('Rename', (params) =>
      queries.atPosition(params, ({ snapshot, file, offset, mapper }) => {
        const edits = withRefusal(() => rename(snapshot, file, offset, params.newName));
        return edits ? mapper.workspaceEdit(edits, takesVersions(client)) : null;
      }),
    ),
  );
}
