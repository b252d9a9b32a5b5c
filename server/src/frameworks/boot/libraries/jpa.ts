// The beans that Spring Data JPA registers besides the repositories.
import { NOWHERE } from '../../../base/place';
import { predict } from '../../../container/prediction';
import type { Reading } from '../../../readers/reading';
import { rawName, simpleName } from '../../../types/refs';
import { isBoot } from '../classpath';
import { SPRING } from '../names';
import { VARIES, addPlumbing } from './plumbing';

const JPA = `${SPRING}data.jpa.`;
const REPOSITORY = `${SPRING}data.repository.core.`;

function addMappingContext(reading: Reading): void {
  addPlumbing(reading, 'jpaMappingContext', `${JPA}mapping.JpaMetamodelMappingContext`);
}

export function addJpaAuditing(reading: Reading): void {
  addMappingContext(reading);
  addPlumbing(reading, 'jpaAuditingHandler', `${SPRING}data.auditing.AuditingHandler`);
  addPlumbing(reading, `${JPA}domain.support.AuditingEntityListener`);
  addPlumbing(reading, `${JPA}domain.support.AuditingBeanFactoryPostProcessor`);
  addPlumbing(
    reading,
    `${SPRING}context.config.internalBeanConfigurerAspect`,
    `${SPRING}beans.factory.aspectj.AnnotationBeanConfigurerAspect`,
  );
}

/** What JPA repositories share. It is there even if the scan finds none. */
export function addJpaSupport(reading: Reading): void {
  addMappingContext(reading);
  addPlumbing(reading, 'jpaContext', `${JPA}repository.support.DefaultJpaContext`);
  if (!isBoot(reading, 2, 1)) return;
  addPlumbing(reading, `${JPA}util.JpaMetamodelCacheCleanup`);
  addPlumbing(reading, `${JPA}repository.support.JpaEvaluationContextExtension`);
  if (!isBoot(reading, 4))
    addPlumbing(
      reading,
      'emBeanDefinitionRegistrarPostProcessor',
      `${JPA}repository.support.EntityManagerBeanDefinitionRegistrarPostProcessor`,
    );
}

/** Call once the repositories are registered. */
export function addJpaRepositoryParts(reading: Reading): void {
  const { registry, hierarchy } = reading;
  const made = (supertype: string): string[] =>
    [...registry.entries()].filter((bean) => hierarchy.extends(predict(hierarchy, bean).made, supertype)).map(({ name }) => name);
  const entityManager = `${reading.isSpring(6) ? 'jakarta' : 'javax'}.persistence.EntityManager`;
  const factories = [...made(`${SPRING}orm.jpa.AbstractEntityManagerFactoryBean`), ...made(`${entityManager}Factory`)];
  // A repository that names no store is JPA's too, unless another store takes it.
  const repositories = made(`${REPOSITORY}support.RepositoryFactoryBeanSupport`);
  if (!factories.length) return;
  // The factory itself gives out an EntityManager from Spring 7 on, and Spring Data adds one for each factory.
  reading.cannotSee('all the shared entity managers', NOWHERE, 'library', { typePrefixes: [entityManager], names: /^jpaSharedEM_/ });
  if (!repositories.length) return;
  const isCertain = made(`${JPA}repository.support.JpaRepositoryFactoryBean`).some((name) => !registry.own(name)?.definition.maybe);
  reading.doubting(isCertain ? undefined : 'there may be no JPA repository', () => addJpaSupport(reading));
  if (factories.length === 1) {
    addPlumbing(
      reading,
      isBoot(reading, 3) ? `jpaSharedEM_${factories[0]}` : `${SPRING}orm.jpa.SharedEntityManagerCreator#0`,
      entityManager,
      VARIES,
    );
  }
  if (!isBoot(reading, 3)) return;
  addPlumbing(reading, 'data-jpa.repository-aot-processor#0', `${SPRING}data.repository.config.RepositoryRegistrationAotProcessor`, VARIES);
  for (const [at, name] of repositories.entries()) {
    addPlumbing(reading, `jpa.named-queries#${at}`, `${REPOSITORY}support.PropertiesBasedNamedQueries`, VARIES);
    const repository = simpleName(rawName(registry.own(name)?.definition.givenType) ?? name);
    addPlumbing(reading, `jpa.${repository}.fragments#0`, `${REPOSITORY}support.RepositoryComposition$RepositoryFragments`, VARIES);
  }
}
