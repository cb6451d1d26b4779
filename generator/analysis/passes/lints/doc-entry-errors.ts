// The mistakes in a `#[doc(…)]` entry that are errors at any lint level.
import { isReserved } from '../../../frontend/syntax/index.js';
import type { Attribute } from '../../../model/attributes.js';
import type { Item } from '../../../model/items.js';

/** `SelfTy` is the page of `Self`, whose own name would collide with that of `self` on some disks. */
const UNRESERVED_KEYWORDS = 'SelfTy auto builtin catch default macro_rules raw reuse safe union yeet'.split(
  ' ',
);

const BUILT_IN_ATTRIBUTES =
  `allow automatically_derived cfg cfg_attr cold collapse_debuginfo coverage crate_name crate_type
debugger_visualizer deny deprecated derive doc expect export_name feature forbid global_allocator ignore inline instruction_set
link link_name link_ordinal link_section macro_escape macro_export macro_use must_use naked no_builtins no_implicit_prelude
no_link no_main no_mangle no_std non_exhaustive panic_handler path proc_macro proc_macro_attribute proc_macro_derive
recursion_limit repr should_panic target_feature test track_caller type_length_limit used warn windows_subsystem`.split(
    /\s/,
  );

export function docEntryError({ name, value, list }: Attribute, item: Item): string | undefined {
  switch (name) {
    case 'cfg':
      return list?.length === 1
        ? undefined
        : '`doc(cfg(…))` takes exactly one predicate; combine several with `all(…)` or `any(…)`';
    case 'keyword':
      return value === undefined || isReserved(value, 2024) || UNRESERVED_KEYWORDS.includes(value)
        ? undefined
        : `\`${value}\` is not a keyword, so \`doc(keyword)\` cannot document it`;
    case 'attribute':
      return value === undefined || BUILT_IN_ATTRIBUTES.includes(value)
        ? undefined
        : `\`${value}\` is not a built-in attribute, so \`doc(attribute)\` cannot document it`;
    case 'inline':
      return item.kind === 'import' && item.name === '_' && item.visibility === 'public'
        ? 'an import `as _` has no name to be inlined under; remove `doc(inline)`'
        : undefined;
    case 'fake_variadic':
      return hasOtherArity(item)
        ? '`doc(fake_variadic)` belongs on the impl for a tuple of one type, or for a function of one parameter'
        : undefined;
    default:
      return undefined;
  }
}

/** A trait's arguments may hold the tuple too, as in `From<(T,)>`. */
function hasOtherArity(item: Item): boolean {
  if (item.kind !== 'impl' || item.trait?.args) return false;
  if (item.for.kind === 'tuple') return item.for.elements.length !== 1;
  return item.for.kind === 'function' && item.for.signature.inputs.length !== 1;
}
