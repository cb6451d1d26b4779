import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { encodeText } from '../../platform/encoding.js';
import { serveSite } from '../browser/static-server.js';
import { isLibrary } from './library.js';
import { messagesOf, OPEN, runProject, writeProject } from './scripts.testing.js';

afterEach(() => vi.unstubAllEnvs());

test('mistakes are found before the browser starts', async () => {
  vi.stubEnv('DOCPROOF_BROWSER', 'no-such-browser');
  const outcomes = await runProject({
    'a.goml': 'define-function: ("never", [], block {\n asert-text: |x|\n})\nclick: true\nelse: block {}',
    'b.goml': '\ninclude: "lib/bad.goml"\ninclude: "lib/none.goml"\ninclude: "b.goml"',
    'c.goml': 'assert-css: ("a", {})\nassert-text: ("a", "b", NEAR)\nscreenshot: "../x"\nreload: (1, 2)',
    'd.goml': '// nothing',
    'e.goml': Buffer.from('\nclick: "é"', 'latin1'),
    'lib/bad.goml': '\n\nclick: (',
  });
  expect(Object.values(outcomes).flatMap(messagesOf)).toEqual([
    '2: unknown command `asert-text`; did you mean `assert-text`?',
    '4: expected a position (x, y), found true',
    '5: `else` must come right after `if` or `else-if`',
    `2: ${join('lib', 'bad.goml')}:3: expected a value, found the end of the file`,
    `3: ${join('lib', 'none.goml')}: cannot read: no such file or folder`,
    '4: this file includes itself',
    '1: the dictionary is empty, so this would check nothing',
    '2: expected ALL, CONTAINS, STARTS_WITH, or ENDS_WITH, found NEAR',
    '3: "../x" must be a file name, without a folder',
    '4: expected no further argument, found 2',
    '1: this script has no commands',
    expect.stringContaining('2: the encoding is not UTF-8'),
  ]);
});

test('only a file of definitions is a library', () => {
  expect(isLibrary('include: "a"\ndefine-function: ("f", [], block { reload: })')).toBe(true);
  expect(['  reload:', 'include: "a"', 'define-function: (', ''].filter(isLibrary)).toEqual([]);
});

describe('in the browser', () => {
  const reached = vi.fn(() => false);
  const saved = `${OPEN}store-value: (größe, "é\nü")\n\tassert: |größe| == "é\\nü"`;
  const FAILING: Record<string, [string, string]> = {
    thrown: [`${OPEN}click: "#throw"`, '2: the page threw ReferenceError: missing is not defined'],
    blocked: [`${OPEN}block-network-request: "*.js"\nclick: "#next"`, 'next.js (blocked by the script)'],
    missing: ['go-to: "./none.html"', 'none.html: no such file'],
    unopened: ['assert-false: "#a"', '1: no page is open yet'],
    unexpected: [
      `${OPEN}expect-failure: true\nassert: "#a"`,
      '3: this succeeded, but `expect-failure` is on',
    ],
    selector: [`${OPEN}expect-failure: true\nassert: "a["`, "3: 'a[' is not a valid selector"],
    color: [`${OPEN}assert-css: ("#a", {"color": "red"})`, '2: text is transparent until `show-text: true`'],
    readOnly: [`${OPEN}set-property: ("#a", {"tagName": "P"})`, '2: the property "tagName" is read-only'],
    variable: ['assert: |unset|', '1: the variable |unset| has no value'],
    key: [`${OPEN}press-key: "Retrun"`, '2: there is no key "Retrun"'],
    device: ['emulate: "iPhon 6"', 'did you mean `iPhone 6`?'],
    scheme: ['go-to: "data:text/html,x"', 'scripts may open local files and loopback only'],
    argument: [
      'define-function: ("f", [a], block {}) call-function: ("f", {})',
      '"f" needs the argument "a"',
    ],
    endless: ['define-function: ("f", [], block { call-function: "f" }) call-function: "f"', 'limit of 100'],
    growing: [
      'define-function: ("f", [s], block { call-function: ("f", {"s": [|s|, |s|]}) }) call-function: ("f", {"s": "0123456789"})',
      'longer than the limit',
    ],
  };
  let outcomes: Awaited<ReturnType<typeof runProject>>;

  beforeAll(async () => {
    const other = await serveSite(writeProject({}), { intercept: reached });
    const site = await serveSite(
      writeProject({ 'index.html': `<img src="${other.url}x.png"><h1>Served</h1>` }),
    );
    outcomes = await runProject({
      'dirty.goml': `${OPEN}set-local-storage: {"a": 1} set-window-property: {"name": "x"} store-value: (x, 1)
        click: "#copy" assert-clipboard: "copied" click: "#next" history-go-back: move-cursor-to: "#b"
        set-window-size: (500, 500) show-text: true block-network-request: "*.js" javascript: false`,
      'clean.goml': `${OPEN}assert-local-storage: {"a": null} assert-clipboard: "" assert-false: "#b:hover"
        assert-window-property: {"visits": 1, "name": "", "innerWidth": 1000, "history"."length": 2}
        assert-css: ("#a", {"outline-color": "transparent"}) click: "#next" assert-window-property: {"loaded": true}`,
      'report.goml': `${OPEN}include: "lib/f.goml"\ncall-function: ("f", {"left": "9px"})\nassert: "#none"`,
      'lib/f.goml': 'define-function: ("f", [left], block {\n  assert-css: ("#a", {"left": |left|})\n})',
      'windows.goml': encodeText(saved, { encoding: 'utf-8', bom: true, lineEnd: '\r\n' }),
      'utf-16.goml': encodeText(saved, { encoding: 'utf-16le', bom: true, lineEnd: '\r\n' }),
      'served.goml': `go-to: "${site.url}" assert-text: ("h1", "Served")`,
      ...Object.fromEntries(Object.entries(FAILING).map(([name, [text]]) => [`${name}.goml`, text])),
    });
    await Promise.all([site.close(), other.close()]);
  });

  test.each(['dirty', 'clean', 'windows', 'utf-16', 'served'])('%s passes', (name) => {
    expect(messagesOf(outcomes[`${name}.goml`])).toEqual([]);
  });

  test('a request to another site is never sent', () => expect(reached).not.toHaveBeenCalled());

  test.each(Object.entries(FAILING))('%s fails', (name, [, message]) => {
    expect(messagesOf(outcomes[`${name}.goml`])).toEqual([expect.stringContaining(message)]);
  });

  test('a failure has its line, calls, values and picture, and later checks still run', () => {
    const [first, second] = outcomes['report.goml']!.failures;
    expect(first).toMatchObject({
      line: 3,
      message: 'the CSS property "left" of `#a` should be "9px", but is "10px"',
      diff: { expected: expect.stringContaining('"9px"'), actual: expect.stringContaining('"10px"') },
    });
    expect(first!.detail).toMatch(
      /^at lib.f\.goml:2: assert-css.*\nat report\.goml:3: call-function.*\n\|left\| = "9px"\npage: /,
    );
    expect(readFileSync(first!.attachments![0]!.path).subarray(1, 4).toString()).toBe('PNG');
    expect(second).toMatchObject({ line: 4, message: 'nothing matches `#none`' });
  });
});

test('a screenshot is blessed, matched, and told from another', async () => {
  const script = `${OPEN}screenshot-comparison: "#b" screenshot: ("box", "#b")`;
  const folder = writeProject({ 'a.goml': script, 'b.goml': `${script} show-text: true`, 'c.goml': script });
  const blessed = await runProject({ 'a.goml': '' }, { bless: true }, folder);
  expect(blessed['a.goml']!.blessed).toEqual([join(folder, 'a.png')]);
  writeFileSync(join(folder, 'b.png'), readFileSync(join(folder, 'a.png')));
  const outcomes = await runProject({ 'a.goml': '', 'b.goml': '', 'c.goml': '' }, {}, folder);
  expect(Object.values(outcomes).map(messagesOf)).toEqual([
    [],
    [expect.stringMatching(/b\.png differs in \d+ pixels/)],
    [expect.stringContaining('c.png does not exist yet')],
  ]);
  expect(existsSync(join(folder, 'c.png'))).toBe(false);
});

test('a key waits for the scripts that a click asked for', async () => {
  const files = {
    '/': `<script>load = (src) => document.head.append(Object.assign(document.createElement('script'), { src }))</script>
      <button onclick="load('first.js')">Open</button>`,
    '/first.js': "load('second.js')",
    '/second.js': 'onkeydown = ({ key }) => (document.title = key)',
  };
  // A slow host, and no wait of the test's.
  const server = createServer(({ url = '' }, reply) => void setTimeout(() => reply.end(files[url]), 200));
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => void server.close().closeAllConnections());
  const outcomes = await runProject({
    'a.goml': `go-to: "http://127.0.0.1:${server.address().port}/" click: "button" press-key: "x"
      assert-document-property: {"title": "x"}`,
  });
  expect(messagesOf(outcomes['a.goml'])).toEqual([]);
});
