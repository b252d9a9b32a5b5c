// Our decorators as the annotations that the readers know.
import type { Place, Text } from '../../../base/place';
import type { Annotation, AnnotationValue, TypeRef } from '../../../types/model';
import { classRef } from '../../../types/refs';
import { locationFrom, scannedPackage } from './locations';
import { entryOf, flagOf, forced, itemsOf, type Decoration, type Given } from './shape';

const STEREOTYPE = 'org.springframework.stereotype';
const CONTEXT = 'org.springframework.context.annotation';
const FACTORY = 'org.springframework.beans.factory.annotation';

export const AUTOWIRED = `${FACTORY}.Autowired`;
export const QUALIFIER = `${FACTORY}.Qualifier`;
export const VALUE = `${FACTORY}.Value`;
export const LAZY = `${CONTEXT}.Lazy`;
export const RESOURCE = 'jakarta.annotation.Resource';
export const NULLABLE = 'org.springframework.lang.Nullable';

type Values = Record<string, AnnotationValue | undefined>;

export function annotation(type: string, place: Place, written: Values = {}): Annotation {
  const values = new Map<string, AnnotationValue>();
  for (const name in written) if (written[name]) values.set(name, written[name]);
  return { type, values, place };
}

export function typeOf(given: Given): TypeRef {
  const named = forced(given);
  return named.kind === 'type' ? named.type : { kind: 'unknown', text: named.kind === 'unknown' ? named.text : named.kind };
}

export function plainValue(given: Given | undefined): AnnotationValue | undefined {
  if (!given || given.kind === 'undefined') return undefined;
  if (given.kind === 'string' || given.kind === 'number' || given.kind === 'boolean' || given.kind === 'unknown') return given;
  return { kind: 'unknown', text: given.kind, place: given.place };
}

function classValue(given: Given): AnnotationValue {
  const named = forced(given);
  return named.kind === 'type'
    ? { kind: 'class', type: named.type, place: named.place }
    : { kind: 'unknown', text: '?', place: named.place };
}

function conditionValue(given: Given): AnnotationValue {
  return given.kind === 'function' ? { kind: 'class', type: classRef(given.typeName()), place: given.place } : classValue(given);
}

function array(givens: readonly Given[], convert: (given: Given) => AnnotationValue | undefined): AnnotationValue | undefined {
  return givens.length ? { kind: 'array', items: givens.flatMap((given) => convert(given) ?? []), place: givens[0].place } : undefined;
}

/** A decorator's arguments, with the closing options object set apart. */
interface Arguments {
  readonly args: readonly Given[];
  readonly options: Given | undefined;
  readonly place: Place;
  readonly directory: string;
}

function paths({ args, directory }: Arguments, resolve: (directory: string, path: Text) => Text): AnnotationValue | undefined {
  return array(args, (given) => (given.kind === 'string' ? { kind: 'string', ...resolve(directory, given) } : plainValue(given)));
}

function scanValues(given: Arguments): Values {
  const { place, options } = given;
  const filter = (excluded: Given): AnnotationValue => {
    const type: AnnotationValue = { kind: 'enum', constant: 'ASSIGNABLE_TYPE', place };
    const values = { type, classes: array([excluded], classValue) };
    return { kind: 'annotation', annotation: annotation(`${CONTEXT}.ComponentScan$Filter`, excluded.place, values), place };
  };
  const args: readonly Given[] = given.args.length ? given.args : [{ kind: 'string', text: '.', place }];
  return { value: paths({ ...given, args }, scannedPackage), excludeFilters: array(itemsOf(entryOf(options, 'exclude')), filter) };
}

function beanValues({ args, options }: Arguments): Values {
  return {
    name: array(args[0]?.kind === 'string' ? [args[0]] : itemsOf(entryOf(options, 'name')), plainValue),
    initMethod: plainValue(entryOf(options, 'initMethod')),
    destroyMethod: plainValue(entryOf(options, 'destroyMethod')),
    autowireCandidate: plainValue(entryOf(options, 'autowireCandidate')),
  };
}

function scopeValues({ args, options, place }: Arguments): Values {
  const hasProxy = flagOf(entryOf(options, 'proxy'));
  return { value: plainValue(args[0]), proxyMode: hasProxy ? { kind: 'enum', constant: 'TARGET_CLASS', place } : undefined };
}

const none = (): Values => ({});
const single = ({ args }: Arguments): Values => ({ value: plainValue(args[0]) });
const several = ({ args }: Arguments): Values => ({ value: array(args, plainValue) });

const TRANSLATIONS = new Map<string, readonly [type: string, values: (given: Arguments) => Values]>([
  ['Component', [`${STEREOTYPE}.Component`, single]],
  ['Service', [`${STEREOTYPE}.Service`, single]],
  ['Repository', [`${STEREOTYPE}.Repository`, single]],
  ['Controller', [`${STEREOTYPE}.Controller`, single]],
  [
    'Configuration',
    [
      `${CONTEXT}.Configuration`,
      (given) => ({
        ...single(given),
        proxyBeanMethods: plainValue(entryOf(given.options, 'proxyBeanMethods')),
      }),
    ],
  ],
  ['Bean', [`${CONTEXT}.Bean`, beanValues]],
  ['Qualifier', [QUALIFIER, single]],
  ['Primary', [`${CONTEXT}.Primary`, none]],
  ['Fallback', [`${CONTEXT}.Fallback`, none]],
  ['Lazy', [LAZY, single]],
  ['Scope', [`${CONTEXT}.Scope`, scopeValues]],
  ['DependsOn', [`${CONTEXT}.DependsOn`, several]],
  ['Profile', [`${CONTEXT}.Profile`, several]],
  ['Conditional', [`${CONTEXT}.Conditional`, ({ args }) => ({ value: array(args, conditionValue) })]],
  ['Order', ['org.springframework.core.annotation.Order', single]],
  ['Import', [`${CONTEXT}.Import`, ({ args }) => ({ value: array(args, classValue) })]],
  ['ImportResource', [`${CONTEXT}.ImportResource`, (given) => ({ value: paths(given, locationFrom) })]],
  ['ComponentScan', [`${CONTEXT}.ComponentScan`, scanValues]],
  [
    'PropertySource',
    [
      `${CONTEXT}.PropertySource`,
      (given) => ({
        value: paths(given, locationFrom),
        ignoreResourceNotFound: plainValue(entryOf(given.options, 'ignoreResourceNotFound')),
      }),
    ],
  ],
  ['PostConstruct', ['jakarta.annotation.PostConstruct', none]],
  ['PreDestroy', ['jakarta.annotation.PreDestroy', none]],
]);

/** `@Autowired`, `@Value`, `@Implements` and `@Produces` are left out: they give a declaration its type. */
export function annotationsOf(decorations: readonly Decoration[], directory: string): Annotation[] {
  const annotations: Annotation[] = [];
  for (const { name, args, place } of decorations) {
    const translation = TRANSLATIONS.get(name);
    if (!translation) continue;
    const options = args.at(-1)?.kind === 'record' ? args.at(-1) : undefined;
    annotations.push(
      annotation(translation[0], place, translation[1]({ args: options ? args.slice(0, -1) : args, options, place, directory })),
    );
  }
  return annotations;
}
