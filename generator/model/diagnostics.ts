// Errors, warnings, and notes on what the generator cannot analyze without a compiler.
import type { SourceSpan } from './attributes.js';

export interface Diagnostic {
  readonly level: 'error' | 'warning';
  readonly message: string;
  /** Such as `rustdoc::broken_intra_doc_links`. */
  readonly lint?: string;
  readonly span?: SourceSpan;
  /** Printed under the marked source. */
  readonly label?: string;
  readonly notes?: readonly {
    readonly level: 'note' | 'help' | 'warning';
    readonly message: string;
    readonly span?: SourceSpan;
  }[];
}

/** Something that only a compiler can expand or resolve. The run's closing note lists these. */
export interface Blindspot {
  readonly kind:
    'derive' | 'attribute-macro' | 'function-macro' | 'build-script' | 'dependency' | 'link' | 'constant';
  readonly name: string;
  readonly span?: SourceSpan;
  /** For a macro: the source that it was given. For a constant: its expression, and the items that it names. */
  readonly inputs?: readonly SourceLines[];
  /** False for a derive that only implements a trait for a private type. */
  readonly affectsApi?: boolean;
  /** True for a function-like macro or a constant that a build script might supply a name or value for, as opposed to a known proc macro. */
  readonly unresolved?: boolean;
}

export interface SourceLines {
  /** The path by which the file was read. */
  readonly file: string;
  readonly line: number;
  readonly endLine: number;
}

/** A public item, or a module, that a false `cfg` left out. */
export interface InactiveItem extends SourceLines {
  readonly path: string;
  readonly cfg: string;
  /** For `mod name;`: its file, and the folder of its submodules. */
  readonly contents: readonly string[];
}

export interface Reporter {
  report(diagnostic: Diagnostic): void;
  blindspot(blindspot: Blindspot): void;
  /** The front end looks for inactive items only when this is set. */
  readonly inactive?: (item: InactiveItem) => void;
}
