// Changes a word to one that exists.
import type { Place } from '../../base/place';
import { quoted } from '../../base/wording';
import { QUALIFIER } from '../../readers/annotations/names';
import type { TypeRef } from '../../types/model';
import { OBJECT, rawName } from '../../types/refs';
import { isTypeScriptFile, isXmlFile } from '../syntax';
import { type Fault, type Fix, mentionOf, offer } from './fix';
import { usualName } from './wanted';
import { isIdentifier } from './writing/java-file';
import { openCode } from './writing/open';
import { respell } from './writing/respell';
import { classAttribute } from './writing/script-file';
import { XmlFile } from './writing/xml-file';

const MOST_FITTING = 3;

export function changes({ project }: Fault, place: Place, old: string | undefined, words: readonly string[], isPreferred = true): Fix[] {
  return words.flatMap((word) => offer(`Change to ${quoted(word)}`, respell(project, place, old, word), isPreferred));
}

/** The names that would not just trade this fault for another. */
export function usableBeans(fault: Fault, names: readonly string[], expected: TypeRef | undefined): string[] {
  const { project, problem, context, hierarchy } = fault;
  const xml = XmlFile.open(project, problem.place.file);
  const holder = xml?.attributeAt(problem.place)?.name;
  const wiring = (holder === 'parent' && xml?.elementAt(problem.place).name === 'ref' ? context?.parent : context)?.wiring;
  const isInExpression = names.length > 0 && mentionOf(fault)?.role === 'expression';
  return names
    .filter((name) => (isInExpression ? isIdentifier(name) : holder !== 'depends-on' || !/[,;\s]/.test(name)))
    .filter((name) => {
      const bean = wiring?.bean(name);
      if (!bean) return wiring === context?.wiring;
      if (bean.definition === problem.bean?.definition) return false;
      if (bean.definition.isAbstract) return holder === 'parent';
      return !bean.type || !expected || !hierarchy.isOwn(expected) || hierarchy.isAssignable(bean.type, expected) !== 'no';
    });
}

/** A word of XML's own, such as an element's name, or else a value. */
function literals(fault: Fault, words: readonly string[]): Fix[] {
  const { place } = fault.problem;
  const xml = XmlFile.open(fault.project, place.file);
  const element = xml?.elementAt(place);
  if (xml && element?.namePlace.end === place.end)
    return words.flatMap((word) => offer(`Change to <${word}>`, xml.renameElement(element, word), true));
  const isName = xml?.attributeAt(place)?.namePlace.start === place.start;
  return changes(
    fault,
    place,
    undefined,
    words.filter((word) => !isName || !element?.attributes.some(({ name }) => name === word)),
  );
}

/** A decorator without arguments asks for the bean that is named like its field. The field keeps its name. */
export function nameInDecorator(fault: Fault): Fix[] {
  const { detail, place } = fault.problem;
  if (detail?.kind !== 'missing-name' || !isTypeScriptFile(place.file)) return [];
  return usableBeans(fault, detail.nearest, detail.expected).flatMap((name) => {
    const code = openCode(fault.project, place.file);
    const field = code?.declarations.find((each) => each.place.start === place.start);
    const edit = field && code?.annotate(field, code.annotation(QUALIFIER, code.string(name)));
    return offer(`Qualify with ${quoted(name)}`, code?.withImports(edit), true);
  });
}

export function nearestWords(fault: Fault): Fix[] {
  const { detail, place, elsewhere, bean } = fault.problem;
  switch (detail?.kind) {
    case 'missing-name':
      return changes(fault, place, detail.name, usableBeans(fault, detail.nearest, detail.expected), !elsewhere?.length);
    case 'missing-type': {
      const { qualifier } = detail.point;
      return qualifier ? changes(fault, qualifier.place, qualifier.text, detail.nearest, !elsewhere?.length) : [];
    }
    case 'missing-class': {
      const types = detail.nearest.flatMap((name) => fault.hierarchy.types.find(name) ?? []);
      return changes(
        fault,
        place,
        isXmlFile(place.file) ? undefined : detail.name,
        types.map((type) => classAttribute(type, place.file)),
      );
    }
    case 'missing-property':
      return changes(
        fault,
        place,
        undefined,
        detail.nearest.filter((word) => !bean?.definition.properties?.some(({ name }) => name.text === word)),
      );
    case 'missing-method':
      return changes(fault, place, detail.name, detail.nearest);
    case 'missing-key':
      return changes(fault, detail.keyPlace, detail.key, detail.nearest);
    case 'missing-scope':
    case 'bad-literal':
      return literals(fault, detail.nearest);
    default:
      return [];
  }
}

/** Beans that would have the missing name, if they were named after their class or method. */
export function namesakes(fault: Fault): Fix[] {
  const { detail, place } = fault.problem;
  if (detail?.kind !== 'missing-name') return [];
  const beans =
    fault.context?.wiring.beans.filter(
      ({ name, definition: { className, factoryMethods } }) =>
        !name.includes('#') && (factoryMethods ? factoryMethods[0]?.name : className && usualName(className.text)) === detail.name,
    ) ?? [];
  const names = usableBeans(
    fault,
    beans.map(({ name }) => name),
    detail.expected,
  );
  return changes(fault, place, detail.name, names.slice(0, MOST_FITTING), names.length === 1 && !fault.problem.elsewhere?.length);
}

/** The few beans of the wanted type, however they are spelt. */
export function fittingBeans(fault: Fault): Fix[] {
  const { code, detail, place } = fault.problem;
  const mention = code === 'type-mismatch' && !detail ? mentionOf(fault) : undefined;
  const [name, type] =
    detail?.kind === 'missing-name'
      ? [{ text: detail.name, place }, detail.expected]
      : detail?.kind === 'missing-type'
        ? [detail.point.qualifier, detail.point.type]
        : [mention?.name, mention?.expected];
  if (!name || !type || rawName(type) === OBJECT.name) return [];
  const beans =
    fault.context?.wiring
      .beansOfType(type)
      .filter(({ merged }) => detail?.kind !== 'missing-type' || merged.isAutowireCandidate !== false) ?? [];
  const names = usableBeans(
    fault,
    beans.map((bean) => bean.name).filter((each) => !each.includes('#') && each !== name.text),
    type,
  );
  return names.length > MOST_FITTING ? [] : changes(fault, name.place, name.text, names, names.length === 1);
}
