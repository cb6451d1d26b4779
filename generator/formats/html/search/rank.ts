// Sorts the candidates of a search, and drops duplicates of items that are already listed.
import { compareText } from '../../../../platform/order.js';
import { MAX_RESULTS, type SearchScope, type ShownSignature } from './api.js';
import { KINDS } from './format.js';
import { pathText, type Entry, type IndexReader } from './read-index.js';
import { normalize } from './spelling.js';

export interface Candidate {
  readonly id: number;
  /** The coarsest rank: how well the name matches, or the size of the signature. */
  readonly tier: number;
  readonly pathDistance: number;
  /** The rank among names of the same tier. */
  readonly distance: number;
  readonly alias?: string;
  readonly show?: () => ShownSignature;
}

export interface Hit extends Candidate {
  readonly entry: Entry;
}

export interface Preferences extends SearchScope {
  /** The name as it was typed. */
  readonly spelling?: string;
  readonly admits?: (hit: Hit) => boolean;
}

/** Reads no more batches than it takes to fill the results. */
export async function rank(
  index: IndexReader,
  batches: AsyncIterable<Candidate[]>,
  preferences: Preferences,
): Promise<Hit[]> {
  const { filterCrate, admits = () => true } = preferences;
  const results: Hit[] = [];
  const listed = new Listed();
  for await (const batch of batches) {
    const entries = await index.entries(batch.map(({ id }) => id));
    const hits = batch
      .flatMap((candidate, i) => (entries[i] ? [{ ...candidate, entry: entries[i] }] : []))
      .filter((hit) => (filterCrate === undefined || hit.entry.crate === filterCrate) && admits(hit));
    const sorted = sortHits(hits, preferences);
    for (const hit of sorted) listed.noteTraitMember(hit);
    for (const hit of sorted) {
      if (listed.add(hit) && results.push(hit) === MAX_RESULTS) return results;
    }
  }
  return results;
}

function sortHits(hits: readonly Hit[], { spelling, currentCrate }: Preferences): Hit[] {
  // Letter case is ignored when the query is all lower case.
  const hasCapital = spelling !== spelling?.toLowerCase();
  const keyed = hits.map((hit) => {
    const { entry, alias } = hit;
    const name = normalize(entry.name);
    const before = [
      hit.tier,
      Number(hasCapital && entry.name !== spelling),
      hit.pathDistance,
      hit.distance,
      Number(alias !== undefined),
      Number(entry.deprecated),
      Number(entry.unstable),
      Number(entry.crate !== currentCrate),
      name.length,
    ];
    return { hit, before, name, after: [Number(!entry.described), KINDS.indexOf(entry.kind)] };
  });
  keyed.sort(
    (a, b) =>
      compareNumbers(a.before, b.before) ||
      compareText(a.name, b.name) ||
      compareNumbers(a.after, b.after) ||
      compareText(a.hit.entry.path[0], b.hit.entry.path[0]) ||
      a.hit.id - b.hit.id,
  );
  return keyed.map(({ hit }) => hit);
}

function compareNumbers(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return (a[i] ?? 0) - (b[i] ?? 0);
  return 0;
}

/** Tracks the items that are already in the results. */
class Listed {
  private readonly kindsByPath = new Map<string, string[]>();
  private readonly traitMembers = new Map<string, number>();

  /** A trait's member hides the same member of its impls, unless they match better. */
  noteTraitMember({ entry: { path, name }, tier }: Hit): void {
    const key = `${path[3]}::${name}`;
    if (path[1] === 'trait' && !this.traitMembers.has(key)) this.traitMembers.set(key, tier);
  }

  /** Returns false for a duplicate. A re-export counts as its target, whatever the target's kind. */
  add({ entry, tier }: Hit): boolean {
    const traitTier =
      entry.origin?.[1] === 'trait' ? this.traitMembers.get(`${entry.origin[3]}::${entry.name}`) : undefined;
    if (traitTier !== undefined && traitTier <= tier && entry.path[1] !== 'trait') return false;
    const key = identity(entry);
    const kinds = this.kindsByPath.get(key) ?? [];
    if (kinds.some((kind) => kind === entry.kind || kind === 'import' || entry.kind === 'import'))
      return false;
    this.kindsByPath.set(key, [...kinds, entry.kind]);
    return true;
  }
}

/** Primitives and keywords are the same in every crate that documents them. */
function identity({ name, kind, path, origin }: Entry): string {
  if (kind === 'primitive' || kind === 'keyword') return ` ${name}`;
  if (path[1] === 'primitive') return ` ${path[2]}::${name}`;
  return `${pathText(path.length === 1 && origin ? origin : path)}::${name}`;
}
