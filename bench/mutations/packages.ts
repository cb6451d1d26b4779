// Sets up the packages that the mutation benchmark edits: an untouched copy of each, and one to edit.
import { appendFileSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse, stringify } from 'smol-toml';
import { isRecord } from '../../platform/json.js';
import { packageFile } from '../../platform/package-files.js';
import { scratchFolder } from '../../platform/scratch.js';
import { setUpCrate } from '../crate-setup.js';
import { commitAll } from '../diff-branches.js';

export interface MutatedPackage {
  readonly name: string;
  readonly base: string;
  readonly head: string;
}

/** Small crates, so that hundreds of builds stay cheap. */
const PLAIN_CRATES = ['semver', 'itoa', 'scopeguard', 'strsim', 'version_check', 'lazy_static', 'memoffset'];
/** No small crate has local images, generated items or a proc macro of its own, so these are given some. */
const EXTENDED_CRATES = ['adler', 'fnv', 'heck'];

const image = (colour: string): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="50" height="50"><rect width="50" height="50" fill="${colour}"/></svg>\n`;

const EXTENSION_FILES: Readonly<Record<string, string>> = {
  'src/extension.rs': `//! See <https://docs.rs/serde/1.0.0/serde/> and [the book](https://doc.rust-lang.org/1.70.0/book/).

/// ![Flow](flow.svg) ![Speed](https://example.invalid/speed-20240101.png)
pub const BUNDLE: &str = "app-20240101.js";
pub const LIMIT: u32 = 64;

/// <details><summary>Diagram</summary>
///
/// ![Diagram](diagram.svg)
///
/// </details>
#[cfg(feature = "extension")]
pub fn gated() {}

#[doc = include_str!("../guide.md")]
#[path = "../tests/shown.rs"]
pub mod guide;

macro_rules! unit_structs { ($($name:ident),*) => { $(pub struct $name;)* }; }
unit_structs!(First, Second);

include!(concat!(env!("OUT_DIR"), "/generated.rs"));

extension_macros::items! {
    pub fn through_macro() {}
    pub fn through_macro_too() {}
}
`,
  'guide.md': 'A guide in the docs.\n\nIt has two paragraphs.\n',
  'tests/shown.rs': '/// A test that the docs show.\npub fn shown() {}\n',
  'src/flow.svg': image('red'),
  'src/diagram.svg': image('indianred'),
  'build.rs': `fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    let file = std::env::var("OUT_DIR").unwrap() + "/generated.rs";
    std::fs::write(file, "pub fn generated() {} pub fn generated_too() {}").unwrap();
}
`,
  'macros/Cargo.toml':
    '[package]\nname = "extension_macros"\nversion = "0.1.0"\nedition = "2021"\n[lib]\npath = "lib.rs"\nproc-macro = true\n',
  'macros/lib.rs': `#[proc_macro]
pub fn items(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    format!("{input} pub fn from_macro() {{}}").parse().unwrap()
}
`,
};

export function debianPackages(): MutatedPackage[] {
  return [...PLAIN_CRATES, ...EXTENDED_CRATES].map((name) => {
    const { folder } = setUpCrate(name);
    if (EXTENDED_CRATES.includes(name)) extend(folder);
    return withHead(name, folder);
  });
}

/** A package of this repository, so that the sample needs nothing but Rust. */
export function samplePackage(): MutatedPackage {
  const folder = scratchFolder('package');
  cpSync(packageFile('gui-tests', 'crates', 'harbor'), folder, { recursive: true });
  extend(folder);
  return withHead('harbor', folder);
}

function withHead(name: string, base: string): MutatedPackage {
  const manifest = readManifest(base);
  // Debian lacks some optional dependencies, and cargo resolves them all. Each becomes a feature that does nothing.
  const dependencies = Object.entries(tableOf(manifest.dependencies));
  const optional = dependencies.filter(([, entry]) => tableOf(entry).optional).map(([key]) => key);
  const isKept = (value: unknown): boolean => !optional.includes(String(value).split('/')[0] ?? '');
  const features = Object.entries(tableOf(manifest.features)).map(([key, values]) => [
    key,
    Array.isArray(values) ? values.filter(isKept) : [],
  ]);
  manifest.dependencies = Object.fromEntries(dependencies.filter(([key]) => isKept(key)));
  manifest.features = Object.fromEntries([...features, ...optional.map((key) => [key, []])]);
  writeFileSync(join(base, 'Cargo.toml'), stringify(manifest));
  const head = join(scratchFolder('package'), name);
  cpSync(base, head, { recursive: true });
  commitAll(head);
  return { name, base, head };
}

function extend(folder: string): void {
  for (const [path, text] of Object.entries(EXTENSION_FILES)) {
    if (existsSync(join(folder, path))) throw new Error(`${folder} already has ${path}`);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const manifest = readManifest(folder);
  const library = join(folder, String(tableOf(manifest.lib).path ?? 'src/lib.rs'));
  const attribute = dirname(library) === folder ? '#[path = "src/extension.rs"]\n' : '';
  appendFileSync(library, `\n${attribute}pub mod extension;\n`);
  manifest.dependencies = { ...tableOf(manifest.dependencies), extension_macros: { path: 'macros' } };
  manifest.features = { ...tableOf(manifest.features), extension: [] };
  manifest.package = {
    ...tableOf(manifest.package),
    metadata: { docs: { rs: { features: ['extension'] } } },
  };
  writeFileSync(join(folder, 'Cargo.toml'), stringify(manifest));
}

export function readManifest(folder: string): Record<string, unknown> {
  return parse(readFileSync(join(folder, 'Cargo.toml'), 'utf8'));
}

export function tableOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}
