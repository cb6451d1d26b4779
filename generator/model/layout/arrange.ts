// How the compiler arranges fields and variants in memory, as far as that decides a type's size.

export interface Layout {
  readonly size: number;
  readonly align: number;
  /** The field with the most invalid values, which an enclosing enum can use to store its tag. */
  readonly niche?: Niche;
  readonly uninhabited?: boolean;
  readonly unsized?: boolean;
  /** For an enum with a tag or a niche: each variant's size without the tag. */
  readonly variantSizes?: readonly number[];
}

export interface Niche {
  readonly size: number;
  readonly spare: number;
}

/** What `#[repr]` asks for. */
export interface Repr {
  readonly c?: boolean;
  readonly tagSize?: number;
  readonly pack?: number;
  readonly align?: number;
}

export function scalar(size: number, spare = 0): Layout {
  return { size, align: size, niche: spare > 0 ? { size, spare } : undefined };
}

export function structLayout(fields: readonly Layout[], repr: Repr = {}): Layout {
  const align = alignOf(fields, repr);
  return {
    size: roundUp(endOf(fields, 0, repr), align),
    align,
    niche: largestNiche(fields),
    uninhabited: fields.some((field) => field.uninhabited),
    unsized: fields.at(-1)?.unsized,
  };
}

export function unionLayout(fields: readonly Layout[], repr: Repr): Layout {
  const align = alignOf(fields, repr);
  return {
    size: roundUp(
      fields.reduce((most, field) => Math.max(most, field.size), 0),
      align,
    ),
    align,
  };
}

/** `range` is the lowest and the highest discriminant. */
export function enumLayout(
  variants: readonly (readonly Layout[])[],
  range: readonly [number, number],
  repr: Repr,
): Layout {
  const isFixed = repr.c === true || repr.tagSize !== undefined;
  const bodies = variants.map((fields) => structLayout(fields, repr));
  const present = bodies.filter((body) => isFixed || !body.uninhabited || body.size > 0);
  if (!present[0]) return { size: 0, align: 1, uninhabited: true };
  if (present.length === 1 && !isFixed) return present[0];
  const tagged = taggedLayout(variants, range, repr);
  const inNiche = isFixed ? undefined : nicheLayout(bodies);
  const spare = (layout: Layout): number => layout.niche?.spare ?? 0;
  const best =
    inNiche && (inNiche.size - tagged.size || spare(tagged) - spare(inNiche)) < 0 ? inNiche : tagged;
  return { ...best, uninhabited: bodies.every((body) => body.uninhabited) };
}

function taggedLayout(
  variants: readonly (readonly Layout[])[],
  [low, high]: readonly [number, number],
  repr: Repr,
): Layout {
  const fits = (size: number): boolean => (low < 0 ? Math.max(-low, high + 1) * 2 : high + 1) <= 256 ** size;
  const smallest = repr.tagSize ?? [1, 2, 4, 8].find((size) => size >= (repr.c ? 4 : 1) && fits(size)) ?? 8;
  const fields = variants.flat();
  const align = Math.max(smallest, alignOf(fields, repr));
  const start = repr.c ? roundUp(smallest, alignOf(fields, {})) : smallest;
  const inOrder = { c: repr.c === true || repr.tagSize !== undefined };
  const ends = variants.map((each) => roundUp(endOf(each, start, inOrder), alignOf(each, {})));
  // The tag grows into padding that every variant would have after it.
  const firstAlign = fields
    .filter((field) => field.size > 0 || field.align > 1)
    .reduce((least, field) => Math.min(least, field.align), Infinity);
  const tagSize = inOrder.c || firstAlign === Infinity ? smallest : Math.max(smallest, firstAlign);
  return {
    size: roundUp(
      ends.reduce((most, end) => Math.max(most, end), 0),
      align,
    ),
    align,
    niche: scalar(tagSize, 256 ** tagSize - (high - low + 1)).niche,
    variantSizes: ends.map((end) => Math.max(0, end - tagSize)),
  };
}

/** The largest variant has no tag. Its niche tells the others apart, and they have to fit beside that. */
function nicheLayout(bodies: readonly Layout[]): Layout | undefined {
  const largest = bodies.reduce((best, body) => (body.size >= best.size ? body : best));
  const others = bodies.flatMap((body, index) => (body === largest ? [] : index));
  const needed = (others.at(-1) ?? 0) - (others[0] ?? 0) + 1;
  const { niche } = largest;
  if (!niche || niche.spare < needed) return undefined;
  const align = alignOf(bodies, {});
  const size = roundUp(largest.size, align);
  const ends = bodies.map((body) =>
    body === largest || body.size === 0 ? body.size : roundUp(niche.size, body.align) + body.size,
  );
  if (ends.some((end) => end > size)) return undefined;
  return { size, align, niche: scalar(niche.size, niche.spare - needed).niche, variantSizes: ends };
}

/** Unless their order is fixed, fields are sorted so that the least room is lost between them. */
function endOf(fields: readonly Layout[], start: number, { c, pack = Infinity }: Repr): number {
  const ordered = c ? fields : fields.toSorted((a, b) => (start > 0 ? a.align - b.align : b.align - a.align));
  return ordered.reduce((end, field) => roundUp(end, Math.min(field.align, pack)) + field.size, start);
}

function alignOf(fields: readonly Layout[], { pack = Infinity, align = 1 }: Repr): number {
  return fields.reduce((most, field) => Math.max(most, Math.min(field.align, pack)), align);
}

function largestNiche(fields: readonly Layout[]): Niche | undefined {
  return fields.reduce<Niche | undefined>(
    (best, { niche }) => (niche && niche.spare > (best?.spare ?? 0) ? niche : best),
    undefined,
  );
}

function roundUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}
