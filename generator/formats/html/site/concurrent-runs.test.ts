import { expect, onTestFinished, test, vi } from 'vitest';
import { Sandbox, THREE_CRATES, THREE_RUNS } from '../../../index.testing.js';
import { SiteWriter } from './site-writer.js';

const { base, shapes, app } = THREE_RUNS;

/** Runs `other` after the next run has written its crate's pages, and before that run merges the shared files. */
function beforeNextMerge(other) {
  const finish = SiteWriter.prototype.finish;
  const spy = vi.spyOn(SiteWriter.prototype, 'finish').mockImplementationOnce(async function () {
    await other();
    return finish.call(this);
  });
  onTestFinished(() => spy.mockRestore());
}

test('a run merges its crate as another run has just rendered it again, with links to the new dependency', async () => {
  const box = new Sandbox(THREE_CRATES);
  for (const run of [base, shapes, app]) await box.doc(`${run} -o expected`);
  await box.doc(`${shapes} -o site`);
  beforeNextMerge(() => box.doc(`${base} -o site`));
  await box.doc(`${app} -o site`);
  expect(box.text('site/type.impl/shapes/struct.Square.js')).toContain('base/trait.Area.html');
  expect(box.contents('site')).toEqual(box.contents('expected'));
});

test('of two runs for one crate, the shared files follow the one whose pages are in the site', async () => {
  const box = new Sandbox({ 'a.rs': 'pub struct First;' });
  beforeNextMerge(async () => {
    box.write({ 'a.rs': 'pub struct Second;' });
    await box.doc('a.rs -o site');
  });
  await box.doc('a.rs -o site');
  await box.doc('a.rs -o expected');
  expect(box.contents('site')).toEqual(box.contents('expected'));
});
