// The generator as a function of the package's API.
import { resolve } from 'node:path';
import { UsageError } from '../platform/errors.js';
import { runRustdoc } from './index.js';

export interface GenerateSettings {
  /** Cargo folders or manifests, root `.rs` files, or `.json` files. The working directory by default. */
  readonly inputs?: readonly string[];
  readonly outDir?: string;
  readonly packages?: readonly string[];
  readonly workspace?: boolean;
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  readonly noDeps?: boolean;
  readonly documentPrivateItems?: boolean;
  /** Any other flags of `docproof doc`, such as `['--cfg', 'docsrs']`. */
  readonly flags?: readonly string[];
  readonly cwd?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

export interface GenerateResult {
  /** False when the source has an error or a lint was denied. The rest of the crate is still documented. */
  readonly ok: boolean;
  /** The absolute path of the site, when pages were written. */
  readonly site?: string;
  /** What the command would have printed. */
  readonly stdout: string;
  readonly stderr: string;
}

export async function generate(settings: GenerateSettings = {}): Promise<GenerateResult> {
  const host = { cwd: resolve(settings.cwd ?? '.'), env: settings.env ?? process.env };
  const { exitCode, site, stdout, stderr } = await runRustdoc(argumentsFor(settings), host);
  if (exitCode === 2) throw new UsageError(stderr.replace(/^error: /m, '').trim());
  return { ok: exitCode === 0, site, stdout, stderr };
}

function argumentsFor(settings: GenerateSettings): string[] {
  const switches = {
    '--workspace': settings.workspace,
    '--all-features': settings.allFeatures,
    '--no-default-features': settings.noDefaultFeatures,
    '--no-deps': settings.noDeps,
    '--document-private-items': settings.documentPrivateItems,
  };
  return [
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? flag : [])),
    ...(settings.packages ?? []).map((name) => `--package=${name}`),
    ...(settings.features ?? []).map((name) => `--features=${name}`),
    ...(settings.outDir === undefined ? [] : [`--out-dir=${settings.outDir}`]),
    ...(settings.flags ?? []),
    ...(settings.inputs ?? []).map((input) => (/^[-@]/.test(input) ? `./${input}` : input)),
  ];
}
