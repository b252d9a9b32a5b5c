import type { Expression, Statement } from '../../types/body';
import { methodsNamed } from '../../types/members';
import type { TypeInfo } from '../../types/model';
import { classRef, rawName } from '../../types/refs';
import type { Reading } from '../reading';
import { expressionsIn, followLocal, returnedBy } from './bodies';

export interface Selection {
  readonly certain: readonly string[];
  /** Chosen on some paths only. */
  readonly possible: readonly string[];
  /** It may choose classes that it does not name. */
  readonly isPartial: boolean;
}

function classNameOf(expression: Expression, body: readonly Statement[]): string | undefined {
  const value = followLocal(expression, body);
  if (value.kind === 'string') return value.text;
  if (value.kind === 'class') return rawName(value.type);
  const isName = value.kind === 'call' && /^get(Canonical|Type)?Name$/.test(value.name);
  return isName && value.target?.kind === 'class' ? rawName(value.target.type) : undefined;
}

/** The classes that an import selector returns, as far as its source shows. */
export function selectionOf(reading: Reading, selector: TypeInfo, importer: TypeInfo): Selection {
  if (reading.live) return { certain: reading.live.selectImports(selector, importer, reading), possible: [], isPartial: false };
  const body = methodsNamed(reading.hierarchy, classRef(selector.name), 'selectImports')
    .map(({ member }) => member.body?.())
    .find(Boolean);
  if (!body) return { certain: [], possible: [], isPartial: true };
  const lists = returnedBy(body).map((value) =>
    value.kind === 'array' ? value.items.map((item) => classNameOf(item, body)) : [undefined],
  );
  const isPartial = lists.flat().includes(undefined);
  const named = isPartial ? expressionsIn(body).map(({ expression }) => classNameOf(expression, body)) : lists.flat();
  const names = [...new Set(named)].filter(
    (name): name is string => name !== undefined && (!isPartial || reading.hierarchy.findAsWritten(name)?.kind === 'class'),
  );
  const certain = names.filter((name) => lists.every((list) => list.includes(name)));
  return { certain, possible: names.filter((name) => !certain.includes(name)), isPartial };
}
