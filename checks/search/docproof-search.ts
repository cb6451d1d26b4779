// Drives the search.js of a site that docproof generated, as a page would.
import type { Site } from '../site.js';
import { withIndexErrors, SiteScripts } from './scripts.js';
import {
  backquoted,
  displayFields,
  type Answer,
  type IndexEntry,
  type Result,
  type Scope,
  type SiteSearch,
  type Tab,
} from './search.js';

// The parts of the script's interface that we use.
interface Engine {
  crates(): Promise<readonly string[]>;
  search(query: string, scope?: Scope): Promise<Results>;
  describe(rows: readonly Row[]): Promise<readonly string[]>;
  parse(query: string): Query;
  dump(): Promise<IndexEntry[]>;
}

interface Results {
  readonly error?: readonly string[];
  readonly correction?: { readonly to: string };
  readonly proposal?: { readonly from: string; readonly to: string };
  readonly unknownType?: string;
  rows(tab: Tab): Promise<readonly Row[]>;
}

interface Row extends Pick<Result, 'crate' | 'kind' | 'name' | 'href' | 'alias'> {
  readonly fullPath: string;
  readonly home: string;
  readonly signature?: {
    readonly type: readonly string[];
    readonly whereClauses: readonly { readonly parameter: string; readonly bounds: readonly string[] }[];
    readonly matches: readonly { readonly query: string; readonly parameter: string }[];
  };
}

interface Query {
  readonly text: string;
  readonly inputs: readonly Element[];
  readonly outputs: readonly Element[];
  readonly hasArrow: boolean;
  readonly quoted: boolean;
  readonly error?: readonly string[];
}

interface Element {
  readonly name: string;
  readonly path: readonly string[];
  readonly filter?: string;
  readonly generics: readonly Element[];
  readonly bindings: readonly (readonly [string, readonly Element[]])[];
}

interface ScriptTag {
  readonly src: string;
  onload(): void;
}

export async function docproofSearch(site: Site, suffix: string): Promise<SiteSearch> {
  const scripts = new SiteScripts(site);
  const window: { docproofShard?: unknown } = {};
  const append = (tag: ScriptTag): void => {
    window.docproofShard = scripts.run(tag.src, { docproofShard: undefined }, 'docproofShard');
    tag.onload();
  };
  const document = { createElement: () => ({ remove: () => undefined }), head: { append } };
  const start = `window.docproofSearch.open('', ${JSON.stringify(suffix)})`;
  const engine = scripts.run<Engine>(scripts.staticScript('search'), { window, document }, start);
  await withIndexErrors(() => engine.crates());
  return {
    run: (query, scope) => withIndexErrors(() => answer(engine, query, scope)),
    parse: (query) => parsed(engine.parse(query)),
    entries: () => withIndexErrors(() => engine.dump()),
  };
}

async function answer(engine: Engine, query: string, scope?: Scope): Promise<Answer> {
  const results = await engine.search(query, scope);
  const tab = async (name: Tab): Promise<Result[]> => {
    const rows = await results.rows(name);
    const summaries = await engine.describe(rows);
    return Array.from(rows, (row, i) => resultOf(row, summaries[i] ?? ''));
  };
  return {
    others: await tab('others'),
    in_args: await tab('in_args'),
    returned: await tab('returned'),
    error: results.error && backquoted(results.error),
    correction: results.correction?.to,
    proposeCorrectionFrom: results.proposal?.from ?? results.unknownType,
    proposeCorrectionTo: results.proposal?.to,
  };
}

function resultOf({ crate, kind, fullPath, home, name, href, alias, signature }: Row, desc: string): Result {
  const display =
    signature &&
    displayFields(
      signature.type,
      signature.whereClauses.map(({ parameter, bounds }) => [parameter, bounds] as const),
      signature.matches.map(({ query, parameter }) => [query, parameter] as const),
    );
  return { crate, kind, path: fullPath, exactPath: home, name, href, desc, alias, ...display };
}

function parsed({ text, inputs, outputs, hasArrow, quoted, error }: Query): Record<string, unknown> {
  const totalElems = countNames([...inputs, ...outputs]);
  return {
    userQuery: text,
    elems: inputs.map(parsedElement),
    returned: outputs.map(parsedElement),
    foundElems: inputs.length + outputs.length,
    totalElems,
    literalSearch: quoted || totalElems > 1,
    hasReturnArrow: hasArrow,
    error: error ? backquoted(error) : null,
  };
}

function parsedElement({ name, path, filter, generics, bindings }: Element): Record<string, unknown> {
  return {
    name,
    fullPath: path,
    pathWithoutLast: path.slice(0, -1),
    pathLast: path.at(-1),
    normalizedPathLast: path.at(-1)?.replaceAll('_', ''),
    generics: generics.map(parsedElement),
    bindings: bindings.map(([key, values]) => [key, values.map(parsedElement)]),
    typeFilter: filter ?? null,
  };
}

/** `&`, `*`, `mut` and `!` are not counted. */
function countNames(elements: readonly Element[]): number {
  return elements.reduce((sum, { name, filter, generics, bindings }) => {
    const isSigil = filter !== undefined && ['reference', 'pointer', 'mut', 'never'].includes(name);
    return sum + Number(!isSigil) + countNames([...generics, ...bindings.flatMap(([, values]) => values)]);
  }, 0);
}
