// `docproof gui` as a user runs it: the config, the baseline, the reporters and merging.
import { expect, test } from 'vitest';
import { findBrowser } from '../checks/browser/find-browser.js';
import { KETTLE, siteWithHeader } from '../checks/gui/sites.testing.js';
import { temporaryProject } from './project.testing.js';

test.skipIf(!(await findBrowser()))(
  'a shard fails with its reports, and merging needs every shard',
  async () => {
    const site = await siteWithHeader('<script>draw()</script>', KETTLE);
    const project = temporaryProject({
      'docproof.config.json': '{"gui": {"areas": ["script"], "out": "shots"}}',
    });
    const run = project.run([
      'gui',
      site,
      '--shard',
      '1/2',
      '--reporter',
      'json=1.json',
      '--reporter',
      'html=r.html',
    ]);
    expect(run.status).toBe(1);
    expect(run.stdout).toMatch(
      /FAIL script kettle\/struct.Kettle.html: a script throws[^]*screenshot: shots.script-\w+\.png/,
    );
    expect(project.read('r.html')).toContain('data:image/png');
    const report = JSON.parse(project.read('1.json'));
    expect(report).toMatchObject({ version: 1, problems: [{ area: 'script', page: KETTLE }] });

    expect(project.run(['gui', '--merge', '1.json'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('shard 2/2 is missing'),
    });
    const passed = { problems: [], areas: [{ area: 'script', status: 'passed', checks: 1 }] };
    project.write('2.json', JSON.stringify({ ...report, ...passed, shard: { ...report.shard, index: 2 } }));
    const merged = project.run(['gui', '--merge', '2.json', '1.json']);
    expect(merged.status).toBe(1);
    expect(merged.stdout).toMatch(/script +failed +1 problem/);
  },
);

test('wrong use exits 2, and says what to do', () => {
  const project = temporaryProject();
  for (const [args, message] of [
    [['.', '--area', 'serch'], 'did you mean `search`'],
    [['.', '--bless'], '--bless needs --baseline'],
    [['missing'], 'no such folder'],
  ]) {
    const { status, stderr } = project.run(['gui', ...args]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
});
