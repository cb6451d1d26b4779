// `docproof new NAME`: starts a fixture that runs.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { configuredBuild } from '../checks/config/build.js';
import { TEST_SETTINGS } from '../checks/config/types.js';
import { loadProject } from '../checks/config/load.js';
import type { PackageDocs } from '../checks/fixture/package-header.js';
import { ProjectDocs } from '../checks/runner/project-docs.js';
import { DEFAULT_PATHS, testOptionsOf } from '../checks/runner/settings.js';
import { folderSite } from '../checks/site.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { UsageError } from '../platform/errors.js';
import { isFile } from '../platform/file-kind.js';
import { extensionOf, stemOf, withSlashes } from '../platform/paths.js';
import { ownCommand } from '../platform/shell-words.js';

const EXAMPLES = `
Examples:
  docproof new api --package          writes fixtures/api.rs, which tests the docs of this package
  docproof new enums/discriminants    writes fixtures/enums/discriminants.rs, which has code of its own`;

interface Flags {
  readonly package?: string | true;
}

export function define(command: Command): void {
  command
    .argument('[name]', 'such as enums/discriminants; a name that ends in .rs is taken as a path')
    .option('--package [package]', "test the project's own docs, or those of this member of the workspace")
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(given: string | undefined, flags: Flags): Promise<void> {
  // In `new --package api`, the option has taken the fixture's name for a package's.
  const name = given ?? (flags.package === true ? 'package' : flags.package);
  if (name === undefined) throw new UsageError('give the fixture a name, as in `docproof new shapes`');
  const file = withSlashes(await pathFor(name));
  const stem = stemOf(file);
  if (!/^[\p{L}\p{N}_-]+$/u.test(stem)) {
    throw new UsageError(`\`${stem}\` cannot name a crate; use letters, digits, - and _`);
  }
  if (existsSync(file)) throw new UsageError(`${file} exists already; choose another name`);
  const member = typeof flags.package === 'string' ? flags.package : '';
  writeAtomically(file, flags.package ? await packageTemplate(member, given === undefined) : template(stem));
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

/** Builds the docs, so that the fixture names a crate that is really there. */
async function packageTemplate(member: string, mayBeFixtureName: boolean): Promise<string> {
  const project = await loadProject();
  const build = configuredBuild(project);
  const generator = project.config.section('test', TEST_SETTINGS).string('generator') ?? build.generator;
  const options = testOptionsOf({ generator, stateDir: project.stateDir });
  const projectDocs = new ProjectDocs({ ...build, folder: project.root }, options);
  const docsOf = async (name: string): Promise<PackageDocs | undefined> =>
    (await projectDocs.prepare([{ name, needsJson: false }])).get(name);
  let name = member;
  let docs = await docsOf(name);
  if (mayBeFixtureName && docs && 'failure' in docs) docs = await docsOf((name = ''));
  if (!docs || 'failure' in docs) throw new UsageError(docs?.failure.message ?? 'the docs were not built');
  const site = folderSite(docs.folder);
  const crate = [docs.crate ?? '', ...site.list('')].find((folder) => site.hasFile(`${folder}/all.html`));
  if (crate === undefined) throw new UsageError('the package has no crate to document');
  const header = name === '' ? '//@ package' : `//@ package ${name}`;
  return `${header}

// These directives check the project's own docs. A directive names a page, a selector and a text.
// \`-\` repeats the page, and \`!\` negates the check.
// To get one written for you, keep the site with \`--out DIR\` and run \`docproof query --suggest\`.

//@ has ${crate}/index.html 'css:.main-heading h1' '${crate}'
//@ has ${crate}/all.html
`;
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
