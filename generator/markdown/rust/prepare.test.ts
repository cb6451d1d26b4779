import fc from 'fast-check';
import { expect, test } from 'vitest';
import { damaged } from '../../../platform/damage.testing.js';
import { propertySettings } from '../../../platform/property.testing.js';
import { outlineOf } from './outline.js';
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
  expect(prepareExample(code, {}).parts.wrapper === undefined).toBe(hasOwnMain);
});

test('an example that ends in `Ok(())` may use `?`', () => {
  expect(program('f()?;\nOk::<(), E>(())')).toContain('fn _inner() -> core::result::Result<');
});

test('a damaged example is prepared, and its statements lose none of it', () => {
  const sample =
    '#![no_std]\nextern crate a as b;\n// c\npub fn main() { let s = r#"}"#; }\nm! { \'a\' }\nOk::<(), E>(())';
  const holds = (code) => {
    const statements = outlineOf(code);
    if (statements?.length) expect(code.startsWith(statements.map(({ text }) => text).join(''))).toBe(true);
    expect(program(code).includes('Ok')).toBe(code.includes('Ok'));
  };
  fc.assert(
    fc.property(damaged(sample, ['/*', '"', "'", '#', '{', ')', ';', 'é']), holds),
    propertySettings(),
  );
});

test('unbalanced code goes to the compiler as it is', () => {
  expect(program('fn f( {')).toBe('fn f( {');
});
