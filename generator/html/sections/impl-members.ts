// The members listed under an impl: its own, and those that its trait provides.
import { docSummary } from '../../markdown/index.js';
import type { ImplItem, MemberItem, TraitItem } from '../../model/items.js';
import { memberAnchor } from '../anchors.js';
import type { Folder } from '../folder.js';
import { html, NOTHING, raw, type Html } from '../markup.js';
import type { Page } from '../page.js';
import { printMember } from '../print/signatures.js';
import { RenderCache } from '../render-cache.js';
import { docBlock, hasDocs, memberBlock } from './docs.js';
import { isDeprecated, itemInfo } from './item-info.js';
import { rightSide } from './provenance.js';
import { anchorLink, type SidebarLink } from './section.js';

/**
 * On its type's page an impl is shown `whole`. On its trait's page it has no inherited docs and no provided members,
 * and as an `implementor` no methods either.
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
  const body = memberBlock(member, {
    id,
    className: member.kind,
    deprecated: isDeprecated(member),
    heading: html`${rightSide(member, folder, place === 'impl')}<h4 class="code-header">${printMember(member, { place, href: `#${id}` }, folder)}</h4>`,
    info: itemInfo(member, page.subject, page),
    docs: docBlock(member, MEMBER_DOCS_HEADING, page),
  });
  return { id, name: member.name, kind: member.kind, body };
}

/** Members with docs of their own come first. */
export function traitImplMembers(impl: ImplItem, detail: ImplDetail, page: Page): Html {
  if (impl.negative) return NOTHING;
  const trait = page.catalog.trait(impl.trait?.id);
  const declared = declaredMembers(trait);
  const documented: Html[] = [];
  const others: Html[] = [];
  for (const member of shownMembers(impl)) {
    if (detail === 'implementor' && member.kind === 'method') continue;
    const hasOwnDocs = hasDocs(member);
    const docs = hasOwnDocs ? docBlock(member, MEMBER_DOCS_HEADING, page) : undefined;
    (hasOwnDocs ? documented : others).push(
      traitImplMember(member, declared.get(keyOf(member)), docs, impl, detail, page),
    );
  }
  if (detail === 'whole' && trait && trait.items.length > 0) {
    const absent = new Set([...impl.items.map(({ name }) => name), ...(impl.impossibleMembers ?? [])]);
    for (const member of trait.items) {
      if (member.stripped || absent.has(member.name)) continue;
      others.push(traitImplMember(member, member, undefined, impl, detail, page));
    }
  }
  return html`${documented}${others}`;
}

/** Where a trait impl's member is declared. */
export function traitMemberUrl(impl: ImplItem, member: MemberItem, folder: Folder): string | undefined {
  const id = impl.trait?.id;
  const anchor = memberAnchor(declaredMembers(folder.context.catalog.trait(id)).get(keyOf(member)) ?? member);
  const link = id === undefined ? undefined : folder.linkTo(id);
  if (link) return `${link.url}#${anchor}`;
  // A trait whose crate has no docs gets no link. A private one has nowhere better to lead than here.
  return id === undefined || folder.context.catalog.placeOf(id) ? undefined : `#${memberAnchor(member)}`;
}

interface MemberParts {
  readonly rightSide: Html;
  readonly header: Html;
  readonly summary: Html;
}

const PARTS = new RenderCache<MemberItem, MemberParts>();

function traitImplMember(
  member: MemberItem,
  declaration: MemberItem | undefined,
  ownDocs: Html | undefined,
  impl: ImplItem,
  detail: ImplDetail,
  page: Page,
): Html {
  const { folder } = page;
  const source = declaration ?? member;
  const build = (href: string | undefined, summary: Html): MemberParts => ({
    rightSide: rightSide(member, folder),
    header: printMember(member, { place: 'impl', href }, folder),
    summary,
  });
  const parts =
    detail === 'whole'
      ? PARTS.get(folder, member, () => {
          const href = traitMemberUrl(impl, member, folder);
          return build(href, ownDocs ? NOTHING : inheritedDocs(source, href, page));
        })
      : build(`#${memberAnchor(source)}`, NOTHING);
  page.noteSignature(member);
  const id = page.ids.derive(memberAnchor(member));
  const info = itemInfo(source, impl, page);
  return memberBlock(member, {
    id,
    className: `${member.kind} trait-impl`,
    deprecated: isDeprecated(source),
    heading: html`${parts.rightSide}${anchorLink(id)}<h4 class="code-header">${parts.header}</h4>`,
    info: ownDocs ? info : NOTHING,
    docs: ownDocs ?? html`${info}${parts.summary}`,
  });
}

function inheritedDocs(declaration: MemberItem, href: string | undefined, page: Page): Html {
  const readMore = html`<a${href !== undefined && html` href="${href}"`}>Read more</a>`;
  if (!hasDocs(declaration))
    return declaration.docsWithheld ? html`<div class="docblock">${readMore}</div>` : NOTHING;
  const { html: written, hasMore } = docSummary(declaration, page.docContext);
  // A link to `#anchor` means the trait's page, where the comment stands in full.
  const traitPage = html`href="${href?.replace(/#.*/, '')}#`.markup;
  const summary = raw(written.markup.replaceAll('href="#', () => traitPage));
  return html`<div class="docblock">${summary}${hasMore && html`${!summary.isEmpty && ' '}${readMore}`}</div>`;
}

const DECLARED = new WeakMap<TraitItem, ReadonlyMap<string, MemberItem>>();
const NONE_DECLARED: ReadonlyMap<string, MemberItem> = new Map();

function declaredMembers(trait: TraitItem | undefined): ReadonlyMap<string, MemberItem> {
  if (!trait) return NONE_DECLARED;
  let members = DECLARED.get(trait);
  if (!members)
    DECLARED.set(trait, (members = new Map(trait.items.map((member) => [keyOf(member), member]))));
  return members;
}

/** A type and a value may share a name. */
function keyOf({ kind, name }: MemberItem): string {
  return kind === 'associatedtype' ? `type ${name}` : name;
}
