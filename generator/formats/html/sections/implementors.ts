// The impls on a trait's page.
import type { Catalog } from '../../../model/catalog.js';
import { crateName, crateOf, isStandardCrate, type ItemId } from '../../../model/ids.js';
import type { ImplItem, TraitItem } from '../../../model/items.js';
import type { PathType, Type } from '../../../model/types.js';
import { autoImplPaths, traitImplFile } from '../context/impl-files.js';
import { html, NOTHING, type Content, type Html } from '../../../markup/index.js';
import { compareNames } from '../context/names.js';
import type { Page } from './page.js';
import { printImplHeader } from '../print/impl-header.js';
import { typeText } from '../print/types.js';
import { implBlock } from './impl-block.js';
import { joinSections, NO_SECTION, sectionHeading, sortedLinks, type Section } from './section.js';

const NEGATIVE_MARKER = html`<div class="negative-marker"></div>`;

export function implementorSections(trait: TraitItem, page: Page): { foreign: Section; own: Section } {
  const { catalog } = page;
  const impls = catalog.implementorsOf(trait.id);
  const ambiguous = ambiguousNames(impls);
  const own = impls.filter((impl) => !isOnForeignType(impl, trait, catalog));
  const list = (id: string, heading: string, title: string, synthetic: ImplItem['synthetic']): Section => {
    const listed = implementorList(
      own.filter((impl) => impl.synthetic === synthetic),
      ambiguous,
      page,
    );
    return {
      body: html`${sectionHeading(id, heading)}<div id="${id}-list">${listed}</div>`,
      blocks: [{ id, title }],
    };
  };
  return {
    foreign: foreignSection(
      impls.filter((impl) => isOnForeignType(impl, trait, catalog)),
      page,
    ),
    own: joinSections(
      list('implementors', 'Implementors', 'Implementors', undefined),
      trait.auto
        ? list('synthetic-implementors', 'Auto implementors', 'Auto Implementors', 'auto')
        : NO_SECTION,
      { body: implementorsScript(trait, impls, page), blocks: [] },
    ),
  };
}

function isOnForeignType(impl: ImplItem, trait: TraitItem, catalog: Catalog): boolean {
  // Readers see the crates of the standard library as one, so their types are not foreign to each other.
  if (isStandardCrate(crateOf(trait.id))) return false;
  const page = catalog.pageOfType(impl.for);
  return page !== undefined && !catalog.placeOf(page)?.item && crateOf(page) !== crateOf(trait.id);
}

function foreignSection(impls: readonly ImplItem[], page: Page): Section {
  if (impls.length === 0) return NO_SECTION;
  const [id, title] = ['foreign-impls', 'Implementations on Foreign Types'];
  const blocks = byHeader(impls, page).map((impl) => implBlock(impl, { detail: 'foreign' }, page));
  const links = blocks.map((block) => ({ id: block.id, name: typeText(block.impl.for) }));
  return {
    body: html`${sectionHeading(id, title)}${blocks.map(({ body }) => body)}`,
    blocks: [{ id, title, links: sortedLinks(links) }],
  };
}

/** Negative impls come first. The page's script adds those of other crates at the marker after them. */
function implementorList(impls: readonly ImplItem[], ambiguous: ReadonlySet<string>, page: Page): Content {
  const sorted = byHeader(impls, page);
  const render = (impl: ImplItem): Html => {
    const qualified = ambiguous.has(namedType(impl.for)?.name ?? '');
    const aliases = impl.synthetic ? autoImplPaths(impl) : undefined;
    return implBlock(impl, { detail: 'implementor', qualified, aliases }, page).body;
  };
  const negative = sorted.filter((impl) => impl.negative).map(render);
  const positive = sorted.filter((impl) => !impl.negative).map(render);
  return [negative, positive.length > 0 && NEGATIVE_MARKER, positive];
}

function byHeader(impls: readonly ImplItem[], page: Page): ImplItem[] {
  return impls
    .map((impl) => ({ impl, header: printImplHeader(impl, page.folder).markup }))
    .sort((a, b) => compareNames(a.header, b.header))
    .map(({ impl }) => impl);
}

/** The names that two different implementing types share. */
function ambiguousNames(impls: readonly ImplItem[]): Set<string> {
  const firstIds = new Map<string, ItemId | undefined>();
  const ambiguous = new Set<string>();
  for (const impl of impls) {
    const type = namedType(impl.for);
    if (type && !firstIds.has(type.name)) firstIds.set(type.name, type.id);
    else if (type && firstIds.get(type.name) !== type.id) ambiguous.add(type.name);
  }
  return ambiguous;
}

function namedType(type: Type): PathType | undefined {
  const named = withoutReference(type);
  return named.kind === 'path' ? named : undefined;
}

function withoutReference(type: Type): Type {
  return type.kind === 'reference' ? withoutReference(type.to) : type;
}

/** Loads the impls of crates that are documented later, leaving out the crates whose impls are on the page. */
function implementorsScript(trait: TraitItem, impls: readonly ImplItem[], { catalog, folder }: Page): Html {
  const crates = new Set(
    impls.flatMap((impl) => catalog.pageOfType(withoutReference(impl.for)) ?? []).map(crateOf),
  );
  crates.delete(catalog.crate.key);
  const ignored =
    crates.size > 0 ? html` data-ignore-extern-crates="${[...crates].map(crateName).join(',')}"` : NOTHING;
  return html`<script src="${folder.root}${traitImplFile(trait.id)}"${ignored} async></script>`;
}
