import { CODES } from '../base/problem';
import type { ProjectOptions } from '../project/analysis';
import type { Settings } from './protocol';

export interface FolderSettings {
  readonly project: ProjectOptions;
  readonly showsUndecided: boolean;
  readonly showsCodeLenses: boolean;
  readonly showsInlayHints: boolean;
}

const SEVERITIES: readonly unknown[] = ['error', 'warning', 'information', 'off'];

/** An empty list says nothing, so that `beanlens.json` still counts. */
function strings(value: unknown): string[] | undefined {
  const items = [value].flat().filter((item): item is string => typeof item === 'string' && item.trim() !== '');
  return items.length ? items : undefined;
}

/** Editors pass on whatever their users typed. What has the wrong type is ignored. */
export function readSettings(settings: Settings | null | undefined): FolderSettings {
  const severities = CODES.map((code) => [code, settings?.severities?.[code]]).filter(([, severity]) => SEVERITIES.includes(severity));
  return {
    project: {
      profiles: strings(settings?.profiles),
      classpath: strings(settings?.classpath),
      excludes: strings(settings?.excludes),
      severities: severities.length ? Object.fromEntries(severities) : undefined,
    },
    showsUndecided: settings?.diagnostics?.showUndecided === true,
    showsCodeLenses: settings?.codeLens?.enabled !== false,
    showsInlayHints: settings?.inlayHints?.enabled !== false,
  };
}
