// Numbers the types that one crate's signatures name.
import { docOption } from '../../../model/attributes.js';
import type { Catalog } from '../../../model/catalog.js';
import { crateName, kindOf, nameOf, pathOf, type ItemId } from '../../../model/ids.js';
import type { Path } from '../../../model/types.js';
import type { TypeRow } from './format.js';
import { Interner } from './interner.js';

/** The standard library's `#[doc(search_unbox)]` items, listed here because other crates' attributes are not available. */
const STANDARD_TRANSPARENT: ReadonlySet<ItemId> = new Set([
  'enum:core::option::Option',
  'enum:core::result::Result',
  'struct:alloc::boxed::Box',
  'struct:alloc::rc::Rc',
  'struct:alloc::sync::Arc',
  'trait:core::convert::Into',
  'trait:core::convert::From',
  'trait:core::future::future::Future',
  'type:std::io::error::Result',
  'type:std::thread::Result',
]);

const TRANSPARENT_PRIMITIVES: ReadonlySet<string> = new Set(['reference', 'pointer', 'tuple']);

export class TypeTable {
  private readonly interner = new Interner<TypeRow>();
  private readonly known = new Map<string, number>();
  readonly rows: readonly TypeRow[] = this.interner.values;

  constructor(private readonly catalog: Catalog) {}

  /** A path that does not resolve is still found by its name. */
  path({ id, name }: Path): number {
    return id === undefined ? this.interner.add([name, 'type', '', '', 0]) : this.item(id);
  }

  item(id: ItemId): number {
    return this.remember(id, () => {
      if (kindOf(id) === 'primitive') return primitiveRow(nameOf(id));
      const place = kindOf(id) === 'variant' ? undefined : this.catalog.placeOf(id);
      const home = homeModule(id);
      const transparent = place?.item ? docOption(place.item, 'search_unbox') : STANDARD_TRANSPARENT.has(id);
      const module = place ? place.path.slice(0, -1).join('::') : home;
      return [
        place?.path.at(-1) ?? nameOf(id),
        kindOf(id),
        module,
        home === module ? '' : home,
        transparent ? 1 : 0,
      ];
    });
  }

  primitive(name: string): number {
    return this.remember(name, () => primitiveRow(name));
  }

  mutable(): number {
    return this.remember('mut', () => ['mut', 'keyword', '', '', 0]);
  }

  /** Holds the bounds of a returned `impl A + B`. */
  boundList(): number {
    return this.remember('', () => ['', '', '', '', 1]);
  }

  /** A type such as `I::Item`, which is shown but matches nothing. */
  opaque(text: string): number {
    return this.remember(` ${text}`, () => [text, '', '', '', 0]);
  }

  private remember(key: string, row: () => TypeRow): number {
    let number = this.known.get(key);
    if (number === undefined) this.known.set(key, (number = this.interner.add(row())));
    return number;
  }
}

function primitiveRow(name: string): TypeRow {
  return [name, 'primitive', '', '', TRANSPARENT_PRIMITIVES.has(name) ? 1 : 0];
}

/** The path of the module that defines an item. */
export function homeModule(id: ItemId): string {
  const path = pathOf(id);
  path[0] = crateName(path[0] ?? '');
  return path.slice(0, -1).join('::');
}
