import { NONE } from '../../base/collections';
import type { Problem } from '../../base/problem';
import { annotatedMembersOf, isMethod } from '../../types/members';
import type { Declaration, TypeInfo } from '../../types/model';
import { simpleName } from '../../types/refs';
import type { Annotations } from './merged';
import type { StandardAnnotations } from './standard';

/** The members of a class that bear an annotation where Spring refuses it. */
export function misusedMembers(annotations: Annotations, standard: StandardAnnotations, type: TypeInfo): readonly Problem[] {
  const problems: Problem[] = [];
  const refuse = ({ place }: Declaration, message: string): void =>
    void problems.push({ code: 'invalid-definition', severity: 'error', message, place });
  for (const member of annotatedMembersOf(type)) {
    const callback = annotations.firstOf(member, standard.lifecycle);
    const isResource = annotations.firstOf(member, standard.resource) !== undefined;
    if (!callback && !isResource) continue;
    const count = isMethod(member) ? member.parameters.length : undefined;
    if (callback && count) refuse(member, `A @${simpleName(callback)} method takes no arguments. Remove the parameters of ${member.name}.`);
    if (!isResource) continue;
    if (member.isStatic) refuse(member, `@Resource cannot inject a static member. Remove 'static' from ${member.name}.`);
    else if (count !== undefined && count !== 1)
      refuse(member, `A @Resource method takes exactly one argument. Use @Autowired on ${member.name}.`);
  }
  return problems.length ? problems : NONE;
}
