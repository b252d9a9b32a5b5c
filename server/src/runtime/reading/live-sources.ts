// What the readers see of a running program. They cannot wait, so a module that they need is noted, loaded afterwards,
// and the reading repeated.
import { createRequire } from 'node:module';
import { normalize, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { getOrAdd } from '../../base/collections';
import { quoted } from '../../base/wording';
import type { PropertyDocument } from '../../languages/properties/entry';
import { parsePropertyFile } from '../../languages/properties/parse';
import { isScanned, moduleCandidates, scannedFolder, withTypeNames, type ExportName } from '../../languages/typescript/model/locations';
import { SCRIPT_FACTS } from '../../languages/typescript/model/names';
import type { ScriptSources } from '../../readers/typescript/start-options';
import { parseXml } from '../../languages/xml/parse';
import type { XmlDocument } from '../../languages/xml/tree';
import type { BuildFacts, FoundResources } from '../../readers/sources';
import type { TypeInfo } from '../../types/model';
import { ContainerError } from '../api/errors';
import { messageOf } from '../building/failures';
import { isClass, type LiveTypes } from '../live/live-types';
import { decoratedClasses, recordOf } from '../live/records';
import { filesBelow, filesMatching, isFile, pathOf, readText } from '../services/files';

const BUILD: BuildFacts = { libraries: new Set(), hasJars: true, compilerArguments: [], properties: new Map(), isFiltered: () => false };
/** Loading a module runs it, so a scan loads only those that can hold a decorated class, compiled or not. */
const MAY_HOLD_COMPONENT = /(^|[\s(;{}=])@[\p{L}_$(]|decorat|applyDec|\.metadata\b|"metadata"/iu;
const TYPESCRIPT = /\.[cm]?tsx?$/;

export class LiveSources implements ScriptSources {
  readonly build = BUILD;
  readonly script = SCRIPT_FACTS;
  private readonly modules = new Map<string, object>();
  private readonly wanted = new Set<string>();
  private readonly scans = new Map<string, readonly string[]>();

  /** `callers` are the modules that wait for the start, nearest first. Importing one of those might never end. */
  constructor(
    readonly types: LiveTypes,
    private readonly callers: readonly string[],
  ) {}

  /** Loads what the last reading lacked. Says whether there was anything. */
  async loadWanted(): Promise<boolean> {
    const wanted = [...this.wanted];
    this.wanted.clear();
    for (const module of wanted) {
      try {
        this.modules.set(module, await this.load(module));
      } catch (cause) {
        throw new ContainerError('unresolved-import', `The module ${quoted(module)} cannot be loaded: ${messageOf(cause)}`, { cause });
      }
    }
    return wanted.length > 0;
  }

  /** A loader such as tsx keeps a copy of a module for `require` and one for `import`, so it is loaded as the program would. */
  private async load(module: string): Promise<object> {
    const require = this.requireFrom(this.callers[0]);
    if (!this.callers.length || require.cache[normalize(this.callers[0])]) {
      try {
        return require(module);
      } catch (error) {
        if (!/^ERR_REQUIRE_/.test((error as NodeJS.ErrnoException).code ?? '')) throw error;
      }
    } else if (this.callers.includes(module)) {
      throw new Error('it is the one that starts the context, and would wait for itself. Move the class to another module.');
    }
    return import(isFile(module) ? pathToFileURL(module).href : module);
  }

  private requireFrom(file: string | undefined): NodeJS.Require {
    return createRequire(file ?? posix.join(this.types.root, 'package.json'));
  }

  typesIn(basePackage: string): TypeInfo[] {
    const folder = scannedFolder(this.types.root, basePackage);
    const loaded = decoratedClasses();
    const files = getOrAdd(this.scans, folder, () => this.modulesBelow(folder));
    for (const file of files) if (!loaded.has(file) && !this.modules.has(file) && !this.callers.includes(file)) this.wanted.add(file);
    return [...loaded.keys()]
      .filter((file) => isScanned(folder, file))
      .sort()
      .flatMap((file) => loaded.get(file) ?? [])
      .flatMap((type) => this.types.find(this.types.refOf(type).name) ?? []);
  }

  /** Sources and what they are compiled to may stand side by side. The kind that is running is taken. */
  private modulesBelow(folder: string): string[] {
    const runsTypeScript = TYPESCRIPT.test(this.callers[0] ?? '');
    return filesBelow(folder).filter((file) => {
      const text = isScanned(folder, file) && TYPESCRIPT.test(file) === runsTypeScript ? (readText(file) ?? '') : '';
      return /\bclass\b/.test(text) && MAY_HOLD_COMPONENT.test(text);
    });
  }

  typeName({ module: specifier, name }: ExportName, from: string): string {
    const module = this.resolve(specifier, from);
    const decorated = module && this.callers.includes(module) ? decoratedClasses().get(module) : undefined;
    const own = decorated?.find((type) => (recordOf(type)?.name ?? type.name) === name);
    if (module && !own && !this.modules.has(module)) this.wanted.add(module);
    const exports = Object(this.modules.get(module ?? ''));
    const found: unknown = own ?? exports[name] ?? exports.default?.[name];
    return isClass(found) ? this.types.refOf(found, module && isFile(module) ? module : undefined).name : `${specifier}#${name}`;
  }

  private resolve(specifier: string, from: string): string | undefined {
    const candidates = moduleCandidates(posix.join(specifier.startsWith('.') ? posix.dirname(from) : this.types.root, specifier)).filter(
      isFile,
    );
    const runsTypeScript = TYPESCRIPT.test(this.callers[0] ?? '');
    const file = candidates.find((candidate) => TYPESCRIPT.test(candidate) === runsTypeScript) ?? candidates[0];
    if (file || specifier.startsWith('.')) return file;
    try {
      return this.requireFrom(from).resolve(specifier);
    } catch (error) {
      // A package may export only to `import`.
      return (error as NodeJS.ErrnoException).code === 'ERR_PACKAGE_PATH_NOT_EXPORTED' ? specifier : undefined;
    }
  }

  unreadTypesIn(): [] {
    return [];
  }

  resources(location: string, base: { readonly from: string } | { readonly root: string }): FoundResources {
    const { root } = this.types;
    return { files: filesMatching(pathOf(location, root, 'from' in base ? posix.dirname(base.from) : root)), isComplete: true };
  }

  xml(file: string): XmlDocument | undefined {
    const text = readText(file);
    return text === undefined ? undefined : withTypeNames(parseXml(file, text), this.types.root, (wanted) => this.typeName(wanted, file));
  }

  properties(file: string): readonly PropertyDocument[] {
    return parsePropertyFile(file, readText(file) ?? '').documents;
  }

  text(file: string): string | undefined {
    return readText(file);
  }
}
