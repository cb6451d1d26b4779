// `rustdoc::missing_crate_level_docs`: a crate without a top-level doc comment.
import { docText } from '../../../markdown/doc-text.js';
import type { Item } from '../../../model/items.js';
import type { PassContext } from '../pass.js';
import { help } from '../linter/comment.js';
import { headSpan } from '../linter/declarations.js';
import { linterOf } from '../linter/linter.js';

export function checkCrateDocs(item: Item, context: PassContext): void {
  if (item.id !== context.world.local.root || docText(item) !== '') return;
  linterOf(context).report('rustdoc::missing_crate_level_docs', item.id, {
    message: "this crate's front page has no documentation",
    span: headSpan(context.world, item),
    notes: help('start the root file with a `//!` comment that says what the crate is for'),
  });
}
