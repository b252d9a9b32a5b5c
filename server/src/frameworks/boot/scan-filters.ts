// The two filters of `@SpringBootApplication`'s scan, and what test slices add to them.
import { getOrAdd } from '../../base/collections';
import { interned } from '../../base/interned';
import { filtersOf } from '../../readers/annotations/filters';
import type { MergedAnnotation } from '../../readers/annotations/merged';
import { CONFIGURATION } from '../../readers/annotations/names';
import type { Reading } from '../../readers/reading';
import type { Answer } from '../../types/hierarchy';
import type { TypeInfo } from '../../types/model';
import { rawName, simpleName } from '../../types/refs';
import { listedAutoConfigurations } from './auto-configuration/candidates';
import { AUTOCONFIGURE, AUTO_CONFIGURATION, BOOT, SPRING } from './names';
import { testAnnotations } from './test-class';

const TYPE_FILTER = interned(`${BOOT}context.TypeExcludeFilter`);
const AUTO_CONFIGURATION_FILTER = interned(`${AUTOCONFIGURE}AutoConfigurationExcludeFilter`);
const TEST_COMPONENT = interned(`${BOOT}test.context.TestComponent`);
const JSON_PARTS = 'Json(Component|Mixin)|Jackson(Component|Mixin|Module)|Module';
const WEB_PARTS = `${JSON_PARTS}|ControllerAdvice|Converter|GenericConverter|IDialect`;
/** By slice: the simple names of the library annotations and supertypes whose bearers it keeps. Other slices keep none. */
const KEPT = new Map(
  Object.entries({
    WebMvcTest:
      `${WEB_PARTS}|WebMvcConfigurer|WebMvcRegistrations|Filter|(DelegatingFilterProxy|Filter)RegistrationBean|HandlerMethodArgumentResolver` +
      '|HttpMessageConverter|ErrorAttributes|HandlerInterceptor|WebSecurityConfigurer|SecurityFilterChain',
    WebFluxTest: `${WEB_PARTS}|WebFluxConfigurer|WebExceptionHandler|WebFilter`,
    GraphQlTest: `${JSON_PARTS}|Converter|GenericConverter|RuntimeWiringConfigurer|DataFetcherExceptionResolver|Instrumentation|GraphQlSourceBuilderCustomizer`,
    JsonTest: JSON_PARTS,
    RestClientTest: JSON_PARTS,
    WebClientTest: JSON_PARTS,
    DataJdbcTest: 'AbstractJdbcConfiguration',
    WebServiceServerTest: 'EndpointInterceptor|Endpoint',
  }).map(([slice, names]) => [slice, new RegExp(`\\.(${names})$`)]),
);
const HAS_CONTROLLERS = /\.(WebMvc|WebFlux|GraphQl)Test$/;
const TEST_ANNOTATION = /^org\.(junit|testng)\..*\.(RunWith|ExtendWith|Testable|Test|ParameterizedTest)$|^org\.junit\.Test$/;

export function decideFilter(filterClass: string, type: TypeInfo, reading: Reading): Answer | undefined {
  if (filterClass === TYPE_FILTER) return isExcludedFromScans(reading, type);
  if (filterClass !== AUTO_CONFIGURATION_FILTER) return undefined;
  const { annotations } = reading;
  const isListed =
    annotations.has(type, AUTO_CONFIGURATION) || (annotations.has(type, CONFIGURATION) && listedAutoConfigurations(reading).has(type.name));
  return isListed ? 'yes' : 'no';
}

/** What Boot's `TypeExcludeFilter` says. */
export function isExcludedFromScans(reading: Reading, type: TypeInfo): Answer {
  const { spec, annotations } = reading;
  if (annotations.has(type, TEST_COMPONENT) || isPartOfTest(reading, type)) return 'yes';
  if (!spec.slice) return 'no';
  const slice = annotations.find(testAnnotations(reading), spec.slice);
  return slice ? isOutsideSlice(reading, slice, type) : 'maybe';
}

const testMarks = new WeakMap<ReadonlySet<string>, boolean>();

function isPartOfTest({ annotations, sources, spec }: Reading, type: TypeInfo): boolean {
  if (!spec.testClasses?.length) return false;
  const marksTest = ({ type: name }: { type: string }): boolean => {
    const closure = annotations.closureOf(name);
    return getOrAdd(testMarks, closure, () => [...closure].some((each) => TEST_ANNOTATION.test(each)));
  };
  for (let each: TypeInfo | undefined = type; each; each = each.enclosing ? sources.types.find(each.enclosing) : undefined) {
    if (each.annotations.some(marksTest) || (each !== type && each.methods.some((method) => method.annotations.some(marksTest))))
      return true;
  }
  return false;
}

function isOutsideSlice(reading: Reading, slice: MergedAnnotation, type: TypeInfo): Answer {
  const { annotations, hierarchy } = reading;
  const matching = (name: string): Answer[] =>
    slice
      .annotations(name)
      .flatMap((each) => filtersOf(reading, each))
      .map((filter) => filter.matches(type));
  const [included, excluded] = [matching('includeFilters'), matching('excludeFilters')];
  if (excluded.includes('yes')) return 'yes';

  const { supertypes, isOpen } = hierarchy.lineage(type.name);
  const traits = [...supertypes.keys(), ...type.annotations.flatMap((each) => [...annotations.closureOf(each.type)])];
  const named = slice.classes('value', 'controllers', 'components', 'endpoints').map((each) => rawName(each.type) ?? '');
  const kept = KEPT.get(simpleName(slice.type));
  const isKeptByDefault =
    slice.flag('useDefaultFilters') !== false &&
    (traits.some((name) => kept?.test(name) && reading.sources.types.find(name)?.origin !== 'source') ||
      (HAS_CONTROLLERS.test(slice.type) && !named.length && traits.includes(`${SPRING}stereotype.Controller`)));
  if (isKeptByDefault || included.includes('yes') || named.some((name) => supertypes.has(name)))
    return excluded.includes('maybe') ? 'maybe' : 'no';
  return included.includes('maybe') || (isOpen && kept) ? 'maybe' : 'yes';
}
