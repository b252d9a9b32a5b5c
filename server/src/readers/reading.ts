import { NONE } from '../base/collections';
import type { Place, Text } from '../base/place';
import type { Code } from '../base/problem';
import { atLeast } from '../base/version';
import { quoted } from '../base/wording';
import type { BeanDefinition } from '../container/definition';
import type { WiringProblem } from '../container/problem';
import { Registry } from '../container/registry';
import type { AbsentBean, BlindSpot, Link } from '../container/wiring';
import { parsePropertyLines } from '../languages/properties/parse';
import { type Hierarchy, hierarchyOf } from '../types/hierarchy';
import type { TypeInfo, TypeRef } from '../types/model';
import { type Annotations, annotationsOf } from './annotations/merged';
import type { ContextSpec } from './context-spec';
import { Environment, type PropertyChain, PropertySource } from './environment';
import type { Framework, LiveCode } from './framework';
import { resolvePlaceholders } from './placeholders';
import { matchesProfiles, profilesIn } from './profiles';
import type { Sources } from './sources';

export interface ReadOptions {
  readonly parent?: Reading;
  readonly frameworks?: readonly Framework[];
  readonly live?: LiveCode;
}

/** One context while its definitions are read: what readers and frameworks share, and add to. */
export class Reading {
  readonly sources: Sources;
  readonly hierarchy: Hierarchy;
  readonly annotations: Annotations;
  readonly registry: Registry;
  readonly environment: Environment;
  readonly frameworks: readonly Framework[];
  readonly live?: LiveCode;
  readonly parent?: Reading;

  readonly problems: WiringProblem[] = [];
  readonly links: Link[] = [];
  readonly absent: AbsentBean[] = [];
  readonly blindSpots: BlindSpot[] = [];
  /** How often each bean file has been loaded. */
  readonly beanFiles = new Map<string, number>();
  readonly propertyFiles = new Set<string>();
  readonly scans: Text[] = [];
  readonly configurationClasses: TypeInfo[] = [];
  readonly knownProfiles = new Set<string>();
  readonly scopes = new Set<string>();
  /** Types that are injectable without being beans, besides the context's own. */
  readonly builtInTypes = new Set<string>();
  /** The post-processor classes that a framework has read, so that they are no blind spots. */
  readonly understood = new Set<string>();

  isAnnotationDriven: boolean;
  isWeb: boolean;
  allowsCircularReferences = true;
  hasCustomConversion = false;
  /** Why what is being read may not be there. Every definition registered meanwhile takes it on. */
  doubt?: string;

  constructor(
    readonly spec: ContextSpec,
    { parent, frameworks = [], live }: ReadOptions,
  ) {
    this.sources = spec.sources;
    this.hierarchy = hierarchyOf(spec.sources.types);
    this.annotations = annotationsOf(spec.sources.types, spec.sources.build.springVersion);
    this.registry = new Registry(parent?.registry, (problem) => this.report(problem));
    this.environment = new Environment(parent?.environment, live && ((key) => live.property(key)));
    this.frameworks = frameworks;
    this.live = live;
    this.parent = parent;
    this.isAnnotationDriven = spec.kind !== 'xml';
    this.isWeb = spec.isWeb ?? spec.kind === 'boot';
  }

  /** Whether the project's Spring is at least that version. */
  isSpring(major: number, minor = 0): boolean {
    return atLeast(this.sources.build.springVersion, major, minor);
  }

  report(problem: WiringProblem): void {
    this.problems.push(this.doubt && problem.severity === 'error' ? { ...problem, severity: 'warning' } : problem);
  }

  error(code: Code, place: Place, message: string): void {
    this.report({ code, severity: 'error', message, place });
  }

  /** Runs `read` with everything that it registers marked as uncertain, if there is a reason. */
  doubting<T>(reason: string | undefined, read: () => T): T {
    const outer = this.doubt;
    this.doubt = outer ?? reason;
    try {
      return read();
    } finally {
      this.doubt = outer;
    }
  }

  register(name: Text, definition: BeanDefinition, aliases: readonly Text[] = NONE): void {
    this.registry.register(name.text, this.doubt && !definition.maybe ? { ...definition, maybe: this.doubt } : definition);
    for (const alias of aliases) this.registry.registerAlias({ text: name.text, place: definition.place }, alias);
  }

  /** Registers a bean that a library makes. `name` is its text where a file spells it. */
  provide(name: Text | string, type: TypeRef, place: Place, more: Partial<BeanDefinition> = {}): void {
    const written = typeof name === 'string' ? undefined : name;
    const definition: BeanDefinition = {
      style: 'library',
      place: written?.place ?? place,
      namePlace: written?.place,
      givenType: type,
      ...more,
    };
    this.register(written ?? { text: name as string, place }, definition);
  }

  cannotSee(reason: string, place: Place, supplies: BlindSpot['supplies'], narrowed: Pick<BlindSpot, 'typePrefixes' | 'names'> = {}): void {
    this.blindSpots.push({ reason, place, supplies, ...narrowed });
  }

  /** Whether any of the profile expressions holds. */
  acceptsProfiles(expressions: readonly Text[]): boolean {
    let accepts = false;
    for (const { text, place } of expressions) {
      for (const name of profilesIn(text)) this.knownProfiles.add(name);
      const matches = matchesProfiles(text, this.environment.profiles);
      if (matches === undefined)
        this.error('invalid-definition', place, `The profile expression ${quoted(text)} is malformed. Put parentheses where & and | mix.`);
      accepts ||= matches ?? true;
    }
    return accepts;
  }

  /** Resolves placeholders from the environment alone, as locations and packages are. `undefined`: it cannot be known. */
  resolveEarly(text: Text): Text | undefined {
    if (!text.text.includes('${')) return text.text.includes('#{') ? undefined : text;
    const resolved = resolvePlaceholders(text, [{ properties: this.environment, ignoresUnresolvable: false }], this.sources.build);
    this.links.push(...resolved.links);
    // Such a key is usually given at launch, which only a running program can see.
    for (const problem of resolved.problems)
      this.report(this.live || problem.severity !== 'error' ? problem : { ...problem, severity: 'information' });
    return resolved.text === undefined ? undefined : { text: resolved.text, place: text.place };
  }

  /** The files at a location. Where there should be one, its absence is reported; `undefined` means that it may exist unseen. */
  locate(written: Text, options: { readonly from?: string; readonly isOptional?: boolean } = {}): readonly string[] | undefined {
    const location = this.resolveEarly(written)?.text.trim();
    if (location === undefined) return undefined;
    const { files, isComplete } = this.sources.resources(
      location,
      options.from ? { from: options.from } : { root: this.spec.resourceRoot },
    );
    if (files.length) this.links.push({ kind: 'resource', from: written.place, files });
    const isPattern = /[*?]/.test(location);
    if (files.length && !(isPattern && !isComplete && location.startsWith('classpath*:'))) return files;
    if (!isComplete && !files.length) return undefined;
    if (!isPattern && !options.isOptional) {
      const base = options.from && !location.includes(':') ? ' A location without a prefix is relative to this file.' : '';
      this.error(
        'unresolved-import',
        written.place,
        `There is no resource ${quoted(location)}.${base} Correct the location, or add the file.`,
      );
    }
    return files;
  }

  /** Loads property files into a chain, at `position`. Of several files, the last wins. */
  loadProperties(into: PropertyChain, position: number, location: Text, isOptional: boolean): void {
    const files = this.locate(location, { isOptional });
    if (!files?.length && (!files || !isOptional || !location.text.startsWith('classpath:')))
      into.addDoubt(`the properties in ${quoted(location.text)}`);
    for (const file of files ?? []) {
      this.propertyFiles.add(file);
      // Unless a factory is given, Spring reads even a YAML file as lines of properties.
      const asLines = /\.ya?ml$/i.test(file) ? parsePropertyLines(file, this.sources.text(file) ?? '').documents : [];
      into.sources.splice(position, 0, new PropertySource([...asLines, ...this.sources.properties(file)].flat(), file));
    }
  }
}
