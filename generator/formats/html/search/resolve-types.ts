// Resolves each name in a query to types in the index, or to a type parameter.
import type { Correction } from './api.js';
import type { TypeRow } from './format.js';
import { lastSegment, passesFilter, type Element, type Query } from './query.js';
import { editDistance, normalize, typosAllowed } from './spelling.js';

export interface Pattern {
  /** The rows of the types that it matches. Empty for a parameter, and for a name that matches nothing. */
  readonly types: ReadonlySet<number>;
  /** A position in `TypeQuery.parameters`. */
  readonly parameter?: number;
  readonly generics: readonly Pattern[];
  readonly bindings: readonly (readonly [string, readonly Pattern[]])[];
}

export interface TypeQuery {
  readonly inputs: readonly Pattern[];
  readonly outputs: readonly Pattern[];
  /** The parameters' names, as typed. */
  readonly parameters: readonly string[];
  readonly correction?: Correction;
  readonly proposal?: Correction;
  /** The first name that matched no type, and was treated as a type parameter. */
  readonly unknown?: string;
  readonly error?: readonly string[];
}

/** Punctuation that stands for any of several types. */
const FAMILIES = new Map([
  ['[]', ['slice', 'array']],
  ['()', ['tuple', 'unit']],
  ['->', ['fn', 'fnmut', 'fnonce']],
]);

export function resolveTypes(query: Query, types: readonly TypeRow[]): TypeQuery {
  const resolver = new Resolver(query, types);
  const inputs = query.inputs.map((element) => resolver.pattern(element));
  const outputs = query.outputs.map((element) => resolver.pattern(element));
  return { inputs, outputs, parameters: resolver.parameters, ...resolver.notes };
}

export function hasArguments({ generics, bindings }: Pattern | Element): boolean {
  return generics.length + bindings.length > 0;
}

class Resolver {
  readonly parameters: string[] = [];
  readonly notes: { -readonly [K in 'correction' | 'proposal' | 'unknown' | 'error']?: TypeQuery[K] } = {};
  private readonly names: readonly string[];

  constructor(
    private readonly query: Query,
    private readonly types: readonly TypeRow[],
  ) {
    this.names = types.map(([name]) => normalize(name));
  }

  pattern(element: Element): Pattern {
    const head = this.head(element);
    return {
      types: new Set(typeof head === 'number' ? [] : head),
      parameter: typeof head === 'number' ? head : undefined,
      generics: element.generics.map((generic) => this.pattern(generic)),
      bindings: element.bindings.map(([name, values]) => [name, values.map((value) => this.pattern(value))]),
    };
  }

  /** A parameter's position, or the rows of types. */
  private head(element: Element): number | number[] {
    if (element.filter === 'generic') {
      if (hasArguments(element))
        this.notes.error ??= ['Generic type parameter ', element.name, ' does not accept generic parameters'];
      return this.parameter(element);
    }
    const name = normalize(lastSegment(element));
    const found = this.find(element, FAMILIES.get(name) ?? [name]);
    if (!FAMILIES.has(name)) this.noteUnderscores(element, found);
    if (found.length > 0 || this.query.quoted || FAMILIES.has(name)) return found;
    const closest = this.closest(element, name);
    const correction = closest === undefined ? undefined : { from: element.name, to: closest };
    // A lone name is a search for that name: as a parameter it would match every generic function.
    const isAlone =
      !this.query.hasArrow && this.query.inputs.length === 1 && this.query.inputs[0] === element;
    if (!isAlone && !hasArguments(element) && element.filter === undefined && element.path.length === 1) {
      if (name.length >= 3) this.notes.unknown ??= element.name;
      this.notes.proposal ??= correction;
      return this.parameter(element);
    }
    if (!correction || element.filter === 'primitive' || element.filter === 'keyword') return [];
    this.notes.correction ??= correction;
    return this.find(element, [normalize(correction.to)]);
  }

  /** A name that matches only when underscores are ignored counts as corrected. */
  private noteUnderscores(element: Element, found: readonly number[]): void {
    const names = found.map((row) => this.types[row]?.[0] ?? '');
    const [to] = names;
    if (to !== undefined && !names.some((name) => name.toLowerCase() === lastSegment(element)))
      this.notes.correction ??= { from: element.name, to };
  }

  private parameter({ name }: Element): number {
    const known = this.parameters.findIndex((parameter) => normalize(parameter) === normalize(name));
    return known < 0 ? this.parameters.push(name) - 1 : known;
  }

  private find(element: Element, names: readonly string[]): number[] {
    return this.names.flatMap((name, row) => (names.includes(name) && this.fits(element, row) ? [row] : []));
  }

  private closest(element: Element, wanted: string): string | undefined {
    let best: string | undefined;
    let least = typosAllowed(wanted);
    for (const [row, name] of this.names.entries()) {
      const distance = editDistance(wanted, name, least);
      const isBetter = distance < least || (distance === least && name.length < (best?.length ?? Infinity));
      if (!isBetter || !this.fits(element, row)) continue;
      best = this.types[row]?.[0];
      least = distance;
    }
    return best;
  }

  private fits({ filter, path }: Element, row: number): boolean {
    const [, kind = '', module = '', home = ''] = this.types[row] ?? [];
    if (kind === '' || !passesFilter(filter, kind)) return false;
    return [module, home].some((text) => isSubsequence(path.slice(0, -1), text.toLowerCase().split('::')));
  }
}

function isSubsequence(wanted: readonly string[], segments: readonly string[]): boolean {
  let matched = 0;
  for (const segment of segments) if (segment === wanted[matched]) matched++;
  return matched === wanted.length;
}
