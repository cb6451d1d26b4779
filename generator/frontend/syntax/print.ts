// Prints token trees as `stringify!` does: on one line, with spaces where the source had them.
import { NESTING_LIMIT } from './scanner.js';
import { CLOSERS, isDelimiter, isIdent, type Token, type TokenTree } from './tokens.js';

export function printTokens(trees: readonly TokenTree[], depth = 0): string {
  if (depth > NESTING_LIMIT) return '…';
  let text = '';
  let previous: TokenTree | undefined;
  for (const tree of trees) {
    const piece = printTree(tree, depth);
    if (piece === '') continue;
    if (previous && isSpaced(previous, tree)) text += ' ';
    text += piece;
    previous = tree;
  }
  return text;
}

export function tokenText(token: Token): string {
  if (token.kind === 'raw-ident') return `r#${token.text}`;
  return token.kind === 'dollar-crate' ? '$crate' : token.text;
}

function printTree(tree: TokenTree, depth: number): string {
  if (tree.kind === 'doc' && tree.text[1] === '/') return `${tree.text}\n`;
  if (tree.kind !== 'group') return tokenText(tree);
  const inner = printTokens(tree.tokens, depth + 1);
  if (!isDelimiter(tree.text)) return inner;
  const padding = tree.text === '{' && inner !== '' && isSpaceAt(tree, tree.start + 1) ? ' ' : '';
  return tree.text + padding + inner + padding + CLOSERS[tree.text];
}

/** A macro puts side by side tokens from far apart, so the punctuation's own surroundings decide. */
function isSpaced(left: TokenTree, right: TokenTree): boolean {
  if (left.kind === 'doc') return false;
  if (right.kind === 'punct' && [',', ';', '.'].includes(right.text) && left.kind !== 'punct') return false;
  if (left.kind === 'punct') return left.text !== '.' && isSpaceAt(left, left.end);
  if (right.kind === 'punct') {
    // An operator that opens a repetition, as in `$(+ $term)*`, is spaced on its left as it is on its right.
    const opensRepetition = right.file.text.startsWith('$(', right.start - 2) && right.text !== ':';
    return isSpaceAt(right, opensRepetition ? right.end : right.start - 1);
  }
  if (right.kind !== 'group' || !isDelimiter(right.text)) return true;
  return !(right.text === '(' && isIdent(left)) && isSpaceAt(right, right.start - 1);
}

function isSpaceAt(tree: TokenTree, offset: number): boolean {
  return tree.file.text.charCodeAt(offset) <= 0x20;
}
