// The kinds of edit that the mutation benchmark makes. Each match of a kind's pattern is one possible edit.

export interface EditKind {
  readonly name: string;
  /** Which files of a package it applies to. */
  readonly files: RegExp;
  readonly pattern: RegExp;
  /** As for `String.replace`. */
  readonly replacement: string;
  /** Whether `diff` may report it as unchecked when rustdoc shows no change, because it was not compiled. */
  readonly mayBeUnchecked?: boolean;
}

const SOURCE = /^(?:src\/.*|lib)\.rs$/;
const MANIFEST = /^Cargo\.toml$/;
const BUILD_SCRIPT = /^build\.rs$/;

const source = (name: string, pattern: RegExp, replacement: string): EditKind => ({
  name,
  files: SOURCE,
  pattern,
  replacement,
});
const uncompiled = (name: string, files: RegExp, pattern: RegExp, replacement: string): EditKind => ({
  name,
  files,
  pattern,
  replacement,
  mayBeUnchecked: true,
});

const ITEM = /^( *)(pub (?:const )?(?:fn|struct|enum|trait) )/gm;
const FUNCTION = /^( *)(pub (?:const )?fn )/gm;

/** Edits that are meant to change the docs. rustdoc decides whether each one does. */
export const CHANGING_KINDS: readonly EditKind[] = [
  source('reword docs', /^( *\/\/[/!] [A-Z]\w+ )([a-z]+)/gm, '$1never $2'),
  source('add a paragraph', ITEM, '$1///\n$1/// One more paragraph.\n$1$2'),
  source('remove a line of docs', /^ *\/\/\/ [A-Z].*\n/gm, ''),
  source('edit an example', /^( *\/\/[/!] +)assert_eq!/gm, '$1assert_ne!'),
  source('edit a heading', /^( *\/\/[/!] #+ [A-Z]\w+)/gm, '$1 and more'),
  source('edit a URL', /^( *\/\/[/!] .*https?:\/\/[\w.-]+\/)/gm, '$1v2/'),
  source('edit a version in a URL', /(docs\.rs\/[\w-]+\/|doc\.rust-lang\.org\/)1\.(\d)/g, '$12.$2'),
  source('edit a date in a file name', /-2024(\d{4}\.(?:js|png))/g, '-2025$1'),
  source('rename a function', /^( *pub (?:const )?fn \w+)/gm, '$1_renamed'),
  source('make an item private', /^( *)pub ((?:const )?(?:fn|mod|use) )/gm, '$1pub(crate) $2'),
  source('add a function', FUNCTION, '$1pub fn added_by_the_edit() {}\n$1$2'),
  source('add a parameter', /^( *pub fn \w+(?:<[^(]*>)?\([^()\n]+)\)/gm, '$1, extra: u8)'),
  source('rename a parameter', /^( *pub fn \w+(?:<[^(]*>)?\((?:&?(?:mut )?self, )?)(\w+): /gm, '$1$2_2: '),
  source('change a return type', /^( *pub (?:const )?fn .*\) -> )([^{\n]+) \{/gm, '$1Option<$2> {'),
  source('change a receiver', /^( *pub fn \w+(?:<[^(]*>)?\()&self/gm, '$1&mut self'),
  source('make a function unsafe', /^( *pub (?:const )?)fn /gm, '$1unsafe fn '),
  source('add a bound', /^( *(?:pub fn \w+|impl)<(?:'\w+, )?[A-Z]\w*)(?=[,>])/gm, '$1: Send'),
  source('remove a derive', /^(#\[derive\(.*?)(?:Debug|Hash|Default), /gm, '$1'),
  source('add a field', /^(pub struct \w+(?:<.*>)? \{\n)/gm, '$1    pub added: u8,\n'),
  source('lose an auto trait', /^(pub struct \w+(?:<.*>)? \{\n)/gm, '$1    added: *const u8,\n'),
  source('add a variant', /^(pub enum \w+(?:<.*>)? \{\n)/gm, '$1    Added,\n'),
  source('add a trait method', /^(pub trait .*\{\n)/gm, '$1    fn added_by_the_edit(&self) {}\n'),
  source('edit a constant', /^( *pub const \w+: \w+ = )(\d)/gm, '$11$2'),
  source(
    'edit an exported macro',
    /(#\[macro_export.*\n(?:#.*\n)*macro_rules! \w+ \{\n)/g,
    '$1    (added) => {};\n',
  ),
  source('edit the input of macro_rules', /^(\w+!\(.*), \w+(\);)$/gm, '$1$2'),
  source('deprecate an item', ITEM, '$1#[deprecated(note = "use another")]\n$1$2'),
  source('hide an item', ITEM, '$1#[doc(hidden)]\n$1$2'),
  source('add a search alias', ITEM, '$1#[doc(alias = "also_known_as")]\n$1$2'),
  source('add non_exhaustive', /^pub (?:struct|enum) /gm, '#[non_exhaustive]\n$&'),
  source('add must_use', FUNCTION, '$1#[must_use = "it has no other effect"]\n$1$2'),
  source('gate an item by a cfg', ITEM, '$1#[cfg(windows)]\n$1$2'),
  source('invert a feature gate', /#\[cfg\((feature = "[\w-]+")\)\]/g, '#[cfg(not($1))]'),
  {
    name: 'edit the default features',
    files: MANIFEST,
    pattern: /^default = \[[^\]]+\]/gm,
    replacement: 'default = []',
  },
  {
    name: 'edit the docs.rs settings',
    files: MANIFEST,
    pattern: /^features = \[[^\]]+\]/gm,
    replacement: 'features = []',
  },
  { name: 'replace an image', files: /^src\/.*\.svg$/, pattern: /red|(?<=width=")5/g, replacement: '9' },
  { name: 'reword an included file', files: /^guide\.md$/, pattern: /\.$/gm, replacement: ', too.' },
  {
    name: 'edit a test that is a module',
    files: /^tests\/shown\.rs$/,
    pattern: /pub fn \w+/g,
    replacement: '$&_too',
  },
  uncompiled('edit the output of a build script', BUILD_SCRIPT, /pub fn (\w+)/g, 'pub fn $1_renamed'),
  uncompiled('edit a condition of a build script', BUILD_SCRIPT, /(if \w+ )<( \d+)/g, '$1>$2'),
  uncompiled('edit the input of a proc macro', SOURCE, /pub (fn through_macro\w*)/g, '$1'),
  uncompiled('edit a proc macro', /^macros\/lib\.rs$/, /pub fn (from_macro)/g, 'pub fn $1_renamed'),
];

/** Edits that are meant to change nothing. rustdoc confirms each one. */
export const NEUTRAL_KINDS: readonly EditKind[] = [
  source('add a comment', ITEM, '$1// A remark.\n$1$2'),
  source('reword a comment', /^( *\/\/ \w+)/gm, '$1 indeed'),
  source('add blank lines', /^\}\n/gm, `}${'\n'.repeat(12)}`),
  source('edit a function body', /^( *pub fn .*\{\n)/gm, '$1        let _unused = 0;\n'),
  source('add a private function', /^\}\n/gm, '}\nfn private_to_the_crate() {}\n'),
  source('add a test module', /^\}\n/gm, '}\n#[cfg(test)]\nmod added_tests { pub fn check() {} }\n'),
  source('reformat a signature', /^( *pub fn \w+(?:<[^(]*>)?\()(?=\S)/gm, '$1\n        '),
  {
    name: 'comment the manifest',
    files: MANIFEST,
    pattern: /^\[[a-z]+\]$/gm,
    replacement: '# A remark.\n$&',
  },
  { name: 'edit the README', files: /^README\.md$/, pattern: /^#+ .*/gm, replacement: '$& and more' },
  { name: 'edit a test', files: /^tests\/.*\.rs$/, pattern: /^#\[test\]$/gm, replacement: '$&\n#[ignore]' },
];
