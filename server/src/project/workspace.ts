import type { ProjectOptions } from './analysis';
import { CONFIGURATION_FILE } from './control/configuration';
import { type Settings, settingsOf } from './control/settings';
import type { FileSystem } from './file-system';
import type { Document } from './files/document';
import { Documents } from './files/documents';
import { FileList } from './files/file-list';
import { Walk } from './files/walk';
import { childOf, isWindowsPath, isWithin, normalizePath } from './paths';
import { JarPool } from './views/jars';
import { type Ground, Layout } from './views/layout';

/** The state of a project's folder, and what each kind of change outdates. */
export class Workspace implements Ground {
  readonly documents: Documents;
  readonly jars: JarPool;
  /** Grows with each change that can matter. Read `layout` first, which takes in changes to the list of files. */
  revision = 0;
  private readonly configurationFile: string;
  private currentSettings?: Settings;
  private currentLayout?: Layout;
  private walk?: Walk;
  private needsWalk = true;
  private files = new FileList([]);
  private spellings?: ReadonlyMap<string, string>;

  constructor(
    readonly root: string,
    private options: ProjectOptions,
    readonly fileSystem: FileSystem,
  ) {
    this.jars = new JarPool(fileSystem);
    this.documents = new Documents(fileSystem, (path) => this.jars.readEntry(path));
    this.configurationFile = childOf(root, CONFIGURATION_FILE);
  }

  get settings(): Settings {
    return (this.currentSettings ??= settingsOf(this.documents.get(this.configurationFile), this.options, this.fileSystem));
  }

  get layout(): Layout {
    const walk = this.currentWalk();
    return (this.currentLayout ??= new Layout(this, walk, this.files, this.settings));
  }

  /** The project's own spelling of a path. On Windows, that of the disk, whatever the case of the caller's. */
  spell(path: string): string {
    if (this.documents.ifLoaded(path)) return path;
    const normal = normalizePath(path);
    if (!isWindowsPath(this.root) || !isWithin(this.root.toLowerCase(), normal.toLowerCase())) return normal;
    this.currentWalk();
    this.spellings ??= new Map(this.files.all.map((file) => [file.toLowerCase(), file]));
    return this.spellings.get(normal.toLowerCase()) ?? this.root + normal.slice(this.root.length);
  }

  document(file: string): Document {
    return this.documents.get(this.spell(file));
  }

  configure(options: ProjectOptions): void {
    if (JSON.stringify(options) === JSON.stringify(this.options)) return;
    this.options = options;
    this.startAfresh();
  }

  setText(file: string, text: string | undefined): void {
    this.absorb(this.documents.setText(file, text));
    // Unsaved text makes a file that is not on disk exist, and closing it ends that.
    const exists = text !== undefined || this.fileSystem.status(file) !== undefined;
    if (exists !== this.files.has(file) && !this.walk?.leavesOut(file)) this.needsWalk = true;
  }

  changed(path: string): void {
    if (this.jars.close((jar) => isWithin(jar, path) || isWithin(path, jar))) this.reopenJars();
    this.absorb(this.documents.reload(path));
    if (this.walk?.leavesOut(path) && !this.files.has(path)) return;
    const kind = this.fileSystem.status(path)?.kind;
    if (kind === 'file' && this.files.has(path)) return;
    this.needsWalk = true;
    if (kind !== 'file' && !this.files.has(path))
      for (const file of this.documents.outdated(path)) this.absorb(this.documents.reload(file));
  }

  rescan(): boolean {
    const { revision } = this;
    if (this.jars.close((_, hasChanged) => hasChanged())) this.reopenJars();
    for (const file of this.documents.outdated()) this.absorb(this.documents.reload(file));
    this.needsWalk = true;
    this.currentWalk();
    return this.revision !== revision;
  }

  private absorb(old: Document | undefined): void {
    if (!old) return;
    this.revision++;
    if (old.file === this.configurationFile || old.file.endsWith('/.gitignore')) {
      this.startAfresh();
    } else if (!this.currentLayout?.absorb(old)) {
      this.currentLayout = undefined;
    }
  }

  private reopenJars(): void {
    this.documents.forgetEntriesOfJars();
    this.startAfresh();
  }

  /** Keeps only what follows from each file's own text. */
  private startAfresh(): void {
    this.revision++;
    this.currentSettings = this.currentLayout = undefined;
    this.needsWalk = true;
  }

  private currentWalk(): Walk {
    if (this.walk && !this.needsWalk) return this.walk;
    const walk = new Walk(this.fileSystem, this.root, this.settings.excludes, (file) => this.documents.get(file).text);
    const unsaved = [...this.documents.unsavedFiles()].filter((file) => !walk.leavesOut(file));
    const files = new FileList(unsaved.length ? new Set([...walk.files, ...unsaved]) : walk.files);
    if (!files.equals(this.files) || JSON.stringify(walk.problems) !== JSON.stringify(this.walk?.problems)) {
      this.revision++;
      this.files = files;
      this.spellings = this.currentLayout = undefined;
    }
    this.needsWalk = false;
    return (this.walk = walk);
  }
}
