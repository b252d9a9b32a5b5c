import { counted } from '../../server/src/base/wording';
import type { ContextSummary, FolderStatus, Status } from '../../server/src/lsp/protocol';

/** The status bar's text, in which `$(name)` is an icon. */
export function statusText(status: Status | undefined): string {
  if (!status) return '$(error) Beanlens stopped';
  if (status.state === 'indexing') return '$(sync~spin) Beanlens';
  const { folders } = status;
  if (folders.some((folder) => folder.failure)) return '$(error) Beanlens failed';
  const contexts = folders.flatMap((folder) => folder.contexts);
  if (!contexts.length) return '$(type-hierarchy) No contexts';
  const beans = folders.reduce((sum, folder) => sum + folder.beanCount, 0);
  // A folder's first context is an application's. Those of its tests may set any number of other profiles.
  const profiles = [...new Set(folders.flatMap((folder) => folder.contexts[0]?.activeProfiles ?? []))];
  return [
    `$(type-hierarchy) ${counted(beans, 'bean')} in ${counted(contexts.length, 'context')}`,
    profiles.length > 0 && `(${profiles.length > 2 ? counted(profiles.length, 'profile') : profiles.join(', ')})`,
    folders.some((folder) => unseen(folder).length) && '$(eye-closed)',
  ]
    .filter(Boolean)
    .join(' ');
}

export function contextCaption({ beanCount, parent, activeProfiles, lenient }: ContextSummary): string {
  return [
    counted(beanCount, 'bean'),
    parent !== undefined && `child of ${parent}`,
    activeProfiles.length > 0 && `${activeProfiles.length === 1 ? 'profile' : 'profiles'} ${activeProfiles.join(', ')}`,
    lenient && 'checked leniently',
  ]
    .filter(Boolean)
    .join(' · ');
}

/** What could not be seen, one sentence each. */
export function unseen({ failure, notes }: FolderStatus): readonly string[] {
  return failure ? [`The analysis failed: ${failure}`, ...notes] : notes;
}
