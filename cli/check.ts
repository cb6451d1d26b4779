// `docproof check SITE FIXTURE`: runs a fixture's directives against a site that exists.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { loadProject } from '../checks/config/load.js';
import { isJsonFile } from '../platform/json-file.js';
import { siteAround } from '../checks/json/documents.js';
import { checkFixture } from '../checks/kinds/check-fixture.js';
import { outcomeOf } from '../checks/report/result.js';
import { failureFrom, finishTest } from '../checks/runner/finish.js';
import { openSite } from '../checks/site.js';
import { UsageError } from '../platform/errors.js';
import { isFile, isFolder } from '../platform/file-kind.js';
import { reporterOption, Reporters } from './reporters.js';

interface Flags {
  readonly bless?: boolean;
  readonly strict?: boolean;
  readonly revision?: string;
  readonly reporter?: readonly string[];
}

export function define(command: Command): void {
  command
    .argument('<site>', 'the folder that a generator wrote, or a .json file')
    .argument('<fixture>', 'a file with //@ directives')
    .option('--bless', 'update the snapshots that differ')
    .option('--strict', 'also reject checks that cannot fail, and unused snapshots')
    .option('--revision <name>', 'also run the directives marked //@[NAME]')
    .addOption(reporterOption())
    .addHelpText(
      'after',
      '\nExample:\n  rustdoc fixtures/shapes.rs -o site && docproof check site fixtures/shapes.rs',
    )
    .action(run);
}

async function run(
  folder: string,
  file: string,
  { bless = false, strict = false, revision, reporter }: Flags,
): Promise<void> {
  const { site, path: jsonFile } = isJsonFile(folder)
    ? siteAround(folder)
    : { site: openSite(folder), path: undefined };
  if (isFolder(file))
    throw new UsageError(`${file} is a folder; \`check\` takes one fixture, and \`test\` many`);
  if (!isFile(file)) throw new UsageError(`${file}: no such file`);
  const { stateDir } = await loadProject();
  const reporters = new Reporters(reporter ?? [], stateDir);
  const path = resolve(file);
  const outcome = await checkFixture(site, file, { strict, revision, jsonFile }).catch((error: unknown) => {
    if (error instanceof UsageError) throw error;
    return outcomeOf([failureFrom(error, path)]);
  });
  process.exitCode = await reporters.finish({
    version: 1,
    tests: [{ file, ...finishTest(path, outcome, { bless, stateDir }) }],
  });
}
