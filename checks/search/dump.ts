// What is searchable in a site, as sorted, readable data that does not depend on how the index is stored.
import { decodeHTML } from 'entities';
import { compareText } from '../../platform/order.js';
import type { Site } from '../site.js';
import { openSearch } from './open.js';
import { fullName, type IndexEntry, type SignatureType } from './search.js';
import { signatureText } from './signature-text.js';

export const DUMP_VERSION = 1;

export interface DumpEntry {
  /** With the entry's own name. */
  readonly path: string;
  readonly kind: string;
  readonly parent?: string;
  readonly signature?: string;
  readonly aliases?: readonly string[];
  /** Text, with code between backquotes. */
  readonly summary?: string;
}

/** Rejects with a `FileError` when the site has no index that we can read. */
export async function dumpSearchIndex(site: Site): Promise<DumpEntry[]> {
  const entries = await (await openSearch(site)).entries();
  return [...entries]
    .filter((entry) => !isStandardBlanketMember(entry))
    .map(dumpEntry)
    .map((entry) => ({ entry, key: `${entry.path} ${JSON.stringify(entry)}` }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ entry }) => entry);
}

/** JSON, with one entry on each line. */
export function dumpText(entries: readonly DumpEntry[]): string {
  const lines = entries.map((entry) => {
    const fields = Object.entries(entry).map(([key, value]) => `"${key}": ${JSON.stringify(value)}`);
    return `  {${fields.join(', ')}}`;
  });
  return `{"version": ${DUMP_VERSION}, "entries": [\n${lines.join(',\n')}\n]}\n`;
}

function dumpEntry(entry: IndexEntry): DumpEntry {
  const { kind, parent, signature, aliases } = entry;
  const summary = decodeHTML(entry.summary.replace(/<\/?code>/g, '`').replace(/<[^>]*>/g, ''));
  return {
    path: fullName(entry),
    kind: entry.path === '' ? 'crate' : kind,
    ...(parent !== undefined && { parent }),
    ...(signature && { signature: signatureText(signature) }),
    ...(aliases.length > 0 && { aliases: [...aliases].sort() }),
    ...(summary !== '' && { summary }),
  };
}

/**
 * `into`, `borrow`, `type_id` and their like are on every type and change with the toolchain. An index does not say
 * which impls are blanket ones, but their signatures never name the type.
 */
function isStandardBlanketMember({ trait = '', parent, signature }: IndexEntry): boolean {
  const namesParent = ({ name, parameter, generics }: SignatureType): boolean =>
    (name === parent && parameter === undefined) || generics.some(namesParent);
  return (
    /^(core|alloc|std)::/.test(trait) &&
    !!signature &&
    ![...signature.inputs, ...signature.output].some(namesParent)
  );
}
