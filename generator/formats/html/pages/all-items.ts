// all.html: every item of the crate, by kind.
import { append } from '../../../../platform/grouping.js';
import { compareText } from '../../../../platform/order.js';
import type { ModuleItem } from '../../../model/items.js';
import type { Folder } from '../context/folder.js';
import { pageFile, sectionOf, sectionsOf, type ModuleSection } from '../context/kinds.js';
import { html, type PageText } from '../../../markup/index.js';
import { listedItems, sectionsBlock } from '../sections/module-items.js';
import { cratePage, crateSidebar } from './crate-frame.js';
import { mainHeading } from './layout.js';

const PAGE_ORDER = sectionsOf([
  'struct',
  'enum',
  'union',
  'primitive',
  'trait',
  'macro',
  'attr',
  'derive',
  'fn',
  'type',
  'traitalias',
  'static',
  'constant',
]);

interface Entry {
  readonly name: string;
  readonly url: string;
}

/** `folder` is the crate's root folder. */
export function allItemsPage(folder: Folder): PageText {
  const entries = new Map<ModuleSection, Entry[]>();
  collect(folder.context.crate.root, [], entries);
  const sections = PAGE_ORDER.filter((section) => entries.has(section));
  const lists = sections.map((section) => {
    const items = (entries.get(section) ?? [])
      .sort((a, b) => compareText(a.name, b.name))
      .map(({ name, url }) => html`<li><a href="${url}">${name}</a></li>`);
    return html`<h3 id="${section.id}">${section.title}</h3><ul class="all-items">${items}</ul>`;
  });
  const title = 'List of all items in this crate';
  return cratePage(folder, {
    title,
    description: title,
    className: 'mod sys',
    shortTitle: 'All',
    sidebar: crateSidebar(folder, {
      blocks: [sectionsBlock('Crate Items', new Map(sections.map((section) => [section, section.id])))],
    }),
    content: [mainHeading('List of all items'), lists],
  });
}

function collect(module: ModuleItem, path: readonly string[], entries: Map<ModuleSection, Entry[]>): void {
  for (const item of listedItems(module)) {
    const section = sectionOf(item.kind);
    if (item.kind === 'mod') collect(item, [...path, item.name], entries);
    else if (section) {
      const url = [...path, pageFile(item.kind, item.name)].join('/');
      append(entries, section, { name: [...path, item.name].join('::'), url });
    }
  }
}
