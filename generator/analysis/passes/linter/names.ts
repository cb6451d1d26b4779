// The lints that we run, under rustdoc's names, with their default levels and their former names.
import type { LintLevel } from '../../../options/options.js';

export const DEFAULT_LEVELS = {
  'rustdoc::broken_intra_doc_links': 'warn',
  'rustdoc::private_intra_doc_links': 'warn',
  'rustdoc::redundant_explicit_links': 'warn',
  'rustdoc::bare_urls': 'warn',
  'rustdoc::invalid_html_tags': 'warn',
  'rustdoc::invalid_rust_codeblocks': 'warn',
  'rustdoc::invalid_codeblock_attributes': 'warn',
  'rustdoc::unescaped_backticks': 'allow',
  'rustdoc::missing_crate_level_docs': 'allow',
  'rustdoc::missing_doc_code_examples': 'allow',
  'rustdoc::private_doc_tests': 'allow',
  missing_docs: 'allow',
  invalid_doc_attributes: 'warn',
  unexpected_cfgs: 'warn',
  unknown_lints: 'warn',
  renamed_and_removed_lints: 'warn',
  unfulfilled_lint_expectations: 'warn',
} as const satisfies Record<string, LintLevel>;

export type Lint = keyof typeof DEFAULT_LEVELS;

/** It is no part of `rustdoc::all`, and an attribute that names it needs this feature. */
export const UNSTABLE_LINT = 'rustdoc::missing_doc_code_examples';
export const UNSTABLE_LINT_FEATURE = 'rustdoc_missing_doc_code_examples';

const FORMERLY_UNPREFIXED = [
  'broken_intra_doc_links',
  'private_intra_doc_links',
  'missing_crate_level_docs',
  'missing_doc_code_examples',
  'private_doc_tests',
  'invalid_codeblock_attributes',
  'invalid_html_tags',
];

export const RENAMED_LINTS: ReadonlyMap<string, string> = new Map([
  ...FORMERLY_UNPREFIXED.map((name) => [name, `rustdoc::${name}`] as const),
  ['intra_doc_link_resolution_failure', 'rustdoc::broken_intra_doc_links'],
  ['non_autolinks', 'rustdoc::bare_urls'],
  ['rustdoc::non_autolinks', 'rustdoc::bare_urls'],
]);

/** Whether a name in an attribute or a flag sets this lint's level. */
export function covers(name: string, lint: Lint | 'warnings'): boolean {
  if (name === 'rustdoc::all') return lint.startsWith('rustdoc::') && lint !== UNSTABLE_LINT;
  return (RENAMED_LINTS.get(name) ?? name) === lint;
}
