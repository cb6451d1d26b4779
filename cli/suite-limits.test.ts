// Tests and sites that are past a limit of docs/limits.md, or made to run away, under a cap on memory and time.
import { expect, test } from 'vitest';
import { temporaryProject } from './project.testing.js';

const DOCS = `#![doc = "${'a'.repeat(60)}b"]`;
const COSTLY = '//*[count(//*[count(//*[count(//*[count(//*[count(//*)])])])])]';

const REFUSED: Record<string, [string, RegExp]> = {
  'regex.rs': [`//@ matches regex/index.html 'css:.docblock' '(a+)+$'\n${DOCS}`, /regex was stopped .* 5 s/],
  'selector.rs': [`//@ !has selector/index.html '${COSTLY}' ''`, /selector was stopped .* 5 s/],
  'long.rs': [`//@ !has long/index.html '${'//a'.repeat(2000)}' ''`, /limit of 4000/],
  'deep.rs': [
    `//@ !has deep/index.html //i ''\n#![allow(warnings)]\n#![doc = "<div>${'<b>'.repeat(2000)}"]`,
    /limit of 1000/,
  ],
  'query.js': ["const EXPECTED = { query: 'a'.repeat(1e6), others: [{ name: 'A' }] };", /limit of 1000/],
  'endless.js': ['const EXPECTED = []; for (;;);', /5 s|5000/],
  // On a slow machine, time runs out first.
  'greedy.js': ['const EXPECTED = []; for (;;) EXPECTED.push(Array(1e6).fill(0.5));', /memory limit|5000/],
  'large.goml': [`go-to: "a" // ${'a'.repeat(4_000_000)}`, /limit of 4000000/],
  'window.goml': ['set-window-size: (100, 1000000)', /16384/],
};

test('each test that is past a limit fails by itself, and says which', () => {
  const files = Object.fromEntries(Object.entries(REFUSED).map(([name, [text]]) => [name, text]));
  const project = temporaryProject({
    ...files,
    'query.rs': '',
    'endless.rs': '',
    'greedy.rs': '',
    'ok.rs': '//@ has ok/index.html',
  });
  const { status, stderr } = project.runCapped(['test', '.', '-j3', '--reporter', 'json=report.json']);
  expect(status, stderr).toBe(1);
  const { tests } = JSON.parse(project.read('report.json'));
  const resultOf = (name: string) => tests.find(({ file }) => file === name);
  for (const [name, [, message]] of Object.entries(REFUSED))
    expect
      .soft(
        resultOf(name)
          ?.failures.map(({ message, detail }) => `${message} ${detail}`)
          .join(),
        name,
      )
      .toMatch(message);
  expect(resultOf('ok.rs').status).toBe('passed');
});

test('a site that is cut short or far too deep is verified all the same', () => {
  const many = (text: string) => text.repeat(100_000);
  const project = temporaryProject({
    'new/trait.impl/a/trait.T.js': `var implementors = ["${'a long string that was cut short '.repeat(9)}`,
    'new/comments.css': many('/* '),
    'new/urls.css': `${many('url(')}${many(' ')}`,
    'new/deep.html': many('<div>') + many('<p/>') + many('</i>'),
    'new/crossed.html': many('<div><b id="a"></div>') + many('</i>'),
  });
  const verified = project.runCapped(['verify', 'new', '--reporter', 'json']);
  expect(verified.status, verified.stderr).toBe(1);
  expect(new Set(JSON.parse(verified.stdout).problems.map(({ page }) => page))).toEqual(
    new Set(['crossed.html', 'deep.html']),
  );
});
