// The parser's entry points. Each adds what is wrong to `problems` and returns what it could read.
import type { Attribute, Item, ParsedFile, Type } from './ast.js';
import { parseInnerAttributes } from './attributes.js';
import { attempt, Cursor } from './cursor.js';
import { parseItemList } from './items.js';
import { lexFile } from './lexer.js';
import type { SourceFile, Span, SyntaxProblem } from './source-file.js';
import type { TokenTree } from './tokens.js';
import { parseType as parseTypeAt } from './types.js';

export { parseMeta, parseMetaList } from './attributes.js';
export { isReserved } from './keywords.js';
export { lexFile, lexText } from './lexer.js';
export { stringValue } from './literals.js';
export { printTokens } from './print.js';
export { itemsInBlock, mayHoldDocumentedItems } from './statements.js';

export function parseFile(file: SourceFile, problems: SyntaxProblem[]): ParsedFile {
  const cursor = new Cursor(lexFile(file, problems), { file, start: 0, end: 0 }, problems);
  const lexed = problems.map(({ span }) => span.start);
  const attrs: Attribute[] = [];
  attempt(problems, () => parseInnerAttributes(cursor, attrs));
  const items = parseItemList(cursor);
  // A token that the lexer has reported does not need a second error from the parser.
  const parserProblems = problems.splice(lexed.length).filter(({ span }) => !lexed.includes(span.start));
  problems.push(...parserProblems);
  return { attrs, items };
}

/** Parses an expansion as items, or as the members of an impl, trait or extern block. */
export function parseItems(trees: readonly TokenTree[], problems: SyntaxProblem[]): Item[] {
  const [first] = trees;
  return first ? parseItemList(new Cursor(trees, first, problems)) : [];
}

/** Parses an expansion as a type. An error points at `at` when there are no tokens. */
export function parseType(
  trees: readonly TokenTree[],
  at: Span,
  problems: SyntaxProblem[],
): Type | undefined {
  const cursor = new Cursor(trees, at, problems);
  return attempt(problems, () => {
    const type = parseTypeAt(cursor);
    cursor.expectEnd();
    return type;
  });
}
