// Says how two dumps of a search index differ, entry by entry.
import { diff } from 'jsondiffpatch';
import { isRecord } from '../../platform/json.js';
import { compareText } from '../../platform/order.js';
import type { DumpEntry } from './dump.js';
import type { EntryChange } from './entry-change.js';

export function diffDumps(before: readonly DumpEntry[], after: readonly DumpEntry[]): EntryChange[] {
  const [old, current] = [keyed(before, after), keyed(after, before)];
  const delta: unknown = diff(old, current);
  return Object.entries(isRecord(delta) ? delta : {})
    .map(([key, change]): EntryChange => {
      const entry = key.split('\n')[0] ?? '';
      const [was, is] = [old[key], current[key]];
      if (!was || !is)
        return { status: is ? 'added' : 'removed', entry: withSignature(entry, is ?? was), fields: [] };
      const names = Object.keys(isRecord(change) ? change : {});
      return {
        status: 'changed',
        entry,
        fields: names.map((name) => ({ name, before: was[name], after: is[name] })),
      };
    })
    .sort((a, b) => compareText(pathOf(a), pathOf(b)));
}

type Fields = Readonly<Record<string, unknown>>;

/** The entries that `others` lacks, by kind and path. Impls can give a type several members of one name. */
function keyed(entries: readonly DumpEntry[], others: readonly DumpEntry[]): Record<string, Fields> {
  const unpaired = new Map<string, number>();
  const count = (counts: Map<string, number>, key: string, step: number): number => {
    counts.set(key, (counts.get(key) ?? 0) + step);
    return counts.get(key) ?? 0;
  };
  for (const entry of others) count(unpaired, JSON.stringify(entry), 1);
  const countsByName = new Map<string, number>();
  return Object.fromEntries(
    entries
      .filter((entry) => count(unpaired, JSON.stringify(entry), -1) < 0)
      .map((entry) => {
        const name = `${entry.kind} ${entry.path}`;
        return [`${name}\n${count(countsByName, name, 1)}`, { ...entry }];
      }),
  );
}

function withSignature(entry: string, fields: Fields | undefined): string {
  return typeof fields?.signature === 'string' ? entry + fields.signature : entry;
}

function pathOf({ entry }: EntryChange): string {
  return entry.slice(entry.indexOf(' ') + 1);
}
