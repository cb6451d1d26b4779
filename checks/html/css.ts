// CSS selectors, through cheerio.
import { type CheerioAPI, load } from 'cheerio/slim';
import { messageOf } from '../../platform/errors.js';
import { memoized } from '../../platform/lazy.js';
import { splitSteps, maskNested } from './mask.js';
import type { Path, Stage } from './selector.js';
import { serialize } from './serialize.js';
import { type Element, type Page, parsePage } from './tree.js';

interface Loaded {
  readonly $: CheerioAPI;
  readonly originals: ReadonlyMap<unknown, Element | undefined>;
}

const VALIDATION_PAGE = parsePage('<p></p>');
const loadedPage = memoized(loadPage);

export function compileCss(text: string): Path {
  const source = text.trim();
  const masked = maskNested(source);
  if (source === '') throw new Error('nothing follows `css:`');
  if (source.startsWith('/')) throw new Error('this looks like an XPath; leave out `css:`');
  if (/[>+~,]$/.test(masked)) throw new Error(`nothing follows the last ${source.at(-1)}`);
  const stages = masked.includes(',') ? [] : stagesOf(source);
  try {
    // cheerio accepts a stray `.` or `#` in the middle of a selector, so each prefix is validated as well.
    for (const stage of stages) stage.select(VALIDATION_PAGE);
    select(source, VALIDATION_PAGE);
  } catch (error) {
    throw new Error(`it is not CSS (${messageOf(error).trim()})`);
  }
  return {
    select: (page) => select(source, page).map((element) => ({ element })),
    stages: () => stages,
  };
}

function stagesOf(source: string): Stage[] {
  return splitSteps(source, /\s*[>+~]\s*[.#[:]*|\s+[.#[:]*|[.#[]+|:+/g).map(({ step, prefix }, index) => ({
    step,
    axis: index === 0 ? 'descendant' : axisOf(step),
    select: (page) => select(prefix, page),
  }));
}

function axisOf(step: string): Stage['axis'] {
  if (/^\s*>/.test(step)) return 'child';
  if (/^\s*[+~]/.test(step)) return 'other';
  return /^\s/.test(step) ? 'descendant' : 'self';
}

function select(source: string, page: Page): Element[] {
  const { $, originals } = loadedPage(page);
  return $.root()
    .find(source)
    .toArray()
    .flatMap((node) => originals.get(node) ?? []);
}

// Written out as XML, our tree reaches cheerio without repairs, so the two have the same elements in the same order.
function loadPage(page: Page): Loaded {
  const xml = page.document.children.map(serialize).join('');
  const parsed = load(xml, { xml: true }).root();
  const nodes = parsed.find('*').toArray();
  const $ = load(parsed.toArray()[0] ?? '');
  return { $, originals: new Map(nodes.map((node, index) => [node, page.elements[index]])) };
}
