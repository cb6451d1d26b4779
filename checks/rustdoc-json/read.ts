// Reads a rustdoc JSON file, and checks its version and its shape.
import { readLargeJson } from '../../platform/json-file.js';
import { assertRustdocJson, newerFormatWarning } from '../../platform/rustdoc-json/check.js';
import type { Crate } from './format.js';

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
  assertRustdocJson<Crate>(document, file);
  return { crate: document, warning: newerFormatWarning(document.format_version, file) };
}
