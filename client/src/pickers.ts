import { ConfigurationTarget, Uri, window, workspace, type QuickPickItem } from 'vscode';
import { beanCaption } from '../../server/src/features/graph/diagram';
import { isClutter } from '../../server/src/features/graph/network';
import { counted } from '../../server/src/base/wording';
import type { BeanId, FolderStatus } from '../../server/src/lsp/protocol';
import { folderName } from './folders';
import type { GraphTarget } from './graph-panel';
import type { Server } from './server';

const ASK_WHY_NOT: QuickPickItem = { label: '$(question) Ask why there is no bean of that name', alwaysShow: true };

/** Asks only where more than one folder has beans. */
export async function pickFolder(server: Server): Promise<FolderStatus | undefined> {
  const { folders } = await server.request('beanlens/status', {});
  if (!folders.length) throw new Error('Beanlens needs an open folder.');
  const withBeans = folders.filter(({ contexts }) => contexts.length);
  const candidates = withBeans.length ? withBeans : folders;
  if (candidates.length === 1) return candidates[0];
  const items = candidates.map((status) => ({ label: folderName(status.folder), description: counted(status.beanCount, 'bean'), status }));
  return (await window.showQuickPick(items, { placeHolder: 'Choose a folder' }))?.status;
}

export async function beanAtCursor(server: Server): Promise<BeanId | undefined> {
  const editor = window.activeTextEditor;
  if (editor?.document.uri.scheme !== 'file') return undefined;
  const { line, character } = editor.selection.active;
  return (await server.request('beanlens/beanAt', { uri: editor.document.uri.toString(), position: { line, character } })) ?? undefined;
}

/** Also takes a name that no bean has, since an absent bean can be explained too. */
export async function pickBean(server: Server, proposed: BeanId | undefined): Promise<GraphTarget | undefined> {
  const folder = proposed?.folder ?? (await pickFolder(server))?.folder;
  if (folder === undefined) return undefined;
  const beans = ((await server.graph(folder))?.contexts ?? []).flatMap((context) => context.beans).filter((bean) => !isClutter(bean));
  const known = new Map(beans.map((bean) => [bean.name, { label: bean.name, description: beanCaption(bean) }]));
  const picker = window.createQuickPick();
  const offer = (typed: string): void => {
    picker.items = typed && !known.has(typed) ? [...known.values(), ASK_WHY_NOT] : [...known.values()];
  };
  picker.placeholder = 'A bean, or a name or class that you expected to be one';
  picker.value = proposed?.bean ?? '';
  offer(picker.value);
  picker.onDidChangeValue((value) => offer(value.trim()));
  picker.show();
  const bean = await new Promise<string | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0] === ASK_WHY_NOT ? picker.value.trim() : picker.selectedItems[0]?.label));
    picker.onDidHide(() => resolve(undefined));
  });
  picker.dispose();
  return bean === undefined ? undefined : { folder, bean, context: bean === proposed?.bean ? proposed.context : undefined };
}

export async function selectProfiles(server: Server): Promise<void> {
  const status = await pickFolder(server);
  if (!status) return;
  const settings = workspace.getConfiguration('beanlens', Uri.parse(status.folder));
  const chosen = settings.get<string[]>('profiles', []);
  const names = [...new Set([...status.knownProfiles, ...status.activeProfiles, ...chosen])].sort();
  if (!names.length) {
    void window.showInformationMessage(`No bean of ${folderName(status.folder)} depends on a profile.`);
    return;
  }
  const items = names.map((label) => {
    const contexts = status.contexts.filter(({ activeProfiles }) => activeProfiles.includes(label)).map(({ name }) => name);
    return { label, picked: chosen.includes(label), description: contexts.length ? `active in ${contexts.join(', ')}` : undefined };
  });
  const placeHolder = 'Choose none to leave them to the project';
  const picked = await window.showQuickPick(items, { canPickMany: true, title: 'Active profiles', placeHolder });
  if (!picked) return;
  // Removing the setting would let a choice in the user's or the workspace's settings show through.
  const { globalValue, workspaceValue } = settings.inspect<string[]>('profiles') ?? {};
  const isInherited = Boolean(globalValue?.length || (workspace.workspaceFile && workspaceValue?.length));
  await settings.update(
    'profiles',
    picked.length || isInherited ? picked.map(({ label }) => label) : undefined,
    ConfigurationTarget.WorkspaceFolder,
  );
}
