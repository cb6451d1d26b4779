// What the generator has to say about its input.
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

/** Something that only a compiler could have seen through. These make up the closing summary. */
export interface Blindspot {
  readonly kind: 'derive' | 'attribute-macro' | 'function-macro' | 'build-script' | 'dependency' | 'link';
  readonly name: string;
  readonly span?: SourceSpan;
}

export interface Reporter {
  report(diagnostic: Diagnostic): void;
  blindspot(blindspot: Blindspot): void;
}
