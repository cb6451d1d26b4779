// Configures markdown-it for rustdoc's Markdown: intra-doc links, footnotes, strikethrough and smart punctuation.
import MarkdownIt, { type Env, type StateBlock, type StateInline, type Token } from 'markdown-it';
import type { LinkTarget } from './document.js';

/** Content nested deeper than this in lists, quotes or links is left out. */
export const MAX_NESTING = 100;

/** What the rules share while one comment is parsed. */
export class Scope implements Env {
  [key: string | symbol]: unknown;
  readonly references: NonNullable<Env['references']> = {};
  readonly footnotes = new Set<string>();
  /** Keyed by opening token. Offsets are within the paragraph, and `label` is set when a definition gave the target. */
  readonly targets = new Map<Token, LinkTarget & { readonly label?: string }>();

  constructor(readonly isLink: (label: string) => boolean) {}
}

type BlockRule = (state: StateBlock, line: number, endLine: number, silent: boolean) => boolean;
type InlineRule = (state: StateInline, silent: boolean) => boolean;

export function createParser(): InstanceType<typeof MarkdownIt> {
  const parser = new MarkdownIt({ html: true, maxNesting: MAX_NESTING });
  parser.normalizeLink = parser.normalizeLinkText = (url) => url;
  parser.validateLink = () => true;
  const blocks = parser.block.ruler;
  blocks.before('reference', 'footnote', footnoteDefinition, {
    alt: ['paragraph', 'reference', 'blockquote'],
  });
  for (const { name, fn, alt } of blocks.__rules__)
    if (name === 'table') blocks.at(name, restrictTableRule(fn), { alt });

  const { ruler, ruler2 } = parser.inline;
  for (const { name, fn } of ruler.__rules__) {
    if (['backticks', 'autolink', 'html_inline'].includes(name)) ruler.at(name, located(fn));
  }
  ruler.disable(['linkify', 'image']);
  ruler.at('text', text);
  ruler.at('link', located(link));
  ruler.at('strikethrough', tildes);
  ruler.before('link', 'footnote', footnoteReference);
  ruler.push('quote', quote);
  ruler2.at('strikethrough', pairTildes);
  return parser;
}

/** Only a table whose first line starts with `|` can interrupt a paragraph. */
function restrictTableRule(table: BlockRule): BlockRule {
  return (state, line, endLine, silent) => {
    const first = state.src[(state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0)];
    return (!silent || first === '|') && table(state, line, endLine, silent);
  };
}

/** Records the rule's extent in the `map` of its first token. */
function located(rule: InlineRule): InlineRule {
  return (state, silent) => {
    const { pos } = state;
    // markdown-it first flushes its pending text as a token.
    const index = state.tokens.length + (state.pending ? 1 : 0);
    if (!rule(state, silent)) return false;
    const first = state.tokens[index];
    if (first) first.map = [pos, state.pos];
    return true;
  };
}

const PLAIN_RUN = /[^\n!&*<[\\\]_`~'"]+/y;
const DOTS_OR_DASHES = /\.\.\.|--+/g;

function text(state: StateInline, silent: boolean): boolean {
  PLAIN_RUN.lastIndex = state.pos;
  if (!PLAIN_RUN.test(state.src)) return false;
  const end = Math.min(PLAIN_RUN.lastIndex, state.posMax);
  if (!silent) state.pending += state.src.slice(state.pos, end).replace(DOTS_OR_DASHES, smartPunctuation);
  state.pos = end;
  return true;
}

function smartPunctuation(run: string): string {
  if (run === '...') return '…';
  const { length } = run;
  const short = enDashCount(length);
  return '—'.repeat((length - 2 * short) / 3) + '–'.repeat(short);
}

/** A run of hyphens becomes dashes of one kind if it can, and otherwise as few en dashes as possible. */
function enDashCount(hyphens: number): number {
  if (hyphens % 3 === 0) return 0;
  if (hyphens % 2 === 0) return hyphens / 2;
  return hyphens % 3 === 2 ? 1 : 2;
}

/** A quote's `info` says whether it may open (`<`) and close (`>`); the tree builder pairs them. */
function quote(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const mark = src[pos];
  if (mark !== '"' && mark !== "'") return false;
  if (!silent) {
    const { isWhiteSpace, isPunctCharCode } = state.md.utils;
    const before = pos === 0 ? 32 : src.charCodeAt(pos - 1);
    const after = pos + 1 < src.length ? src.charCodeAt(pos + 1) : 32;
    const possessive = mark === "'" && (src[pos - 1] === ']' || src[pos - 1] === ')');
    const opens = !isWhiteSpace(after) && (isWhiteSpace(before) || (isPunctCharCode(before) && !possessive));
    const closes = !isWhiteSpace(before) && (isWhiteSpace(after) || isPunctCharCode(after));
    const token = state.push('quote', '', 0);
    token.markup = mark;
    token.info = (opens ? '<' : '') + (closes ? '>' : '');
  }
  state.pos++;
  return true;
}

const TILDE = 126;

/** `~a~` and `~~a~~` pair only with a run of the same length, so each length is a separate marker. */
function tildes(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '~') return false;
  const { length, can_open, can_close } = state.scanDelims(state.pos, state.src[state.pos + 1] === '~');
  state.push('text', '', 0).content = '~'.repeat(length);
  if (length <= 2) {
    const token = state.tokens.length - 1;
    state.delimiters.push({ marker: TILDE * length, token, end: -1, open: can_open, close: can_close });
  }
  state.pos += length;
  return true;
}

function pairTildes(state: StateInline): void {
  if (!state.src.includes('~')) return;
  for (const delimiters of [state.delimiters, ...state.tokens_meta.map((meta) => meta?.delimiters ?? [])]) {
    for (const { marker, token, end } of delimiters) {
      const [opener, closer] = [state.tokens[token], state.tokens[delimiters[end]?.token ?? -1]];
      if (marker % TILDE !== 0 || !opener || !closer) continue;
      Object.assign(opener, { type: 'del_open', nesting: 1 });
      Object.assign(closer, { type: 'del_close', nesting: -1 });
    }
  }
}

interface FoundTarget {
  readonly target: LinkTarget & { readonly label?: string };
  readonly end: number;
}

/** Parses links and images. Unlike markdown-it's rules, it records offsets and accepts labels without a definition. */
function link(state: StateInline, silent: boolean): boolean {
  const { src, env, posMax } = state;
  const isImage = src[state.pos] === '!';
  const open = isImage ? state.pos + 1 : state.pos;
  if (src[open] !== '[' || !(env instanceof Scope)) return false;
  const close = state.md.helpers.parseLinkLabel(state, open, !isImage);
  if (close < 0) return false;
  const found = inlineTarget(state, close + 1) ?? labelledTarget(state, env, open, close);
  if (!found || (isImage && found.target.dangling)) return false;
  if (!silent) {
    env.targets.set(state.push(isImage ? 'image_open' : 'link_open', '', 1), found.target);
    state.pos = open + 1;
    state.posMax = close;
    state.md.inline.tokenize(state);
    state.push('link_close', '', -1);
  }
  state.pos = found.end;
  state.posMax = posMax;
  return true;
}

function inlineTarget({ src, posMax, md }: StateInline, at: number): FoundTarget | undefined {
  if (src[at] !== '(') return undefined;
  const start = skipSpace(src, at + 1);
  const destination = md.helpers.parseLinkDestination(src, start, posMax);
  const end = destination.ok ? destination.pos : start;
  const titleStart = skipSpace(src, end);
  const title = titleStart > end ? md.helpers.parseLinkTitle(src, titleStart, posMax) : undefined;
  const close = title?.ok ? skipSpace(src, title.pos) : titleStart;
  if (close >= posMax || src[close] !== ')') return undefined;
  const target: LinkTarget = {
    form: 'inline',
    dangling: false,
    destination: destination.str,
    title: title?.ok ? title.str : '',
    destinationAt: { start, end },
  };
  return { target, end: close + 1 };
}

const LABEL = /\[((?:[^[\]\\]|\\[^]){0,999})\]/y;

function labelAt(src: string, at: number): string | undefined {
  LABEL.lastIndex = at;
  return LABEL.exec(src)?.[1];
}

function labelledTarget(
  state: StateInline,
  scope: Scope,
  open: number,
  close: number,
): FoundTarget | undefined {
  const following = labelAt(state.src, close + 1);
  // In `[Vec][^1]` the second label is a footnote's.
  const second = following?.startsWith('^') ? undefined : following;
  const start = (second ? close + 1 : open) + 1;
  const written = second || labelAt(state.src, open);
  if (!written?.trim() || (!second && start + written.length !== close)) return undefined;
  const end = close + 1 + (second === undefined ? 0 : second.length + 2);
  if (end > state.posMax) return undefined;
  const form = second ? 'reference' : 'shortcut';
  const destinationAt = { start, end: start + written.length };
  const label = state.md.utils.normalizeReference(written);
  const defined = scope.references[label];
  if (defined) {
    const { href, title } = defined;
    return { target: { form, dangling: false, destination: href, title, destinationAt, label }, end };
  }
  const destination = written.trim().replace(/\s+/g, ' ');
  if (destination.startsWith('^') || !scope.isLink(destination)) return undefined;
  return { target: { form, dangling: true, destination, title: '', destinationAt }, end };
}

function skipSpace(src: string, from: number): number {
  let at = from;
  while (src[at] === ' ' || src[at] === '\n' || src[at] === '\t') at++;
  return at;
}

function footnoteReference(state: StateInline, silent: boolean): boolean {
  if (!state.src.startsWith('[^', state.pos) || !(state.env instanceof Scope)) return false;
  const written = labelAt(state.src, state.pos) ?? '';
  const label = state.md.utils.normalizeReference(written);
  if (!state.env.footnotes.has(label)) return false;
  if (!silent) state.push('footnote_reference', '', 0).content = label;
  state.pos += written.length + 2;
  return true;
}

const FOOTNOTE_MARKER = /\[(\^[^[\]\n]+)\]:[ \t]*/y;
const FOOTNOTE_INDENT = 4;

/** `[^label]: text`, continued by indented lines. The text is parsed as if the marker were indentation. */
function footnoteDefinition(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const [begin = 0, shift = 0, indent = 0] = [state.bMarks[line], state.tShift[line], state.sCount[line]];
  FOOTNOTE_MARKER.lastIndex = begin + shift;
  const [marker, written] = FOOTNOTE_MARKER.exec(state.src) ?? [];
  if (!marker || !written || indent - state.blkIndent >= 4) return false;
  if (silent) return true;
  const label = state.md.utils.normalizeReference(written);
  if (state.env instanceof Scope) state.env.footnotes.add(label);
  state.push('footnote_open', '', 1).content = label;
  state.blkIndent += FOOTNOTE_INDENT;
  state.bMarks[line] = begin + shift + marker.length;
  state.tShift[line] = 0;
  state.sCount[line] = state.blkIndent;
  state.md.block.tokenize(state, line, endLine);
  state.line = Math.max(state.line, line + 1);
  state.blkIndent -= FOOTNOTE_INDENT;
  state.bMarks[line] = begin;
  state.tShift[line] = shift;
  state.sCount[line] = indent;
  state.push('footnote_close', '', -1);
  return true;
}
