import { NONE } from '../../base/collections';
import { readImports } from './header';
import type { JavaSummary } from './summary';

/** A file's imports. */
export interface Imports {
  /** The qualified name of the type that is imported under a simple name. */
  typeNamed(name: string): string | undefined;
  /** The qualified name of the class that a static member is imported from. */
  ownerOf(name: string): string | undefined;
  readonly wildcards: readonly string[];
  readonly staticWildcards: readonly string[];
  readonly modules: readonly string[];
}

/** Past this length, a search for each name would cost more than a table. */
const LONGEST_SEARCHED = 20_000;

export function importsOf({ plainImports, text, importsStart }: JavaSummary): Imports {
  const isSearchable = plainImports !== undefined && plainImports.length < LONGEST_SEARCHED && !plainImports.includes('*');
  return isSearchable ? new SearchedImports(plainImports) : new ListedImports(text, importsStart);
}

/** Few of a file's imports concern its wiring, so it is cheaper to look for those than to read all. */
class SearchedImports implements Imports {
  readonly wildcards = NONE;
  readonly staticWildcards = NONE;
  readonly modules = NONE;

  constructor(private readonly text: string) {}

  typeNamed(name: string): string | undefined {
    return this.find(name, false);
  }

  ownerOf(name: string): string | undefined {
    return this.find(name, true)?.slice(0, -name.length - 1);
  }

  private find(name: string, isStatic: boolean): string | undefined {
    const { text } = this;
    for (let at = text.indexOf(name); name && at >= 0; at = text.indexOf(name, at + 1)) {
      if (text[at - 1] !== '.' || text[at + name.length] !== ';') continue;
      const start = text.lastIndexOf(' ', at) + 1;
      if (start < at - 1 && text.endsWith('static ', start) === isStatic) return text.slice(start, at + name.length);
    }
    return undefined;
  }
}

class ListedImports implements Imports {
  readonly wildcards: string[] = [];
  readonly staticWildcards: string[] = [];
  readonly modules: string[] = [];
  private readonly types = new Map<string, string>();
  private readonly owners = new Map<string, string>();

  constructor(text: string, start: number) {
    for (const { kind, name, isWildcard } of readImports(text, start)) {
      const dot = name.lastIndexOf('.');
      if (kind === 'module') this.modules.push(name);
      else if (isWildcard) (kind === 'static' ? this.staticWildcards : this.wildcards).push(name);
      else if (dot > 0 && kind === 'static') this.owners.set(name.slice(dot + 1), name.slice(0, dot));
      else if (dot > 0) this.types.set(name.slice(dot + 1), name);
    }
  }

  typeNamed(name: string): string | undefined {
    return this.types.get(name);
  }

  ownerOf(name: string): string | undefined {
    return this.owners.get(name);
  }
}
