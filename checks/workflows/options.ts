// What the CI templates of `docproof init` are made from, and the pieces that GitHub's and GitLab's have in common.
import { shellCommand } from '../../platform/shell-words.js';

export interface WorkflowOptions {
  /** The project's folder within the repository: empty, or with a final slash. */
  readonly prefix: string;
  readonly shards: number;
  /** Set only when the project's settings name another generator than the one that was asked for. */
  readonly generator?: string;
}

/** docproof is in no registry, so it is never installed by name: whoever took that name would run in the job. */
export type PackageSource =
  | { readonly kind: 'dependency'; readonly isLocked: boolean }
  | { readonly kind: 'given'; readonly spec: string }
  | { readonly kind: 'variable' };

export interface WorkflowFile {
  /** From the repository's root. */
  readonly path: string;
  readonly text: string;
}

/** As YAML, the steps that follow the checkout: of the only job, of each shard, and of the job that merges them. */
export interface JobSteps {
  readonly whole: string;
  readonly shard: string;
  readonly merge: string;
}

export const PACKAGE_VARIABLE = 'DOCPROOF_PACKAGE';

/** Ends a shard's command. The merge gives the verdict, and also fails when a shard wrote no report. */
export const LEAVE_VERDICT_TO_MERGE = '|| [ $? -eq 1 ]';

/** npm 12 refuses git URLs and remote tarballs without these. */
export const ALLOW_URLS = ['--allow-git=root', '--allow-remote=root'];

export interface Installation {
  readonly commands: readonly string[];
  /** The folder that then holds the `docproof` command, to be put between double quotes in a shell. */
  readonly bin: string;
}

/** `folder` is where a project with no package.json gets its copy. Before npm 12, `--global` cannot build from git. */
export function installation(source: PackageSource, folder: string): Installation {
  const allow = ALLOW_URLS.join(' ');
  if (source.kind === 'dependency') {
    const command = source.isLocked ? 'ci' : 'install';
    return { commands: [`npm ${command} ${allow}`], bin: '$PWD/node_modules/.bin' };
  }
  const install = `npm install ${allow} --prefix "${folder}"`;
  const bin = `${folder}/node_modules/.bin`;
  if (source.kind === 'given') return { commands: [`${install} ${posixWords(source.spec)}`], bin };
  const check = `: "\${${PACKAGE_VARIABLE}:?set this variable to a git URL or a tarball of docproof}"`;
  return { commands: [check, `${install} "$${PACKAGE_VARIABLE}"`], bin };
}

export function ciCommand({ generator }: WorkflowOptions): string {
  return posixWords('docproof', 'ci', ...(generator === undefined ? [] : ['--generator', generator]));
}

/** The jobs run on Linux, wherever `init` ran. */
export function posixWords(...words: string[]): string {
  return shellCommand(words, 'linux');
}

/** A YAML scalar, quoted unless it is plainly a string. JSON's strings are YAML's too. */
export function scalar(text: string): string {
  return /^[a-z][\w.-]*\/[\w@./-]*$/i.test(text) ? text : JSON.stringify(text);
}

/** Indents each line that is not empty. */
export function indent(lines: readonly string[], spaces: number): string {
  return lines.map((line) => (line === '' ? '' : ' '.repeat(spaces) + line)).join('\n');
}

/** A CI system downloads and uploads the whole cache in each run, so it is kept small. */
export const CI_CACHE_MEGABYTES = 200;
