// Changes a misspelt word to one that exists.
import type { Place } from '../../base/place';
import { quoted } from '../../base/wording';
import type { ProblemDetail } from '../../container/problem';
import { type Fault, type Fix, offer } from './fix';
import { respell } from './writing/respell';
import { XmlFile } from './writing/xml-file';

export function changes({ project }: Fault, place: Place, old: string | undefined, words: readonly string[]): Fix[] {
  return words.flatMap((word) => offer(`Change to ${quoted(word)}`, respell(project, place, old, word), true));
}

/** The names that would not just trade this fault for another. */
function usableBeans({ project, problem, context, hierarchy }: Fault, detail: Extract<ProblemDetail, { kind: 'missing-name' }>): string[] {
  const { place } = problem;
  const holder = XmlFile.open(project, place.file)?.attributeAt(place)?.name;
  const mention = context?.wiring.mentions.find(({ name }) => name.place.file === place.file && name.place.end === place.end);
  const spellable = mention?.role === 'expression' ? /^[\p{L}_$][\p{L}\p{N}_$]*$/u : holder === 'depends-on' ? /^[^,;\s]+$/ : /./;
  return detail.nearest.filter((name) => spellable.test(name)).filter((name) => {
    const bean = context?.wiring.bean(name);
    if (!bean) return true;
    if (bean.definition === problem.bean?.definition) return false;
    if (bean.definition.isAbstract) return holder === 'parent';
    return !bean.type || !detail.expected || !hierarchy.isOwn(detail.expected) || hierarchy.isAssignable(bean.type, detail.expected) !== 'no';
  });
}

export function nearestWords(fault: Fault): Fix[] {
  const { detail, place } = fault.problem;
  switch (detail?.kind) {
    case 'missing-name': return changes(fault, place, detail.name, usableBeans(fault, detail));
    default: return [];
  }
}
