import type { Text } from '../base/place';
import { filledAttribute } from '../languages/xml/tree';
import { filterOf } from '../readers/annotations/filters';
import { packagesOf, scanPackages } from '../readers/annotations/scan';
import type { AnnotationReader, ElementReader, Framework } from '../readers/framework';
import type { Reading } from '../readers/reading';
import { annotatedMembersOf, isMethod } from '../types/members';
import type { Field, Method } from '../types/model';
import { capitalize, packageOf, rawName } from '../types/refs';
import { addBeans } from './support/additions';
import { namespaceOf } from './support/elements';

const ROOTS = ['org.apache.dubbo', 'com.alibaba.dubbo'];
const annotationsNamed = (...names: string[]): string[] =>
  ROOTS.flatMap((root) => names.map((name) => `${root}.config.annotation.${name}`));
const SERVICES = annotationsNamed('DubboService', 'Service');
const REFERENCES = new Set(annotationsNamed('DubboReference', 'Reference'));
const SETTINGS = ['application', 'registry', 'protocol', 'provider', 'consumer', 'monitor', 'module'];
const UNSEEN = { typePrefixes: ROOTS, names: /dubbo|^ServiceBean:/i };

function scanServices(reading: Reading, packages: readonly Text[]): void {
  const includes = SERVICES.map((text) => filterOf(reading, 'annotation', { text, place: packages[0].place }));
  scanPackages(reading, { packages, includes, usesDefaultFilters: false });
}

const enable: AnnotationReader = (annotation, owner, reading) => {
  const byClass = annotation.classes('scanBasePackageClasses').map(({ type, place }) => ({ text: packageOf(rawName(type) ?? ''), place }));
  const named = [...annotation.texts('scanBasePackages'), ...byClass];
  const packages = named.length ? named : packagesOf(annotation, owner);
  if (packages.length) scanServices(reading, packages);
  addBeans(reading, { unseen: UNSEEN }, 'Dubbo', annotation.place);
};

function elementReader(root: string): ElementReader {
  const read = namespaceOf(
    {
      ...Object.fromEntries(SETTINGS.map((name) => [name, { type: `${root}.config.${capitalize(name)}Config`, isPlumbing: true }])),
      reference: { typeAttributes: ['interface'], factory: `${root}.config.spring.ReferenceBean` },
      service: { type: `${root}.config.spring.ServiceBean`, isPlumbing: true },
    },
    { type: `${root}.config.AbstractConfig`, isPlumbing: true, unseen: UNSEEN },
  );
  return (element, scope) => {
    const packages = element.name === 'annotation' && filledAttribute(element, 'package');
    if (packages) scanServices(scope.reading, [packages]);
    return read(element, scope);
  };
}

function isReference(member: Field | Method): member is Field {
  return !isMethod(member) && member.annotations.some((each) => REFERENCES.has(each.type));
}

/** Dubbo registers the proxy for an annotated field under the field's name, where other beans can get it too. */
function provideReferences(reading: Reading): void {
  const { registry, sources } = reading;
  for (const { definition } of registry.unusual()) {
    const type =
      definition.style === 'component' ? (definition.plainClass?.info ?? sources.types.find(definition.className?.text ?? '')) : undefined;
    for (const field of type ? annotatedMembersOf(type).filter(isReference) : []) {
      if (registry.own(field.name)) continue;
      const provenance = { text: 'a Dubbo reference', place: field.place };
      reading.provide(field.name, field.type, field.place, {
        provenance,
        maybe: 'only newer versions of Dubbo register a reference as a bean',
      });
    }
  }
}

/** Dubbo: remote references, and services that need no other stereotype. */
export const dubbo: Framework = {
  namespaces: {
    'http://dubbo.apache.org/schema/dubbo': elementReader(ROOTS[0]),
    'http://code.alibabatech.com/schema/dubbo': elementReader(ROOTS[1]),
  },
  annotations: Object.fromEntries(
    ROOTS.flatMap((root) =>
      ['EnableDubbo', 'DubboComponentScan'].map((name) => [`${root}.config.spring.context.annotation.${name}`, enable]),
    ),
  ),
  finish(reading) {
    const packages = reading.environment.get('dubbo.scan.base-packages') ?? reading.environment.get('dubbo.scan.basePackages');
    if (packages) scanServices(reading, [packages]);
    provideReferences(reading);
  },
};
