// Writes a directive for a text on a page: anchored on ids and classes, never on positions or numbered ids.
import { quoteWord } from '../../platform/shell-words.js';
import { foldSpaces, quoted } from '../text.js';
import { closestText } from './explain.js';
import { ExplainedError } from './pages.js';
import { parseSelector, selectAll, textOfMatch } from './selector.js';
import { childElements, type Element, type Page, textOf } from './tree.js';

/** Tags that mark up a few words. The block around them is a more stable thing to select. */
const INLINE_TAGS = new Set('a b code del em i span strong sub sup p li wbr'.split(' '));
const INVISIBLE_TAGS = new Set(['script', 'style', 'noscript']);

/** Throws an `ExplainedError` when the text is not on the page. */
export async function suggestDirective(path: string, page: Page, text: string): Promise<string> {
  const wanted = foldSpaces(text);
  if (wanted === '') throw new Error('give the text to look for');
  const holds = (element: Element): boolean => foldSpaces(textOf(element)).includes(wanted);
  const inText = innermost(page.document, holds).map((element) => ({
    element,
    selector: selectorFor(blockAround(element)),
  }));
  const candidates = inText.length > 0 ? inText : inAttributes(page, wanted);
  for (const { selector } of candidates.sort((a, b) => contentRank(b.element) - contentRank(a.element))) {
    const matches = selectAll(await parseSelector(selector), page);
    if (matches.some((match) => foldSpaces(textOfMatch(match)).includes(wanted))) {
      return `//@ has ${quoteWord(path)} ${quoteWord(selector)} ${quoteWord(wanted)}`;
    }
  }
  const texts = page.elements
    .filter(({ tag }) => !INVISIBLE_TAGS.has(tag))
    .reverse()
    .map(textOf);
  const near = closestText(wanted, texts, false)?.actual;
  throw new ExplainedError(
    `no element or attribute holds ${quoted(wanted)}`,
    near ? `The closest text is ${quoted(near)}.` : '',
  );
}

function innermost(element: Element, holds: (element: Element) => boolean): Element[] {
  if (INVISIBLE_TAGS.has(element.tag) || !holds(element)) return [];
  const holders = childElements(element).filter(holds);
  if (holders.length > 0) return holders.flatMap((child) => innermost(child, holds));
  return element.parent ? [element] : [];
}

function inAttributes(page: Page, wanted: string): { element: Element; selector: string }[] {
  return page.elements.flatMap((element) =>
    [...element.attributes]
      .filter(([name, value]) => /^[\w-]+$/.test(name) && foldSpaces(value).includes(wanted))
      .map(([name]) => ({ element, selector: `${selectorFor(element)}/@${name}` })),
  );
}

/** Ranks the page's main content above its navigation, which repeats the same text. */
function contentRank(element: Element): number {
  const tags = selfAndAncestors(element).map(({ tag }) => tag);
  return Number(tags.includes('main')) + Number(tags.includes('body')) - Number(tags.includes('nav'));
}

function blockAround(element: Element): Element {
  const block = selfAndAncestors(element).find(
    (outer) => !INLINE_TAGS.has(outer.tag) || stableId(outer) !== undefined,
  );
  return block && (block.attributes.has('class') || block.attributes.has('id') || block.tag.length <= 2)
    ? block
    : element;
}

function selectorFor(element: Element): string {
  const own = stepFor(element);
  if (stableId(element) !== undefined) return own;
  const outer = selfAndAncestors(element).slice(1);
  const anchor =
    outer.find((it) => stableId(it) !== undefined) ?? outer.find((it) => it.attributes.has('class'));
  return `${docsOwner(element) ?? (anchor ? stepFor(anchor) : '')}${own}`;
}

// A member's docs follow the `<summary>` that holds its id, so the selector goes up from that id.
function docsOwner(element: Element): string | undefined {
  if (element.parent?.tag !== 'details' || element.tag === 'summary') return undefined;
  const summary = childElements(element.parent).find((child) => child.tag === 'summary');
  const header = summary && childElements(summary).find((child) => stableId(child) !== undefined);
  return header && `${stepFor(header)}/../..`;
}

function stepFor(element: Element): string {
  const id = stableId(element);
  if (id !== undefined) return `//*[@id="${id}"]`;
  const classes = element.attributes.get('class');
  const tag = /^[a-z][\w-]*$/.test(element.tag) ? element.tag : '*';
  return classes && !/["']/.test(classes) ? `//${tag}[@class="${classes}"]` : `//${tag}`;
}

/** An id that ends in a number changes when another item of the same name is added before it. */
function stableId({ attributes }: Element): string | undefined {
  const id = attributes.get('id');
  return id && !/(^|-)\d+$|["']/.test(id) ? id : undefined;
}

/** The element and its ancestors, without the root, which `//` cannot match. */
function selfAndAncestors(element: Element): Element[] {
  return element.parent?.parent ? [element, ...selfAndAncestors(element.parent)] : [];
}
