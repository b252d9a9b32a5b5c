import type { TextSearch } from '../../base/text-search';
import type { Version } from '../../base/version';
import type { BuildFacts, Sources } from '../../readers/sources';
import type { TypeInfo } from '../../types/model';
import { type Versions, versionsOfJars } from '../modules/versions';
import type { SourceSet } from '../source-set';
import { openTypeScript } from '../typescript';
import type { Linkers } from './linker';
import type { Unit } from './unit';

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;
const USES_CONTAINER = /beanlens\/container/;

export function isTypeScript(file: string): boolean {
  return TYPESCRIPT_FILE.test(file);
}

export function isXml(file: string): boolean {
  return /\.xml$/i.test(file);
}

/** A module that names no version runs on that of the modules which use it. */
function springVersionOfUsers(unit: Unit): Version | undefined {
  return unit.project.units.find(({ module, visible }) => module.springVersion && visible.some((each) => each.module === unit.module))
    ?.module.springVersion;
}

function buildFactsOf(unit: Unit): BuildFacts {
  const { module, project, reach } = unit;
  const modules = unit.classpath.map((each) => each.module);
  const compiled = project.compiledTypesOf(unit);
  const declarations = [versionsOfJars(compiled.jars.map(({ path }) => path)), ...modules];
  const first = (key: keyof Versions): Version | undefined => declarations.find((each) => each[key])?.[key];
  return {
    springVersion: first('springVersion') ?? springVersionOfUsers(unit),
    bootVersion: first('bootVersion'),
    libraries: module.tool === 'none' ? undefined : reach.libraries,
    hasJars: compiled.isWhole,
    // The classes and resources of the modules that it sees were built with their own settings.
    compilerArguments: [...new Set(modules.flatMap(({ compilerArguments }) => compilerArguments))],
    properties: new Map(modules.toReversed().flatMap(({ properties }) => [...properties])),
    // The compiler reads a source file as it is written, even where the build also copies it.
    isFiltered: (file) => !file.endsWith('.java') && project.unitOf(file).isFiltered(file),
  };
}

/** A source set as it stands between two changes to the types that it sees. */
export class View implements SourceSet {
  readonly name: string;
  readonly moduleName: string;
  readonly directory: string;
  readonly kind: 'main' | 'test';
  readonly files: readonly string[];
  readonly webappRoots: readonly string[];
  private cachedSources?: Sources;
  private opened?: { readonly typeScript?: ReturnType<typeof openTypeScript> };

  constructor(
    readonly unit: Unit,
    private readonly viewOf: (unit: Unit) => View,
    private readonly linkers: Linkers,
  ) {
    this.name = unit.name;
    this.moduleName = unit.module.name;
    this.directory = unit.module.directory;
    this.kind = unit.half;
    this.files = unit.files;
    this.webappRoots = unit.webappRoots;
  }

  get visible(): readonly View[] {
    return this.unit.visible.map(this.viewOf);
  }

  get sources(): Sources {
    return (this.cachedSources ??= this.makeSources());
  }

  /** Present where one of its files imports the container. */
  get typeScript(): ReturnType<typeof openTypeScript> | undefined {
    const usesContainer = (file: string): boolean => isTypeScript(file) && this.unit.project.documents.get(file).matches(USES_CONTAINER);
    return (this.opened ??= { typeScript: this.files.some(usesContainer) ? openTypeScript(this) : undefined }).typeScript;
  }

  get hasOpenedTypeScript(): boolean {
    return this.opened?.typeScript !== undefined;
  }

  /** A bean file that names a module's export, as in `./shop#Till`, belongs to the TypeScript program. */
  sourcesFor(file: string): Sources {
    if (file.endsWith('.java') || !this.typeScript) return this.sources;
    const isJava =
      isXml(file) && this.unit.sourceFiles.some((each) => each.endsWith('.java')) && !/class\s*=\s*["'][^"']*#/.test(this.text(file) ?? '');
    return isJava ? this.sources : this.typeScript.sources;
  }

  javaFilesMatching(pattern: TextSearch): readonly string[] {
    return this.unit.javaFilesMatching(pattern);
  }

  beanFiles(): string[] {
    const { project } = this.unit;
    const isCopy = (file: string): boolean => file.includes('/WEB-INF/classes/') && this.unit.resourceName(file) === undefined;
    return this.files.filter(
      (file) => isXml(file) && project.documents.read(file).isBeanFile && !project.isUntracked(file) && !isCopy(file),
    );
  }

  text(file: string): string | undefined {
    return this.unit.project.documents.read(file).text;
  }

  typesDeclaredIn(file: string): readonly TypeInfo[] {
    const owner = this.viewOf(this.unit.project.unitOf(file));
    if (isTypeScript(file)) return owner.typeScript?.typesDeclaredIn(file) ?? [];
    return file.endsWith('.java') ? this.linkers.of(owner.unit).declaredIn(file) : [];
  }

  classpathName(file: string): string | undefined {
    const owner = this.unit.project.unitOf(file);
    return file.includes('!/') ? file.slice(file.indexOf('!/') + 2) : (owner.resourceName(file) ?? owner.belowSourceRoot(file));
  }

  private makeSources(): Sources {
    const { documents } = this.unit.project;
    const { types } = this.linkers.of(this.unit);
    return {
      types,
      build: buildFactsOf(this.unit),
      typesIn: (basePackage, annotatedOnly) => types.typesIn(basePackage, annotatedOnly),
      unreadTypesIn: (basePackage) => types.unreadTypesIn(basePackage),
      resources: (location, base) => this.unit.locations.find(location, base),
      xml: (file) => documents.read(file).xml,
      properties: (file) => documents.read(file).properties.documents,
      text: (file) => documents.read(file).text,
    };
  }
}
