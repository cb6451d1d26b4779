import { expect, test } from 'vitest';
import { temporaryProject } from '../../../cli/project.testing.js';

test("an inherited summary comes from std's source when that is there", () => {
  const project = temporaryProject({
    'a.rs': '#[derive(Clone)] pub struct S;',
    'library/core/src/lib.rs': '',
    'library/core/src/clone.rs':
      'pub trait Clone {\n/// Makes a twin; see [this](../../book/twins.html).\n///\n/// Detail.\nfn clone(&self) -> Self;\n}',
  });
  const pageWith = (source: string) => {
    expect(project.run(['doc', 'a.rs', '-o', 'site'], { RUST_SRC_PATH: source }).status).toBe(0);
    return project.read('site/a/struct.S.html');
  };
  const page = pageWith(project.path('library'));
  expect(page).toContain(
    'Makes a twin; see <a href="https://doc.rust-lang.org/stable/book/twins.html">this</a>.',
  );
  expect(page).not.toContain('Detail.');
  expect(pageWith('')).not.toContain('Makes a twin');
});

test("an impl gets the comments of the impl with its trait's argument", () => {
  const impl = (from: string, text: string) =>
    `impl From<${from}> for CString {\n/// ${text}\nfn from() {}\n}\n\n`;
  const project = temporaryProject({
    'a.rs': 'pub use std::ffi::CString;',
    'library/core/src/lib.rs': '',
    'library/alloc/src/ffi/c_str.rs': impl("Cow<'a, CStr>", 'Takes a cow.') + impl('&CStr', 'Copies.'),
  });
  project.run(['doc', 'a.rs', '-o', 'site'], { RUST_SRC_PATH: project.path('library') });
  const page = project.read('site/a/struct.CString.html');
  expect(page.match(/Takes a cow\.|Copies\./g)?.sort()).toEqual(['Copies.', 'Takes a cow.']);
});
