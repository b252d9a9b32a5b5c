import type { Bean } from '../../container/wiring';
import type { BeanGraph } from '../../features/graph/model';
import { locate } from '../../features/locate';
import { distinct } from '../../features/snapshot';
import type { Project } from '../../project/analysis';
import { typeKey } from '../../types/refs';
import { toJson } from '../terminal';

function beanJson(project: Project, { name, aliases, type, scope, definition, merged, edges }: Bean): object {
  const source = definition.place.file ? locate(project, definition.place) : undefined;
  return {
    name,
    aliases,
    type: type ? typeKey(type) : (merged.className?.text ?? null),
    scope,
    file: source?.file ?? null,
    line: source?.line ?? null,
    abstract: definition.isAbstract ?? false,
    infrastructure: definition.isInfrastructure ?? false,
    maybe: definition.maybe ?? null,
    dependencies: distinct(edges, ({ to, kind }) => `${kind} ${to.name}`).map(({ to, kind }) => ({ bean: to.name, kind })),
  };
}

/** The JSON of `beanlens graph`: every bean, or only those of a part. */
export function wiringJson(project: Project, part?: BeanGraph): string {
  const kept = part && new Map(part.contexts.map(({ name, beans }) => [name, new Set(beans.map((bean) => bean.name))]));
  return toJson({
    contexts: project
      .analysis()
      .contexts.filter(({ spec }) => !kept || kept.has(spec.name))
      .map(({ spec, parent, wiring }) => ({
        name: spec.name,
        parent: parent?.spec.name ?? null,
        beans: wiring.beans.filter(({ name }) => !kept || kept.get(spec.name)?.has(name)).map((bean) => beanJson(project, bean)),
      })),
  });
}
