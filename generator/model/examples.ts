// Scraped examples: the calls that other source files make to a crate's functions.
import { memberId, type ItemId } from './ids.js';

export interface ExampleFile {
  /** The folder below `src/` that holds its source page: usually the name of its crate. */
  readonly crate: string;
  /** Relative to the folder of its crate's root file. */
  readonly file: string;
  /** How pages name it, such as `examples/basic.rs`. */
  readonly displayName: string;
  readonly isBinary: boolean;
  readonly text: string;
  /** In source order. */
  readonly calls: readonly ExampleCall[];
}

/** Offsets into the file's text. */
export type TextRange = readonly [start: number, end: number];

export interface ExampleCall {
  /** The function's id. Outside a documented crate, an inherent method has its `inherentMethodKey` instead. */
  readonly target: ItemId;
  /** The function's path, or the method's name. */
  readonly name: TextRange;
  readonly call: TextRange;
  /** The function around the call. */
  readonly enclosing: TextRange;
}

/** A method's own id has the number of its impl, which changes with the `cfg` options that its crate is read under. */
export function inherentMethodKey(type: ItemId, name: string): ItemId {
  return memberId(type, 'method', name);
}
