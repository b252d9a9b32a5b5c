// Loads the bean file that has a missing bean.
import { posix } from 'node:path';
import { fileName } from '../../base/wording';
import { attribute, childrenNamed, type XmlElement } from '../../languages/xml/tree';
import type { Project } from '../../project/analysis';
import { IMPORT_RESOURCE } from '../../readers/annotations/names';
import { simpleName } from '../../types/refs';
import { configurationsOf } from './bean-method';
import { type XmlHome, xmlHomeOf } from './create-bean';
import { type Fault, type Fix, offer } from './fix';
import { openCode } from './writing/open';
import { relativeTo, ScriptFile } from './writing/script-file';

function importsIn(beans: XmlElement | undefined): string[] {
  return (
    beans?.children.flatMap((child) =>
      child.name === 'import' ? (attribute(child, 'resource')?.text ?? []) : child.name === 'beans' ? importsIn(child) : [],
    ) ?? []
  );
}

/** A file and all that it imports. */
function loadedBy(project: Project, file: string): Set<string> {
  const files = new Set([file]);
  for (const from of files) {
    for (const location of importsIn(project.beanFile(from)?.root)) {
      for (const found of project.sourcesFor(from).resources(location, { from }).files) files.add(found);
    }
  }
  return files;
}

/** The classpath or web root that holds a file. No relative location leads out of it once the project is built. */
function rootOf(project: Project, file: string): string {
  const name = project.classpathName(file);
  return name === undefined ? (/^.*(?=\/WEB-INF\/)/.exec(file)?.[0] ?? '') : file.slice(0, -name.length);
}

/** The ways to name a file from another, plainest first. */
export function locationsOf(project: Project, file: string, from: string): string[] {
  const path = posix.relative(posix.dirname(from), file);
  const name = project.classpathName(file);
  const relative = rootOf(project, file) === rootOf(project, from) ? [path] : [];
  const absolute = name === undefined ? [] : [`classpath:${name}`];
  const prefersClasspath = path.startsWith('..') || importsIn(project.beanFile(from)?.root).some((each) => each.startsWith('classpath'));
  return prefersClasspath ? [...absolute, ...relative] : [...relative, ...absolute];
}

function inXml({ project, context }: Fault, { xml }: XmlHome, file: string): Fix[] {
  // At the root, it holds under every profile.
  const { file: from, root: beans } = xml;
  if (loadedBy(project, file).has(from)) return [];
  const sources = context?.spec.sources ?? project.sourcesFor(from);
  const resource = locationsOf(project, file, from).find((each) => sources.resources(each, { from }).files.includes(file));
  // Ahead of the file's own beans, so that they still override what is imported.
  const sibling = childrenNamed(beans, 'import').at(-1) ?? childrenNamed(beans, 'description').at(0);
  return resource
    ? offer(`Import ${fileName(file)}`, xml.addChild(beans, { name: 'import', attributes: { resource } }, sibling), true)
    : [];
}

function inCode(fault: Fault, file: string): Fix[] {
  const { project, context } = fault;
  const [host] = configurationsOf(fault);
  const code = host && openCode(project, host.place.file);
  if (!code || !context) return [];
  const isScript = code instanceof ScriptFile;
  const location = isScript ? relativeTo(code.file, file) : `classpath:${project.classpathName(file)}`;
  if (!context.spec.sources.resources(location, { from: code.file }).files.includes(file)) return [];
  const edits = code.addToAnnotation(host, IMPORT_RESOURCE, code.string(location));
  return offer(`Import ${fileName(file)} in ${simpleName(host.name)}`, code.withImports(...edits), true);
}

export function importFile(fault: Fault): Fix[] {
  const files = new Set(fault.problem.elsewhere?.flatMap(({ why, place }) => (why === 'file-not-loaded' ? [place.file] : [])));
  const home = files.size ? xmlHomeOf(fault) : undefined;
  return [...files].flatMap((file) => (home ? inXml(fault, home, file) : inCode(fault, file)));
}
