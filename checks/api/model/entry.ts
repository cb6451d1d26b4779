// What a comparison of two APIs gives. This is plain data, which goes into the JSON report as it is.

export interface ApiComparison {
  /** Breaking entries first, then compatible ones, then docs. Each group is ordered by module and title. */
  readonly entries: readonly ApiEntry[];
  /** One for each compared crate, by name. */
  readonly versions: readonly VersionVerdict[];
  /** The parts of the API that the input did not show. */
  readonly unchecked: readonly UncheckedApi[];
}

export type Impact = 'breaking' | 'compatible' | 'docs';

export type Status = 'added' | 'removed' | 'changed';

export type ItemKind =
  | 'crate'
  | 'module'
  | 'struct'
  | 'enum'
  | 'union'
  | 'trait'
  | 'trait alias'
  | 'type alias'
  | 'type'
  | 'function'
  | 'constant'
  | 'static'
  | 'macro'
  | 'attribute macro'
  | 'derive macro'
  | 'field'
  | 'variant'
  | 'method'
  | 'associated constant'
  | 'associated type'
  | 'impl'
  | 'feature';

export interface ApiEntry {
  /** What to call it: its shortest path, the header of an impl, or the name of a Cargo feature. */
  readonly title: string;
  /**
   * Every path that imports it; for an impl, its type's; for a feature, the crate's name. Where only some paths came
   * or went, those. The paths of `members` that were folded in from elsewhere, such as a module's items, follow.
   */
  readonly paths: readonly string[];
  readonly impact: Impact;
  /** True for a breaking entry whose verdict the API alone cannot decide. Its reason then says "may break". */
  readonly mayBreak: boolean;
  /** One sentence that reads well after the title. Code stands between backticks, and the rest is plain text. */
  readonly reason: string;
  /** The name of the rule that made the entry, such as `parameter-type-changed`. */
  readonly rule: string;
  readonly kind: ItemKind;
  readonly status: Status;
  /** The module to list it under. */
  readonly module: string;
  /** The crates whose users it affects. */
  readonly crates: readonly string[];
  /** What is folded under it: a new type's methods and impls, or the methods that gained the same bound. */
  readonly members: readonly ApiMember[];
  readonly before?: ItemState;
  readonly after?: ItemState;
  /** Names this change for approvals. It does not depend on the generator, the toolchain or places in the source. */
  readonly fingerprint: string;
}

export interface ApiMember {
  readonly title: string;
  readonly kind: ItemKind;
  readonly signature: string;
}

/** An item on one side of the comparison. */
export interface ItemState {
  /** Its declaration on one line, without a body or members. */
  readonly signature: string;
  /** Markdown, or empty. */
  readonly docs: string;
  readonly source?: SourcePlace;
}

export interface SourcePlace {
  /** As the JSON's span has it, after the crate's `sourceRoot`. */
  readonly file: string;
  readonly line: number;
}

/** The number of a version that is raised. A breaking change raises `minor` in 0.4.2, and `patch` in 0.0.3. */
export type VersionStep = 'major' | 'minor' | 'patch' | 'none';

export interface VersionVerdict {
  readonly crate: string;
  /** Absent where the crate, or a valid version of it, is missing on that side. */
  readonly before?: string;
  readonly after?: string;
  /** The highest impact among the crate's entries. Absent when it has none. */
  readonly impact?: Impact;
  readonly needed: VersionStep;
  readonly taken: VersionStep;
  /** The lowest version that takes the needed step. */
  readonly lowestSufficient?: string;
  readonly isSufficient: boolean;
  /** True when Cargo would not update a user of the old version to the new one. */
  readonly allowsBreaking: boolean;
  /** The verdict in one sentence. */
  readonly reason: string;
}

export interface UncheckedApi {
  readonly reason: string;
  readonly file?: string;
}
