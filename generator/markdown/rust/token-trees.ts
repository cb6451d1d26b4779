// Splits an example into top-level token trees, or explains why it cannot be lexed.
import type { Edition } from '../../model/crate.js';
import { FlatTokens } from '../../frontend/syntax/flat-tokens.js';

/** A token, or a whole group: then `text` is its opening bracket. */
export interface Tree {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

export function topLevelTrees(code: string, edition: Edition = 2015): { trees: Tree[]; fault?: string } {
  const scanner = new FlatTokens(code);
  const trees: Tree[] = [];
  const open: Tree[] = [];
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    if (kind === 'unknown') return { trees, fault: `no token starts with \`${scanner.text}\`` };
    if (scanner.unterminated)
      return { trees, fault: `a ${kind === 'string' ? 'quote' : 'comment'} is never closed` };
    if (kind === 'space' || kind === 'comment' || kind === 'doc') continue;
    if (kind === 'string' && /^'[^\\]{2,}'$/u.test(scanner.text)) {
      return { trees, fault: `${scanner.text} has more than one character` };
    }
    if (kind === 'word' && edition >= 2021 && `'"#`.includes(code[scanner.end] ?? ' ')) {
      return { trees, fault: `\`${scanner.text}\` is not a prefix for \`${code[scanner.end]}\`` };
    }
    if (kind !== 'punct' && open.length > 0) continue;
    const { text, start, end } = scanner;
    let tree = { text, start, end };
    if (text === '(' || text === '[' || text === '{') open.push(tree);
    else if (text === ')' || text === ']' || text === '}') {
      const opener = open.pop();
      if (!opener || CLOSERS[opener.text] !== text) return { trees, fault: `a \`${text}\` closes nothing` };
      tree = { ...opener, end };
    }
    if (open.length === 0) trees.push(tree);
  }
  return { trees, fault: open[0] && `a \`${open[0].text}\` is never closed` };
}
