// Prints the declaration at the top of an item's page.
import type { ConstantItem, Item, ProcMacroItem } from '../../../model/items.js';
import type { Folder } from '../context/folder.js';
import { html, NOTHING, type Html } from '../../../markup/index.js';
import { printAttributes } from './attributes.js';
import { printDataType } from './data-types.js';
import type { Links } from '../context/links.js';
import { printFunction } from './signatures.js';
import { printTrait, printTraitAlias } from './traits.js';
import { printParams, printType } from './types.js';
import { printVisibility } from './visibility.js';
import { printWhereClause } from './where-clause.js';

/** Modules, primitives and keywords have no declaration. */
export function declarationBlock(item: Item, folder: Folder): Html {
  const declaration = printDeclaration(item, folder);
  if (!declaration) return NOTHING;
  const attributes = item.kind !== 'foreigntype' && printAttributes(item, folder.context);
  return html`<pre class="rust item-decl"><code>${attributes}${declaration}</code></pre>`;
}

function printDeclaration(item: Item, folder: Folder): Html | undefined {
  const visibility = printVisibility(item, folder);
  switch (item.kind) {
    case 'struct':
    case 'union':
    case 'enum':
      return printDataType(item, folder);
    case 'fn':
      return printFunction(item, item.name, 'impl', folder);
    case 'trait':
      return printTrait(item, folder);
    case 'traitalias':
      return printTraitAlias(item, folder);
    case 'type':
      return html`${visibility}type ${item.name}${printParams(item.generics.params, folder)}${printWhereClause(item.generics, 'block', folder)} = ${printType(item.type, folder)};`;
    case 'constant':
      return html`${visibility}${printConstant(item, folder)}`;
    case 'static':
      return html`${visibility}${item.unsafe && 'unsafe '}static ${item.mutable && 'mut '}${item.name}: ${printType(item.type, folder)}`;
    case 'foreigntype':
      return html`extern {\n${printAttributes(item, folder.context)}    ${visibility}type ${item.name};\n}`;
    case 'macro':
      return item.declaration === undefined
        ? html`${item.name}!() { <span class="comment">/* proc-macro */</span> }`
        : html`${!item.declaration.startsWith('macro_rules') && visibility}${item.declaration}`;
    case 'attr':
      return html`#[${item.name}]`;
    case 'derive':
      return printDerive(item);
    default:
      return undefined;
  }
}

/** A literal is shown as written. Anything else is left out, unless its value is known. */
function printConstant(item: ConstantItem, links: Links): Html {
  const head = html`const ${item.name}${printParams(item.generics.params, links)}: ${printType(item.type, links)}${printWhereClause(item.generics, 'open', links)}`;
  const { expression = '', isLiteral, evaluated } = item.value ?? {};
  if (isLiteral) return html`${head} = ${expression};`;
  if (evaluated === undefined) return html`${head};`;
  const [written, value] = [expression.toLowerCase(), evaluated.toLowerCase()];
  const addsNothing = value === written || value.replace(/i32$/, '') === written;
  const valueComment = !addsNothing && ` // ${evaluated}`;
  return html`${head} = ${expression};${valueComment}`;
}

function printDerive({ name, helpers }: ProcMacroItem): Html {
  const helperLines = helpers.map((helper) => `    #[${helper}]\n`);
  const attributes =
    helpers.length > 0 &&
    html`\n{\n    <span class="comment">// Attributes available to this derive:</span>\n${helperLines}}\n`;
  return html`#[derive(${name})]${attributes}`;
}
