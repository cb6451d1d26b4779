// Reads an item's kind and attributes from rustdoc's JSON.
import { isRecord } from '../../../platform/json.js';
import type { Item, ItemKinds } from '../../rustdoc-json/format.js';

/** The item's details, if it is of this kind. */
export function innerOf<Kind extends keyof ItemKinds>(item: Item, kind: Kind): ItemKinds[Kind] | undefined {
  if (typeof item.inner === 'string') return undefined;
  const inner: Partial<ItemKinds> = item.inner;
  return inner[kind];
}

/** `#[doc(hidden)]` takes an item out of the public API, unless it is deprecated: then it only keeps new users away. */
export function isHidden(item: Item): boolean {
  return item.deprecation === null && hasOther(item, /^#!?\[doc\((.*,\s*)?hidden\s*[,)]/);
}

export function isInlined(item: Item): boolean {
  return hasOther(item, /^#\[doc\((.*,\s*)?inline\s*[,)]/);
}

export function isNoStd(root: Item): boolean {
  return hasOther(root, /^#!?\[(no_std\]|attr = NoStd\b)/);
}

export function isNonExhaustive(item: Item): boolean {
  return item.attrs.includes('non_exhaustive');
}

export function isMustUse(item: Item): boolean {
  return valuesOf(item, 'must_use').length > 0;
}

/** The name under which the linker sees the item, if that is fixed. */
export function exportedSymbol(item: Item): string | undefined {
  const [name] = valuesOf(item, 'export_name');
  if (typeof name === 'string') return name;
  return item.attrs.includes('no_mangle') ? (item.name ?? undefined) : undefined;
}

export function targetFeatures(item: Item): string[] {
  return valuesOf(item, 'target_feature').flatMap((value) =>
    isRecord(value) && Array.isArray(value.enable) ? value.enable.map(String) : [],
  );
}

export interface Repr {
  /** `rust`, `c`, `transparent` or `simd`. */
  readonly kind: string;
  readonly int?: string;
  readonly align?: number;
  readonly packed?: number;
}

export function reprOf(item: Item): Repr {
  const [repr] = valuesOf(item, 'repr');
  if (!isRecord(repr)) return { kind: 'rust' };
  return {
    kind: String(repr.kind),
    int: typeof repr.int === 'string' ? repr.int : undefined,
    align: typeof repr.align === 'number' ? repr.align : undefined,
    packed: typeof repr.packed === 'number' ? repr.packed : undefined,
  };
}

/** Such as `repr(C, align(8))`. */
export function printRepr({ kind, int, align, packed }: Repr): string {
  const parts: string[] = [];
  if (kind !== 'rust') parts.push(kind === 'c' ? 'C' : kind);
  if (int) parts.push(int);
  if (packed) parts.push(packed === 1 ? 'packed' : `packed(${packed})`);
  if (align) parts.push(`align(${align})`);
  return `repr(${parts.join(', ') || 'Rust'})`;
}

function valuesOf(item: Item, name: string): unknown[] {
  const values: unknown[] = [];
  for (const attribute of item.attrs) {
    if (typeof attribute !== 'string' && name in attribute) values.push(attribute[name]);
  }
  return values;
}

function hasOther(item: Item, pattern: RegExp): boolean {
  return valuesOf(item, 'other').some((text) => typeof text === 'string' && pattern.test(text));
}
