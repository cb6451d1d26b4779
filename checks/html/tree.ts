// A page as a light tree that follows the tags as written, without HTML5's repairs.
import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';

export interface Element {
  readonly tag: string;
  readonly attributes: Map<string, string>;
  /** Neighbouring texts are joined, and comments are left out. */
  readonly children: (Element | string)[];
  readonly parent: Element | undefined;
  /** Where its start tag is in the page's text. */
  readonly offset: number;
  /** Its place in `Page.elements`. Its descendants are those after it and before `end`. */
  readonly index: number;
  end: number;
}

export interface Page {
  readonly text: string;
  /** A nameless parent of the top-level nodes. */
  readonly document: Element;
  /** In document order. */
  readonly elements: readonly Element[];
  readonly unclosed: readonly Element[];
  readonly strayEndTags: readonly { readonly tag: string; readonly offset: number }[];
}

const MAX_NESTING = 1000;

export const VOID_TAGS: ReadonlySet<string> = new Set(
  'area base br col embed hr img input keygen link menuitem meta param source track wbr'.split(' '),
);

/** In `xml` syntax, which snapshots use, `<script>` and `<style>` hold escaped text like any other element. */
export function parsePage(text: string, syntax: 'html' | 'xml' = 'html'): Page {
  const builder = new TreeBuilder(text, syntax === 'html');
  const tokenizer = new Tokenizer({ xmlMode: syntax === 'xml', decodeEntities: false }, builder);
  tokenizer.write(text);
  tokenizer.end();
  return builder;
}

export function textOf(node: Element | string): string {
  if (typeof node === 'string') return node;
  let text = '';
  for (const child of node.children) text += textOf(child);
  return text;
}

export function childElements(element: Element): Element[] {
  return element.children.filter((child) => typeof child !== 'string');
}

export function descendants(page: Page, element: Element): Element[] {
  return page.elements.slice(element.index + 1, element.end);
}

/** The text between the element's end tag and the next tag. */
export function tailOf(element: Element): string {
  const siblings = element.parent?.children ?? [];
  const next = siblings[siblings.indexOf(element) + 1];
  return typeof next === 'string' ? next : '';
}

/** Formats an offset as `line:column`, both 1-based. */
export function lineAndColumn(page: Page, offset: number): string {
  const before = page.text.slice(0, offset);
  return `${before.split('\n').length}:${offset - before.lastIndexOf('\n')}`;
}

class TreeBuilder implements TokenizerCallbacks, Page {
  readonly document = newElement('', undefined, 0, -1);
  readonly elements: Element[] = [];
  readonly unclosed: Element[] = [];
  readonly strayEndTags: { tag: string; offset: number }[] = [];
  private current = this.document;
  private depth = 0;
  /** The open elements when end tags are paired by name. It is used to report unbalanced tags, and does not affect the tree. */
  private readonly awaitingEndTag: Element[] = [];
  private attributeName = '';
  private attributeValue = '';

  constructor(
    readonly text: string,
    private readonly hasRawText: boolean,
  ) {}

  onopentagname(start: number, end: number): void {
    const tag = this.text.slice(start, end).toLowerCase();
    const element = newElement(tag, this.current, start - 1, this.elements.length);
    if (++this.depth > MAX_NESTING) {
      throw new Error(
        `at ${lineAndColumn(this, start)}, elements nest deeper than the limit of ${MAX_NESTING}`,
      );
    }
    this.current.children.push(element);
    this.elements.push(element);
    this.current = element;
  }

  onattribname(start: number, end: number): void {
    this.attributeName = this.text.slice(start, end).toLowerCase();
    this.attributeValue = '';
  }

  onattribdata(start: number, end: number): void {
    this.attributeValue += this.text.slice(start, end);
  }

  onattribend(): void {
    const raw = this.attributeValue;
    this.current.attributes.set(this.attributeName, raw.includes('&') ? decodeHTMLAttribute(raw) : raw);
  }

  onopentagend(): void {
    if (VOID_TAGS.has(this.current.tag)) this.closeCurrent();
    else this.awaitingEndTag.push(this.current);
  }

  onselfclosingtag(): void {
    this.closeCurrent();
  }

  // An end tag closes the innermost element whatever its name: verdicts on broken pages depend on that.
  onclosetag(start: number, end: number): void {
    this.closeCurrent();
    const tag = this.text.slice(start, end).toLowerCase();
    const open = this.awaitingEndTag;
    let at = open.length - 1;
    while (at >= 0 && open[at]?.tag !== tag) at--;
    if (at < 0) this.strayEndTags.push({ tag, offset: start - 2 });
    else if (at === open.length - 1) open.pop();
    else this.unclosed.push(...open.splice(at).slice(1));
  }

  ontext(start: number, end: number): void {
    const raw = this.text.slice(start, end);
    const { tag, children } = this.current;
    const literal = !raw.includes('&') || (this.hasRawText && (tag === 'script' || tag === 'style'));
    const text = literal ? raw : decodeHTML(raw);
    const last = children.at(-1);
    if (typeof last === 'string') children[children.length - 1] = last + text;
    else children.push(text);
  }

  onend(): void {
    this.unclosed.push(...this.awaitingEndTag);
    while (this.current.parent) this.closeCurrent();
    this.document.end = this.elements.length;
  }

  readonly onattribentity = ignore;
  readonly ontextentity = ignore;
  readonly oncdata = ignore;
  readonly oncomment = ignore;
  readonly ondeclaration = ignore;
  readonly onprocessinginstruction = ignore;

  private closeCurrent(): void {
    if (!this.current.parent) return;
    this.current.end = this.elements.length;
    this.current = this.current.parent;
    this.depth--;
  }
}

function newElement(tag: string, parent: Element | undefined, offset: number, index: number): Element {
  return { tag, attributes: new Map(), children: [], parent, offset, index, end: index + 1 };
}

function ignore(): void {
  // Not part of the tree.
}
