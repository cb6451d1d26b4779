// Finds the entries whose name, or alias, is close to the one in a query.
import { compareText } from '../../../../platform/order.js';
import { fromGaps, type Rows } from './format.js';
import { lastSegment, type Element } from './query.js';
import type { Candidate } from './rank.js';
import { pathText, type IndexReader, type NameList } from './read-index.js';
import { editDistance, normalize, pathDistance, typosAllowed } from './spelling.js';

/** Enough for one page of results, so that most searches load their entries in one round. */
const BATCH_SIZE = 250;

/** A path that is named by a synonym ranks below an exact match, and above one with a typo. */
const SYNONYM_DISTANCE = 0.5;

/** How a name matches, best first. */
const EXACT = 0;
const PREFIX = 1;
const TYPO = 2;
const INSIDE = 3;

interface NameMatch {
  /** Matches of one stage and step are ranked against each other. */
  readonly stage: number;
  readonly step: number;
  /** The number of typos, or the offset of the query within the name. */
  readonly distance: number;
}

/** What a search by name needs of the index before it can match. */
export interface NameSearch extends NameList {
  readonly wanted: string;
  readonly exact: boolean;
  readonly aliases: readonly Rows['alias'][];
  /** For a query with a path: the entries below a path that is close to it, and how close. */
  readonly distances: ReadonlyMap<number, number> | undefined;
}

export async function loadNameSearch(
  index: IndexReader,
  element: Element,
  exact: boolean,
): Promise<NameSearch> {
  const wanted = normalize(lastSegment(element));
  const loadNames = async (): Promise<NameList> => {
    const list = await index.names();
    // The entries of the name itself nearly always lead the results, so they load while the rest is worked out.
    index.prefetchEntry(list.starts[list.names.indexOf(wanted)]);
    return list;
  };
  const [distances, aliases, list] = await Promise.all([
    distancesByEntry(index, element.path.slice(0, -1), exact),
    index.all('alias'),
    loadNames(),
  ]);
  return { ...list, wanted, exact, aliases, distances };
}

/** Yields batches of candidates. Every candidate in a batch ranks above all those in later batches. */
export function* findByName({
  wanted,
  exact,
  names,
  starts,
  aliases,
  distances,
}: NameSearch): Generator<Candidate[]> {
  const matches: (NameMatch & { name: string; from: number; to: number; alias?: string })[] = [];
  const consider = (name: string, from: number, to: number, alias?: string): void => {
    const match = matchName(wanted, name);
    if (match && (!exact || match.stage === EXACT)) matches.push({ ...match, name, from, to, alias });
  };
  names.forEach((name, i) => consider(name, starts[i] ?? 0, starts[i + 1] ?? 0));
  for (const [alias, id] of aliases) consider(normalize(alias), id, id + 1, alias);
  // Each completion of a prefix is a tier of its own, which keeps the entries of one name together.
  const compareTiers = (a: (typeof matches)[number], b: typeof a): number =>
    a.stage - b.stage || a.step - b.step || (a.stage === PREFIX ? compareText(a.name, b.name) : 0);
  matches.sort(compareTiers);

  let batch: Candidate[] = [];
  let tier = 0;
  for (const [i, match] of matches.entries()) {
    if (compareTiers(matches[i - 1] ?? match, match) !== 0) {
      tier++;
      if (batch.length >= BATCH_SIZE) {
        yield batch;
        batch = [];
      }
    }
    for (let id = match.from; id < match.to; id++) {
      const path = distances ? distances.get(id) : 0;
      if (path !== undefined)
        batch.push({ id, tier, pathDistance: path, distance: match.distance, alias: match.alias });
    }
  }
  yield batch;
}

/** The entries that have the whole query as an alias. It need not be a valid query: `+` finds `Add`. */
export async function findByAlias(index: IndexReader, text: string): Promise<Candidate[]> {
  const wanted = text.toLowerCase();
  return (await index.all('alias'))
    .filter(([alias]) => alias.toLowerCase() === wanted)
    .map(([alias, id]) => ({ id, tier: 0, pathDistance: 0, distance: 0, alias }));
}

function matchName(wanted: string, name: string): NameMatch | undefined {
  const at = name.indexOf(wanted);
  if (at === 0) return { stage: name === wanted ? EXACT : PREFIX, step: name.length, distance: 0 };
  const allowed = typosAllowed(wanted);
  const typos = editDistance(wanted, name, allowed);
  if (typos <= allowed) return { stage: TYPO, step: 0, distance: typos };
  return at < 0
    ? undefined
    : { stage: INSIDE, step: name.length - wanted.length - name.lastIndexOf(wanted), distance: at };
}

async function distancesByEntry(
  index: IndexReader,
  wanted: readonly string[],
  exact: boolean,
): Promise<Map<number, number> | undefined> {
  if (wanted.length === 0) return undefined;
  const [paths, synonyms] = await Promise.all([index.all('path'), index.all('synonym')]);
  const ending = `::${wanted.join('::')}`;
  const meant = new Set(
    synonyms.filter(([path]) => `::${path.toLowerCase()}`.endsWith(ending)).map(([, target]) => target),
  );
  const close = paths.flatMap((path, number) => {
    const text = pathText(path);
    const written = pathDistance(wanted, text.toLowerCase().split('::'), exact);
    const distance = meant.has(text) ? Math.min(written ?? Infinity, SYNONYM_DISTANCE) : written;
    return distance === undefined ? [] : [{ number, distance }];
  });
  const members = await index.rows(
    'member',
    close.map(({ number }) => number),
  );
  return new Map(
    close.flatMap(({ distance }, i) => fromGaps(members[i] ?? []).map((id) => [id, distance] as const)),
  );
}
