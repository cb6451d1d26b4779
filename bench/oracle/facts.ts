// What one generator's docs of a crate say, as plain data that can be stored and compared with another's.

export const ASPECTS = [
  /** `PAGE`, with an empty text. Paths start at the crate's folder. */
  'pages',
  /** `PAGE`, and the URL that it leads to. */
  'redirects',
  /** `PAGE#ID` of each impl and member, with an empty text. */
  'anchors',
  /** `PAGE`, and the text of its item's declaration. */
  'declarations',
  /** The header of each impl and member, at `PAGE#IMPL`, `PAGE#MEMBER` or `PAGE#IMPL/MEMBER`. */
  'headers',
  /** By page or header: the doc comment's text, with each link as `[text](url)`. */
  'docs',
  /** By page or header: the notes on deprecation, stability and `cfg`. */
  'notes',
  /** By page or header: where the names in the declaration link to. */
  'links',
  /** `PAGE#SECTION/NAME` of each row of a module's page, and its badges and summary. */
  'rows',
  /** `KIND PATH` of each entry of the search index, and its URL. `KIND PATH | signature`, `aliases` and `summary` hold the rest. */
  'search',
  /** `QUERY | TAB | KIND PATH` of each result of some queries, with an empty text. */
  'results',
  /** `FILE:LINE LINT` of each warning, and its level. */
  'warnings',
] as const;

export type Aspect = (typeof ASPECTS)[number];

export type Facts = Record<Aspect, Record<string, string>>;

export function emptyFacts(): Facts {
  return {
    pages: {},
    redirects: {},
    anchors: {},
    declarations: {},
    headers: {},
    docs: {},
    notes: {},
    links: {},
    rows: {},
    search: {},
    results: {},
    warnings: {},
  };
}

/** Texts that share a key are kept as sorted lines, so that a duplicate counts and their order does not. */
export function addFact(facts: Record<string, string>, key: string, text: string): void {
  const known = facts[key];
  facts[key] = known === undefined ? text : [...known.split('\n'), text].sort().join('\n');
}
