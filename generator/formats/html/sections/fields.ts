// The fields of a struct or union, and the variants of an enum with theirs.
import { isHidden } from '../../../model/attributes.js';
import type { EnumItem, FieldItem, Item, StructItem, VariantItem } from '../../../model/items.js';
import { memberAnchor } from '../print/anchors.js';
import { html, NOTHING, type Html } from '../../../markup/index.js';
import type { Page } from './page.js';
import { isNonExhaustive, printAttributes } from '../print/attributes.js';
import { printVariantSuffix, showsDiscriminants } from '../print/data-types.js';
import { printType } from '../print/types.js';
import { hasDocs, fieldOrVariantDocs } from './docs.js';
import { stableSince } from './provenance.js';
import { anchorLink, NO_SECTION, sectionHeading, sortedLinks, type Section } from './section.js';

export function fieldsOrVariantsSection(item: StructItem | EnumItem, page: Page): Section {
  return item.kind === 'enum' ? variantsSection(item, page) : fieldsSection(item, page);
}

function fieldsSection(item: StructItem, page: Page): Section {
  const fields = item.fields.filter((field) => !field.stripped);
  if (fields.length === 0) return NO_SECTION;
  const title = item.shape === 'tuple' ? 'Tuple Fields' : 'Fields';
  const listed = fields.map((field) => {
    const id = page.ids.derive(memberAnchor(field));
    const heading = fieldHeading(field, id, 'structfield section-header', page);
    return { id, name: field.name, body: html`${heading}${fieldOrVariantDocs(field, item, 3, page)}` };
  });
  return {
    body: html`${fieldsOrVariantsHeading('fields', title, item)}${listed.map(({ body }) => body)}`,
    blocks: [
      {
        id: 'fields',
        title,
        className: page.subject.kind === 'type' ? 'field' : 'structfield',
        links: sortedLinks(listed),
      },
    ],
  };
}

function variantsSection(item: EnumItem, page: Page): Section {
  const variants = item.variants.filter((variant) => !variant.stripped);
  if (variants.length === 0) return NO_SECTION;
  const showsValues = showsDiscriminants(item);
  const listed = variants.map((variant) => {
    const id = page.ids.derive(memberAnchor(variant));
    const header = html`${printAttributes(variant, page.context)}${variant.name}${printVariantSuffix(variant, showsValues, page.folder)}`;
    const body = html`<section id="${id}" class="variant">${anchorLink(id)}${stableSince(variant, ' rightside')}<h3 class="code-header">${header}</h3></section>${fieldOrVariantDocs(variant, item, 4, page)}${variantFields(variant, page)}`;
    return { id, name: variant.name, body };
  });
  return {
    body: html`${fieldsOrVariantsHeading('variants', 'Variants', item)}<div class="variants">${listed.map(({ body }) => body)}</div>`,
    blocks: [{ id: 'variants', title: 'Variants', className: 'variant', links: sortedLinks(listed) }],
  };
}

/** A tuple variant's heading shows its fields already, so they are listed only when one has docs. */
function variantFields(variant: VariantItem, page: Page): Html {
  const fields = variant.fields.filter((field) => !field.stripped);
  if (variant.shape === 'tuple' ? !variant.fields.some(hasDocs) : fields.every(isHidden)) return NOTHING;
  const anchor = memberAnchor(variant);
  const id = page.ids.derive(`${anchor}.fields`);
  const listed = fields.map((field) => {
    const heading = fieldHeading(
      field,
      page.ids.derive(`${anchor}.field.${field.name}`),
      'section-header',
      page,
    );
    return html`<div class="sub-variant-field">${heading}${fieldOrVariantDocs(field, variant, 5, page)}</div>`;
  });
  return html`<div class="sub-variant" id="${id}"><h4>${variant.shape === 'tuple' && 'Tuple '}Fields</h4>${nonExhaustiveNote(variant)}${listed}</div>`;
}

function fieldHeading(field: FieldItem, id: string, className: string, page: Page): Html {
  return html`<span id="${id}" class="${className}"><a href="#${id}" class="anchor field">§</a><code>${printAttributes(field, page.context)}${field.name}: ${printType(field.type, page.folder)}</code></span>`;
}

function fieldsOrVariantsHeading(id: string, title: string, item: Item): Html {
  const heading = sectionHeading(id, isNonExhaustive(item) ? `${title} (Non-exhaustive)` : title, id);
  return html`${heading}${nonExhaustiveNote(item)}`;
}

function nonExhaustiveNote(item: Item): Html {
  if (!isNonExhaustive(item)) return NOTHING;
  const consequence =
    item.kind === 'enum'
      ? html`A later version may add variants, so a <code>match</code> in another crate needs a wildcard arm.`
      : html`A later version may add fields. Other crates therefore cannot build this ${item.kind} from its fields, and their patterns must end in <code>..</code>.`;
  return html`<details class="toggle non-exhaustive"><summary class="hideme"><span>This ${item.kind} is marked as non-exhaustive</span></summary><div class="docblock">${consequence}</div></details>`;
}
