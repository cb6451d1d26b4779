// The impls on a type's page: its own methods, those through `Deref`, and its traits.
import { memoized } from '../../../../platform/lazy.js';
import { compareText } from '../../../../platform/order.js';
import type { ImplItem, MemberItem } from '../../../model/items.js';
import { html } from '../../../markup/index.js';
import { anchorText } from '../context/names.js';
import type { Page } from './page.js';
import { pathText, printPath, printType, typeText } from '../print/types.js';
import { derefChain, isCallableThroughDeref, type DerefStep } from '../context/type-relations.js';
import { implBlock, type ImplBlock } from './impl-block.js';
import { inherentMember, shownMembers } from './impl-members.js';
import {
  anchorLink,
  joinSections,
  NO_SECTION,
  sectionHeading,
  sortedLinks,
  type Section,
  type SidebarBlock,
} from './section.js';

const TRAIT_LISTS = [
  { synthetic: undefined, name: 'trait-implementation', title: 'Trait Implementations' },
  { synthetic: 'auto', name: 'synthetic-implementation', title: 'Auto Trait Implementations' },
  { synthetic: 'blanket', name: 'blanket-implementation', title: 'Blanket Implementations' },
] as const;

const traitName = memoized(pathText);

export function implSections(page: Page, impls = page.catalog.implsOn(page.subject.id)): Section {
  if (impls.length === 0) return NO_SECTION;
  return joinSections(
    inherentSection(
      impls.filter((impl) => !impl.trait),
      page,
    ),
    ...(impls.some((impl) => impl.trait) ? derefChain(page.subject.id, page.catalog) : []).map((step) =>
      derefSection(step, page),
    ),
    ...TRAIT_LISTS.map(({ synthetic, name, title }) =>
      traitSection(
        impls.filter((impl) => impl.trait && impl.synthetic === synthetic),
        name,
        title,
        page,
      ),
    ),
  );
}

function inherentSection(impls: readonly ImplItem[], page: Page): Section {
  if (impls.length === 0) return NO_SECTION;
  const id = 'implementations';
  const blocks = impls.map((impl) => implBlock(impl, { detail: 'whole' }, page));
  const members = blocks.flatMap((block) => block.members);
  const list = (title: string, kind: MemberItem['kind']): SidebarBlock => ({
    id,
    title,
    className: kind,
    links: sortedLinks(members.filter((member) => member.kind === kind)),
  });
  return {
    body: html`${sectionHeading(id, 'Implementations')}<div id="${id}-list">${blocks.map(({ body }) => body)}</div>`,
    blocks: [
      list('Associated Constants', 'associatedconstant'),
      list('Associated Types', 'associatedtype'),
      list('Methods', 'method'),
    ],
  };
}

function derefSection(step: DerefStep, page: Page): Section {
  const { trait, target, impls } = step;
  // rustdoc also lists the target's constants here, and leaves them out of the sidebar.
  const listed = impls
    .flatMap(shownMembers)
    .filter((member) => member.kind === 'associatedconstant' || isCallableThroughDeref(member, step));
  if (listed.length === 0) return NO_SECTION;
  const anchor = anchorText(`deref-methods-${typeText(target)}`);
  const id = page.ids.derive(anchor);
  const members = listed.map((member) => inherentMember(member, 'deref', page));
  const title = html`<span>Methods from ${printPath(trait, page.folder)}&lt;Target = ${printType(target, page.folder)}&gt;</span>`;
  return {
    body: html`<details class="toggle big-toggle" open><summary><h2 id="${id}" class="section-header">${title}${anchorLink(id)}</h2></summary><div id="${page.ids.derive(anchor)}" class="impl-items">${members.map(({ body }) => body)}</div></details>`,
    blocks: [
      {
        id,
        title: `Methods from ${pathText(trait)}<Target=${typeText(target)}>`,
        className: 'deref-methods',
        links: sortedLinks(members.filter(({ kind }) => kind === 'method')),
      },
    ],
  };
}

/** Impls with members come before those without, each by anchor. */
function traitSection(impls: readonly ImplItem[], name: string, title: string, page: Page): Section {
  if (impls.length === 0) return NO_SECTION;
  const id = `${name}s`;
  const blocks = impls
    .map((impl) => implBlock(impl, { detail: 'whole' }, page))
    .sort((a, b) => Number(b.folds) - Number(a.folds) || compareText(a.id, b.id));
  const link = ({ id, impl }: ImplBlock): { id: string; name: string } => ({
    id,
    name: `${impl.negative ? '!' : ''}${impl.trait ? traitName(impl.trait) : ''}`,
  });
  return {
    body: html`${sectionHeading(id, title)}<div id="${id}-list">${blocks.map(({ body }) => body)}</div>`,
    blocks: [{ id, title, className: name, links: sortedLinks(blocks.map(link)) }],
  };
}
