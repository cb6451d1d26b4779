// Prints the declarations of structs, unions and enums.
import type { EnumItem, FieldItem, StructItem, VariantItem } from '../../../model/items.js';
import type { Folder } from '../context/folder.js';
import { html, NOTHING, type Content, type Html } from '../../../markup/index.js';
import { hasFixedDiscriminants, isNonExhaustive, printAttributes } from './attributes.js';
import { foldedIfLong } from './fold.js';
import { commas, printParams, printType } from './types.js';
import { printVisibility } from './visibility.js';
import { printWhereClause } from './where-clause.js';

const INDENT = '    ';
const PRIVATE_FIELDS = html`<span class="comment">/* private fields */</span>`;

/** Without the type's own attributes. */
export function printDataType(item: StructItem | EnumItem, folder: Folder): Html {
  const head = html`${printVisibility(item, folder)}${item.kind} ${item.name}${printParams(item.generics.params, folder)}`;
  if (item.kind !== 'enum' && item.shape !== 'named') {
    const fields = item.shape === 'tuple' && printTupleFields(item.fields, folder);
    return html`${head}${fields}${printWhereClause(item.generics, 'open', folder)};`;
  }
  const where = printWhereClause(item.generics, 'block', folder);
  return html`${head}${where.isEmpty ? ' ' : where}{${printBody(item, folder)}}`;
}

/** What follows a variant's name in its heading: its tuple fields, or its discriminant. */
export function printVariantSuffix(variant: VariantItem, showsValues: boolean, folder: Folder): Html {
  if (variant.shape === 'tuple') return printTupleFields(variant.fields, folder);
  const { explicit, value } = variant.discriminant ?? {};
  if (variant.shape !== 'unit' || value === undefined || !(explicit || showsValues)) return NOTHING;
  return html` = ${explicit ? value.replace(/(?<=\d)(?=(?:\d{3})+$)/g, '_') : value}`;
}

/** Implicit discriminants are shown for a fieldless enum whose values are fixed by its author. */
export function showsDiscriminants(item: EnumItem): boolean {
  if (item.variants.some((variant) => variant.stripped || variant.shape !== 'unit')) return false;
  return item.variants.some((variant) => variant.discriminant?.explicit) || hasFixedDiscriminants(item);
}

function printBody(item: StructItem | EnumItem, folder: Folder): Html {
  if (item.kind === 'enum') return printVariants(item, folder);
  return item.kind === 'union'
    ? printUnionFields(item.fields, folder)
    : printNamedFields(item.fields, '', folder);
}

function printTupleFields(fields: readonly FieldItem[], folder: Folder): Html {
  if (fields.length > 0 && fields.every((field) => field.stripped)) return html`(${PRIVATE_FIELDS})`;
  const printed = fields.map((field): Content =>
    field.stripped ? '_' : html`${printVisibility(field, folder)}${printType(field.type, folder)}`,
  );
  return html`(${commas(printed)})`;
}

function printNamedFields(fields: readonly FieldItem[], outer: string, folder: Folder): Html {
  const shown = fields.filter((field) => !field.stripped);
  const omitted = shown.length < fields.length;
  if (shown.length === 0) return omitted ? html` ${PRIVATE_FIELDS} ` : NOTHING;
  const indent = outer + INDENT;
  const lines = shown.map((field) => html`\n${printField(field, indent, folder)}`);
  const omittedNote = omitted && html`\n${indent}${PRIVATE_FIELDS}`;
  return foldedIfLong(shown.length, 'fields', html`${lines}${omittedNote}\n${outer}`);
}

function printUnionFields(fields: readonly FieldItem[], folder: Folder): Html {
  const shown = fields.filter((field) => !field.stripped);
  const lines = shown.map((field) => html`${printField(field, INDENT, folder)}\n`);
  const omitted = shown.length < fields.length && html`${INDENT}${PRIVATE_FIELDS}\n`;
  const body = foldedIfLong(shown.length, 'fields', html`${lines}${omitted}`);
  return html`\n${body}`;
}

function printField(field: FieldItem, indent: string, folder: Folder): Html {
  const attributes = printAttributes(field, folder.context, indent);
  return html`${attributes}${indent}${printVisibility(field, folder)}${field.name}: ${printType(field.type, folder)},`;
}

function printVariants(item: EnumItem, folder: Folder): Html {
  if (item.variants.length === 0) return NOTHING;
  const shown = item.variants.filter((variant) => !variant.stripped);
  const showsValues = showsDiscriminants(item);
  const lines = shown.map((variant) => {
    const suffix =
      variant.shape === 'named'
        ? html` {${printNamedFields(variant.fields, INDENT, folder)}}`
        : printVariantSuffix(variant, showsValues, folder);
    return html`${printAttributes(variant, folder.context, INDENT)}${INDENT}${variant.name}${suffix},\n`;
  });
  const omitted =
    shown.length < item.variants.length &&
    !isNonExhaustive(item) &&
    html`${INDENT}<span class="comment">// some variants omitted</span>\n`;
  const body = foldedIfLong(shown.length, 'variants', html`${lines}${omitted}`);
  return html`\n${body}`;
}
