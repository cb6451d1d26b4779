// After an edit to a doc comment, a rebuild keeps the lowered crate when it can, and always equals a fresh run.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { propertySettings } from '../platform/property.testing.js';
import { CrateFiles } from './frontend/resolve/module-files.js';
import { runRustdoc } from './index.js';
import { Sandbox } from './index.testing.js';
import { Rebuilder } from './rebuilder.js';
import { MemoryStore } from './storage/memory-store.js';

const SOURCE = `//! KEEPS crate
#![no_std]
macro_rules! gated { ($($item:item)*) => { $(#[cfg(all())] $item)* } }
macro_rules! named { (#[doc = $text:literal] $name:ident) => { #[doc = $text] pub const $name: &str = $text; } }
/// KEEPS trait
///
/// See [missing].
pub trait Shape {
    /// KEEPS method
    fn area(&self) {}
}
impl<T> Shape for T {
    /// KEEPS blanket
    fn area(&self) {}
}
gated! {
    /// KEEPS gated
    #[derive(Unknown)]
    pub struct Square {
        /// KEEPS field
        pub side: u8,
    }
}
named! {
    /// READS literal
    NAME
}
mod private {
    /// KEEPS inlined, <b>
    pub fn first() {}
    pub fn second() {}
}
/// KEEPS import
pub use private::{first, second};
#[doc = "
/// READS string
"]
pub fn quoted() {}
`;

const EDITS: Record<string, (line: string, prefix: string) => string[]> = {
  reword: (line) => [`${line} and [Square], [gone]`],
  lengthen: (line, prefix) => [line, prefix, `${prefix}  # Heading \`open`],
  prepend: (line, prefix) => [`${prefix} http://bare.example`, line],
  remove: () => [],
  demote: (line) => [line.replace('//', '////')],
};

async function watch(source: string) {
  const box = new Sandbox({
    'Cargo.toml': '[package]\nname = "a"\nversion = "1.0.0"\nedition = "2021"',
    'src/lib.rs': source,
  });
  const host = { cwd: box.root, env: box.env };
  const args = ['--emit=invocation-specific', '-o', 'site'];
  const rebuilder = new Rebuilder(args);
  await rebuilder.rebuild(host);
  const lines = source.split('\n');
  /** Returns whether the rebuild kept the library. */
  const edit = async (index: number, how: string) => {
    lines.splice(index, 1, ...EDITS[how](lines[index], /^ *\/\/./.exec(lines[index])![0]));
    box.write({ 'src/lib.rs': lines.join('\n') });
    const read = vi.spyOn(CrateFiles.prototype, 'read');
    const rebuilt = await rebuilder.rebuild(host);
    const wasKept = read.mock.calls.length === 0;
    read.mockRestore();
    const output = new MemoryStore(box.path('site'));
    expect(rebuilt.stderr).toBe((await runRustdoc(args, { ...host, output })).stderr);
    for (const path of [...output.keys()].filter((key) => !key.startsWith('.site/')))
      expect(String(rebuilder.unsavedFile(path)), path).toBe(String(output.get(path)));
    return wasKept;
  };
  return { lines, edit };
}

test('the library is kept unless a macro or a string holds the comment', async () => {
  const { lines, edit } = await watch(SOURCE);
  for (const line of lines.filter((it) => /KEEPS|READS/.test(it)))
    expect(await edit(lines.indexOf(line), line.includes('READS') ? 'reword' : 'lengthen'), line).toBe(
      line.includes('KEEPS'),
    );
}, 60_000);

test.each([
  ['a line number', '/// Edited.\npub fn f() {}\n#[doc = concat!(line!())] pub fn g() {}'],
  ['the file', '/// Edited.\npub fn f() {}\n#[doc = include_str!("lib.rs")] pub fn g() {}'],
  [
    'the item',
    'macro_rules! m { ($($i:item)*) => { $($i #[doc = stringify!($i)] pub fn g() {})* } }\nm! {\n/// Edited.\npub fn f() {}\n}',
  ],
])('the crate is read again when it quotes %s', async (_, source) => {
  const { lines, edit } = await watch(source);
  expect(await edit(lines.indexOf('/// Edited.'), 'lengthen')).toBe(false);
});

test('after any sequence of edits to comments, a rebuild equals a fresh run', async () => {
  const step = fc.tuple(fc.nat(), fc.constantFrom(...Object.keys(EDITS)));
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 8 }), async (steps) => {
    const { lines, edit } = await watch(SOURCE);
    for (const [choice, how] of steps) {
      const comments = [...lines.keys()].filter((index) => /^ *\/\/[/!]/.test(lines[index]));
      await edit(comments[choice % comments.length], how);
    }
  });
  await fc.assert(property, propertySettings(1));
}, 120_000);
