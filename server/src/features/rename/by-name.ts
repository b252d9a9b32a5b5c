import type { Place } from '../../base/place';
import type { InjectionPoint } from '../../container/problem';
import type { Edge } from '../../container/wiring';
import type { ContextResult, Project } from '../../project/analysis';
import { hierarchyOf } from '../../types/hierarchy';
import { writableProperties } from '../../types/members';
import type { Annotation } from '../../types/model';
import { decapitalize } from '../../types/refs';
import type { Edit } from '../edit';
import { withQualifier } from '../fixes/writing/marking';
import { XmlFile } from '../fixes/writing/xml-file';
import { fullLabel } from '../locate';
import { isTypeScriptFile } from '../syntax';
import { withAttribute } from './naming';
import { Refusal } from './refusal';

const RESOURCE = /^(javax|jakarta)\.annotation\.Resource$/;

/** `@Resource` without a name, on a field or a setter, and the name that it asks for. */
function unnamedResource({ declaration, owner }: InjectionPoint): { annotation: Annotation; name: string } | undefined {
  const setter = owner?.methods.find(({ parameters }) => parameters.length === 1 && parameters[0] === declaration);
  const member = setter ?? declaration;
  const annotation = member?.annotations.find(({ type, values }) => RESOURCE.test(type) && !values.has('name'));
  return member && annotation && { annotation, name: setter ? decapitalize(member.name.replace(/^set/, '')) : member.name };
}

/** A place that does not get the bean now, but would once the bean had the new name. */
export function capturedBy({ wiring, spec }: ContextResult, name: string, newName: string): Place | undefined {
  const bean = wiring.bean(name);
  const resource = wiring.injections.find(({ point, beans }) => unnamedResource(point)?.name === newName && beans[0] !== bean);
  return (
    resource?.point.place ??
    wiring.beans.find(({ merged, type, edges }) => {
      return (
        merged.autowire === 'byName' &&
        type &&
        !merged.properties?.some((property) => property.name.text === newName) &&
        !edges.some(({ member }) => member === newName) &&
        writableProperties(hierarchyOf(spec.sources.types), type, newName).length > 0
      );
    })?.definition.place
  );
}

/** `@Autowired()` asks for the bean that is named as its field is. */
function nameInDecorator(project: Project, { declaration }: InjectionPoint, newName: string): Edit[] | undefined {
  const { file, start, end } = declaration?.extent ?? { file: '', start: 0, end: 0 };
  const call = /\bAutowired\(\s*(?=\))/.exec(project.text(file)?.slice(start, end) ?? '');
  const at = call ? start + call.index + call[0].length : undefined;
  return at === undefined ? undefined : [{ place: { file, start: at, end: at }, newText: `'${newName}'` }];
}

function spellOut(project: Project, point: InjectionPoint, newName: string): Edit[] | undefined {
  const { place, declaration } = point;
  if (!declaration) return undefined;
  const xml = XmlFile.open(project, place.file);
  if (xml) {
    const edit = xml.appendChild(xml.elementAt(place), { name: 'property', attributes: { name: declaration.name, ref: newName } });
    return edit && [edit];
  }
  if (isTypeScriptFile(place.file) && point.qualifier) return nameInDecorator(project, point, newName);
  const resource = unnamedResource(point)?.annotation;
  if (resource) return [withAttribute(project, resource, 'name', `"${newName}"`)];
  return withQualifier(project, point, newName);
}

/** Writes the new name into an injection that found its bean only by being called the same. */
export function keepInjection(project: Project, { point, place }: Edge, name: string, newName: string): Edit[] {
  const edits = point && spellOut(project, point, newName);
  if (!edits) throw new Refusal(`${fullLabel(project, place)} gets the bean because it is called '${name}' too, and takes no qualifier.`);
  return edits;
}
