import type { Project } from '../../../project/analysis';
import { isTypeScriptFile } from '../../syntax';
import { JavaFile } from './java-file';
import { ScriptFile } from './script-file';
import { editableText } from './source-file';

/** A Java or TypeScript file of the project's own. */
export function openCode(project: Project, file: string): JavaFile | ScriptFile | undefined {
  const text = editableText(project, file);
  if (text === undefined) return undefined;
  return file.endsWith('.java')
    ? new JavaFile(project, file, text)
    : isTypeScriptFile(file)
      ? new ScriptFile(project, file, text)
      : undefined;
}
