// Makes a class of the project the missing bean: by a stereotype, a wider scan, or an import.
import { posix } from 'node:path';
import type { Text } from '../../base/place';
import { quoted } from '../../base/wording';
import { scannedFolder } from '../../languages/typescript/model/locations';
import type { ContextResult } from '../../project/analysis';
import { annotationsOf } from '../../readers/annotations/merged';
import { BEAN, COMPONENT, COMPONENT_SCAN, CONFIGURATION, IMPORT, STEREOTYPES } from '../../readers/annotations/names';
import type { Sources } from '../../readers/sources';
import type { TypeInfo } from '../../types/model';
import { classRef, packageOf, rawName, simpleName } from '../../types/refs';
import type { Edit } from '../edit';
import { withAttribute } from '../rename/naming';
import { distinct } from '../snapshot';
import { configurationsOf } from './bean-method';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { classesFor, usualName, wantedBy, wouldRival } from './wanted';
import { bestFirst, kinship } from './writing/kinship';
import { openCode } from './writing/open';
import { relativeTo, ScriptFile } from './writing/script-file';
import { escapeXml, XmlFile } from './writing/xml-file';

const PACKAGES_ATTRIBUTE = new Map([
  [COMPONENT_SCAN, 'basePackages'],
  ['org.springframework.boot.autoconfigure.SpringBootApplication', 'scanBasePackages'],
]);

function stereotypeFor({ name, methods }: TypeInfo): string {
  if (methods.some(({ annotations }) => annotations.some(({ type }) => type === BEAN))) return CONFIGURATION;
  const role = name.replace(/Impl$/, '').replace(/Dao$/i, 'Repository');
  return STEREOTYPES.find((stereotype) => stereotype !== CONFIGURATION && role.endsWith(simpleName(stereotype))) ?? COMPONENT;
}

/** A parent's scans count, since its beans are seen here. */
function scansOf(context: ContextResult | undefined): Text[] {
  return context ? [...context.scans, ...scansOf(context.parent)] : [];
}

function isBean({ context }: Fault, { name }: TypeInfo): boolean {
  return context?.wiring.beansOfType(classRef(name)).some(({ type }) => rawName(type) === name) ?? false;
}

function covers(sources: Sources, { text }: Text, { name }: TypeInfo): boolean {
  if (!name.includes('#')) return sources.typesIn(text, false).some((each) => each.name === name);
  return text === '.' || name.startsWith(`${scannedFolder('', text)}/`);
}

/** The package of a class; in TypeScript, its folder as seen from another file. */
function homeOf({ name, place }: TypeInfo, from: string): string {
  return name.includes('#') ? relativeTo(from, posix.dirname(place.file)) : packageOf(name);
}

function widened({ project }: Fault, scan: Text, home: string): Edit[] | undefined {
  const { place } = scan;
  const xml = XmlFile.open(project, place.file);
  const holder = xml?.attributeAt(place);
  if (xml)
    return holder?.name === 'base-package'
      ? [xml.insert(xml.blanksBefore(holder.place.end), `, ${escapeXml(home, xml.quoteOf(holder))}`)]
      : undefined;
  const code = openCode(project, place.file);
  if (!code) return undefined;
  const annotation = code.annotationAt(place);
  if (annotation?.place.start !== place.start) {
    const isPackageName = /["'`]/.test(code.text[place.start - 1]) || (annotation && !annotation.values.has('basePackageClasses'));
    return isPackageName ? code.withImports(...code.addValue(place.start, code.string(home))) : undefined;
  }
  // The scan has named no package so far, and must go on covering its own.
  const source = code.at(annotation.place);
  if (code instanceof ScriptFile)
    return source.endsWith('()') ? [code.insert(annotation.place.end - 1, `${code.string('.')}, ${code.string(home)}`)] : undefined;
  const key = PACKAGES_ATTRIBUTE.get(annotation.type);
  return key ? [withAttribute(project, annotation, key, `{${code.string(scan.text)}, ${code.string(home)}}`)] : undefined;
}

/** A scan takes the class's neighbours too. */
function bringsRivals(fault: Fault, { name }: TypeInfo): boolean {
  const { hierarchy, context } = fault;
  const neighbours = name.includes('#') ? [] : (context?.spec.sources.typesIn(packageOf(name), true) ?? []);
  const annotations = annotationsOf(hierarchy.types, context?.spec.sources.build.springVersion);
  return neighbours.some((each) => annotations.has(each, COMPONENT) && !isBean(fault, each) && wouldRival(fault, each.name));
}

/** Widens the scan whose package is most like the class's. */
function widenScan(fault: Fault, type: TypeInfo): Fix[] {
  for (const scan of bestFirst(scansOf(fault.context), ({ text }) => kinship(text, type.name))) {
    const home = homeOf(type, scan.place.file);
    const edits = home ? widened(fault, scan, home) : undefined;
    if (edits) return offer(`Add ${quoted(home)} to the scan`, edits, !bringsRivals(fault, type));
  }
  return [];
}

/** Lists it among the `components` of a TypeScript program. */
function addToComponents({ project, context }: Fault, type: TypeInfo): Fix[] {
  const last = context?.spec.entries.findLast((entry) => entry.kind === 'class')?.className.place;
  const code = last && openCode(project, last.file);
  if (!(code instanceof ScriptFile) || !last || code.listAround(last.start)?.bracket !== '[') return [];
  return offer(
    `Add ${simpleName(type.name)} to the components`,
    code.withImports(...code.addValue(last.start, code.nameOf(type.name))),
    true,
  );
}

function importClass(fault: Fault, type: TypeInfo): Fix[] {
  const host = configurationsOf(fault).find(({ place }) => fault.project.sourcesFor(place.file).types.find(type.name));
  const code = host && openCode(fault.project, host.place.file);
  if (!code) return [];
  const edits = code.addToAnnotation(host, IMPORT, code.classLiteral(type.name));
  return offer(`Import ${simpleName(type.name)} in ${simpleName(host.name)}`, code.withImports(...edits), true);
}

function register(fault: Fault, type: TypeInfo, name: string | undefined, isScanned: boolean): Fix[] {
  const { project, context, hierarchy } = fault;
  const code = openCode(project, type.place.file);
  if (!context || !code) return [];
  const { sources } = context.spec;
  const hasUsualName = name === undefined || name === usualName(type.name);
  if (annotationsOf(hierarchy.types, sources.build.springVersion).has(type, COMPONENT)) {
    const isNamed =
      hasUsualName ||
      type.annotations.some(({ values }) => [...values.values()].some((value) => value.kind === 'string' && value.text === name));
    // An imported class goes by its full name.
    return isScanned || !isNamed
      ? []
      : [...widenScan(fault, type), ...addToComponents(fault, type), ...(name ? [] : importClass(fault, type))];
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
  const suggested =
    problem.elsewhere?.flatMap(({ why, type }) => (type && (why === 'no-stereotype' || why === 'not-scanned') ? type : [])) ?? [];
  const isLeftOut = ({ name }: TypeInfo): boolean => context.wiring.absent.some(({ definition }) => definition.className?.text === name);
  // XML that asks for a name wants a definition rather than a component.
  const others = problem.bean?.definition.style === 'xml' && problem.code === 'unresolved-ref' ? [] : classesFor(fault, wanted);
  const classes = distinct([...suggested, ...others], ({ name }) => name).filter((type) => !isBean(fault, type) && !isLeftOut(type));
  const isInReach = (type: TypeInfo): boolean => scansOf(context).some((scan) => covers(context.spec.sources, scan, type));
  return bestFirst(classes, isInReach)
    .slice(0, MOST_CHOICES)
    .flatMap((type) => register(fault, type, wanted.name, isInReach(type)));
}
