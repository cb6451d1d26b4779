// `missing_docs`: an item that other crates can use, without a doc comment.
import type { Item } from '../../../model/items.js';
import { kindNameOf } from '../links/kind-names.js';
import type { PassContext } from '../pass.js';
import { help } from '../linter/comment.js';
import {
  headSpan,
  isExported,
  isTraitImplMember,
  isTupleField,
  isWithinHidden,
} from '../linter/declarations.js';
import { linterOf } from '../linter/linter.js';

export function checkMissingDocs(item: Item, context: PassContext): void {
  const { world } = context;
  const linter = linterOf(context);
  if (item.docs.length > 0 || !linter.isOn('missing_docs', item.id) || !needsDocs(item, context)) return;
  if (!isExported(world, item.id) || isWithinHidden(world, item.id)) return;
  const isCrate = item.id === world.local.root;
  linter.report('missing_docs', item.id, {
    message: `the ${isCrate ? 'crate' : kindNameOf(item.id)} \`${item.name}\` has no documentation`,
    span: headSpan(world, item),
    notes: help(isCrate ? 'start its root file with a `//!` comment' : 'put a `///` comment above it'),
  });
}

/** The members of a trait impl inherit the trait's docs, and a tuple's fields are described with their owner. */
function needsDocs(item: Item, { world }: Pick<PassContext, 'world'>): boolean {
  if (item.kind === 'impl' || item.kind === 'import' || item.kind === 'externcrate') return false;
  return !isTupleField(item) && !isTraitImplMember(world, item.id);
}
