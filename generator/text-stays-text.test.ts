// Markup put into everything that a user names or writes, apart from doc comments, reaches no page or script as markup.
import { Script } from 'node:vm';
import { load } from 'cheerio';
import { expect, test } from 'vitest';
import { Sandbox } from './index.testing.js';
import { runRustdoc } from './index.js';

const MARKUP = `'"></script></title><marquee data-injected=1>\\`;
const TEXT = JSON.stringify(MARKUP);
const ALIAS = JSON.stringify('</script><marquee data-injected=1>\\');
const FILE = "a'&lt; #%.rs";

const SOURCE = `#![feature(doc_cfg, doc_notable_trait)]
#![doc(html_logo_url = ${TEXT}, html_favicon_url = ${TEXT}, html_playground_url = ${TEXT})]
#[path = "${FILE}"] pub mod m;
/// \`\`\`
/// let a = ${TEXT};
/// \`\`\`
///
/// \`\`\`${MARKUP}
/// \`\`\`
///
/// # \`${MARKUP}\`
#[doc(alias = ${ALIAS}, cfg(feature = ${TEXT}), cfg(target_os = ${TEXT}))]
#[deprecated(since = ${TEXT}, note = ${TEXT})]
#[must_use = ${TEXT}]
pub struct S<const C: char = '<'>(pub [u8; ${TEXT}.len()]);
#[doc(notable_trait)] pub trait T { const A: &'static str = ${TEXT}; }
impl T for S<'"'> { const A: &'static str = ${TEXT}; }
pub type Alias = S<'"'>;
#[export_name = ${TEXT}] #[link_section = ${TEXT}]
pub extern ${TEXT} fn f() -> S {}
pub const K: &str = ${TEXT};
#[macro_export] macro_rules! m { (${TEXT}) => {} }
pub fn g(a: dep::D) {}
`;

test('names, versions, aliases, notes and URLs stay text', async () => {
  const box = new Sandbox({ 'a.rs': SOURCE, [FILE]: 'pub struct M;', 'dep.rs': 'pub struct D;' });
  const flags = ['crate-version', 'default-theme', 'playground-url', 'static-root-path'].map(
    (flag) => `--${flag}=${MARKUP}`,
  );
  const args = [
    'a.rs',
    '--edition=2021',
    '--extern=dep=dep.rs',
    '--enable-index-page',
    '--generate-link-to-definition',
    ...flags,
  ];
  const more = [
    `--default-setting=a=${MARKUP}`,
    `--extern-html-root-url=dep=${MARKUP}`,
    `--edit-link-format=https://a.example/${MARKUP}{file}`,
  ];
  const { site, stderr } = await runRustdoc([...args, ...more], { cwd: box.root, env: box.env });
  expect(site, stderr).toBeDefined();
  const files = Object.entries(box.contents('doc'));
  for (const [path, text] of files.filter(([path]) => path.endsWith('.html')))
    expect(load(text)('marquee, [data-injected]').toString(), path).toBe('');
  for (const [path, text] of files.filter(([path]) => path.endsWith('.js'))) {
    expect(() => new Script(text), path).not.toThrow();
    if (path.includes('.impl/')) expect(text, path).not.toContain('<marquee');
  }
  expect(load(box.text('doc/a/index.html'))('.version').text()).toContain('</title><marquee');
});

test.each(['--crate-name=../a', '--crate-name=<b>', '--resource-suffix=/../../a'])(
  '%s is refused',
  async (flag) => {
    const box = new Sandbox({ 'a.rs': '' });
    expect((await box.run(`a.rs ${flag}`)).exitCode).toBe(2);
    expect(box.list('.')).toEqual(['a.rs']);
  },
);
