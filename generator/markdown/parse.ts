// Parses a doc comment, once, into a tree whose links, code and HTML carry their offsets in the text.
import type { Token } from 'markdown-it';
import { parseCodeInfo } from './code-info.js';
import { createParser, MAX_NESTING, Scope } from './dialect.js';
import { lastAtOrBefore } from './doc-text.js';
import type { Block, CodeBlock, Document, Inline, Link, Range, RawHtml, Table } from './document.js';

const CACHE_CHARACTERS = 8_000_000;
const PLAIN_LINE = /^[A-Za-z](?:[A-Za-z0-9,;:()/?=+% ]|[.-](?![.-]))*$/;

const cache = new Map<string, Document>();
let cachedCharacters = 0;
let parser: ReturnType<typeof createParser> | undefined;

/** Every `[label]` without a definition is parsed as a link, because it may be an intra-doc link. */
export function parseDoc(text: string): Document {
  let document = cache.get(text);
  if (!document) {
    document =
      text.length < 500 && PLAIN_LINE.test(text) ? plainDocument(text) : parseWithLinks(text, () => true);
    if ((cachedCharacters += text.length) > CACHE_CHARACTERS) {
      cache.clear();
      cachedCharacters = text.length;
    }
    cache.set(text, document);
  }
  return document;
}

/** Parses after link resolution: a label that did not resolve to an item stays plain text in brackets. */
export function parseResolvedDoc(text: string, isLink: (label: string) => boolean): Document {
  const document = parseDoc(text);
  const holds = document.links.every((link) => !link.dangling || isLink(link.destination));
  return holds ? document : parseWithLinks(text, isLink);
}

function emptyDocument(text: string): Document {
  return { text, blocks: [], links: [], definitions: [], codeBlocks: [], codeSpans: [], html: [], prose: [] };
}

function plainDocument(text: string): Document {
  const document = emptyDocument(text);
  document.blocks.push({ kind: 'paragraph', tight: false, children: [text.trimEnd()] });
  document.prose.push({ start: 0, end: text.length });
  return document;
}

function parseWithLinks(text: string, isLink: (label: string) => boolean): Document {
  parser ??= createParser();
  return new TreeBuilder(parser, text, new Scope(isLink)).build();
}

/** Maps an offset in a paragraph's content, which lacks list and quote markers, to an offset in the comment. */
type Locate = (offset: number) => number;

class TreeBuilder {
  private readonly document: Document;
  private readonly source: string;
  private readonly lineStarts = [0];
  private readonly tokens: Token[] = [];
  private readonly definitions = new Map<unknown, Range>();
  private next = 0;

  constructor(
    private readonly markdown: ReturnType<typeof createParser>,
    text: string,
    private readonly scope: Scope,
  ) {
    this.document = emptyDocument(text);
    // The replacement has the same length, so offsets stay valid.
    this.source = text.replaceAll('\r', ' ').replaceAll('\0', '\uFFFD');
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  build(): Document {
    this.markdown.block.parse(this.source, this.markdown, this.scope, this.tokens);
    for (const token of this.tokens) if (token.type === 'reference_definition') this.noteDefinition(token);
    for (const range of this.definitions.values()) this.document.definitions.push(range);
    for (const block of this.blocks()) this.document.blocks.push(block);
    return this.document;
  }

  private noteDefinition(token: Token): void {
    if (this.definitions.has(token.meta?.label)) return;
    const lines = this.lines(token);
    const written = this.source.slice(lines.start, lines.end);
    const [whole = '', destination = ''] = /\]:\s*(<[^>]*>|\S*)/.exec(written) ?? [];
    const end = lines.start + written.indexOf(whole) + whole.length;
    this.definitions.set(token.meta?.label, { start: end - destination.length, end });
  }

  /** Reads up to and including the token that closes the container. */
  private blocks(isListItem = false): Block[] {
    const blocks: Block[] = [];
    for (
      let token = this.tokens[this.next++];
      token && token.nesting >= 0;
      token = this.tokens[this.next++]
    ) {
      const block = this.block(token, isListItem && blocks.length === 0);
      if (block) blocks.push(block);
    }
    return blocks;
  }

  private block(token: Token, startsItem: boolean): Block | undefined {
    switch (token.type) {
      case 'paragraph_open':
        return {
          kind: 'paragraph',
          tight: token.hidden,
          children: this.prose(this.lines(token), startsItem),
        };
      case 'heading_open':
        return { kind: 'heading', level: Number(token.tag[1]), children: this.prose(this.lines(token)) };
      case 'fence':
      case 'code_block':
        return this.codeBlock(token);
      case 'html_block':
        return this.html(token.content, this.lines(token));
      case 'blockquote_open':
        return { kind: 'quote', blocks: this.blocks() };
      case 'footnote_open':
        return { kind: 'footnote', label: token.content, blocks: this.blocks() };
      case 'bullet_list_open':
        return { kind: 'list', items: this.listItems() };
      case 'ordered_list_open':
        return { kind: 'list', first: Number(token.attrGet('start') ?? 1), items: this.listItems() };
      case 'table_open':
        return this.table();
      case 'hr':
        return { kind: 'rule' };
      default:
        return undefined;
    }
  }

  private lines({ map }: Token): Range {
    const [first, after] = map ?? [0, 0];
    const { length } = this.source;
    return { start: this.lineStarts[first] ?? length, end: (this.lineStarts[after] ?? length + 1) - 1 };
  }

  private listItems(): Block[][] {
    const items: Block[][] = [];
    while (this.tokens[this.next++]?.type === 'list_item_open') items.push(this.blocks(true));
    return items;
  }

  private codeBlock(token: Token): CodeBlock {
    const fenced = token.type === 'fence';
    const lines = this.lines(token);
    const opening = fenced ? token.markup : token.content.slice(0, token.content.indexOf('\n')).trimStart();
    const block: CodeBlock = {
      kind: 'code-block',
      fenced,
      info: parseCodeInfo(this.markdown.utils.unescapeAll(token.info).trim()),
      text: token.content,
      start: Math.max(lines.start, this.source.indexOf(opening, lines.start)),
      end: lines.end,
    };
    this.document.codeBlocks.push(block);
    return block;
  }

  private html(text: string, { start, end }: Range): RawHtml {
    const html: RawHtml = { kind: 'html', text, start, end };
    this.document.html.push(html);
    return html;
  }

  private table(): Table {
    const table: Table = { kind: 'table', alignments: [], rows: [] };
    let rest: Range = { start: 0, end: 0 };
    for (
      let token = this.tokens[this.next++];
      token && token.type !== 'table_close';
      token = this.tokens[this.next++]
    ) {
      if (token.type === 'tr_open') {
        table.rows.push([]);
        rest = this.lines(token);
      } else if (token.type === 'th_open' || token.type === 'td_open') {
        if (token.type === 'th_open') table.alignments.push(token.attrGet('style')?.toString().split(':')[1]);
        table.rows.at(-1)?.push(this.prose(rest));
        rest = { start: this.document.prose.at(-1)?.end ?? rest.start, end: rest.end };
      }
    }
    return table;
  }

  /** Reads an inline token, whose content lies in `within`, and the token that closes its block. */
  private prose(within: Range, mayBeTask = false): Inline[] {
    const content = this.tokens[this.next]?.content ?? '';
    this.next += 2;
    const locate = this.locator(content, within);
    this.document.prose.push({ start: locate(0), end: locate(content.length) });
    const task = mayBeTask ? /^\[([ xX])\][ \t]+/.exec(content) : null;
    const skipped = task?.[0].length ?? 0;
    const tokens: Token[] = [];
    this.markdown.inline.parse(content.slice(skipped), this.markdown, this.scope, tokens);
    const children = this.inlines(withinDepth(tokens).values(), (offset) => locate(offset + skipped));
    return task ? [{ kind: 'task', done: task[1] !== ' ' }, ...children] : children;
  }

  private locator(content: string, within: Range): Locate {
    const written = this.source.slice(within.start, within.end);
    const whole = written.indexOf(content);
    if (whole >= 0) return (offset) => within.start + whole + offset;
    const writtenLines = written.split('\n');
    let [from, to] = [0, within.start];
    const lines = content.split('\n').map((line, index) => {
      const writtenLine = writtenLines[index] ?? '';
      const bare = line.trimStart();
      const shift = to - from + Math.max(0, writtenLine.lastIndexOf(bare)) - (line.length - bare.length);
      const placed = { from, shift };
      from += line.length + 1;
      to += writtenLine.length + 1;
      return placed;
    });
    return (offset) =>
      offset + (lines[lastAtOrBefore(lines.length, offset, (i) => lines[i]?.from ?? 0)]?.shift ?? 0);
  }

  private inlines(tokens: Iterator<Token, undefined>, locate: Locate, quotes = new Quotes()): Inline[] {
    const children: Inline[] = [];
    for (let token = tokens.next().value; token; token = tokens.next().value) {
      if (token.nesting < 0) break;
      if (token.type === 'quote') quotes.add(token, children);
      else if (token.type !== 'text' || token.content)
        children.push(this.inline(token, tokens, locate, quotes));
    }
    return children;
  }

  private inline(token: Token, rest: Iterator<Token, undefined>, locate: Locate, quotes: Quotes): Inline {
    const [start, end] = token.map ?? [0, 0];
    switch (token.type) {
      case 'code_inline': {
        const code = { kind: 'code', text: token.content, start: locate(start), end: locate(end) } as const;
        this.document.codeSpans.push(code);
        return code;
      }
      case 'html_inline':
        return this.html(token.content, { start: locate(start), end: locate(end) });
      case 'link_open':
      case 'image_open':
        return this.link(token, this.inlines(rest, locate), locate);
      case 'em_open':
        return { kind: 'em', children: this.inlines(rest, locate, quotes) };
      case 'strong_open':
        return { kind: 'strong', children: this.inlines(rest, locate, quotes) };
      case 'del_open':
        return { kind: 'del', children: this.inlines(rest, locate, quotes) };
      case 'softbreak':
        return { kind: 'soft-break' };
      case 'hardbreak':
        return { kind: 'hard-break' };
      case 'footnote_reference':
        return { kind: 'footnote-reference', label: token.content };
      default:
        return token.content;
    }
  }

  private link(token: Token, children: Inline[], locate: Locate): Link {
    const [start = 0, end = 0] = token.map?.map(locate) ?? [];
    const target = this.scope.targets.get(token);
    const written = target && {
      start: locate(target.destinationAt.start),
      end: locate(target.destinationAt.end),
    };
    const link: Link = {
      kind: token.type === 'image_open' ? 'image' : 'link',
      form: target?.form ?? 'autolink',
      dangling: target?.dangling ?? false,
      destination: target?.destination ?? String(token.attrGet('href')),
      title: target?.title ?? '',
      destinationAt: this.definitions.get(target?.label) ?? written ?? { start, end },
      children,
      start,
      end,
    };
    this.document.links.push(link);
    return link;
  }
}

/** markdown-it limits all nesting except that of emphasis. Past the limit, emphasis becomes plain text. */
function withinDepth(tokens: Token[]): Token[] {
  if (tokens.length <= MAX_NESTING) return tokens;
  let depth = 0;
  return tokens.filter(({ nesting }) => {
    depth += nesting;
    return nesting === 0 || depth - Math.min(nesting, 0) <= MAX_NESTING;
  });
}

/** Converts straight quotes to curly ones. A single quote is an apostrophe unless a later one closes it. */
class Quotes {
  private inDouble = false;
  private single: { readonly siblings: Inline[]; readonly index: number } | undefined;

  add({ markup, info }: Token, siblings: Inline[]): void {
    const [opens, closes] = [info.includes('<'), info.includes('>')];
    if (markup === '"') {
      const closing = closes && this.inDouble;
      this.inDouble = !closing && (this.inDouble || opens);
      siblings.push(closing ? '”' : '“');
      return;
    }
    if (this.single && closes) {
      this.single.siblings[this.single.index] = '‘';
      this.single = undefined;
    } else if (opens) this.single = { siblings, index: siblings.length };
    siblings.push('’');
  }
}
