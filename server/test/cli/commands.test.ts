import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { codeFrame } from '../../src/cli/report/code-frame';
import { wantsColour } from '../../src/cli/terminal';
import { COMMANDS } from '../../src/cli/usage';
import { application, STORE_CLASSES, XML } from '../features/support';
import { spanIn } from '../support/places';
import { beanlens, folderOf, PACKAGE, removeFolders } from './support';

const shop = (xml) => folderOf(application(xml, STORE_CLASSES));
const json = async (...args) => JSON.parse((await beanlens([...args, '--format', 'json'])).out);

describe('the command', () => {
  after(removeFolders);

  describe('check', () => {
    it('shows each fault in its line, with related places, its page and a summary', async () => {
      const { exitCode, out } = await beanlens(['check']);
      assert.equal(exitCode, 1);
      assert.match(
        out,
        /^src\/main\/resources\/shop\.xml:21:33: error: .*bookRepository.* \[unresolved-ref\]\n {3}21 \| <property name="books" ref="bookRepositry"\/>\n {6}\| {29}\^{13}\n/m,
      );
      assert.match(out, /= src\/main\/java\/bookshop\/payment\/CardGateway\.java:6:14: /);
      assert.match(out, /= see docs\/diagnostics\.md#ambiguous-autowire/);
      assert.match(out, /Checked 7 beans in 1 context:\n[^]*No jars were read[^]*Found 3 errors and no warnings\.\n$/);
    });

    it('exits with 0 on warnings alone', async () => {
      const { exitCode, out } = await beanlens(['check', shop('<bean id="a" class="app.Shop" lazy-init="true" p:store-ref="gone"/>')]);
      assert.deepEqual([exitCode, out.split('\n').at(-2)], [0, 'Found no errors and 1 warning.']);
    });

    it('says in every format that there is nothing to check', async () => {
      const folder = folderOf({ 'Plain.java': 'class Plain {}' });
      for (const format of COMMANDS.check.flags.format.choices) {
        const { exitCode, out, err } = await beanlens(['check', folder, '--format', format]);
        assert.equal(exitCode, 0);
        assert.match(out + err, /Nothing to check/);
        assert.doesNotMatch(out, /no errors/);
      }
    });

    it('gives the fields of the contract as JSON', async () => {
      const { diagnostics, summary } = await json('check');
      const { code, severity, file, line, column, endLine, endColumn, related } = diagnostics[0];
      assert.deepEqual(
        { code, severity, file, line, column, endLine, endColumn },
        {
          code: 'ambiguous-autowire',
          severity: 'error',
          file: 'src/main/java/bookshop/orders/Checkout.java',
          line: 15,
          column: 26,
          endLine: 15,
          endColumn: 33,
        },
      );
      assert.deepEqual(
        related.map((each) => `${each.file.split('/').at(-1)}:${each.line}`),
        ['CardGateway.java:6', 'InvoiceGateway.java:6'],
      );
      assert.deepEqual([summary.beans, summary.errors], [7, 3]);
    });

    it('takes profiles, repeated or with commas', async () => {
      for (const flags of [
        ['--profile', 'dev', '--profile=eu'],
        ['--profile', 'dev,eu'],
      ]) {
        const { summary } = await json('check', ...flags);
        assert.deepEqual([summary.contexts[0].profiles, summary.errors], [['dev', 'eu'], 2]);
      }
    });

    it('lists what is undecided only with --verbose', async () => {
      const folder = folderOf({ 'lone.xml': '<beans><bean id="a" class="com.acme.A" depends-on="elsewhere"/></beans>' });
      assert.deepEqual((await json('check', folder)).diagnostics, []);
      assert.match((await beanlens(['check', folder])).out, /could not be decided \(--verbose/);
      assert.ok((await json('check', folder, '--verbose')).diagnostics.some(({ severity }) => severity === 'information'));
    });

    it('writes SARIF', async () => {
      const {
        version,
        runs: [{ tool, results }],
      } = JSON.parse((await beanlens(['check', '--format=sarif'])).out);
      const result = results.find(({ ruleId }) => ruleId === 'unresolved-ref');
      assert.deepEqual([version, result.level, tool.driver.rules[result.ruleIndex].id], ['2.1.0', 'error', 'unresolved-ref']);
      assert.deepEqual(result.locations[0].physicalLocation, {
        artifactLocation: { uri: 'src/main/resources/shop.xml', uriBaseId: 'SRCROOT' },
        region: { startLine: 21, startColumn: 33, endLine: 21, endColumn: 46 },
      });
    });

    it('places GitHub annotations by their path in the repository', async () => {
      const { out } = await beanlens(['check', '--format=github'], { environment: { GITHUB_WORKSPACE: PACKAGE } });
      assert.match(
        out,
        /^::error file=test-fixtures\/bookshop\/src\/main\/resources\/shop\.xml,line=21,endLine=21,col=33,endColumn=46,title=unresolved-ref::/m,
      );
    });

    it("keeps users' text from starting an annotation or steering the terminal", async () => {
      const folder = shop('<bean id="a" class="app.Shop" p:store-ref="x&#10;::notice::100%\u009b31m\u202e"/>');
      for (const format of COMMANDS.check.flags.format.choices) {
        const { out } = await beanlens(['check', folder, '--format', format]);
        assert.match(out, /::notice::100%/);
        assert.doesNotMatch(out, /^::notice|[\u009b\u202e]/m);
      }
    });

    it('masks a secret on the line at fault', async () => {
      const { out } = await beanlens(['check', shop('<bean id="a" class="app.Shop"><property name="password" value="hunter2"/></bean>')]);
      assert.match(out, /value="•+"/);
      assert.doesNotMatch(out, /hunter2/);
    });

    it('is coloured only where that is wanted', async () => {
      assert.ok((await beanlens(['check'], { hasColour: true })).out.includes('\x1b[31m'));
      const wishes = [
        [{}, true],
        [{}, false],
        [{ NO_COLOR: '1' }, true],
        [{ TERM: 'dumb' }, true],
        [{ FORCE_COLOR: '1' }, false],
      ];
      assert.deepEqual(
        wishes.map(([environment, isTerminal]) => wantsColour(environment, isTerminal)),
        [true, false, false, false, true],
      );
    });

    it('accepts the findings of a baseline, and no others', async () => {
      const broken = (name) => `<bean id="${name}" class="app.Shop" p:store-ref="no-${name}"/>`;
      const directory = shop(broken('old'));
      assert.equal((await beanlens(['check', '--write-baseline', 'base.json'], { directory })).exitCode, 0);
      writeFileSync(join(directory, XML), application(`${broken('new')}\n${broken('old')}`)[XML]);
      const { exitCode, out } = await beanlens(['check', '--baseline', 'base.json'], { directory });
      assert.deepEqual([exitCode, /no-new/.test(out), /no-old/.test(out)], [1, true, false]);
      assert.match(out, /besides 1 in the baseline/);
    });

    it('never writes a baseline over another file', async () => {
      const directory = shop('');
      const before = readFileSync(join(directory, XML), 'utf8');
      assert.equal((await beanlens(['check', '--write-baseline', XML], { directory })).exitCode, 2);
      assert.equal(readFileSync(join(directory, XML), 'utf8'), before);
    });
  });

  describe('a code frame', () => {
    const frame = (marked) => {
      const text = marked.replace(/[«»]/g, '');
      return Object.values(codeFrame(text, { file: 'a.xml', ...spanIn(text, marked) }));
    };

    it('allows for tabs and wide characters', () => assert.deepEqual(frame('x\r\t\t漢😀\t«ab»c\r\ny'), ['漢😀 abc', '     ^^']));
    it('marks only the first line of a place', () => assert.deepEqual(frame('a «b\nc»'), ['a b', '  ^']));

    it('cuts a long line to what is near', () => {
      const [source, underline] = frame(`${'a'.repeat(9000)}«X»${'b'.repeat(9000)}`);
      assert.match(source, /^\.{3}a{70}Xb{40}\.{3}$/);
      assert.equal(underline.indexOf('^'), source.indexOf('X'));
    });
  });

  describe('graph', () => {
    it('gives the fields of the contract as JSON, with canonical names', async () => {
      const folder = shop(
        '<bean id="disk" name="local" class="app.Disk"/>\n<bean class="app.Shop" depends-on="disk" p:store-ref="local"/>',
      );
      const {
        contexts: [
          {
            parent,
            beans: [disk, unnamed],
          },
        ],
      } = await json('graph', folder);
      const { name, aliases, type, scope, file, line } = disk;
      assert.deepEqual(
        { parent, name, aliases, type, scope, file, line },
        { parent: null, name: 'disk', aliases: ['local'], type: 'app.Disk', scope: 'singleton', file: XML, line: 2 },
      );
      assert.deepEqual(
        [unnamed.name, unnamed.dependencies],
        [
          'app.Shop#0',
          [
            { bean: 'disk', kind: 'depends-on' },
            { bean: 'disk', kind: 'inject' },
          ],
        ],
      );
    });

    it('narrows to the beans around one', async () => {
      const {
        contexts: [{ beans }],
      } = await json('graph', '--bean', 'priceList', '--depth', '1');
      assert.deepEqual(
        beans.map(({ name }) => name),
        ['bookRepository', 'priceList', 'catalog'],
      );
    });

    it('draws', async () => {
      for (const [format, start] of [
        ['mermaid', /flowchart/],
        ['dot', /^digraph/],
        ['html', /^<!DOCTYPE html>/],
      ] as const) {
        const { out } = await beanlens(['graph', '--format', format]);
        assert.match(out, start);
        assert.match(out, /priceList/);
      }
    });
  });

  describe('explain', () => {
    it('exits with 0 for a bean that exists, and 1 for one that does not', async () => {
      const [found, missing] = [await beanlens(['explain', 'books']), await beanlens(['explain', 'catalogue'])];
      assert.deepEqual([found.exitCode, missing.exitCode], [0, 1]);
      assert.match(found.out, /^bookRepository: .*\nDefined at src\/main\/resources\/shop\.xml:13:13/);
      assert.match(missing.out, /Did you mean 'catalog'\?/);
    });
  });

  describe('when it cannot run', () => {
    const complaints = {
      chek: /no command 'chek'\. Did you mean 'check'\?/,
      constructor: /no command 'constructor'/,
      'check --verbos': /no option --verbos\. Did you mean '--verbose'\?/,
      'check --format xml': /--format must be one of text, json, sarif, github, not 'xml'/,
      'check --profile --verbose': /--profile needs a value/,
      'check --verbose=1': /takes no value/,
      'check . more': /Unexpected 'more'/,
      'check nowhere': /Cannot read the folder 'nowhere': it does not exist/,
      'check pom.xml': /'pom\.xml' is a file/,
      'check --classpath no.jar': /--classpath names 'no\.jar', which does not exist/,
      'check --baseline none.json': /Cannot read the baseline none\.json: it does not exist/,
      explain: /needs a BEAN/,
      'graph --context nope': /no context 'nope'\. The contexts are: /,
      'graph --bean catalogue': /no bean 'catalogue'\. Did you mean 'catalog'\?/,
      'graph --bean catalog --depth x': /whole number/,
      'classpath src': /has no pom\.xml or build\.gradle/,
    };
    for (const [line, complaint] of Object.entries(complaints)) {
      it(`says why for '${line}'`, async () => {
        const { exitCode, out, err } = await beanlens(line.split(' '));
        assert.deepEqual([exitCode, out], [2, '']);
        assert.match(err, complaint);
      });
    }

    it('exits with 2 after an internal error', async () => {
      const { exitCode, err } = await beanlens(['check'], { write: () => assert.fail('planted') });
      assert.equal(exitCode, 2);
      assert.match(err, /Internal error.*planted/);
    });
  });

  it('has each of its flags in its help and in its page', async () => {
    const page = readFileSync(join(PACKAGE, 'docs/command.md'), 'utf8');
    for (const [name, { flags }] of Object.entries(COMMANDS)) {
      const { out } = await beanlens([name, '--help']);
      for (const [flag, { isHidden }] of Object.entries(flags))
        assert.ok(isHidden || (out.includes(`--${flag}`) && page.includes(`--${flag}`)), flag);
    }
  });
});
