import type { Project, ProjectOptions } from '../../src/project/analysis';
import { MemoryFileSystem } from '../../src/project/file-system';
import { openProject } from '../../src/project/project';

export const ROOT = '/project';

export type Files = Record<string, string | Uint8Array>;

/** The absolute path of a file of an in-memory project. */
export function pathOf(file: string, root = ROOT) {
  return file.startsWith(`${root}/`) ? file : `${root}/${file}`;
}

export function fileSystemOf(files: Files, root = ROOT) {
  const fileSystem = new MemoryFileSystem();
  for (const [file, content] of Object.entries(files)) fileSystem.write(pathOf(file, root), content);
  return fileSystem;
}

/** A project in memory, from paths relative to its root. After changing `fileSystem`, call `changed` or `rescan`. */
export function projectOf(files: Files, options?: ProjectOptions): Project & { fileSystem: MemoryFileSystem } {
  const fileSystem = fileSystemOf(files);
  return Object.assign(openProject(ROOT, options, fileSystem), { fileSystem });
}

/** The errors and warnings, as `error unresolved-ref beans.xml userDoa`: the last part is the text at fault. */
export function findings(project: Project, { withInformation = false } = {}) {
  return project
    .analysis()
    .problems.filter(({ severity }) => withInformation || severity !== 'information')
    .map(({ severity, code, place }) => {
      const text = project.text(place.file)?.slice(place.start, place.end) ?? '';
      return `${severity} ${code} ${place.file.slice(project.root.length + 1)} ${text}`.trimEnd();
    });
}

/** A bean file around some elements. */
export function beans(body: string, attributes = '') {
  const namespaces = ['context', 'util', 'p', 'c'].map((prefix) => `xmlns:${prefix}="http://www.springframework.org/schema/${prefix}"`);
  return `<beans xmlns="http://www.springframework.org/schema/beans" ${namespaces.join(' ')} ${attributes}>\n${body}\n</beans>\n`;
}
