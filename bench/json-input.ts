// Measures the memory that reading a large rustdoc JSON file takes. The file is rustdoc's own, for a generated crate.
//
//   npx tsx bench/json-input.ts [FILE.json]
import { statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchFolder } from '../platform/scratch.js';
import { DOCPROOF, measure, succeeded } from './measure.js';

/** Each has about twenty auto-trait and blanket impls, which make up most of a real crate's JSON too. */
const STRUCTS = 14_600;
const STRUCTS_PER_MODULE = 100;
const LIMIT_MEGABYTES = 2000;

const [given] = process.argv.slice(2);
const file = given === undefined ? generateJson() : resolve(given);
console.log(`${file}: ${Math.round(statSync(file).size / 2 ** 20)} MB`);
const jobs = { 'read and analyze': ['--check'], 'write the site': ['-o', scratchFolder('site')] };
for (const [job, flags] of Object.entries(jobs)) {
  const { cpuSeconds, peakMegabytes } = succeeded(measure([...DOCPROOF, 'doc', file, ...flags]), job);
  console.log(`${job}: ${cpuSeconds.toFixed(1)} CPU s, ${Math.round(peakMegabytes)} MB at the peak`);
  if (peakMegabytes > LIMIT_MEGABYTES) process.exitCode = 1;
}

function generateJson(): string {
  const folder = scratchFolder('json');
  const modules = Array.from({ length: STRUCTS / STRUCTS_PER_MODULE }, (_, module) => {
    const structs = Array.from({ length: STRUCTS_PER_MODULE }, (_, index) => structSource(`S${index}`));
    return `pub mod m${module} {\n${structs.join('\n')}\n}`;
  });
  writeFileSync(join(folder, 'large.rs'), modules.join('\n'));
  const command = [
    'rustdoc',
    'large.rs',
    '--edition=2021',
    '-Zunstable-options',
    '--output-format=json',
    '-o',
    '.',
  ];
  succeeded(measure(command, { cwd: folder, env: { RUSTC_BOOTSTRAP: '1' } }), 'rustdoc');
  return join(folder, 'large.json');
}

function structSource(name: string): string {
  return `/// A record with a name.
#[derive(Clone, Debug)]
pub struct ${name} { pub name: String }
impl ${name} {
    /// Finds the first \`part\` of the name.
    pub fn find(&self, part: &str) -> Option<usize> { self.name.find(part) }
}`;
}
