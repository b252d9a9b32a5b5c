import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The layers that each layer may import, besides itself. */
const mayImport = {
  base: [],
  types: ['base'],
  container: ['base', 'types'],
  languages: ['base', 'types'],
  readers: ['base', 'types', 'container', 'languages'],
  frameworks: ['base', 'types', 'container', 'languages', 'readers'],
  project: ['base', 'types', 'container', 'languages', 'readers', 'frameworks'],
  features: ['base', 'types', 'container', 'languages', 'readers', 'project'],
  runtime: ['base', 'types', 'container', 'languages', 'readers'],
  lsp: ['base', 'types', 'container', 'project', 'features'],
  cli: ['base', 'types', 'container', 'project', 'features', 'lsp'],
};
const mayTouchTheMachine = ['project', 'runtime', 'lsp', 'cli'];

function importRule(layer) {
  const forbidden = Object.keys(mayImport).filter((other) => other !== layer && !mayImport[layer].includes(other));
  const patterns = [{ regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message: `${layer}/ must not know that layer.` }];
  if (layer !== 'lsp') patterns.push({ regex: '^vscode(-languageserver|-languageclient)?(/|$)', message: 'Only lsp/ knows the protocol.' });
  if (!mayTouchTheMachine.includes(layer)) {
    patterns.push({ regex: '^(node:)?(fs|child_process|net|https?)(/|$)', message: 'Files come through project/.' });
  }
  return { files: [`server/src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['**/dist/', '.cache/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'require-yield': 'off', // a container step is a generator even where it has nothing to wait for
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['server/src/**/*.ts', 'client/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['server/test*/**', 'client/test/**'], languageOptions: { globals: globals.mocha } },
  Object.keys(mayImport).map(importRule),
);
