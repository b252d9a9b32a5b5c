import { CodeActionKind, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver';
import type { Client } from './client';

/** For editors whose code actions can only be commands. */
export const APPLY_FIX = 'beanlens.applyFix';

export const TOKEN_LEGEND = { tokenTypes: ['variable'], tokenModifiers: ['bean', 'declaration'] };

export function serverCapabilities({ capabilities: { textDocument } }: Client): ServerCapabilities {
  const hasActionLiterals = !!textDocument?.codeAction?.codeActionLiteralSupport;
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: { resolveProvider: false },
    documentSymbolProvider: { label: 'Beans' },
    workspaceSymbolProvider: true,
    callHierarchyProvider: true,
    completionProvider: { triggerCharacters: ['"', "'", '{', '/', ':', '.'] },
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: hasActionLiterals ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    ...(!hasActionLiterals && { executeCommandProvider: { commands: [APPLY_FIX] } }),
    codeLensProvider: { resolveProvider: false },
    inlayHintProvider: true,
    // VS Code takes a file's tokens from one provider only, and in Java or TypeScript ours would displace the language's.
    semanticTokensProvider: { documentSelector: [{ language: 'xml' }], legend: TOKEN_LEGEND, full: true },
  };
}
