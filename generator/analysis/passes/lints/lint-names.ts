// `unknown_lints` and `renamed_and_removed_lints`: a level set for a lint that does not exist under that name.
import { closest } from 'fastest-levenshtein';
import { moduleOf, parentOf } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import type { PassContext } from '../pass.js';
import { help } from '../linter/comment.js';
import { hasFeature } from '../linter/declarations.js';
import { linterOf, settingsIn, type Finding } from '../linter/linter.js';
import { DEFAULT_LEVELS, RENAMED_LINTS, UNSTABLE_LINT, UNSTABLE_LINT_FEATURE } from '../linter/names.js';
import { RUSTC_LINTS } from './rustc-lint-names.js';

const RUSTDOC_NAMES = ['rustdoc::all', ...Object.keys(DEFAULT_LEVELS)];

export function checkLintNames(item: Item, context: PassContext): void {
  const linter = linterOf(context);
  const isRoot = (parentOf(item.id) ?? moduleOf(item.id)) === undefined;
  const flags = isRoot ? linter.flags.filter(({ name }) => name !== UNSTABLE_LINT) : [];
  for (const { name, entry } of [...flags, ...settingsIn(item.attributes)]) {
    const replacement = name === 'rustdoc' ? 'rustdoc::all' : RENAMED_LINTS.get(name);
    if (replacement) {
      linter.report('renamed_and_removed_lints', item.id, {
        message: `the lint \`${name}\` is now called \`${replacement}\``,
        span: entry?.span,
      });
      continue;
    }
    // rustc's own former names are not listed here, so one of them is unknown only where both lints are on.
    if (!name.includes('::') && !linter.isOn('renamed_and_removed_lints', item.id)) continue;
    const finding = unknown(name, context);
    if (finding) linter.report('unknown_lints', item.id, { ...finding, span: entry?.span });
  }
}

function unknown(name: string, { world }: PassContext): Finding | undefined {
  if (name === UNSTABLE_LINT) {
    if (hasFeature(world, UNSTABLE_LINT_FEATURE)) return undefined;
    return {
      message: `the lint \`${name}\` is unstable`,
      notes: help(`add \`#![feature(${UNSTABLE_LINT_FEATURE})]\``),
    };
  }
  const isOtherTools = name.includes('::') && !name.startsWith('rustdoc::');
  if (isOtherTools || RUSTC_LINTS.has(name) || RUSTDOC_NAMES.includes(name)) return undefined;
  const nearest = closest(name, [...RUSTDOC_NAMES, ...RUSTC_LINTS]);
  return {
    message: `unknown lint \`${name}\`: it does not exist, or it was removed`,
    notes: help(`the nearest name is \`${nearest}\``),
  };
}
