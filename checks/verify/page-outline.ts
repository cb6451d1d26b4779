// Tells which item a place on a rustdoc-shaped page belongs to, and whether it is in that item's docs.
import { decodeHTMLAttribute } from 'entities/decode';
import { lazy } from '../../platform/lazy.js';
import { isImplScript } from '../links/file-scan.js';

export interface Place {
  /** Such as `shapes::Square::area`. An impl's own docs count as its type's. */
  readonly item: string;
  /** True in what an author wrote, and false in what the generator did, such as a signature. */
  readonly isInDocs: boolean;
  /** The `href` of the item's source link. A field or a variant has that of its type. */
  readonly sourceUrl?: string;
  /** The name of a field or a variant, which has no source link of its own. */
  readonly fieldName?: string;
  /** Set when the docs are a summary of another item's: the URL of that item, or `''` when it has none. */
  readonly summaryOf?: string;
}

interface Region {
  readonly start: number;
  /** For docs, the offset of their element's end tag. It is found on first use. */
  end?: number;
  /** The offset of the member's heading, or of the row in a module's table. */
  readonly heading?: number;
  readonly kind: 'heading' | 'docs' | 'row' | 'row-docs' | 'outside';
}

const ITEM_PAGE = /^(?!src\/)(.+)\/(?:index|[a-z]+\.([^/]+))\.(?:html|js)$/;
const MARKER = new RegExp(
  [
    '(?<heading><(?:section|span|div|h[34]) id="(?:impl[-"]|(?:(?:ty)?method|associated[a-z]+|variant|structfield)\\.))',
    '(?<docs><div class=["\']docblock["\']|<div class="stab deprecated")',
    '(?<section><h2 id="[^"]*" class="[^"]*section-header)',
    '(?<table> class="item-table)',
    '(?<row><dt[ >]|<div class="item-(?:left|name))',
    '(?<rowDocs><dd[ >]|<div class="[^"]*docblock-short)',
    '</main>',
  ].join('|'),
  'g',
);
const ID = / id="([^"]*)"/g;
const MEMBER_ID = /^<\w+ id="([a-z]+)\.([^"-]+)/;
const SOURCE_LINK = /<a class="src[^"]*" href="([^"]*)"/;
/** A source link comes before the signature, so it is near the start of its heading. */
const HEADING_LENGTH = 4000;
/** An item's own docs start with a block. The summary that an impl inherits from its trait does not. */
const INLINE_DOCBLOCK =
  /<div class=.docblock.>(?!\s*<(?:p|h\d|div|[uo]l|pre|table|blockquote|details|hr)\b)/y;

export class PageOutline {
  private readonly regions: Region[] = [];
  /** Such as `shapes::Square`. A page that is not an item's has none. */
  private readonly item: string | undefined;
  private readonly contentStart: number;
  /** Reversed, so that the first use of an id is the one that is kept. */
  private readonly offsetsOfIds = lazy(
    () => new Map(Array.from(this.html.matchAll(ID), ({ 1: id, index }) => [id, index] as const).reverse()),
  );

  /** `html` is what `markupOf` gives for the file. */
  constructor(
    path: string,
    private readonly html: string,
  ) {
    const isScript = isImplScript(path);
    const [, folder, name] = ITEM_PAGE.exec(isScript ? path.slice(path.indexOf('/') + 1) : path) ?? [];
    this.contentStart = isScript ? 0 : html.indexOf('id="main-content"');
    if (folder === undefined || this.contentStart < 0) return;
    this.item = [...folder.split('/'), name].filter(Boolean).join('::');
  }

  /** Gives `undefined` outside the main content of an item's page. */
  placeAt(offset: number): Place | undefined {
    if (this.item === undefined || offset < this.contentStart) return undefined;
    if (this.regions.length === 0) this.findRegions();
    const region = this.regionAt(offset);
    if (region === undefined || region.kind === 'outside') return undefined;
    const isInDocs =
      (region.kind === 'docs' || region.kind === 'row-docs') &&
      offset < (region.end ??= this.endOfElement(region.start));
    const ofPage = { item: this.item, isInDocs, sourceUrl: this.sourceUrlAt(this.contentStart, '<details') };
    if (region.heading === undefined) return ofPage;
    const heading = this.html.slice(region.heading, Math.min(offset, region.heading + HEADING_LENGTH));
    if (region.kind === 'row' || (region.kind === 'row-docs' && !isInDocs)) return ofPage;
    if (region.kind === 'row-docs') {
      const isReexport = heading.includes('id="reexport.');
      return isReexport ? ofPage : { ...ofPage, summaryOf: firstGroup(/ href="([^"]*)"/, heading) };
    }
    const [, kind, member] = MEMBER_ID.exec(this.html.slice(region.heading, region.heading + 400)) ?? [];
    const item = member === undefined ? this.item : `${this.item}::${member}`;
    if (kind === 'variant' || kind === 'structfield')
      return { ...ofPage, item, fieldName: member?.split('.').at(-1) };
    const place = { item, isInDocs, sourceUrl: this.sourceUrlAt(region.heading, 'class="code-header') };
    INLINE_DOCBLOCK.lastIndex = region.start;
    if (!isInDocs || !/^[^>]*trait-impl/.test(heading) || !INLINE_DOCBLOCK.test(this.html)) return place;
    const traitMember = firstGroup(
      /<a href="([^"#][^"]*)" class="(?:fn|fnname|constant|associatedtype)"/,
      heading,
    );
    return { ...place, summaryOf: traitMember ?? '' };
  }

  /** The docs of the member with this id or, for an empty one, of the page's own item. */
  placeOfId(id: string): Place | undefined {
    const offset = id === '' ? this.contentStart : (this.offsetsOfIds().get(id) ?? -1);
    const place = offset < 0 ? undefined : this.placeAt(offset);
    return place && { ...place, isInDocs: true };
  }

  private sourceUrlAt(start: number, endMarker: string): string | undefined {
    const [heading = ''] = this.html.slice(start, start + HEADING_LENGTH).split(endMarker, 1);
    return firstGroup(SOURCE_LINK, heading.split('<h2 ', 1)[0] ?? '');
  }

  /** What follows the end tag is not part of the docs, and must not be excused as someone else's. */
  private endOfElement(start: number): number {
    const tags = this.html.startsWith('<dd', start) ? /<\/?dd\b/g : /<\/?div\b/g;
    tags.lastIndex = start;
    for (let depth = 0, tag; (tag = tags.exec(this.html));) {
      depth += tag[0].startsWith('</') ? -1 : 1;
      if (depth === 0) return tag.index;
    }
    return this.html.length;
  }

  private findRegions(): void {
    this.regions.push({ start: this.contentStart, kind: 'heading' });
    let heading: number | undefined;
    let isInTable = false;
    for (const { groups = {}, index: start } of this.html.matchAll(MARKER)) {
      if (start < this.contentStart) continue;
      if (groups.table) isInTable = true;
      else if (groups.section) {
        [heading, isInTable] = [undefined, false];
        this.regions.push({ start, kind: 'heading' });
      } else if (groups.heading) this.regions.push({ start, kind: 'heading', heading: (heading = start) });
      else if (groups.docs) {
        if (!isInTable) this.regions.push({ start, kind: 'docs', heading });
      } else if (groups.row || groups.rowDocs) {
        if (groups.row && isInTable) heading = start;
        if (isInTable) this.regions.push({ start, kind: groups.row ? 'row' : 'row-docs', heading });
      } else this.regions.push({ start, kind: 'outside' });
    }
  }

  private regionAt(offset: number): Region | undefined {
    let [low, high] = [0, this.regions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.regions[middle]?.start ?? Infinity) <= offset) low = middle + 1;
      else high = middle;
    }
    return this.regions[low - 1];
  }
}

function firstGroup(pattern: RegExp, html: string): string | undefined {
  const value = pattern.exec(html)?.[1];
  return value === undefined ? undefined : decodeHTMLAttribute(value);
}
