import { placeKey, type Text } from '../../base/place';
import type { SourceSet } from '../source-set';
import { type Draft, keyOf } from './draft';
import { Interpreter } from './interpreter';

interface Change {
  readonly before: Draft;
  readonly after: Draft;
}

const copyOf = (draft: Draft): Draft => ({ ...draft, entries: [...draft.entries] });

/** Follows the initializers of tests. Hundreds of tests may inherit one, so its code is followed once for each set-up. */
export class TestInitializers {
  private readonly changes = new Map<string, Change>();

  constructor(private readonly set: SourceSet) {}

  run(initializers: readonly Text[], draft: Draft): void {
    const key = initializers.map(({ place }) => placeKey(place)).join() + keyOf(draft);
    const known = this.changes.get(key);
    if (known) return repeat(known, draft);
    const before = copyOf(draft);
    const interpreter = new Interpreter(this.set, draft.name);
    const setup = interpreter.create(draft, 'GenericApplicationContext');
    for (const { text: name, place } of initializers) interpreter.initialize(setup, { kind: 'class', name, place });
    this.changes.set(key, { before, after: copyOf(draft) });
  }
}

/** What the code left alone stays the draft's own, with its own places. */
function repeat({ before, after }: Change, draft: Draft): void {
  const entries = after.entries.map((entry) => draft.entries[before.entries.indexOf(entry)] ?? entry);
  const changed = Object.entries(after).filter(([setting, value]) => value !== before[setting as keyof Draft]);
  Object.assign(draft, Object.fromEntries(changed), { entries });
}
