// The kinds of difference from `cargo doc` that real crates still show. docs/conformance.md lists them.
import type { KnownKind } from '../oracle/compare.js';

export const CRATE_KINDS: readonly KnownKind[] = [];
