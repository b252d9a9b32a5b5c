import type TypeScript from 'typescript';
import { getOrAdd } from '../../base/collections';
import { unplaced } from '../../base/place';
import { REQUEST_SCOPE } from '../../languages/typescript/model/names';
import { SourceTypes } from '../../languages/typescript/source/source-types';
import type { ContextSpec } from '../../readers/context-spec';
import type { Sources } from '../../readers/sources';
import type { TypeInfo } from '../../types/model';
import type { SourceSet } from '../source-set';
import { ContextFinder } from './contexts';
import { parsedOnce } from './parse-cache';
import { scriptSources } from './sources';

const SCRIPT = /\.([cm]?tsx?|[cm]?js)$/;
const MAY_START = /\.\s*start\s*\(/;

export interface TypeScriptProgram {
  /** One for each call of `ApplicationContext.start`, parents first. */
  readonly contexts: readonly ContextSpec[];
  readonly sources: Sources;
  typesDeclaredIn(file: string): readonly TypeInfo[];
}

/** A package that has components but starts no context is checked as far as it goes. */
function contextsForLibrary({ name }: SourceSet, sources: Sources): ContextSpec[] {
  const [first] = sources.typesIn('.', true);
  if (!first) return [];
  return [
    {
      name: `${name} (library)`,
      place: first.place,
      kind: 'annotation',
      sources,
      entries: [{ kind: 'scan', basePackage: unplaced('.') }],
      resourceRoot: 'classpath',
      scopes: [REQUEST_SCOPE],
      lenient: 'nothing in the package calls ApplicationContext.start',
    },
  ];
}

/** Reads a package that uses `beanlens/container`. This is what loads the compiler. */
export function openTypeScript(set: SourceSet): TypeScriptProgram {
  const trees = new Map<string, TypeScript.SourceFile | null>();
  const parsed = (file: string): TypeScript.SourceFile | undefined =>
    getOrAdd(trees, file, () => parsedOnce(file, set.text(file) ?? '') ?? null) ?? undefined;
  const types = new SourceTypes(set.directory, set.files, { text: (file) => set.text(file), parsed });
  const sources = scriptSources(set, types);
  const mayStart = (file: string): boolean => {
    const text = SCRIPT.test(file) ? (set.text(file) ?? '') : '';
    return MAY_START.test(text) && (!file.endsWith('js') || /['"]beanlens\/container['"]/.test(text));
  };
  const starters = set.files.filter(mayStart).flatMap((file) => parsed(file) ?? []);
  const contexts = new ContextFinder(types, sources, `${set.name}: `).contextsIn(starters);
  return {
    contexts: contexts.length ? contexts : contextsForLibrary(set, sources),
    sources,
    typesDeclaredIn: (file) => types.declaredIn(file),
  };
}
