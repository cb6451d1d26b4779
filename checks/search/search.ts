// A site's search as the checks see it, whichever generator made the site.

export const TABS = ['others', 'in_args', 'returned'] as const;

export type Tab = (typeof TABS)[number];

export type EntryLink = Pick<IndexEntry, 'path' | 'name' | 'href'>;

export interface SiteSearch {
  run(query: string, scope?: Scope): Promise<Answer>;
  /** The parsed query, in the shape that `PARSED` cases describe. */
  parse(query: string): Record<string, unknown>;
  entries(): Promise<IndexEntry[]>;
  /** A faster alternative to `entries` for callers that need only the links. */
  links?(): Promise<EntryLink[]>;
}

export interface Scope {
  readonly filterCrate?: string;
  readonly currentCrate?: string;
}

export interface Answer extends Readonly<Record<Tab, readonly Result[]>> {
  readonly error?: string;
  /** The type that was searched for in place of one that does not exist. */
  readonly correction?: string;
  /** A name that was taken as a type parameter, and the type that is close to it. */
  readonly proposeCorrectionFrom?: string;
  readonly proposeCorrectionTo?: string;
}

export interface Result {
  readonly crate: string;
  readonly kind: string;
  /** From the crate, with the parent of a member. */
  readonly path: string;
  /** The module that defines the item. */
  readonly exactPath: string;
  readonly name: string;
  /** From the site's root. */
  readonly href: string;
  /** HTML. */
  readonly desc: string;
  readonly alias?: string;
  /** Set for a search by type. The parts that matched are in backticks. */
  readonly displayType?: string;
  readonly displayWhereClause?: string;
  readonly displayMappedNames?: string;
}

export interface IndexEntry extends Pick<Result, 'kind' | 'path' | 'name' | 'href'> {
  readonly parent?: string;
  /** For a member of a trait impl, the path that defines the trait. */
  readonly trait?: string;
  readonly signature?: Signature;
  readonly aliases: readonly string[];
  /** HTML. */
  readonly summary: string;
}

export interface Signature {
  readonly inputs: readonly SignatureType[];
  readonly output: readonly SignatureType[];
  readonly parameters: readonly { readonly name: string; readonly bounds: readonly SignatureType[] }[];
}

/** `&mut T` is the primitive `reference` with the generics `mut` and `T`. `impl Trait` has no name. */
export interface SignatureType {
  readonly name: string;
  readonly primitive: boolean;
  /** For a type parameter, its position in `parameters`. */
  readonly parameter?: number;
  readonly generics: readonly SignatureType[];
  readonly bindings: readonly (readonly [string, readonly SignatureType[]])[];
}

/** A kind's position is its number in rustdoc's index, and the `ty` of a search case. */
export const KIND_NUMBERS: readonly string[] = (
  'keyword primitive mod externcrate import struct enum fn type static trait impl tymethod method structfield ' +
  'variant macro associatedtype constant associatedconstant union foreigntype existential attr derive traitalias ' +
  'generic attribute'
).split(' ');

export function kindName(number: number): string {
  return KIND_NUMBERS[number] ?? String(number);
}

/** `std::vec::Vec::push` */
export function fullName({ path, name }: Pick<Result, 'path' | 'name'>): string {
  return path === '' ? name : `${path}::${name}`;
}

/** Joins the pieces, and wraps those at odd indices in backticks. */
export function backquoted(pieces: readonly string[]): string {
  return pieces.map((piece, i) => (i % 2 === 1 ? `\`${piece}\`` : piece)).join('');
}

type Pairs<T> = Iterable<readonly [string, T]>;

export function displayFields(
  type: readonly string[],
  whereClauses: Pairs<readonly string[]>,
  mappedNames: Pairs<string>,
): Pick<Result, 'displayType' | 'displayWhereClause' | 'displayMappedNames'> {
  return {
    displayType: backquoted(type),
    displayWhereClause: [...whereClauses]
      .map(([name, bounds]) => `${name}: ${backquoted(bounds)}`)
      .join(', '),
    displayMappedNames: [...mappedNames].map(([query, name]) => `${query} = ${name}`).join(', '),
  };
}
