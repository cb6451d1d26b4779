// The members listed under an impl: its own, and those that its trait provides.
import { memoized } from '../../../../platform/lazy.js';
import { docSummary, docText } from '../../../markdown/index.js';
import type { ImplItem, MemberItem, TraitItem } from '../../../model/items.js';
import { memberAnchor } from '../print/anchors.js';
import type { Folder } from '../context/folder.js';
import { flattened, html, NOTHING, type Html } from '../../../markup/index.js';
import type { Page } from './page.js';
import { printMember } from '../print/signatures.js';
import { RenderCache } from '../context/render-cache.js';
import { docBlock, hasDocs, memberBlock, memberDocs } from './docs.js';
import { isDeprecated, itemInfo } from './item-info.js';
import { rightSide } from './provenance.js';
import { anchorLink, type SidebarLink } from './section.js';

/**
 * On its type's page an impl is shown `whole`. On its trait's page it has no inherited docs and no provided members,
 * and as an `implementor` no methods and no docs of members either.
 */
export type ImplDetail = 'whole' | 'foreign' | 'implementor';

export interface ListedMember extends SidebarLink {
  readonly kind: MemberItem['kind'];
  readonly body: Html;
}

const MEMBER_DOCS_HEADING = 5;
const KIND_ORDER: readonly MemberItem['kind'][] = [
  'associatedconstant',
  'associatedtype',
  'method',
  'tymethod',
];

/** Constants, then types, then methods. */
export function shownMembers(impl: ImplItem): MemberItem[] {
  const members = impl.items.filter((member) => !member.stripped);
  return members.length < 2
    ? members
    : members.sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind));
}

export function inherentMember(member: MemberItem, place: 'impl' | 'deref', page: Page): ListedMember {
  const { folder } = page;
  const id = page.ids.derive(memberAnchor(member));
  page.noteSignature(member);
  const header = printMember(member, { place, href: `#${id}` }, folder);
  const body = memberBlock(member, {
    id,
    className: member.kind,
    deprecated: isDeprecated(member),
    heading: html`${rightSide(member, folder, place === 'impl')}<h4 class="code-header">${header}</h4>`,
    info: itemInfo(member, page.subject, page),
    docs: memberDocs(member, MEMBER_DOCS_HEADING, page),
  });
  return { id, name: member.name, kind: member.kind, body };
}

/** Members with docs of their own come first. */
export function traitImplMembers(impl: ImplItem, detail: ImplDetail, page: Page): Html {
  if (impl.negative) return NOTHING;
  const trait = page.catalog.trait(impl.trait?.id);
  const documented: Html[] = [];
  const others: Html[] = [];
  for (const member of shownMembers(impl)) {
    if (detail === 'implementor' && member.kind === 'method') continue;
    const declaration = declarationOf(member, trait);
    const hasOwnDocs = detail !== 'implementor' && hasDocs(member);
    (hasOwnDocs ? documented : others).push(
      traitImplMember({ member, declaration, impl, hasOwnDocs }, detail, page),
    );
  }
  if (detail === 'whole' && trait && trait.items.length > 0) {
    const absent = new Set([...impl.items.map(({ name }) => name), ...(impl.impossibleMembers ?? [])]);
    for (const member of trait.items) {
      if (member.stripped || absent.has(member.name)) continue;
      others.push(traitImplMember({ member, declaration: member, impl, hasOwnDocs: false }, detail, page));
    }
  }
  return html`${documented}${others}`;
}

/** Where a trait impl's member is declared. */
export function traitMemberUrl(impl: ImplItem, member: MemberItem, folder: Folder): string | undefined {
  const id = impl.trait?.id;
  const isRequired = member.kind === 'method' && member.isRequiredByHiddenDeclaration;
  const anchor = isRequired
    ? `tymethod.${member.name}`
    : memberAnchor(declarationOf(member, folder.context.catalog.trait(id)));
  const link = id === undefined ? undefined : folder.linkTo(id);
  if (link) return `${link.url}#${anchor}`;
  // A trait whose crate has no docs gets no link. A private trait has no page, so the link points to this one.
  return id === undefined || folder.context.catalog.placeOf(id) ? undefined : `#${memberAnchor(member)}`;
}

interface TraitImplMember {
  /** The impl's own member, or the trait's provided one. */
  readonly member: MemberItem;
  /** The member's declaration in the trait, when the trait is known. */
  readonly declaration: MemberItem;
  readonly impl: ImplItem;
  readonly hasOwnDocs: boolean;
}

/** The rendered pieces of a member, and a cache of the finished blocks by id. */
interface RepeatedMember {
  readonly parts: MemberParts;
  readonly blocks: Map<string, Html>;
}

interface MemberParts {
  readonly rightSide: Html;
  readonly header: Html;
  readonly info: Html;
  readonly docs: Html;
}

const REPEATED = new RenderCache<MemberItem, RepeatedMember>();
const SUMMARIES = new RenderCache<MemberItem, Html>();

function traitImplMember(subject: TraitImplMember, detail: ImplDetail, page: Page): Html {
  const { member, declaration, impl, hasOwnDocs } = subject;
  page.noteSignature(member);
  // Provided and blanket members appear on many pages. Their banners and heading ids may differ from page to page.
  const isRepeated =
    detail === 'whole' &&
    (member === declaration || impl.synthetic === 'blanket') &&
    !declaration.cfg &&
    !(hasOwnDocs && mayHaveIds(member));
  if (!isRepeated) {
    const parts = memberParts(subject, detail, page);
    return assemble(subject, parts, page.ids.derive(memberAnchor(member)));
  }
  const { parts, blocks } = REPEATED.get(page.folder, member, () => ({
    parts: memberParts(subject, detail, page),
    blocks: new Map(),
  }));
  const id = page.ids.derive(memberAnchor(member));
  let block = blocks.get(id);
  if (!block) blocks.set(id, (block = flattened(assemble(subject, parts, id))));
  return block;
}

/** Whether a comment may have a heading or a footnote. */
function mayHaveIds(item: MemberItem): boolean {
  return /#|\[\^|^[\s>]*[=-]+\s*$/m.test(docText(item));
}

function memberParts(
  { member, declaration, impl, hasOwnDocs }: TraitImplMember,
  detail: ImplDetail,
  page: Page,
): MemberParts {
  const { folder } = page;
  const href = detail === 'whole' ? traitMemberUrl(impl, member, folder) : `#${memberAnchor(declaration)}`;
  const summary = (): Html =>
    SUMMARIES.get(folder, declaration, () =>
      inheritedDocs(declaration, traitMemberUrl(impl, member, folder), page),
    );
  const inherited = (): Html => (detail === 'whole' ? summary() : NOTHING);
  return {
    rightSide: rightSide(member, folder),
    header: printMember(member, { place: 'impl', href }, folder),
    info: detail === 'implementor' ? NOTHING : itemInfo(declaration, impl, page),
    docs: hasOwnDocs ? docBlock(member, MEMBER_DOCS_HEADING, page) : inherited(),
  };
}

/** Banners collapse together with inherited docs, but stay visible above a member's own docs. */
function assemble(
  { member, declaration, hasOwnDocs }: TraitImplMember,
  parts: MemberParts,
  id: string,
): Html {
  return memberBlock(member, {
    id,
    className: `${member.kind} trait-impl`,
    deprecated: isDeprecated(declaration),
    heading: html`${parts.rightSide}${anchorLink(id)}<h4 class="code-header">${parts.header}</h4>`,
    info: hasOwnDocs ? parts.info : NOTHING,
    docs: hasOwnDocs ? parts.docs : html`${parts.info}${parts.docs}`,
  });
}

function inheritedDocs(declaration: MemberItem, href: string | undefined, page: Page): Html {
  const hrefAttribute = href !== undefined && html` href="${href}"`;
  const readMore = html`<a${hrefAttribute}>Read more</a>`;
  if (!hasDocs(declaration))
    return declaration.docsWithheld ? html`<div class="docblock">${readMore}</div>` : NOTHING;
  const { html: summary, hasMore } = docSummary(declaration, page, href?.replace(/#.*/, ''));
  const moreLink = hasMore && html`${!summary.isEmpty && ' '}${readMore}`;
  return html`<div class="docblock">${summary}${moreLink}</div>`;
}

const membersByKey = memoized(
  (trait: TraitItem) => new Map(trait.items.map((member) => [keyOf(member), member])),
);

/** Falls back to the member itself when its trait is unknown. */
function declarationOf(member: MemberItem, trait: TraitItem | undefined): MemberItem {
  return (trait && membersByKey(trait).get(keyOf(member))) ?? member;
}

/** A type and a value may share a name. */
function keyOf({ kind, name }: MemberItem): string {
  return kind === 'associatedtype' ? `type ${name}` : name;
}
