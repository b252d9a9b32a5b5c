import type { Edge } from '../../container/wiring';
import type { Project } from '../../project/analysis';
import type { Edit } from '../edit';
import { fullLabel } from '../locate';
import { Refusal } from './refusal';

export function keepInjection(project: Project, edge: Edge, name: string, _newName: string): Edit[] {
  throw new Refusal(`${fullLabel(project, edge.place)} gets the bean because it is called '${name}' too. Name the bean there first.`);
}
