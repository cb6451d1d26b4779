// `rustdoc::missing_doc_code_examples`: a public function, type, trait or macro without an example.
import { commentSpan, docText } from '../../../markdown/doc-text.js';
import { parseDoc } from '../../../markdown/parse.js';
import type { ItemKind } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import type { World } from '../../../model/world.js';
import type { PassContext } from '../pass.js';
import { help } from '../linter/comment.js';
import { headSpan, isDirectlyPublic, isTraitImplMember, isWithinHidden } from '../linter/declarations.js';
import { linterOf } from '../linter/linter.js';

const KINDS: readonly ItemKind[] = [
  'fn',
  'method',
  'tymethod',
  'struct',
  'enum',
  'union',
  'trait',
  'macro',
  'attr',
  'derive',
];

export function checkMissingExample(item: Item, context: PassContext): void {
  const linter = linterOf(context);
  if (!linter.isOn('rustdoc::missing_doc_code_examples', item.id)) return;
  if (!takesExample(item, context.world) || hasExample(item)) return;
  linter.report('rustdoc::missing_doc_code_examples', item.id, {
    message: `the documentation of \`${item.name}\` has no example`,
    span: commentSpan(item.docs) ?? headSpan(context.world, item),
    notes: help('add a Rust code block that shows it in use'),
  });
}

export function takesExample(item: Item, world: World): boolean {
  if (!KINDS.includes(item.kind) || (item.kind === 'fn' && item.foreign)) return false;
  return (
    isDirectlyPublic(world, item.id) && !isTraitImplMember(world, item.id) && !isWithinHidden(world, item.id)
  );
}

/** True when the docs have an example that runs as a doctest. */
export function hasExample(item: Item): boolean {
  const { codeBlocks } = parseDoc(docText(item));
  return codeBlocks.some(
    ({ info }) => info.isRust && !info.flags.has('ignore') && info.ignoredTargets.length === 0,
  );
}
