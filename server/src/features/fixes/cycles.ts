// Takes one edge out of a cycle of beans or of imports.
import { type Place, placeKey, tokens } from '../../base/place';
import { quoted } from '../../base/wording';
import type { CycleEdge } from '../../container/problem';
import { attribute } from '../../languages/xml/tree';
import type { Project } from '../../project/analysis';
import { DEPENDS_ON, IMPORT, LAZY } from '../../readers/annotations/names';
import { simpleName } from '../../types/refs';
import type { Edit } from '../edit';
import { withAttribute } from '../rename/naming';
import { type Fault, type Fix, MOST_CHOICES, offer } from './fix';
import { bestFirst } from './writing/kinship';
import { isGenerated, isInCode, withLazy } from './writing/marking';
import { openCode } from './writing/open';
import { XmlFile } from './writing/xml-file';

/** Removes one value of a list annotation, and the annotation with its last. */
function withoutValue(project: Project, place: Place, type: string): Edit | undefined {
  const code = openCode(project, place.file);
  const annotation = code?.annotationAt(place);
  const list = annotation?.type === type && annotation.place.start < place.start ? code?.listAround(place.start) : undefined;
  if (!code || !annotation || !list) return undefined;
  return list.items.length > 1 ? code.removeItem(list.items, list.index) : code.remove(annotation.place);
}

function withoutDependsOn({ project, context }: Fault, place: Place, bean: string): Edit | undefined {
  const xml = XmlFile.open(project, place.file);
  if (!xml) return withoutValue(project, place, DEPENDS_ON);
  const holder = xml.attributeAt(place);
  if (holder?.name !== 'depends-on') return undefined;
  if (tokens(holder).length === 1) return xml.removeAttribute(holder);
  // The value has lost its CRLFs, and with them the places of its names.
  const names = tokens({ text: xml.at(holder.place), place: holder.place });
  const index = names.findIndex(({ text }) => text === bean || context?.wiring.bean(text)?.name === bean);
  return index < 0
    ? undefined
    : xml.removeItem(
        names.map((name) => name.place),
        index,
      );
}

function deferred({ project, hierarchy }: Fault, { from, to, point }: CycleEdge): Fix[] {
  // The proxy must extend the type.
  if (!point || !isInCode(point) || hierarchy.info(point.type)?.isFinal) return [];
  const edits = withLazy(project, point);
  if (edits || !isGenerated(point)) return offer(`Inject ${quoted(to)} into ${quoted(from)} lazily`, edits, true);
  const generator = point.owner?.annotations.find(
    ({ type, values }) => /^lombok\.(Required|All)ArgsConstructor$/.test(type) && !values.size,
  );
  const code = generator && openCode(project, generator.place.file);
  const isProxiable = point.owner?.constructors.every(({ parameters }) => parameters.every(({ type }) => !hierarchy.info(type)?.isFinal));
  if (!code || !isProxiable) return [];
  const edit = withAttribute(project, generator, 'onConstructor_', code.annotation(LAZY));
  return offer(`Inject all that ${quoted(from)} is constructed with lazily`, code.withImports(edit), true);
}

/** One singleton is enough for a cycle of properties, since it is handed out unfinished. */
function asSingleton({ project, context }: Fault, { from }: CycleEdge): Fix[] {
  const scope = context?.wiring.bean(from)?.definition.scope;
  const xml = scope && XmlFile.open(project, scope.place.file);
  return scope?.text === 'prototype' ? offer(`Make ${quoted(from)} a singleton`, xml?.removeAttribute(xml.attributeAt(scope.place))) : [];
}

function ofBeans(fault: Fault, edges: readonly CycleEdge[]): Fix[] {
  const ordered = bestFirst(edges, ({ place }) => placeKey(place) === placeKey(fault.problem.place)).slice(0, MOST_CHOICES);
  const removals = ordered
    .filter(({ kind }) => kind === 'depends-on')
    .flatMap(({ from, to, place }) =>
      offer(`Remove ${quoted(to)} from what ${quoted(from)} depends on`, withoutDependsOn(fault, place, to), true),
    );
  const singletons = edges.every(({ kind }) => kind === 'property') ? ordered.flatMap((edge) => asSingleton(fault, edge)) : [];
  return [...removals, ...ordered.flatMap((edge) => deferred(fault, edge)), ...singletons];
}

function ofImports({ project, problem: { place } }: Fault): Fix[] {
  const xml = XmlFile.open(project, place.file);
  const element = xml?.elementAt(place);
  const resource = element?.name === 'import' ? attribute(element, 'resource')?.text : undefined;
  // A pattern also loads other files, whose beans would go with it.
  if (xml && element && resource)
    return offer(`Remove the import of ${quoted(resource)}`, xml.removeElement(element), !resource.includes('*'));
  const name =
    project
      .text(place.file)
      ?.slice(place.start, place.end)
      .replace(/\.class$/, '') ?? '';
  return offer(`Remove the import of ${simpleName(name)}`, withoutValue(project, place, IMPORT), true);
}

/** A name in a depends-on list that no bean has. */
export function dropDependsOn(fault: Fault): Fix[] {
  const { detail, place } = fault.problem;
  return detail?.kind === 'missing-name'
    ? offer(`Do not depend on ${quoted(detail.name)}`, withoutDependsOn(fault, place, detail.name))
    : [];
}

export function breakCycle(fault: Fault): Fix[] {
  const { code, detail } = fault.problem;
  return detail?.kind === 'cycle' ? ofBeans(fault, detail.edges) : code === 'import-cycle' ? ofImports(fault) : [];
}
