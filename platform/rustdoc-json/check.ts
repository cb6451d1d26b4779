// Checks the version and the shape of a parsed rustdoc JSON file.
import { FileError } from '../errors.js';
import { formatLocation } from '../json-location.js';
import { isRecord } from '../json.js';
import { CRATE_SCHEMA } from './crate-schema.js';
import { ShapeError } from './schema.js';

const OLDEST_FORMAT = 57;
const NEWEST_FORMAT = 61;
const SUPPORTED = `docproof reads formats ${OLDEST_FORMAT} to ${NEWEST_FORMAT}`;

/** Throws a `FileError`, which names the place of a shape that we do not know. `Crate` is the caller's type for it. */
export function assertRustdocJson<Crate>(document: unknown, file: string): asserts document is Crate {
  const version = isRecord(document) ? document.format_version : undefined;
  if (typeof version !== 'number')
    throw new FileError(file, 'this is not rustdoc JSON: it has no `format_version`');
  if (version < OLDEST_FORMAT) {
    throw new FileError(
      file,
      `this is rustdoc JSON format ${version}, and ${SUPPORTED}; use Rust 1.93 or later`,
    );
  }
  const isNewer = version > NEWEST_FORMAT;
  try {
    CRATE_SCHEMA(document, { location: [] });
  } catch (error) {
    if (error instanceof RangeError) throw new FileError(file, 'its types are nested too deeply to read');
    if (!(error instanceof ShapeError)) throw error;
    const advice = isNewer ? `; this is format ${version}, and ${SUPPORTED}` : '';
    throw new FileError(
      file,
      `unknown shape at ${formatLocation(error.location)}: ${error.message}${advice}`,
    );
  }
}

/** A format that is newer than any that we know is read too. The caller must then show this warning. */
export function newerFormatWarning(version: number, file: string): string | undefined {
  if (version <= NEWEST_FORMAT) return undefined;
  return `${file} is rustdoc JSON format ${version}, and ${SUPPORTED}; fields that are new were not checked`;
}
