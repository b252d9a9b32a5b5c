import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { Analyser } from '../../src/lsp/analyser';
import { pathOf } from '../../src/lsp/documents';
import { Drift } from '../../src/lsp/drift';
import { guessRoot } from '../../src/lsp/guess-root';
import { growthPercent } from '../../src/lsp/heap';
import { readSettings } from '../../src/lsp/settings';
import { fileSystemOf } from '../support/project';

describe('heap growth', () => {
  it('leaves a small heap room, and keeps a large one tight', () => {
    assert.deepEqual(
      [10, 80, 100, 1000].map((megabytes) => growthPercent(megabytes * 2 ** 20, megabytes * 2 ** 20)),
      [100, 63, 30, 30],
    );
  });

  it('keeps a growing heap tight', () => {
    assert.equal(growthPercent(40 * 2 ** 20, 20 * 2 ** 20), 30);
  });
});

describe('drift', () => {
  it('keeps every offset outside an edit on its character', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 12 });
    fc.assert(
      fc.property(text, text, text, text, (before, removed, added, after) => {
        const [analysed, current] = [before + removed + after, before + added + after];
        const drift = new Drift(analysed, current);
        for (let offset = 0; offset < current.length; offset++) {
          const old = drift.toAnalysed(offset);
          if (old === undefined) continue;
          assert.equal(analysed[old], current[offset]);
          assert.deepEqual(drift.toCurrent({ start: old, end: old + 1 }), { start: offset, end: offset + 1 });
        }
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('knows nothing of new text, and grows a span that holds it', () => {
    const drift = new Drift('ref="ab"', 'ref="aXYb"');
    assert.equal(drift.toAnalysed(7), undefined);
    assert.deepEqual(drift.toCurrent({ start: 5, end: 7 }), { start: 5, end: 9 });
  });
});

describe('the sliced analyser', () => {
  function analyserOf(steps) {
    const outcomes = [];
    const analyser = new Analyser(steps, (outcome) => outcomes.push(outcome));
    return { analyser, outcomes };
  }

  it('lets other work run while it does, and drops a run that an edit overtakes', async () => {
    const state = { runs: 0, mayFinish: false };
    const { analyser, outcomes } = analyserOf(function* () {
      const run = ++state.runs;
      while (!state.mayFinish) yield;
      return run;
    });
    analyser.start();
    const settled = analyser.settled();
    await nextTurn();
    assert.deepEqual([state.runs, outcomes], [1, []]);
    analyser.invalidate();
    state.mayFinish = true;
    await settled;
    assert.deepEqual(outcomes, [{ analysis: 2 }]);
  });

  it('reports a failure, and runs again after it', async () => {
    const error = new Error('broken');
    let isBroken = true;
    const { analyser, outcomes } = analyserOf(function* () {
      if (isBroken) throw error;
      return 'sound';
    });
    analyser.start();
    await analyser.settled();
    isBroken = false;
    analyser.invalidate();
    await analyser.settled();
    assert.deepEqual(outcomes, [{ error }, { analysis: 'sound' }]);
  });

  it('releases those who wait when it is stopped', async () => {
    const { analyser, outcomes } = analyserOf(function* () {
      for (;;) yield;
    });
    analyser.start();
    const settled = analyser.settled();
    analyser.stop();
    await settled;
    assert.deepEqual(outcomes, []);
  });
});

describe('settings', () => {
  it('ignores what has the wrong type, and empty lists', () => {
    const settings = {
      profiles: 'dev',
      classpath: [],
      excludes: [1, 'old/'],
      severities: { 'unknown-class': 'loud', 'unknown-scope': 'off' },
      codeLens: 3,
    };
    assert.deepEqual(readSettings(settings as never), {
      project: { profiles: ['dev'], classpath: undefined, excludes: ['old/'], severities: { 'unknown-scope': 'off' } },
      showsUndecided: false,
      showsCodeLenses: true,
      showsInlayHints: true,
    });
  });
});

describe('URIs', () => {
  it('gives one path for every spelling of a file', () => {
    assert.equal(pathOf('file:///C%3A/My%20Work/caf%C3%A9.xml'), 'c:/My Work/café.xml');
    assert.equal(pathOf('file:///c:/My Work/café.xml'), 'c:/My Work/café.xml');
    assert.equal(pathOf('untitled:Untitled-1'), undefined);
  });
});

describe('the guessed root of a file', () => {
  const rootOf = (markers, text = '') =>
    guessRoot('/project/a/b/src/x.xml', text, fileSystemOf(Object.fromEntries(markers.map((file) => [file, '']))));

  it('is the whole Maven or Gradle build', () => {
    assert.equal(rootOf(['a/b/pom.xml', 'a/pom.xml', 'package.json']), '/project/a');
    assert.equal(rootOf(['a/b/build.gradle', 'settings.gradle']), '/project');
  });

  it('stays within the repository', () => assert.equal(rootOf(['a/b/pom.xml', 'a/b/.git/HEAD', 'a/pom.xml']), '/project/a/b'));
  it('is its folder for a lone bean file, and none for any other', () =>
    assert.deepEqual([rootOf([], '<beans>'), rootOf([])], ['/project/a/b/src', undefined]));
});
