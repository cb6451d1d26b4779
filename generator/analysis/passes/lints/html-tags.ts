// `rustdoc::invalid_html_tags`: HTML in a comment that is left open, was never opened, or cannot close itself.
import type { Range, RawHtml } from '../../../markdown/document.js';
import { help, type Comment } from '../linter/comment.js';

interface Tag extends Range {
  readonly name: string;
}

const VOID = new Set(
  'area base br col embed hr img input keygen link meta param source track wbr'.split(' '),
);
const FOREIGN = new Set(['svg', 'math']);
const RAW_TEXT = new Set(['script', 'style']);

const OPENING = /<!--|<(\/?)([A-Za-z][A-Za-z0-9-]*)(?=[\s/<>]|$)/g;
/** One step inside a tag: a value, a quote that never ends, the tag's end, or any other character. */
const STEP = /=\s*(?:"[^"]*"|'[^']*'|(["'])|[^\s>/][^\s>]*|(?<==)\/[^\s>]*)|(\/\s*)?(>)|[^]/y;

export function checkHtmlTags(comment: Comment): void {
  if (comment.text.includes('<') && comment.document.html.length > 0) new TagChecker(comment).run();
}

class TagChecker {
  private readonly open: Tag[] = [];
  /** The comment with all but its HTML blanked out, so that offsets hold and a tag may span pieces. */
  private readonly html: string;

  constructor(private readonly comment: Comment) {
    let html = '';
    for (const piece of comment.document.html) html = html.padEnd(piece.start) + written(piece, comment.text);
    this.html = html;
  }

  run(): void {
    for (let at = 0; at < this.html.length;) {
      OPENING.lastIndex = at;
      const match = OPENING.exec(this.html);
      if (!match) break;
      const [text, slash, name] = match;
      const range = { start: match.index, end: match.index + text.length };
      at = name === undefined ? this.skipComment(range) : this.tag({ ...range, name }, slash === '/');
    }
    for (const tag of this.open) this.reportUnclosed(tag);
  }

  /** By default `<!-->` is a whole comment. */
  private skipComment(opening: Range, from = opening.start + 2): number {
    const end = this.html.indexOf('-->', from);
    if (end < 0) this.report(opening, 'this HTML comment is never closed', 'end it with `-->`');
    return end < 0 ? this.html.length : end;
  }

  /** Returns the offset after the tag. */
  private tag(tag: Tag, closes: boolean): number {
    const inner = this.open.at(-1)?.name.toLowerCase() ?? '';
    if (RAW_TEXT.has(inner) && !(closes && tag.name.toLowerCase() === inner)) return tag.end;
    STEP.lastIndex = tag.end;
    for (let step = STEP.exec(this.html); step; step = STEP.exec(this.html)) {
      const [, quote, selfClosing, bracket] = step;
      const end = STEP.lastIndex;
      if (quote) {
        const message = `an attribute of the HTML tag \`${tag.name}\` has no closing quote`;
        this.report({ start: end - 1, end }, message, `end the value with ${quote}`);
        return this.html.length;
      }
      if (step[0] === '<') return this.interrupt(tag, end - 1);
      if (!bracket) continue;
      if (closes) this.close({ ...tag, end });
      else this.enter({ ...tag, end }, selfClosing !== undefined);
      return end;
    }
    return this.interrupt(tag, this.html.length);
  }

  /** Reports a tag that the comment's end or another `<` cuts short, and returns the offset at which to go on. */
  private interrupt(tag: Tag, at: number): number {
    this.report(tag, `the HTML tag \`${tag.name}\` is incomplete`, 'end it with `>`');
    const opening = { start: at, end: at + '<!--'.length };
    return this.html.startsWith('<!--', at) ? this.skipComment(opening, opening.end) : at;
  }

  private enter(tag: Tag, selfClosing: boolean): void {
    if (VOID.has(tag.name.toLowerCase())) return;
    if (!selfClosing) this.open.push(tag);
    else if (![...this.open, tag].some(({ name }) => FOREIGN.has(name.toLowerCase()))) {
      this.report(
        tag,
        `the HTML tag \`${tag.name}\` cannot close itself`,
        `write \`<${tag.name}></${tag.name}>\``,
      );
    }
  }

  private close(tag: Tag): void {
    const name = tag.name.toLowerCase();
    const index = this.open.findLastIndex((opened) => opened.name.toLowerCase() === name);
    if (index >= 0) for (const inner of this.open.splice(index).slice(1)) this.reportUnclosed(inner);
    else this.report(tag, `the HTML tag \`${tag.name}\` was never opened`, 'remove this closing tag');
  }

  private reportUnclosed(tag: Tag): void {
    const { text } = this.comment;
    const owner = /[\w:]*$/.exec(text.slice(Math.max(0, tag.start - 80), tag.start))?.[0];
    const advice = owner
      ? `if this is a type, put it between backticks: \`${owner}${text.slice(tag.start, tag.end)}\``
      : `close it with \`</${tag.name}>\`, or write \`\\<\` if it is not HTML`;
    this.report(tag, `the HTML tag \`${tag.name}\` is never closed`, advice);
  }

  private report(range: Range, message: string, advice: string): void {
    this.comment.report('rustdoc::invalid_html_tags', range, { message, notes: help(advice) });
  }
}

/** A piece as it stands in the comment, with the `>` of any quote around it blanked out. */
function written({ start, end, text }: RawHtml, comment: string): string {
  const source = comment.slice(start, end);
  if (source.length <= text.length) return source;
  return source.replace(/^[ \t>]+/gm, (markers) => ' '.repeat(markers.length));
}
