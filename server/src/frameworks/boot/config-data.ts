// `application.properties`, its YAML and profile variants, and what they import.
import { type Text, unplaced } from '../../base/place';
import { fileName, quoted } from '../../base/wording';
import { PropertyChain, type PropertySource } from '../../readers/environment';
import { matchesProfiles, profilesIn } from '../../readers/profiles';
import type { Reading } from '../../readers/reading';
import { isBoot } from './classpath';
import { RelaxedSource, expand, listIn, listOf } from './settings';

/** Each list has the winner first. */
const LOCATION_GROUPS = [
  ['file:./config/', 'file:./'],
  ['classpath:config/', 'classpath:'],
];
const EXTENSIONS = ['.properties', '.xml', '.yml', '.yaml'];
const FILE_LOCATION = /^(classpath\*?:|file:|[^:]*$)/;
/** Before the profiles are known, no document that depends on them counts. */
type Profiles = readonly string[] | undefined;

/** Adds the configuration files to the environment, and settles the profiles. */
export function loadConfigData(reading: Reading): void {
  const { environment, spec } = reading;
  const given = [...environment.sources];
  const files = new ConfigFiles(reading, given);
  const load = (profiles: Profiles): void => void environment.sources.splice(0, Infinity, ...given, ...files.load(profiles));

  load(undefined);
  const active = environment.activeProfiles.length ? environment.activeProfiles : listOf(reading, 'spring.profiles.active');
  const defaults = listOf(reading, 'spring.profiles.default');
  if (defaults.length) environment.defaultProfiles = defaults;
  environment.defaultProfiles = withGroups(reading, environment.defaultProfiles);
  // A profile's own file may include further profiles.
  const included = new Set<string>();
  for (let count = -1; count < included.size;) {
    count = included.size;
    environment.activeProfiles = withGroups(reading, [...included, ...active]);
    if (count || !includedProfiles(reading).length) load(environment.profiles);
    for (const name of includedProfiles(reading)) included.add(name);
  }

  for (const { file } of environment.sources) if (file) reading.propertyFiles.add(file);
  files.reportUnread();
  const inactive = files.inactiveDocuments();
  if (!active.length && !spec.testClasses?.length && inactive.length) {
    environment.addDoubt('which profile is chosen at launch', (key) => inactive.some((source) => source.get(key)));
  }
}

function includedProfiles(reading: Reading): string[] {
  const items = reading.environment.sources.flatMap((source) => listIn(source, 'spring.profiles.include'));
  return items
    .flatMap((item) => expand(reading, item)?.text.split(',') ?? [])
    .map((name) => name.trim())
    .filter(Boolean);
}

/** Each group is followed by its members. */
function withGroups(reading: Reading, profiles: readonly string[]): string[] {
  const all = new Set<string>();
  const open = profiles.toReversed();
  for (let name; (name = open.pop()) !== undefined;) {
    if (all.has(name)) continue;
    all.add(name);
    open.push(...listOf(reading, `spring.profiles.group.${name}`).reverse());
  }
  return [...all];
}

class ConfigFiles {
  private readonly names: readonly string[];
  private readonly extraLocations: readonly Text[];
  private readonly seen = new Set<string>();
  private inactive: PropertySource[] = [];
  private unread: { readonly location: Text; readonly isOptional: boolean }[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly given: readonly PropertySource[],
  ) {
    const names = listOf(reading, 'spring.config.name');
    this.names = [...(names.length ? names.reverse() : ['application']), 'bootstrap'];
    this.extraLocations = ['location', 'additional-location'].flatMap((key) => listIn(reading.environment, `spring.config.${key}`));
  }

  /** The documents in force, the winner first. */
  load(profiles: Profiles): PropertySource[] {
    this.seen.clear();
    [this.inactive, this.unread] = [[], []];
    const imports = [...this.given.flatMap((source) => listIn(source, 'spring.config.import')), ...this.extraLocations];
    const standard = this.names.flatMap((name) =>
      LOCATION_GROUPS.flatMap((group) =>
        this.variants(
          group.map((folder) => folder + name),
          EXTENSIONS,
          profiles,
        ),
      ),
    );
    return [
      ...imports.reverse().flatMap((location) => this.import(location, profiles)),
      ...standard.flatMap((file) => this.read(file, profiles)),
    ];
  }

  /** The files of the last profile come first, and those of none last. */
  private variants(stems: readonly string[], extensions: readonly string[], profiles: Profiles, from?: string): string[] {
    const suffixes = [...(profiles ?? []).map((profile) => `-${profile}`).reverse(), ''];
    return suffixes.flatMap((suffix) =>
      stems.flatMap((stem) => extensions.flatMap((extension) => this.find(stem + suffix + extension, from))),
    );
  }

  private find(location: string, from?: string): readonly string[] {
    const { sources } = this.reading;
    // A bean file may well be called application.xml.
    return sources
      .resources(location, from ? { from } : { root: 'filesystem' })
      .files.filter((file) => !file.endsWith('.xml') || /<properties\b/.test(sources.text(file) ?? ''));
  }

  private documentsOf(file: string): PropertySource[] {
    return this.reading.sources
      .properties(file)
      .map((entries) => new RelaxedSource(entries, file, !isBoot(this.reading, 2)))
      .reverse();
  }

  private read(file: string, profiles: Profiles): PropertySource[] {
    if (this.seen.has(file)) return [];
    this.seen.add(file);
    return this.documentsOf(file).flatMap((document) => {
      if (!this.isActive(document, profiles)) {
        this.inactive.push(document);
        return [];
      }
      return [
        ...listIn(document, 'spring.config.import')
          .reverse()
          .flatMap((location) => this.import(location, profiles, document)),
        document,
      ];
    });
  }

  private isActive(document: PropertySource, profiles: Profiles): boolean {
    const expressions = ['spring.config.activate.on-profile', 'spring.profiles'].flatMap((key) => listIn(document, key));
    for (const { text } of expressions) for (const name of profilesIn(text)) this.reading.knownProfiles.add(name);
    if ((document.get('spring.config.activate.on-cloud-platform')?.text.toLowerCase() ?? 'none') !== 'none') return false;
    return !expressions.length || (profiles !== undefined && expressions.some(({ text }) => matchesProfiles(text, profiles)));
  }

  private import(written: Text, profiles: Profiles, importer?: PropertySource): PropertySource[] {
    const known = new PropertyChain();
    known.sources.push(...this.reading.environment.sources, ...(importer ? [importer] : []));
    const whole = expand(this.reading, written, known)?.text;
    return (whole ?? written.text)
      .split(';')
      .reverse()
      .flatMap((part) => {
        const location = part.replace(/^optional:|\[\.\w+\]$/g, '');
        const files = whole !== undefined && FILE_LOCATION.test(location) ? this.filesAt(location, profiles, importer?.file) : [];
        if (!files.length)
          this.unread.push({ location: { text: location, place: written.place }, isOptional: part.startsWith('optional:') });
        else this.reading.links.push({ kind: 'resource', from: written.place, files });
        return files.flatMap((file) => this.read(file, profiles));
      });
  }

  private filesAt(location: string, profiles: Profiles, from: string | undefined): string[] {
    if (location.endsWith('/')) return this.variants([location + this.names[0]], EXTENSIONS, profiles, from);
    const extension = /\.\w+$/.exec(location)?.[0] ?? '';
    return this.variants([location.slice(0, location.length - extension.length)], [extension], profiles, from);
  }

  /** An import that is not in the project is missing, or lies where only the running application can read it. */
  reportUnread(): void {
    const { reading, seen } = this;
    for (const { location, isOptional } of this.unread) {
      const isOnClasspath = /^classpath:[^$]*[^/]$/.test(location.text);
      if (!isOnClasspath || !reading.locate(location, { isOptional }) || !isOptional)
        reading.environment.addDoubt(`the properties in ${quoted(location.text)}`);
    }
    // Git may ignore a profile's file, and a private jar may hold one.
    for (const stem of ['', ...reading.environment.activeProfiles.map((profile) => `-${profile}`)].map(
      (suffix) => this.names[0] + suffix,
    )) {
      const mayBeElsewhere = (extension: string): boolean =>
        !reading.sources.resources(`classpath:${stem}${extension}`, { root: 'classpath' }).isComplete;
      const isRead = [...seen].some((file) => fileName(file).startsWith(`${stem}.`));
      if (!isRead && EXTENSIONS.some(mayBeElsewhere))
        reading.environment.addDoubt(`the file ${quoted(stem)}, which is not among the sources`);
    }
  }

  /** The documents of the profiles that are off. Their profiles become known. */
  inactiveDocuments(): PropertySource[] {
    const { reading } = this;
    const files = this.names.flatMap((name) =>
      LOCATION_GROUPS.flat().flatMap((folder) =>
        this.find(`${folder.replace('classpath:', 'classpath*:')}${name}-*.*`).flatMap((file) => {
          const profile = /^(.+)\.(properties|ya?ml)$/.exec(fileName(file).slice(name.length + 1))?.[1];
          if (profile) reading.knownProfiles.add(profile);
          return profile && !this.seen.has(file) ? [file] : [];
        }),
      ),
    );
    const documents = [...this.inactive, ...files.flatMap((file) => this.documentsOf(file))];
    const imports = documents.flatMap((document) => listIn(document, 'spring.config.import').map((location) => ({ location, document })));
    return [...documents, ...imports.flatMap(({ location, document }) => this.import(unplaced(location.text), undefined, document))];
  }
}
