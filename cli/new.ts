// `docproof new NAME`: starts a fixture that runs.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { TEST_SETTINGS } from '../checks/config/types.js';
import { loadProject } from '../checks/config/load.js';
import { DEFAULT_PATHS } from '../checks/runner/settings.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { UsageError } from '../platform/errors.js';
import { isFile } from '../platform/file-kind.js';
import { extensionOf, stemOf, withSlashes } from '../platform/paths.js';
import { ownCommand } from '../platform/shell-words.js';

export function define(command: Command): void {
  command
    .argument('<name>', 'such as enums/discriminants; a name that ends in .rs is taken as a path')
    .addHelpText(
      'after',
      '\nExample:\n  docproof new enums/discriminants    writes fixtures/enums/discriminants.rs',
    )
    .action(run);
}

async function run(name: string): Promise<void> {
  const file = withSlashes(await pathFor(name));
  const stem = stemOf(file);
  if (!/^[\p{L}\p{N}_-]+$/u.test(stem)) {
    throw new UsageError(`\`${stem}\` cannot name a crate; use letters, digits, - and _`);
  }
  if (existsSync(file)) throw new UsageError(`${file} exists already; choose another name`);
  writeAtomically(file, template(stem));
  process.stdout.write(`Wrote ${file}. Run it on every save:\n  ${ownCommand(['test', file, '--watch'])}\n`);
}

async function pathFor(name: string): Promise<string> {
  if (extensionOf(name) === '.rs') return name;
  if (name.split(/[/\\]/).includes('..') || /(^|[/\\])$/.test(name)) {
    throw new UsageError(`\`${name}\` is not a name within the fixtures' folder; for a path, end it in .rs`);
  }
  const { config } = await loadProject();
  const paths = config.section('test', TEST_SETTINGS).paths('paths') ?? [];
  const folder = [...paths, ...DEFAULT_PATHS].find((path) => !isFile(path)) ?? '.';
  return withSlashes(name).startsWith(`${folder}/`) ? `${name}.rs` : join(folder, `${name}.rs`);
}

function template(stem: string): string {
  const crate = stem
    .replaceAll('-', '_')
    .replace(/[^\w]/g, '')
    .replace(/^(?![a-zA-Z])/, 'fixture_');
  return `//@ edition: 2021
#![crate_name = "${crate}"]

// A directive names a page, a selector and a text. \`-\` repeats the page, and \`!\` negates the check.
// To get one written for you, keep the site with \`--out DIR\` and run \`docproof query --suggest\`.

//@ has ${crate}/struct.Example.html '//pre[@class="rust item-decl"]' 'pub struct Example'
//@ has - 'css:.top-doc .docblock' 'Replace this item'
//@ !has - '//pre[@class="rust item-decl"]' 'private_field'
/// Replace this item with the one to test.
pub struct Example {
    pub public_field: u32,
    private_field: u32,
}
`;
}
