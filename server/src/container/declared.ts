import { appended, NONE } from '../base/collections';
import type { TypeRef } from '../types/model';
import type { Entry } from './entry';

/** A bean that has a wanted type. */
export interface Match {
  readonly bean: Entry;
  /** The FactoryBean itself has the type, not its product. */
  readonly isFactory: boolean;
  readonly type: TypeRef;
}

export interface Indexed extends Match {
  /** Only the finished object has the type: its factory method declares a wider one. */
  readonly onceMade: boolean;
}

/** From this many beans of one type on, looking at each of them for each injection is too slow. */
export const WIDE = 32;

/** The beans of a type, whether or not they show it yet. */
export class Declared {
  all: readonly Indexed[] = NONE;
  hidden: readonly Indexed[] = NONE;
  primaries: readonly Match[] = NONE;
  /** Spring has searched for the type, and will not ask FactoryBeans about it again. */
  isSearched = false;
  /** Whether it has one bean, which any injection without a qualifier gets. Absent until asked. */
  isOneOfAKind?: boolean;
  private byBean?: ReadonlyMap<Entry, Indexed>;

  static of(matches: readonly Indexed[]): Declared {
    const declared = new Declared();
    for (const match of matches) declared.add(match);
    return declared;
  }

  add(match: Indexed): void {
    this.all = appended(this.all, match);
    if (match.onceMade) this.hidden = appended(this.hidden, match);
    else if (match.bean.merged.isPrimary) this.primaries = appended(this.primaries, match);
  }

  matchOf(bean: Entry): Indexed | undefined {
    const { all } = this;
    if (all.length >= WIDE) return (this.byBean ??= new Map(all.map((match) => [match.bean, match]))).get(bean);
    for (let at = all.length - 1; at >= 0; at--) if (all[at].bean === bean) return all[at];
    return undefined;
  }
}
