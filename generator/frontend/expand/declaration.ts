// The declaration that rustdoc shows for a macro: its matchers, without their bodies.
import type { ItemOf } from '../syntax/ast.js';
import { attempt } from '../syntax/cursor.js';
import { isReserved } from '../syntax/keywords.js';
import { lexFile } from '../syntax/lexer.js';
import { printTokens, tokenText } from '../syntax/print.js';
import { NESTING_LIMIT } from '../syntax/scanner.js';
import { SourceFile, spanText } from '../syntax/source-file.js';
import { CLOSERS, type Group, isDelimiter, isIdent, isPunct, type TokenTree } from '../syntax/tokens.js';
import { rulesOf } from './macro.js';

/** `visibility` stands before `macro`, with its trailing space; `name` is the name at the page's place. */
export function macroDeclaration(item: ItemOf<'macro'>, visibility: string, name = item.name): string {
  const matchers = (attempt([], () => rulesOf(item)) ?? []).map((rule) => matcherText(rule.left));
  const arms = (end: string): string =>
    matchers.map((matcher) => `    ${matcher} => { ... }${end}\n`).join('');
  if (item.macroRules) return `macro_rules! ${name} {\n${arms(';')}}`;
  const head = `${visibility.trim()} macro ${name}`.trimStart();
  return matchers.length > 1 ? `${head} {\n${arms(',')}}` : `${head}${matchers.join('')} {\n    ...\n}`;
}

const LINE_WIDTH = 78;
const INDENT = ' '.repeat(8);

/** The matcher as it was written, unless another macro put it together. */
function matcherText(matcher: Group): string {
  const source = spanText(matcher);
  if (matcher.verbatim) return source;
  const written = lexFile(new SourceFile(matcher.file.path, source, matcher.file.edition), []);
  if (printTokens(written) === printTokens([matcher])) return source;
  const [open, close] = delimitersOf(matcher);
  const words = wordsOf(matcher.tokens, 0);
  const flat = open + words.join(' ') + close;
  return flat.length <= LINE_WIDTH ? flat : `${open}\n${fill(words)}\n    ${close}`;
}

function fill(words: readonly string[]): string {
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= LINE_WIDTH)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(INDENT + word);
  }
  return lines.join('\n');
}

function delimitersOf(group: Group): [string, string] {
  return isDelimiter(group.text) ? [group.text, CLOSERS[group.text]] : ['', ''];
}

/** The pieces of text that have a space, or a line break, between them. */
function wordsOf(trees: readonly TokenTree[], depth: number): string[] {
  const words: string[] = [];
  for (const [index, tree] of trees.entries()) {
    const [first = '', ...rest] = tree.kind === 'group' ? groupWords(tree, depth) : [tokenText(tree)];
    words.push(index > 0 && hasNoSpaceBefore(trees, index) ? (words.pop() ?? '') + first : first);
    for (const word of rest) words.push(word);
  }
  return words;
}

function groupWords(group: Group, depth: number): string[] {
  const [open, close] = delimitersOf(group);
  const words = depth < NESTING_LIMIT ? wordsOf(group.tokens, depth + 1) : [];
  if (open === '{' && words.length > 0) return [open, ...words, close];
  words[0] = open + (words[0] ?? '');
  words[words.length - 1] += close;
  return words;
}

const CALLABLE_KEYWORDS = new Set(['fn', 'pub', 'self', 'Self', 'true', 'false', '_', 'await']);

/** Whether no space comes before this tree: in `$name:kind`, `$(…),*`, `#[…]` and `call(…)`, and before `,` or `;`. */
function hasNoSpaceBefore(trees: readonly TokenTree[], index: number): boolean {
  const at = (back: number): TokenTree | undefined => trees[index - back];
  const tree = at(0);
  const previous = at(1);
  if (!tree || !previous || isPunct(tree, ',') || isPunct(tree, ';')) return true;
  if (isPunct(previous, '$')) return isIdent(tree) || tree.text === '(';
  if (isPunct(at(2), '$')) return isIdent(previous) ? isPunct(tree, ':') : previous.text === '(';
  if (isPunct(at(3), '$')) {
    if (isPunct(previous, ':') && isIdent(at(2))) return true;
    if (at(2)?.text === '(' && !'*+?'.includes(previous.text)) return true;
  }
  if (tree.kind !== 'group') return isPunct(previous, '#') && isPunct(tree, '!');
  if (isPunct(previous, '#') || (isPunct(previous, '!') && isPunct(at(2), '#'))) return tree.text === '[';
  const isSpecifier = isPunct(at(2), ':') && isPunct(at(4), '$');
  const isKeyword = isReserved(previous.text, 2024) && !CALLABLE_KEYWORDS.has(previous.text);
  return tree.text !== '{' && previous.kind === 'ident' && !isSpecifier && !isKeyword;
}
