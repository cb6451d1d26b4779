// Computes a type's layout from the declarations of its parts, for a target with 64-bit pointers.
import { findAttribute, listEntries } from '../attributes.js';
import type { ItemId } from '../ids.js';
import type { EnumItem, FieldItem, Item, StructItem } from '../items.js';
import { bindArguments, mapType, substituting } from '../transform.js';
import { typeArguments, type PathType, type Type } from '../types.js';
import { enumLayout, structLayout, unionLayout, scalar, type Layout, type Repr } from './arrange.js';

const WORD = 8;
const MAX_DEPTH = 64;
/**
 * The work limit for one top-level query, in characters of the types visited. Generic arguments can grow at every step.
 */
const MAX_WORK = 500_000;
const EMPTY: Layout = { size: 0, align: 1 };
const CHARACTERS = 0x110000;

/** Where the declarations of types are found. */
export interface TypeSource {
  item(id: ItemId): Item | undefined;
  expandAliases(type: Type): Type;
  /** Replaces an associated type by its value, if that is known. */
  normalize(type: Type): Type;
}

export class LayoutCalculator {
  private readonly layouts = new Map<string, Layout | undefined>();
  private depth = 0;
  private work = 0;

  constructor(private readonly source: TypeSource) {}

  /** Missing when the layout depends on a parameter, or on something that only a compiler could see. */
  layoutOf(written: Type): Layout | undefined {
    const type = this.resolved(written);
    switch (type.kind) {
      case 'primitive':
        return primitiveLayout(type.name);
      case 'reference':
        return this.pointerLayout(type.to, 1);
      case 'pointer':
        return this.pointerLayout(type.to, 0);
      case 'function':
        return scalar(WORD, 1);
      case 'slice':
      case 'dyn':
        return { ...EMPTY, unsized: true };
      case 'array':
        return arrayLayout(this.layoutOf(type.element), type.length);
      case 'tuple': {
        const elements = this.layoutsOf(type.elements);
        return elements && structLayout(elements);
      }
      case 'pattern':
        return this.layoutOf(type.base);
      case 'path':
        return this.namedLayout(type);
      default:
        return undefined;
    }
  }

  private resolved(type: Type): Type {
    const expanded =
      type.kind === 'path' && type.id?.startsWith('type:') ? this.source.expandAliases(type) : type;
    return expanded.kind === 'projection' ? this.source.normalize(expanded) : expanded;
  }

  private layoutsOf(types: readonly Type[]): Layout[] | undefined {
    const layouts = types.map((type) => this.layoutOf(type));
    return layouts.every((layout) => layout !== undefined) ? layouts : undefined;
  }

  private pointerLayout(to: Type, spare: number): Layout {
    return { ...scalar(WORD, spare), size: this.isUnsized(to) ? 2 * WORD : WORD };
  }

  /** Looks at last fields alone, so that a type may point to itself. */
  private isUnsized(written: Type, depth = 0): boolean {
    const type = this.resolved(written);
    if (type.kind === 'primitive') return type.name === 'str';
    if (type.kind !== 'path') return type.kind === 'slice' || type.kind === 'dyn';
    const item = this.source.item(type.id ?? '');
    const [last] = item?.kind === 'struct' ? fieldTypes(item.fields.slice(-1), item, type) : [];
    return last !== undefined && depth < MAX_DEPTH && this.isUnsized(last, depth + 1);
  }

  private namedLayout(type: PathType): Layout | undefined {
    if (this.depth === 0) this.work = 0;
    if (this.work > MAX_WORK) return undefined;
    const key = JSON.stringify(type);
    if (this.layouts.has(key) || this.depth > MAX_DEPTH) return this.layouts.get(key);
    this.layouts.set(key, undefined);
    this.work += key.length;
    this.depth++;
    const layout = this.builtInLayout(type) ?? this.declaredLayout(type);
    this.depth--;
    this.layouts.set(key, layout);
    return layout;
  }

  /** The types of std whose layout the compiler knows more about than their fields say. */
  private builtInLayout(type: PathType): Layout | undefined {
    const [argument] = typeArguments(type);
    const inner = (): Layout | undefined => argument && this.layoutOf(argument);
    const layout = (known: Layout | undefined, spare: number): Layout | undefined =>
      known && { ...known, niche: scalar(known.size, spare).niche, variantSizes: undefined };
    switch (type.id) {
      case 'struct:core::marker::PhantomData':
        return EMPTY;
      case 'struct:core::ptr::non_null::NonNull':
        return argument && this.pointerLayout(argument, 1);
      case 'struct:core::num::nonzero::NonZero':
        return layout(inner(), 1);
      case 'struct:core::cell::UnsafeCell':
        return layout(inner(), 0);
      case 'struct:core::num::niche_types::UsizeNoHighBit':
        return scalar(WORD, 2 ** 63);
      case 'struct:core::num::niche_types::Nanoseconds':
        return scalar(4, 2 ** 32 - 1e9);
      case 'struct:core::num::niche_types::I32NotAllOnes':
        return scalar(4, 1);
      default:
        return undefined;
    }
  }

  private declaredLayout(type: PathType): Layout | undefined {
    const item = type.id === undefined ? undefined : this.source.item(type.id);
    if (item?.kind === 'enum') {
      const variants = item.variants.map(({ fields }) => this.layoutsOf(fieldTypes(fields, item, type)));
      if (!variants.every((fields) => fields !== undefined)) return undefined;
      if (
        item.variants.some(
          ({ discriminant }) => discriminant?.explicit && discriminant.value === undefined,
        ) &&
        !reprOf(item).tagSize
      )
        return undefined;
      return enumLayout(variants, discriminantRange(item), reprOf(item));
    }
    if (item?.kind !== 'struct' && item?.kind !== 'union') return undefined;
    const fields = this.layoutsOf(fieldTypes(item.fields, item, type));
    return fields && (item.kind === 'union' ? unionLayout : structLayout)(fields, reprOf(item));
  }
}

function fieldTypes(fields: readonly FieldItem[], owner: StructItem | EnumItem, use: PathType): Type[] {
  const mapper = substituting(bindArguments(owner.generics, use, use));
  return fields.map((field) => mapType(field.type, mapper));
}

function primitiveLayout(name: string): Layout | undefined {
  if (name === 'never') return { ...EMPTY, uninhabited: true };
  if (name === 'str') return { ...EMPTY, unsized: true };
  if (name === 'bool') return scalar(1, 254);
  if (name === 'char') return scalar(4, 2 ** 32 - CHARACTERS);
  const bits = /^[iuf](\d+|size)$/.exec(name)?.[1];
  return bits === undefined ? undefined : scalar(bits === 'size' ? WORD : Number(bits) / 8);
}

function arrayLayout(element: Layout | undefined, length: string): Layout | undefined {
  const count = Number(length.replace(/_|usize$/g, ''));
  if (!element || !Number.isInteger(count)) return undefined;
  return count === 0
    ? { size: 0, align: element.align }
    : { ...element, size: element.size * count, variantSizes: undefined };
}

function discriminantRange({ variants }: EnumItem): [number, number] {
  const values = variants.map(({ discriminant }, index) => Number(discriminant?.value ?? index));
  const sorted = values.sort((a, b) => a - b);
  return [sorted[0] ?? 0, sorted.at(-1) ?? 0];
}

function reprOf(item: StructItem | EnumItem): Repr {
  const attributes = listEntries(item, 'repr');
  const amount = (name: string): number | undefined => {
    const hint = findAttribute({ attributes }, name);
    return hint && Number(hint.list?.[0]?.value ?? 1);
  };
  const tagSize = attributes.map(({ name }) => primitiveLayout(name)?.size).find(Boolean);
  return { c: amount('C') !== undefined, tagSize, pack: amount('packed'), align: amount('align') };
}
