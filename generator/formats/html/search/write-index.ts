// Merges the crates' parts and splits the result into shards. format.ts describes the output.
import { createHash } from 'node:crypto';
import { append, chunks, groupBy } from '../../../../platform/grouping.js';
import { compareText } from '../../../../platform/order.js';
import {
  INDEX_VERSION,
  rootPath,
  shardPath,
  toGaps,
  type Column,
  type ColumnLayout,
  type EntryRow,
  type Root,
  type Rows,
  type StoredSignature,
  type Term,
} from './format.js';
import { Interner } from './interner.js';
import type { PartEntry, SearchPart } from './part.js';
import { normalize } from './spelling.js';

export interface SearchFile {
  /** Relative to the site's root. */
  readonly path: string;
  readonly content: string;
}

/** A column of up to this many characters is one shard. */
const SMALL_COLUMN = 48 * 1024;
const NAMES_PER_ROW = 512;

/** Every file of search.index/. The order of `parts` does not matter. `suffix` is that of `--resource-suffix`. */
export function searchFiles(parts: readonly SearchPart[], suffix = ''): SearchFile[] {
  const sorted = parts.toSorted(
    (a, b) => compareText(a.crate, b.crate) || compareText(JSON.stringify(a), JSON.stringify(b)),
  );
  const rows = mergeParts(sorted);
  const files: SearchFile[] = [];
  const write = <C extends Column>(column: C, shardRows: number, pack?: Pack<C>): ColumnLayout =>
    writeColumn(files, column, rows[column], shardRows, pack);
  const columns: Root['columns'] = {
    name: write('name', 16),
    alias: write('alias', 4096),
    synonym: write('synonym', 4096),
    entry: write('entry', 128, dropRepeatedNames),
    desc: write('desc', 128),
    path: write('path', 4096),
    member: write('member', 64),
    type: write('type', 4096),
    signature: write('signature', 64),
    use: write('use', 32),
    generic: write('generic', 1),
  };
  const crates = [...new Set(sorted.map(({ crate }) => crate))];
  const root: Root = { format: 'docproof', version: INDEX_VERSION, crates, columns };
  return [{ path: rootPath(suffix), content: script(root) }, ...files];
}

type Columns = { readonly [C in Column]: readonly Rows[C][] };
type Pack<C extends Column> = (shard: readonly Rows[C][]) => readonly Rows[C][];

function mergeParts(parts: readonly SearchPart[]): Columns {
  const paths = new Interner<Rows['path']>();
  const types = new Interner<Rows['type']>();
  const signatures = new Interner<StoredSignature>();
  const entries = sortByName(
    parts.flatMap((part) => {
      const pathNumbers = part.paths.map((path) => paths.add(path));
      const typeNumbers = part.types.map((type) => types.add(type));
      const signatureNumbers = part.signatures.map((signature) =>
        signatures.add(renumber(signature, typeNumbers)),
      );
      return part.entries.map((entry) => ({
        ...entry,
        path: pathNumbers[entry.path] ?? 0,
        origin: entry.origin === undefined ? undefined : pathNumbers[entry.origin],
        signature: entry.signature === undefined ? undefined : signatureNumbers[entry.signature],
      }));
    }),
  );
  const byPath = new Map<number, number[]>();
  const bySignature = new Map<number | undefined, number[]>();
  const alias: Rows['alias'][] = [];
  entries.forEach((entry, number) => {
    append(byPath, entry.path, number);
    append(bySignature, entry.signature, number);
    entry.aliases?.forEach((name) => alias.push([name, number]));
  });
  const signature = signatures.values
    .map((stored, number): Rows['signature'] => [stored, toGaps(bySignature.get(number) ?? [])])
    .sort(([a], [b]) => a[0] - b[0]);
  return {
    name: nameRows(entries),
    alias,
    synonym: parts.flatMap(({ synonyms = [] }) => synonyms),
    entry: entries.map(entryRow),
    desc: entries.map(({ summary = '' }) => summary),
    path: paths.values,
    member: paths.values.map((_, number) => toGaps(byPath.get(number) ?? [])),
    type: types.values,
    signature,
    ...invert(
      signature.map(([stored]) => stored),
      types.values.length,
    ),
  };
}

/** Entries of one name stay in the order of their crates and of the source. */
function sortByName(entries: readonly PartEntry[]): PartEntry[] {
  const byName = groupBy(entries, ({ name }) => name);
  return [...byName.keys()]
    .map((name) => ({ name, key: normalize(name) }))
    .sort((a, b) => compareText(a.key, b.key) || compareText(a.name, b.name))
    .flatMap(({ name }) => byName.get(name) ?? []);
}

function renumber(
  [size, inputs, output, parameters]: StoredSignature,
  types: readonly number[],
): StoredSignature {
  const head = (number: number): number => (number < 0 ? number : (types[number] ?? 0));
  const term = (old: Term): Term => {
    if (typeof old === 'number') return head(old);
    const [first, generics, bindings] = old;
    if (!bindings) return [head(first), generics.map(term)];
    return [head(first), generics.map(term), bindings.map(([name, values]) => [name, values.map(term)])];
  };
  return [
    size,
    inputs.map(term),
    output.map(term),
    parameters.map(([name, bounds]) => [name, bounds.map(term)]),
  ];
}

function invert(signatures: readonly StoredSignature[], typeCount: number): Pick<Columns, 'use' | 'generic'> {
  const inInputs = new Map<number, number[]>();
  const inOutput = new Map<number, number[]>();
  const generic: number[][] = [];
  for (const [number, [, inputs, output, parameters]] of signatures.entries()) {
    for (const head of reachableHeads(inputs, parameters)) append(inInputs, head, number);
    for (const head of reachableHeads(output, parameters)) append(inOutput, head, number);
    for (const position of parameters.keys()) (generic[position] ??= []).push(number);
  }
  return {
    use: Array.from({ length: typeCount }, (_, type) => [
      toGaps(inInputs.get(type) ?? []),
      toGaps(inOutput.get(type) ?? []),
    ]),
    generic: generic.map(toGaps),
  };
}

function reachableHeads(terms: readonly Term[], parameters: StoredSignature[3]): Set<number> {
  const heads = new Set<number>();
  const visit = (term: Term): void => {
    const head = typeof term === 'number' ? term : term[0];
    const isNew = !heads.has(head);
    heads.add(head);
    if (head < 0 && isNew) parameters[-head - 1]?.[1].forEach(visit);
    if (typeof term === 'number') return;
    term[1].forEach(visit);
    for (const [, values] of term[2] ?? []) values.forEach(visit);
  };
  terms.forEach(visit);
  return heads;
}

function nameRows(entries: readonly PartEntry[]): string[] {
  const counts = new Map<string, number>();
  for (const { name } of entries) counts.set(name, (counts.get(name) ?? 0) + 1);
  const runs = [...counts].map(
    ([name, count]) => name.replace(/[ :]/g, '_') + (count > 1 ? `:${count}` : ''),
  );
  return chunks(runs, NAMES_PER_ROW).map((row) => row.join(' '));
}

function entryRow({ name, kind, path, flags, origin, impl }: PartEntry): EntryRow {
  if (impl !== undefined) return [name, kind, path, flags, origin ?? -1, impl];
  return origin === undefined ? [name, kind, path, flags] : [name, kind, path, flags, origin];
}

function dropRepeatedNames(shard: readonly EntryRow[]): EntryRow[] {
  return shard.map((row, i) =>
    i > 0 && row[0] === shard[i - 1]?.[0] ? Object.assign<EntryRow, ['']>([...row], ['']) : row,
  );
}

function writeColumn<C extends Column>(
  files: SearchFile[],
  column: C,
  rows: readonly Rows[C][],
  shardRows: number,
  pack: Pack<C> = (shard) => shard,
): ColumnLayout {
  const cut = chunks(rows, shardRows).map((shard) => script(pack(shard)));
  const isSmall = cut.reduce((sum, content) => sum + content.length, 0) <= SMALL_COLUMN;
  const contents = isSmall ? [script(pack(rows))] : cut;
  const hash = createHash('sha256');
  for (const content of contents) hash.update(content);
  const layout = {
    hash: hash.digest('hex').slice(0, 10),
    length: rows.length,
    rows: isSmall ? Math.max(1, rows.length) : shardRows,
  };
  for (const [shard, content] of contents.entries())
    files.push({ path: shardPath(column, layout, shard), content });
  return layout;
}

function script(value: unknown): string {
  return `docproofShard=${JSON.stringify(value)}\n`;
}
