import { existsSync, readdirSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports run down this list and never up. */
const layers = [
  'app/shell',
  'app/panels',
  'app/widgets',
  'app/state',
  'app/storage',
  'app/connection',
  'app/player',
  'app/render',
  'engine/cli',
  'engine/adapters',
  'engine/host',
  'engine/protocol',
  'engine/lessons',
  'engine/experiments',
  'engine/interchange',
  'engine/project',
  'engine/compile',
  'engine/frame',
  'engine/debug',
  'engine/schedule',
  'engine/core',
];

const upwardImports = layers.slice(1).map((layer, index) => ({
  target: layer,
  from: layers.slice(0, index + 1),
  message: 'Imports run down the layers in docs/architecture.md, never up.',
}));

const panelsFolder = new URL('app/panels', import.meta.url);
const panelImports = (existsSync(panelsFolder) ? readdirSync(panelsFolder) : []).map((panel) => ({
  target: `app/panels/${panel}`,
  from: 'app/panels',
  except: [`./${panel}`],
  message: 'A panel imports no other panel. Move what they share to app/widgets or app/state.',
}));

/** One plain statement to a line. */
const packedLines = [
  ['SequenceExpression:not(ForStatement > .update)', 'Write a statement for each part.'],
  ['VariableDeclarator[id.type=ArrayPattern][init.type=ArrayExpression]', 'Declare one variable to a line.'],
  ['AssignmentExpression[left.type=ArrayPattern][right.type=ArrayExpression]', 'Assign one variable to a line.'],
  ['ReturnStatement > UnaryExpression[operator=void]', 'Do it, and then return.'],
  ['UnaryExpression[operator=void] > :not(CallExpression, ChainExpression)', 'Write it as a statement.'],
  ['ObjectExpression > SpreadElement > ObjectExpression', 'Write the members out.'],
  ['Program > ExpressionStatement > CallExpression[callee.property.name=subscribe]', 'Nothing subscribes on import.'],
].map(([selector, message]) => ({ selector, message }));

/** What ECMAScript lets each JavaScript engine round in its own way. */
const portable = 'Its last bit differs between browsers. Use the function in engine/core/maths.';
const openFunctions = [
  ...'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh'.split(' '),
  ...'exp expm1 log log1p log2 log10 pow cbrt hypot'.split(' '),
].map((property) => ({ object: 'Math', property, message: portable }));
const openPowers = [
  'BinaryExpression[operator="**"]:not([left.value=2][right.raw=/^\\d+$/], [left.bigint])',
  'AssignmentExpression[operator="**="]',
].map((selector) => ({ selector, message: portable }));

const tests = ['**/*.{test,fixture}.{ts,tsx}', 'e2e/**'];

export default defineConfig(
  { ignores: ['dist', 'e2e/frozen', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: 'error',
      'no-restricted-syntax': ['error', ...packedLines],
      'one-var': ['error', 'never'],
      // Indexing is checked by tsc, so `!` marks each place where the bounds are known.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['app/**/*.{ts,tsx}', 'engine/**/*.ts'],
    ignores: tests,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })],
    },
    rules: {
      // A type that is imported as a value keeps its module, and all that it imports, in the first load.
      '@typescript-eslint/consistent-type-imports': ['error', { disallowTypeAnnotations: false }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones: [...upwardImports, ...panelImports] }],
    },
  },
  {
    files: ['engine/**/*.ts'],
    ignores: [...tests, 'engine/cli/**', 'engine/node.ts'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer'],
      'no-restricted-imports': ['error', { patterns: ['react', 'react-*', 'node:*'] }],
    },
  },
  {
    files: ['engine/**/*.ts'],
    ignores: tests,
    rules: {
      'no-restricted-properties': ['error', ...openFunctions],
      'no-restricted-syntax': ['error', ...packedLines, ...openPowers],
    },
  },
  {
    files: ['app/**/*.{ts,tsx}'],
    ignores: [...tests, 'app/state/store.ts'],
    rules: {
      'no-restricted-imports': ['error', { name: 'zustand', message: 'Give the store a lifetime, with createStore.' }],
    },
  },
  {
    files: ['app/{player,render}/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['react', 'react-*', 'zustand', 'zustand/*'] }] },
  },
  {
    files: ['app/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      'no-alert': 'error',
    },
  },
);
