import { tokens, trimmed } from '../../base/place';
import { type XmlElement, attribute, childrenNamed, filledAttribute } from '../../languages/xml/tree';
import { classRef } from '../../types/refs';
import { type Filter, filterOf } from '../annotations/filters';
import { scanPackages } from '../annotations/scan';
import { CLASSIC_CONFIGURER, SOURCES_CONFIGURER } from '../configurers';
import { type XmlScope, flag, reject } from './scope';
import { LOADER_ATTRIBUTES, attributesAsProperties } from './util-namespace';

const CONFIGURER_ATTRIBUTES = {
  ...LOADER_ATTRIBUTES,
  'properties-ref': 'properties',
  order: 'order',
  'ignore-unresolvable': 'ignoreUnresolvablePlaceholders',
  'value-separator': 'valueSeparator',
};

/** Elements that only add one bean: its usual name and its type. */
const SIMPLE = new Map([
  ['mbean-export', ['mbeanExporter', 'org.springframework.jmx.export.annotation.AnnotationMBeanExporter']],
  ['mbean-server', ['mbeanServer', 'javax.management.MBeanServer']],
  ['load-time-weaver', ['loadTimeWeaver', 'org.springframework.instrument.classloading.LoadTimeWeaver']],
]);

export function readContextElement(element: XmlElement, scope: XmlScope): boolean {
  const { reading } = scope;
  const place = element.namePlace;
  const simple = SIMPLE.get(element.name);
  if (simple) reading.provide(filledAttribute(element, 'id') ?? simple[0], classRef(simple[1]), place, { isInfrastructure: true });
  else if (element.name === 'annotation-config') reading.isAnnotationDriven = true;
  else if (element.name === 'component-scan') readScan(element, scope);
  else if (element.name === 'property-placeholder') {
    const mode = filledAttribute(element, 'system-properties-mode')?.text ?? 'ENVIRONMENT';
    const type = mode === 'ENVIRONMENT' ? SOURCES_CONFIGURER : CLASSIC_CONFIGURER;
    const properties = attributesAsProperties(element, CONFIGURER_ATTRIBUTES);
    reading.provide(reading.registry.generateName(type), classRef(type), place, {
      extent: element.place,
      properties,
      isInfrastructure: true,
    });
  } else if (element.name === 'property-override') {
    const location = filledAttribute(element, 'location');
    for (const each of location ? tokens(location, /[^,\s]+/g) : [])
      reading.locate(each, { isOptional: flag(element, 'ignore-resource-not-found') });
  } else return element.name === 'spring-configured';
  return true;
}

function readScan(element: XmlElement, scope: XmlScope): void {
  const { reading, defaults } = scope;
  const packages = attribute(element, 'base-package');
  if (!packages) return reject(scope, element.namePlace, "This scan has no package. Give it a 'base-package' attribute.");
  const filters = (name: string): Filter[] =>
    childrenNamed(element, name).flatMap((child) => {
      const [kind, expression] = [attribute(child, 'type'), attribute(child, 'expression')];
      return kind && expression ? [filterOf(reading, kind.text, trimmed(expression))] : [];
    });
  const proxy = filledAttribute(element, 'scoped-proxy')?.text;
  reading.isAnnotationDriven ||= flag(element, 'annotation-config') ?? true;
  scanPackages(reading, {
    packages: [packages],
    usesDefaultFilters: flag(element, 'use-default-filters'),
    includes: filters('include-filter'),
    excludes: filters('exclude-filter'),
    nameGenerator: filledAttribute(element, 'name-generator')?.text,
    resourcePattern: filledAttribute(element, 'resource-pattern')?.text,
    scopedProxy: proxy === 'interfaces' ? 'INTERFACES' : proxy === 'targetClass' ? 'TARGET_CLASS' : undefined,
    candidatePatterns: defaults.candidatePatterns,
    defaults: {
      isLazy: defaults.isLazy,
      autowire: defaults.autowire,
      initMethod: defaults.initMethod && { name: defaults.initMethod, isOptional: true },
      destroyMethod: defaults.destroyMethod && { name: defaults.destroyMethod, isOptional: true },
    },
  });
}
