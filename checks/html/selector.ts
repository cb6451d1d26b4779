// Selectors in three languages: ElementTree's paths, XPath 1.0 for what those cannot express, and `css:`.
import { messageOf } from '../../platform/errors.js';
import { InvalidDirective } from '../fixture/directive.js';
import { quoted } from '../text.js';
import { withinTimeLimit } from '../time-limit.js';
import { compileElementPath } from './element-path.js';
import { type Element, type Page, textOf } from './tree.js';

const MAX_SELECTOR_LENGTH = 4000;

export interface Selector extends Path {
  readonly source: string;
  /** Set by a final `/@name` or `::attr(name)`. */
  readonly attribute?: string;
  /** Whether it ends in `/text()` or `::text`. */
  readonly wantsText: boolean;
}

/** What each language compiles to. */
export interface Path {
  select(page: Page): Match[];
  /** True when the path is too simple to be slow. It then runs without the timeout, which starts a thread for each call. */
  readonly isCheap?: boolean;
  /** The path's prefixes, shortest first, to find the step at which matching stops. */
  stages(): Stage[];
}

export interface Match {
  /** Absent when an XPath expression gives a string, a number or a boolean. */
  readonly element?: Element;
  /** An attribute's value or such a result. Absent when the match is the element itself. */
  readonly value?: string;
}

export interface Stage {
  /** The text that this stage adds to the one before. */
  readonly step: string;
  /** Where it looks, from the elements of the stage before. */
  readonly axis: 'self' | 'child' | 'descendant' | 'other';
  select(page: Page): Element[];
}

/** Throws an error that names the fault. */
export async function parseSelector(source: string): Promise<Selector> {
  try {
    if (source.length > MAX_SELECTOR_LENGTH)
      throw new Error(`it is over the limit of ${MAX_SELECTOR_LENGTH} characters`);
    return source.startsWith('css:') ? await parseCss(source) : await parseXPath(source);
  } catch (error) {
    throw new InvalidDirective(`the selector ${quoted(source)} is invalid: ${messageOf(error)}`);
  }
}

/** Throws when the selector exceeds the time limit. */
export function selectAll(selector: Selector, page: Page): Match[] {
  return selector.isCheap
    ? selector.select(page)
    : withinTimeLimit('the selector', () => selector.select(page));
}

export function textOfMatch({ element, value }: Match): string {
  return value ?? (element ? textOf(element) : '');
}

async function parseCss(source: string): Promise<Selector> {
  const ending = /(?:\/@([^\s'"\]]+)|::attr\(\s*([^\s)]+)\s*\)|(\/text\(\)|::text))$/.exec(source);
  const { compileCss } = await import('./css.js');
  const path = compileCss(source.slice('css:'.length, ending?.index));
  return withEnding(source, path, ending?.[1] ?? ending?.[2], ending?.[3] !== undefined);
}

async function parseXPath(source: string): Promise<Selector> {
  const ending = /\/(?:@([\w:.-]+)|text\(\))$/.exec(source);
  const body = source.slice(0, ending?.index);
  const simple = compileElementPath(body);
  if (simple) return withEnding(source, simple, ending?.[1], ending !== null && ending[1] === undefined);
  if (!/^\s*(?:[/("'\d]|\.\/|[\w-]+\s*(?:\(|::))/.test(source)) {
    throw new Error('start an XPath with `//`, or a CSS selector with `css:`');
  }
  const { compileXPath, isUnion } = await import('./xpath.js');
  // A final `/text()` keeps the meaning that it has in ElementTree paths: all the text below the element.
  if (ending && ending[1] === undefined && /[^/]$/.test(body) && !isUnion(body))
    return withEnding(source, compileXPath(body), undefined, true);
  return { ...compileXPath(source), source, attribute: ending?.[1], wantsText: false };
}

function withEnding(source: string, path: Path, attribute: string | undefined, wantsText: boolean): Selector {
  if (attribute === undefined) return { ...path, source, wantsText };
  const select = (page: Page): Match[] =>
    path.select(page).flatMap(({ element }) => {
      const value = element?.attributes.get(attribute);
      return value === undefined ? [] : [{ element, value }];
    });
  return { ...path, select, source, attribute, wantsText };
}
