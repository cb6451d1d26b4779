// Opens a `.json` input, which is either rustdoc's JSON or our metadata.
import { FileError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { isCrateName } from '../options/parse.js';
import type { InputFiles } from '../storage/input-files.js';
import { METADATA, unpackCrate, type Metadata } from './metadata/index.js';
import { checkRustdocJson, type JsonCrate } from './rustdoc-json/format.js';

export type JsonFile =
  | { readonly kind: 'rustdoc'; readonly name: string; readonly json: JsonCrate }
  | { readonly kind: 'metadata'; readonly name: string; readonly metadata: Metadata };

/** Throws a `FileError`. */
export function readJsonFile(path: string, files: InputFiles): JsonFile {
  const parsed = files.json(path);
  if (METADATA.recognizes(parsed)) {
    const metadata = METADATA.check(parsed, path);
    return {
      kind: 'metadata',
      name: metadata.crate.name,
      metadata: { ...metadata, crate: unpackCrate(metadata.crate) },
    };
  }
  if (!isRecord(parsed) || parsed.format_version === undefined) {
    throw new FileError(
      path,
      "this is neither rustdoc's JSON nor the metadata that `docproof doc --no-html` writes",
    );
  }
  const json = checkRustdocJson(parsed, path);
  const name = json.index[json.root]?.name ?? '';
  if (!isCrateName(name)) throw new FileError(path, `\`${name}\` is not a crate name`);
  return { kind: 'rustdoc', name, json };
}
