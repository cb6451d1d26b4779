// Metadata: a documented crate, stored by `--no-html` as `CRATE.json` so that it can be rendered without its source.
//
//   {"format": "docproof-metadata", "version": 1, "crate": …, "neighbours": ["base"],
//    "documentPrivate": false, "documentHidden": false}
//
// `crate` is a `DocumentedCrate`, in which only the first copy of a blanket impl has its `items`. A change to the
// model that older files do not fit needs a new version here, and in the record of a waiting crate.
import { UsageError } from '../../../platform/errors.js';
import { isRecord } from '../../../platform/json.js';
import type { DocumentedCrate } from '../../model/crate.js';
import { crateOf, type ItemId } from '../../model/ids.js';
import type { ImplItem, Item, ModuleItem } from '../../model/items.js';
import type { Library } from '../../model/library.js';
import { isCrateName } from '../../options/parse.js';
import { StoredFormat } from '../../storage/stored-format.js';
import { TreeLibrary, type ItemTree } from '../../model/tree-library.js';

export interface Metadata {
  readonly crate: DocumentedCrate;
  /** The names of the dependencies that are the user's own, and so may be documented into the same site. */
  readonly neighbours: readonly string[];
  readonly documentPrivate: boolean;
  readonly documentHidden: boolean;
}

export const METADATA = new StoredFormat(
  'docproof-metadata',
  1,
  'metadata file',
  (stored): stored is Record<string, unknown> & Metadata =>
    isDocumentedCrate(stored.crate) && Array.isArray(stored.neighbours),
);

export function isDocumentedCrate(crate: unknown): boolean {
  if (!isRecord(crate) || typeof crate.name !== 'string' || !isCrateName(crate.name)) return false;
  const tables = [crate.root, crate.externalTraits, crate.externalCrates, crate.primitiveCrates];
  return tables.every(isRecord) && [crate.impls, crate.unlinkable, crate.sources].every(Array.isArray);
}

/** The stored form of a crate. */
export function packCrate(crate: DocumentedCrate): DocumentedCrate {
  return withBlanketItems(crate, () => []);
}

export function unpackCrate(crate: DocumentedCrate): DocumentedCrate {
  return withBlanketItems(crate, (first) => first.items);
}

/** For `JSON.stringify`. No page shows the docs of a stripped item, so no file that is published should hold them. */
export function withoutPrivateDocs(_key: string, value: unknown): unknown {
  return isRecord(value) && value.stripped === true ? { ...value, docs: [] } : value;
}

/** A dependency that is given as metadata. Its macros cannot be expanded. */
export function metadataLibrary(
  crate: DocumentedCrate,
  findCrate: (name: string) => Library | undefined,
): Library {
  return new TreeLibrary(crate.key, (): ItemTree => {
    const items = new Map<ItemId, Item>();
    const declared = new Map<ItemId, Item[]>();
    const enter = (module: ModuleItem): void => {
      declared.set(module.id, module.items.map(define));
    };
    const define = (item: Item): Item => {
      const defined = {
        ...item,
        ...(item.kind === 'mod' && { items: [] }),
        inlinedBy: undefined,
        stripped: undefined,
      };
      if (!items.has(item.id) || item.inlinedBy === undefined) items.set(item.id, defined);
      if (item.kind === 'mod' && (!declared.has(item.id) || item.inlinedBy === undefined)) enter(item);
      return defined;
    };
    define(crate.root);
    const primitives = Object.keys(crate.primitiveCrates).filter(
      (name) => crate.primitiveCrates[name] === crate.key,
    );
    return {
      info: { edition: crate.edition, version: crate.version, crateType: 'lib', primitives },
      items,
      declared,
      impls: crate.impls.filter(
        (impl) => impl.synthetic !== 'blanket' && (impl.synthetic ?? crateOf(impl.id) === crate.key),
      ),
      dependencies: Object.values(crate.externalCrates).flatMap(({ name }) => findCrate(name) ?? []),
      sources: crate.sources.map(({ file, text }) => ({ file, text, path: file })),
    };
  });
}

function withBlanketItems(
  crate: DocumentedCrate,
  ofCopy: (first: ImplItem) => ImplItem['items'],
): DocumentedCrate {
  const firsts = new Map<ItemId, ImplItem>();
  const impls = crate.impls.map((impl) => {
    if (impl.synthetic !== 'blanket') return impl;
    const first = firsts.get(impl.id);
    if (!first) firsts.set(impl.id, impl);
    return first ? { ...impl, items: ofCopy(first) } : impl;
  });
  return { ...crate, impls };
}

/** For an action that was given metadata, and needs more than that holds. */
export function needsSourceError(crate: string): UsageError {
  return new UsageError(`the metadata of \`${crate}\` can only be rendered; give its source for this`);
}
