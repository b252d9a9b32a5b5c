import type { Problem } from '../../base/problem';
import type { Declaration, TypeInfo } from '../../types/model';
import { simpleName } from '../../types/refs';
import type { Annotations } from './merged';
import type { StandardAnnotations } from './standard';

/** The members of a class that bear an annotation where Spring refuses it. */
export function misusedMembers(annotations: Annotations, standard: StandardAnnotations, type: TypeInfo): Problem[] {
  const problems: Problem[] = [];
  const refuse = ({ place }: Declaration, message: string): void =>
    void problems.push({ code: 'invalid-definition', severity: 'error', message, place });
  for (const member of [...type.fields, ...type.methods]) {
    if (!member.annotations.length) continue;
    const count = 'parameters' in member ? member.parameters.length : undefined;
    const callback = standard.lifecycle.find((each) => annotations.has(member, each));
    if (callback && count) refuse(member, `A @${simpleName(callback)} method takes no arguments. Remove the parameters of ${member.name}.`);
    if (!standard.resource.some((each) => annotations.has(member, each))) continue;
    if (member.isStatic) refuse(member, `@Resource cannot inject a static member. Remove 'static' from ${member.name}.`);
    else if (count !== undefined && count !== 1)
      refuse(member, `A @Resource method takes exactly one argument. Use @Autowired on ${member.name}.`);
  }
  return problems;
}
