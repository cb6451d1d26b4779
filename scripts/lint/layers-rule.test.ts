import { Linter } from 'eslint';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { layersRule } from './layers-rule.js';

const CONFIG = {
  files: ['**/*.ts'],
  languageOptions: { parser: tseslint.parser },
  plugins: { docproof: { rules: { layers: layersRule } } },
  rules: { 'docproof/layers': 'error' },
};
const lint = (file, code) => new Linter().verify(code, CONFIG, file).map(({ message }) => message);

test.each([
  ['generator/formats/index.ts', "import { a } from '../model/items.js';"],
  ['generator/model/items.ts', "import { a } from './types.js';"],
  ['checks/generators/builtin.ts', "import { a } from '../../generator/index.js';"],
])('%s may have %s', (file, code) => {
  expect(lint(file, code)).toEqual([]);
});

test.each([
  ['generator/markdown/a.ts', "import type { A } from '../formats/index.js';", 'lower layer'],
  ['checks/html/a.ts', "await import('../directives/table.js');", 'lower layer'],
  ['checks/site.ts', "export * from './html/tree.js';", 'lower layer'],
  ['checks/unheard-of/a.ts', "import { a } from '../site.js';", 'checks/unheard-of/ has no place'],
  ['checks/review/a.ts', "import { a } from '../../generator/index.js';", 'through checks/generators/'],
  ['generator/analysis/a.ts', "import { readFileSync } from 'node:fs';", 'touch the disk'],
])('%s may not have %s', (file, code, message) => {
  expect(lint(file, code)).toEqual([expect.stringContaining(message)]);
});
