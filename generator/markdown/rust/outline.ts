// Splits an example into its top-level statements, far enough to find its attributes, its crates and its `main`.
import { FlatTokens } from '../../frontend/syntax/flat-tokens.js';
import { topLevelTrees, type Tree } from './token-trees.js';

export interface Statement {
  /** `expression` covers every statement that is only valid inside a function. */
  readonly role: 'crate-attribute' | 'extern-crate' | 'main' | 'item' | 'expression';
  /** Includes the preceding whitespace and comments, so that the texts concatenate to the whole example. */
  readonly text: string;
  /** The crate of an `extern crate`. */
  readonly name?: string;
}

const QUALIFIERS = /^(?:pub (?:\( )?)?(?:(?:default|const|async|unsafe|safe|auto|extern(?: "\S*")?) )*/;
const BRACED_ITEM = /^(fn|struct|enum|union \w+|trait|impl|mod|macro|macro_rules !) /;
const PLAIN_ITEM = /^(?:pub (?:\( )?)?(use|type|static|const \w+ :|extern crate) /;
const MACRO_CALL = /^(?:: : )?\w+(?: : : \w+)* ! [([{] (?:; |$|(?<=\{ ))/;
/** The number of token trees needed to classify a statement. */
const LOOKAHEAD = 16;

/** Returns `undefined` when the delimiters are unbalanced or the code cannot be lexed. */
export function outlineOf(code: string): Statement[] | undefined {
  const { trees, fault } = topLevelTrees(code);
  if (fault) return undefined;
  const statements: Statement[] = [];
  let from = 0;
  for (let at = 0; at < trees.length;) {
    const leading = statements.at(-1)?.role ?? 'crate-attribute';
    const { after, ...statement } = statementAt(trees, at, code);
    const role =
      statement.role === 'crate-attribute' && leading !== 'crate-attribute' ? 'item' : statement.role;
    const end = trees[after - 1]?.end ?? code.length;
    statements.push({ ...statement, role, text: code.slice(from, end) });
    [from, at] = [end, after];
  }
  return [...statements, { role: 'item', text: code.slice(from) }];
}

function statementAt(trees: Tree[], from: number, code: string): Omit<Statement, 'text'> & { after: number } {
  const textAt = (index: number): string | undefined => trees[index]?.text;
  if (textAt(from) === '#' && textAt(from + 1) === '!') return { role: 'crate-attribute', after: from + 3 };
  let at = from;
  while (textAt(at) === '#' && textAt(at + 1) === '[') at += 2;
  const through = (...enders: string[]): number => {
    let index = at;
    while (index < trees.length && !enders.includes(textAt(index) ?? '')) index++;
    return index + 1;
  };
  const head = trees
    .slice(at, at + LOOKAHEAD)
    .map((tree) => `${tree.text} `)
    .join('');
  const plain = PLAIN_ITEM.exec(head);
  if (plain?.[1] === 'extern crate') {
    const name = head.slice(plain[0].length).split(' ')[0]?.replace(/^r#/, '');
    return { role: 'extern-crate', name, after: through(';') };
  }
  if (plain || head.startsWith('; ')) return { role: 'item', after: through(';') };
  const unqualified = head.replace(QUALIFIERS, '');
  if (BRACED_ITEM.test(unqualified) || /^(unsafe )?extern ("\S*" )?\{/.test(head)) {
    return { role: unqualified.startsWith('fn main (') ? 'main' : 'item', after: through(';', '{') };
  }
  if (MACRO_CALL.test(head)) {
    const after = through('(', '[', '{');
    const call = code.slice(trees[at]?.start, trees[after - 1]?.end);
    return { role: declaresMain(call) ? 'main' : 'item', after };
  }
  return { role: 'expression', after: through(';') };
}

function declaresMain(code: string): boolean {
  const scanner = new FlatTokens(code);
  while (scanner.nextToken() !== 'end')
    if (scanner.text === 'fn' && scanner.peek().text === 'main') return true;
  return false;
}
