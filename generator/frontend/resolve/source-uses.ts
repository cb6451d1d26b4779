// Records how a crate's front end used its source files, so that an edit to a doc comment can later be applied to
// the lowered items without reading the crate again: see lower/comment-edits.ts.
import { append } from '../../../platform/grouping.js';
import type { SourceFile, Span } from '../syntax/source-file.js';

/** A `SourcePoint` or a `SourceSpan`, as its maker may still change it. */
export interface MovablePlace {
  line: number;
  endLine?: number;
}

export class SourceUses {
  /** Every point and span that the model was given, by file. */
  readonly places = new Map<SourceFile, MovablePlace[]>();
  /** Where more than an item's docs may depend on a comment: in an included text, or in the input of most macros. */
  readonly inspected = new Map<SourceFile, Required<MovablePlace>[]>();
  /** The current text of each edited file. Its syntax tree still has the first text. */
  readonly editedTexts = new Map<SourceFile, string>();
  /** True once a macro has turned a line number or a comment into a string. */
  quotesLayout = false;
  /** True once anything was made from the outdated syntax tree of an edited file. */
  usedOutdatedSyntax = false;

  notePlace(file: SourceFile, place: MovablePlace): void {
    append(this.places, file, place);
    if (this.editedTexts.has(file)) this.usedOutdatedSyntax = true;
  }

  noteInspected({ file, start, end }: Span): void {
    append(this.inspected, file, { line: file.line(start), endLine: file.line(end) });
    if (this.editedTexts.has(file)) this.usedOutdatedSyntax = true;
  }

  /** Moves all that is below `line` down by `distance`. `added` are new places, which are already right. */
  moveLines(file: SourceFile, line: number, distance: number, added: readonly MovablePlace[]): void {
    const places = this.places.get(file) ?? [];
    for (const place of [...places, ...(this.inspected.get(file) ?? [])]) {
      if (place.line > line) place.line += distance;
      if (place.endLine !== undefined && place.endLine > line) place.endLine += distance;
    }
    this.places.set(file, places.concat(added));
  }
}
