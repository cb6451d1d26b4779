// Attributes that are repeated, that are in the wrong kind of crate, or whose unstable feature is not enabled.
import { attributeEntries } from '../resolve/attribute-queries.js';
import type { CrateTree } from '../resolve/crate-tree.js';
import type * as ast from '../syntax/ast.js';
import { parseMeta } from '../syntax/index.js';
import type { Report } from './scope.js';

/** From an attribute's entry to the feature that it needs. */
const FEATURE_GATES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'doc(cfg)': 'doc_cfg',
    'doc(auto_cfg)': 'doc_cfg',
    'doc(masked)': 'doc_masked',
    'doc(notable_trait)': 'doc_notable_trait',
    'doc(keyword)': 'rustdoc_internals',
    'doc(attribute)': 'rustdoc_internals',
    'doc(fake_variadic)': 'rustdoc_internals',
    'doc(search_unbox)': 'rustdoc_internals',
    'doc(rust_logo)': 'rustdoc_internals',
    'cfg(sanitize)': 'cfg_sanitize',
    'cfg(overflow_checks)': 'cfg_overflow_checks',
    'cfg(ub_checks)': 'cfg_ub_checks',
    'cfg(target_thread_local)': 'cfg_target_thread_local',
    'used(linker)': 'used_with_arg',
    'used(compiler)': 'used_with_arg',
  }),
);

const PROC_MACRO_ATTRIBUTES = ['proc_macro', 'proc_macro_attribute', 'proc_macro_derive'];

export function hasFeature(tree: CrateTree, feature: string): boolean {
  return featuresOf(tree).some(({ name }) => name === feature);
}

export function checkCrateAttributes(tree: CrateTree, report: Report): void {
  const enabled = new Set<string>();
  for (const { name, span } of featuresOf(tree)) {
    if (enabled.has(name)) report(span, `the feature \`${name}\` is already enabled; remove the duplicate`);
    enabled.add(name);
  }
  // A macro may be allowed features that its caller is not. Items share the attributes of the blocks around them.
  const written = [...tree.byId.values(), ...tree.imports.values()].filter(({ depth }) => depth === 0);
  for (const attr of new Set(written.flatMap(({ attrs }) => attrs))) {
    if (attr.style !== 'normal') continue;
    if (PROC_MACRO_ATTRIBUTES.includes(attr.name) && tree.crateType !== 'proc-macro')
      report(attr.span, `\`#[${attr.name}]\` needs the crate type \`proc-macro\``);
    for (const [entry, { span }] of entriesOf(parseMeta(attr))) {
      const feature = FEATURE_GATES.get(entry);
      if (feature !== undefined && !enabled.has(feature))
        report(span, `\`${entry}\` is unstable; add \`#![feature(${feature})]\` to the crate`);
    }
  }
}

/** The block is no item of the model, so the lints never see its attributes. */
export function checkExternBlocks(tree: CrateTree, report: Report): void {
  for (const { name, span } of attributeEntries(tree.externBlockAttributes, 'doc'))
    if (name === 'alias') report(span, 'an `extern` block cannot have a `doc(alias)`');
}

function featuresOf(tree: CrateTree): ast.Meta[] {
  return attributeEntries(tree.root.definition?.attrs ?? [], 'feature');
}

/** Each entry of a list as `outer(entry)`, with the options of a `cfg` at any depth. */
function entriesOf(meta: ast.Meta, outer = meta.name): [string, ast.Meta][] {
  if (meta.kind !== 'list') return [];
  return meta.items.flatMap((entry): [string, ast.Meta][] => [
    [`${outer}(${entry.name})`, entry],
    ...(outer === 'cfg' || (outer === 'doc' && entry.name === 'cfg') ? entriesOf(entry, 'cfg') : []),
  ]);
}
