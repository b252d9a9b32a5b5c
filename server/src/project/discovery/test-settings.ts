// What a test class adds to its context besides configuration: profiles, properties and mocks.
import { flattened } from '../../base/collections';
import type { Text } from '../../base/place';
import type { ContextEntry } from '../../readers/context-spec';
import type { Sources } from '../../readers/sources';
import type { Field, TypeInfo } from '../../types/model';
import { rawName } from '../../types/refs';
import { springName } from './ancestry';
import { addArguments } from './boot';
import { relativeToClass } from './context-calls';
import { addProperties, type Draft, inlineProperty } from './draft';
import { bears, classNames, springAnnotationsOf } from './spring-annotations';
import type { TestClass } from './test-class';

/** `@SpyBean` also makes the bean where there is none; `@MockitoSpyBean` never does. */
const MOCKS = ['MockBean', 'MockitoBean', 'SpyBean', 'TestBean'];

/** What the test framework makes injectable without a bean definition. */
const FIXTURES = [
  'MockServletContext',
  'MockHttpServletRequest',
  'MockHttpServletResponse',
  'MockHttpSession',
  'ServletWebRequest',
  'ApplicationEvents',
];

/** A plain path in a test's annotation is relative to the class that bears it. */
export function testLocation(type: TypeInfo, location: Text): Text {
  return /^(\w+|classpath\*):|^\$\{/.test(location.text) ? location : relativeToClass(type.name, location);
}

export function defaultLocation({ name }: TypeInfo, suffix: string): string {
  return `classpath:${name.replaceAll('.', '/')}${suffix}`;
}

export function addTestProfiles(draft: Draft, test: TestClass): void {
  const declared = test.declared(['ActiveProfiles'], 'inheritProfiles').reverse();
  const profiles = declared
    .flatMap(({ annotation }) => annotation.texts('value', 'profiles'))
    .map(({ text }) => text.trim())
    .filter(Boolean);
  if (profiles.length) Object.assign(draft, { activeProfiles: [...new Set(profiles)], hasFixedProfiles: true });
  const isComputed = declared.some(
    ({ annotation }) => annotation.classes('resolver').length > 0 || annotation.isUnknown('value', 'profiles'),
  );
  if (isComputed) draft.lenient ??= 'its profiles are chosen at run time';
}

export function addTestProperties(draft: Draft, test: TestClass): void {
  const boot = test.bootAnnotation;
  const inlined = [
    ...test.declared(['TestPropertySource'], 'inheritProperties').flatMap(({ annotation }) => annotation.items('properties').toReversed()),
    ...(boot?.items('properties', ...(boot.type.endsWith('.SpringBootTest') ? ['value'] : [])).toReversed() ?? []),
  ];
  const lines = inlined.flatMap((item) =>
    item.kind === 'string' ? item.text.split('\n').map((text) => ({ text, place: item.place })) : [],
  );
  addArguments(draft, boot?.texts('args') ?? []);
  const args = draft.properties.splice(0);
  addProperties(draft, [...lines.filter(({ text }) => text.trim()).map(inlineProperty), ...args]);

  const locations = test
    .declared(['TestPropertySource'], 'inheritLocations')
    .reverse()
    .flatMap(({ type, annotation }) => {
      const written = annotation.texts('value', 'locations').map((location) => testLocation(type, location));
      const isBare = !annotation.items('value', 'locations', 'properties').length;
      return isBare ? [{ text: defaultLocation(type, '.properties'), place: annotation.place }] : written;
    });
  if (locations.length) draft.propertyLocations = locations;
  const isDynamic = test.layers.some(({ type }) => addsProperties(type, test.sources));
  if (isDynamic || inlined.some(({ kind }) => kind !== 'string')) draft.hasUnknownProperties = true;
}

function addsProperties(type: TypeInfo, sources: Sources): boolean {
  const mark = 'DynamicPropertySource';
  if (type.origin === 'source' && !sources.text(type.place.file)?.includes(mark)) return false;
  return type.methods.some((method) => method.isStatic && bears(method, sources, mark));
}

/** The mocks that a test or configuration class declares, on itself or on its fields. */
export function mocksOf(type: TypeInfo, sources: Sources): ContextEntry[] {
  const declaredOn = (declaration: TypeInfo | Field): ContextEntry[] => {
    const annotations = springAnnotationsOf(declaration, sources);
    return annotations.named(...MOCKS).flatMap((mock) => {
      const name = (mock.text('name') ?? mock.text('value') ?? annotations.named('Qualifier')[0]?.text('value'))?.text;
      const mocked = classNames(mock, 'value', 'classes', 'types');
      if (!mocked.length && 'type' in declaration) {
        const own = declaration.type.kind === 'class' ? declaration.type : undefined;
        // Plain mocks do not name their field, so that tests with equal mocks share a context.
        const field = own?.args.length || declaration.annotations.length > 1 ? { owner: type.name, name: declaration.name } : undefined;
        return [{ kind: 'provided', name, type: own?.name, place: declaration.place, isMock: true, field }];
      }
      return mocked.map(({ text, place }): ContextEntry => ({ kind: 'provided', name, type: text, place, isMock: true }));
    });
  };
  return [type, ...type.fields].filter((each) => bears(each, sources, ...MOCKS)).flatMap(declaredOn);
}

/** The framework's own objects that the test asks for. */
export function fixturesOf({ layers }: TestClass): ContextEntry[] {
  const fields = flattened(layers.map(({ type }) => type.fields.filter(({ annotations }) => annotations.length > 0)));
  const byType = new Map(fields.map(({ type, place }) => [rawName(type) ?? '', place]));
  return [...byType]
    .filter(([type]) => FIXTURES.includes(springName(type) ?? ''))
    .map(([type, place]) => ({ kind: 'provided', name: type.endsWith('Context') ? 'servletContext' : undefined, type, place }));
}
