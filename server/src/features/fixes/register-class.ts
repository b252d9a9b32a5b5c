// Makes a class of the project the missing bean: by a stereotype, a wider scan, or an import.
import { posix } from 'node:path';
import type { Text } from '../../base/place';
import { quoted } from '../../base/wording';
import { annotationsOf } from '../../readers/annotations/merged';
import { COMPONENT, COMPONENT_SCAN, IMPORT, STEREOTYPES } from '../../readers/annotations/names';
import type { TypeInfo } from '../../types/model';
import { classRef, packageOf, simpleName } from '../../types/refs';
import type { Edit } from '../edit';
import { withAttribute } from '../rename/naming';
import { distinct } from '../snapshot';
import { configurationsOf } from './bean-method';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { classesFor, usualName, wantedBy } from './wanted';
import { openCode } from './writing/open';
import { relativeTo, ScriptFile } from './writing/script-file';
import { escapeXml, XmlFile } from './writing/xml-file';

const PACKAGES_ATTRIBUTE = new Map([[COMPONENT_SCAN, 'basePackages'], ['org.springframework.boot.autoconfigure.SpringBootApplication', 'scanBasePackages']]);

function stereotypeFor({ name }: TypeInfo): string {
  const role = name.replace(/Impl$/, '').replace(/Dao$/i, 'Repository').replace(/Config$/, 'Configuration');
  return STEREOTYPES.find((stereotype) => role.endsWith(simpleName(stereotype))) ?? COMPONENT;
}

/** The package of a class; in TypeScript, its folder as seen from another file. */
function homeOf({ name, place }: TypeInfo, from: string): string {
  return name.includes('#') ? relativeTo(from, posix.dirname(place.file)) : packageOf(name);
}

function widened({ project }: Fault, scan: Text, home: string): Edit[] | undefined {
  const { place } = scan;
  const xml = XmlFile.open(project, place.file);
  const holder = xml?.attributeAt(place);
  if (xml) return holder?.name === 'base-package' ? [xml.insert(xml.blanksBefore(holder.place.end), `, ${escapeXml(home, xml.quoteOf(holder))}`)] : undefined;
  const code = openCode(project, place.file);
  if (!code) return undefined;
  const annotation = code.annotationAt(place);
  if (annotation?.place.start !== place.start) {
    const isPackageName = /["'`]/.test(code.text[place.start - 1]) || (annotation && !annotation.values.has('basePackageClasses'));
    return isPackageName ? code.withImports(...code.addValue(place.start, code.string(home))) : undefined;
  }
  // The scan has named no package so far, and must go on covering its own.
  const source = code.at(annotation.place);
  if (code instanceof ScriptFile) return source.endsWith('()') ? [code.insert(annotation.place.end - 1, `${code.string('.')}, ${code.string(home)}`)] : undefined;
  const key = PACKAGES_ATTRIBUTE.get(annotation.type);
  return key ? [withAttribute(project, annotation, key, `{${code.string(scan.text)}, ${code.string(home)}}`)] : undefined;
}

/** Widens the scan whose package is most like the class's. */
function widenScan(fault: Fault, type: TypeInfo): Fix[] {
  const likeness = ({ text }: Text): number => text.split(/[./]/).filter((part, index) => part === type.name.split(/[./]/)[index]).length;
  for (const scan of fault.context?.scans.toSorted((one, other) => likeness(other) - likeness(one)) ?? []) {
    const home = homeOf(type, scan.place.file);
    const edits = home ? widened(fault, scan, home) : undefined;
    if (edits) return offer(`Add ${quoted(home)} to the scan`, edits, true);
  }
  return [];
}

/** Lists it among the `components` of a TypeScript program. */
function addToComponents({ project, context }: Fault, type: TypeInfo): Fix[] {
  const last = context?.spec.entries.findLast((entry) => entry.kind === 'class')?.className.place;
  const code = last && openCode(project, last.file);
  if (!(code instanceof ScriptFile) || !last || code.listAround(last.start)?.bracket !== '[') return [];
  return offer(`Add ${simpleName(type.name)} to the components`, code.withImports(...code.addValue(last.start, code.nameOf(type.name))), true);
}

function importClass(fault: Fault, type: TypeInfo): Fix[] {
  const host = configurationsOf(fault).find(({ place }) => fault.project.sourcesFor(place.file).types.find(type.name));
  const code = host && openCode(fault.project, host.place.file);
  if (!code) return [];
  const edits = code.addToAnnotation(host, IMPORT, code.classLiteral(type.name));
  return offer(`Import ${simpleName(type.name)} in ${simpleName(host.name)}`, code.withImports(...edits), true);
}

function register(fault: Fault, type: TypeInfo, name: string | undefined): Fix[] {
  const { project, context, hierarchy } = fault;
  const code = openCode(project, type.place.file);
  if (!context || !code) return [];
  const { sources } = context.spec;
  const isScanned = context.scans.some(({ text }) => sources.typesIn(text, false).some((each) => each.name === type.name));
  const hasUsualName = name === undefined || name === usualName(type.name);
  if (annotationsOf(hierarchy.types, sources.build.springVersion).has(type, COMPONENT)) {
    const isNamed = hasUsualName || type.annotations.some(({ values }) => [...values.values()].some((value) => value.kind === 'string' && value.text === name));
    // An imported class goes by its full name.
    return isScanned || !isNamed ? [] : [...widenScan(fault, type), ...addToComponents(fault, type), ...(name ? [] : importClass(fault, type))];
  }
  if (!isScanned && hasUsualName && !context.scans.length) return addToComponents(fault, type);
  const stereotype = stereotypeFor(type);
  const title = `Add @${simpleName(stereotype)} to ${simpleName(type.name)}`;
  const edits = code.withImports(code.annotate(type, code.annotation(stereotype, hasUsualName ? undefined : code.string(name))));
  if (isScanned) return offer(title, edits, true);
  return widenScan(fault, type).flatMap((wider) => offer(`${title}, and its package to the scan`, [edits, wider.edits]));
}

export function registerClass(fault: Fault): Fix[] {
  const { problem, context } = fault;
  const wanted = wantedBy(fault);
  if (!wanted || !context) return [];
  const suggested = problem.elsewhere?.flatMap(({ why, type }) => (type && (why === 'no-stereotype' || why === 'not-scanned') ? type : [])) ?? [];
  const isLeftOut = ({ name }: TypeInfo): boolean => context.wiring.absent.some(({ definition }) => definition.className?.text === name);
  const isBean = ({ name }: TypeInfo): boolean => context.wiring.beansOfType(classRef(name)).length > 0;
  // XML that asks for a name wants a definition rather than a component.
  const others = problem.bean?.definition.style === 'xml' && problem.code === 'unresolved-ref' ? [] : classesFor(fault, wanted);
  return distinct([...suggested, ...others], ({ name }) => name).filter((type) => !isBean(type) && !isLeftOut(type))
    .slice(0, MOST_CHOICES).flatMap((type) => register(fault, type, wanted.name));
}
