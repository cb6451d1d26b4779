// Threads, the cache and warm rebuilds must all give the output and the messages of a plain run.
import { readdirSync, rmSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { propertySettings } from '../platform/property.testing.js';
import { schedule } from './driver/crate-threads.js';
import { runRustdoc } from './index.js';
import { Sandbox } from './index.testing.js';
import { Rebuilder } from './rebuilder.js';

const manifest = (name: string, rest = '') =>
  `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${rest}`;
const BASE = '[features]\nextra = []\n';
const ON_BASE = '[dependencies]\nbase = { path = "../base" }\n';

/** The versions that each file can have, the first to start with. `null` is no file, and `$NAME` is a variable. */
const VERSIONS: Record<string, (string | null)[]> = {
  'app/Cargo.toml': [
    manifest('app', `${ON_BASE}shapes = { path = "../shapes" }`),
    manifest(
      'app',
      '[dependencies]\nbase = { path = "../base", features = ["extra"] }\nshapes.path = "../shapes"',
    ),
  ],
  'app/src/lib.rs': [
    '/// Uses [`base::Area`].\npub fn run() {}\npub use base::inner::*;\nbase::make!(made);',
    '/// Uses [`nothing`].\npub fn walk() {}\npub use base::Area;\nbase::make!(other);',
    '/// Uses [`base::Area`] and [`shapes::Flat`].\npub fn run() {}\npub use base::inner::*;\nbase::make!(made);',
    'pub fn broken( {}',
    null,
  ],
  'base/Cargo.toml': [manifest('base', BASE), manifest('base', BASE).replace('1.0.0', '1.1.0')],
  'base/build.rs': [null, 'fn main() { println!("cargo:rustc-cfg=scripted"); }', 'fn main() {}'],
  'base/src/lib.rs': ['One', 'Two, see [`missing`]'].map(
    (words) => `#![doc = include_str!("../README.md")]
      pub mod inner;
      /// ${words}. ![picture](a.svg)
      pub trait Area { /** ${words}. */ fn area(&self) {} }
      #[doc = env!("NOTE")] pub fn noted() {}
      #[cfg(feature = "extra")] pub fn extra() {}
      #[cfg(scripted)] pub fn scripted() {}
      #[macro_export] macro_rules! make { ($name:ident) => { /** ${words}. */ pub fn $name() {} } }`,
  ),
  'base/src/inner/mod.rs': [null, 'pub fn nested() {}'],
  'base/src/inner.rs': ['/// Flat.\npub fn flat() {}', '/// Edited.\npub fn flat() {}', null],
  'base/src/a.svg': [null, '<svg/>', '<svg></svg>'],
  'base/README.md': ['First.', 'Second.'],
  'shapes/Cargo.toml': [manifest('shapes', ON_BASE)],
  'shapes/src/lib.rs': [
    'pub trait Flat {} impl base::Area for dyn Flat {}',
    '/// [`gone`]\npub fn only() {}',
  ],
  'header.html': ['<!-- a -->', '<!-- b -->'],
  $NOTE: ['one', 'two'],
};
const ALL_EDITS = Object.entries(VERSIONS).flatMap(([file, versions]) =>
  versions.map((text, version) => ({ file, text, version })),
);
const FLAGS = ['app', '--emit=invocation-specific', '--html-in-header=header.html'];

function workspace(): Sandbox {
  const box = new Sandbox({ 'Cargo.toml': '[workspace]\nmembers = ["app", "base", "shapes"]' });
  for (const [file, [text]] of Object.entries(VERSIONS)) edit(box, { file, text });
  return box;
}

function edit(box: Sandbox, { file, text }: { file: string; text: string | null }): void {
  if (file.startsWith('$')) box.env = { ...box.env, [file.slice(1)]: text! };
  else if (text === null) rmSync(box.path(file), { force: true });
  else box.write({ [file]: text });
}

const hostOf = (box: Sandbox, env = {}) => ({ cwd: box.root, env: { ...box.env, ...env } });
const withCache = (box: Sandbox) => hostOf(box, { DOCPROOF_CACHE_DIR: box.path('cache') });
const messages = ({ exitCode, stderr, inputFiles }: Awaited<ReturnType<Sandbox['run']>>) => ({
  exitCode,
  stderr,
  inputFiles: exitCode === 0 ? inputFiles.toSorted() : [],
});

async function expectSameAfterEachEdit(steps: { file: string; text: string | null; saves: boolean }[]) {
  const box = workspace();
  const rebuilder = new Rebuilder([...FLAGS, '-o', 'warm']);
  await rebuilder.build(hostOf(box));
  await runRustdoc([...FLAGS, '-o', 'fresh'], withCache(box));
  await runRustdoc([...FLAGS, '-o', 'cached'], withCache(box));
  for (const step of steps) {
    edit(box, step);
    const fresh = messages(await runRustdoc([...FLAGS, '-o', 'fresh'], hostOf(box)));
    const site = box.contents('fresh');
    expect(messages(await runRustdoc([...FLAGS, '-o', 'cached'], withCache(box))), step.file).toEqual(fresh);
    expect(box.contents('cached'), step.file).toEqual(site);

    expect(messages(await rebuilder.rebuild(hostOf(box))), step.file).toEqual(fresh);
    const saved = box.contents('warm');
    for (const path of new Set([...Object.keys(site), ...Object.keys(saved)])) {
      if (/^\.site\/|^doc\.files\/|\/$/.test(path) && !(path in site && path.endsWith('.svg'))) continue;
      const unsaved = rebuilder.unsavedFile(path);
      const served = unsaved === undefined ? saved[path] : Buffer.from(unsaved).toString();
      expect(served, `${path} after ${step.file}`).toBe(site[path] ?? 'removed');
    }
    await rebuilder.save(hostOf(box), () => !step.saves);
    if (step.saves) expect(box.contents('warm'), step.file).toEqual(site);
  }
}

test('after any sequence of edits, cached runs and warm rebuilds equal a fresh run', async () => {
  const step = fc.tuple(fc.constantFrom(...ALL_EDITS), fc.boolean()).map(([it, saves]) => ({ ...it, saves }));
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 8 }), expectSameAfterEachEdit),
    propertySettings(1),
  );
}, 120_000);

test('every kind of input is noticed', async () => {
  const edits = ALL_EDITS.filter(({ file, version }) => version === (file === 'base/src/inner.rs' ? 2 : 1));
  await expectSameAfterEachEdit(edits.map((it, index) => ({ ...it, saves: index % 3 === 0 })));
}, 120_000);

test('only dependencies are cached, and a rebuild skips the crates that an edit does not reach', async () => {
  const box = workspace();
  await runRustdoc([...FLAGS, '-o', 'first'], withCache(box));
  const entries = readdirSync(box.path('cache/entries'));
  expect(entries).toHaveLength(2);
  const written = () => entries.map((entry) => statSync(box.path(`cache/entries/${entry}`)).ino);
  const before = written();
  await runRustdoc([...FLAGS, '-o', 'again'], withCache(box));
  expect(written()).toEqual(before);

  const rebuilder = new Rebuilder([...FLAGS, '-o', 'second']);
  await rebuilder.build(hostOf(box));
  box.write({ 'shapes/src/lib.rs': 'pub fn edited() {}' });
  await rebuilder.rebuild(hostOf(box));
  const isUnsaved = (crate: string) => rebuilder.unsavedFile(`${crate}/index.html`) !== undefined;
  expect(['base', 'shapes', 'app'].filter(isUnsaved)).toEqual(['shapes', 'app']);
});

test('threads give the site, the messages and the build record of one thread', async () => {
  const box = workspace();
  // The main thread starts with the largest crate, and is kept busy until the other thread has begun.
  const busy = Array.from({ length: 12_000 }, (_, index) => `fn f${index}(a: u8) -> u8 { a }\n`).join('');
  box.write({
    'app/src/lib.rs': `${VERSIONS['app/src/lib.rs'][1]}\n${busy}`,
    'app/src/unused.rs': ' '.repeat(2 << 20),
    'base/src/unused.rs': ' '.repeat(2 << 20),
    'shapes/src/lib.rs': VERSIONS['shapes/src/lib.rs'][1]!,
  });
  const run = async (jobs: number) => {
    const result = await box.run(`${FLAGS.join(' ')} -j ${jobs} -o ${jobs} --build-record ${jobs}.json`);
    return [messages(result), box.contents(`${jobs}`), box.text(`${jobs}.json`)];
  };
  expect(await run(2)).toEqual(await run(1));
}, 60_000);

test('a thread starts only when there is enough work beside the largest crate', () => {
  const box = new Sandbox({ 'a/a.rs': '', 'b/b.rs': ' '.repeat(2 << 20), 'c/c.rs': ' '.repeat(3 << 20) });
  const plan = (names: string, jobs: number) => {
    const units = [...names].map((name) => ({ name, rootFile: box.path(`${name}/${name}.rs`) }));
    const { order, threads } = schedule(units, jobs);
    return [order.map(({ name }) => name).join(''), threads];
  };
  expect(plan('ac', 4)).toEqual(['ac', 0]);
  expect(plan('abc', 2)).toEqual(['cba', 1]);
  expect(plan('abc', 1)).toEqual(['abc', 0]);
});
