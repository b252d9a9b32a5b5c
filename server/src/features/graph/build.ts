import { fileName } from '../../base/wording';
import { append, getOrAdd } from '../../base/collections';
import { contains, isInSource, placeKey, type Place } from '../../base/place';
import type { WiringProblem } from '../../container/problem';
import type { Bean, Edge, EdgeKind } from '../../container/wiring';
import type { ContextResult, Project } from '../../project/analysis';
import { display } from '../../types/refs';
import { locate } from '../locate';
import { strongComponents } from './components';
import type { BeanGraph, CycleKind, GraphBean, GraphContext, GraphDependency, GraphProblem, GraphSource } from './model';

/** The edges that are followed while a bean is made. Only these can close a cycle. */
const EAGER: ReadonlySet<EdgeKind> = new Set(['inject', 'depends-on', 'call', 'factory']);

export function beanGraph(project: Project): BeanGraph {
  const builder = new GraphBuilder(project);
  return { title: fileName(project.root), contexts: project.analysis().contexts.map((context) => builder.context(context)) };
}

class GraphBuilder {
  /** As the user sees them: suppressed ones are gone, and severities are the configured ones. */
  private readonly reported: ReadonlyMap<string, WiringProblem>;
  private readonly homes = new Map<Bean, string>();

  constructor(private readonly project: Project) {
    this.reported = new Map(project.analysis().problems.map((problem) => [problemKey(problem), problem]));
  }

  context(context: ContextResult): GraphContext {
    const { name } = context.spec;
    for (const bean of context.wiring.beans) this.homes.set(bean, name);
    const cycleOf = cycleFinder(context);
    const problems = this.problemsByBean(context);
    const beans = context.wiring.beans.map((bean): GraphBean => ({
      name: bean.name,
      aliases: bean.aliases,
      type: bean.type && display(bean.type),
      scope: bean.scope,
      source: this.source(bean.definition.place) ?? this.source(bean.definition.provenance?.place),
      isAbstract: bean.definition.isAbstract,
      isInfrastructure: bean.definition.isInfrastructure,
      maybe: bean.definition.maybe,
      problems: problems.get(bean.name),
      dependencies: this.dependencies(bean, name, cycleOf),
    }));
    return { name, parent: context.parent?.spec.name, beans };
  }

  private dependencies(bean: Bean, context: string, cycleOf: (edge: Edge) => CycleKind | undefined): GraphDependency[] {
    const dependencies = new Map<string, GraphDependency>();
    for (const edge of bean.edges) {
      const home = this.homes.get(edge.to);
      getOrAdd(dependencies, `${edge.kind}\n${home}\n${edge.to.name}`, () => ({
        bean: edge.to.name,
        context: home === context ? undefined : home,
        kind: edge.kind,
        member: edge.member,
        source: this.source(edge.place),
        cycle: cycleOf(edge),
      }));
    }
    return [...dependencies.values()];
  }

  private problemsByBean(context: ContextResult): Map<string, GraphProblem[]> {
    const byBean = new Map<string, GraphProblem[]>();
    const enclosingBean = enclosingBeanFinder(context.wiring.beans);
    for (const problem of context.problems) {
      const shown = this.reported.get(problemKey(problem));
      if (!shown || shown.severity === 'information') continue;
      const owner = problem.bean ?? enclosingBean(problem.place);
      if (owner) append(byBean, owner.name, { severity: shown.severity, message: shown.message, source: this.source(shown.place) });
    }
    return byBean;
  }

  private source(place: Place | undefined): GraphSource | undefined {
    if (!place || !isInSource(place)) return undefined;
    const { file, line, column } = locate(this.project, place);
    return { file, line, column };
  }
}

function problemKey(problem: WiringProblem): string {
  return `${problem.code} ${placeKey(problem.place)}`;
}

/** For the problems that are found while definitions are read, before any bean is being made. */
function enclosingBeanFinder(beans: readonly Bean[]): (place: Place) => Bean | undefined {
  const byFile = new Map<string, { bean: Bean; extent: Place }[]>();
  for (const bean of beans) {
    const { extent } = bean.definition;
    if (extent) append(byFile, extent.file, { bean, extent });
  }
  // A bean method is registered after the class that holds it, so the last one is the innermost.
  return ({ file, start }) => byFile.get(file)?.findLast(({ extent }) => contains(extent, start))?.bean;
}

/** The shape of the graph says that there is a cycle; only the dry run knows whether it starts. */
function cycleFinder({ wiring, problems }: ContextResult): (edge: Edge) => CycleKind | undefined {
  const own = new Set(wiring.beans);
  const isEager = (edge: Edge): boolean => EAGER.has(edge.kind) && own.has(edge.to);
  const components = strongComponents(wiring.beans, (bean) => bean.edges.filter(isEager).map((edge) => edge.to));
  const unresolvable = new Set<string>();
  for (const { detail } of problems) {
    if (detail?.kind === 'cycle') for (const { from, to } of detail.edges) unresolvable.add(`${from}\n${to}`);
  }
  return (edge) => {
    if (!isEager(edge)) return undefined;
    if (unresolvable.has(`${edge.from.name}\n${edge.to.name}`)) return 'unresolvable';
    return components.get(edge.from) === components.get(edge.to) ? 'resolved' : undefined;
  };
}
