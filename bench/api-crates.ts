// `tsx bench/api-crates.ts [CRATE...]`: looks for false alarms of the API comparison on real crates. Each crate is
// compared with itself, as rustdoc and the built-in generator describe it, in both directions. That must give no entry.
import { join } from 'node:path';
import { API_JSON_FLAGS, type ApiCrate, compareApis } from '../checks/api/index.js';
import { readRustdocJson } from '../checks/rustdoc-json/read.js';
import { scratchFolder } from '../platform/scratch.js';
import { type BenchCrate, CRATE_NAMES, docproofDoc, setUpCrate } from './crate-setup.js';
import { measure, succeeded } from './measure.js';

function withRustdoc(crate: BenchCrate): ApiCrate {
  const features = crate.flags.filter((flag) => flag !== '--no-deps');
  const flags = ['-Zunstable-options', '--cap-lints', 'allow', ...API_JSON_FLAGS];
  const options = { cwd: crate.folder, env: { RUSTC_BOOTSTRAP: '1' } };
  succeeded(
    measure(['cargo', 'rustdoc', '--lib', ...features, '--', ...flags], options),
    `rustdoc on ${crate.name}`,
  );
  return read(join(crate.folder, 'target', 'doc'), crate);
}

function withBuiltin(crate: BenchCrate): ApiCrate {
  const folder = scratchFolder('json');
  docproofDoc(crate, folder, API_JSON_FLAGS);
  return read(folder, crate);
}

function read(folder: string, { name }: BenchCrate): ApiCrate {
  return { json: readRustdocJson(join(folder, `${name.replaceAll('-', '_')}.json`)).crate };
}

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : CRATE_NAMES) {
  const crate = setUpCrate(name);
  const [theirs, ours] = [withRustdoc(crate), withBuiltin(crate)];
  const start = process.cpuUsage();
  const forward = compareApis([theirs], [ours]);
  const { user, system } = process.cpuUsage(start);
  const both = [forward, compareApis([ours], [theirs])];
  const alarms = both.flatMap(({ entries, unchecked }) => [
    ...entries.map(({ title, reason }) => `${title}: ${reason}`),
    ...unchecked.map(({ reason }) => reason),
  ]);
  console.log(
    `${name}: ${alarms.length} false alarms; one comparison took ${((user + system) / 1e6).toFixed(2)} CPU s`,
  );
  for (const alarm of alarms.slice(0, 20)) console.log(`  ${alarm}`);
  if (alarms.length > 0) process.exitCode = 1;
}
