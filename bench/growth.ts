// Shows how time and memory grow with ten times the input. Neither may grow more than twelvefold.
//
//   npx tsx bench/growth.ts [items] [crates] [finalize] [fixtures] [--runs N] [--scale FACTOR]
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { scratchFolder } from '../platform/scratch.js';
import { DOCPROOF, fastest, measure, type Measurement, succeeded } from './measure.js';

const LIMIT = 12;

interface Case {
  readonly small: number;
  /** Writes an input of this size into `folder`, and gives the arguments of the command to time there. */
  readonly prepare: (size: number, folder: string) => () => string[];
}

const CASES: Readonly<Record<string, Case>> = {
  items: { small: 1000, prepare: largeCrate },
  crates: { small: 20, prepare: largeWorkspace },
  finalize: { small: 20, prepare: manyParts },
  fixtures: { small: 100, prepare: largeSuite },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, scale: { type: 'string', default: '1' } },
});

const rows = (positionals.length > 0 ? positionals : Object.keys(CASES)).map((name) => {
  const chosen = CASES[name];
  if (!chosen) throw new Error(`unknown case ${name}; choose from ${Object.keys(CASES).join(', ')}`);
  const size = Math.ceil(chosen.small * Number(values.scale));
  const small = time(chosen, size);
  const large = time(chosen, size * 10);
  const growth = (key: 'seconds' | 'cpuSeconds' | 'peakMegabytes'): string =>
    `${small[key].toFixed(1)} → ${large[key].toFixed(1)} (×${(large[key] / small[key]).toFixed(1)})`;
  if (large.seconds > LIMIT * small.seconds || large.peakMegabytes > LIMIT * small.peakMegabytes)
    process.exitCode = 1;
  const sizes = `${size} → ${size * 10}`;
  return [name, { sizes, s: growth('seconds'), 'CPU s': growth('cpuSeconds'), MB: growth('peakMegabytes') }];
});
console.table(Object.fromEntries(rows));

function time({ prepare }: Case, size: number): Measurement {
  const folder = scratchFolder('growth');
  const args = prepare(size, folder);
  return fastest(Number(values.runs), () => docproof(args(), folder));
}

function docproof(args: readonly string[], cwd: string): Measurement {
  return succeeded(measure([...DOCPROOF, ...args], { cwd }), `docproof ${args[0]}`);
}

/** Five items a group and ten groups a module, with every group's type re-exported and implementing one trait. */
function largeCrate(items: number, folder: string): () => string[] {
  const modules = range(items / 50).map((module) => {
    const groups = range(10).map((group) => itemGroup(`${module}x${group}`, 'crate::Shape'));
    return `pub mod m${module} {\n${groups.join('\n')}\n}\npub use m${module}::*;`;
  });
  write(join(folder, 'lib.rs'), `pub trait Shape { fn area(&self) -> f64; }\n${modules.join('\n')}`);
  return () => ['doc', 'lib.rs', '--edition=2021', '-o', scratchFolder('site')];
}

/** Each crate depends on the first, whose trait it implements, and on the one before it. */
function largeWorkspace(crates: number, folder: string): () => string[] {
  write(join(folder, 'Cargo.toml'), '[workspace]\nmembers = ["c*"]\nresolver = "2"\n');
  for (const index of range(crates)) {
    const used = index === 0 ? [] : [...new Set([0, index - 1])];
    const dependencies = used.map((other) => `c${other} = { path = "../c${other}" }\n`).join('');
    const manifest = `[package]\nname = "c${index}"\nversion = "1.0.0"\nedition = "2021"\n[dependencies]\n${dependencies}`;
    const head =
      index === 0
        ? 'pub trait Shape { fn area(&self) -> f64; }'
        : `use c0::Shape;\npub fn before(_: c${index - 1}::S${index - 1}x0) {}`;
    const groups = range(4).map((group) => itemGroup(`${index}x${group}`, 'Shape'));
    write(join(folder, `c${index}`, 'Cargo.toml'), manifest);
    write(join(folder, `c${index}`, 'src', 'lib.rs'), [head, ...groups].join('\n'));
  }
  return () => ['doc', '-o', scratchFolder('site')];
}

function manyParts(crates: number, folder: string): () => string[] {
  largeWorkspace(crates, folder);
  docproof(['doc', '--merge=none', '--parts-out-dir=parts', '-o', scratchFolder('site')], folder);
  return () => ['doc', '--merge=finalize', '--include-parts-dir=parts', '-o', scratchFolder('site')];
}

function largeSuite(fixtures: number, folder: string): () => string[] {
  for (const index of range(fixtures)) {
    const checks = `//@ edition: 2021\n//@ has f${index}/struct.S${index}.html '//*[@id="method.new"]' 'pub fn new'\n`;
    write(
      join(folder, 'suite', `f${index}.rs`),
      `${checks}pub trait Shape { fn area(&self) -> f64; }\n${itemGroup(String(index), 'Shape')}`,
    );
  }
  return () => ['test', 'suite'];
}

function itemGroup(id: string, trait: string): string {
  return `/// A shape, made by [\`make${id}\`].
#[derive(Clone, Debug)]
pub struct S${id} { pub size: f64, kind: E${id} }
impl S${id} { /** Makes one. */ pub fn new(size: f64) -> Self { todo!() } }
impl ${trait} for S${id} { fn area(&self) -> f64 { self.size } }
/// The *kinds* of [\`S${id}\`].
#[derive(Clone, Debug)]
pub enum E${id} { Round, Square(u8) }
/// Makes a shape.
pub fn make${id}(kind: E${id}) -> Option<S${id}> { None }
pub const LIMIT${id.toUpperCase()}: u32 = 1 << 4;
pub type Shared${id} = &'static S${id};`;
}

function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
