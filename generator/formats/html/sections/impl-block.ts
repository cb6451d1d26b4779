// One impl: its header, its docs and its members.
import { renderSplitDocs } from '../../../markdown/index.js';
import type { ImplItem } from '../../../model/items.js';
import { implAnchor } from '../print/anchors.js';
import { flattened, html, NOTHING, type Html } from '../../../markup/index.js';
import type { Page } from './page.js';
import { printImplHeader } from '../print/impl-header.js';
import { RenderCache } from '../context/render-cache.js';
import { hasDocs } from './docs.js';
import {
  inherentMember,
  shownMembers,
  traitImplMembers,
  type ImplDetail,
  type ListedMember,
} from './impl-members.js';
import { isDeprecated, portabilityInfo } from './item-info.js';
import { rightSide } from './provenance.js';
import { anchorLink } from './section.js';

export interface ImplBlock {
  readonly impl: ImplItem;
  readonly id: string;
  readonly body: Html;
  /** True when the impl has members to collapse. */
  readonly folds: boolean;
  /** The members of an inherent impl. */
  readonly members: readonly ListedMember[];
}

export interface ImplStyle {
  readonly detail: ImplDetail;
  /** True when the header includes the type's module path. */
  readonly qualified?: boolean;
  /** The paths by which the page's script knows that another crate's auto impl is listed already. */
  readonly aliases?: readonly string[];
}

const IMPL_DOCS_HEADING = 4;
const NO_ITEMS = html`<div class="item-info"><div class="stab empty-impl">This impl block contains no public items.</div></div>`;

export function implBlock(impl: ImplItem, { detail, qualified, aliases }: ImplStyle, page: Page): ImplBlock {
  const { folder } = page;
  const members = impl.trait ? [] : shownMembers(impl).map((member) => inherentMember(member, 'impl', page));
  const items = impl.trait ? traitImplMembers(impl, detail, page) : html`${members.map(({ body }) => body)}`;
  const docs = hasDocs(impl) ? renderSplitDocs(impl, page, IMPL_DOCS_HEADING) : undefined;
  const id = page.ids.derive(implAnchor(impl));
  const { side, header } =
    impl.synthetic === 'blanket'
      ? BLANKET_HEADINGS.get(folder, impl.items, () => headingParts(impl, false, page))
      : headingParts(impl, qualified === true, page);
  const aliasData = aliases?.length ? html` data-aliases="${aliases.join(',')}"` : NOTHING;
  const notes = impl.trait ? portabilityInfo(impl, page.subject) : docs && items.isEmpty && NO_ITEMS;
  const trait = page.catalog.trait(impl.trait?.id);
  const deprecated = isDeprecated(impl) || (trait !== undefined && isDeprecated(trait));
  const isOpen = detail === 'whole' && impl.synthetic !== 'blanket';
  const heading = html`<section id="${id}" class="impl"${aliasData}>${side}${anchorLink(id)}<h3 class="code-header">${header}</h3>${notes}${docBlockOf(docs?.first)}</section>`;
  const rest = docBlockOf(docs?.rest);
  const body = items.isEmpty
    ? html`${heading}${rest}`
    : html`<details class="toggle implementors-toggle${deprecated && ' deprecated'}"${isOpen && ' open'}><summary>${heading}</summary>${rest}<div class="impl-items">${items}</div></details>`;
  return { impl, id, body, folds: !items.isEmpty, members };
}

interface HeadingParts {
  readonly side: Html;
  readonly header: Html;
}

/** Keyed by the list of members, which all copies of a blanket impl share. */
const BLANKET_HEADINGS = new RenderCache<ImplItem['items'], HeadingParts>();

function headingParts(impl: ImplItem, qualified: boolean, { folder, subject }: Page): HeadingParts {
  // An inherent impl for an alias names the alias on that page only.
  const shown =
    impl.forExpanded && !impl.trait && subject.kind !== 'type' ? { ...impl, for: impl.forExpanded } : impl;
  return {
    side: flattened(rightSide(impl, folder)),
    header: flattened(printImplHeader(shown, folder, qualified)),
  };
}

function docBlockOf(content: Html | undefined): Html {
  return content && !content.isEmpty ? html`<div class="docblock">${content}</div>` : NOTHING;
}
