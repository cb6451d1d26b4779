// Lint rules, and the import rules that hold the layers of docs/architecture.md apart.
import js from '@eslint/js';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/*.spec.ts', '**/*.testing.ts'];

const folders = (names, message) => ({ regex: `^(\\.\\./)+(generator/)?(${names.join('|')})/`, message });
const DISK = {
  regex: '^(node:)?(fs|child_process)(/|$)|/platform/(text-file|atomic-write|file-kind|processes|scratch)',
  message: 'In the generator, only load/, site/ and doctest/ touch the disk.',
};
const SUITE = folders(['checks', 'cli'], 'The generator knows neither the suite nor the command line.');
const CLI = folders(['cli'], 'Nothing imports the command line.');
const later = (...names) => folders(names, 'Data flows one way: a stage does not import a later one.');

const layer = (files, patterns, ignores = []) => ({
  files,
  ignores: [...TESTS, ...ignores],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default tseslint.config(
  { ignores: ['dist/', 'fixtures/', 'data/', '.docproof/', 'test-results/', 'playwright-report/'] },
  { linterOptions: { reportUnusedDisableDirectives: 'error' } },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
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
  layer(['platform/**'], [{ regex: '^\\.\\./(generator|checks|cli)/', message: 'platform/ is a leaf.' }]),
  layer(['generator/**'], [DISK, SUITE]),
  layer(['generator/{load,site,doctest}/**'], [SUITE]),
  layer(
    ['generator/model/**'],
    [
      {
        regex: '^(?!\\./|\\.\\./\\.\\./platform/(grouping|lazy)\\.js)',
        message: 'The model imports no other stage.',
      },
    ],
  ),
  layer(
    ['generator/frontend/syntax/**'],
    [DISK, SUITE, later('expand', 'resolve', 'passes', 'html', 'search', 'site')],
  ),
  layer(
    ['generator/frontend/expand/**'],
    [DISK, SUITE, later('resolve', 'passes', 'html', 'search', 'site')],
  ),
  layer(['generator/{resolve,lower}/**'], [DISK, SUITE, later('passes', 'html', 'search', 'site')]),
  layer(['generator/{traits,passes,markdown}/**'], [DISK, SUITE, later('search', 'site')]),
  layer(['generator/{html,search}/**'], [DISK, SUITE, later('site', 'load')]),
  layer(
    ['checks/**'],
    [CLI, { regex: '^(\\.\\./)+generator/', message: 'Reach the generator through checks/generators/.' }],
  ),
  layer(['checks/generators/**'], [CLI]),
);
