import type { Project, ProjectOptions } from './analysis';
import { disk, type FileSystem } from './file-system';

/** Opens a folder. Nothing is read until something is asked. */
export function openProject(root: string, _options: ProjectOptions = {}, _fileSystem: FileSystem = disk): Project {
  throw new Error(`Cannot open ${root}: projects are not implemented yet.`);
}
