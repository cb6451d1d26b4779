// Prints functions and the other members of traits and impls, wrapped when a line would be too long.
import type { AssociatedTypeItem, ConstantItem, FunctionItem, MemberItem } from '../../../model/items.js';
import { isSelfType, type Signature } from '../../../model/types.js';
import type { Folder } from '../context/folder.js';
import { html, NOTHING, textOf, type Content, type Html } from '../../../markup/index.js';
import { notableImpls } from '../context/type-relations.js';
import { printAttributes } from './attributes.js';
import type { Links } from '../context/links.js';
import {
  commas,
  printAbi,
  printBounds,
  printOutput,
  printParams,
  printType,
  referencePrefix,
  typeText,
} from './types.js';
import { printVisibility } from './visibility.js';
import { printWhereClause } from './where-clause.js';

const LINE_WIDTH = 80;
const INDENT = '    ';

export interface MemberStyle {
  /** The link target of the member's name. */
  readonly href?: string;
  /** `declaration` is inside a trait's braces. The others are headings: of a trait's or an impl's member. */
  readonly place: 'declaration' | 'trait' | 'impl' | 'deref';
}

export function printMember(member: MemberItem, style: MemberStyle, folder: Folder): Html {
  const indent = style.place === 'declaration' ? INDENT : '';
  const start = html`${printAttributes(member, folder.context, indent)}${indent}`;
  const hrefAttribute = style.href !== undefined && html` href="${style.href}"`;
  const name = (className: string): Html => html`<a${hrefAttribute} class="${className}">${member.name}</a>`;
  switch (member.kind) {
    case 'associatedtype':
      return html`${start}${printAssociatedType(member, name('associatedtype'), style, folder)}`;
    case 'constant':
    case 'associatedconstant':
      return html`${start}${printAssociatedConstant(member, name('constant'), style, folder)}`;
    default:
      return html`${start}${printFunction(member, name('fn'), style.place, folder)}`;
  }
}

/** Prints a function without its attributes. */
export function printFunction(
  item: FunctionItem,
  name: Content,
  place: MemberStyle['place'],
  folder: Folder,
): Html {
  const nested = place === 'declaration';
  // A method reached through `Deref` cannot be called in a const context.
  const isConst = place !== 'deref' && isShownAsConst(item);
  const defaultness = item.defaultness === 'final' ? 'final ' : 'default ';
  const keywords = [
    item.defaultness && defaultness,
    isConst && 'const ',
    item.async && 'async ',
    item.unsafe && 'unsafe ',
  ]
    .filter(Boolean)
    .join('');
  const qualifiers = html`${printVisibility(item, folder)}${keywords}${printAbi(item.abi)}fn `;
  const params = printParams(item.generics.params, folder);
  const indent = nested ? INDENT : '';
  const taken = indent.length + qualifiers.markup.length + item.name.length + textOf(params).length;
  const signature = printSignature(item.signature, LINE_WIDTH - taken, indent, folder);
  const where = printWhereClause(item.generics, nested ? 'nested' : 'block', folder);
  return html`${qualifiers}${name}${params}${signature}${notableTraitsButton(item, folder)}${where}`;
}

/** A function that is stable, but not yet stable to call in constants, is shown without `const`. */
function isShownAsConst({ const: isConst, stability, constStability }: FunctionItem): boolean {
  return isConst === true && !(constStability?.level === 'unstable' && stability?.level !== 'unstable');
}

/** On one line when that is at most `room` long, and otherwise with one parameter a line. */
function printSignature(signature: Signature, room: number, indent: string, links: Links): Html {
  const parameters = signature.inputs.map((input) => printParameter(input, links));
  const output = printOutput(signature.output, links);
  const oneLine = html`(${commas(signature.variadic ? [...parameters, '...'] : parameters)})${output}`;
  if (parameters.length === 0 || oneLine.markup.length <= room || textOf(oneLine).length <= room)
    return oneLine;
  const lines = parameters.map((parameter) => html`${indent}${INDENT}${parameter},\n`);
  const variadicLine = signature.variadic && `${indent}${INDENT}...\n`;
  return html`(\n${lines}${variadicLine}${indent})${output}`;
}

function printParameter({ name, type }: Signature['inputs'][number], links: Links): Content {
  const target = type.kind === 'reference' ? type.to : type;
  if (name === 'self' && isSelfType(target)) {
    return type.kind === 'reference' ? `${referencePrefix(type)}self` : 'self';
  }
  return html`${name || '_'}: ${printType(type, links)}`;
}

function printAssociatedType(item: AssociatedTypeItem, name: Html, style: MemberStyle, links: Links): Html {
  const bounds = item.bounds.length > 0 && html`: ${printBounds(item.bounds, links)}`;
  const value = item.type && html` = ${printType(item.expanded ?? item.type, links)}`;
  return html`${printVisibility(item, links)}type ${name}${printParams(item.generics.params, links)}${bounds}${value}${printMemberWhere(item, style, links)}`;
}

function printAssociatedConstant(item: ConstantItem, name: Html, style: MemberStyle, links: Links): Html {
  const expression = item.value?.expression;
  // In a trait, `= _` shows that the constant has a default.
  const worthShowing = expression !== undefined && (expression !== '_' || item.id.startsWith('trait:'));
  const value = worthShowing ? html` = ${expression}` : NOTHING;
  return html`${printVisibility(item, links)}const ${name}${printParams(item.generics.params, links)}: ${printType(item.type, links)}${value}${printMemberWhere(item, style, links)}`;
}

function printMemberWhere(item: MemberItem, { place }: MemberStyle, links: Links): Html {
  return printWhereClause(item.generics, place === 'declaration' ? 'nested' : 'open', links);
}

function notableTraitsButton({ signature: { output } }: FunctionItem, folder: Folder): Content {
  if (!output || notableImpls(output, folder.context.catalog).length === 0) return undefined;
  return html` <a href="#" class="tooltip" data-notable-ty="${typeText(output)}">ⓘ</a>`;
}
