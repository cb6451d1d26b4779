// `docproof init`: adds a config and a GitHub Actions workflow to a project.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Command, Option } from 'commander';
import { loadProject } from '../checks/config.js';
import { Repository } from '../checks/review/sources/git.js';
import { configText, type WorkflowOptions, workflowText } from '../checks/review/workflow.js';
import { readJson } from '../checks/stored.js';
import packageJson from '../package.json' with { type: 'json' };
import { writeAtomically } from '../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT } from '../platform/encoding.js';
import { UsageError } from '../platform/errors.js';
import { isRecord } from '../platform/json.js';
import { displayPath } from '../platform/paths.js';
import { readTextFile } from '../platform/text-file.js';

interface Options {
  readonly generator?: string;
  readonly shards: number;
  readonly package?: string;
  readonly force?: boolean;
}

/** GitHub runs at most this many jobs of a matrix. */
const MAX_SHARDS = 256;

export function define(command: Command): void {
  command
    .addOption(
      new Option('--generator <name>', 'what builds the docs (default: builtin)').choices([
        'builtin',
        'rustdoc',
      ]),
    )
    .option('--shards <n>', 'split the fixtures and pages across this many jobs', Number, 1)
    .option(
      '--package <spec>',
      'what the workflow gives to `npm install`, such as a git URL (default: this version)',
    )
    .option('--force', 'replace the workflow if there is one')
    .addHelpText(
      'after',
      '\nExamples:\n  docproof init\n  docproof init --generator rustdoc --shards 4 --force',
    )
    .action(run);
}

async function run(options: Options): Promise<void> {
  const { shards } = options;
  if (!Number.isInteger(shards) || shards < 1 || shards > MAX_SHARDS)
    throw new UsageError(`--shards takes a number from 1 to ${MAX_SHARDS}`);
  const repository = await Repository.around('.');
  const { root, prefix } = typeof repository === 'string' ? { root: '.', prefix: '' } : repository;
  const generator = options.generator ?? (await loadProject()).config.string('generator') ?? 'builtin';
  const config = readdirSync('.').find((name) => name.startsWith('docproof.config.'));
  const workflow = displayPath(join(root, '.github', 'workflows', 'docproof.yml'));
  const text = workflowText({
    ...installation(options.package),
    usesCargo: generator !== 'builtin',
    prefix,
    shards,
  });
  const lines = [
    config === undefined ? write('docproof.config.ts', configText(generator)) : `Kept ${config}.`,
    options.force || !existsSync(workflow) ? write(workflow, text) : `Kept ${workflow}; --force replaces it.`,
    ...ignoreState(),
    '',
    ...(existsSync('Cargo.toml')
      ? []
      : ['There is no Cargo.toml here: set `diff.build` in the config, and adapt the step that verifies.']),
    'Next:',
    '  docproof new NAME     start a fixture',
    '  docproof diff HEAD    see what your uncommitted edits do to the docs',
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

function write(file: string, text: string): string {
  writeAtomically(file, text);
  return `Wrote ${file}.`;
}

/** A project that depends on docproof has chosen its version already. */
function installation(spec: string | undefined): Pick<WorkflowOptions, 'install' | 'docproof'> {
  const manifest = spec === undefined && existsSync('package.json') ? readJson('package.json') : undefined;
  const lists = isRecord(manifest) ? [manifest.dependencies, manifest.devDependencies] : [];
  if (lists.some((list) => isRecord(list) && 'docproof' in list))
    return { install: ['npm', existsSync('package-lock.json') ? 'ci' : 'install'], docproof: 'npx docproof' };
  return {
    install: ['npm', 'install', '--global', spec ?? `docproof@${packageJson.version}`],
    docproof: 'docproof',
  };
}

function ignoreState(): string[] {
  const { text, format } = existsSync('.gitignore')
    ? readTextFile('.gitignore')
    : { text: '', format: PLAIN_FORMAT };
  if (/^\/?\.docproof\/?$/m.test(text)) return [];
  writeAtomically('.gitignore', encodeText(`${text.replace(/(?<=[^\n])$/, '\n')}.docproof/\n`, format));
  return ['Added .docproof/ to .gitignore.'];
}
