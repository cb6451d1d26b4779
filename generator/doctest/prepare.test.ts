import { expect, test } from 'vitest';
import { prepareExample } from './prepare.js';

const program = (code, preparation = {}) =>
  prepareExample(code, { crateName: 'kiln', ...preparation }).program;

test("attributes, crates and main come in rustdoc's order", () => {
  expect(program('#![no_std]\nextern crate a;\nkiln::fire();', { attributes: ['deny(warnings)'] })).toMatch(
    /^#!\[deny\(warnings\)\]\n#!\[no_std\]\s+extern crate a;\n.*\nextern crate r#kiln;\nfn main\(\) \{\nkiln::fire\(\);\n\}$/,
  );
});

test.each(['other();', 'extern crate kiln; kiln::fire();'])('%j gets no second import', (code) => {
  expect(program(code)).not.toContain('r#kiln');
});

test.each([
  ['fn main() {}', true],
  ['use a::{b, c};\nconst N: S = S {};\n#[tokio::main]\npub async fn main() {}', true],
  ['wrap! { fn main() {} }', true],
  ['// fn main() {}\nlet text = "fn main() {}";', false],
  ['mod inner { fn main() {} }', false],
  ['fn main() {}\nlet stray = 1;', false],
  ['fn main_menu() {}', false],
])('%j has a main of its own: %s', (code, hasOwnMain) => {
  expect(prepareExample(code, {}).parts.hasOwnMain).toBe(hasOwnMain);
});

test('an example that ends in `Ok(())` may use `?`', () => {
  expect(program('f()?;\nOk::<(), E>(())')).toContain('fn _inner() -> core::result::Result<');
});

test('unbalanced code goes to the compiler as it is', () => {
  expect(program('fn f( {')).toBe('fn f( {');
});
