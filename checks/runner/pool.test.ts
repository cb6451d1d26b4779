import { expect, onTestFinished, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { planRun } from './plan.js';
import { WorkerPool } from './pool.js';

test('a test that passes the memory limit fails, and the next gets a new worker', async () => {
  const project = temporaryProject({
    'greedy.js': 'const EXPECTED = []; for (;;) EXPECTED.push(Array(1e4).fill(0.5));',
    'greedy.rs': '',
    'ok.rs': '//@ has ok/index.html',
  });
  const { tests, options } = await planRun({ paths: [project.path('greedy.js'), project.path('ok.rs')] });
  const pool = new WorkerPool(48);
  onTestFinished(() => pool.stop());
  expect((await pool.run(tests[0], options)).failures[0].message).toContain('memory limit of 48 MB');
  expect((await pool.run(tests[1], options)).status).toBe('passed');
});
