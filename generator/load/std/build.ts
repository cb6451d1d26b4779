// Makes the std index from std's source with our own front end: signatures and structure, and no prose.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UsageError } from '../../../platform/errors.js';
import { append } from '../../../platform/grouping.js';
import { readText } from '../../../platform/text-file.js';
import { sourceLibrary } from '../../frontend/lower/source-library.js';
import { isHidden, type Attribute } from '../../model/attributes.js';
import type { Reporter } from '../../model/diagnostics.js';
import { isDocReachable } from '../../model/reachability.js';
import { crateName, type ItemId } from '../../model/ids.js';
import { childrenOf, referentOf, type ImplItem, type Item } from '../../model/items.js';
import { INHERENT, type Library } from '../../model/library.js';
import { mapItem } from '../../model/transform.js';
import { headOf } from '../../model/types.js';
import { World } from '../../model/world.js';
import { PackWriter, type Pieces } from './pack.js';

interface StandardCrate {
  readonly key: string;
  readonly needs: readonly string[];
  /** Those that std's own build turns on. */
  readonly features?: readonly string[];
  /** Comes from `vendor/`, and is only there because its types decide the auto traits of std's. */
  readonly vendored?: boolean;
}

const CRATES: readonly StandardCrate[] = [
  { key: 'core', needs: [] },
  { key: 'alloc', needs: ['core'] },
  {
    key: 'hashbrown@std',
    needs: ['core', 'alloc'],
    features: ['nightly', 'rustc-internal-api'],
    vendored: true,
  },
  { key: 'std_detect', needs: ['core', 'alloc'] },
  { key: 'std', needs: ['alloc', 'core', 'std_detect', 'hashbrown@std'], features: ['backtrace'] },
  { key: 'proc_macro', needs: ['std', 'core'] },
  { key: 'test', needs: ['std', 'core'] },
];

/** The index is built for one fixed target, so that the index does not depend on the machine that made it. */
const TARGET = 'x86_64-unknown-linux-gnu';

const KEPT_ATTRIBUTES = new Set([
  'doc',
  'repr',
  'non_exhaustive',
  'must_use',
  'fundamental',
  'lang',
  'marker',
  'rustc_dyn_incompatible_trait',
  'rustc_reservation_impl',
  'rustc_allowed_through_unstable_modules',
  'macro_export',
  'rustc_must_implement_one_of',
]);
const KEPT_DOC_OPTIONS = new Set(['hidden', 'notable_trait', 'search_unbox', 'fake_variadic', 'alias']);

/** The content of each crate's file, by crate key. `folder` holds `core`, `alloc` and `std`. */
export function buildStandardIndex(folder: string, reporter: Reporter): Map<string, Buffer> {
  const libraries = new Map<string, Library>();
  const host = { readText, isFile: existsSync, reporter };
  const versionFile = join(folder, '..', 'src', 'version');
  const release = existsSync(versionFile) ? readFileSync(versionFile, 'utf8').trim() : 'unknown';
  const packs = new Map<string, Buffer>();
  for (const { key, needs, features = [], vendored = false } of CRATES) {
    const name = crateName(key);
    const library = sourceLibrary(
      {
        name,
        key,
        rootFile: join(vendored ? vendoredFolder(folder, name) : join(folder, name), 'src', 'lib.rs'),
        edition: 2024,
        cfg: features.map((feature) => `feature="${feature}"`),
        target: TARGET,
        env: { STD_ENV_ARCH: 'x86_64' },
        externs: new Map(needs.map((need) => [crateName(need), libraries.get(need)])),
        findCrate: (wanted) => libraries.get(wanted),
      },
      host,
    );
    libraries.set(key, library);
    const writer = new PackWriter();
    writeModule(
      writer,
      library,
      '',
      [library.item(library.root)].filter((item) => item !== undefined),
    );
    writeImpls(writer, library, vendored);
    packs.set(key, writer.finish({ release, dependencies: needs, primitives: library.info().primitives }));
  }
  return packs;
}

function vendoredFolder(folder: string, name: string): string {
  const vendor = join(folder, 'vendor');
  const found = existsSync(vendor)
    ? readdirSync(vendor).find((entry) => entry.startsWith(`${name}-`))
    : undefined;
  if (found === undefined)
    throw new UsageError(`${vendor} must hold ${name}; run \`cargo vendor --versioned-dirs\` in ${folder}`);
  return join(vendor, found);
}

function writeModule(writer: PackWriter, library: Library, module: ItemId, declared: readonly Item[]): void {
  const items = declared.filter(belongsInIndex);
  writer.add(
    'items',
    module,
    items.map((item) => [item.id, withoutDocs(item)]),
  );
  writer.addList(
    'exposed',
    module,
    items.flatMap(({ id }) => (isDocReachable(library, id) ? id : [])),
  );
  for (const { id, kind } of items) {
    if (kind === 'mod' || kind === 'enum') writer.addList('names', id, publicNames(library, id));
    if (kind === 'mod') writeModule(writer, library, id, library.declared(id));
  }
}

/** Private types stay, because they decide the auto traits of the public ones. */
function belongsInIndex({ kind, visibility }: Item): boolean {
  if (kind === 'import' || kind === 'externcrate') return false;
  return visibility === 'public' || !['fn', 'constant', 'static', 'macro'].includes(kind);
}

function publicNames(library: Library, container: ItemId): Pieces['names'] {
  return library
    .bindings(container)
    .filter(({ visibility }) => visibility === 'public')
    .map(({ name, namespace, id, via: [nearest] }) =>
      nearest && isHidden(nearest) ? [name, namespace, id, 1] : [name, namespace, id],
    );
}

function writeImpls(writer: PackWriter, library: Library, vendored: boolean): void {
  const world = new World(library);
  const byHead = new Map<string, Map<ItemId, ImplItem[]>>();
  const implementors = new Map<ItemId, string[]>();
  for (const original of library.impls()) {
    const impl = withoutDocs({
      ...original,
      items: original.items.filter(({ visibility }) => typeof visibility === 'string'),
    });
    const self = world.expandAliases(impl.for);
    const head = headOf(self) ?? '';
    const trait = impl.trait ? impl.trait.id : INHERENT;
    const isUnnameable =
      trait === undefined || (self.kind === 'path' && head === '') || `${head}${trait}`.includes('#');
    if (
      isUnnameable ||
      (vendored && !world.trait(trait || undefined)?.auto) ||
      (!impl.trait && impl.items.length === 0)
    )
      continue;
    const byTrait = byHead.get(head) ?? new Map<ItemId, ImplItem[]>();
    if (impl.trait && !byTrait.has(trait)) append(implementors, trait, head);
    append(byTrait, trait, impl);
    byHead.set(head, byTrait);
  }
  for (const [head, byTrait] of byHead) {
    writer.addList('inherent', head, byTrait.get(INHERENT) ?? []);
    byTrait.delete(INHERENT);
    writer.add('impls', head, byTrait);
  }
  for (const [trait, heads] of implementors) writer.addList('implementors', trait, heads);
  const referenced = new Map<string, ItemId[]>();
  for (const [trait, impls] of byHead.get('reference') ?? []) {
    for (const head of new Set(impls.map(referentOf)))
      if (head !== undefined) append(referenced, head, trait);
  }
  for (const [head, traits] of referenced) writer.addList('referenced', head, traits);
}

/** A copy without prose: no docs, no deprecation notes and no messages in attributes. */
function withoutDocs<T extends Item>(item: T): T {
  const copy = mapItem(item, {});
  const clear = (each: Item): void => {
    if (each.docs.length > 0) each.docsWithheld = true;
    each.docs = [];
    each.attributes = each.attributes.flatMap(keptAttributes);
    each.deprecation &&= { since: each.deprecation.since };
    if (each.stability?.level === 'unstable') each.stability = { ...each.stability, reason: undefined };
    each.span &&= { ...each.span, column: 1, endColumn: 1 };
    childrenOf(each).forEach(clear);
  };
  clear(copy);
  return copy;
}

function keptAttributes({ name, value, list }: Attribute): Attribute[] {
  if (!KEPT_ATTRIBUTES.has(name)) return [];
  if (name !== 'doc') return [{ name, value: name === 'lang' ? value : undefined, list }];
  const options = list?.filter((option) => KEPT_DOC_OPTIONS.has(option.name)) ?? [];
  return options.length > 0 ? [{ name, list: options }] : [];
}
