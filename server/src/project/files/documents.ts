import { MAX_FILE_BYTES, sizeProblem } from '../../languages/limits';
import { decode } from '../../languages/text/decode';
import { rootOfXml } from '../../languages/xml/parse';
import type { FileSystem } from '../file-system';
import { isWithin } from '../paths';
import { type Content, Document } from './document';
import { hasVanished, unreadable } from './unreadable';

/** The documents that a result was made from. It holds for as long as none of them is stale. */
export type Reads = Set<Document>;

export function areCurrent(reads: Reads): boolean {
  for (const document of reads) if (document.isStale) return false;
  return true;
}

/** Up to this size, an XML file is read whole without a look at its root. */
const SMALL_XML_BYTES = 128 * 1024;

function isSame(one: Content, other: Content): boolean {
  return !one.readRest && one.text === other.text && one.head === other.head && one.problem?.message === other.problem?.message;
}

/** The current version of each file that has been asked for: unsaved text, else what is on disk or in a jar. */
export class Documents {
  private readonly loaded = new Map<string, Document>();
  private readonly unsaved = new Map<string, string>();
  private recorder?: Reads;

  constructor(
    private readonly fileSystem: FileSystem,
    private readonly readEntry: (path: string) => Uint8Array | undefined,
  ) {}

  get(file: string): Document {
    let document = this.loaded.get(file);
    if (!document) this.loaded.set(file, (document = new Document(file, this.load(file))));
    return document;
  }

  /** As `get`, and what is being recorded depends on the file. */
  read(file: string): Document {
    const document = this.get(file);
    this.recorder?.add(document);
    return document;
  }

  ifLoaded(file: string): Document | undefined {
    return this.loaded.get(file);
  }

  record<T>(reads: Reads, work: () => T): T {
    const outer = this.recorder;
    this.recorder = reads;
    try {
      return work();
    } finally {
      this.recorder = outer;
    }
  }

  /** Records the steps, but not what others ask between them. */
  *recordSteps<T>(reads: Reads, steps: Iterator<void, T>): Generator<void, T> {
    for (;;) {
      const step = this.record(reads, () => steps.next());
      if (step.done) return step.value;
      yield;
    }
  }

  unsavedFiles(): Iterable<string> {
    return this.unsaved.keys();
  }

  /** Returns the version that this replaces, if it was loaded and differs. */
  setText(file: string, text: string | undefined): Document | undefined {
    if (text === undefined) this.unsaved.delete(file);
    else this.unsaved.set(file, text.replace(/^\ufeff/, ''));
    return this.reload(file);
  }

  /** Returns the version that the file had, if it was loaded and differs. */
  reload(file: string): Document | undefined {
    const old = this.loaded.get(file);
    if (!old) return undefined;
    const content = this.load(file);
    if (isSame(content, old.content)) {
      old.content = content;
      return undefined;
    }
    this.loaded.delete(file);
    old.isStale = true;
    if (content.text !== undefined || content.problem) this.loaded.set(file, new Document(file, content));
    return old;
  }

  /** The loaded files in a folder, or anywhere, that the disk has a newer version of. */
  outdated(directory?: string): string[] {
    return [...this.loaded.values()]
      .filter(({ file }) => (directory === undefined || isWithin(directory, file)) && !this.unsaved.has(file) && !file.includes('!/'))
      .filter(({ file, content }) => this.stampOf(file) !== content.stamp)
      .map(({ file }) => file);
  }

  forgetEntriesOfJars(): void {
    for (const file of this.loaded.keys()) if (file.includes('!/')) this.reload(file);
  }

  private stampOf(file: string): string | undefined {
    const status = this.fileSystem.status(file);
    return status?.kind === 'file' ? status.stamp : undefined;
  }

  private load(file: string): Content {
    const text = this.unsaved.get(file);
    if (text !== undefined) {
      const problem = sizeProblem(file, text.length);
      return problem ? { problem, head: text } : { text };
    }
    const entry = file.includes('!/') ? this.readEntry(file) : undefined;
    return entry ? decode(file, entry) : this.loadFromDisk(file, file.endsWith('.xml') ? SMALL_XML_BYTES : MAX_FILE_BYTES);
  }

  private loadFromDisk(file: string, limit: number): Content {
    try {
      const { bytes, size, stamp } = this.fileSystem.read(file, limit);
      const decoded = decode(file, bytes);
      const problem = sizeProblem(file, size);
      if (size > limit && !problem) {
        // Large XML is mostly data, which should cost no memory unless a context reads it.
        const readRest = (): Content => this.loadFromDisk(file, MAX_FILE_BYTES);
        return (rootOfXml(decoded.text)?.name ?? 'beans') === 'beans' ? readRest() : { head: decoded.text, readRest, stamp };
      }
      return problem ? { problem, head: decoded.text, stamp } : { text: decoded.text, problem: decoded.problem, stamp };
    } catch (error) {
      return hasVanished(error) ? {} : { problem: unreadable(file, 'file', error), stamp: this.stampOf(file) };
    }
  }
}
