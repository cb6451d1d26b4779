// Every released directive, header and `.goml` command. The stored fixtures show each directive passing.
import { expect, test } from 'vitest';
import { COMMANDS } from '../checks/goml/commands/table.js';
import { docproof } from './built-package.testing.js';
import { projectWith } from './releases.testing.js';

const ITEM = '/// A title.\npub struct Book;';
const WARNS = '/// [Nowhere]\npub struct Book;\n//~^^ WARN Nowhere';
const FAILS = `#![deny(warnings)]\n${WARNS.replace('WARN', 'ERROR')}`;
const UNANNOTATED = '/// [Nowhere]\npub struct Book;';
const PAGE = 'a/struct.Book.html';
const USES_AUX = 'extern crate shelf;\n#[doc(inline)]\npub use shelf::Shelf;';

type Row = [directives: string, code: string, status: 'passed' | 'failed' | 'skipped'];

const fails = (directive: string): Row => [directive, ITEM, 'failed'];

/** Lines are separated by `; `. */
const ROWS: Row[] = [
  fails('has a/struct.Pen.html'),
  fails(`!has ${PAGE}`),
  fails('has-dir b'),
  fails(`files a "['index.html']"`),
  fails(`hasraw ${PAGE} 'A pen'`),
  fails(`matchesraw ${PAGE} 'A p.n'`),
  fails(`has ${PAGE} '//p' 'A pen'`),
  fails(`is ${PAGE} 'css:.top-doc p' 'A'`),
  fails(`matches ${PAGE} '//p' 'A p.n'`),
  fails(`count ${PAGE} 'css:.item-decl' 2`),
  fails('search Book a::Pen'),
  ['verify', '/// [A page](missing.html)\npub struct Book;', 'failed'],

  ['edition: 2021; has a/fn.wait.html', 'pub async fn wait() {}', 'passed'],
  [`compile-flags: --document-private-items; has ${PAGE}`, 'struct Book;', 'passed'],
  [`doc-flags: --document-private-items; has ${PAGE}`, 'struct Book;', 'passed'],
  [`rustc-env: TITLE=Emma; hasraw ${PAGE} Emma`, '#[doc = env!("TITLE")]\npub struct Book;', 'passed'],
  [`revisions: x; [x] has ${PAGE}`, '#[cfg(x)]\npub struct Book;', 'passed'],
  ['aux-build: shelf.rs; has a/struct.Shelf.html', USES_AUX, 'passed'],
  ['aux-crate: shelf=shelf.rs; has a/struct.Shelf.html', USES_AUX, 'passed'],
  [
    'proc-macro: derives.rs; has a/derive.Bound.html',
    'extern crate derives;\npub use derives::Bound;',
    'passed',
  ],
  ['aux-build: shelf.rs; build-aux-docs; has shelf/struct.Shelf.html', USES_AUX, 'passed'],
  ['aux-build: apart.rs; build-aux-docs; has docs/apart/doc/apart/index.html', ITEM, 'passed'],
  ['should-fail; has a/struct.Pen.html', ITEM, 'passed'],
  ['only-rustdoc', ITEM, 'skipped'],
  ['ignore-builtin', ITEM, 'skipped'],
  ['ignore-test', ITEM, 'skipped'],
  ['needs-sanitizer-address', ITEM, 'skipped'],

  ...['check-pass', 'build-pass', 'run-pass'].flatMap((header): Row[] => [
    [header, WARNS, 'passed'],
    [header, FAILS, 'failed'],
  ]),
  ...['check-fail', 'build-fail', 'failure-status: 1'].flatMap((header): Row[] => [
    [header, FAILS, 'passed'],
    [header, WARNS, 'failed'],
  ]),
  ['check-fail; dont-check-failure-status', FAILS, 'passed'],
  ['check-pass; error-pattern: Nowhere; regex-error-pattern: Now.ere', WARNS, 'passed'],
  ['check-pass; error-pattern: Elsewhere', WARNS, 'failed'],
  ['check-pass; regex-error-pattern: Else.here', WARNS, 'failed'],
  ['check-pass; forbid-output: Nowhere', WARNS, 'failed'],
  ['check-pass; dont-require-annotations: WARN; dont-check-compiler-stderr', UNANNOTATED, 'passed'],
  ['check-pass; compile-flags: --show-coverage; dont-check-compiler-stdout', ITEM, 'passed'],
  ...['normalize-stdout', 'normalize-stdout-test'].map((header): Row => [
    `check-pass; compile-flags: --show-coverage; ${header}: "[\\s\\S]+" -> ""`,
    ITEM,
    'passed',
  ]),
  ...['normalize-stderr', 'normalize-stderr-test', 'normalize-stderr-64bit'].map((header): Row => [
    `check-pass; dont-require-annotations: WARN; ${header}: "[\\s\\S]+" -> ""`,
    UNANNOTATED,
    'passed',
  ]),
  [
    // These change nothing in a fixture.
    'run-flags: --lib; normalize-stderr-32bit: "a" -> "b"; force-host; run-rustfix; rustfix-only-machine-applicable; ' +
      'reference: x; known-bug: unknown; exec-env: A=b; unset-exec-env: A; unset-rustc-env: A; incremental; ' +
      'check-stdout; check-run-results; check-test-line-numbers-match; no-auto-check-cfg; unused-revision-names: x; ' +
      `min-llvm-version: 1; max-llvm-major-version: 99; remap-src-base; compare-output-by-lines; has ${PAGE}`,
    ITEM,
    'passed',
  ],
];

const AUXILIARY = {
  'shelf.rs': '//@ no-prefer-dynamic\n#![crate_type = "lib"]\npub struct Shelf;',
  'apart.rs': '//@ unique-doc-out-dir\npub struct Apart;',
  'derives.rs': `extern crate proc_macro;
#[proc_macro_derive(Bound)]
pub fn bound(input: proc_macro::TokenStream) -> proc_macro::TokenStream { input }`,
};

test('each directive can fail, and each header has its effect', async () => {
  const project = projectWith({});
  ROWS.forEach(([directives, code], row) => {
    const lines = directives.split('; ').map((line) => (line.startsWith('[') ? `//@${line}` : `//@ ${line}`));
    project.write(`${row}/a.rs`, [code, ...lines, ''].join('\n'));
    if (/aux-|proc-macro/.test(directives))
      for (const [name, text] of Object.entries(AUXILIARY)) project.write(`${row}/auxiliary/${name}`, text);
  });
  const { tests } = await docproof.runFixtures({
    paths: [project.root],
    jobs: 1,
    stateDir: project.path('.state'),
  });
  ROWS.forEach(([directives, , status], row) => {
    const result = tests.find(({ file }) => file.endsWith(`/${row}/a.rs`))!;
    const messages = result.failures.map(({ message }) => message).join('\n');
    expect.soft(result.status, `${directives}\n${messages}`).toBe(status);
    // A row must fail by its check, and not because its name is no longer known.
    expect.soft(messages, directives).not.toMatch(/unknown|did you mean/i);
  });
});

const SUBJECTS = 'attribute css property position size text document-property window-property local-storage';
const each = (verb: string, subjects: string) => subjects.split(' ').map((subject) => `${verb}-${subject}`);
const NEGATABLE = [
  'assert',
  'wait-for',
  ...each('assert', `${SUBJECTS} count clipboard variable find-text`),
  ...each('wait-for', `${SUBJECTS} count clipboard`),
  ...each('compare-elements', 'attribute css property position size text position-near size-near'),
];
const GOML_COMMANDS = [
  ...NEGATABLE.flatMap((name) => [name, `${name}-false`]),
  ...each('store', `${SUBJECTS} count clipboard value`),
  ...each('set', 'attribute css property text document-property window-property local-storage'),
  ...each('set', 'window-size device-pixel-ratio font-size timeout'),
  ...`define-function call-function include if else-if else within-iframe show-text javascript emulate
    emulate-media-features geolocation permissions click click-with-offset move-cursor-to drag-and-drop focus press-key
    write write-into scroll-to scroll-element-to go-to reload history-go-back history-go-forward block-network-request
    screenshot debug expect-failure fail-on-js-error fail-on-request-error screenshot-on-failure screenshot-comparison
    pause-on-error`.split(/\s+/),
];

test('the commands of .goml scripts are all there', () => {
  expect(GOML_COMMANDS.filter((name) => !COMMANDS.has(name))).toEqual([]);
});
