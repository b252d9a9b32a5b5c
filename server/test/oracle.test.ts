import assert from 'node:assert/strict';
import { withVersions } from '../../test-fixtures/oracle/cases.mjs';
import { diagnosticFaults, disagreement, headerFaults } from '../../test-fixtures/oracle/compare.mjs';
import { FEATURES, generate } from '../../test-fixtures/oracle/random/generate.mjs';
import { render } from '../../test-fixtures/oracle/random/render.mjs';
import { shrink } from '../../test-fixtures/oracle/random/shrink.mjs';

const caseOf = (...header) => withVersions({ name: 'sample', header, files: {} });
const found = (code, lineText, severity = 'error') => ({ severity, code, file: 'a.xml', line: 1, lineText, message: '' });

/** `{ shop: ['inject disk'] }` is a context whose one bean has one edge. */
function contextOf(beans, parent?) {
  const edgeOf = (text) => ({ kind: text.split(' ')[0], bean: text.split(' ')[1] });
  const entries = Object.keys(beans).map((name) => [name, { isApplicationBean: true, edges: beans[name].map(edgeOf) }] as const);
  return { beans: new Map(entries), parent };
}

describe('the oracle', () => {
  describe('headers', () => {
    it('limit a case to versions, or to none', () => {
      assert.deepEqual(caseOf().lines, ['5.3', '6.2', '7']);
      assert.deepEqual(caseOf('spring: 6.2 7').lines, ['6.2', '7']);
      assert.deepEqual(caseOf('spring: none (needs Boot)').lines, []);
      assert.throws(() => caseOf('spring: 6'), /sample\.case: '6' is none of/);
    });

    it('give an expectation for some versions', () => {
      const { expectedOn } = caseOf('error on 5.3 6.2: unknown-class a.xml class="x"');
      assert.deepEqual(
        ['5.3', '6.2', '7'].map((line) => expectedOn(line).length),
        [1, 1, 0],
      );
    });

    it('must name the cause that Spring gives', () => {
      const faults = (exception) =>
        headerFaults(new Map([['a.xml', 'x']]), caseOf('error: unknown-class a.xml x').expectedOn('7'), {
          starts: false,
          exception,
          message: '',
        });
      assert.deepEqual(faults('ClassNotFoundException'), []);
      assert.match(faults('FileNotFoundException')[0], /expects unknown-class/);
    });
  });

  describe('matching diagnostics', () => {
    const either = caseOf('error: circular-reference a.xml one', 'error: circular-reference a.xml two').expectedOn('7');
    const both = caseOf('error: circular-reference a.xml one', 'and error: circular-reference a.xml two').expectedOn('7');
    const [one, two] = [found('circular-reference', 'one'), found('circular-reference', 'two')];

    it('takes exactly one of the alternatives', () => {
      assert.deepEqual(diagnosticFaults(either, [two, found('incomplete-context', '', 'information')]), []);
      assert.match(diagnosticFaults(either, [one, two]).join(), /^unexpected/);
    });

    it('wants each expectation met, with its severity', () => {
      assert.deepEqual(diagnosticFaults(both, [one, two]), []);
      assert.match(diagnosticFaults(both, [one]).join(), /^missed .* 'two'/);
      assert.equal(diagnosticFaults(either, [{ ...one, severity: 'warning' }]).length, 2);
    });
  });

  describe('comparing with a verdict', () => {
    const starts = { starts: true, contexts: [{ shop: ['disk'], heap: null }, { disk: [] }] };
    const parent = contextOf({ disk: [] });
    const wiringFault = (context) => disagreement(starts, { diagnostics: [], contexts: [parent, context] })?.detail;

    it('tells the kinds of disagreement apart', () => {
      const fails = { starts: false, exception: 'ClassNotFoundException', message: 'x' };
      const kind = (verdict, ...diagnostics) => disagreement(verdict, { diagnostics, contexts: [] })?.kind;
      assert.equal(kind(fails, found('unknown-class', '')), undefined);
      assert.equal(kind(fails, found('unknown-class', '', 'warning')), 'missed-error');
      assert.equal(kind(fails, found('unknown-scope', '')), 'cause');
      assert.equal(kind(fails, found('internal-error', '')), 'crash');
      assert.equal(kind(starts, found('unknown-class', '')), 'false-error');
      assert.equal(kind(starts), 'wiring');
    });

    it('finds missing and invented beans and edges', () => {
      assert.equal(wiringFault(contextOf({ shop: ['inject disk', 'deferred heap'], heap: ['inject disk'] }, parent)), undefined);
      assert.equal(wiringFault(contextOf({ shop: [], heap: [] }, parent)), "'shop' should get 'disk'");
      assert.equal(wiringFault(contextOf({ shop: ['inject disk', 'inject heap'], heap: [] }, parent)), "'shop' should not get 'heap'");
      assert.equal(wiringFault(contextOf({ shop: ['inject disk'] }, parent)), "there is no bean 'heap'");
      assert.equal(
        wiringFault(contextOf({ shop: ['inject disk'], heap: [] }, contextOf({ disk: [], tape: [] }))),
        "Spring has no bean 'tape'",
      );
    });
  });

  describe('random applications', () => {
    const seeds = Array.from({ length: 30 }, (_, seed) => seed);
    const textOf = (model) => [...render(model).values()].join('');

    it('depend on the seed alone', () => {
      assert.equal(textOf(generate(7, '7.1.0')), textOf(generate(7, '7.1.0')));
      assert.equal(new Set(seeds.map((seed) => textOf(generate(seed, '7.1.0')))).size, seeds.length);
    });

    it('keep to the release and the features', () => {
      const allText = (release, features = FEATURES) => seeds.map((seed) => textOf(generate(seed, release, features))).join('');
      assert.match(allText('7.1.0'), /@Fallback/);
      assert.doesNotMatch(allText('5.3.39'), /@Fallback|jakarta/);
      assert.doesNotMatch(allText('7.1.0', ['scopes']), /@Fallback|FactoryBean|@Lazy/);
    });

    it('shrink to what keeps a property', async () => {
      const hasFallback = (model) => textOf(model).includes('@Fallback');
      const { beans, main } = await shrink(seeds.map((seed) => generate(seed, '7.1.0')).find(hasFallback), hasFallback);
      assert.deepEqual(
        beans.map((bean) => Object.keys(bean).sort()),
        [['id', 'isFallback', 'style']],
      );
      assert.deepEqual(main, {});
    });
  });
});
