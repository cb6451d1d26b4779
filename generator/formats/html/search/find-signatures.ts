// Finds the entries whose signature matches a query's types, shortest signatures first.
import { fromGaps } from './format.js';
import { matchSignature } from './match-signature.js';
import type { Candidate } from './rank.js';
import type { IndexReader } from './read-index.js';
import type { Pattern, TypeQuery } from './resolve-types.js';
import { showSignature } from './show-signature.js';
import { unpackSignature } from './signature.js';

const SIGNATURES_PER_ROUND = 256;
/** Enough for one page of results, so that most searches load their entries in one round. */
const BATCH_SIZE = 250;

/** Batches of candidates. All the signatures of one size are in one batch. */
export async function* findBySignature(index: IndexReader, query: TypeQuery): AsyncGenerator<Candidate[]> {
  const [types, numbers] = await Promise.all([index.all('type'), possibleSignatures(index, query)]);
  let batch: Candidate[] = [];
  // Someone who searches for what returns a type does not have one yet, so functions such as `clone` rank last.
  const needItself: Candidate[] = [];
  for (let start = 0; start < numbers.length; start += SIGNATURES_PER_ROUND) {
    for (const [stored, entries] of await index.rows(
      'signature',
      numbers.slice(start, start + SIGNATURES_PER_ROUND),
    )) {
      const [size] = stored;
      if (batch.length >= BATCH_SIZE && batch.at(-1)?.tier !== size) {
        yield batch;
        batch = [];
      }
      const signature = unpackSignature(stored, types);
      const match = matchSignature(signature, query.inputs, query.outputs);
      if (!match) continue;
      const show: Candidate['show'] = () => showSignature(signature, match, query.parameters);
      const isCircular =
        query.inputs.length === 0 && matchSignature(signature, query.outputs, []) !== undefined;
      const list = isCircular ? needItself : batch;
      for (const id of fromGaps(entries)) list.push({ id, tier: size, pathDistance: 0, distance: 0, show });
    }
  }
  yield batch;
  yield needItself;
}

/** The signatures that have every type of the query on the right side of the arrow, and enough type parameters. */
async function possibleSignatures(
  index: IndexReader,
  { inputs, outputs, parameters }: TypeQuery,
): Promise<number[]> {
  if (parameters.length > index.root.columns.generic.length) return [];
  const using = async (pattern: Pattern, side: 0 | 1): Promise<number[]> =>
    (await index.rows('use', [...pattern.types])).flatMap((row) => fromGaps(row[side]));
  const lists = [
    ...typePatterns(inputs).map((pattern) => using(pattern, 0)),
    ...typePatterns(outputs).map((pattern) => using(pattern, 1)),
  ];
  if (parameters.length > 0) {
    lists.push(index.rows('generic', [parameters.length - 1]).then((rows) => rows.flatMap(fromGaps)));
  }
  const [shortest = [], ...others] = (await Promise.all(lists)).sort((a, b) => a.length - b.length);
  const sets = others.map((list) => new Set(list));
  return [...new Set(shortest)]
    .filter((number) => sets.every((set) => set.has(number)))
    .sort((a, b) => a - b);
}

function typePatterns(patterns: readonly Pattern[]): Pattern[] {
  return patterns.flatMap((pattern) => [
    ...(pattern.parameter === undefined ? [pattern] : []),
    ...typePatterns([...pattern.generics, ...pattern.bindings.flatMap(([, values]) => values)]),
  ]);
}
