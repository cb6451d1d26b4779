import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { temporaryProject } from '../../cli/project.testing.js';
import { ApprovalFiles, approvalId } from './approval-files.js';
import { approvalsInMessages } from './approvals.js';

const [A, B] = [
  { name: 'a.html', fingerprint: '1' },
  { name: 'b.html', fingerprint: '2' },
];
const LIST = '{"version": 1, "approved": {"a.html": "1"}}';

test('two branches write the same file for the same change, and different files for different ones', () => {
  const filesFor = (subjects) => {
    const { path, read } = temporaryProject();
    new ApprovalFiles(path('ok')).approve('../shapes::Square<T> (removed)', subjects);
    return readdirSync(path('ok')).map((name) => [name, read(`ok/${name}`)]);
  };
  const [[name]] = filesFor([A, B]);
  expect(name).toMatch(/^shapes-Square-T-removed-[0-9a-f]{16}\.json$/);
  expect(filesFor([B, A])).toEqual(filesFor([A, B]));
  expect(filesFor([A, { ...B, fingerprint: '3' }])[0][0]).not.toBe(name);
});

test('the list beside the folder is read and left alone, until its approvals are withdrawn', () => {
  const { path, read } = temporaryProject({ 'ok.json': LIST });
  new ApprovalFiles(path('ok')).approve('both', [A, B]);
  expect(read('ok.json')).toBe(LIST);
  expect([...new ApprovalFiles(path('ok')).approved]).toEqual([A, B].map(approvalId));
  expect(new ApprovalFiles(path('ok')).keepOnly(() => false)).toEqual([A, B]);
  expect([existsSync(path('ok')), existsSync(path('ok.json'))]).toEqual([false, false]);
});

test('one page of an approved change can be withdrawn', () => {
  const { path } = temporaryProject();
  new ApprovalFiles(path('ok')).approve('both', [A, B]);
  new ApprovalFiles(path('ok')).withdraw([A]);
  expect([...new ApprovalFiles(path('ok')).approved]).toEqual([approvalId(B)]);
});

test.each([
  [
    'ok.json',
    '{\n<<<<<<< HEAD\n"a": 1\n=======\n>>>>>>> b\n}',
    'ok.json:2: these approvals have merge conflict markers',
  ],
  ['ok/a.json', '{"version": 2}', 'has version 2'],
])('a bad %s is named', (name, text, message) => {
  expect(() => new ApprovalFiles(temporaryProject({ [name]: text }).path('ok'))).toThrow(message);
});

test('an approval is a line of its own, also in a squashed message', () => {
  const [a, b, c] = ['a', 'b', 'c'].map((digit) => digit.repeat(16));
  expect(
    approvalsInMessages(`Do not write Docs-Approved: ${c}\n\n* Fix\n\n  docs-approved: ${a}, ${b}\r\n`),
  ).toEqual([a, b]);
});
