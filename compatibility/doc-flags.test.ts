// Every released flag of `docproof doc`, each in a run that shows its effect. A release adds rows, and removes none.
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { docproof } from './built-package.testing.js';
import { projectWith } from './releases.testing.js';
import { splitLine } from './scenario.js';

const manifest = (name: string, rest = '') =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;

const FILES = {
  'a.rs': `//! \`\`\`
//! let example = 1;
//! \`\`\`
extern crate dep;
pub mod zebra {}
pub mod ant {}
pub struct Open(pub dep::Part);
struct Private;
#[doc(hidden)] pub struct Hidden;
#[cfg(extra)] pub struct Extra;
#[cfg(windows)] pub struct Windows;
mod inner { pub struct Moved; }
pub use inner::Moved;
pub fn make() -> Moved { Moved }
macro_rules! unit { ($name:ident) => { pub struct $name; } }
unit!(Made);
`,
  'dep.rs': '#![doc(html_root_url = "https://own.example")]\npub struct Part;',
  'lint.rs': '/// [Nowhere]\npub struct Linted;',
  'modern.rs': 'pub async fn wait() {}',
  'extra.html': '<meta name="extra">',
  'extra.md': '# Extra\n\n*extra*\n\n## Part\n\n```\nlet x = 1;\n```\n',
  'extra.css': ':root { --extra: red; }',
  arguments: 'a.rs\n--crate-name=renamed\n',
  'Cargo.toml': manifest(
    'app',
    '[features]\ndefault = ["usual"]\nusual = []\nrare = []\n[dependencies]\nmember = { path = "member" }\n' +
      '[workspace]\nmembers = ["member", "other"]\n',
  ),
  'src/lib.rs': '#[cfg(feature = "usual")] pub struct Usual;\n#[cfg(feature = "rare")] pub struct Rare;',
  'src/bin/tool.rs': 'fn main() {}',
  'examples/demo.rs': 'fn main() {}',
  'member/Cargo.toml': manifest('member'),
  'member/src/lib.rs': '',
  'other/Cargo.toml': manifest('other'),
  'other/src/lib.rs': '',
};

interface Effect {
  readonly writes?: string;
  /** Text in the file of `writes`. */
  readonly with?: string | RegExp;
  readonly omits?: string;
  readonly prints?: string | RegExp;
  readonly fails?: true;
}

const A = 'a.rs --extern dep=dep.rs';
const INDEX = 'doc/a/index.html';
const OPEN = 'doc/a/struct.Open.html';
const inIndex = (text: string | RegExp): Effect => ({ writes: INDEX, with: text });
const crate = (name: string) => `target/doc/${name}/index.html`;
const SILENT = /^$/;

/** Flags that are separated by ` | ` are spellings of one, and each gets a run. */
const USES: [inputs: string, flags: string, effect: Effect][] = [
  [A, '--out-dir x | -o x | --output x', { writes: 'x/a/index.html' }],
  [A, '--document-private-items', { writes: 'doc/a/struct.Private.html' }],
  [A, '--document-hidden-items', { writes: 'doc/a/struct.Hidden.html' }],
  [A, '--jobs 1 | -j 1', { writes: INDEX }],
  ['', '--quiet | -q', { writes: crate('app'), prints: SILENT }],
  ['', '@arguments', { writes: 'doc/renamed/index.html' }],

  ['', '--package other | -p other', { writes: crate('other'), omits: crate('app') }],
  ['', '--workspace | --all', { writes: crate('other') }],
  ['', '--workspace --exclude other', { writes: crate('app'), omits: crate('other') }],
  ['', '--features rare | --all-features', { writes: 'target/doc/app/struct.Rare.html' }],
  ['', '--no-default-features', { writes: crate('app'), omits: 'target/doc/app/struct.Usual.html' }],
  ['', '--no-deps', { writes: crate('app'), omits: crate('member') }],
  ['', '--lib', { writes: crate('app'), omits: crate('tool') }],
  ['', '--bin tool | --bins', { writes: crate('tool') }],
  ['', '--example demo | --examples', { writes: crate('demo') }],
  ['', '--manifest-path other/Cargo.toml', { writes: crate('other'), omits: crate('app') }],
  ['', '--target-dir x', { writes: 'x/doc/app/index.html' }],
  ['', '--front-end builtin', { writes: crate('app') }],

  [A, '--crate-name b', { writes: 'doc/b/index.html' }],
  [A, '--crate-version 9.8.7', inIndex('9.8.7')],
  [A, '--crate-type lib | --crate-type bin | --crate-type proc-macro', { writes: INDEX }],
  ['modern.rs', '--edition 2021', { writes: 'doc/modern/fn.wait.html' }],
  [A, '--cfg extra', { writes: 'doc/a/struct.Extra.html' }],
  [A, '--target x86_64-pc-windows-msvc', { writes: 'doc/a/struct.Windows.html' }],
  ['a.rs', '--extern dep=dep.rs | --library-path . | -L .', { writes: OPEN, with: 'own.example/dep' }],
  ['lint.rs', '--remap-path-prefix lint.rs=mapped.rs', { prints: 'mapped.rs' }],

  [
    A,
    '--extern-html-root-url dep=https://given.example --extern-html-root-takes-precedence',
    { writes: OPEN, with: 'given.example/dep' },
  ],
  [A, '--html-in-header extra.html', inIndex(/name="extra".*<body/s)],
  [A, '--html-before-content extra.html', inIndex(/<body.*name="extra".*<main/s)],
  [A, '--html-after-content extra.html', inIndex(/<\/main.*name="extra"/s)],
  [A, '--markdown-before-content extra.md', inIndex(/<em>extra.*<main/s)],
  [A, '--markdown-after-content extra.md', inIndex(/<\/main.*<em>extra/s)],
  [A, '--extend-css extra.css | -e extra.css', { writes: 'doc/theme.css', with: '--extra' }],
  [A, '--theme extra.css', { writes: 'doc/extra.css' }],
  ['', '--check-theme extra.css', { fails: true, prints: 'extra.css' }],
  [A, '--default-theme ayu', inIndex('data-theme="ayu"')],
  [A, '--default-setting extra=yes', inIndex('data-extra="yes"')],
  [A, '--edit-link-format https://edit.example/{file}', { writes: OPEN, with: 'https://edit.example/a.rs' }],
  [A, '--playground-url https://play.example', inIndex('https://play.example?code=')],
  [A, '--sort-modules-by-appearance', inIndex(/zebra\/index\.html.*ant\/index\.html/s)],
  [A, '--html-no-source', { writes: INDEX, omits: 'doc/src/a' }],
  [A, '--generate-link-to-definition', { writes: 'doc/src/a/a.rs.html', with: /<a href="[^"]*">Moved/ }],
  [A, '--generate-macro-expansion', { writes: 'doc/src/a/a.rs.html', with: 'expansion' }],
  [A, '--show-type-layout', { writes: OPEN, with: 'id="layout"' }],
  ['extra.md', '--markdown-css given.css', { writes: 'doc/extra.html', with: 'given.css' }],
  ['extra.md', '--markdown-no-toc', { writes: 'doc/extra.html', with: /^(?!.*<nav)/s }],
  [
    'extra.md',
    '--markdown-playground-url https://play.example',
    { writes: 'doc/extra.html', with: 'play.example' },
  ],

  [A, '--enable-index-page', { writes: 'doc/index.html', with: 'a/index.html' }],
  [A, '--index-page extra.md', { writes: 'doc/index.html', with: '<em>extra' }],
  [A, '--merge none --parts-out-dir parts', { writes: 'parts/a.json', omits: 'doc/crates.js' }],
  [A, '--merge shared | --merge finalize', { writes: 'doc/crates.js' }],
  [A, '--no-html', { writes: 'doc/a.json', omits: INDEX }],
  [
    A,
    '--emit toolchain-shared-resources | --emit html-static-files',
    { writes: 'doc/static.files', omits: INDEX },
  ],
  [
    A,
    '--emit invocation-specific | --emit html-non-static-files',
    { writes: INDEX, omits: 'doc/static.files' },
  ],
  [A, '--emit dep-info=a.d', { writes: 'a.d', with: 'a.rs' }],
  [A, '--resource-suffix -1', { writes: 'doc/crates-1.js' }],
  [A, '--static-root-path /static/', inIndex('"/static/')],
  [A, '--generate-redirect-map', { writes: 'doc/a/redirect-map.json', with: 'inner/struct.Moved.html' }],

  ['lint.rs', '--check', { prints: 'Nowhere', omits: 'doc' }],
  ['lint.rs', '--show-coverage', { prints: '50.0%' }],
  ['lint.rs --show-coverage', '--output-format json | -w json', { prints: '"with_docs":1' }],
  ['lint.rs -q', '--allow warnings | -A warnings | --cap-lints allow', { prints: SILENT }],
  ['lint.rs', '--warn missing_docs | -W missing_docs | --force-warn missing_docs', { prints: 'missing' }],
  ['lint.rs', '--deny warnings | -D warnings | --forbid warnings | -F warnings', { fails: true }],
  ['lint.rs', '--error-format human', { prints: '--> lint.rs:1' }],
  ['lint.rs', '--error-format short | --message-format short', { prints: /^lint\.rs:1:\d+: warning/m }],
  ['lint.rs', '--error-format json', { prints: '"level":"warning"' }],
  ['lint.rs', '--color always', { prints: '\u001b[' }],

  [A, '--test --list', { prints: 'let example = 1;', omits: 'doc' }],
  [A, '--test --list --test-args nothing', { prints: /^(?!.*let example)/s }],
  [A, '--scrape-examples-output-path calls --scrape-examples-target-crate a', { writes: 'calls' }],
];

test.each(USES)('doc %s %s', async (inputs, spellings, effect) => {
  for (const flags of spellings.split(' | ')) {
    const project = projectWith(FILES);
    const result = await docproof.generate({ cwd: project.root, flags: splitLine(`${inputs} ${flags}`) });
    const output = result.stdout + result.stderr;
    expect(result.ok, `${flags}\n${output}`).toBe(!effect.fails);
    if (effect.writes) expect(existsSync(project.path(effect.writes)), flags).toBe(true);
    if (effect.with) expect(project.read(effect.writes!), flags).toMatch(effect.with);
    if (effect.omits) expect(existsSync(project.path(effect.omits)), flags).toBe(false);
    if (effect.prints) expect(output, flags).toMatch(effect.prints);
  }
});

test.each([
  ["cargo's, which change nothing", '--offline --locked --frozen --release --keep-going --timings'],
  ["more of cargo's", '--ignore-rust-version'],
  ["cargo's profile", '--profile dev'],
  [
    "rustc's",
    `${A} --check-cfg cfg(extra) --codegen opt-level=1 -C debuginfo=0 -Z unstable-options --sysroot .`,
  ],
  ["rustdoc's", `${A} --disable-minification --diagnostic-width 80 --json artifacts --verbose -v`],
  [
    "rustdoc's former ones",
    `${A} --plugin-path . --passes x --plugins x --no-defaults --input-format rust -r rust`,
  ],
  ['scraped examples', `${A} --scrape-tests --with-examples calls`],
  [
    'those of doctests, whose effect needs rustc',
    `${A} --test --list --test-timeout 5 --no-run --no-capture --nocapture --test-run-directory . ` +
      '--merge-doctests no --display-doctest-warnings --persist-doctests kept --test-runtool env ' +
      '--test-runtool-arg -i --test-builder rustc --test-builder-wrapper env --doctest-build-arg -O',
  ],
])('these flags are accepted: %s', async (_name, flags) => {
  const project = projectWith({ ...FILES, calls: '{"version":1,"calls":[]}\n' });
  const { ok, stderr } = await docproof.generate({ cwd: project.root, flags: splitLine(flags) });
  expect(ok, stderr).toBe(true);
});

test('doc --help, -h, --version and -V', () => {
  const project = projectWith({});
  for (const flag of ['--help', '-h'])
    expect(project.docproof(`doc ${flag}`)).toContain('Usage: docproof doc');
  for (const flag of ['--version', '-V']) expect(project.docproof(`doc ${flag}`)).toMatch(/\d+\.\d+\.\d+/);
});

test.skipIf(process.platform === 'win32')('doc --serve, --port and --open', async () => {
  const project = projectWith({ ...FILES, opened: '' });
  project.write('browser', '#!/bin/sh\necho "$1" > opened\n', 0o755);
  project.start(splitLine(`doc ${A} --serve --port 0 --open`), { BROWSER: project.path('browser') });
  await expect.poll(() => project.read('opened'), { timeout: 60_000 }).toMatch(/^http:\/\/127\.0\.0\.1:.*\n/);
  expect(await (await fetch(project.read('opened').trim())).text()).toContain('struct.Open.html');
});
