import { expect, test } from 'vitest';
import { Sandbox } from '../index.testing.js';
import { DiagnosticLog } from './index.js';

const text = '//! é\n/// 漢 [`Nope`]\n';
const lookup = () => ({ path: 'src/lib.rs', text });
const span = { crate: 'app', file: 'lib.rs', line: 2, column: 9, endLine: 2, endColumn: 13 };
const broken = {
  level: 'warning',
  message: 'broken',
  lint: 'x',
  span,
  label: 'here',
  notes: [{ level: 'help', message: 'mend it' }],
};

function logOf(format, ...diagnostics) {
  const log = new DiagnosticLog({ format, color: false });
  for (const diagnostic of diagnostics) log.report(diagnostic);
  return log;
}

test('the mark stands under its text, also after a wide character', () => {
  expect(logOf('human', broken).flush(lookup)).toBe(
    'warning: broken\n --> src/lib.rs:2:9\n  |\n2 | /// 漢 [`Nope`]\n  |          ^^^^ here\n  |\n  = help: mend it\n\n',
  );
});

test('a repeated diagnostic is said and counted once', () => {
  const log = logOf('short', broken, broken, { level: 'error', message: 'worse' });
  expect(log.flush(lookup)).toBe('src/lib.rs:2:9: warning: broken: here\nerror: worse\n');
  expect(log.tally()).toBe('error: aborting due to 1 previous error; 1 warning emitted\n');
});

test('JSON gives offsets in bytes', () => {
  const { spans, code, children } = JSON.parse(logOf('json', broken).flush(lookup));
  expect(Buffer.from(text).subarray(spans[0].byte_start, spans[0].byte_end).toString()).toBe('Nope');
  expect([code.code, children[0].level]).toEqual(['x', 'help']);
});

test('a message cannot colour the terminal or start a line', () => {
  expect(logOf('short', { level: 'error', message: 'a\u001b[31m\n::error::b' }).flush(lookup)).toBe(
    'error: a\uFFFD[31m ::error::b\n',
  );
});

test('blindspots are named once each, and are no warning', () => {
  const log = logOf('human');
  expect(log.blindspotSummary(lookup)).toBe('');
  for (const name of ['Builder', 'Builder']) log.blindspot({ kind: 'derive', name, span });
  expect(log.blindspotSummary(lookup)).toContain('derives that were not run: `Builder` (src/lib.rs:2)\n');
  expect(log.tally()).toBe('');
});

test('--diagnostic-width cuts a quoted line to fit', async () => {
  const sandbox = new Sandbox({ 'a.rs': `//! ${'word '.repeat(12)}[Nope] ${'word '.repeat(12)}` });
  const quoted = async (flags) => /^1 \| .*/m.exec((await sandbox.doc(`a.rs ${flags}`)).stderr)![0];
  expect((await quoted('')).length).toBeGreaterThan(120);
  expect(await quoted('--diagnostic-width 50')).toMatch(/^1 \| \.{3}.*\[Nope\].*\.{3}$/);
  expect(await quoted('--diagnostic-width 50')).toHaveLength(50);
});
