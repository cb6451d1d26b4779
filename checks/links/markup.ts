// Streams HTML or SVG, without building a tree, and reports its ids, references and unbalanced tags.
import { decodeHTMLAttribute } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { VOID_TAGS } from '../html/tree.js';
import { cssUrls } from './css.js';
import { forEachUrl, themeUrls, URL_ATTRIBUTES, withoutFragment } from './element-urls.js';
import { type LeftoverLink, leftoverLinks } from './leftover-links.js';
import { type ReferenceKind, withBase } from './target.js';

export type { ReferenceKind };
export type TagError = 'unclosed-tag' | 'misnested-tag' | 'stray-end-tag';

/** Offsets are into the text. */
export interface MarkupListener {
  /** `isName` marks `<a name>` and `<map name>`, which are anchors but may repeat an id. */
  id(id: string, offset: number, isName: boolean): void;
  /** `url` is relative to the file itself: any `<base href>` has been applied. */
  reference(kind: ReferenceKind, url: string, offset: number): void;
  fault(kind: TagError, tag: string, offset: number): void;
  /** The stylesheet of a theme that the page offers, and does not load until the reader picks it. */
  theme?(url: string, offset: number): void;
  leftoverLink?(link: LeftoverLink): void;
}

/** Each tag error costs a search of the open tags, so reporting stops after this many on one page. */
export const MAX_ERRORS_PER_PAGE = 1000;
const MAX_SRCDOC_NESTING = 10;

/** HTML lets these end where their parent does, or where the next one starts. */
const OPTIONAL_END = new Set(
  'html head body p li dt dd tr td th thead tbody tfoot option optgroup colgroup caption rt rp'.split(' '),
);
/** Brackets in these elements are not Markdown that was left over. */
const NOT_PROSE = new Set('a code pre kbd samp nav svg math script style title textarea'.split(' '));
const COLLECTED_ATTRIBUTES = new Set([...URL_ATTRIBUTES, 'srcdoc']);
/** Deeper than this, a leftover link is not looked for, because each one costs a search of the open tags. */
const MAX_PROSE_DEPTH = 1000;

export function scanMarkup(text: string, listener: MarkupListener, srcdocNesting = 0): void {
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    new MarkupScanner(text, listener, srcdocNesting),
  );
  tokenizer.write(text);
  tokenizer.end();
}

/** Reports the URLs of a stylesheet, or of a `<style>` element that starts at `start`. */
export function scanCss(css: string, listener: Pick<MarkupListener, 'reference'>, start = 0): void {
  for (const { kind, url, offset } of cssUrls(css))
    if (!url.startsWith('#')) listener.reference(kind, withoutFragment(url), start + offset);
}

class MarkupScanner implements TokenizerCallbacks {
  private readonly openTags: string[] = [];
  private readonly openOffsets: number[] = [];
  /** Elements that were closed by an ancestor's end tag. If their own end tag follows, they are misnested. */
  private readonly implicitlyClosed: { tag: string; offset: number }[] = [];
  private badEndTags = 0;
  /** The place in `openTags` of the outermost `<svg>` or `<math>`. */
  private foreignFrom = Infinity;
  /** The place in `openTags` of the outermost `<template>`, whose ids are not in the document. */
  private templateFrom = Infinity;
  private base: string | undefined;
  /** The candidates that the scan has not reached yet, last first. */
  private readonly leftovers: LeftoverLink[];

  private tag = '';
  private offset = 0;
  private name = '';
  private valueStart = -1;
  private valueEnd = -1;
  // Most tags have only these two attributes of interest, and then need no map.
  private id: string | undefined;
  private linkUrl: string | undefined;
  /** The other attributes of the current tag that are among `COLLECTED_ATTRIBUTES`. */
  private attributes: Map<string, string> | undefined;

  constructor(
    private readonly text: string,
    private readonly listener: MarkupListener,
    private readonly srcdocNesting: number,
  ) {
    this.leftovers = listener.leftoverLink ? leftoverLinks(text).reverse() : [];
  }

  onopentagname(start: number, end: number): void {
    this.tag = this.text.slice(start, end).toLowerCase();
    this.offset = start - 1;
    this.id = this.linkUrl = this.attributes = undefined;
  }

  onattribname(start: number, end: number): void {
    const name = this.text.slice(start, end);
    // These three are most attributes of a page, and need neither case folding nor a look-up.
    if (name === 'class' || name === 'title') this.name = '';
    else this.name = name === 'href' ? 'href' : name.toLowerCase();
    this.valueStart = this.valueEnd = -1;
  }

  onattribdata(start: number, end: number): void {
    if (this.valueStart < 0) this.valueStart = start;
    this.valueEnd = end;
  }

  /** Of two attributes with one name, a browser keeps the first. */
  onattribend(): void {
    const { name } = this;
    if (name === '') return;
    if (name === 'id') this.id ??= this.value();
    else if (name === 'href' && this.tag === 'a') this.linkUrl ??= this.value();
    else if (COLLECTED_ATTRIBUTES.has(name) && !this.attributes?.has(name))
      (this.attributes ??= new Map()).set(name, this.value());
  }

  onopentagend(): void {
    this.readAttributes();
    if (VOID_TAGS.has(this.tag)) return;
    if (isForeign(this.tag)) this.foreignFrom = Math.min(this.foreignFrom, this.openTags.length);
    if (this.tag === 'template') this.templateFrom = Math.min(this.templateFrom, this.openTags.length);
    this.openTags.push(this.tag);
    this.openOffsets.push(this.offset);
  }

  /** `<path/>` closes itself in SVG and MathML. In HTML, `<div/>` only opens. */
  onselfclosingtag(): void {
    if (this.foreignFrom === Infinity && !isForeign(this.tag)) this.onopentagend();
    else this.readAttributes();
  }

  onclosetag(start: number, end: number): void {
    const innermost = this.openTags.at(-1);
    if (innermost?.length === end - start && this.text.startsWith(innermost, start))
      return this.closeFrom(this.openTags.length - 1, 1);
    const tag = this.text.slice(start, end).toLowerCase();
    if (VOID_TAGS.has(tag) || this.badEndTags >= MAX_ERRORS_PER_PAGE) return;
    const index = this.openTags.lastIndexOf(tag);
    if (index >= 0) return this.closeFrom(index, 1);
    const late = this.implicitlyClosed.findLastIndex((element) => element.tag === tag);
    if (late >= 0) this.implicitlyClosed.splice(late, 1);
    this.badEndTags++;
    this.listener.fault(late >= 0 ? 'misnested-tag' : 'stray-end-tag', tag, start - 2);
  }

  ontext(start: number, end: number): void {
    if (this.openTags.at(-1) === 'style') scanCss(this.text.slice(start, end), this, start);
    for (let link; (link = this.leftovers.at(-1)) && link.offset < end; this.leftovers.pop())
      if (link.offset >= start && this.isInProse()) this.listener.leftoverLink?.(link);
  }

  oncdata(start: number, end: number): void {
    if (this.openTags.at(-1) === 'style') scanCss(this.text.slice(start, end), this, start);
  }

  onend(): void {
    this.closeFrom(0, 0);
    for (const { tag, offset } of this.implicitlyClosed)
      if (!OPTIONAL_END.has(tag)) this.listener.fault('unclosed-tag', tag, offset);
  }

  onattribentity = ignore;
  oncomment = ignore;
  ondeclaration = ignore;
  onprocessinginstruction = ignore;
  ontextentity = ignore;

  reference(kind: ReferenceKind, url: string, offset: number): void {
    // `<use href="#id">` and `url(#id)` stay within the page, whatever its base.
    const { base } = this;
    const usesBase = base !== undefined && !(kind === 'image' && url.startsWith('#'));
    this.listener.reference(kind, usesBase ? withBase(url, base) : url, offset);
  }

  private readonly addUrl = (kind: ReferenceKind, url: string): void =>
    this.reference(kind, url, this.offset);

  private value(): string {
    const raw = this.valueStart < 0 ? '' : this.text.slice(this.valueStart, this.valueEnd);
    return raw.includes('&') ? decodeHTMLAttribute(raw) : raw;
  }

  private readAttributes(): void {
    const { tag, offset, listener, id, linkUrl, attributes } = this;
    const isInDocument = this.templateFrom === Infinity;
    if (id !== undefined && isInDocument) listener.id(id, offset, false);
    if (linkUrl !== undefined) this.reference('link', linkUrl, offset);
    if (attributes === undefined) return;
    const name = tag === 'a' || tag === 'map' ? attributes.get('name') : undefined;
    if (name !== undefined && isInDocument) listener.id(name, offset, true);
    forEachUrl(tag, attributes, this.addUrl);
    if (tag === 'base') this.base ??= attributes.get('href');
    else if (tag === 'meta') for (const url of themeUrls(attributes)) listener.theme?.(url, offset);
    else if (tag === 'iframe') this.scanSrcdoc(attributes.get('srcdoc'));
  }

  /** The frame has ids of its own, and resolves its URLs as the page around it does. */
  private scanSrcdoc(html: string | undefined): void {
    if (html === undefined || this.srcdocNesting >= MAX_SRCDOC_NESTING) return;
    const reference = (kind: ReferenceKind, url: string): void => {
      if (!url.startsWith('#')) this.addUrl(kind === 'redirect' ? 'link' : kind, url);
    };
    scanMarkup(html, { id: ignore, fault: ignore, reference }, this.srcdocNesting + 1);
  }

  private isInProse(): boolean {
    return this.openTags.length <= MAX_PROSE_DEPTH && !this.openTags.some((tag) => NOT_PROSE.has(tag));
  }

  /** Closes the open elements from `index` on. The first `closed` of them have an end tag of their own. */
  private closeFrom(index: number, closed: number): void {
    for (let at = index + closed; at < this.openTags.length; at++) {
      this.implicitlyClosed.push({ tag: this.openTags[at] ?? '', offset: this.openOffsets[at] ?? 0 });
    }
    if (index <= this.foreignFrom) this.foreignFrom = Infinity;
    if (index <= this.templateFrom) this.templateFrom = Infinity;
    while (this.openTags.length > index) {
      this.openTags.pop();
      this.openOffsets.pop();
    }
  }
}

function isForeign(tag: string): boolean {
  return tag === 'svg' || tag === 'math';
}

function ignore(): void {
  // This event says nothing about the page's ids or references.
}
