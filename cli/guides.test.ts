// Holds the README and docs/ to the product: what exists is documented, and what they name exists.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { DIRECTIVES } from '../checks/directives/table.js';
import { PROBLEM_KINDS } from '../checks/links/problem.js';
import { packageFile } from '../platform/package-files.js';
import { COMMANDS } from './commands.js';
import { temporaryProject } from './project.testing.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(packageFile('docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));
const read = (page: string) => readFileSync(packageFile(page), 'utf8');
const ALL = PAGES.map(read).join('\n');
const isNamed = (word: string) => new RegExp(`[\\s\`'"]${word}(?![\\w-])`).test(ALL);

test.each(COMMANDS)(
  'the flags of $name are documented, and its examples use no others',
  async ({ name, load }) => {
    const command = new Command(name);
    (await load()).define(command);
    const help = command.helpInformation();
    const flags = [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].map(([, short, long]) => [
      long!,
      short ?? long!,
    ]);
    expect(flags.filter((spellings) => !spellings.some(isNamed))).toEqual([]);

    const examples = [...ALL.matchAll(new RegExp(`docproof ${name}\\b([^\`'"#|\\n]*)`, 'g'))];
    const used = examples.flatMap(([, rest]) => rest!.match(/(?<= )(?!-Z)--?[a-zA-Z][\w-]*/g) ?? []);
    expect(examples).not.toEqual([]);
    expect(used.filter((flag) => !flags.flat().includes(flag))).toEqual([]);
  },
);

test('every directive and kind of problem is documented', () => {
  expect([...DIRECTIVES.keys(), ...Object.keys(PROBLEM_KINDS)].filter((name) => !isNamed(name))).toEqual([]);
});

test.each(PAGES)('the links and source files that %s names exist', (page) => {
  const prose = read(page).replace(/```[^]*?```|``.*?``|`.*?`/g, '');
  const links = [...prose.matchAll(/\]\(([^):#]*)(?:#([^)]*))?\)/g)];
  const dead = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(packageFile(target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
  expect(dead.map(([link]) => link)).toEqual([]);
  const sources =
    read(page).match(/\b(?:bench|checks|cli|generator|platform|scripts)\/[\w./-]+\.ts\b/g) ?? [];
  expect(sources.filter((path) => !existsSync(packageFile(path)))).toEqual([]);
});

test('the fixtures of the README and of the first guide pass as they are written', () => {
  const rustOf = (page: string, ofPackage = false) =>
    [...read(page).matchAll(/```rust\n([^]*?)```/g)]
      .map(([, code]) => code!)
      .filter((code) => code.includes('//@ package') === ofPackage)
      .join('\n');
  const project = temporaryProject({
    'fixtures/readme/shapes.rs': rustOf('README.md'),
    'Cargo.toml': '[package]\nname = "shapes"\nversion = "0.1.0"',
    'src/lib.rs': rustOf('docs/writing-fixtures.md'),
    'fixtures/guide/api.rs': rustOf('docs/writing-fixtures.md', true),
    'fixtures/guide/shapes.rs': rustOf('docs/writing-fixtures.md'),
  });
  expect(project.run(['test', '--strict', '--bless']).stdout).toContain('3 tests: 3 passed');
});

function anchorsOf(page: string): string[] {
  return [...read(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}
