import { NOWHERE } from '../base/place';
import type { MergedAnnotation } from '../readers/annotations/merged';
import type { AnnotationReader, Framework } from '../readers/framework';
import type { Reading } from '../readers/reading';
import type { TypeInfo } from '../types/model';
import { SPRING, addBeans } from './support/additions';
import { type Found, findInterfaces, provideProxy, scannedBy } from './support/interfaces';

const PACKAGES = [`${SPRING}cloud.openfeign`, `${SPRING}cloud.netflix.feign`];

function provideClient(reading: Reading, found: Found, client: MergedAnnotation, library: string): void {
  const { name } = found.type;
  // A client is primary, so that its fallback, which implements the same interface, is no rival.
  if (!provideProxy(reading, found, `${library}.FeignClientFactoryBean`, name, { isPrimary: client.flag('primary') ?? true })) return;
  const written = client.texts('qualifiers').length ? client.texts('qualifiers') : client.texts('qualifier');
  const id = client.text('contextId') ?? client.text('value', 'name', 'serviceId');
  const aliases = written.length ? written : id && !id.text.includes('${') ? [{ text: `${id.text}FeignClient`, place: NOWHERE }] : [];
  for (const alias of aliases)
    if (!reading.registry.find(alias.text)) reading.registry.registerAlias({ text: name, place: NOWHERE }, alias);
}

function enabler(library: string): AnnotationReader {
  return (annotation, owner, reading) => {
    const clientOf = (type: TypeInfo): MergedAnnotation | undefined => reading.annotations.find(type, `${library}.FeignClient`);
    const provenance = { text: 'a Feign client, named by @EnableFeignClients', place: annotation.place };
    const listed = annotation
      .classes('clients')
      .flatMap(({ type }) => reading.hierarchy.info(type) ?? [])
      .map((type) => ({ type, provenance }));
    const clients = annotation.classes('clients').length
      ? listed
      : findInterfaces(reading, {
          what: 'Feign client',
          packages: scannedBy(reading, annotation, owner),
          annotatedOnly: true,
          takes: (type) => !!clientOf(type),
        });
    for (const found of clients) {
      const client = clientOf(found.type);
      if (client) provideClient(reading, found, client, library);
    }
    addBeans(
      reading,
      { unseen: { typePrefixes: [library], names: /FeignClient(Specification)?$/ } },
      '@EnableFeignClients',
      annotation.place,
    );
  };
}

/** Spring Cloud OpenFeign: a bean for each `@FeignClient` interface. */
export const feign: Framework = {
  annotations: Object.fromEntries(PACKAGES.map((library) => [`${library}.EnableFeignClients`, enabler(library)])),
};
