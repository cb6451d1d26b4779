// The API that the static `search.js` offers to the results page and to `docproof search`. It returns plain data.
import type { ItemKind } from '../../../model/ids.js';
import type { Query } from './query.js';

declare global {
  interface Window {
    /** Set by `search.js`. */
    docproofSearch?: SearchScript;
  }
}

export interface SearchScript {
  /** Loads nothing yet. `rootPath` ends in `/`, and `suffix` is that of `--resource-suffix`. */
  open(rootPath: string, suffix: string): SearchEngine;
}

/** A promise rejects, with a message for the reader, when a part of the index cannot be loaded. */
export interface SearchEngine {
  /** Sorted. */
  crates(): Promise<readonly string[]>;
  search(query: string, scope?: SearchScope): Promise<SearchResults>;
  /** Each row's summary, as HTML. Ask only for the rows on screen: this is what loads the descriptions. */
  describe(rows: readonly SearchRow[]): Promise<string[]>;
  parse(query: string): Query;
  /** Loads the whole index. */
  dump(): Promise<DumpedEntry[]>;
}

export interface SearchScope {
  /** Only this crate's items are found. */
  readonly filterCrate?: string;
  /** The crate of the current page. Its items rank first among equal matches. */
  readonly currentCrate?: string;
}

export type SearchTab = 'others' | 'in_args' | 'returned';

export interface SearchResults {
  /**
   * `name` fills all three tabs. `signature` and `return` (a query that starts with `->`) fill `others` alone, under
   * the title "In Function Signatures" or "In Function Return Types".
   */
  readonly mode: 'name' | 'signature' | 'return';
  /** Why the query cannot be run. The parts at odd positions are code, and the others prose. */
  readonly error?: readonly string[];
  /** The type `from` does not exist, so `to` was searched for. */
  readonly correction?: Correction;
  /** The type `from` does not exist and was taken as a type parameter, though `to` is close. */
  readonly proposal?: Correction;
  /** The first name of three letters or more that was taken as a type parameter. */
  readonly unknownType?: string;
  /** A tab's rows, best first and at most `MAX_RESULTS`. Each tab loads what it needs when it is asked for. */
  rows(tab: SearchTab): Promise<SearchRow[]>;
}

export const MAX_RESULTS = 200;

export interface Correction {
  readonly from: string;
  readonly to: string;
}

/** Every string is text, not HTML. */
export interface SearchRow {
  /** The entry's number in the index. */
  readonly id: number;
  readonly crate: string;
  readonly kind: ItemKind;
  /** What is shown before the name, without a final `::`: `std::vec::Vec` for `push`, and nothing for a keyword. */
  readonly path: string;
  /** Like `path`, but always from the crate: `std::u8` for `pow`. */
  readonly fullPath: string;
  /** The module that defines a re-exported item, or else the one that it is in. */
  readonly home: string;
  readonly name: string;
  /** From the site's root, such as `std/vec/struct.Vec.html#impl-Vec%3CT%3E/method.push`. */
  readonly href: string;
  /** The `doc(alias)` through which it was found. */
  readonly alias?: string;
  readonly deprecated: boolean;
  readonly unstable: boolean;
  /** For a result by type. */
  readonly signature?: ShownSignature;
}

export interface ShownSignature {
  readonly type: MarkedText;
  /** `T: Clone`. */
  readonly whereClauses: readonly { readonly parameter: string; readonly bounds: MarkedText }[];
  /** Which of the function's type parameters each of the query's matched. */
  readonly matches: readonly { readonly query: string; readonly parameter: string }[];
}

/** Pieces of text, of which those at odd positions matched the query. */
export type MarkedText = readonly string[];

export interface DumpedEntry extends Pick<SearchRow, 'name' | 'kind' | 'href'> {
  /** From the crate, with the parent. */
  readonly path: string;
  readonly parent?: string;
  /** For a member of a trait impl, the path that defines the trait. */
  readonly trait?: string;
  readonly signature?: DumpedSignature;
  readonly aliases: readonly string[];
  /** HTML. */
  readonly summary: string;
}

export interface DumpedSignature {
  readonly inputs: readonly DumpedType[];
  readonly output: readonly DumpedType[];
  readonly parameters: readonly { readonly name: string; readonly bounds: readonly DumpedType[] }[];
}

/** Named as in a query's `Element`. `impl Trait` has no name. */
export interface DumpedType {
  readonly name: string;
  readonly primitive: boolean;
  /** For a type parameter, its position in `parameters`. */
  readonly parameter?: number;
  readonly generics: readonly DumpedType[];
  readonly bindings: readonly (readonly [string, readonly DumpedType[]])[];
}
