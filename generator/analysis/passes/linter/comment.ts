// An item's parsed doc comment, which maps ranges of its text back to source spans for lints.
import { commentSpan, docText, exactSpan, fragmentAt } from '../../../markdown/doc-text.js';
import type { Document, Range } from '../../../markdown/document.js';
import { parseDoc } from '../../../markdown/parse.js';
import type { DocFragment, SourceSpan } from '../../../model/attributes.js';
import type { ItemId } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import type { PassContext } from '../pass.js';
import { linterOf, type Finding } from './linter.js';
import type { Lint } from './names.js';

export class Comment {
  readonly text: string;
  private hasOneOwner: boolean | undefined;

  /** `docs` is given for a deprecation note. */
  constructor(
    readonly item: Item,
    readonly context: PassContext,
    readonly docs: readonly DocFragment[] = item.docs,
  ) {
    this.text = docText(this);
  }

  get document(): Document {
    return parseDoc(this.text);
  }

  /** A fragment that has the same scope and owner as the text at `offset`. */
  fragmentAt(offset: number): DocFragment | undefined {
    const [first] = this.docs;
    this.hasOneOwner ??= this.docs.every(
      ({ scope, reexport }) => scope === first?.scope && reexport === first.reexport,
    );
    return this.hasOneOwner ? first : fragmentAt(this, offset);
  }

  /** The item or import on which the text at an offset was written, unless that was in another crate. */
  localOwnerAt(offset: number): ItemId | undefined {
    const owner = this.fragmentAt(offset)?.reexport ?? this.item.id;
    return this.context.world.isLocal(owner) ? owner : undefined;
  }

  spanOf(range: Range): SourceSpan | undefined {
    const fragment = fragmentAt(this, range.start);
    return exactSpan(this, range) ?? commentSpan(fragment ? [fragment] : []) ?? this.item.span;
  }

  /** Points at `range`, unless the finding brings its own span. Another crate's text gives no diagnostic. */
  report(lint: Lint, range: Range, finding: Finding): void {
    const owner = this.localOwnerAt(range.start);
    if (owner === undefined) return;
    const notes = [
      ...(finding.span || exactSpan(this, range) ? [] : [this.quote(range)]),
      ...(finding.notes ?? []),
    ];
    linterOf(this.context).report(lint, owner, { span: this.spanOf(range), ...finding, notes });
  }

  /** Quotes the doc line in a note, for text from a macro or an escape that the source line does not show. */
  private quote({ start }: Range): { level: 'note'; message: string } {
    const from = start === 0 ? 0 : this.text.lastIndexOf('\n', start - 1) + 1;
    const [line = ''] = this.text.slice(from, from + MAX_QUOTE).split('\n');
    return { level: 'note', message: `the docs read: ${line.trim()}` };
  }
}

const MAX_QUOTE = 200;

export function help(message: string): NonNullable<Finding['notes']> {
  return [{ level: 'help', message }];
}
