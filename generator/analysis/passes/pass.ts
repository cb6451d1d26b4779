// What a pass is, and what it is given.
import type { DocumentedCrate } from '../../model/crate.js';
import type { Reporter } from '../../model/diagnostics.js';
import type { World } from '../../model/world.js';

/** The flags that change what is documented, as opposed to how it is shown. */
export interface DocumentOptions {
  readonly documentPrivate: boolean;
  readonly documentHidden: boolean;
  /** `--show-coverage`, which runs its own short list of passes. */
  readonly showCoverage: boolean;
  readonly linkToDefinition: boolean;
  readonly macroExpansion?: boolean;
  readonly showTypeLayout?: boolean;
  readonly normalizeDocs?: boolean;
  /** `-A`, `-W`, `-D`, `-F`, `--force-warn` and Cargo's `[lints]`, in order. */
  readonly lintLevels: readonly { readonly level: LintLevel | 'force-warn'; readonly name: string }[];
  readonly capLints?: LintLevel;
}

export type LintLevel = 'allow' | 'warn' | 'deny' | 'forbid';

export interface PassContext {
  readonly world: World;
  readonly options: DocumentOptions;
  readonly reporter: Reporter;
}

export interface Pass {
  readonly name: string;
  /** Always, when missing. */
  readonly when?: (options: DocumentOptions) => boolean;
  readonly run: (crate: DocumentedCrate, context: PassContext) => void;
}
