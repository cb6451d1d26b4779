// Reads the settings in a Cargo.toml: `[package.metadata.docproof]` and `[workspace.metadata.docproof]`.
import { UsageError } from '../../platform/errors.js';
import { isFile } from '../../platform/file-kind.js';
import { isRecord } from '../../platform/json.js';
import { displayPath } from '../../platform/paths.js';
import { readText } from '../../platform/text-file.js';
import type { ConfigSource } from './section.js';

export type ManifestTable = 'package' | 'workspace';

/** The settings below one of the manifest's two tables. Undefined when it has none there. */
export async function readCargoMetadata(
  file: string,
  table: ManifestTable,
): Promise<ConfigSource | undefined> {
  const text = isFile(file) ? readText(file) : '';
  // Most manifests have no settings, and a mistake in those is for the build to report.
  if (!text.includes('docproof')) return undefined;
  const owner = (await parseManifest(text, file))[table];
  const values = isRecord(owner) && isRecord(owner.metadata) ? owner.metadata.docproof : undefined;
  const name = `${table}.metadata.docproof`;
  if (values === undefined) return undefined;
  if (!isRecord(values)) throw new UsageError(`${displayPath(file)}: \`${name}\` must be a table`);
  return { values, file, prefix: `${name}.`, isManifest: true };
}

async function parseManifest(text: string, file: string): Promise<Record<string, unknown>> {
  const { parse, TomlError } = await import('smol-toml');
  try {
    return parse(text, { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [reason = ''] = error.message.replace(/^Invalid TOML document: /, '').split('\n');
    throw new UsageError(`${displayPath(file)}:${error.line}: this is not valid TOML: ${reason}`);
  }
}
