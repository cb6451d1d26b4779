// `invalid_doc_attributes`: a `#[doc(…)]` entry that is unknown, malformed or on the wrong kind of item.
import { listEntries, type Attribute } from '../../../model/attributes.js';
import type { Item } from '../../../model/items.js';
import type { PassContext } from '../pass.js';
import { checkAliases } from './doc-aliases.js';
import { docEntryError } from './doc-entry-errors.js';
import { linterOf } from '../linter/linter.js';

type Shape = 'word' | 'value' | 'list' | 'any';
/** `isFutureIncompatible` marks a form that rustc accepts today and will reject later. */
type Report = (entry: Attribute, message: string, isFutureIncompatible?: boolean) => void;

const FUTURE_INCOMPATIBLE = [
  { level: 'warning', message: 'a later version of Rust will refuse this' },
] as const;

const SHAPE_SYNTAX = { word: '', value: ' = "…"', list: '(…)' } as const;

const SHAPES: ReadonlyMap<string, Shape> = new Map([
  ...shaped(
    'word',
    'hidden inline no_inline masked notable_trait fake_variadic search_unbox html_no_source rust_logo',
  ),
  ...shaped(
    'value',
    'html_favicon_url html_logo_url html_playground_url html_root_url issue_tracker_base_url',
  ),
  ...shaped('value', 'keyword attribute'),
  ...shaped('list', 'test'),
  ...shaped('any', 'alias auto_cfg cfg'),
]);

const TEST_SHAPES: ReadonlyMap<string, Shape> = new Map([
  ...shaped('word', 'no_crate_inject'),
  ...shaped('list', 'attr'),
]);

const CRATE_ONLY = /^(html_|issue_tracker_base_url$|rust_logo$|no_crate_inject$)/;

const REPLACEMENTS: ReadonlyMap<string, string> = new Map([
  ['spotlight', 'write `doc(notable_trait)`'],
  ['include', 'write `doc = include_str!("…")`'],
  ['cfg_hide', 'write `doc(auto_cfg(hide(…)))`'],
  ['primitive', 'write `rustc_doc_primitive = "…"`'],
  ['passes', 'pass `--document-private-items` to see private items'],
  ['no_default_passes', 'pass `--document-private-items` to see private items'],
]);

function shaped(shape: Shape, names: string): [string, Shape][] {
  return names.split(' ').map((name) => [name, shape]);
}

export function checkDocAttributes(item: Item, context: PassContext): void {
  const attributes = item.attributes.filter(({ name }) => name === 'doc');
  if (attributes.length === 0) return;
  const report: Report = ({ span }, message, isFutureIncompatible) =>
    linterOf(context).report('invalid_doc_attributes', item.id, {
      message,
      span,
      notes: isFutureIncompatible ? FUTURE_INCOMPATIBLE : [],
    });
  for (const attribute of attributes) {
    if (!attribute.list) report(attribute, 'expected `#[doc = "text"]` or `#[doc(…)]`', true);
  }
  const entries = listEntries(item, 'doc');
  const isCrate = item.id === context.world.local.root;
  checkEntries(entries, SHAPES, isCrate, report);
  checkEntries(listEntries({ attributes: entries }, 'test'), TEST_SHAPES, isCrate, report);
  for (const entry of entries) {
    const fault = placementProblem(entry, item, entries);
    if (fault) report(entry, fault);
    if (entry.name === 'auto_cfg') checkAutoCfg(entry, report);
    const message = docEntryError(entry, item);
    if (message) context.reporter.report({ level: 'error', message, span: entry.span });
  }
  checkAliases(item, entries, context);
}

function checkEntries(
  entries: Attribute[],
  shapes: ReadonlyMap<string, Shape>,
  isCrate: boolean,
  report: Report,
): void {
  const seen = new Set<string>();
  for (const entry of entries) {
    const { name } = entry;
    const shape = shapes.get(name);
    const replacement = REPLACEMENTS.get(name);
    if (name === '') report(entry, 'expected a name here, not a literal', true);
    else if (!shape && replacement)
      report(entry, `\`${name}\` is not a \`doc\` attribute any more: ${replacement}`);
    else if (!shape) report(entry, `\`${name}\` is not a \`doc\` attribute`);
    else if (shape !== 'any' && shape !== shapeOf(entry)) {
      report(entry, `expected \`${name}${SHAPE_SYNTAX[shape]}\``, name !== 'test');
    } else if (CRATE_ONLY.test(name) && !isCrate)
      report(entry, `\`${name}\` applies only to the whole crate, as \`#![doc(…)]\``);
    else if (CRATE_ONLY.test(name) && seen.has(name)) report(entry, `\`${name}\` is already set`, true);
    seen.add(name);
  }
}

function shapeOf({ value, list }: Attribute): Shape {
  if (list) return 'list';
  return value === undefined ? 'word' : 'value';
}

function placementProblem(
  { name }: Attribute,
  item: Item,
  entries: readonly Attribute[],
): string | undefined {
  if (name === 'inline' || name === 'no_inline') {
    if (item.kind !== 'import' && item.kind !== 'externcrate')
      return `\`doc(${name})\` applies only to a \`use\` item`;
    const conflicts = name === 'inline' && entries.some((entry) => entry.name === 'no_inline');
    return conflicts ? '`doc(inline)` and `doc(no_inline)` contradict each other' : undefined;
  }
  if (name !== 'masked') return undefined;
  const isOtherCrate = item.kind === 'externcrate' && item.original !== 'self';
  return isOtherCrate ? undefined : '`doc(masked)` applies only to an `extern crate` item for another crate';
}

function checkAutoCfg(entry: Attribute, report: Report): void {
  if (entry.value !== undefined && entry.value !== 'true' && entry.value !== 'false') {
    report(entry, 'expected `auto_cfg = true` or `auto_cfg = false`');
  }
  for (const rule of entry.list ?? []) {
    if (!rule.list || (rule.name !== 'hide' && rule.name !== 'show'))
      report(rule, 'expected `hide(…)` or `show(…)`');
    else {
      const malformed = rule.list.filter(
        (option) => option.list || ['', 'true', 'false'].includes(option.name),
      );
      for (const option of malformed) report(option, 'expected `name` or `name = "value"`');
    }
  }
}
