import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as oniguruma from 'vscode-oniguruma';
import { INITIAL, Registry, type IGrammar } from 'vscode-textmate';

const root = path.resolve(__dirname, '../../..');
const readJson = (file: string) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));
const ours: { scopeName: string; path: string; injectTo?: string[] }[] = readJson('package.json').contributes.grammars;
/** The editor's own grammars, so that the selectors are tried on the scopes that it really gives. */
const HOSTS = { 'text.xml': 'xml', 'source.java': 'java', 'source.ts': 'typescript' };
type Host = keyof typeof HOSTS;

async function loadGrammars(withInjections: boolean) {
  const files = new Map([
    ...Object.entries(HOSTS).map(([scope, name]) => [scope, `node_modules/tm-grammars/grammars/${name}.json`] as const),
    ...ours.map((grammar) => [grammar.scopeName, grammar.path] as const),
  ]);
  const registry = new Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => (files.has(scope) ? readJson(files.get(scope)!) : null),
    getInjections: (scope) => ours.filter(({ injectTo }) => withInjections && injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  });
  const grammars = new Map<string, IGrammar>();
  for (const scope of Object.keys(HOSTS)) grammars.set(scope, (await registry.loadGrammar(scope))!);
  return grammars;
}

function tokenize(grammar: IGrammar, text: string) {
  let state = INITIAL;
  return text.split('\n').map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex), scopes }));
  });
}

describe('injection grammars', () => {
  let injected: Map<string, IGrammar>;
  let plain: Map<string, IGrammar>;

  before(async () => {
    await oniguruma.loadWASM(fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')));
    [injected, plain] = [await loadGrammars(true), await loadGrammars(false)];
  });

  /** The tokens that we colour, as `text scope`, without the braces. */
  function coloured(host: Host, text: string) {
    return tokenize(injected.get(host)!, text)
      .flat()
      .map((token) => ({ text: token.text, scope: token.scopes.at(-1)! }))
      .filter(({ scope }) => scope.endsWith('.spel') && !/^(meta|punctuation)/.test(scope))
      .map((token) => `${token.text} ${token.scope.replace(/\.spel$/, '')}`);
  }

  const KEY = 'variable.other.placeholder';

  it('colours a placeholder with nested defaults in an attribute', () => {
    assert.deepEqual(coloured('text.xml', '<property value="${db.url:${fallback:mem}}"/>'), [
      `db.url ${KEY}`,
      ': keyword.operator.default',
      `fallback ${KEY}`,
      ': keyword.operator.default',
      'mem string.unquoted.default',
    ]);
  });

  it('colours placeholders in element text and in single quotes', () => {
    assert.deepEqual(coloured('text.xml', "<value>${host}:${port}</value><a b='${c}'/>"), [`host ${KEY}`, `port ${KEY}`, `c ${KEY}`]);
  });

  it('colours the parts of an expression', () => {
    const element = `<a b="#{T(java.lang.Math).max(@till.size, 2) &gt; #n and clock?.zone != null ? 'and' : \${key}}"/>`;
    assert.deepEqual(coloured('text.xml', element), [
      'T keyword.operator.expression.type',
      'java.lang.Math entity.name.type',
      'max entity.name.function',
      '@till variable.other.constant.bean',
      'size variable.other.property',
      '2 constant.numeric',
      '&gt; keyword.operator',
      '#n variable.language',
      'and keyword.operator.expression',
      'clock variable.other.readwrite',
      '?. keyword.operator',
      'zone variable.other.property',
      '! keyword.operator',
      '= keyword.operator',
      'null constant.language',
      '? keyword.operator',
      "' string.quoted",
      'and string.quoted',
      "' string.quoted",
      ': keyword.operator',
      `key ${KEY}`,
    ]);
  });

  it('takes the braces of an inline list as part of the expression', () => {
    assert.deepEqual(coloured('text.xml', '<a b="#{{1}.size()} after"/>'), ['1 constant.numeric', 'size entity.name.function']);
  });

  it('colours the strings of Java annotations and TypeScript decorators', () => {
    const expected = [`port ${KEY}`, 'till variable.other.readwrite'];
    assert.deepEqual(coloured('source.java', 'class A {\n@Value("${port}") int a;\nA(@Value(value = "#{till}") B b) {}\n}'), expected);
    assert.deepEqual(coloured('source.ts', `class A {\n@Value('\${port}') a = 1;\n@Value("#{till}") b;\n}`), expected);
  });

  it('leaves comments, other strings and template literals alone', () => {
    assert.deepEqual(coloured('text.xml', '<!-- ${port} #{till} -->'), []);
    assert.deepEqual(coloured('source.java', 'class A { @Deprecated String a = "${port}"; /* @Value("${port}") */ }'), []);
    assert.deepEqual(coloured('source.ts', "class A { @Value(`${port}`) a = '${port}'; }"), []);
  });

  const SAMPLES: [Host, (value: string) => string][] = [
    ['text.xml', (value) => `<a b="${value}" c="d"/>\n<e f="g"/>`],
    ['text.xml', (value) => `<a>${value}</a>\n<e f="g"/>`],
    ['source.java', (value) => `class A { @Value("${value}") int a;\nint b = 1; }`],
    ['source.ts', (value) => `class A { @Value("${value}") a = 1;\nb = 1; }`],
  ];
  for (const [host, sample] of SAMPLES) {
    it(`never changes what follows a half-typed value in ${sample('…').split('\n')[0]}`, () => {
      const whole = "${a:${b}} #{x['it'] ?: {1, 2}} #{'open}";
      for (let length = 0; length <= whole.length; length++) {
        const text = sample(whole.slice(0, length));
        assert.deepEqual(tokenize(injected.get(host)!, text)[1], tokenize(plain.get(host)!, text)[1], text);
      }
    });
  }
});
