import { flattened, getOrAdd } from '../../base/collections';
import type { XmlElement } from '../../languages/xml/tree';
import { childOf, parentOf, resolvePath } from '../paths';
import { type BuildReader, expand } from './module';

/** The elements at a path of names. */
export function select(from: readonly XmlElement[], path: string): XmlElement[] {
  let elements = [...from];
  for (const name of path.split('/')) {
    const next: XmlElement[] = [];
    for (const { children } of elements) for (const child of children) if (child.name === name) next.push(child);
    elements = next;
  }
  return elements;
}

export function descendants(from: readonly XmlElement[]): XmlElement[] {
  const all = [...from];
  for (const element of all) for (const child of element.children) all.push(child);
  return all;
}

function rawText(element: XmlElement, path: string): string | undefined {
  if (path.includes('/')) return select([element], path)[0]?.content.text.trim();
  for (const child of element.children) if (child.name === path) return child.content.text.trim();
  return undefined;
}

/** Whether a plain `mvn package` would probably turn the profile on. */
function isActive(profile: XmlElement): boolean {
  return (
    rawText(profile, 'activation/activeByDefault') === 'true' ||
    select([profile], 'activation/file/exists').length > 0 ||
    select([profile], 'activation/jdk').length > 0 ||
    (rawText(profile, 'activation/property/name')?.startsWith('!') ?? false)
  );
}

/** One `pom.xml`, with what it inherits from the parents that are at hand. */
export class Pom {
  readonly directory: string;
  /** Itself, then its ancestors. */
  readonly lineage: Pom[] = [this];
  /** The elements of its active profiles, which win, and then the project's. */
  private readonly sections: readonly XmlElement[];
  private readonly selections = new Map<string, XmlElement[]>();
  private cachedProperties?: Map<string, string>;

  constructor(
    readonly file: string,
    readonly project: XmlElement,
    private readonly reader: BuildReader,
  ) {
    this.directory = parentOf(file);
    this.sections = [...select([project], 'profiles/profile').filter(isActive).reverse(), project];
  }

  get rawId(): string {
    return `${rawText(this.project, 'groupId') ?? rawText(this.project, 'parent/groupId')}:${rawText(this.project, 'artifactId')}`;
  }

  get parentId(): string | undefined {
    const [parent] = select([this.project], 'parent');
    return parent && `${rawText(parent, 'groupId')}:${rawText(parent, 'artifactId')}`;
  }

  get parentFile(): string {
    const path = resolvePath(this.directory, rawText(this.project, 'parent/relativePath') || '..');
    return path.endsWith('.xml') ? path : childOf(path, 'pom.xml');
  }

  /** The elements at a path, here and in the ancestors, the winning ones first. */
  inherited(path: string): XmlElement[] {
    return flattened(this.lineage.map((pom) => pom.own(path)));
  }

  /** The elements at a path in the nearest pom that has any. */
  nearest(path: string): XmlElement[] {
    return this.lineage.map((pom) => pom.own(path)).find((found) => found.length) ?? [];
  }

  get properties(): ReadonlyMap<string, string> {
    return (this.cachedProperties ??= this.readProperties());
  }

  /** An element's own text, or that at a path below it, with properties expanded. */
  text(element: XmlElement, path?: string): string {
    const raw = (path ? rawText(element, path) : element.content.text.trim()) ?? '';
    return raw.includes('$') ? expand(raw, (key) => this.properties.get(key)) : raw;
  }

  path(element: XmlElement, path?: string): string {
    return resolvePath(this.directory, this.text(element, path));
  }

  idOf(artifact: XmlElement): string {
    return `${this.text(artifact, 'groupId')}:${this.text(artifact, 'artifactId')}`;
  }

  /** Each of a parent's modules asks again. */
  private own(path: string): XmlElement[] {
    return getOrAdd(this.selections, path, () => select(this.sections, path));
  }

  private readProperties(): Map<string, string> {
    const raw = new Map<string, string>();
    const set = (key: string, value: string | undefined): void => void (value === undefined || raw.has(key) || raw.set(key, value));
    for (const prefix of ['project.', 'pom.', '']) {
      set(`${prefix}basedir`, this.directory);
      for (const name of ['groupId', 'version']) set(prefix + name, rawText(this.project, name) ?? rawText(this.project, `parent/${name}`));
      if (prefix) for (const name of ['artifactId', 'name', 'description']) set(prefix + name, rawText(this.project, name));
    }
    for (const name of ['groupId', 'artifactId', 'version']) set(`project.parent.${name}`, rawText(this.project, `parent/${name}`));
    set('project.parent.basedir', this.lineage[1]?.directory);
    set('maven.multiModuleProjectDirectory', this.lineage.at(-1)?.directory);
    set('project.build.directory', childOf(this.directory, 'target'));
    set('project.build.outputDirectory', childOf(this.directory, 'target/classes'));
    set('project.build.sourceDirectory', childOf(this.directory, 'src/main/java'));
    for (const property of this.inherited('properties').flatMap(({ children }) => children))
      set(property.name, property.content.text.trim());
    const expanded = (text: string): string => expand(text, (key) => raw.get(key));
    for (const filter of this.nearest('build/filters/filter')) {
      for (const [key, value] of this.reader.properties(resolvePath(this.directory, expanded(filter.content.text.trim())))) set(key, value);
    }
    return new Map(Array.from(raw, ([key, value]) => [key, expanded(value)]));
  }
}

/** Reads the poms and joins each to its ancestors, which may lie outside the project's folder. */
export function readPoms(files: readonly string[], reader: BuildReader): Pom[] {
  const byFile = new Map<string, Pom | undefined>();
  const open = (file: string): Pom | undefined => {
    if (!byFile.has(file)) {
      const root = reader.xml(file)?.root;
      byFile.set(file, root?.name === 'project' ? new Pom(file, root, reader) : undefined);
    }
    return byFile.get(file);
  };
  const poms = files.flatMap((file) => open(file) ?? []);
  const byId = new Map(poms.map((pom) => [pom.rawId, pom]));
  const parentOfPom = ({ parentId, parentFile }: Pom): Pom | undefined => {
    if (parentId === undefined) return undefined;
    const beside = open(parentFile);
    return beside?.rawId === parentId ? beside : byId.get(parentId);
  };
  for (const pom of poms) {
    for (let parent = parentOfPom(pom); parent && !pom.lineage.includes(parent); parent = parentOfPom(parent)) pom.lineage.push(parent);
  }
  return poms;
}
