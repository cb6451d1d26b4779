// `rustdoc::private_doc_tests`: an example on an item that the example itself cannot use.
import { commentSpan } from '../../../markdown/doc-text.js';
import type { Item } from '../../../model/items.js';
import type { PassContext } from '../pass.js';
import { help } from '../linter/comment.js';
import { isExported } from '../linter/declarations.js';
import { linterOf } from '../linter/linter.js';
import { hasExample } from './missing-examples.js';

export function checkPrivateDoctest(item: Item, context: PassContext): void {
  const linter = linterOf(context);
  if (item.docs.length === 0 || !linter.isOn('rustdoc::private_doc_tests', item.id)) return;
  if (isExported(context.world, item.id) || !hasExample(item)) return;
  linter.report('rustdoc::private_doc_tests', item.id, {
    message: 'a private item has a doctest',
    span: commentSpan(item.docs),
    notes: help('doctests see the public API only, so a `#[test]` function may serve better'),
  });
}
