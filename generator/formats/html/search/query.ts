// A parsed search query.
import { ITEM_KINDS, type ItemKind } from '../../../model/ids.js';

export interface Query {
  /** As typed, trimmed, with tabs and line ends as spaces. */
  readonly text: string;
  readonly inputs: readonly Element[];
  /** What follows `->`. */
  readonly outputs: readonly Element[];
  readonly hasArrow: boolean;
  readonly quoted: boolean;
  /** The parts at odd positions are code. A query with an error has no elements. */
  readonly error?: readonly string[];
}

/**
 * A name with its arguments. Punctuation becomes a name too: `&mut T` is `reference<mut, T>`, `*const T` is
 * `pointer<T>`, `!` is `never`, and slices, tuples and closures are named `[]`, `()` and `->`.
 */
export interface Element {
  /** As typed, with its path. */
  readonly name: string;
  /** The segments of `name`, in lower case. */
  readonly path: readonly string[];
  /** The kind filter before `:`. */
  readonly filter?: string;
  readonly generics: readonly Element[];
  /** `Item = T`, by normalized name. A closure's return types are under `output`. */
  readonly bindings: readonly (readonly [string, readonly Element[]])[];
}

/** The additional kinds that each filter accepts. */
const WIDER_FILTERS = new Map<string, readonly ItemKind[]>([
  ['fn', ['method', 'tymethod']],
  ['macro', ['attr', 'derive']],
  ['type', ['associatedtype']],
  ['constant', ['associatedconstant']],
  ['const', ['constant', 'associatedconstant']],
  ['trait', ['traitalias']],
]);

const FILTERS: ReadonlySet<string> = new Set([...ITEM_KINDS, ...WIDER_FILTERS.keys(), 'generic']);

export function isFilter(name: string): boolean {
  return FILTERS.has(name);
}

export function passesFilter(filter: string | undefined, kind: ItemKind): boolean {
  return filter === undefined || filter === kind || WIDER_FILTERS.get(filter)?.includes(kind) === true;
}

export function lastSegment(element: Element): string {
  return element.path.at(-1) ?? '';
}

/** The elements, and all that is nested in them, in the order in which they were typed. */
export function allElements(elements: readonly Element[]): Element[] {
  return elements.flatMap((element) => [element, ...allElements(argumentsOf(element))]);
}

export function argumentsOf(element: Element): Element[] {
  return [...element.generics, ...element.bindings.flatMap(([, values]) => values)];
}
