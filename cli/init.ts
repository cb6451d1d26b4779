// `docproof init`: adds a config and a GitHub Actions workflow to a project.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { TEST_SETTINGS } from '../checks/config/types.js';
import { loadProject } from '../checks/config/load.js';
import { Repository } from '../checks/review/sources/git.js';
import { configText, PACKAGE_VARIABLE, type PackageSource, workflowText } from '../checks/workflows/github.js';
import { readJson } from '../checks/stored.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT } from '../platform/encoding.js';
import { UsageError } from '../platform/errors.js';
import { isRecord } from '../platform/json.js';
import { displayPath, isInside } from '../platform/paths.js';
import { ownCommand } from '../platform/shell-words.js';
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
      'the git URL or tarball that the workflow installs (default: as package.json says)',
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
  const { config } = await loadProject();
  const generator = options.generator ?? config.string('generator') ?? 'builtin';
  const paths = config.section('test', TEST_SETTINGS).paths('paths') ?? [];
  const configFile = readdirSync('.').find((name) => name.startsWith('docproof.config.'));
  const workflow = displayPath(join(root, '.github', 'workflows', 'docproof.yml'));
  const spec = options.package ?? declaredDependency();
  const text = workflowText({
    source: sourceOf(spec, options),
    hasOwnPaths: paths.some((path) => resolve(path) !== resolve('fixtures')),
    usesCargo: generator !== 'builtin',
    prefix,
    shards,
  });
  const writesWorkflow = options.force || !existsSync(workflow);
  const lines = [
    configFile === undefined ? write('docproof.config.ts', configText(generator)) : `Kept ${configFile}.`,
    writesWorkflow ? write(workflow, text) : `Kept ${workflow}; --force replaces it.`,
    ...['.docproof', ...(existsSync('node_modules') ? ['node_modules'] : [])].flatMap(ignoreFolder),
    '',
    ...[
      typeof repository === 'string' && 'This is no git repository; `diff` and the workflow need one.',
      !existsSync('Cargo.toml') &&
        'There is no Cargo.toml here: set `diff.build` in the config, and adapt the step that verifies.',
      writesWorkflow && installAdvice(spec, root),
    ].flatMap((advice) => (advice ? [advice, ''] : [])),
    'Next:',
    `  ${ownCommand(['new', 'NAME'])}     start a fixture`,
    `  ${ownCommand(['diff', 'HEAD'])}    see what your uncommitted edits do to the docs`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

function write(file: string, text: string): string {
  writeAtomically(file, text);
  return `Wrote ${file}.`;
}

/** A project that depends on docproof has chosen its version already. */
function declaredDependency(): string | undefined {
  const manifest = existsSync('package.json') ? readJson('package.json') : undefined;
  const lists = isRecord(manifest) ? [manifest.dependencies, manifest.devDependencies] : [];
  return lists.map((list) => isRecord(list) && list.docproof).find((spec) => typeof spec === 'string');
}

function sourceOf(spec: string | undefined, options: Options): PackageSource {
  if (spec === undefined) return { kind: 'variable' };
  if (options.package !== undefined) return { kind: 'given', spec };
  return { kind: 'dependency', isLocked: existsSync('package-lock.json') };
}

function installAdvice(spec: string | undefined, root: string): string | undefined {
  if (spec === undefined) {
    return `The workflow cannot install docproof yet. Set the repository variable ${PACKAGE_VARIABLE}
to its git URL, or run this again with --force --package URL.`;
  }
  const path = /^(?:git\+)?file:(.*)/.exec(spec)?.[1] ?? (/^[./]/.test(spec) ? spec : undefined);
  if (path === undefined || isInside(root, path)) return undefined;
  return `CI cannot install ${spec}, which is outside the repository.
Commit a tarball of docproof and install that, or install it from a git URL.`;
}

function ignoreFolder(name: string): string[] {
  const { text, format } = existsSync('.gitignore')
    ? readTextFile('.gitignore')
    : { text: '', format: PLAIN_FORMAT };
  if (text.split('\n').some((line) => line.trim().replace(/^(\*\*)?\/|\/$/g, '') === name)) return [];
  writeAtomically('.gitignore', encodeText(`${text.replace(/(?<=[^\n])$/, '\n')}${name}/\n`, format));
  return [`Added ${name}/ to .gitignore.`];
}
