import { expect, test } from 'vitest';
import { checkEditLinkFormat, editUrl } from './edit-link.js';
import { Pages } from '../pages/pages.testing.js';

test('placeholders are filled in, and a file name cannot change the URL', () => {
  const span = { crate: 'app', file: 'net/a b#{end_line}.rs', line: 3, column: 1, endLine: 7, endColumn: 2 };
  expect(editUrl('https://example.com/{file}#L{start_line}-L{end_line}', span)).toBe(
    'https://example.com/net/a%20b%23%7Bend_line%7D.rs#L3-L7',
  );
});

test.each(['{line}', '{file', '}', '{}'])('%s is refused, and the placeholders are listed', (placeholder) => {
  expect(() => checkEditLinkFormat(`https://example.com/${placeholder}`)).toThrow(
    `unknown placeholder \`${placeholder}\`; the placeholders are {file}, {start_line}, {end_line}`,
  );
});

test("only the crate's own items can be edited, with or without source pages", async () => {
  const source = 'pub struct S;\nimpl S {\n    pub fn m() {}\n}';
  const pages = await Pages.of(source, '--html-no-source --edit-link-format {file}:{start_line}-{end_line}');
  expect(pages.select('struct.S.html', 'a.edit-link', 'href')).toEqual([
    'app.rs:1-1',
    'app.rs:2-4',
    'app.rs:3-3',
  ]);
});
