import { type Text, trimmed } from '../base/place';
import { attribute, childrenNamed, filledAttribute } from '../languages/xml/tree';
import { componentDefinition, defaultName, explicitName } from '../readers/annotations/components';
import { exclusionOf } from '../readers/annotations/conditions';
import { type Filter, filterOf, filtersOf } from '../readers/annotations/filters';
import type { AnnotationReader, ElementReader, Framework } from '../readers/framework';
import type { Reading } from '../readers/reading';
import { SCHEMA, flag } from '../readers/xml/scope';
import type { TypeInfo } from '../types/model';
import { SPRING, addBeans, referTo } from './support/additions';
import { type Vocabulary, defineElement, namespaceOf } from './support/elements';
import { defaultPackages, findInterfaces, provideProxy, scannedBy } from './support/interfaces';

const DATA = `${SPRING}data.`;
const REPOSITORY = `${DATA}repository.Repository`;
const FACTORY = `${DATA}repository.core.support.RepositoryFactoryBeanSupport`;
const JPA_FACTORY = `${DATA}jpa.repository.support.JpaRepositoryFactoryBean`;
const CONFIGURATION = `${DATA}repository.config.RepositoryConfiguration`;

/** Each store's package, and the annotations in it that turn its repositories on. */
const STORES: Readonly<Record<string, readonly string[]>> = {
  jpa: ['repository.config.EnableJpaRepositories'],
  envers: ['repository.config.EnableEnversRepositories'],
  jdbc: ['repository.config.EnableJdbcRepositories'],
  r2dbc: ['repository.config.EnableR2dbcRepositories'],
  mongodb: ['repository.config.EnableMongoRepositories', 'repository.config.EnableReactiveMongoRepositories'],
  elasticsearch: ['repository.config.EnableElasticsearchRepositories', 'repository.config.EnableReactiveElasticsearchRepositories'],
  cassandra: ['repository.config.EnableCassandraRepositories', 'repository.config.EnableReactiveCassandraRepositories'],
  couchbase: ['repository.config.EnableCouchbaseRepositories', 'repository.config.EnableReactiveCouchbaseRepositories'],
  neo4j: ['repository.config.EnableNeo4jRepositories', 'repository.config.EnableReactiveNeo4jRepositories'],
  redis: ['repository.configuration.EnableRedisRepositories'],
  ldap: ['repository.config.EnableLdapRepositories'],
  solr: ['repository.config.EnableSolrRepositories'],
  map: ['repository.config.EnableMapRepositories'],
};

interface RepositoryScan {
  readonly store: string;
  readonly packages: readonly Text[];
  readonly includes?: readonly Filter[];
  readonly excludes?: readonly Filter[];
  readonly takesNested?: boolean;
  readonly postfix?: string;
}

/** The stores that a context turns on itself, which turns off Boot's scan for them. */
const enabledStores = new WeakMap<Reading, Set<string>>();

function isRepository({ annotations, hierarchy, sources }: Reading, type: TypeInfo): boolean {
  if (annotations.has(type, `${DATA}repository.NoRepositoryBean`)) return false;
  if (annotations.has(type, `${DATA}repository.RepositoryDefinition`)) return true;
  const { supertypes } = hierarchy.lineage(type.name);
  return supertypes.has(REPOSITORY) || [...supertypes.keys()].some((name) => /Repository$/.test(name) && !sources.types.find(name));
}

/** Absent for a repository that any store can implement. */
function storeOf({ hierarchy }: Reading, type: TypeInfo): string | undefined {
  const supertypes = [...hierarchy.lineage(type.name).supertypes.keys()];
  return Object.keys(STORES).find((store) => supertypes.some((name) => name.startsWith(`${DATA}${store}.`)));
}

function scanRepositories(reading: Reading, scan: RepositoryScan, fits: (type: TypeInfo) => boolean): void {
  const { packages, includes = [], excludes = [] } = scan;
  const takes = (type: TypeInfo): boolean =>
    (!type.enclosing || scan.takesNested === true) &&
    isRepository(reading, type) &&
    fits(type) &&
    (!includes.length || includes.some((filter) => filter.matches(type) !== 'no')) &&
    !excludes.some((filter) => filter.matches(type) === 'yes');
  const repositories = findInterfaces(reading, { what: 'Spring Data repository', packages, annotatedOnly: true, takes });
  for (const found of repositories) {
    const factory = (storeOf(reading, found.type) ?? scan.store) === 'jpa' ? JPA_FACTORY : FACTORY;
    if (provideProxy(reading, found, factory)) provideFragments(reading, found.type, scan.postfix ?? 'Impl');
  }
}

/** A class named after the repository, or after an interface of it, holds its hand-written methods and is a bean without a stereotype. */
function provideFragments(reading: Reading, repository: TypeInfo, postfix: string): void {
  const { hierarchy, registry, sources } = reading;
  for (const name of hierarchy.lineage(repository.name).supertypes.keys()) {
    if (sources.types.find(name)?.origin !== 'source') continue;
    const type = sources.types.find(name + postfix) ?? sources.types.find(name.replace(/\.(?=[^.]+$)/, '.impl.') + postfix);
    const exclusion = type && exclusionOf(reading, type, 'parse');
    if (type?.kind !== 'class' || type.isAbstract || exclusion?.isCertain) continue;
    // The class behind a base interface is what the repositories are made from.
    if (hierarchy.lineage(type.name).supertypes.has(REPOSITORY) && name !== repository.name) continue;
    const text = explicitName(reading, type)?.text ?? defaultName(type);
    const provenance = { text: `the custom part of ${defaultName(repository)}`, place: repository.place };
    if (!registry.own(text))
      reading.register({ text, place: type.place }, componentDefinition(reading, type, { provenance, maybe: exclusion?.reason }));
  }
}

function enable(reading: Reading, scan: RepositoryScan, label: string, place: Text['place']): void {
  const store = scan.store === 'envers' ? 'jpa' : scan.store;
  if (!reading.doubt) enabledStores.set(reading, (enabledStores.get(reading) ?? new Set<string>()).add(store));
  scanRepositories(
    reading,
    { ...scan, store },
    (type) => (storeOf(reading, type) ?? store) === store || store === 'redis' || store === 'map',
  );
  const entityManagers = store === 'jpa' ? ['javax.persistence.EntityManager', 'jakarta.persistence.EntityManager'] : [];
  const names = new RegExp(`^(org\\.springframework\\.|jpa[A-Z]|emBeanDefinition|redis[A-Z]|keyValue[A-Z]|${store}MappingContext)`);
  addBeans(reading, { unseen: { typePrefixes: [DATA, ...entityManagers], names } }, label, place);
}

function annotationReader(store: string): AnnotationReader {
  return (annotation, owner, reading) => {
    const filters = (name: string): Filter[] => annotation.annotations(name).flatMap((filter) => filtersOf(reading, filter));
    enable(
      reading,
      {
        store,
        packages: scannedBy(reading, annotation, owner),
        includes: filters('includeFilters'),
        excludes: filters('excludeFilters'),
        takesNested: annotation.flag('considerNestedRepositories'),
        postfix: annotation.text('repositoryImplementationPostfix')?.text,
      },
      `@${annotation.type.replace(/.*\./, '')}`,
      annotation.place,
    );
    const written = [...annotation.chain[annotation.chain.length - 1].values.keys()].filter((name) => name.endsWith('Ref'));
    referTo(reading, CONFIGURATION, annotation.place, Object.fromEntries(written.map((name) => [name, annotation.text(name)])));
  };
}

function elementReader(store: string, vocabulary: Vocabulary = {}): ElementReader {
  const others = namespaceOf({ auditing: { type: `${DATA}auditing.AuditingHandler`, isPlumbing: true }, ...vocabulary });
  return (element, scope) => {
    const { reading } = scope;
    const packages = attribute(element, 'base-package');
    if (element.name !== 'repositories' || !packages) return others(element, scope);
    const filters = (name: string): Filter[] =>
      childrenNamed(element, name).flatMap((child) => {
        const [kind, expression] = [attribute(child, 'type'), attribute(child, 'expression')];
        return kind && expression ? [filterOf(reading, kind.text, trimmed(expression))] : [];
      });
    enable(
      reading,
      {
        store,
        packages: [packages],
        includes: filters('include-filter'),
        excludes: filters('exclude-filter'),
        takesNested: flag(element, 'consider-nested-repositories'),
        postfix: filledAttribute(element, 'repository-impl-postfix')?.text,
      },
      `<${element.prefix}:repositories>`,
      element.namePlace,
    );
    defineElement(element, scope, { type: CONFIGURATION, looksUp: 'at-start', isPlumbing: true });
    return true;
  };
}

const MONGO: Vocabulary = {
  mongo: { name: 'mongo', type: 'com.mongodb.Mongo' },
  'mongo-client': { name: 'mongoClient' },
  'db-factory': { name: 'mongoDbFactory', unseen: { typePrefixes: [`${DATA}mongodb.`] } },
  'mapping-converter': {
    name: 'mappingConverter',
    type: `${DATA}mongodb.core.convert.MappingMongoConverter`,
    unseen: { typePrefixes: [DATA], names: /[mM]appingContext$/ },
  },
  template: { name: 'mongoTemplate', type: `${DATA}mongodb.core.MongoTemplate` },
};

/** Spring Data: a bean for each repository interface. */
export const springData: Framework = {
  annotations: Object.fromEntries(
    Object.entries(STORES).flatMap(([store, names]) => names.map((name) => [`${DATA}${store}.${name}`, annotationReader(store)])),
  ),
  namespaces: {
    ...Object.fromEntries(Object.keys(STORES).map((store) => [`${SCHEMA}data/${store}`, elementReader(store)])),
    [`${SCHEMA}data/mongo`]: elementReader('mongodb', MONGO),
  },
  finish(reading) {
    const packages = defaultPackages(reading, /^Data/);
    const enabled = enabledStores.get(reading) ?? new Set();
    scanRepositories(reading, { store: '', packages }, (type) => !enabled.has(storeOf(reading, type) ?? ''));
  },
};
