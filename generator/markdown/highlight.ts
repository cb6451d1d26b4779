// Highlights Rust with rustdoc's classes, for examples, macro declarations and source pages.
import { escapeAttribute, escapeText } from './escape.js';
import { FlatTokens } from '../frontend/syntax/flat-tokens.js';

/** Makes a link of the tokens from `start` to `end`, which are offsets into the code. */
export interface CodeLink {
  readonly start: number;
  readonly end: number;
  readonly href: string;
}

/** HTML for the inside of `<code>`. Line ends stay as they are, and a span may run across them. */
export function highlightRust(code: string, links: readonly CodeLink[] = []): string {
  return highlightInPieces(code, links).join('');
}

/** Like `highlightRust`, but split between tags so that a long file need not be one string. */
export function highlightInPieces(code: string, links: readonly CodeLink[]): string[] {
  return new Highlighter(code, links).run();
}

const PIECE_LENGTH = 16 << 10;

const words = (className: string, list: string): [string, string][] =>
  list.split(' ').map((word) => [word, className]);

const WORD_CLASSES = new Map([
  ...words(
    'kw',
    '_ as async await break const continue crate dyn else enum extern fn for if impl in let loop',
  ),
  ...words('kw', 'match mod move pub return static struct super trait type unsafe use where while'),
  ...words('kw', 'abstract become box do final gen macro override priv try typeof unsized virtual yield'),
  ...words('kw-2', 'mut ref'),
  ...words('self', 'self Self'),
  ...words('bool-val', 'true false'),
  ...words('prelude-ty', 'Option Result'),
  ...words('prelude-val', 'Some None Ok Err'),
]);

/** Words that are keywords only before certain others. */
const WEAK_KEYWORDS = new Map([
  ['union', /^[\p{XID_Start}_]/u],
  ['auto', /^trait$/],
  ['safe', /^(fn|extern)$/],
  ['raw', /^(const|mut)$/],
]);

const PIECE_CLASSES = {
  comment: 'comment',
  doc: 'doccomment',
  lifetime: 'lifetime',
  string: 'string',
  number: 'number',
};
const LONGEST_KEYWORD = 'continue'.length;
const REST_OF_PATH = /(?:::(?:r#)?[\p{XID_Start}_]\p{XID_Continue}*)+/uy;
const PATH_KEYWORD = /(self|Self|super|crate)::/y;
const METAVARIABLE = /[\p{XID_Start}_]\p{XID_Continue}*(?:::[\p{XID_Start}_]\p{XID_Continue}*)*/uy;
const BANG = / *!(?!=)/y;
const POINTER_WORD = /(?:mut|const)\b/y;

const openingTags = new Map([['', '']]);

function openingTag(className: string): string {
  let tag = openingTags.get(className);
  if (tag === undefined) openingTags.set(className, (tag = ['<span class="', className, '">'].join('')));
  return tag;
}

class Highlighter {
  private readonly scanner: FlatTokens;
  private readonly pieces: string[] = [];
  private html = '';
  /** The code before this offset is in `html`. Text is copied in long runs, only where a tag interrupts it. */
  private copied = 0;
  /** The class of the open `<span>`. It extends over whitespace and further tokens of the same class. */
  private open = '';
  private inAttribute = false;
  private nextLink = 0;

  constructor(
    private readonly code: string,
    private readonly links: readonly CodeLink[],
  ) {
    this.scanner = new FlatTokens(code);
  }

  run(): string[] {
    const { scanner } = this;
    for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
      if (kind === 'space') continue;
      if (kind === 'word') this.word();
      else if (kind === 'punct') this.punctuation();
      else this.mark(kind === 'unknown' ? '' : PIECE_CLASSES[kind]);
    }
    this.mark('');
    this.insert(this.code.length, this.inAttribute ? '</span>' : '');
    return [...this.pieces, this.html];
  }

  private insert(at: number, tag: string): void {
    this.html += escapeText(this.code.slice(this.copied, at)) + tag;
    this.copied = at;
    if (this.html.length < PIECE_LENGTH) return;
    this.pieces.push(this.html);
    this.html = '';
  }

  private mark(className: string, at = this.scanner.start): void {
    if (className === this.open) return;
    this.insert(at, (this.open ? '</span>' : '') + openingTag(className));
    this.open = className;
  }

  /** A path counts as one word. */
  private word(): void {
    const { scanner, code } = this;
    const isPath = code[scanner.end] === ':' && this.extendBy(REST_OF_PATH);
    const { text } = scanner;
    const inPath = isPath || code.startsWith('::', scanner.end) || code.endsWith('::', scanner.start);
    const className = inPath ? '' : this.classOf(text);
    const mayBeMacro = (className === '' || text === 'try') && !this.inAttribute;
    const after = code[scanner.end];
    const isMacro = mayBeMacro && (after === '!' || after === ' ') && this.extendBy(BANG);
    if (this.links.length > 0 && this.link(isMacro ? 'macro' : className)) return;
    this.mark(isMacro ? 'macro' : className);
    if (isMacro) this.mark('', scanner.end);
    else if (isPath) this.pathKeywords(text);
  }

  private classOf(word: string): string {
    if (word.length > LONGEST_KEYWORD) return '';
    return WORD_CLASSES.get(word) ?? (WEAK_KEYWORDS.get(word)?.test(this.scanner.peek().text) ? 'kw' : '');
  }

  private pathKeywords(path: string): void {
    PATH_KEYWORD.lastIndex = 0;
    for (let match = PATH_KEYWORD.exec(path); match; match = PATH_KEYWORD.exec(path)) {
      const start = this.scanner.start + match.index;
      this.mark(this.classOf(match[1] ?? ''), start);
      this.mark('', start + match[0].length - '::'.length);
    }
  }

  private extendBy(pattern: RegExp): boolean {
    pattern.lastIndex = this.scanner.end;
    if (!pattern.test(this.code)) return false;
    this.scanner.end = pattern.lastIndex;
    return true;
  }

  private link(className: string): boolean {
    const { scanner, links } = this;
    while ((links[this.nextLink]?.end ?? Infinity) <= scanner.start) this.nextLink++;
    const first = this.nextLink;
    // Each segment of a path may have its own link.
    for (let link = links[first]; link && link.start < scanner.end; link = links[++this.nextLink]) {
      this.mark('');
      const classAttribute = className && `class="${className}" `;
      this.insert(
        Math.max(link.start, scanner.start),
        `<a ${classAttribute}href="${escapeAttribute(link.href)}">`,
      );
      this.insert(link.end, '</a>');
      scanner.end = Math.max(scanner.end, link.end);
    }
    return this.nextLink > first;
  }

  private punctuation(): void {
    const { scanner, code } = this;
    const char = code[scanner.start];
    const after = code[scanner.end] ?? '';
    if (char === '&' && (after === '&' || after === '=')) {
      scanner.end++;
      this.mark('');
    } else if (char === '&' || char === '*') {
      if (char === '*' || after === 'm') this.extendBy(POINTER_WORD);
      this.mark(after === ' ' || after === '\n' ? '' : 'kw-2');
    } else if (char === '$' && this.extendBy(METAVARIABLE)) this.mark('macro-nonterminal');
    else if (char === '#' && !this.inAttribute && (after === '[' || code.startsWith('![', scanner.end))) {
      this.mark('attr');
      this.open = '';
      this.inAttribute = true;
    } else if (char === ']' && this.inAttribute) {
      this.mark('');
      this.open = 'attr';
      this.inAttribute = false;
    } else this.mark(char === '?' ? 'question-mark' : '');
  }
}
