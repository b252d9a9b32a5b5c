// Points a location at a file that exists.
import { posix } from 'node:path';
import { nearest } from '../../base/spelling';
import { isTypeScriptFile } from '../syntax';
import { type Fault, type Fix, offer } from './fix';
import { locationsOf } from './import-file';
import { changes } from './nearest';
import { relativeTo } from './writing/script-file';
import { XmlFile } from './writing/xml-file';

const MOST_FILES = 3;

export function mendLocation(fault: Fault): Fix[] {
  const { project, context } = fault;
  const { code, place } = fault.problem;
  if (code !== 'unresolved-import') return [];
  const written = project.text(place.file)?.slice(place.start, place.end).trim() ?? '';
  const xml = XmlFile.open(project, place.file);
  const element = xml?.elementAt(place);
  const isImport = element?.name === 'import';
  const sources = context?.spec.sources ?? project.sourcesFor(place.file);
  const base = isImport || isTypeScriptFile(place.file) ? { from: place.file } : { root: context?.spec.resourceRoot ?? 'classpath' };

  const wanted = written.replace(/.*[/:]/, '');
  const files = project.files().filter((file) => file !== place.file && /\.(xml|properties|ya?ml)$/.test(file));
  const names = [wanted, ...nearest(wanted, new Set(files.map((file) => posix.basename(file))))];
  const locations = names.flatMap((name) =>
    files
      .filter((file) => posix.basename(file) === name)
      .flatMap((file) => {
        const spellings = [
          written.slice(0, written.length - wanted.length) + name,
          ...(isTypeScriptFile(place.file) ? [relativeTo(place.file, file)] : locationsOf(project, file, place.file)),
          file.replace(/.*(?=\/WEB-INF\/)/, ''),
        ];
        return spellings.find((each) => each !== file && sources.resources(each, base).files.includes(file)) ?? [];
      }),
  );
  const isUnused = (location: string): boolean =>
    !isImport || !sources.resources(location, base).files.some((file) => context?.beanFiles.includes(file));
  return [
    ...changes(fault, place, written.includes('${') ? '' : written, [...new Set(locations)].filter(isUnused).slice(0, MOST_FILES)),
    ...offer('Remove the import', isImport ? xml?.removeElement(element) : undefined),
  ];
}
