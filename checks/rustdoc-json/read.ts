// Reads a rustdoc JSON file, and checks its version and its shape.
import { FileError } from '../../platform/errors.js';
import { isRecord } from '../../platform/json.js';
import { readLargeJson } from '../../platform/json-file.js';
import { formatLocation } from '../../platform/json-location.js';
import { CRATE_SCHEMA } from '../../platform/rustdoc-json/crate-schema.js';
import type { Crate } from './format.js';
import { ShapeError } from '../../platform/rustdoc-json/schema.js';

const OLDEST_FORMAT = 57;
const NEWEST_FORMAT = 61;

export interface RustdocJson {
  readonly crate: Crate;
  /** Set when the format is newer than any that we know. The caller must show it. */
  readonly warning?: string;
}

/** Throws a `FileError`, which names the place of a shape that we do not know. */
export function readRustdocJson(path: string): RustdocJson {
  return asRustdocJson(readLargeJson(path), path);
}

/** The same for a document that is already parsed. `file` names it in messages. */
export function asRustdocJson(document: unknown, file: string): RustdocJson {
  const version = isRecord(document) ? document.format_version : undefined;
  if (typeof version !== 'number')
    throw new FileError(file, 'this is not rustdoc JSON: it has no `format_version`');
  const supported = `docproof reads formats ${OLDEST_FORMAT} to ${NEWEST_FORMAT}`;
  if (version < OLDEST_FORMAT) {
    throw new FileError(
      file,
      `this is rustdoc JSON format ${version}, and ${supported}; use Rust 1.93 or later`,
    );
  }
  const isNewer = version > NEWEST_FORMAT;
  try {
    assertCrate(document);
  } catch (error) {
    if (error instanceof RangeError) throw new FileError(file, 'its types are nested too deeply to read');
    if (!(error instanceof ShapeError)) throw error;
    const advice = isNewer ? `; this is format ${version}, and ${supported}` : '';
    throw new FileError(
      file,
      `unknown shape at ${formatLocation(error.location)}: ${error.message}${advice}`,
    );
  }
  if (!isNewer) return { crate: document };
  const warning = `${file} is rustdoc JSON format ${version}, and ${supported}; fields that are new were not checked`;
  return { crate: document, warning };
}

function assertCrate(document: unknown): asserts document is Crate {
  CRATE_SCHEMA(document, { location: [] });
}
