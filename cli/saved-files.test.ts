// One project with every kind of input, saved in the ways that people save files, must give what the clean one gives.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeText, type TextFormat } from '../platform/encoding.js';
import { temporaryProject } from './project.testing.js';

const PROJECT = {
  'Cargo.toml':
    '[package]\nname = "café"\nversion = "1.0.0"\nedition = "2021"\ndescription = """\nÜber\n"""\n',
  'README.md': '# Lisez-moi\n\n```\nlet é = 1;\n```\n\n[Gone](gone.html)\n',
  'src/lib.rs': `#![doc = include_str!("../README.md")]
#![doc = env!("CARGO_PKG_DESCRIPTION")]
#[path = "a b#%20.rs"]
pub mod größe;
/** See [größe::数据],
    and [größe::数据::μέγεθος]. */
pub fn añadir() {}
`,
  'src/a b#%20.rs': '/// Données.\npub struct 数据 {\n    pub μέγεθος: u8,\n}\n',
  'docproof.config.ts':
    "export default {\n  verify: { ignoreFile: 'ignored.txt', manifest: 'site.manifest' },\n  test: { paths: ['é #%'] },\n};\n",
  'ignored.txt': '# Écrit à la main\ndead-link café/index.html *gone.html\n',
  'é #%/pièce.rs': `//@ edition: 2021
//@ has pièce/struct.Été.html 'css:.docblock' \\
//     'Très chaud'
//@ snapshot docs - 'css:.top-doc .docblock'
/// Très
/// chaud.
pub struct Été;
`,
  'é #%/pièce.docs.html': '<div class="docblock"><p>Très\nchaud.</p>\n</div>\n',
  'é #%/pièce.js': "// exact-check\nconst EXPECTED = {\n  query: 'été',\n  others: [{ name: 'Été' }],\n};\n",
};

const saved = (format: TextFormat) => (text: string) => encodeText(text, format);
const WAYS = {
  'a BOM and CRLF': saved({ encoding: 'utf-8', bom: true, lineEnd: '\r\n' }),
  'UTF-16': saved({ encoding: 'utf-16le', bom: true, lineEnd: '\r\n' }),
  'tabs and no final newline': (text: string) =>
    text.replace(/^ {2,4}(?=pub|query|others|verify|test)/gm, '\t').trimEnd(),
};

function documented(save: (text: string) => string | Uint8Array) {
  const project = temporaryProject(
    Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [name, save(text)])),
  );
  expect(project.run(['doc', '-D', 'warnings'])).toMatchObject({ status: 0, stderr: '' });
  const pages = ['index', 'fn.añadir', 'größe/struct.数据'].map((page) =>
    project.read(`target/doc/café/${page}.html`),
  );
  return { project, pages };
}

test('each way gives the same pages and the same verdicts', () => {
  const clean = documented((text) => text);
  expect(clean.project.run(['verify', 'target/doc', '--bless'])).toMatchObject({ status: 0 });
  for (const [way, save] of Object.entries(WAYS)) {
    const { project, pages } = documented(save);
    expect(pages, way).toEqual(clean.pages);
    project.write('site.manifest', save(clean.project.read('site.manifest')));
    project.write(
      'target/doc/café/index.html',
      readFileSync(clean.project.path('target/doc/café/index.html')),
    );
    expect(project.run(['verify', 'target/doc']), way).toMatchObject({ status: 0 });
    expect(project.run(['test']), way).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('2 passed'),
    });
  }
});

test('an extension may be in upper case', () => {
  const project = temporaryProject({
    'fixtures/ONE.RS': "//@ snapshot docs ONE/index.html 'css:.docblock'\n//! Text.",
    'fixtures/TWO.RS': 'pub struct Two;',
    'fixtures/TWO.JS': "const EXPECTED = { query: 'two', others: [{ name: 'Two' }] };",
    'SEPIA.CSS': ':root { --main-color: brown }',
  });
  expect(project.run(['test', '--strict', '--bless']).stdout).toContain('2 tests: 2 passed');
  expect(project.read('fixtures/ONE.docs.html')).toContain('Text.');
  const flags = ['--extern', 'two=fixtures/TWO.RS', '--theme', 'SEPIA.CSS'];
  expect(project.run(['doc', 'fixtures/ONE.RS', ...flags]).status).toBe(0);
  expect(project.read('doc/SEPIA.css')).toContain('brown');
});

test.each(Object.entries(WAYS))('a page saved with %s has the same links and text', (_, save) => {
  const project = temporaryProject({
    'é #%/à b.html': save(
      '<h1 id="été">Très\nchaud</h1>\n<a href="%C3%A0%20b.html#été">Ici</a>\n<a href="là.html">Là</a>\n',
    ),
    'a.rs': "//@ has 'à b.html' '//h1[@id=\"été\"]' 'Très chaud'",
  });
  const { problems } = JSON.parse(project.run(['verify', 'é #%', '--reporter', 'json']).stdout);
  expect(problems).toMatchObject([{ kind: 'dead-link', page: 'à b.html', target: 'là.html' }]);
  expect(project.run(['check', 'é #%', 'a.rs']).status).toBe(0);
});

test('a legacy code page is refused, with the file and the line', () => {
  const project = temporaryProject({ 'lib.rs': Buffer.from('\n/// Été\npub struct A;', 'latin1') });
  expect(project.run(['doc', 'lib.rs'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/lib\.rs:2: the encoding is not UTF-8/),
  });
});
