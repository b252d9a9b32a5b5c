import type { Blueprint } from '../container/blueprint';
import { PLAIN_MODEL } from '../container/injection-model';
import type { Step } from '../container/steps';
import { registerComponent } from './annotations/components';
import { readConfigurationClasses } from './annotations/configuration';
import { annotationModel } from './annotations/injection';
import { scanPackages } from './annotations/scan';
import { REQUEST_SCOPES, addBuiltIns, isBuiltInType, isJvm } from './built-ins';
import { checkPropertyFactories, findConfigurers } from './configurers';
import type { ContextEntry, ContextSpec } from './context-spec';
import { PropertySource } from './environment';
import { noteActualTypes } from './factory-methods';
import type { Resolver } from './placeholders';
import { readPostProcessors } from './post-processors';
import { mockBean, provideBean } from './provided';
import { type ReadOptions, Reading } from './reading';
import { substitutePlaceholders, textResolver } from './substitution';
import { loadBeanFile, loadLocation } from './xml/bean-file';

export interface ReadContext {
  readonly reading: Reading;
  readonly blueprint: Blueprint;
  readonly configurers: readonly Resolver[];
}

/** Reads a context's definitions in the order that Spring does. Faults go to `reading.problems`; nothing is thrown. */
export function* readContext(spec: ContextSpec, options: ReadOptions = {}): Step<ReadContext> {
  const reading = new Reading(spec, options);
  const { registry, frameworks } = reading;
  prepare(reading);
  for (const entry of spec.entries) {
    yield* readEntry(reading, entry);
    yield;
  }
  if (reading.isAnnotationDriven) yield* readConfigurationClasses(reading);
  registry.settle();
  for (const framework of frameworks) if (framework.finish) yield framework.finish(reading);
  registry.settle();
  const mayAddScopes = readPostProcessors(reading);
  for (const entry of spec.entries) if (entry.kind === 'provided' && entry.isMock) mockBean(reading, entry);
  yield;
  const configurers = findConfigurers(reading);
  substitutePlaceholders(reading, configurers);
  yield;
  registry.settle();
  noteActualTypes(reading);
  registry.settle();
  checkPropertyFactories(reading);
  addBuiltIns(reading);

  const blueprint: Blueprint = {
    registry,
    hierarchy: reading.hierarchy,
    model: reading.isAnnotationDriven
      ? annotationModel(reading.hierarchy, reading.annotations, spec.sources.build.springVersion)
      : PLAIN_MODEL,
    version: spec.sources.build.springVersion,
    isJvm: isJvm(reading),
    allowsCircularReferences: spec.allowsCircularReferences ?? reading.allowsCircularReferences,
    scopes: reading.scopes,
    requestScopes:
      spec.sources.script?.requestScopes ?? (reading.isWeb && !spec.lenient && !spec.testClasses?.length ? REQUEST_SCOPES : new Set()),
    mayHaveMoreScopes: mayAddScopes || reading.blindSpots.length > 0,
    hasCustomConversion: reading.hasCustomConversion || spec.kind === 'boot' || spec.lenient !== undefined,
    isBuiltInType: (name) => isBuiltInType(reading, name),
    blindSpots: reading.blindSpots,
    resolveText: textResolver(reading, configurers),
  };
  return { reading, blueprint, configurers };
}

function prepare(reading: Reading): void {
  const { spec, environment, parent, registry } = reading;
  environment.activeProfiles = spec.activeProfiles ?? parent?.environment.activeProfiles ?? [];
  environment.defaultProfiles = spec.defaultProfiles ?? parent?.environment.defaultProfiles ?? environment.defaultProfiles;
  if (spec.properties?.length) environment.sources.push(new PropertySource(spec.properties.toReversed()));
  if (spec.mayHaveProperty) environment.addDoubt('the properties that the program works out as it runs', spec.mayHaveProperty);
  const afterInline = environment.sources.length;
  for (const location of spec.propertyLocations ?? []) reading.loadProperties(environment, afterInline, location, false);
  if (spec.hasUnknownProperties) environment.addDoubt('the properties that code adds');
  if (spec.lenient) {
    reading.cannotSee(`the whole context (${spec.lenient})`, spec.place, 'anything');
    environment.addDoubt('all the properties of this context');
  }
  // A test's context always processes annotations.
  reading.isAnnotationDriven ||= (spec.testClasses?.length ?? 0) > 0;
  for (const framework of reading.frameworks) framework.prepare?.(reading);
  registry.allowsOverriding = spec.allowsOverriding ?? registry.allowsOverriding;
}

function* readEntry(reading: Reading, entry: ContextEntry): Step<void> {
  switch (entry.kind) {
    case 'xml':
      return yield* loadLocation(reading, entry.location, { isOptional: entry.isOptional });
    case 'file':
      return yield* loadBeanFile(reading, entry.file);
    case 'class':
      return registerComponent(reading, entry.className, entry.beanName);
    case 'scan':
      reading.isAnnotationDriven = true;
      return void scanPackages(reading, { packages: [entry.basePackage] });
    case 'definition':
      return reading.register(entry.name, entry.definition, entry.aliases);
    case 'provided':
      return entry.isMock ? undefined : provideBean(reading, entry);
    case 'unknown':
      reading.environment.addDoubt(entry.reason);
      return reading.cannotSee(entry.reason, entry.place, 'anything');
  }
}
