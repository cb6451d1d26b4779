import { expect, test } from 'vitest';
import { Pages } from './pages.testing.js';

test('markup that is rendered once has the right links in every folder', async () => {
  const pages = await Pages.of(`
    pub trait Named { /** See [Top]. */ fn top(&self) -> Top { Top } }
    impl<T> Named for T {}
    pub struct Top;
    pub mod a { pub struct One; pub mod b { pub struct Two; } }`);
  const links = (page: string) =>
    pages.select(page, 'details.method-toggle:has(#method\\.top) a[title="struct app::Top"]', 'href');
  expect(links('struct.Top.html')).toEqual(['struct.Top.html', 'struct.Top.html']);
  expect(links('a/struct.One.html')).toEqual(['../struct.Top.html', '../struct.Top.html']);
  expect(links('a/b/struct.Two.html')).toEqual(['../../struct.Top.html', '../../struct.Top.html']);
});

test("every link in a sidebar leads to an id of its page, whatever the docs' headings are called", async () => {
  const pages = await Pages.of(`
    //! # Structs
    /// # Fields
    /// # Implementations
    pub struct S<T> { pub a: T }
    impl S<u8> { pub fn m(&self) {} }
    impl S<i8> { pub fn m(&self) {} }
    impl std::ops::Deref for S<u8> { type Target = S<i8>; fn deref(&self) -> &S<i8> { loop {} } }`);
  for (const page of ['index.html', 'struct.S.html']) {
    const ids = pages.select(page, '[id]', 'id');
    const targets = pages.select(page, '#rustdoc-toc li a', 'href').map((href) => href!.slice(1));
    expect(new Set(ids).size).toBe(ids.length);
    expect(new Set(targets).size).toBe(targets.length);
    expect(ids).toEqual(expect.arrayContaining(targets));
  }
});

test("an inherited summary's link to an anchor leads to the trait's page", async () => {
  const pages = await Pages.of(`
    pub trait T { /** Like [b](#tymethod.b). */ fn a() {} fn b(); }
    pub struct S;
    impl T for S { fn b() {} }`);
  expect(pages.select('struct.S.html', '#trait-implementations-list .docblock a', 'href')).toEqual([
    'trait.T.html#tymethod.b',
  ]);
});

test('a cycle of Deref impls ends', async () => {
  const deref = (from: string, to: string) =>
    `pub struct ${from}; impl ${from} { pub fn of_${from}(&self) {} }
     impl std::ops::Deref for ${from} { type Target = ${to}; fn deref(&self) -> &${to} { &${to} } }`;
  const pages = await Pages.of(deref('A', 'B') + deref('B', 'C') + deref('C', 'A'));
  expect(pages.select('struct.A.html', 'h2[id^=deref-methods]', 'id')).toEqual([
    'deref-methods-B',
    'deref-methods-C',
  ]);
});

test("users' text stays text", async () => {
  const text = '"><i>x</script>';
  const pages = await Pages.of(
    `#![doc(html_logo_url = r#"${text}"#)] #[export_name = r#"${text}"#] pub fn f() {} pub const C: &str = r#"${text}"#;`,
    `--crate-version ${text} --default-setting ${text}=${text}`,
  );
  for (const page of ['fn.f.html', 'constant.C.html', '../src/app/app.rs.html'])
    expect(pages.select(page, 'i')).toEqual([]);
  expect(pages.select('fn.f.html', '.sidebar .version')).toEqual([text]);
  expect(pages.select('fn.f.html', '.logo-container img', 'src')).toEqual([text]);
});

test('source files with awkward names get a page that their links reach', async () => {
  const pages = await Pages.of('#[path = "50% #1.rs"] pub mod odd;', '', {
    '50% #1.rs': 'pub fn f() {}\r\n\r\n',
  });
  expect(pages.select('odd/fn.f.html', 'a.src', 'href')).toEqual(['../../src/app/50%25%20%231.rs.html#1']);
  expect(pages.select('../src/app/50% #1.rs.html', 'pre.rust a[id]', 'id')).toEqual(['1', '2']);
});
