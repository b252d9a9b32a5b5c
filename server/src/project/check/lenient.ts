import { unplaced } from '../../base/place';
import { attribute, type XmlElement } from '../../languages/xml/tree';
import type { ContextEntry, ContextSpec } from '../../readers/context-spec';
import type { Sources } from '../../readers/sources';
import { below } from '../paths';
import { isInPackage } from '../views/organisation';
import type { View } from '../views/view';

const DECLARES_COMPONENTS = /springframework\.(?:stereotype\.|[\w.]+\.(?:annotation\.\*|(?:Auto)?Configuration\b|RestController))/;

/** The elements that stand directly in `<beans>`, nested ones included. */
function definitionsIn(file: string, sources: Sources): XmlElement[] {
  const elements = [...(sources.xml(file)?.root?.children ?? [])];
  for (const element of elements) if (element.name === 'beans') for (const child of element.children) elements.push(child);
  return elements;
}

/** Bean files that can share a context, because no two define one name. */
interface Group {
  readonly sources: Sources;
  readonly roots: string[];
  readonly files: Set<string>;
  readonly names: Set<string>;
}

/** So that a folder of many variants of one file costs no square. */
const MOST_GROUPS_TRIED = 20;

/**
 * Contexts for the bean files that nothing is known to load. Files that others import come with those. The rest
 * share a context where they can, since that is the likeliest way for their references to be meant.
 */
export function contextsForUnloadedFiles(view: View, files: readonly string[]): ContextSpec[] {
  const imports = new Map<string, string[]>();
  const importsOf = (file: string): string[] => {
    const sources = view.sourcesFor(file);
    if (!imports.has(file)) {
      const locations = definitionsIn(file, sources).flatMap(
        (element) => (element.name === 'import' && attribute(element, 'resource')?.text) || [],
      );
      imports.set(
        file,
        locations.flatMap((location) => sources.resources(location, { from: file }).files),
      );
    }
    return imports.get(file) ?? [];
  };
  const imported = new Set(files.flatMap(importsOf));
  const covered = new Set<string>();
  const groups: Group[] = [];
  // Files that import each other have no root, so the first of them stands in.
  for (const root of [...files.filter((file) => !imported.has(file)), ...files]) {
    if (covered.has(root)) continue;
    const sources = view.sourcesFor(root);
    const closure = new Set([root]);
    for (const file of closure) for (const next of importsOf(file)) closure.add(next);
    const namesIn = (file: string): string[] => definitionsIn(file, sources).flatMap((element) => attribute(element, 'id')?.text ?? []);
    const fits = (group: Group): boolean =>
      group.sources === sources &&
      [...closure].every((file) => !group.files.has(file) && !namesIn(file).some((name) => group.names.has(name)));
    let group = groups.slice(0, MOST_GROUPS_TRIED).find(fits);
    if (!group) groups.push((group = { sources, roots: [], files: new Set(), names: new Set() }));
    group.roots.push(root);
    for (const file of closure) {
      covered.add(file);
      group.files.add(file);
      for (const name of namesIn(file)) group.names.add(name);
    }
  }
  return groups.map(({ sources, roots }) => ({
    name: (below(view.unit.project.root, roots[0]) ?? roots[0]) + (roots.length > 1 ? ` and ${roots.length - 1} more` : ''),
    place: sources.xml(roots[0])?.root?.namePlace ?? { file: roots[0], start: 0, end: 0 },
    kind: 'xml',
    sources,
    entries: roots.map((file) => ({ kind: 'file', file })),
    resourceRoot: view.webappRoots.length ? 'webapp' : 'classpath',
    isWeb: true,
    lenient: `nothing that Beanlens can read loads ${roots.length > 1 ? 'these files' : 'this file'}`,
  }));
}

export function componentFilesOf(view: View): readonly string[] {
  return view.javaFilesMatching(DECLARES_COMPONENTS);
}

/** A context for a module that has components but no application: a scan of them, and of those in the modules that it sees. */
export function contextForLibrary(view: View): ContextSpec {
  const { documents } = view.unit.project;
  const packages = new Set([view, ...view.visible].flatMap(componentFilesOf).map((file) => documents.get(file).packageName));
  const outermost: string[] = [];
  for (const name of [...packages].sort())
    if (!outermost.length || !isInPackage(name, outermost[outermost.length - 1])) outermost.push(name);
  const [first] = componentFilesOf(view);
  return {
    name: `${view.name} (library)`,
    place: view.typesDeclaredIn(first)[0]?.place ?? { file: first, start: 0, end: 0 },
    kind: 'annotation',
    sources: view.sources,
    entries: outermost.map((name): ContextEntry => ({ kind: 'scan', basePackage: unplaced(name) })),
    resourceRoot: 'classpath',
    isWeb: true,
    lenient: 'no application in the project uses this module',
  };
}
