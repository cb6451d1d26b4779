// What a comparison of two APIs is given: for each side, a list of crates.
import type { Crate } from '../../rustdoc-json/format.js';

/**
 * The flags to write the JSON with, for either generator. Private and hidden items tell a sealed trait from an open
 * one, a hidden item from a removed one, and the position of each field and variant.
 */
export const API_JSON_FLAGS: readonly string[] = [
  '--output-format',
  'json',
  '--document-private-items',
  '--document-hidden-items',
];

export interface ApiCrate {
  readonly json: Crate;
  /** True for a crate that is not compared itself, and is given because a compared crate re-exports its items. */
  readonly isDependency?: boolean;
  /** The package's version. The default is the JSON's `crate_version`. */
  readonly version?: string;
  /** As `cargo metadata` lists them, with those of optional dependencies. Compared when both sides have them. */
  readonly features?: Readonly<Record<string, readonly string[]>>;
  /** Decides which lifetimes a returned `impl Trait` captures. The default is 2021. */
  readonly edition?: string;
  /** The manifest's `rust-version`. */
  readonly rustVersion?: string;
  /** The path of Cargo.toml, which entries about the package give as their source. */
  readonly manifest?: string;
  /** The folder to put before the relative file names of the JSON's spans. */
  readonly sourceRoot?: string;
}
