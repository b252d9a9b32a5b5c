import type { MergedAnnotation } from '../readers/annotations/merged';
import type { Framework } from '../readers/framework';
import type { Reading } from '../readers/reading';
import type { TypeInfo } from '../types/model';
import { SPRING } from './support/additions';
import { findInterfaces, provideProxy, scannedBy } from './support/interfaces';

const IMPORT = `${SPRING}web.service.registry.ImportHttpServices`;
const EXCHANGE = /^org\.springframework\.web\.service\.annotation\.\w+Exchange$/;

function isService(type: TypeInfo): boolean {
  return [type, ...type.methods].some(({ annotations }) => annotations.some((each) => EXCHANGE.test(each.type)));
}

function importServices(annotation: MergedAnnotation, owner: TypeInfo, reading: Reading): void {
  const provenance = { text: 'an HTTP service client, named by @ImportHttpServices', place: annotation.place };
  const listed = annotation
    .classes('value', 'types')
    .flatMap(({ type }) => reading.hierarchy.info(type) ?? [])
    .map((type) => ({ type, provenance }));
  const scans =
    annotation.items('basePackages').length + annotation.items('basePackageClasses').length > 0 ||
    !annotation.items('value', 'types').length;
  const scanned = scans
    ? findInterfaces(reading, {
        what: 'HTTP service client',
        packages: scannedBy(reading, annotation, owner),
        annotatedOnly: true,
        takes: isService,
      })
    : [];
  const group = annotation.text('group')?.text ?? 'default';
  for (const found of [...listed, ...scanned]) provideProxy(reading, found, undefined, `${group}#${found.type.name}`);
}

/** Spring's HTTP interface clients. */
export const httpServices: Framework = {
  annotations: {
    [IMPORT]: importServices,
    [`${IMPORT}$Container`]: (annotation, owner, reading) => {
      for (const each of annotation.annotations('value')) importServices(each, owner, reading);
    },
  },
};
