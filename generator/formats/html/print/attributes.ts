// Prints the attributes that are part of an item's public interface.
import { findAttribute, isHidden, listEntries, type Attribute } from '../../../model/attributes.js';
import type { EnumItem, FieldItem, Item, StructItem } from '../../../model/items.js';
import type { CrateContext } from '../context/crate-context.js';
import { html, NOTHING, type Html } from '../../../markup/index.js';

/** Each attribute is a line of its own, which starts with `indent`. */
export function printAttributes(item: Item, context: CrateContext, indent = ''): Html {
  if (item.attributes.length === 0) return NOTHING;
  const shown = [
    isHidden(item) && context.options.documentHidden ? 'doc(hidden)' : undefined,
    ...new Set(item.attributes.map(spellAttribute)),
    item.kind === 'struct' || item.kind === 'union' || item.kind === 'enum' ? spellRepr(item) : undefined,
  ];
  const lines = shown.map((text) => text && html`<div class="code-attribute">${indent}#[${text}]</div>`);
  return html`${lines}`;
}

export function isNonExhaustive(item: Item): boolean {
  return findAttribute(item, 'non_exhaustive') !== undefined;
}

const INTEGER = /^[iu](?:\d+|size)$/;

/** Whether `#[repr]` fixes the values of an enum's discriminants. */
export function hasFixedDiscriminants(item: EnumItem): boolean {
  return listEntries(item, 'repr').some(({ name }) => name === 'C' || INTEGER.test(name));
}

function spellAttribute({ name, value }: Attribute): string | undefined {
  switch (name) {
    case 'non_exhaustive':
      return name;
    case 'no_mangle':
      return `unsafe(${name})`;
    case 'export_name':
    case 'link_section':
      return `unsafe(${name} = ${JSON.stringify(value ?? '')})`;
    default:
      return undefined;
  }
}

/** `repr(transparent)` is part of the public API only when the wrapped field is visible. */
function spellRepr(item: StructItem | EnumItem): string | undefined {
  const hints = listEntries(item, 'repr');
  if (hints.length === 0) return undefined;
  const has = (name: string): boolean => hints.some((hint) => hint.name === name);
  const variants = item.kind === 'enum' ? item.variants : [];
  const fields = item.kind === 'enum' ? variants.flatMap((variant) => variant.fields) : item.fields;
  if (variants.some((variant) => variant.stripped)) return undefined;
  if (has('transparent')) return showsWrappedField(fields) ? 'repr(transparent)' : undefined;
  if (fields.some((field) => field.stripped)) return undefined;
  const amounts = (name: string): number[] =>
    hints.filter((hint) => hint.name === name).map((hint) => Number(hint.list?.[0]?.value ?? 1));
  const parts = [
    has('C') && 'C',
    has('simd') && 'simd',
    hints.find(({ name }) => INTEGER.test(name))?.name,
    has('packed') && `packed(${Math.min(...amounts('packed'))})`,
    has('align') && `align(${Math.max(...amounts('align'))})`,
  ].filter(Boolean);
  return parts.length > 0 ? `repr(${parts.join(', ')})` : undefined;
}

function showsWrappedField(fields: readonly FieldItem[]): boolean {
  const wrapped = fields.find((field) => !field.zeroSized);
  return wrapped ? !wrapped.stripped : fields.length === 0 || fields.some((field) => !field.stripped);
}
