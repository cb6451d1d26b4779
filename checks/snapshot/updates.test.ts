import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { encodeText } from '../../platform/encoding.js';
import { readText } from '../../platform/text-file.js';
import { failuresOf } from '../directives/check.testing.js';
import { parseFixture } from '../directives/parse.js';
import { outcomeOf } from '../report/result.js';
import { compareBlockSnapshot } from './compare.js';
import { acceptPending, listPending, rejectPending } from './pending.js';
import { handleSnapshotUpdates } from './updates.js';

const PAGES = {
  'p.html':
    '<html><p class="a" id="b">one <a href="https://doc.rust-lang.org/nightly/x">&lt;2</a><br></p> tail<i>x</i><i></i></html>',
};
const STORED = '<p class="a" id="b">one <a href="{{channel}}/x">&lt;2</a><br /></p> tail';

function setUp(files: Record<string, string | Uint8Array> = {}) {
  const project = temporaryProject(files);
  const stateDir = project.path('.docproof');
  const run = async (source: string, bless = false) =>
    handleSnapshotUpdates(
      project.path('f.rs'),
      outcomeOf(await failuresOf(source, PAGES, false, project.path('f.rs'))),
      { bless, stateDir },
    );
  return { ...project, stateDir, run };
}

test.each([
  [STORED, 'passed'],
  ['<p id="b" class="a">\n  one\n  <a href="{{channel}}/x">*</a><br></p>tail\n', 'passed'],
  [STORED.replace('one', 'won'), 'failed'],
  [STORED.replace(' tail', ''), 'failed'],
  [STORED.replace(' id="b"', ''), 'failed'],
  [STORED.replace('<br />', ''), 'failed'],
  ['', 'failed'],
])('the snapshot %j has %s', async (stored, status) => {
  expect(await setUp({ 'f.s.html': stored }).run('//@ snapshot s p.html //p')).toMatchObject({ status });
});

test('a text snapshot is exact', async () => {
  const { run } = setUp({ 'f.same.html': 'one <2\n\n', 'f.other.html': 'one  <2' });
  const outcome = await run('//@ snapshot same p.html //p/text()\n//@ snapshot other - //p/text()');
  expect(outcome.failures.map(({ line }) => line)).toEqual([2]);
});

test('blessing writes what is missing, and mends no other failure', async () => {
  const { run, read } = setUp();
  const outcome = await run(
    '//@ snapshot s p.html //p\n//@ snapshot two - //i\n//@ snapshot ../up - //p',
    true,
  );
  expect(read('f.s.html')).toBe(STORED);
  expect(outcome.failures.map(({ message }) => message)).toEqual([
    expect.stringContaining('needs one match'),
    expect.stringContaining('slash'),
  ]);
});

test('two checks that disagree are not blessed', async () => {
  const outcome = await setUp().run('//@ snapshot s p.html //p\n//@ snapshot s - //a', true);
  expect(outcome).toMatchObject({ status: 'failed', blessed: [] });
});

test('a failure waits for review, and a pass withdraws it', async () => {
  const { run, read, write, stateDir } = setUp({ 'f.s.html': 'old' });
  await run('//@ snapshot s p.html //p');
  expect(listPending(stateDir)).toMatchObject([{ before: 'old', after: STORED }]);
  rejectPending(listPending(stateDir)[0]!);
  expect([listPending(stateDir), read('f.s.html')]).toEqual([[], 'old']);

  await run('//@ snapshot s p.html //p');
  write('f.s.html', 'edited since');
  expect(() => acceptPending(listPending(stateDir)[0]!)).toThrow('has changed');
  write('f.s.html', STORED);
  await run('//@ snapshot s p.html //p');
  expect(listPending(stateDir)).toEqual([]);

  await run('//@ snapshot new p.html //p');
  acceptPending(listPending(stateDir)[0]!);
  expect(read('f.new.html')).toBe(STORED);
});

test('a record of another version, or one that points out of the project, is refused', () => {
  const record = { version: 1, test: 'f.rs', target: '../escaped', before: null, after: 'x' };
  const { stateDir, write } = setUp({ '.docproof/pending/a/b.json': JSON.stringify(record) });
  expect(() => acceptPending(listPending(stateDir)[0]!)).toThrow('outside');
  write('.docproof/pending/a/b.json', '{"version": 7}');
  expect(() => listPending(stateDir)).toThrow('version 7');
});

test('blocks are blessed in place, keeping the encoding and the line ends', () => {
  const format = { encoding: 'utf-16le', bom: true, lineEnd: '\r\n' } as const;
  const { path, stateDir } = setUp({
    'f.rs': encodeText('  //@ search a\n  //| old\nfn é() {}\n//@ search b', format),
  });
  const compare = () =>
    parseFixture(readText(path('f.rs'))).directives.flatMap((it) =>
      compareBlockSnapshot(path('f.rs'), it, `${it.args[0]}\n\nz\n`),
    );
  handleSnapshotUpdates(path('f.rs'), outcomeOf(compare()), { bless: true, stateDir });
  const expected = '  //@ search a\n  //| a\n  //|\n  //| z\nfn é() {}\n//@ search b\n//| b\n//|\n//| z';
  expect(readFileSync(path('f.rs'))).toEqual(encodeText(expected, format));
  expect(compare()).toEqual([]);
});
