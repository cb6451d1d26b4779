// Prints the declarations of traits and trait aliases.
import { counted } from '../../../../platform/plural.js';
import type { MemberItem, TraitAliasItem, TraitItem } from '../../../model/items.js';
import type { Bound } from '../../../model/types.js';
import { memberAnchor } from './anchors.js';
import type { Folder } from '../context/folder.js';
import { html, join, type Content, type Html } from '../../../markup/index.js';
import { folded, isLong } from './fold.js';
import type { Links } from '../context/links.js';
import { printMember } from './signatures.js';
import { printBounds, printParams } from './types.js';
import { printVisibility } from './visibility.js';
import { printWhereClause } from './where-clause.js';

export type MemberGroups = Readonly<
  Record<`${'required' | 'provided'}${'Types' | 'Constants' | 'Methods'}`, readonly MemberItem[]>
>;

const MOST_BOUNDS_ON_A_LINE = 2;
const SPACER = html`<span class="item-spacer"></span>`;

export function printTrait(item: TraitItem, folder: Folder): Html {
  const keywords = `${item.unsafe ? 'unsafe ' : ''}${item.auto ? 'auto ' : ''}trait `;
  const colon = item.bounds.length > MOST_BOUNDS_ON_A_LINE ? ':\n    ' : item.bounds.length > 0 && ': ';
  const where = printWhereClause(item.generics, 'block', folder);
  const body = item.items.some((member) => !member.stripped) ? printMembers(groupMembers(item), folder) : ' ';
  return html`${printVisibility(item, folder)}${keywords}${item.name}${printParams(item.generics.params, folder)}${colon}${printSupertraits(item.bounds, folder)}${where.isEmpty ? ' ' : where}{${body}}`;
}

export function printTraitAlias(item: TraitAliasItem, links: Links): Html {
  return html`trait ${item.name}${printParams(item.generics.params, links)} = ${printSupertraits(item.bounds, links)}${printWhereClause(item.generics, 'open', links)};`;
}

export function groupMembers(item: TraitItem): MemberGroups {
  const pick = (kind: MemberItem['kind'], provided: boolean): MemberItem[] =>
    item.items.filter(
      (member) => !member.stripped && member.kind === kind && isProvided(member) === provided,
    );
  return {
    requiredTypes: pick('associatedtype', false),
    providedTypes: pick('associatedtype', true),
    requiredConstants: pick('associatedconstant', false),
    providedConstants: pick('associatedconstant', true),
    requiredMethods: pick('tymethod', false),
    providedMethods: pick('method', true),
  };
}

/** Whether a trait's member has a default. */
function isProvided(member: MemberItem): boolean {
  if (member.kind === 'associatedtype') return member.type !== undefined;
  return member.kind === 'associatedconstant' ? member.value !== undefined : member.kind === 'method';
}

function printSupertraits(bounds: readonly Bound[], links: Links): Html {
  return printBounds(bounds, links, bounds.length > MOST_BOUNDS_ON_A_LINE ? '\n    + ' : ' + ');
}

/** Prints types, then constants, then methods. Collapsing starts at the group that makes the list too long. */
function printMembers(groups: MemberGroups, folder: Folder): Html {
  const line = (member: MemberItem): Html => {
    const printed = printMember(member, { place: 'declaration', href: `#${memberAnchor(member)}` }, folder);
    return html`${printed}${member.kind === 'method' ? ' { ... }' : ';'}\n`;
  };
  const methodList = (label: string, members: readonly MemberItem[]): Content =>
    members.length > 0 &&
    html`    // ${label} method${members.length > 1 && 's'}\n${join(members.map(line), SPACER)}`;

  const { requiredMethods, providedMethods } = groups;
  const types = [...groups.requiredTypes, ...groups.providedTypes].map(line);
  const constants = [...groups.requiredConstants, ...groups.providedConstants].map(line);
  const methodCount = requiredMethods.length + providedMethods.length;
  const afterTypes = [types.length > 0 && constants.length + methodCount > 0 && '\n', constants];
  const methods = [
    constants.length > 0 && methodCount > 0 && '\n',
    methodList('Required', requiredMethods),
    requiredMethods.length > 0 && providedMethods.length > 0 && '\n',
    methodList('Provided', providedMethods),
  ];
  const total = types.length + constants.length + methodCount;
  if (isLong(types.length)) {
    const members = folded(`${total} associated items`, [types, afterTypes, methods]);
    return html`\n${members}`;
  }
  if (isLong(types.length + constants.length)) {
    const what = `${counted(constants.length, 'associated constant')} and ${counted(methodCount, 'method')}`;
    return html`\n${types}${folded(what, [afterTypes, methods])}`;
  }
  const shownMethods = isLong(methodCount) ? folded(`${methodCount} methods`, methods) : methods;
  return html`\n${types}${afterTypes}${shownMethods}`;
}
