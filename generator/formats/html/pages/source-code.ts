// The highlighted code of a source page: numbered lines, links, and expandable macro calls.
import { highlightInPieces, highlightRust, type CodeLink } from '../../../markdown/index.js';
import type { MacroExpansion, SourceText } from '../../../model/crate.js';
import { html, raw, type Content, type Html } from '../../../markup/index.js';

/** `links` must be sorted by offset. */
export function sourceCode(source: SourceText, links: readonly CodeLink[]): Html {
  const writer = new CodeWriter(source.text, links);
  // An empty file has no line to number, but the source link of its module still points at line 1.
  const parts: Content[] = [source.text === '' ? html`<span id="1"></span>` : raw(lineAnchor(1))];
  for (const group of byLine(source))
    parts.push(writer.upTo(startOf(group, source.text)), expandableCalls(group, writer));
  parts.push(writer.upTo(source.text.length));
  return html`<div class="example-wrap digits-${String(writer.line).length}"><pre class="rust"><code>${parts}</code></pre></div>`;
}

/** Highlights a text piece by piece, from its start to its end. */
class CodeWriter {
  line = 1;
  private offset = 0;
  private nextLink = 0;

  constructor(
    readonly text: string,
    private readonly links: readonly CodeLink[],
  ) {}

  upTo(end: number): Html {
    const start = this.offset;
    const links: CodeLink[] = [];
    for (let link; (link = this.links[this.nextLink]) && link.start < end; this.nextLink++) {
      if (link.end <= end) links.push({ ...link, start: link.start - start, end: link.end - start });
    }
    this.offset = end;
    // Text after the last newline gets no line number, but may contain a closing tag.
    const endsFile = end === this.text.length && end > start && this.text.endsWith('\n');
    return this.numbered(highlightInPieces(this.text.slice(start, end), links), endsFile);
  }

  private numbered(pieces: readonly string[], endsFile: boolean): Html {
    const last = endsFile ? pieces.findLastIndex((piece) => piece.includes('\n')) : -1;
    const numbered = pieces.map((piece, index) => {
      const end = index === last ? piece.lastIndexOf('\n') : piece.length;
      const lines = piece.slice(0, end).replace(/\r?\n/g, () => `\n${lineAnchor(++this.line)}`);
      return raw(lines + piece.slice(end));
    });
    return html`${numbered}`;
  }
}

function lineAnchor(line: number): string {
  return `<a href=#${line} id=${line} data-nosnippet>${line}</a>`;
}

/** Calls that share a line share the checkbox in its gutter. */
function byLine({ text, expansions = [] }: SourceText): MacroExpansion[][] {
  const groups: MacroExpansion[][] = [];
  for (const expansion of expansions) {
    const group = groups.at(-1);
    if (group && !text.slice(group.at(-1)?.end, expansion.start).includes('\n')) group.push(expansion);
    else groups.push([expansion]);
  }
  return groups;
}

/** The start of the first call's line, unless a string or a comment may run across it. */
function startOf(group: readonly MacroExpansion[], text: string): number {
  const start = group[0]?.start ?? 0;
  const lineStart = text.lastIndexOf('\n', start) + 1;
  return /"|\*\//.test(text.slice(lineStart, start)) ? start : lineStart;
}

function expandableCalls(group: readonly MacroExpansion[], writer: CodeWriter): Html {
  const label = 'Collapse/expand macro';
  const checkbox = html`<input id="expand-${writer.line}" tabindex="0" type="checkbox" aria-label="${label}" title="${label}">`;
  const calls = group.map((expansion) => expandableCall(expansion, writer));
  return html`<span class="expansion">${checkbox}${calls}</span>`;
}

function expandableCall({ start, end, text }: MacroExpansion, writer: CodeWriter): Html {
  const before = writer.upTo(start);
  const call = html`<span class="original">${writer.upTo(end)}</span>`;
  // As in rustdoc, the expansion of a statement to a block has its semicolon. The written one is hidden with the call.
  const isStatement = text.startsWith('{') && writer.text[end] === ';';
  const semicolon = isStatement && html`<span class="original">${writer.upTo(end + 1)}</span>`;
  const expanded = raw(highlightRust(isStatement ? `${text};` : text));
  return html`${before}<span class="expanded">${expanded}</span>${call}${semicolon}`;
}
