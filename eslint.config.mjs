import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The layers of `src`, from the top. A file may import from its own layer and those below. */
const LAYERS = [
  ['compile-once.ts', 'index.ts', 'vitest.ts', 'sinon.ts'],
  ['kits'],
  ['runners'],
  ['core.ts', 'public-types.ts', 'automocker.ts', 'assemble.ts'],
  ['toolkit'],
  ['diagnostics'],
  ['resolution'],
  ['inversify'],
  ['mocks'],
  ['parser'],
  ['model'],
  ['platform'],
].map((paths) => paths.map((path) => `./src/${path}`));

const upwardImports = LAYERS.slice(1).map((target, index) => ({
  target,
  from: LAYERS.slice(0, index + 1).flat(),
  message: 'Imports point down the layers in docs/architecture.md.',
}));

export default defineConfig(
  globalIgnores(['dist', 'coverage', '**/generated', '**/.stryker-tmp', 'reports/mutation']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts'] } })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Patches and proxies take methods off their objects, and pass the receiver themselves.
      '@typescript-eslint/unbound-method': 'off',
      'import-x/no-restricted-paths': ['error', { zones: upwardImports }],
      'import-x/no-cycle': ['error', { includeTypes: true }],
    },
  },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'IfStatement CallExpression[callee.name=/^(test|it|describe)$/]',
          message: 'Use testIf or describeIf, which report a skip.',
        },
      ],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
