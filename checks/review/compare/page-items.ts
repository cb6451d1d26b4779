// Reads the items that a page documents: its own, and its fields, variants, methods and impls.
import { percentDecoded } from '../../../platform/paths.js';
import { descendants, type Element, type Page } from '../../html/tree.js';
import { isRedirect } from '../../redirect-page.js';
import { foldSpaces } from '../../text.js';
import type { ItemChange } from '../findings/items.js';
import { blockText, hasClass, treeOf } from './page-text.js';
import { isSourcePage } from './side.js';

export interface PageItem {
  /** Such as `method semver::Version::parse`. */
  readonly name: string;
  /** The key of the trait impl that it is a member of. */
  readonly owner?: string;
  readonly signature: string;
  readonly docs: string;
  readonly source: ItemChange['source'];
}

/** The key of the page's own item. */
export const OWN_ITEM = '';

const ITEM_PAGE = /^(.+)\/(?:index|([a-z]+)\.([^/]+))\.html$/s;
const MEMBER_ID = /^(method|tymethod|structfield|variant|associatedtype|associatedconstant)\.([^-]+)/;
const KIND_WORDS: Readonly<Record<string, string>> = {
  tymethod: 'method',
  structfield: 'field',
  associatedtype: 'type',
  associatedconstant: 'const',
  constant: 'const',
};
/** These lists repeat what another type's or trait's page documents. */
const INHERITED_LIST = /^(?:blanket-implementations-list|(?:synthetic-)?implementors-list|deref-methods)/;

/** In the page's order, by a key that is the same in both builds. Empty when the page documents no item. */
export function pageItems(path: string, html: string): Map<string, PageItem> {
  const items = new Map<string, PageItem>();
  const [, folder, kind, name] = ITEM_PAGE.exec(path) ?? [];
  const page = folder === undefined || isSourcePage(path) || isRedirect(html) ? undefined : treeOf(html);
  if (!page || folder === undefined) return items;
  const parent = [...folder.split('/'), ...(name === undefined ? [] : [name])].join('::');
  const moduleKind = folder.includes('/') ? 'mod' : 'crate';
  items.set(OWN_ITEM, ownItem(page, `${wordFor(kind ?? moduleKind)} ${parent}`));
  const repeats = new Map<string, number>();
  const add = (item: PageItem): string => {
    const label = `${item.owner ?? ''} ${item.name}`;
    const count = repeats.get(label) ?? 0;
    repeats.set(label, count + 1);
    const key = count === 0 ? label : `${label}+${count}`;
    items.set(key, item);
    return key;
  };
  let impl: { readonly key: string | undefined; readonly end: number } | undefined;
  for (let at = 0; at < page.elements.length; at++) {
    const element = page.elements[at];
    const id = element?.attributes.get('id');
    if (!element || id === undefined) continue;
    if (isInheritedList(element, id)) at = element.end - 1;
    else if (id.startsWith('impl-') && hasClass(element, 'impl')) {
      const item = describe(page, element);
      const isTraitImpl = id.includes('-for-');
      const key = isTraitImpl
        ? add({ ...item, name: foldSpaces(item.signature).split(' where ')[0] ?? '' })
        : undefined;
      impl = { key, end: summaryOrSelf(element).parent?.end ?? 0 };
      if (summaryOrSelf(element) === element) impl = undefined;
    } else {
      const [, memberKind, member] = MEMBER_ID.exec(id) ?? [];
      if (memberKind === undefined || member === undefined) continue;
      const word = wordFor(member.includes('.field.') ? 'structfield' : memberKind);
      const label = `${word} ${parent}::${member.replace('.field.', '::')}`;
      add({
        ...describe(page, element),
        name: label,
        owner: impl && at < impl.end ? impl.key : undefined,
      });
    }
  }
  return items;
}

function wordFor(kind: string): string {
  return KIND_WORDS[kind] ?? kind;
}

function isInheritedList(element: Element, id: string): boolean {
  return element.tag === 'div' && INHERITED_LIST.test(id);
}

function ownItem(page: Page, name: string): PageItem {
  const withClass = (wanted: string): Element | undefined => page.elements.find((it) => hasClass(it, wanted));
  const [declaration, docs, heading] = ['item-decl', 'top-doc', 'main-heading'].map(withClass);
  return {
    name,
    signature: declaration ? declarationText(declaration) : '',
    docs: docs ? blockText(docs) : '',
    source: heading && sourceOf(page, heading),
  };
}

/** A trait's declaration lists its members, which are items of their own. */
function declarationText(declaration: Element): string {
  const text = blockText(declaration);
  return /^pub (?:\w+ )*trait /m.test(text) ? text.replace(/\s*\{(?:\n[^]*| *\})$/, '') : text;
}

function describe(page: Page, heading: Element): Omit<PageItem, 'name'> {
  const header = descendants(page, heading).find((element) => hasClass(element, 'code-header'));
  return {
    signature: blockText(header ?? heading),
    docs: docsAfter(page, summaryOrSelf(heading)),
    source: sourceOf(page, heading),
  };
}

function summaryOrSelf(heading: Element): Element {
  return heading.parent?.tag === 'summary' ? heading.parent : heading;
}

function docsAfter({ elements }: Page, holder: Element): string {
  const texts: string[] = [];
  // The element after an element's descendants is its next sibling, if it has one.
  for (
    let sibling = elements[holder.end];
    sibling && sibling.parent === holder.parent;
    sibling = elements[sibling.end]
  ) {
    if (!hasClass(sibling, 'docblock') && !hasClass(sibling, 'item-info')) break;
    texts.push(blockText(sibling));
  }
  return texts.join('\n');
}

function sourceOf(page: Page, heading: Element): PageItem['source'] {
  const link = descendants(page, heading).find((element) => element.tag === 'a' && hasClass(element, 'src'));
  const [, file, line] = /^(?:\.\.\/)*src\/(.+)\.html#(\d+)/.exec(link?.attributes.get('href') ?? '') ?? [];
  return file === undefined ? undefined : { file: percentDecoded(file), line: Number(line) };
}
