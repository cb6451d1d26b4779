// Streams HTML, without building a tree, and reports its ids, references and unbalanced tags.
import { decodeHTMLAttribute } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { VOID_TAGS } from '../html/tree.js';

export type ReferenceKind = 'link' | 'image' | 'script' | 'stylesheet' | 'font' | 'redirect';
export type TagError = 'unclosed-tag' | 'misnested-tag' | 'stray-end-tag';

/** Offsets are into the text. */
export interface MarkupListener {
  /** `isName` marks `<a name>`, which is an anchor but may repeat an id. */
  id(id: string, offset: number, isName: boolean): void;
  reference(kind: ReferenceKind, url: string, offset: number): void;
  fault(kind: TagError, tag: string, offset: number): void;
}

/** Each tag error costs a search of the open tags, so reporting stops after this many on one page. */
export const MAX_ERRORS_PER_PAGE = 1000;

/** HTML lets these end where their parent does, or where the next one starts. */
const OPTIONAL_END = new Set(
  'html head body p li dt dd tr td th thead tbody tfoot option optgroup colgroup caption rt rp'.split(' '),
);
const URL_ATTRIBUTES = new Set(['href', 'src', 'srcset', 'poster']);
/** The scripts that a page loads only when they are needed. */
const LAZY_SCRIPTS = ['data-search-js', 'data-settings-js', 'data-stringdex-js'];

export function scanMarkup(text: string, listener: MarkupListener): void {
  const tokenizer = new Tokenizer({ decodeEntities: false }, new MarkupScanner(text, listener));
  tokenizer.write(text);
  tokenizer.end();
}

class MarkupScanner implements TokenizerCallbacks {
  private readonly openTags: string[] = [];
  private readonly openOffsets: number[] = [];
  /** Elements that were closed by an ancestor's end tag. If their own end tag follows, they are misnested. */
  private readonly implicitlyClosed: { tag: string; offset: number }[] = [];
  private badEndTags = 0;
  /** The place in `openTags` of the outermost `<svg>` or `<math>`. */
  private foreignFrom = Infinity;
  private tag = '';
  private offset = 0;
  private name = '';
  private valueStart = -1;
  private valueEnd = -1;
  /** Collected only for `<link>` and `<meta>`, whose attributes mean something together. */
  private attributes: Map<string, string> | undefined;

  constructor(
    private readonly text: string,
    private readonly listener: MarkupListener,
  ) {}

  onopentagname(start: number, end: number): void {
    this.tag = this.text.slice(start, end).toLowerCase();
    this.offset = start - 1;
    this.attributes = this.tag === 'link' || this.tag === 'meta' ? new Map() : undefined;
  }

  onattribname(start: number, end: number): void {
    // Half of all attributes are `class` or `title`, and none that we want has five letters.
    this.name = end - start === 5 ? '' : this.text.slice(start, end).toLowerCase();
    this.valueStart = this.valueEnd = -1;
  }

  onattribdata(start: number, end: number): void {
    if (this.valueStart < 0) this.valueStart = start;
    this.valueEnd = end;
  }

  onattribend(): void {
    const { name, tag, offset, listener } = this;
    if (name === '') return;
    if (name === 'id' || (name === 'name' && tag === 'a')) listener.id(this.value(), offset, name === 'name');
    else if (this.attributes) this.attributes.set(name, this.value());
    else if (!URL_ATTRIBUTES.has(name)) return;
    else if (name === 'srcset') {
      for (const candidate of this.value().split(/,\s+/))
        listener.reference('image', candidate.trim().split(/\s/)[0] ?? '', offset);
    } else {
      const isLink = name === 'href' || tag === 'iframe';
      listener.reference(isLink ? 'link' : tag === 'script' ? 'script' : 'image', this.value(), offset);
    }
  }

  onopentagend(): void {
    if (this.attributes) this.headElement(this.attributes);
    if (VOID_TAGS.has(this.tag)) return;
    if (isForeign(this.tag)) this.foreignFrom = Math.min(this.foreignFrom, this.openTags.length);
    this.openTags.push(this.tag);
    this.openOffsets.push(this.offset);
  }

  /** `<path/>` closes itself in SVG and MathML. In HTML, `<div/>` only opens. */
  onselfclosingtag(): void {
    if (this.foreignFrom === Infinity && !isForeign(this.tag)) this.onopentagend();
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

  onend(): void {
    this.closeFrom(0, 0);
    for (const { tag, offset } of this.implicitlyClosed)
      if (!OPTIONAL_END.has(tag)) this.listener.fault('unclosed-tag', tag, offset);
  }

  onattribentity = ignore;
  oncdata = ignore;
  oncomment = ignore;
  ondeclaration = ignore;
  onprocessinginstruction = ignore;
  ontext = ignore;
  ontextentity = ignore;

  /** Closes the open elements from `index` on. The first `closed` of them have an end tag of their own. */
  private closeFrom(index: number, closed: number): void {
    for (let at = index + closed; at < this.openTags.length; at++) {
      this.implicitlyClosed.push({ tag: this.openTags[at] ?? '', offset: this.openOffsets[at] ?? 0 });
    }
    if (index <= this.foreignFrom) this.foreignFrom = Infinity;
    while (this.openTags.length > index) {
      this.openTags.pop();
      this.openOffsets.pop();
    }
  }

  private value(): string {
    const raw = this.valueStart < 0 ? '' : this.text.slice(this.valueStart, this.valueEnd);
    return raw.includes('&') ? decodeHTMLAttribute(raw) : raw;
  }

  private headElement(attributes: ReadonlyMap<string, string>): void {
    const add = (kind: ReferenceKind, url: string | undefined): void => {
      if (url !== undefined) this.listener.reference(kind, url, this.offset);
    };
    const rel = attributes.get('rel') ?? '';
    const kind = rel.includes('stylesheet') ? 'stylesheet' : rel.includes('icon') ? 'image' : 'link';
    add(attributes.get('as') === 'font' ? 'font' : kind, attributes.get('href'));
    if (attributes.get('http-equiv')?.toLowerCase() === 'refresh') {
      add('redirect', /url\s*=\s*['"]?([^'"]*)/i.exec(attributes.get('content') ?? '')?.[1]);
    }
    if (attributes.get('name') !== 'rustdoc-vars') return;
    for (const script of LAZY_SCRIPTS.flatMap((name) => attributes.get(name) ?? [])) {
      add('script', `${attributes.get('data-static-root-path') ?? ''}${script}`);
    }
  }
}

function isForeign(tag: string): boolean {
  return tag === 'svg' || tag === 'math';
}

function ignore(): void {
  // Text and comments hold neither ids nor references.
}
