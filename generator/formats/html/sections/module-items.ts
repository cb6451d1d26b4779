// The lists of items on a module's page.
import { append } from '../../../../platform/grouping.js';
import { docSummary } from '../../../markdown/index.js';
import { isHidden } from '../../../model/attributes.js';
import { kindOf, nameOf } from '../../../model/ids.js';
import {
  compareRanks,
  type ExternCrateItem,
  type ImportItem,
  type Item,
  type ModuleItem,
} from '../../../model/items.js';
import { MODULE_SECTIONS, pageFile, sectionOf, sectionsOf, type ModuleSection } from '../context/kinds.js';
import { html, NOTHING, type Content, type Html } from '../../../markup/index.js';
import { breakable, compareNames } from '../context/names.js';
import type { Page } from './page.js';
import { linked, linkedPrimitive, type Links } from '../context/links.js';
import { printVisibility } from '../print/visibility.js';
import { hasDocs } from './docs.js';
import { isDeprecated, itemTags } from './item-info.js';
import { sectionHeading, type Section, type SidebarBlock } from './section.js';

const PAGE_ORDER = sectionsOf([
  'import',
  'primitive',
  'mod',
  'macro',
  'struct',
  'enum',
  'constant',
  'static',
  'trait',
  'fn',
  'type',
  'union',
  'keyword',
  'foreigntype',
  'attr',
  'derive',
  'traitalias',
  'attribute',
]);

export function moduleItemSections(module: ModuleItem, page: Page): Section {
  const lists = new Map<ModuleSection, Item[]>();
  for (const item of listedItems(module)) {
    const section = sectionOf(item.kind);
    if (section) append(lists, section, item);
  }
  const ids = new Map<ModuleSection, string>();
  const tables = PAGE_ORDER.map((section) => {
    const items = lists.get(section);
    if (!items) return NOTHING;
    if (!page.context.options.sortModulesByAppearance) items.sort(compareItems);
    const id = page.ids.derive(section.id);
    ids.set(section, id);
    const rows = items.map((item) => row(item, module, page));
    return html`${sectionHeading(id, section.title)}<dl class="item-table${section.id === 'reexports' && ' reexports'}">${rows}</dl>`;
  });
  const title = module === page.context.crate.root ? 'Crate Items' : 'Module Items';
  return { body: html`${tables}`, blocks: [sectionsBlock(title, ids)] };
}

/** The sidebar's list of a page's item tables, given the id of each. */
export function sectionsBlock(title: string, ids: ReadonlyMap<ModuleSection, string>): SidebarBlock {
  const links = MODULE_SECTIONS.flatMap((section) => {
    const id = ids.get(section);
    return id === undefined ? [] : { id, name: section.title };
  });
  return { id: links[0]?.id ?? '', title, links };
}

/** An item that is imported in two ways is listed once. */
export function listedItems(module: ModuleItem): Item[] {
  const seen = new Set<string>();
  return module.items.toSorted(compareRanks).filter((item) => {
    if (item.stripped || (item.name === '_' && item.kind !== 'import')) return false;
    const key = `${item.kind} ${item.name} ${item.kind === 'import' ? [item.id, ...item.targets].join() : ''}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** Imports stay as they are written, after the extern crates. Unstable items come after stable ones. */
function compareItems(a: Item, b: Item): number {
  if (a.kind === 'import' || b.kind === 'import')
    return Number(a.kind === 'import') - Number(b.kind === 'import');
  const byStability = Number(a.stability?.level === 'unstable') - Number(b.stability?.level === 'unstable');
  return byStability || compareNames(a.name, b.name);
}

function row(item: Item, module: ModuleItem, page: Page): Html {
  if (item.kind === 'import') return importRow(item, module, page);
  if (item.kind === 'externcrate')
    return html`<dt><code>${printExternCrate(item, page.folder)}</code>${accessMarks(item)}</dt>`;
  const { kind, name } = item;
  const path = [...page.folder.path, name].join('::');
  const link = html`<a class="${kind}" href="${pageFile(kind, name)}" title="${kind} ${path}">${breakable(name)}</a>`;
  const summary = hasDocs(item) ? docSummary(item, page, pageFile(kind, name)).html : NOTHING;
  const deprecatedClass = isDeprecated(item) && html` class="deprecated"`;
  const description = !summary.isEmpty && html`<dd>${summary}</dd>`;
  return html`<dt${deprecatedClass}>${link}${accessMarks(item)}${unsafeMark(item)}${itemTags(item, module)}</dt>${description}`;
}

function accessMarks(item: Item): Content {
  const restricted = typeof item.visibility === 'object';
  const ghost = isHidden(item) && html`<span title="Hidden item">${!restricted && html`&nbsp;`}👻</span>`;
  return (
    (restricted || ghost) &&
    html`${restricted && html`<span title="Restricted Visibility">&nbsp;🔒</span>`}${ghost} `
  );
}

function unsafeMark(item: Item): Content {
  if ((item.kind !== 'fn' && item.kind !== 'static') || !item.unsafe) return undefined;
  return html`<sup title="unsafe ${item.kind === 'fn' ? 'function' : 'static'}">⚠</sup>`;
}

function importRow(item: ImportItem, module: ModuleItem, page: Page): Html {
  const target = item.targetStatus;
  const id = !item.glob && html` id="${page.ids.derive(`reexport.${item.name}`)}"`;
  const deprecated = isDeprecated(target ?? item) && html` class="deprecated"`;
  return html`<dt${id}${deprecated}><code>${printImport(item, page.folder)}</code>${accessMarks(item)}${itemTags(item, module, target)}</dt>`;
}

function printImport(item: ImportItem, links: Links): Html {
  const [target] = item.targets;
  const last = item.path.at(-1) ?? '';
  const parents = item.path.slice(0, -1).map((segment) => `${segment}::`);
  const name =
    target !== undefined && kindOf(target) === 'primitive'
      ? linkedPrimitive(nameOf(target), last, links)
      : linked(last === '' ? undefined : target, last, links);
  const star = item.path.length > 0 ? '::*' : '*';
  const end = item.glob ? star : item.name !== last && ` as ${item.name}`;
  return html`${printVisibility(item, links)}use ${parents}${name}${end};`;
}

function printExternCrate(item: ExternCrateItem, links: Links): Html {
  const rename = item.name !== item.original && ` as ${item.name}`;
  return html`${printVisibility(item, links)}extern crate ${linked(item.target, item.original, links)}${rename};`;
}
