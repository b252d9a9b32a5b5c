// Puts a qualifier, or a mark such as `@Lazy`, on an injection point.
import { posix } from 'node:path';
import { placeKey } from '../../../base/place';
import type { InjectionPoint } from '../../../container/problem';
import type { Project } from '../../../project/analysis';
import { LAZY, QUALIFIER } from '../../../readers/annotations/names';
import type { Edit } from '../../edit';
import { openCode } from './open';
import { ScriptFile } from './script-file';

/** Whether the point is a field or parameter in code, rather than the XML bean that autowires it. */
export function isInCode({ declaration, place }: InjectionPoint): boolean {
  return declaration !== undefined && placeKey(declaration.place) === placeKey(place);
}

/** Whether it is a parameter that Lombok makes of a field. */
export function isGenerated({ declaration, owner }: InjectionPoint): boolean {
  return (
    owner?.kind === 'class' &&
    !!declaration &&
    !('visibility' in declaration) &&
    owner.fields.some(({ place }) => placeKey(place) === placeKey(declaration.place)) &&
    !owner.name.includes('#')
  );
}

function isCopiedByLombok(project: Project, file: string, annotation: string): boolean {
  for (let folder = posix.dirname(file); folder.startsWith(project.root); folder = posix.dirname(folder)) {
    const lines = project.text(posix.join(folder, 'lombok.config'))?.split(/[\r\n]/) ?? [];
    if (lines.some((line) => line.replace(/\s/g, '') === `lombok.copyableAnnotations+=${annotation}`)) return true;
    if (folder === posix.dirname(folder)) break;
  }
  return false;
}

function mark(project: Project, point: InjectionPoint, annotation: string, wrapper: string, text?: string): Edit[] | undefined {
  const { declaration, owner } = point;
  const code = declaration && openCode(project, declaration.place.file);
  if (!declaration || !code) return undefined;
  const argument = text === undefined ? undefined : code.string(text);
  const field = owner?.kind === 'class' ? owner.fields.find(({ place }) => placeKey(place) === placeKey(declaration.place)) : undefined;
  if (code instanceof ScriptFile && !declaration.name) return code.withImports(...code.wrapDependency(declaration, wrapper, argument));
  if (isGenerated(point) && !isCopiedByLombok(project, code.file, annotation)) return undefined;
  // In `Store one, other;` an annotation would count for both.
  if (field && owner?.fields.some((each) => each !== field && each.extent?.start === field.extent?.start)) return undefined;
  return code.withImports(code.annotate(field ?? declaration, code.annotation(annotation, argument), !field));
}

export function withQualifier(project: Project, point: InjectionPoint, name: string): Edit[] | undefined {
  return mark(project, point, QUALIFIER, 'qualified', name);
}

export function withLazy(project: Project, point: InjectionPoint): Edit[] | undefined {
  return mark(project, point, LAZY, 'lazy');
}
