// `--generate-macro-expansion`: what each macro call and each of std's derives in a file expands to.
import type { MacroExpansion } from '../../../model/crate.js';
import type { Item } from '../../../model/items.js';
import type { World } from '../../../model/world.js';
import { declarativeMacro } from '../../../frontend/resolve/macro-calls.js';
import { lexFile } from '../../../frontend/syntax/index.js';
import { lexText } from '../../../frontend/syntax/lexer.js';
import { printTokens } from '../../../frontend/syntax/print.js';
import type { SourceFile, Span } from '../../../frontend/syntax/source-file.js';
import {
  asGroup,
  isDelimiter,
  isIdent,
  isPunct,
  isWord,
  makeGroup,
  makeToken,
  sizeOf,
  splitAtCommas,
  type Group,
  type TokenTree,
} from '../../../frontend/syntax/tokens.js';
import { resolvePath, type LinkScope } from '../links/paths.js';
import { deriveExpansion, formattingExpansion, isFormattingMacro } from './builtin-expansions.js';
import { EnclosingItems } from './enclosing-items.js';

const MAX_DEPTH = 128;
/** How many tokens the steps of one written call may add up to. A call that passes either limit stays as it is. */
const MAX_TOKENS = 100_000;

interface Call {
  readonly segments: readonly TokenTree[];
  readonly args: Group;
  readonly span: Span;
  /** How many trees it takes. */
  readonly length: number;
}

/** `items` are those declared in the file. */
export function findExpansions(file: SourceFile, items: readonly Item[], world: World): MacroExpansion[] {
  const enclosing = new EnclosingItems(items, world);
  const expansions: MacroExpansion[] = [];
  const scopeAt = (offset: number, cursor: EnclosingItems): LinkScope => {
    const position = file.position(offset);
    cursor.moveTo(position);
    return { ...cursor.scope, at: { crate: world.local.key, file: file.path, ...position } };
  };
  const trees = lexFile(file, []);
  replaceCalls(trees, (call) => {
    const { start, end } = call.span;
    const tokens = new Expander(world, scopeAt(start, enclosing)).expand(call, 0);
    if (tokens) expansions.push({ start, end, text: printTokens(tokens) });
    return tokens;
  });
  const enclosingDerives = new EnclosingItems(items, world);
  for (const { name, following } of derivesIn(trees)) {
    const { start, end } = name;
    if (expansions.some((call) => call.start <= start && start < call.end)) continue;
    const id = resolvePath(world, scopeAt(start, enclosingDerives), name.text, 'macro');
    const text = id?.includes(':core::') ? deriveExpansion(name.text, following) : undefined;
    if (text !== undefined) expansions.push({ start, end, text });
  }
  return expansions.sort((a, b) => a.start - b.start);
}

/** Each name in a `#[derive(…)]`, with the trees after that attribute. The rules and arguments of macros are skipped. */
function* derivesIn(trees: readonly TokenTree[]): Generator<{ name: TokenTree; following: TokenTree[] }> {
  for (const [at, tree] of trees.entries()) {
    if (tree.kind !== 'group' || isPunct(trees[at - 1], '!')) continue;
    if (!isInert(trees, at)) yield* derivesIn(tree.tokens);
    const [word, list] = tree.tokens;
    if (!isPunct(trees[at - 1], '#') || !isWord(word, 'derive')) continue;
    for (const [name, ...more] of splitAtCommas(asGroup(list, '(')?.tokens ?? []))
      if (name && more.length === 0) yield { name, following: trees.slice(at + 1) };
  }
}

class Expander {
  private budget = MAX_TOKENS;

  constructor(
    private readonly world: World,
    private readonly scope: LinkScope,
  ) {}

  /** Returns `undefined` for a macro whose rules are unknown: most of std's, and proc macros. */
  expand({ segments, args, span }: Call, depth: number): readonly TokenTree[] | undefined {
    const { world, scope } = this;
    const [first] = segments;
    const module =
      first?.kind === 'dollar-crate' ? (world.library(first.text)?.root ?? scope.module) : scope.module;
    const names = segments.map(({ kind, text }) => (kind === 'dollar-crate' ? 'crate' : text));
    const id = resolvePath(world, { ...scope, module }, names.join('::'), 'macro');
    if (id === 'macro:core::stringify')
      return [makeToken('literal', JSON.stringify(printTokens(args.tokens)), span)];
    if (id !== undefined && isFormattingMacro(id)) {
      const inner = printTokens(replaceCalls(args.tokens, (call) => this.expand(call, depth + 1)));
      return lexText(formattingExpansion(id, inner));
    }
    const library = id === undefined ? undefined : world.libraryOf(id);
    const macro = id === undefined || !library ? undefined : declarativeMacro(library, id);
    if (depth > MAX_DEPTH) this.budget = -1;
    if (!macro || this.budget < 0) return undefined;
    const path = { global: false, segments: names.map((name) => ({ name })), span };
    const tokens = macro.expand({ path, args, span }, []);
    this.budget -= tokens ? sizeOf(tokens) + 1 : 0;
    const whole =
      tokens && this.budget >= 0 ? replaceCalls(tokens, (inner) => this.expand(inner, depth + 1)) : undefined;
    return this.budget >= 0 ? whole : undefined;
  }
}

/** Attributes and the rules of macros are skipped. The arguments of a call that stays are searched. */
function replaceCalls(
  trees: readonly TokenTree[],
  replace: (call: Call) => readonly TokenTree[] | undefined,
): TokenTree[] {
  const result: TokenTree[] = [];
  for (let at = 0; at < trees.length;) {
    const tree = trees[at];
    const call = callAt(trees, at);
    const replacement = call && replace(call);
    if (replacement) result.push(makeGroup('stmt', replacement, call.span));
    else if (tree?.kind !== 'group' || isInert(trees, at)) result.push(...trees.slice(at, at + 1));
    else result.push(makeGroup(tree.text, replaceCalls(tree.tokens, replace), tree));
    at += replacement ? call.length : 1;
  }
  return result;
}

function isInert(trees: readonly TokenTree[], at: number): boolean {
  const isAttribute = isPunct(trees[isPunct(trees[at - 1], '!') ? at - 2 : at - 1], '#');
  return (
    isAttribute ||
    isWord(trees[at - 3], 'macro_rules') ||
    isWord(trees[at - 2], 'macro') ||
    isWord(trees[at - 3], 'macro')
  );
}

function callAt(trees: readonly TokenTree[], start: number): Call | undefined {
  const first = trees[start];
  if (!first || !(isIdent(first) || first.kind === 'dollar-crate') || isPunct(trees[start - 1], '::'))
    return undefined;
  let end = start + 1;
  while (isPunct(trees[end], '::') && isIdent(trees[end + 1])) end += 2;
  const args = trees[end + 1];
  if (!isPunct(trees[end], '!') || args?.kind !== 'group' || !isDelimiter(args.text)) return undefined;
  const segments = trees.slice(start, end).filter((_, index) => index % 2 === 0);
  return {
    segments,
    args,
    span: { file: first.file, start: first.start, end: args.end },
    length: end + 2 - start,
  };
}
