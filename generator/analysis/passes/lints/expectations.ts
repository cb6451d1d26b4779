// `unfulfilled_lint_expectations`: an `#[expect(rustdoc::…)]` under which the lint found nothing.
import type { Item } from '../../../model/items.js';
import type { PassContext } from '../pass.js';
import { help } from '../linter/comment.js';
import { linterOf, settingsIn } from '../linter/linter.js';

export function checkExpectations(item: Item, context: PassContext): void {
  const linter = linterOf(context);
  for (const { level, name, entry } of settingsIn(item.attributes)) {
    if (level !== 'expect' || !name.startsWith('rustdoc::') || !entry || linter.fulfilled.has(entry))
      continue;
    linter.report('unfulfilled_lint_expectations', item.id, {
      message: `unfulfilled lint expectation: \`${name}\` reported nothing here`,
      span: entry.span,
      notes: help('remove the expectation'),
    });
  }
}
