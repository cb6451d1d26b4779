// Lists the item's siblings, or the site's crates, in the sidebar.
import { element, find } from './dom.js';
import { decoded, fromRoot, pageVariable } from './page.js';

declare global {
  interface Window {
    /** Names by kind, from sidebar-items.js. */
    SIDEBAR_ITEMS?: Partial<Record<string, string[]>>;
    /** From crates.js. */
    ALL_CRATES?: string[];
  }
}

const SECTIONS: readonly (readonly [kind: string, anchor: string, title: string])[] = [
  ['primitive', 'primitives', 'Primitive Types'],
  ['mod', 'modules', 'Modules'],
  ['macro', 'macros', 'Macros'],
  ['struct', 'structs', 'Structs'],
  ['enum', 'enums', 'Enums'],
  ['constant', 'constants', 'Constants'],
  ['static', 'statics', 'Statics'],
  ['trait', 'traits', 'Traits'],
  ['fn', 'functions', 'Functions'],
  ['type', 'types', 'Type Aliases'],
  ['union', 'unions', 'Unions'],
  ['foreigntype', 'foreign-types', 'Foreign Types'],
  ['keyword', 'keywords', 'Keywords'],
  ['attribute', 'attribute-docs', 'Attributes'],
  ['attr', 'attributes', 'Attribute Macros'],
  ['derive', 'derives', 'Derive Macros'],
  ['traitalias', 'trait-aliases', 'Trait Aliases'],
];

export function fillModuleNavigation(): void {
  find('#rustdoc-modnav')?.append(...siblingSections(), ...crateSection());
}

function siblingSections(): HTMLElement[] {
  const isModule = document.body.classList.contains('mod');
  const parent = isModule ? '../' : '';
  const here = currentPage(isModule);
  return SECTIONS.flatMap(([kind, anchor, title]) => {
    const entries = (window.SIDEBAR_ITEMS?.[kind] ?? []).map((name) => {
      const page = kind === 'mod' ? `${name}/index.html` : `${kind}.${name}.html`;
      return entry(name, parent + page, page === here);
    });
    if (entries.length === 0) return [];
    const heading = element('h3', {}, element('a', { href: `${parent}index.html#${anchor}` }, title));
    return [heading, list(kind, entries)];
  });
}

function crateSection(): HTMLElement[] {
  if (!window.ALL_CRATES) return [];
  const current = pageVariable('current-crate');
  const entries = window.ALL_CRATES.map((name) =>
    entry(name, fromRoot(`${name}/index.html`), name === current),
  );
  return [element('h3', {}, 'Crates'), list('crate', entries)];
}

/** This page as its parent module links to it. Hosts may drop `index.html` and `.html` from the URL. */
function currentPage(isModule: boolean): string {
  const [folder = '', file = ''] = location.pathname.split('/').slice(-2).map(decoded);
  return isModule ? `${folder}/index.html` : file.replace(/(\.html)?$/, '.html');
}

/** Appends one by one, because a module can have more items than the limit on a call's arguments. */
function list(kind: string, entries: readonly HTMLElement[]): HTMLElement {
  const block = element('ul', { class: `block ${kind}` });
  for (const item of entries) block.append(item);
  return block;
}

function entry(name: string, href: string, isCurrent: boolean): HTMLElement {
  const link = element('a', isCurrent ? { href, 'aria-current': 'page' } : { href }, name);
  return element('li', isCurrent ? { class: 'current' } : {}, link);
}
