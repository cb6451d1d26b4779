// `unexpected_cfgs`: a condition on a name or a value that no `--check-cfg` declares.
import type { Meta } from '../../../frontend/syntax/ast.js';
import { lexText, parseMetaList } from '../../../frontend/syntax/index.js';
import { listEntries, type Attribute, type SourceSpan } from '../../../model/attributes.js';
import type { ItemId } from '../../../model/ids.js';
import type { Item } from '../../../model/items.js';
import { help } from '../linter/comment.js';
import { declarations } from '../linter/declarations.js';
import { linterOf } from '../linter/linter.js';
import type { PassContext } from '../pass.js';

/** The names that rustc always expects. Their values grow with every target, so they are not checked. */
const WELL_KNOWN =
  /^(target_\w+|sanitize\w*|unix|windows|panic|doc|doctest|miri|clippy|rustfmt|proc_macro|debug_assertions|fmt_debug|relocation_model|(overflow|ub|contract)_checks|true|false)$/;

/** Stands for every name, or every value. `undefined` is the lack of a value. */
const ANY = Symbol('any');
type Values = Set<string | undefined | typeof ANY>;

export function checkCfgs(context: PassContext): void {
  const { world, options } = context;
  if (!options.checkCfg?.length) return;
  const expected = expectedCfgs(options.checkCfg);
  const items = [...declarations(world).values()];
  // What encloses an item passes its `doc(cfg)` on to it.
  const seen = new Set<string>();
  const check = (option: Attribute, at: () => ItemId): void => {
    const { name, value, span } = option;
    const message = problemWith(option, expected);
    const key = JSON.stringify(span);
    if (message === undefined || span?.crate !== world.local.key || seen.has(key)) return;
    seen.add(key);
    const values = value === undefined ? '' : `, values(${JSON.stringify(value)})`;
    const notes = help(`if it is meant, declare it with \`--check-cfg 'cfg(${name}${values})'\``);
    linterOf(context).report('unexpected_cfgs', at(), { message, span, notes });
  };
  for (const { list = [] } of world.local.conditions?.() ?? []) {
    for (const option of list.slice(0, 1).flatMap(optionsIn))
      check(option, () => enclosingItem(items, option.span)?.id ?? world.local.root);
  }
  for (const item of items) {
    const entries = listEntries(item, 'doc');
    const rules = listEntries({ attributes: entries }, 'auto_cfg').flatMap(({ list = [] }) => list);
    for (const option of [...listEntries({ attributes: entries }, 'cfg'), ...rules].flatMap(optionsIn))
      check(option, () => item.id);
  }
}

function expectedCfgs(specs: readonly string[]): Map<string | typeof ANY, Values> {
  const expected = new Map<string | typeof ANY, Values>();
  for (const spec of specs) {
    const entries = parseMetaList(lexText(spec)).flatMap(entriesOf);
    const declared = entries.find(({ name, kind }) => name === 'values' && kind === 'list');
    const values = declared ? entriesOf(declared).map(valueOf) : [undefined];
    for (const { name, kind } of entries.filter((entry) => entry !== declared)) {
      const key = kind === 'list' ? ANY : name;
      expected.set(key, new Set([...(expected.get(key) ?? []), ...values]));
    }
  }
  return expected;
}

function entriesOf(meta: Meta): Meta[] {
  return meta.kind === 'list' ? meta.items : [];
}

/** A string, `any()` or `none()`. */
function valueOf(meta: Meta): string | undefined | typeof ANY {
  if (meta.kind === 'literal') return meta.text;
  return meta.name === 'any' ? ANY : undefined;
}

function optionsIn(predicate: Attribute): Attribute[] {
  if (!predicate.list) return /^\w+$/.test(predicate.name) ? [predicate] : [];
  return ['all', 'any', 'not'].includes(predicate.name) ? predicate.list.flatMap(optionsIn) : [];
}

function problemWith(
  { name, value }: Attribute,
  expected: ReturnType<typeof expectedCfgs>,
): string | undefined {
  if (WELL_KNOWN.test(name)) return undefined;
  const values = expected.get(name);
  if (!values) return expected.has(ANY) ? undefined : `unexpected \`cfg\` condition name: \`${name}\``;
  if (values.has(ANY) || values.has(value)) return undefined;
  return `unexpected \`cfg\` condition value: ${value === undefined ? '(none)' : `\`${value}\``}`;
}

/** Each item comes before those inside it, so the last match is the innermost. */
function enclosingItem(items: readonly Item[], at: SourceSpan | undefined): Item | undefined {
  return items.findLast(
    ({ span }) => at && span?.file === at.file && span.line < at.line && at.line <= span.endLine,
  );
}
