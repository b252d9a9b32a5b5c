import type { Text } from '../base/place';
import { quoted } from '../base/wording';
import type { Entry } from '../container/entry';
import { isOrdinary, predict } from '../container/prediction';
import { filledAttribute } from '../languages/xml/tree';
import { callsIn } from '../readers/annotations/bodies';
import type { AnnotationReader, Framework } from '../readers/framework';
import type { Reading } from '../readers/reading';
import type { TypeInfo } from '../types/model';
import { capitalize, rawName } from '../types/refs';
import { referTo } from './support/additions';
import { defineElement } from './support/elements';
import { defaultPackages, findInterfaces, provideProxy, scannedBy } from './support/interfaces';

const MAPPER = 'org.apache.ibatis.annotations.Mapper';
const FACTORY = 'org.mybatis.spring.mapper.MapperFactoryBean';
const CONFIGURER = 'org.mybatis.spring.mapper.MapperScannerConfigurer';
const CONFIGURERS = [CONFIGURER, 'tk.mybatis.spring.mapper.MapperScannerConfigurer'];
const SCAN_SETTINGS = 'org.mybatis.spring.mapper.ClassPathMapperScanner';

/** Without an annotation or a marker, every interface in the packages is a mapper. */
interface MapperScan {
  readonly packages: readonly Text[];
  readonly annotation?: string;
  readonly marker?: string;
  readonly maybe?: string;
}

/** Scans run after all other definitions are registered, as MyBatis runs them. */
const pending = new WeakMap<Reading, MapperScan[]>();

function schedule(reading: Reading, scan: MapperScan): void {
  pending.set(reading, [...(pending.get(reading) ?? []), { ...scan, maybe: reading.doubt }]);
}

function scanMappers(reading: Reading, { packages, annotation, marker, maybe }: MapperScan): void {
  const { annotations, hierarchy } = reading;
  const takes = (type: TypeInfo): boolean =>
    (!annotation && !marker) ||
    (annotation !== undefined && annotations.has(type, annotation)) ||
    (marker !== undefined && type.name !== marker && hierarchy.lineage(type.name).supertypes.has(marker));
  reading.doubting(maybe, () => {
    for (const found of findInterfaces(reading, { what: 'MyBatis mapper', packages, annotatedOnly: !!annotation && !marker, takes }))
      provideProxy(reading, found, FACTORY);
  });
}

const readMapperScan: AnnotationReader = (annotation, owner, reading) => {
  const named = (name: string, unset: string): string | undefined =>
    [rawName(annotation.classes(name)[0]?.type)].find((each) => each !== unset);
  schedule(reading, {
    packages: scannedBy(reading, annotation, owner),
    annotation: named('annotationClass', 'java.lang.annotation.Annotation'),
    marker: named('markerInterface', 'java.lang.Class'),
  });
  referTo(reading, SCAN_SETTINGS, annotation.place, {
    sqlSessionFactory: annotation.text('sqlSessionFactoryRef'),
    sqlSessionTemplate: annotation.text('sqlSessionTemplateRef'),
  });
};

/** What a definition gives to a property: in XML, or through a setter call in a bean method. */
function settingOf({ merged }: Entry, property: string): Text | undefined {
  const value = merged.properties?.find(({ name }) => name.text === property)?.value;
  if (value) return value.kind === 'literal' ? value : undefined;
  const calls = merged.factoryMethods?.flatMap((method) => callsIn(method.body?.() ?? [])) ?? [];
  const given = calls.find(({ name }) => name === `set${capitalize(property)}`)?.args[0];
  return given?.kind === 'class' ? { text: rawName(given.type) ?? '', place: given.place } : given?.kind === 'string' ? given : undefined;
}

/** Says whether the bean is a scanner. */
function readConfigurer(reading: Reading, bean: Entry): boolean {
  if (isOrdinary(reading.hierarchy, bean)) return false;
  const { isAbstract, actualType, maybe, place } = bean.merged;
  const type = isAbstract ? undefined : rawName(actualType ?? predict(reading.hierarchy, bean).made);
  if (type === undefined || !CONFIGURERS.some((each) => reading.hierarchy.lineage(type).supertypes.has(each))) return false;
  reading.understood.add(type);
  const setting = (property: string): string | undefined => settingOf(bean, property)?.text.trim();
  const packages = settingOf(bean, 'basePackage');
  if (packages)
    scanMappers(reading, { packages: [packages], annotation: setting('annotationClass'), marker: setting('markerInterface'), maybe });
  else reading.cannotSee(`the mappers that ${quoted(bean.name)} finds`, place, 'interfaces');
  const names = {
    sqlSessionFactory: settingOf(bean, 'sqlSessionFactoryBeanName'),
    sqlSessionTemplate: settingOf(bean, 'sqlSessionTemplateBeanName'),
  };
  reading.doubting(maybe, () => referTo(reading, SCAN_SETTINGS, place, names));
  return true;
}

/** MyBatis, with MyBatis-Plus and tk.mybatis: a bean for each mapper interface. */
export const myBatis: Framework = {
  annotations: {
    'org.mybatis.spring.annotation.MapperScan': readMapperScan,
    'tk.mybatis.spring.annotation.MapperScan': readMapperScan,
    'org.mybatis.spring.annotation.MapperScans': (annotation, owner, reading) => {
      for (const each of annotation.annotations('value')) readMapperScan(each, owner, reading);
    },
  },
  namespaces: {
    'http://mybatis.org/schema/mybatis-spring': (element, scope) => {
      const packages = filledAttribute(element, 'base-package');
      if (element.name !== 'scan' || !packages) return false;
      const [annotation, marker] = ['annotation', 'marker-interface'].map((name) => filledAttribute(element, name)?.text.trim());
      schedule(scope.reading, { packages: [packages], annotation, marker });
      defineElement(element, scope, { type: SCAN_SETTINGS, looksUp: 'at-start', isPlumbing: true });
      return true;
    },
  },
  finish(reading) {
    const scans = pending.get(reading) ?? [];
    const configurers = reading.registry.unusual().filter((bean) => readConfigurer(reading, bean));
    for (const scan of scans) scanMappers(reading, scan);
    // Boot's starters look for @Mapper only where the application has no scan of its own.
    if (scans.some(({ maybe }) => !maybe) || configurers.some(({ merged }) => !merged.maybe)) return;
    scanMappers(reading, { packages: defaultPackages(reading, /^Mybatis/), annotation: MAPPER });
  },
};
