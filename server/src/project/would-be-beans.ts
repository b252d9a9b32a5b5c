import { quoted } from '../base/wording';
import type { Elsewhere, WiringProblem } from '../container/problem';
import { annotationsOf } from '../readers/annotations/merged';
import { COMPONENT } from '../readers/annotations/names';
import { hierarchyOf } from '../types/hierarchy';
import type { TypeInfo } from '../types/model';
import { capitalize, classRef, packageOf, rawName, simpleName } from '../types/refs';
import type { ContextResult } from './analysis';
import { isWhatIsMissing } from './suppliers';

const CONFIGURATION_PROPERTIES = 'org.springframework.boot.context.properties.ConfigurationProperties';

/** The project's classes that would be the missing bean if a scan took them, the likeliest first. */
export function wouldBeBeans(problem: WiringProblem, context: ContextResult): Elsewhere[] {
  const { wiring, scans, spec } = context;
  const isBean = ({ name }: TypeInfo): boolean =>
    wiring.beansOfType(classRef(name)).length > 0 || wiring.beans.some(({ definition }) => definition.className?.text === name);
  const found = fittingClasses(problem, context)
    .filter((type) => !isBean(type))
    .flatMap((type) => whyAbsent(type, context) ?? []);
  const isLikeliest = ({ why, type }: Elsewhere): boolean =>
    why === 'no-stereotype' && scans.some(({ text }) => spec.sources.typesIn(text, false).some((each) => each === type));
  return found.length < 2 ? found : [...found.filter(isLikeliest), ...found.filter((each) => !isLikeliest(each))];
}

function fittingClasses(problem: WiringProblem, context: ContextResult): readonly TypeInfo[] {
  const { detail } = problem;
  const { types } = context.spec.sources;
  const hierarchy = hierarchyOf(types);
  if (detail?.kind === 'missing-name') {
    const wanted = capitalize(detail.name);
    const named = [...types.sourceTypeNames()].filter((name) => name.endsWith(wanted) && simpleName(name) === wanted);
    return named.flatMap((name) => types.find(name) ?? []).filter((type) => !type.isAbstract);
  }
  if (detail?.kind !== 'missing-type' || !hierarchy.isOwn(detail.point.type)) return [];
  const subtypes = hierarchy.concreteSubtypes(rawName(detail.point.type) ?? '');
  return subtypes.filter(({ name }) => isWhatIsMissing(problem, context, [], classRef(name)));
}

function whyAbsent(type: TypeInfo, { spec, scans }: ContextResult): Elsewhere | undefined {
  const { types, build, script } = spec.sources;
  const annotations = annotationsOf(types, build.springVersion);
  const isComponent = annotations.has(type, COMPONENT);
  const because = (why: Elsewhere['why'], rest: string): Elsewhere => ({
    why,
    type,
    place: type.place,
    message: `${simpleName(type.name)} ${rest}.`,
  });
  if (script) {
    const lacks = 'would fit, but this context does not have it';
    if (!scans.length) return because('not-scanned', `${lacks}: add it to the 'components' option`);
    if (isComponent) return because('not-scanned', `${lacks}: list it, or widen a scan`);
    return because('no-stereotype', `${lacks}: give it @Component() in a scanned folder`);
  }
  if (isComponent)
    return because('not-scanned', `is a component, but no scan of this context covers ${quoted(packageOf(type.name))}: widen one`);
  if (annotations.has(type, CONFIGURATION_PROPERTIES)) {
    return because(
      'not-scanned',
      'holds properties, but nothing enables it: name it in @EnableConfigurationProperties, or add @ConfigurationPropertiesScan',
    );
  }
  return scans.length ? because('no-stereotype', 'would fit, but it has no stereotype: add one, such as @Component') : undefined;
}
