// The page of a module or of one of its items.
import { docSections, IdMap, plainSummary, type Section as DocSection } from '../../../markdown/index.js';
import type { Item, TraitItem, TypeAliasItem } from '../../../model/items.js';
import type { Folder } from '../context/folder.js';
import { aliasedType, definitionPath, typeImplFile } from '../context/impl-files.js';
import { isBuiltIn, sectionOf } from '../context/kinds.js';
import { html, join, NOTHING, type Html, type PageText } from '../../../markup/index.js';
import { breakable } from '../context/names.js';
import { Page } from '../sections/page.js';
import { printAttributes } from '../print/attributes.js';
import { printDataType } from '../print/data-types.js';
import { declarationBlock } from '../print/declaration.js';
import { hasDocs, topDocs } from '../sections/docs.js';
import { fieldsOrVariantsSection } from '../sections/fields.js';
import { implementorSections } from '../sections/implementors.js';
import { implSections } from '../sections/impls.js';
import { moduleItemSections } from '../sections/module-items.js';
import { notableTraitsData } from '../sections/notable-traits.js';
import { subHeading } from '../sections/provenance.js';
import {
  joinSections,
  NO_SECTION,
  sectionHeading,
  type Section,
  type SidebarLink,
} from '../sections/section.js';
import { dynCompatibilitySection, traitMemberSections } from '../sections/trait-members.js';
import { layoutSection } from '../sections/type-layout.js';
import { cratePage, crateSidebar } from './crate-frame.js';
import { mainHeading, suffixedUrl } from './layout.js';

const COPY_BUTTON = html`<button id="copy-path" title="Copy item path to clipboard">Copy item path</button>`;
const ALL_ITEMS = html`<ul class="block"><li><a id="all-types" href="all.html">All Items</a></li></ul>`;

/** `folder` is a module's own folder, or for any other item the folder of its module. */
export function itemPage(item: Item, folder: Folder): PageText {
  const page = new Page(folder, item);
  const { crate, options } = folder.context;
  const isCrate = item === crate.root;
  const isModule = item.kind === 'mod';
  const name = isCrate ? crate.name : item.name;
  const noun = isCrate ? 'Crate' : (sectionOf(item.kind)?.noun ?? '');
  const parents = isModule ? folder.path.slice(0, -1) : folder.path;

  page.noteSignature(item);
  const docs = topDocs(page);
  const own = sectionsOf(item, page);
  const sections = item.layout ? joinSections(own, layoutSection(item, page)) : own;
  const kindClass = !isModule && html` class="${item.kind}"`;
  const heading = html`${noun} <span${kindClass}>${breakable(name)}</span>&nbsp;${COPY_BUTTON}`;
  const crumbs = isBuiltIn(item.kind) ? NOTHING : breadcrumbs(parents, folder);
  return cratePage(folder, {
    title: `${pageTitle(item, folder)} - Rust`,
    description: (hasDocs(item) && plainSummary(item)) || defaultDescription(item, folder),
    className: isCrate ? 'mod crate' : item.kind,
    shortTitle: isModule ? `${noun} ${name}` : name,
    scripts: [
      isCrate
        ? suffixedUrl(folder.root, 'crates', 'js', options)
        : suffixedUrl(isModule ? '../' : '', 'sidebar-items', 'js', options),
    ],
    sidebar: itemSidebar(item, sections, parents, folder),
    content: [
      mainHeading(heading, crumbs, subHeading(item, folder)),
      declarationBlock(item, folder),
      docs,
      sections.body,
      notableTraitsData(page),
    ],
  });
}

function sectionsOf(item: Item, page: Page): Section {
  switch (item.kind) {
    case 'mod':
      return moduleItemSections(item, page);
    case 'struct':
    case 'union':
    case 'enum':
      return joinSections(fieldsOrVariantsSection(item, page), implSections(page));
    case 'trait':
      return traitSections(item, page);
    case 'type':
      return joinSections(aliasedTypeSection(item, page), implSections(page), aliasImplsScript(item, page));
    case 'primitive':
      // An impl for `&Thing` is shown on the page of `Thing`, so this page lists only the impls for every `&T`.
      return item.name === 'reference'
        ? implSections(
            page,
            page.catalog
              .implsOn(item.id)
              .filter(
                (impl) => impl.trait && impl.for.kind === 'reference' && impl.for.to.kind === 'generic',
              ),
          )
        : implSections(page);
    case 'foreigntype':
    case 'traitalias':
      return implSections(page);
    default:
      return NO_SECTION;
  }
}

/** The impls for `dyn Trait` come between the members and the implementors. */
function traitSections(trait: TraitItem, page: Page): Section {
  const members = traitMemberSections(trait, page);
  const impls = implSections(page);
  const compatibility = dynCompatibilitySection(trait, page);
  const { foreign, own } = implementorSections(trait, page);
  return {
    body: joinSections(members, impls, compatibility, foreign, own).body,
    blocks: joinSections(members, foreign, impls, compatibility, own).blocks,
  };
}

function aliasedTypeSection(alias: TypeAliasItem, page: Page): Section {
  if (!alias.aliased) return NO_SECTION;
  const { name, generics, visibility } = alias;
  // The layout is that of the aliased type, but the alias does not show its `#[non_exhaustive]` note.
  const attributes = alias.aliased.attributes.filter((attribute) => attribute.name === 'repr');
  const type = { ...alias.aliased, name, generics, visibility, attributes, cfg: alias.cfg };
  const [id, title] = ['aliased-type', 'Aliased Type'];
  const declaration = html`<pre class="rust item-decl"><code>${printAttributes(type, page.context)}${printDataType(type, page.folder)}</code></pre>`;
  return joinSections(
    { body: html`${sectionHeading(id, title)}${declaration}`, blocks: [{ id, title }] },
    fieldsOrVariantsSection(type, page),
  );
}

/** The impls of the type behind an alias are loaded by a script, so that many aliases share one copy. */
function aliasImplsScript(alias: TypeAliasItem, { catalog, folder }: Page): Section {
  const target = catalog.pageOfType(aliasedType(alias));
  const file = target && typeImplFile(target, catalog);
  if (!file) return NO_SECTION;
  const body = html`<script src="${folder.root}${file}" data-self-path="${definitionPath(alias.id)}" async></script>`;
  return { body, blocks: [] };
}

function breadcrumbs(parents: readonly string[], folder: Folder): Html {
  if (parents.length === 0) return NOTHING;
  const links = parents.map(
    (name, index) => html`<a href="${'../'.repeat(folder.path.length - index - 1)}index.html">${name}</a>`,
  );
  return html`<div class="rustdoc-breadcrumbs">${join(links, html`::<wbr>`)}</div>`;
}

function pageTitle(item: Item, folder: Folder): string {
  const modulePath = folder.path.join('::');
  if (item.kind === 'mod') return modulePath;
  return isBuiltIn(item.kind) ? item.name : `${item.name} in ${modulePath}`;
}

function defaultDescription(item: Item, { context: { crate } }: Folder): string {
  if (item === crate.root) return `API documentation for the Rust \`${crate.name}\` crate.`;
  return `API documentation for the Rust \`${item.name}\` ${item.kind} in crate \`${crate.name}\`.`;
}

function itemSidebar(item: Item, sections: Section, parents: readonly string[], folder: Folder): Html {
  const headings = (hasDocs(item) ? docSections(item, new IdMap()) : []).map((section) =>
    headingLink(section, 1),
  );
  const blocks = [{ id: '', title: 'Sections', className: 'top-toc', links: headings }, ...sections.blocks];
  if (parents.length === 0) return crateSidebar(folder, { blocks, lead: ALL_ITEMS });
  const href = item.kind === 'mod' ? '../index.html' : 'index.html';
  const path = breakable(parents.join('::'));
  const hasContents = item.kind === 'mod' || blocks.some(({ links }) => links?.length !== 0);
  let parent: Html | undefined;
  if (parents.length > 1) parent = html`<h2><a href="${href}">In ${path}</a></h2>`;
  else if (hasContents) parent = html`<h2 class="in-crate"><a href="${href}">In crate ${path}</a></h2>`;
  return crateSidebar(folder, {
    location: [item.kind === 'mod' && 'Module ', breakable(item.name)],
    blocks,
    parent,
  });
}

/** Only two levels of headings are shown. */
function headingLink({ id, title, html: label, children }: DocSection, depth: number): SidebarLink {
  return {
    id,
    name: title,
    label,
    children: depth > 1 ? [] : children.map((child) => headingLink(child, depth + 1)),
  };
}
