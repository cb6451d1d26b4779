// Writes a parsed comment as HTML, with the tags and line ends that rustdoc writes.
import { codeBlockHtml } from './code-block.js';
import { headingId } from './contents.js';
import type { DocContext, Documented } from './context.js';
import type { Block, Heading, Inline, Link, Table } from './document.js';
import { escapeAttribute, escapeText, escapeUrl } from './escape.js';
import { findWritten } from './find-written.js';
import { Footnotes } from './footnotes.js';
import { IMAGE_SOURCE } from './images.js';
import { textOf } from './inline-text.js';
import { findLink, linkAttributes, shownChildren } from './link-targets.js';
import { LINK_TARGET, rebaseUrl } from './rebase-url.js';

export interface Style {
  /** For a summary on another page: the URL of the page that has the whole comment. */
  readonly home?: string;
  readonly topHeading: number;
  /** A deprecation note has no `<p>`, no highlighting and no raw HTML. */
  readonly note?: boolean;
  /** Text to put after the first block that is not a heading. */
  readonly split?: string;
}

export function renderBlocks(
  blocks: readonly Block[],
  item: Documented,
  context: DocContext,
  style: Style,
): string {
  const writer = new HtmlWriter(item, context, style);
  const summaryEnd = blocks.findIndex(({ kind }) => kind !== 'heading') + 1 || blocks.length;
  writer.blocks(blocks.slice(0, summaryEnd));
  writer.html += style.split ?? '';
  writer.blocks(blocks.slice(summaryEnd));
  return writer.finish();
}

export class HtmlWriter {
  html = '';
  private atLineStart = true;
  private footnotes: Footnotes | undefined;

  constructor(
    private readonly item: Documented,
    private readonly context: DocContext,
    private readonly style: Style,
  ) {}

  finish(): string {
    return this.footnotes ? this.html + this.footnotes.list() : this.html;
  }

  write(html: string): void {
    this.html += html;
    if (html) this.atLineStart = html.endsWith('\n');
  }

  writeOnNewLine(html: string): void {
    this.write(this.atLineStart ? html : `\n${html}`);
  }

  blocks(blocks: readonly Block[]): void {
    for (const block of blocks) this.block(block);
  }

  private block(block: Block): void {
    switch (block.kind) {
      case 'paragraph':
        if (block.tight || this.style.note) return this.inlines(block.children);
        this.writeOnNewLine('<p>');
        this.inlines(block.children);
        return this.write('</p>\n');
      case 'heading':
        return this.heading(block);
      case 'code-block':
        if (this.style.note)
          return this.writeOnNewLine(`<pre><code>${escapeText(block.text)}</code></pre>\n`);
        return this.write(codeBlockHtml(block, this.context));
      case 'html':
        return this.inline(block);
      case 'quote':
        this.writeOnNewLine('<blockquote>\n');
        this.blocks(block.blocks);
        return this.write('</blockquote>\n');
      case 'list':
        return this.list(block.items, block.first);
      case 'table':
        return this.table(block);
      case 'rule':
        return this.writeOnNewLine('<hr />\n');
      case 'footnote':
        return this.footnote(block.label, block.blocks);
    }
  }

  private heading(heading: Heading): void {
    const tag = `h${Math.min(6, heading.level + this.style.topHeading - 1)}`;
    const id = headingId(heading, this.context.ids);
    this.write(`<${tag} id="${id}"><a class="doc-anchor" href="#${id}">§</a>`);
    this.inlines(heading.children);
    this.write(`</${tag}>`);
  }

  private list(items: readonly Block[][], first: number | undefined): void {
    const tag = first === undefined ? 'ul' : 'ol';
    this.writeOnNewLine(first === undefined || first === 1 ? `<${tag}>\n` : `<ol start="${first}">\n`);
    for (const item of items) {
      this.writeOnNewLine('<li>');
      this.blocks(item);
      this.write('</li>\n');
    }
    this.write(`</${tag}>\n`);
  }

  private table({ rows, alignments }: Table): void {
    this.write('<div><table><thead>');
    rows.forEach((cells, row) => {
      const tag = row === 0 ? 'th' : 'td';
      this.write('<tr>');
      cells.forEach((cell, column) => {
        const alignment = alignments[column];
        this.write(alignment ? `<${tag} style="text-align: ${alignment}">` : `<${tag}>`);
        this.inlines(cell);
        this.write(`</${tag}>`);
      });
      this.write(row === 0 ? '</tr></thead><tbody>\n' : '</tr>\n');
    });
    this.write('</tbody></table>\n</div>');
  }

  private footnote(label: string, blocks: readonly Block[]): void {
    const { html, atLineStart } = this;
    this.html = '';
    this.atLineStart = true;
    this.blocks(blocks);
    (this.footnotes ??= new Footnotes(this.context.ids)).define(label, this.html);
    this.html = html;
    this.atLineStart = atLineStart;
  }

  inlines(inlines: readonly Inline[]): void {
    for (const inline of inlines) this.inline(inline);
  }

  private inline(inline: Inline): void {
    if (typeof inline === 'string') return this.write(escapeText(inline));
    switch (inline.kind) {
      case 'code':
        return this.write(`<code>${escapeText(inline.text)}</code>`);
      case 'link':
        return this.link(inline);
      case 'image':
        return this.image(inline);
      case 'html':
        return this.write(
          this.style.note
            ? escapeText(inline.text)
            : this.withRebasedLinks(this.withLocalImages(inline.text)),
        );
      case 'em':
      case 'strong':
      case 'del':
        this.write(`<${inline.kind}>`);
        this.inlines(inline.children);
        return this.write(`</${inline.kind}>`);
      case 'soft-break':
        return this.write('\n');
      case 'hard-break':
        return this.write('<br />\n');
      case 'footnote-reference':
        return this.write((this.footnotes ??= new Footnotes(this.context.ids)).reference(inline.label));
      case 'task':
        return this.write(`<input disabled="" type="checkbox"${inline.done ? ' checked=""' : ''}/>\n`);
    }
  }

  private link(link: Link): void {
    const resolved = findLink(this.item, link.destination);
    const target = resolved && linkAttributes(resolved, this.context);
    const href = escapeUrl(target?.href ?? this.rebased(link.destination));
    this.write(`<a href="${href}"${titleAttribute(link.title || target?.title)}>`);
    this.inlines(shownChildren(link));
    this.write('</a>');
  }

  private rebased(url: string): string {
    return this.style.home ? rebaseUrl(url, this.style.home) : url;
  }

  private withRebasedLinks(html: string): string {
    const home = this.style.home && escapeUrl(this.style.home);
    if (!home) return html;
    return html.replace(
      LINK_TARGET,
      (_, before: string, quote: string, written: string) =>
        before + quote + rebaseUrl(written, home) + quote,
    );
  }

  private image({ destination, children, title }: Link): void {
    const source = escapeUrl(this.localImage(destination) ?? destination);
    this.write(`<img src="${source}" alt="${escapeAttribute(textOf(children))}"${titleAttribute(title)} />`);
  }

  private localImage(written: string): string | undefined {
    const image = this.item.images && findWritten(this.item.images, written);
    return image && this.context.rootPath + image.path;
  }

  private withLocalImages(html: string): string {
    if (!this.item.images) return html;
    return html.replace(IMAGE_SOURCE, (whole, before: string, quote: string, written: string) => {
      const source = this.localImage(written);
      return source === undefined ? whole : before + quote + escapeUrl(source) + quote;
    });
  }
}

function titleAttribute(title: string | undefined): string {
  return title ? ` title="${escapeAttribute(title)}"` : '';
}
