// Lint rules. The layers that imports must respect are in scripts/lint/layers.js.
import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { layersRule } from './scripts/lint/layers-rule.js';

const TESTS = ['**/*.test.ts', '**/*.spec.ts', '**/*.testing.ts'];

export default tseslint.config(
  {
    ignores: [
      'dist/',
      'fixtures/',
      'compatibility/releases/',
      'data/',
      '.docproof/',
      'test-results/',
      'playwright-report/',
    ],
  },
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      'no-nested-ternary': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['generator/**', 'checks/**', 'platform/**'],
    ignores: TESTS,
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'Only cli/ prints or sets an exit code.',
        })),
      ],
    },
  },
  {
    files: ['**/*.ts'],
    ignores: TESTS,
    plugins: { docproof: { rules: { layers: layersRule } } },
    rules: { 'docproof/layers': 'error' },
  },
);
