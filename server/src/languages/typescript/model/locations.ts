// Locations in a TypeScript program are relative to the file that spells them. The readers get them from the package's root.
import { posix } from 'node:path';
import { antMatcher } from '../../../base/ant-pattern';
import type { Text } from '../../../base/place';
import type { XmlDocument, XmlElement } from '../../xml/tree';

const SCRIPT = /(\.d)?\.[cm]?[jt]sx?$/;
const TEST = /(^|\/)(__tests__|__mocks__|node_modules)\/|\.(test|spec|d)\.[cm]?[jt]sx?$/;

export function isScript(file: string): boolean {
  return SCRIPT.test(file);
}

/** The first half of a type's name. */
export function moduleName(root: string, file: string): string {
  return posix.relative(root, file).replace(SCRIPT, '');
}

export function directoryOf(root: string, file: string): string {
  return posix.relative(root, posix.dirname(file)) || '.';
}

/** Leaves alone what has a prefix, is absolute, or starts with a placeholder. */
export function locationFrom(directory: string, location: Text): Text {
  return /^([a-z]+\*?:|\/|\$\{)/i.test(location.text) ? location : { ...location, text: posix.join(directory, location.text) };
}

/** A folder stands where Java has a package. The readers split package lists at these characters, so they are escaped. */
export function scannedPackage(directory: string, folder: Text): Text {
  const path = posix.join(directory, folder.text).replace(/(?<=.)\/$/, '');
  return { ...folder, text: path.replace(/[%,;\s]/g, encodeURIComponent) };
}

export function scannedFolder(root: string, basePackage: string): string {
  return posix.join(
    root,
    basePackage.replace(/(%[0-9A-F]{2})+/g, (escaped) => Buffer.from(escaped.replaceAll('%', ''), 'hex').toString()),
  );
}

/** Whether a scan of the folder reads the file. Tests and declaration files are never scanned. */
export function isScanned(folder: string, file: string): boolean {
  const prefix = folder.endsWith('/') ? folder : `${folder}/`;
  return file.startsWith(prefix) && isScript(file) && !TEST.test(file.slice(prefix.length));
}

export interface ExportName {
  readonly module: string;
  readonly name: string;
}

export function splitExport(text: string): ExportName | undefined {
  const hash = text.lastIndexOf('#');
  return hash > 0 && !/[$#]\{/.test(text) ? { module: text.slice(0, hash), name: text.slice(hash + 1) } : undefined;
}

/** The files that an import of `path` may mean, sources first. */
export function moduleCandidates(path: string): string[] {
  const compiled = /\.([cm]?)js(x?)$/.exec(path);
  const stem = path.slice(0, compiled?.index);
  if (compiled) return [`${stem}.${compiled[1]}ts${compiled[2]}`, `${stem}.tsx`, path];
  if (isScript(path)) return [path, path.replace(/ts(x?)$/, 'js$1')];
  const extensions = ['ts', 'tsx', 'mts', 'cts', 'js', 'mjs', 'cjs'];
  return [stem, `${stem}/index`].flatMap((base) => extensions.map((extension) => `${base}.${extension}`));
}

/** A bean file with each `class="./store#Disk"` spelt as the type's name, and each scanned folder as its package. */
export function withTypeNames(document: XmlDocument, root: string, typeName: (wanted: ExportName) => string): XmlDocument {
  const directory = directoryOf(root, document.file);
  const respell = (name: string, value: Text): string => {
    const wanted = name === 'class' ? splitExport(value.text.trim()) : undefined;
    if (wanted) return typeName(wanted);
    if (name === 'base-package') return value.text.replace(/[^,;\s]+/g, (text) => scannedPackage(directory, { ...value, text }).text);
    return name === 'location'
      ? value.text.replace(/[^,\s][^,]*/g, (text) => locationFrom(directory, { ...value, text }).text)
      : value.text;
  };
  const rewrite = (element: XmlElement): XmlElement => ({
    ...element,
    attributes: element.attributes.map((attribute) => ({ ...attribute, text: respell(attribute.name, attribute) })),
    children: element.children.map(rewrite),
  });
  return { ...document, root: document.root && rewrite(document.root) };
}

/** The path or pattern that the readers' location means. `base` is where one without a prefix starts. */
export function resourcePath(location: string, root: string, base: string): string {
  const [, prefix, path] = /^(classpath\*?:|file:(?:\/\/(?=\/))?)?(.*)$/s.exec(location.trim()) ?? [];
  if (prefix?.startsWith('classpath')) return posix.join(root, path);
  const absolute = /^\/?([a-z]:\/.*)|^\/.*/is.exec(path);
  return absolute ? posix.normalize(absolute[1] ?? path) : posix.join(prefix ? root : base, path);
}

/** For an absolute pattern and absolute paths. */
export function pathMatcher(pattern: string): (path: string) => boolean {
  const matches = antMatcher(pattern);
  return (path) => matches(path.replace(/^\/+/, ''));
}
