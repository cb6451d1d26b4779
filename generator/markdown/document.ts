// A parsed doc comment. Links, lints, doctests, summaries and pages all read this one tree.
import type { CodeInfo } from './code-info.js';

/** Offsets into the comment's text, with `end` exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Document {
  readonly text: string;
  readonly blocks: Block[];
  /** Links and images, in order. The lists below are also in order, and point into `blocks`. */
  readonly links: Link[];
  /** The destination of each `[label]: destination`, whether or not a link uses it. */
  readonly definitions: Range[];
  readonly codeBlocks: CodeBlock[];
  readonly codeSpans: CodeSpan[];
  readonly html: RawHtml[];
  /** The extent of each paragraph, heading and table cell. */
  readonly prose: Range[];
}

export type Block =
  /** A `tight` paragraph is in a list without blank lines, and gets no `<p>`. */
  | { readonly kind: 'paragraph'; readonly tight: boolean; readonly children: Inline[] }
  | Heading
  | CodeBlock
  | RawHtml
  | { readonly kind: 'quote'; readonly blocks: Block[] }
  /** `first` is the number that an ordered list starts at. */
  | { readonly kind: 'list'; readonly first?: number; readonly items: Block[][] }
  | Table
  | { readonly kind: 'rule' }
  | { readonly kind: 'footnote'; readonly label: string; readonly blocks: Block[] };

export interface Heading {
  readonly kind: 'heading';
  readonly level: number;
  readonly children: Inline[];
}

export interface Table {
  readonly kind: 'table';
  readonly alignments: (string | undefined)[];
  /** The header row comes first. */
  readonly rows: Inline[][][];
}

export interface CodeBlock extends Range {
  readonly kind: 'code-block';
  readonly fenced: boolean;
  readonly info: CodeInfo;
  readonly text: string;
}

export interface RawHtml extends Range {
  readonly kind: 'html';
  readonly text: string;
}

/** A plain string is a text node. */
export type Inline =
  | string
  | CodeSpan
  | Link
  | RawHtml
  | { readonly kind: 'em' | 'strong' | 'del'; readonly children: Inline[] }
  | { readonly kind: 'soft-break' | 'hard-break' }
  | { readonly kind: 'footnote-reference'; readonly label: string }
  | { readonly kind: 'task'; readonly done: boolean };

export interface CodeSpan extends Range {
  readonly kind: 'code';
  readonly text: string;
}

export interface Link extends Range, LinkTarget {
  readonly kind: 'link' | 'image';
  readonly children: Inline[];
}

export interface LinkTarget {
  /** `[a](b)`, `[a][b]`, `[a]` or `[a][]`, and `<a>`. */
  readonly form: 'inline' | 'reference' | 'shortcut' | 'autolink';
  /** True when the label has no definition. It is then a link only if it resolves to an item. */
  readonly dangling: boolean;
  readonly destination: string;
  readonly title: string;
  /** Where the destination is written: in the link, or in the definition of its label. */
  readonly destinationAt: Range;
}

/** Every list of blocks directly inside a block. */
export function blocksIn(block: Block): readonly Block[] {
  if (block.kind === 'list') return block.items.flat();
  return block.kind === 'quote' || block.kind === 'footnote' ? block.blocks : [];
}
