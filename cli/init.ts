// `docproof init`: sets a project up to run `docproof ci` on GitHub or GitLab.
import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { configuredDiff } from '../checks/config/diff.js';
import { loadProject } from '../checks/config/load.js';
import { Repository } from '../checks/review/sources/git.js';
import { readJson } from '../checks/stored.js';
import { CONFIG_FILE, configText, isUneditedConfig } from '../checks/workflows/config-file.js';
import { type ActionReference, parseActionReference } from '../checks/workflows/github-action-steps.js';
import { githubWorkflows } from '../checks/workflows/github.js';
import { gitlabJobs, JOBS_PATH, PIPELINE } from '../checks/workflows/gitlab.js';
import { PACKAGE_VARIABLE, type PackageSource, type WorkflowFile } from '../checks/workflows/options.js';
import { writeAtomically } from '../platform/atomic-write.js';
import { encodeText, PLAIN_FORMAT } from '../platform/encoding.js';
import { UsageError } from '../platform/errors.js';
import { isRecord } from '../platform/json.js';
import { displayPath, isInside, withSlashes } from '../platform/paths.js';
import { ownCommand } from '../platform/shell-words.js';
import { readText, readTextFile } from '../platform/text-file.js';

interface Options {
  readonly action?: ActionReference;
  readonly gitlab?: boolean;
  readonly generator?: string;
  readonly shards: number;
  readonly package?: string;
  readonly force?: boolean;
}

/** The most jobs that one matrix can have. */
const MAX_SHARDS = { github: 256, gitlab: 200 };

export function define(command: Command): void {
  command
    .addOption(
      new Option('--action <owner/repo@ref>', "use docproof's repository as a GitHub Action")
        .argParser(parseActionReference)
        .conflicts(['gitlab', 'package']),
    )
    .option('--gitlab', 'write jobs for GitLab CI, and not a GitHub workflow')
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
      `
Examples:
  docproof init
  docproof init --action OWNER/docproof@main
  docproof init --gitlab --package vendor/docproof-0.1.0.tgz
  docproof init --generator rustdoc --shards 4 --force`,
    )
    .action(run);
}

async function run(options: Options): Promise<void> {
  const { shards } = options;
  const maxShards = MAX_SHARDS[options.gitlab ? 'gitlab' : 'github'];
  if (!Number.isInteger(shards) || shards < 1 || shards > maxShards)
    throw new UsageError(`--shards takes a number from 1 to ${maxShards}`);
  const repository = await Repository.around('.');
  const { root, prefix } = typeof repository === 'string' ? { root: '.', prefix: '' } : repository;
  const spec = options.package === undefined ? declaredDependency() : npmSpec(options.package);
  const source = sourceOf(spec, options);

  const configLines = await setUpConfig(options);
  const configured = configuredDiff(await loadProject()).generator ?? 'builtin';
  const generator = options.generator === configured ? undefined : options.generator;
  const workflowOptions = { prefix, shards, generator };
  const files = options.gitlab
    ? [gitlabJobs(source, workflowOptions)]
    : githubWorkflows(options.action ?? source, workflowOptions);
  const existing = files.map((file) => displayPath(join(root, file.path))).filter((path) => existsSync(path));
  const writesWorkflow = options.force === true || existing.length === 0;

  const lines = [
    ...configLines,
    ...(writesWorkflow
      ? files.map((file) => writeWorkflowFile(root, file))
      : existing.map((path) => `Kept ${path}; --force replaces it.`)),
    ...(options.gitlab ? includeInPipeline(root) : []),
    ...['.docproof', ...(existsSync('node_modules') ? ['node_modules'] : [])].flatMap(ignoreFolder),
    '',
    ...[
      typeof repository === 'string' && 'This is no git repository; `ci` and the workflow need one.',
      !existsSync('Cargo.toml') && 'There is no Cargo.toml here: set `diff.build` in the config.',
      generator !== undefined && generatorAdvice(generator, configured, writesWorkflow),
      writesWorkflow && options.action === undefined && installAdvice(spec, root),
    ].flatMap((advice) => (advice ? [advice, ''] : [])),
    'Next:',
    `  ${ownCommand(['ci'])}          run the checks here, as CI will`,
    `  ${ownCommand(['new', 'NAME'])}    start a fixture`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

/** Writes a config where the project has no settings. Of existing ones, it changes only a file that it wrote itself. */
async function setUpConfig({ generator, action }: Options): Promise<string[]> {
  const project = await loadProject();
  const hasCargoSettings = existsSync('Cargo.toml') && readText('Cargo.toml').includes('metadata.docproof');
  const isSetElsewhere = hasCargoSettings || project.root !== resolve('.');
  const file = readdirSync('.').find((name) => name.startsWith('docproof.config.'));
  if (file === undefined) {
    const isNeeded = action === undefined || generator !== undefined;
    return isNeeded && !isSetElsewhere ? [write(CONFIG_FILE, configText(generator))] : [];
  }
  const changesGenerator = generator !== undefined && generator !== project.config.string('generator');
  if (changesGenerator && !isSetElsewhere && file === CONFIG_FILE && isUneditedConfig(readText(file)))
    return [write(file, configText(generator))];
  return [`Kept ${file}.`];
}

function generatorAdvice(wanted: string, configured: string, isInWorkflow: boolean): string {
  const problem = isInWorkflow
    ? `The workflow uses ${wanted}, but your settings leave every other command on ${configured}.`
    : `Your settings still choose ${configured}.`;
  return `${problem}\nTo use ${wanted} everywhere, set \`generator\` there.`;
}

/** The pipeline's file holds the project's other jobs, so even --force leaves it alone. */
function includeInPipeline(root: string): string[] {
  const path = displayPath(join(root, PIPELINE.path));
  if (!existsSync(path)) return [writeWorkflowFile(root, PIPELINE)];
  if (readText(path).includes(JOBS_PATH)) return [];
  return [`Kept ${path}. The jobs do not run until you add this to it:`, '', PIPELINE.text];
}

function writeWorkflowFile(root: string, { path, text }: WorkflowFile): string {
  return write(displayPath(join(root, path)), text);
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

/** npm would read `vendor/docproof.tgz` as the name of a repository on GitHub. */
function npmSpec(text: string): string {
  if (!/^[^-\s][^\r\n]*$/.test(text) || text.includes('${{'))
    throw new UsageError(`--package takes a git URL or a tarball, and not ${JSON.stringify(text)}`);
  const isBarePath = /^[^./:][^:]*\.(tgz|tar|tar\.gz)$/.test(text);
  return isBarePath ? `./${withSlashes(text)}` : text;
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
