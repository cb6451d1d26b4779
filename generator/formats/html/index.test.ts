import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { runRustdoc } from '../../index.js';
import { Sandbox } from '../../index.testing.js';
import { lockFolder } from '../../storage/lock.js';
import { MemoryStore } from '../../storage/memory-store.js';
import { isInside, SiteFolder } from '../../storage/site-folder.js';

const LIB = {
  'a.rs': 'pub struct S; pub mod m { pub fn f() {} } #[doc(hidden)] pub mod hidden { pub fn g() {} }',
};
const filesOf = (box: Sandbox, site: string) => box.list(site).filter((entry) => !entry.endsWith('/'));

test('the manifest lists every file with its size and hash, and nothing is empty', async () => {
  const box = new Sandbox(LIB);
  await box.doc('a.rs -o site');
  const entries = box
    .list('site/.site/manifest')
    .flatMap((name) => JSON.parse(box.text(`site/.site/manifest/${name}`)).files);
  expect(entries.map(({ path }) => path).sort()).toEqual(
    filesOf(box, 'site').filter((path) => !path.startsWith('.site/')),
  );
  for (const { path, size, sha256 } of entries) {
    const bytes = readFileSync(box.path(`site/${path}`));
    expect([size, sha256]).toEqual([bytes.length, createHash('sha256').update(bytes).digest('hex')]);
    expect(size).toBeGreaterThan(0);
  }
  expect(
    box.list('site').filter((entry) => entry.endsWith('/') && box.list(`site/${entry}`).length === 0),
  ).toEqual([]);
});

test('a site in memory is the site on disk, and touches no disk', async () => {
  const box = new Sandbox(LIB);
  const output = new MemoryStore(box.path('memory'));
  await runRustdoc([box.path('a.rs'), '-o', '.'], { cwd: output.root, env: {}, output });
  await box.doc('a.rs -o site');
  expect([...output.keys()].sort()).toEqual(filesOf(box, 'site'));
  for (const path of output.keys())
    expect(Buffer.from(output.get(path)!).equals(readFileSync(box.path(`site/${path}`)))).toBe(true);
  expect(box.has('memory')).toBe(false);
});

test('the --emit kinds split the output exactly, and the static files depend on nothing', async () => {
  const box = new Sandbox({ ...LIB, 'extra.css': 'p {}' });
  const flags = 'a.rs --resource-suffix=-1 --extend-css extra.css';
  await box.doc(`${flags} -o all`);
  await box.doc(`${flags} -o own --emit=invocation-specific`);
  await box.doc(`${flags} -o shared --emit=html-static-files,unversioned-shared-resources`);
  await box.doc('-o bare --emit=toolchain-shared-resources');
  expect([...filesOf(box, 'own'), ...filesOf(box, 'shared')].sort()).toEqual(filesOf(box, 'all'));
  expect(box.contents('bare')).toEqual(box.contents('shared'));
  expect(filesOf(box, 'own')).toEqual(
    expect.arrayContaining(['theme-1.css', 'crates-1.js', 'src-files-1.js']),
  );
});

test('dep-info names every file that was read', async () => {
  const box = new Sandbox({
    'a.rs': '#![doc = include_str!("read me.md")] pub mod m;',
    'm.rs': '',
    'read me.md': 'Hi',
  });
  await box.doc('a.rs -o site --emit=dep-info');
  expect(box.contents('site')).toEqual({
    'a.d': 'site/a.d: a.rs m.rs read\\ me.md\n\na.rs:\nm.rs:\nread\\ me.md:\n',
  });
});

test('a run that fails half way says why, and the next one repairs the site', async () => {
  const box = new Sandbox({ 'a.rs': 'pub struct A; pub struct B; pub struct C; pub struct D;' });
  mkdirSync(box.path('site/a/struct.C.html'), { recursive: true });
  const { exitCode, stderr } = await box.run('a.rs -o site');
  expect(exitCode).toBe(1);
  expect(stderr).toContain('struct.C.html: cannot write: this is a folder');
  expect(JSON.parse(box.text('site/.site/manifest/crate.a.json')).complete).toBe(false);
  rmSync(box.path('site/a/struct.C.html'), { recursive: true });
  box.write({ ...LIB, 'site/.site/manifest/crate.a.json.1-0.tmp': '{' });
  await box.doc('a.rs -o site');
  await box.doc('a.rs -o fresh');
  expect(box.contents('site')).toEqual(box.contents('fresh'));
});

test('an output path that is a file is a clear error', async () => {
  const box = new Sandbox({ ...LIB, site: 'text' });
  expect(await box.run('a.rs -o site')).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('a file is in the way'),
  });
});

test('the lock makes others wait, and a dead process holds none', async () => {
  const box = new Sandbox(LIB);
  const lock = await lockFolder(box.path('site'));
  const [claim] = box.list('site');
  const events: string[] = [];
  const second = lockFolder(box.path('site'), () => {
    events.push('waiting');
    lock.release();
  });
  (await second).release();
  expect(events).toEqual(['waiting']);

  const { pid } = spawnSync(process.execPath, ['-e', '']);
  box.write({ [`site/${claim!.replace(`-${process.pid}-`, `-${pid}-`)}`]: '' });
  expect((await box.doc('a.rs -o site')).stderr).toBe('');
  expect(box.list('site').filter((entry) => entry.startsWith('.lock'))).toEqual([]);
});

test('names that differ only in case are told, and do not overwrite each other', async () => {
  const box = new Sandbox({ 'a.rs': '/// First.\npub struct Ab;\n/// Second.\npub struct AB;' });
  expect((await box.doc('a.rs -o site')).stderr).toMatch(
    /differ only in letter case.*\n.*struct\.Ab\.html and a\/struct\.AB\.html/,
  );
  const probe = vi.spyOn(SiteFolder.prototype, 'ignoresCase').mockReturnValue(true);
  const { stderr } = await box.doc('a.rs -o folded').finally(() => probe.mockRestore());
  expect(stderr).toContain('only the first of each was written');
  expect(box.items('folded/a')).toEqual(['struct.Ab']);
});

test('crates whose names differ only in case are told too', async () => {
  const box = new Sandbox({ 'a.rs': '' });
  expect((await box.doc('a.rs -o site --crate-name shapes')).stderr).toBe('');
  expect((await box.doc('a.rs -o site --crate-name shapes')).stderr).toBe('');
  expect((await box.doc('a.rs -o site --crate-name Shapes')).stderr).toContain(
    '`shapes` and `Shapes` differ only in letter case',
  );
});

test('nothing outside the site is written or removed', async () => {
  const manifest = { version: 1, files: [{ path: '../outside/keep.txt' }, { path: 'link/keep.txt' }] };
  const box = new Sandbox({
    ...LIB,
    'outside/keep.txt': 'kept',
    'site/.site/manifest/crate.a.json': JSON.stringify(manifest),
  });
  symlinkSync(box.path('outside'), box.path('site/link'), 'junction');
  await box.doc('a.rs -o site');
  mkdirSync(box.path('linked'));
  symlinkSync(box.path('outside'), box.path('linked/a'), 'junction');
  expect((await box.run('a.rs -o linked')).stderr).toContain('symbolic link');

  await box.doc('a.rs -o meta --no-html');
  box.write({ 'meta/a.json': box.text('meta/a.json').replace('"name":"m"', '"name":"../../outside"') });
  expect((await box.run('meta/a.json -o site')).stderr).toContain('leads out of');
  expect(box.contents('outside')).toEqual({ 'keep.txt': 'kept' });
});

test.each(['', '/a', 'a//b', '../a', 'a/..', 'a/./b', 'a\\b', 'C:/a'])(
  '%j is not a path within a site',
  (path) => {
    expect(isInside(path)).toBe(false);
  },
);

test('a manifest of an unknown version is refused by number', async () => {
  const box = new Sandbox({ ...LIB, 'site/.site/manifest/crate.a.json': '{"version":7}' });
  expect((await box.run('a.rs -o site')).stderr).toContain(
    'has version 7, and this docproof reads version 1',
  );
});

test('an index page from Markdown stays when a later run does not name it', async () => {
  const box = new Sandbox({ ...LIB, 'b.rs': '', 'home.md': '# A <b> & co\n\n## Start\n\nSee *a*.' });
  await box.doc('a.rs -o site --index-page home.md');
  await box.doc('b.rs -o site');
  expect(box.text('site/index.html')).toMatch(
    /<title>A &lt;b&gt; &amp; co<\/title>.*href="#start".*<em>a<\/em>/s,
  );
});

test('a theme is copied, and checked for the colours that it leaves unset', async () => {
  const box = new Sandbox({ ...LIB, 'sea.css': ':root { --main-color: blue; /* --link-color: red; */ }' });
  expect((await box.doc('a.rs -o site --theme sea.css')).stderr).toContain('colours unset');
  expect(box.text('site/sea.css')).toContain('blue');
  const { exitCode, stdout } = await box.run('--check-theme sea.css');
  expect([exitCode, stdout.includes(' --link-color\n'), stdout.includes(' --main-color\n')]).toEqual([
    1,
    true,
    false,
  ]);
});
