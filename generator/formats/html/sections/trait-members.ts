// Renders a trait's required and provided members.
import { listEntries } from '../../../model/attributes.js';
import type { MemberItem, TraitItem } from '../../../model/items.js';
import { memberAnchor } from '../print/anchors.js';
import { html, NOTHING, type Html } from '../../../markup/index.js';
import type { Page } from './page.js';
import { printMember } from '../print/signatures.js';
import { groupMembers } from '../print/traits.js';
import { memberBlock, memberDocs } from './docs.js';
import { isDeprecated, itemInfo } from './item-info.js';
import { rightSide } from './provenance.js';
import {
  joinSections,
  NO_SECTION,
  sectionHeading,
  sortedLinks,
  type Section,
  type SidebarLink,
} from './section.js';

export function traitMemberSections(trait: TraitItem, page: Page): Section {
  const groups = groupMembers(trait);
  const section = (id: string, title: string, members: readonly MemberItem[], note = NOTHING): Section => {
    if (members.length === 0 && note.isEmpty) return NO_SECTION;
    const listed = members.map((member) => traitMember(member, trait, page));
    return {
      body: html`${sectionHeading(id, title)}<div class="methods">${note}${listed.map(({ body }) => body)}</div>`,
      blocks: [{ id, title, links: sortedLinks(listed) }],
    };
  };
  return joinSections(
    section('required-associated-consts', 'Required Associated Constants', groups.requiredConstants),
    section('provided-associated-consts', 'Provided Associated Constants', groups.providedConstants),
    section('required-associated-types', 'Required Associated Types', groups.requiredTypes),
    section('provided-associated-types', 'Provided Associated Types', groups.providedTypes),
    section('required-methods', 'Required Methods', groups.requiredMethods, oneOfNote(trait)),
    section('provided-methods', 'Provided Methods', groups.providedMethods),
  );
}

function traitMember(member: MemberItem, trait: TraitItem, page: Page): SidebarLink & { body: Html } {
  const { folder } = page;
  const id = page.ids.derive(memberAnchor(member));
  page.noteSignature(member);
  const header = printMember(member, { place: 'trait', href: `#${id}` }, folder);
  const body = memberBlock(member, {
    id,
    className: 'method',
    deprecated: isDeprecated(member),
    heading: html`${rightSide(member, folder)}<h4 class="code-header">${header}</h4>`,
    info: itemInfo(member, trait, page),
    docs: memberDocs(member, 5, page),
  });
  return { id, name: member.name, body };
}

function oneOfNote(trait: TraitItem): Html {
  const names = listEntries(trait, 'rustc_must_implement_one_of').map(({ name }) => `\`${name}\``);
  if (names.length === 0) return NOTHING;
  return html`<div class="stab must_implement">At least one of the ${names.join(', ')} methods is required.</div>`;
}

export function dynCompatibilitySection(trait: TraitItem, page: Page): Section {
  if (trait.dynCompatible !== false) return NO_SECTION;
  const [id, title] = ['dyn-compatibility', 'Dyn Compatibility'];
  const reference = `${page.context.options.channelUrl}/reference/items/traits.html#${id}`;
  return {
    body: html`${sectionHeading(id, title)}<div class="dyn-compatibility-info"><p>This trait is <b>not</b> <a href="${reference}">dyn compatible</a>.</p><p><i>There is no <code>dyn ${trait.name}</code> type. Such a trait used to be called not object safe.</i></p></div>`,
    blocks: [{ id, title }],
  };
}
